"""The proof that the certified classes of rank 3 are all the reflective ones.

`docs/descent.md` has the argument, and the lemmas and sections that this folder cites. Begin
reading at `theorem.py`.
"""
