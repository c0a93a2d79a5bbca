"""The one grammar, for entries, matrices, polynomials and sums, and the values that it gives."""
