"""All that must be right for one certificate's verdict: pure functions on exact integers.

`docs/specification.md` states each rule under the name that `require` gives it here. The theorems,
lemmas and sections that this folder cites are on that page, as is its notation. Begin reading at
`verdict.py`. What only version 1 needs is in `plane/`.
"""
