"""The bound that makes each classification in rank 3 finite (docs: "hereditary.md")."""

from fractions import Fraction

# The most coarea, in units of π, that the group of a reflective lattice can have.
AREA_BOUND = Fraction(64, 3)
