"""One `Chamber` for every rank, with its diagram, faces and symmetry. A polygon is a view of it."""
