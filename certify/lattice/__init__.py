"""Quadratic forms of rank 3, their roots, invariants and relatives."""
