"""One field's data and pictures. A polygon is drawn once, for all the classes that have it."""

from collections.abc import Mapping, Sequence

from certify.classifying.listing import spell_gram
from certify.classifying.shipped import FOLDER
from certify.polytope.polygon import Polygon
from certify.report.angles import spell_angles
from certify.report.atlas.layout import raise_powers, typeset
from certify.report.atlas.listing import Record, data_script, number
from certify.report.classified.chambers import Chambers
from certify.report.classified.classes import Class, Classification
from certify.report.exports import SYSTEM_NAMES, gram_template
from certify.report.pictures.plane.polygon import draw_shape
from certify.report.text import spell_area

# By the name of a class: the name and the path of each page that is about one of its lattices.
Labels = Mapping[str, Sequence[tuple[str, str]]]


def data_path(field: str) -> str:
    return f"data/{field}.js"


def listing_path(classification: Classification) -> str:
    return f"classifications/{classification.name}.html"


def field_files(classifications: Sequence[Classification], labels: Labels) -> dict[str, str]:
    """From the one or two classifications of a field, the smaller first."""
    source, notation = classifications[-1], classifications[-1].notation
    roots = {each.name for each in source.classes if not each.parent}
    if roots != {each.name for each in classifications[0].classes if not each.parent}:
        raise source.fault(f"its hereditary classes are not those of {classifications[0].folder}")
    chambers, files = Chambers(source), dict[str, str]()
    named = {each.name: each for each in source.classes}
    places = {name: k for k, name in enumerate(dict.fromkeys(c.polygon for c in source.classes))}
    shapes = [_shape(named[name]) for name in places]
    for name, shape in zip(places, shapes, strict=True):
        found = chambers.polygons[name]
        drawings = draw_shape(Polygon.from_walls(found.form, found.roots))
        files |= {str(shape[key]): svg for key, svg in drawings._asdict().items()}
    rows = [
        {
            "name": each.name,
            "shape": places[each.polygon],
            "level": number(each.level),
            "determinant": typeset(each.form.determinant),
            "norm": number(each.norm),
            "symmetry": each.symmetry,
            "algebra": each.algebra,
            "parent": each.parent,
            "duals": chambers.duals.get(each.name, {}),
            "labels": labels.get(each.name, []),
            "gram": spell_gram(each.form),
        }
        for each in source.classes
    ]
    files[data_path(source.field)] = data_script(
        source.field,
        rows,
        shapes,
        kind=source.kind,
        ring=raise_powers(notation.title),
        field=notation.field,
        omega=notation.spell(source.ring.basis[-1]),
        templates={system: gram_template(system, notation) for system in SYSTEM_NAMES},
        listings=[(each.name, listing_path(each)) for each in classifications],
        isShipped=is_shipped(source),
    )
    return files


def is_shipped(classification: Classification) -> bool:
    return classification.folder.resolve().is_relative_to(FOLDER)


def _shape(first: Class) -> Record:
    """The diagram depends only on the angles."""
    return {
        "polygon": first.name,
        "sides": first.sides,
        "angles": first.angles,
        "sequence": spell_angles(first.angles),
        "area": spell_area(first.area),
        "size": float(first.area),
        "maximal": "yes" if first.is_maximal else "no",
        "picture": f"polygons/{first.name}.svg",
        "thumbnail": f"polygons/small/{first.name}.svg",
        "diagram": f"polygons/diagrams/{'-'.join(map(str, first.angles))}.svg",
    }
