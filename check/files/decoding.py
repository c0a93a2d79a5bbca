"""From a JSON document that fits the schema to integers, in lists of the right lengths."""

from collections.abc import Mapping, Sequence
from typing import Any

from flint import fmpz

from check.kernel.field import Field
from check.kernel.lattice import Rows
from check.kernel.plane.chain import Chain
from check.kernel.plane.sturm import Sturm
from check.kernel.ring import Coordinates
from check.kernel.rules import require
from check.kernel.symmetry import Symmetry
from check.kernel.verdict import Certificate
from check.kernel.walls import Chamber


def _numbers(texts: list[str]) -> tuple[int, ...]:
    # `int` refuses long strings. The schema has already refused all but canonical decimals.
    return tuple(int(fmpz(text)) for text in texts)


def _check_length(items: list[Any], length: int | None, place: str) -> None:
    fits = length is None or len(items) == length
    require(fits, "shape", f"{place} has length {len(items)}, not {length}")


def _element(value: Any, degree: int, place: str) -> Coordinates:
    is_bare = isinstance(value, str)
    wanted = "a decimal" if degree == 1 else "a list of decimals"
    require(is_bare == (degree == 1), "shape", f"{place} is not {wanted}")
    texts = [value] if is_bare else value
    _check_length(texts, degree, place)
    return _numbers(texts)


def _elements(
    values: list[Any], degree: int, place: str, length: int | None = None
) -> tuple[Coordinates, ...]:
    _check_length(values, length, place)
    return tuple(_element(value, degree, f"{place}[{i}]") for i, value in enumerate(values))


def _field(ring: dict[str, Any], d: int) -> Field:
    return Field(
        _numbers(ring["polynomial"]),
        _numbers(ring["interval"]),
        _elements(ring["basis"], d, "ring.basis", d),
        _numbers([ring["denominator"]])[0],
        tuple(_elements(each, d, f"ring.primes[{i}]") for i, each in enumerate(ring["primes"])),
        _elements(ring["units"], d, "ring.units", d),
    )


def decode_ring(ring: str | dict[str, Any]) -> str | Field:
    return ring if isinstance(ring, str) else _field(ring, len(ring["polynomial"]) - 1)


def decode_elements(document: Mapping[str, Any], key: str, degree: int) -> Sequence[Coordinates]:
    return _elements(document[key], degree, key, None)


def decode(document: dict[str, Any]) -> Certificate:
    ring, rank = decode_ring(document["ring"]), len(document["gram"])
    degree = len(ring.basis) if isinstance(ring, Field) else 1 if ring == "Z" else 2

    def elements(key: str, length: int | None = None) -> tuple[Coordinates, ...]:
        return _elements(document[key], degree, key, length)

    def rows(key: str, length: int | None = None) -> Rows:
        _check_length(document[key], length, key)
        return [_elements(row, degree, f"{key}[{i}]", rank) for i, row in enumerate(document[key])]

    gram, version = rows("gram"), document["version"]
    factors, norms = ((), elements("norms")) if "norms" in document else (elements("factors"), None)
    witness: Symmetry | Chamber | Chain
    if document["verdict"] == "nonreflective":
        sturm = _sturm(document["sturm"]) if version == 1 else None
        witness = Symmetry(rows("automorphism", rank), elements("point", rank), sturm)
    elif version == 1:
        witness = Chain(rows("roots"))
    else:
        symmetries = list(map(_numbers, document.get("symmetries", ())))
        witness = Chamber(elements("point", rank), rows("walls"), symmetries)
    scale = elements("scale") if "scale" in document else None
    return Certificate(version, ring, gram, factors, norms, witness, scale)


def _sturm(sturm: dict[str, Any]) -> Sturm:
    return Sturm(list(map(_numbers, sturm["chain"])), _numbers(sturm["interval"]))
