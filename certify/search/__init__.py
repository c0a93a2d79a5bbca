"""The segment method: decide whether a lattice is reflective, and find a witness either way.

Vinberg's algorithm lists roots by their distance from a point. That costs the volume of a ball,
which is exponential in its radius. Here mirrors are sought only along geodesics, at a cost that is
linear in the length, and the chamber built so far says which geodesic to try next.

Terms. The lattice L has signature (n, 1) over a ring O of degree d, and its conjugates are
definite. A *timelike* vector has negative norm, and is a point of hyperbolic space. A *root* is a
primitive vector of positive norm whose reflection keeps L, and its *mirror* is the hyperplane that
the reflection fixes. The mirrors cut the space into *chambers*. We fix a *base point* on no mirror:
"the chamber" is the one that holds it, and the *walls* are the mirrors that bound it. Their roots
point outward, so that r·x < 0 inside. An *automorphism* is an isometry of L that keeps each cone of
timelike vectors, and a *symmetry* is an automorphism that keeps the chamber. Both are kept as
integer matrices that act on *rows*, a row being the (n + 1)·d coordinates of a vector over Z.

L is reflective just if the chamber has finite volume, which is just if it has finitely many
symmetries. So a *witness* is either all the walls or one symmetry of infinite order. Three searches
for one take turns, and share what they find:

    closing.py    walks along the edges of the known walls' cone, and shoots a ray through each hole
    folding.py    reflects the automorphisms of automorphisms.py until they are symmetries
    matching.py   finds symmetries that take one edge of the chamber to another

Read them after these:

    deciding.py   the way in, and the list of the searches, where a fourth would go
    driver.py     what a search is, whose turn is next, and what each task costs
    findings.py   what the searches share; walls.py has the walls among it
    mirrors.py    the mirrors that cross a geodesic, on which all the rest stands

Rank 3 over a quadratic ring has two searches of its own, in plane/, under the same driver.

Floats only guide, and the checker's kernel proves each witness again. Turns go by counted work and
all choices are seeded, so a lattice gives the same witness on every run. A title in quotes
after "Manual" is a section of docs/deciding.md, and one after "Specification" is a section of
docs/specification.md.
"""
