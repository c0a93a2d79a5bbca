"""Tables: the part that each cell, column and key plays."""
