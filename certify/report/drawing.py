"""The picture of a verdict."""

from certify.arithmetic.notation import Notation
from certify.errors import InputError
from certify.polytope.chamber import Chamber
from certify.proof.witness import Witness
from certify.report.pictures.canvas import page
from certify.report.pictures.diagram.figure import coxeter_figure, draw_diagram
from certify.report.pictures.plane.polygon import draw_polygon, draw_thumbnail
from certify.report.pictures.plane.translation import draw_translation
from certify.report.wording import verdict_name


def draw(witness: Witness, notation: Notation | None = None, *, diagram: bool = False) -> str:
    """As SVG: in rank 3 the chamber, with its Coxeter diagram on request; above, the diagram."""
    notation = notation or Notation.of(witness.form.ring)
    if isinstance(witness, Chamber):
        if witness.polygon:
            return draw_polygon(witness, notation, diagram=diagram)
        return draw_diagram(witness, notation)
    if diagram or witness.form.rank > 3:
        verdict = verdict_name(witness, notation).replace("nonreflective", "not reflective")
        advice = "ask for the picture without one"
        if witness.form.rank > 3:
            advice = "the chamber itself is drawn only in rank 3"
        raise InputError(
            f"the lattice is {verdict}, so it has no Coxeter diagram to draw: {advice}"
        )
    return draw_translation(witness, notation)


def atlas_drawings(chamber: Chamber) -> dict[str, str]:
    """By the atlas's folders. Above rank 3 the picture is the diagram already."""
    picture = draw(chamber)
    if not chamber.polygon:
        return {"pictures": picture, "thumbnails": picture}
    diagram = page(coxeter_figure(chamber), "Coxeter diagram")
    return {"pictures": picture, "thumbnails": draw_thumbnail(chamber), "diagrams": diagram}
