"""Tight lattices, which carry every arithmetic reflection group in rank 5 and above."""
