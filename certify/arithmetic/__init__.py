"""Exact arithmetic in real quadratic fields and their rings of integers."""
