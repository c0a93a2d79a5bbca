"""A file of any length, cut into one source for each lattice."""
