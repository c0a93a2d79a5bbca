"""The proof that the certified hereditary classes of rank 3 are all the reflective ones.

`docs/hereditary.md` has the argument, and the lemmas and sections that this folder cites. Begin
reading at `theorem.py`, which is for one field.
"""
