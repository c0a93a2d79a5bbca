"""Reading a source as a lattice: over which field, at which place, and in which layout."""

from itertools import chain
from typing import NamedTuple

from certify.arithmetic.algebraic import Number
from certify.arithmetic.field import Ratio
from certify.arithmetic.notation import Notation
from certify.errors import InputError
from certify.lattice.form import Form
from certify.reading import limits, lookalikes
from certify.reading.core.context import Context, attempt
from certify.reading.core.grammar import Grammar
from certify.reading.core.layout import Layout, layouts
from certify.reading.core.tokens import names_in
from certify.reading.core.values import OMEGA_NAMES, Summand, Value, is_constant, listed
from certify.reading.dialects import dialect_named
from certify.reading.elements import numbers_in
from certify.reading.fields.rings import settle
from certify.reading.fields.scalars import OtherPlace, Scalars
from certify.reading.objects import value_of
from certify.reading.scope import WrongSignature, admit
from certify.reading.source import Source
from certify.reading.sources import unpacked
from certify.reading.tables.certificates import Coordinates
from certify.reading.texts import remarks
from certify.reading.texts.claims import claim_of_field
from certify.reading.texts.program import Program
from certify.reading.texts.qualifiers import unapplied
from certify.reading.texts.script import Script

_STATED = "the input gives the field as"


class Reading(NamedTuple):
    """`form` is `scale` times the form that was given. The notes say what was done or assumed."""

    form: Form
    notation: Notation
    scale: Ratio
    notes: tuple[str, ...]
    norms: tuple[Ratio, ...] | None = None  # those that the source chooses, before the rescaling


def read_form(source: Source, field: object = None) -> Reading:
    """The one form that a source gives. Where it leaves the field's root open, each is tried."""
    given = () if field is None else (claim_of_field(field),)
    reader = _Reader(unpacked(source._replace(claims=(*given, *source.claims))))
    outcomes = [reader.at(-1)]
    free = reader.scalars.free
    if free and (
        isinstance(outcomes[0], OtherPlace) or (reader.scalars.is_anchored and len(free[0]) > 3)
    ):
        outcomes += map(reader.at, range(len(free.polynomial) - 2))
    readings = [outcome for outcome in outcomes if isinstance(outcome, Reading)]
    if len(readings) > 1 and len(set(map(_real_entries, readings))) > 1:
        raise InputError(
            "ambiguous: the form is hyperbolic for several roots of the field's polynomial; "
            "write its square roots and cosines in the field's variable"
        )
    errors = [outcome for outcome in outcomes if isinstance(outcome, InputError)]
    if not readings:
        raise min(errors, key=lambda error: isinstance(error, OtherPlace))
    return readings[0]


def _real_entries(reading: Reading) -> tuple[int, ...]:
    """The same at every root, if the form is written without the variable."""
    return tuple(z.floor(256) for z in chain(*reading.form.gram))


class _Reader:
    def __init__(self, source: Source) -> None:
        self._source, self._dialect = source, dialect_named(source.options.dialect)
        self._above = Script("\n".join(source.definitions), self._dialect)
        self._script = Script(source.form if isinstance(source.form, str) else "", self._dialect)
        self.scalars = Scalars()

    def at(self, place: int) -> Reading | InputError:
        try:
            return attempt(self._read, place)
        except InputError as error:
            return error

    def _read(self, context: Context) -> Reading:
        source, script, self.scalars = self._source, self._script, context.scalars
        notes = unapplied(script.titles, [*script.comments, *source.remarks])
        grammar = Grammar(context, self._dialect, source.options.thousands)
        program, own = Program(grammar), [*script.titles, *script.comments, *source.remarks]
        stated = [each.field for each in script.statements if each.field]
        stated = stated or [each.field for each in self._above.statements if each.field]
        for claim in (*source.claims, *(claim_of_field(field, _STATED) for field in stated)):
            context.state(claim)
        program.define(self._above)
        used = _free_names(grammar, script)
        remarks.Remarks(grammar, [*own, *source.background]).define(used)
        value = (
            program.form(script) if isinstance(source.form, str) else _data(context, source.form)
        )
        norms = self._norms(context)
        try:
            choices, assumed = layouts(context, value), []
        except InputError as error:
            raise lookalikes.named(lookalikes.of_value(value), error) from None
        notes += unapplied([], program.remarks)
        if {"norms", "root_lengths"} & program.unused.keys():
            notes.append(
                "the input lists norms, which are not applied unless --norms asks for them"
            )
        if context.assumed_omega:
            said = remarks.Remarks(grammar, [*own, *program.remarks, *source.background])
            assumed = said.settle_omega(used, program.unused, source.unread, len(choices[0].rows))
            d = remarks.radicand(context)
            if d % 4 == 1 and isinstance(source.form, str) and not source.is_ours:
                assumed.append(f"w, ω and the second half of a pair stand for (1+√{d})/2, not √{d}")
        elif not context.scalars.claim and not context.scalars.has_root:
            remarks.require_no_field(own)
        try:
            reading = _admitted(context, choices, [context.entry(z, "a root norm") for z in norms])
        except InputError as error:  # what was assumed may be the cause
            causes = [f"note that {note}" for note in assumed]
            causes += [_SIGN_HINT] * (
                isinstance(error, WrongSignature) and isinstance(value, Summand)
            )
            kind = lookalikes.of_value(value) or lookalikes.of_matrix(context, choices[0].rows)
            raise lookalikes.named(kind, type(error)("; ".join([str(error), *causes]))) from None
        if reading.norms:
            chosen = limits.excerpt(" or ".join(map(reading.notation.spell, reading.norms)))
            notes.append(
                f"the input counts only the roots of norm {chosen}; --norms overrides that"
            )
        notes = [*source.notes, *script.notes, *notes, *assumed, *context.notes, *reading.notes]
        return reading._replace(notes=(*notes, *lookalikes.notes_on(choices[0].rows)))

    def _norms(self, context: Context) -> list[Value]:
        norms = self._source.norms
        if isinstance(norms, str):
            return numbers_in(context, norms)
        if isinstance(norms, Coordinates):
            return listed(norms.value(context, depth=1))
        return [] if norms is None else listed(value_of(context, norms))


def _data(context: Context, form: object) -> Value:
    return (
        form.value(context, depth=2) if isinstance(form, Coordinates) else value_of(context, form)
    )


def _free_names(grammar: Grammar, script: Script) -> set[str]:
    """The names that a text uses and never defines."""
    statements = [*script.statements, *chain(*script.outputs.values())]
    used = {name for each in statements for name in names_in(each.body)}
    used |= {part for name in used for part in grammar.factors(name)}
    used -= {n for s in script.statements for n in names_in(s.body if s.is_equation else s.target)}
    return {
        n for n in used if n in OMEGA_NAMES or not (is_constant(n) or grammar.takes_argument(n))
    }


_SIGN_HINT = (
    "root lattices such as E8 are positive definite here, so write E8(-1) for the negative one, "
    "and give all the definite summands one sign"
)


def _admitted(context: Context, choices: list[Layout], norms: list[Number]) -> Reading:
    """The one layout that gives a hyperbolic lattice."""
    readings, errors = [], []
    for rows, name in choices:
        notation, ratios, notes = settle(context.scalars, [*chain(*rows), *norms])
        n = len(rows)
        try:
            form, scale, rescalings = admit(
                [ratios[k : k + n] for k in range(0, n * n, n)], notation
            )
        except InputError as error:
            errors.append(type(error)(f"read as {name}, {error}") if name else error)
            continue
        notes = [f"the list was read as {name}"] * bool(name) + notes + rescalings
        chosen = tuple(ratios[n * n :]) or None
        readings.append(Reading(form, notation, Ratio(scale), tuple(notes), chosen))
    if not readings:
        kind = OtherPlace if any(isinstance(e, OtherPlace) for e in errors) else type(errors[0])
        raise kind("; ".join(map(str, errors)))
    first = readings[0]
    # Nine entries over a quadratic ring have always been the rows of a matrix.
    if len(readings) > 1 and (first.form.rank, first.form.ring.degree) != (3, 2):
        raise InputError(
            f"ambiguous: the list may be {choices[0].name} or {choices[1].name}; "
            "write diag(…), or separate the rows"
        )
    return first
