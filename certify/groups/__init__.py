"""Groups by their generators: stabiliser chains and orbits."""
