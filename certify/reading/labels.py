"""The lattice that a label such as 50.t1.5+, or a class's name such as Z.24.3, stands for."""

import re

from flint import fmpz

from certify.arithmetic.fields import principal_ring
from certify.arithmetic.integers import INTEGERS
from certify.arithmetic.notation import Notation
from certify.arithmetic.primes import primes_over
from certify.arithmetic.quadratic import ring_of
from certify.classifying.hereditary import labels, lattices
from certify.classifying.listing import spell_gram
from certify.classifying.representatives import lattice_with
from certify.classifying.shipped import row_named
from certify.errors import InputError
from certify.lattice.form import Form
from certify.lattice.label import DYADIC_FACTOR, Label
from certify.reading import limits


def form_of_label(text: str) -> Form:
    norm, kind, *parts = text.split(".")
    if len(norm) > 20 or int(norm) > limits.LABEL_NORM:
        raise limits.exceeded(
            "the label's norm is too large", limits.LABEL_NORM, "", int(norm[:40])
        )
    signs = {}
    for digits, letter, sign in re.findall(r"\.(\d{1,9})([ab]?)([-+])", text):
        is_odd_prime = int(digits) > 2 and fmpz(digits).is_prime()
        primes = primes_over(ring_of(2), int(digits)) if is_odd_prime else []
        if len(primes) == 1 + bool(letter):
            signs[primes[letter == "b"]] = 1 if sign == "+" else -1
    label = Label(int(norm) % 2 == 0, int(kind[1]), frozenset(signs.items()))
    if len(signs) != len(parts) or str(label) != text or label.dyadic_case not in DYADIC_FACTOR:
        raise InputError(f"no lattice has the label {limits.excerpt(text)}")
    return lattice_with(label)


def source_of_class(name: str) -> tuple[str, str]:
    """The field and the Gram matrix. A hereditary class within the area bound need not reflect."""
    if row := row_named(name):
        return row["field"], row["gram"]
    field, _, rest = name.partition(".")
    if ".h" in rest and re.fullmatch(r"Z|sqrt[0-9]+", field):
        ring = INTEGERS if field == "Z" else principal_ring(int(field.removeprefix("sqrt")))
        for label in labels.labels_within_area_bound(ring):
            if str(label) == rest:
                return str(Notation.of(ring).field), spell_gram(lattices.lattice_with(label))
    raise InputError(f"no class in the package's tables has the name {limits.excerpt(name)}")
