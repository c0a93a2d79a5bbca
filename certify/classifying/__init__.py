"""Sources of candidates for a classification, and the tables of its classes."""
