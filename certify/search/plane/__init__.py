"""What only rank 3 has: fingerprints of the lattice, and a chamber with a boundary to follow.

fingerprints.py   automorphisms, from two points where the lattice looks the same
boundary.py       the walls of a chamber in order, from corner to corner
deciding.py       those two as searches: the shorter route over a quadratic ring
isometry.py       fingerprints again, to find an isometry between two lattices
"""
