"""Decide whether a hyperbolic lattice is reflective, with a certificate."""
