"""The table of reflective lattices, in each of its formats."""
