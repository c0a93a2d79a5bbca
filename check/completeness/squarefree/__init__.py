"""The proof that the certified classes over Z[√2] are all the reflective ones.

`docs/completeness.md` has the argument, and the lemmas and sections that this folder cites. Begin
reading at `theorem.py`.
"""
