"""The algorithms of the paper, as cross-checks. They do not use the segment search."""
