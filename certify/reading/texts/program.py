"""Running a script: its definitions, and the one statement that is the form."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from certify.errors import InputError
from certify.reading import limits
from certify.reading.core import functions
from certify.reading.core.dialect import folded
from certify.reading.core.grammar import Grammar
from certify.reading.core.sums import lattices_among
from certify.reading.core.tokens import Token, Tokens, contains, names_in, spelled
from certify.reading.core.values import (
    OMEGA_NAMES,
    Field,
    Value,
    is_number,
    is_quadratic,
    square_rows,
)
from certify.reading.fields.scalars import FieldError, finite_ring
from certify.reading.tables.margins import table_value
from certify.reading.texts.script import Script
from certify.reading.texts.statements import Statement

_GRAM_NAMES = ("gram", "Gram", "G")
_NO_GRAM_NAMES = ("basis", "gens", "generators", "coxeter", "coxeter_matrix")


class NoForm(InputError):
    pass


class Result(NamedTuple):
    """The value of a statement that no later one has used. An error matters once it is needed."""

    statement: Statement
    value: Value | InputError


class Program:
    """After `form`, `unused` has the definitions that it did not need, and `remarks` the cells."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar, self._context = grammar, grammar.context
        self.unused: dict[str, Value | InputError] = {}
        self.remarks: list[str] = []
        self._computed: list[object] = []

    def define(self, script: Script) -> None:
        self._keep_unused(self._run(script.statements, script.outputs))

    def form(self, script: Script) -> Value:
        results = self._run(script.statements, script.outputs)
        forms = [each for each in results if not (each.statement.target and is_number(each.value))]
        named = [each for each in forms if each.statement.name in _GRAM_NAMES]
        if len(forms) > 1 and len(named) == 1 and all(each.statement.target for each in forms):
            if named[0].statement.name == "G":
                self._context.note("the input has several statements, and G was taken as the form")
            forms = named
        self._keep_unused([each for each in results if all(each is not form for form in forms)])
        return _only(forms)

    def _keep_unused(self, results: list[Result]) -> None:
        self.unused = {each.statement.name: each.value for each in results} | self.unused

    def _run(
        self, statements: list[Statement], outputs: dict[int, list[Statement]]
    ) -> list[Result]:
        results: list[Result] = []
        for k, statement in enumerate(statements):
            names = set(names_in(statement.body))
            if statement.field or self._declares(statement) or self._inquires(statement):
                continue
            if statement.is_equation and len(names) == 1:
                self._define_root(names.pop(), statement.body)
                continue
            names |= {part for name in names for part in self._grammar.factors(name)}
            value = self._value(statement, names)
            if k in outputs:
                value = self._beside_output(value, names, outputs[k], statement)
            results = [each for each in results if each.statement.name not in names]
            names_now = {*names, statement.name}
            self.unused = {name: z for name, z in self.unused.items() if name not in names_now}
            if statement.target:
                self._assign(statement.target, value)
            if statement.target and value and is_number(value) and "w^" in spelled(statement.body):
                self.unused[statement.name] = None  # "f = w^2 - 3" may be meant to define w.
            if not isinstance(value, Field):
                results.append(Result(statement, value))
        return results

    def _value(self, statement: Statement, names: set[str]) -> Value | InputError:
        """A name such as w or A2 is a variable if that makes the statement a quadratic form."""
        context, grammar, target = self._context, self._grammar, statement.target
        given = (
            names_in(target[1].inside, "") if len(target) == 2 and target[1].is_group("(") else []
        )
        free = {name for name in names_in(statement.body) if grammar.is_unknown(name)}
        lattices = lattices_among(free - {*given}, any_case=not contains(statement.body, ","))
        has_w = "w" not in (*context.names, *given) and "w^" in spelled(statement.body)
        context.variables = given or context.variables
        try:
            if lattices or (has_w and grammar.has_variable(statement.body)):
                with suppress(InputError), context.as_variables([*given, *["w"] * has_w]):
                    if is_quadratic(value := table_value(grammar, statement.rows, [])):
                        if has_w:
                            context.note(
                                "w was read as a variable, since only then is the form quadratic"
                            )
                        return value
            grammar.lattices = lattices
            with context.as_variables(given):
                value = table_value(grammar, statement.rows, self.remarks)
        except FieldError:
            raise
        except InputError as error:
            return error
        finally:
            grammar.lattices = set()
        self._computed.append(value)
        return value

    def _beside_output(
        self, value: Value | InputError, names: set[str], output: list[Statement], typed: Statement
    ) -> Value | InputError:
        """What a session printed stands for a command that needs more than the text defines."""
        context, command = self._context, typed.rows[0][0]
        is_form = isinstance(value, list) or is_quadratic(value)
        if isinstance(value, Field) or is_number(value):
            return value
        defined, shown = dict(context.names), None
        with suppress(InputError):
            shown = _only(Program(self._grammar)._run(output, {}))
        context.names |= defined
        is_entry = shown is None or (is_number(shown) and len(typed.rows) == 1)
        if is_form and not is_entry and not self._was_computed(shown):
            raise command.error(
                "ambiguous: the session prints another matrix or form than it defines, "
                "or a line with no prompt may go on with this one; give only one"
            )
        if is_form or len(square_rows(shown) or ()) < 3:
            return value
        if any(isinstance(defined.get(name), list) for name in names):
            raise command.error(
                "ambiguous: the form may be the matrix that the session defines, or the one "
                "that this command prints; give only one"
            )
        context.note("the form was taken from what the session printed")
        return shown

    def _was_computed(self, shown: Value) -> bool:
        """Sage halves a Gram matrix that it makes a quadratic form of."""
        twice = self._context.multiply(self._context.number(2), shown)
        known = list(map(self._exact, self._computed))
        return self._exact(shown) in known or self._exact(twice) in known

    def _exact(self, value: object) -> object:
        """The same for every spelling of one matrix."""
        if isinstance(value, list):
            return list(map(self._exact, value))
        with suppress(InputError):
            return self._context.entry(value if isinstance(value, dict) else None, "")
        return value

    def _declares(self, statement: Statement) -> bool:
        """Take in `R.<x,y,z> = K[]`, `var('x y z')` and the like, which order the variables."""
        target, body, dialect = statement.target, statement.body, self._grammar.dialect
        is_ring = len(body) == 2 and body[1].is_group("[") and len(target) > 1
        is_ring = is_ring and all(t.is_group('"[') or t.text == "," for t in body[1].inside)
        if not is_ring and (folded(body[0].text) not in dialect.declarations.split() or body[2:]):
            return False
        if functions.finite in (dialect.functions.get(folded(name)) for name in names_in(body)):
            raise finite_ring()
        quoted = [t for group in body for t in group.inside if t.is_group('"')]
        listed = names_in(target[1:], "<(") if contains(target, ",") and not quoted else []
        names = listed or names_in(quoted or [t for t in target if t.is_group("<")], '<"')
        self._context.variables = names
        self._context.names |= {name: self._context.variable(name) for name in names}
        return True

    def _inquires(self, statement: Statement) -> bool:
        """Whether it only asks about a form, as det(G) and print(G.det()) do."""
        body = statement.body
        body = body[:-1] if body[-1].text == ";" else body
        body = body[1].inside if len(body) == 2 and body[0].text == "print" else body
        is_call = len(body) in (2, 4) and body[-1].is_group("([")
        name = folded(body[-2].text) if is_call and (len(body) == 2 or body[1].text == ".") else ""
        is_question = name.startswith("is") and len(name) > 5
        if not is_question and name not in self._grammar.dialect.inquiries.split():
            return False
        if statement.name:
            self._context.names[statement.name] = body[0].error(
                f"'{statement.name}' is not worked out"
            )
        return True

    def _define_root(self, name: str, polynomial: Tokens) -> None:
        """An equation such as w^2 = 3."""
        with self._context.as_variables([name]):
            value = self._grammar.expression(polynomial)
        self._bind(name, self._context.root(value)[1], polynomial[0])

    def _assign(self, target: Tokens, value: Value | InputError) -> None:
        context = self._context
        target = target[0].inside or target if target[0].is_group("(") else target
        name, *others = ["_"] * (target[0].text == "_") + names_in(target, "<") or ["_"]
        self._measure(value, 0)
        self._bind(name, value, target[0])
        for other in others:
            generator: Value | InputError = value if isinstance(value, InputError) else None
            if isinstance(value, Field):
                generator = value.generator or context.omega("the generator of a ring of integers")
            unknown = InputError(f"the value of '{limits.excerpt(other)}' is not worked out")
            self._bind(other, generator or unknown, target[0])
            context.name_generator(other, generator or unknown)

    def _bind(self, name: str, value: Value | InputError, token: Token) -> None:
        context = self._context
        if name in OMEGA_NAMES and context.assumed_omega and value != context.omega():
            raise token.error(f"ambiguous: {name} is defined after its use; define it first")
        context.names[name] = value

    def _measure(self, value: Value | InputError, depth: int) -> None:
        """Names could otherwise build lists of any depth and size from a short text."""
        if depth > limits.NESTING:
            raise limits.too_deep()
        for item in value if isinstance(value, list) else ():
            self._context.spend(1)
            self._measure(item, depth + 1)


def _only(forms: list[Result]) -> Value:
    if not forms:
        raise NoForm(
            "the input has no form: give a Gram matrix, a diagonal such as 'diag(-1, 1, 1)', "
            "a quadratic polynomial or a sum such as 'U + E8'"
        )
    values = []
    for statement, value in forms:
        called = spelled(statement.target)
        if statement.name.lower() in _NO_GRAM_NAMES or called.rstrip(")}").endswith("-1"):
            raise InputError(f"ambiguous: the matrix is called {called:.40}; give the Gram matrix")
        if isinstance(value, InputError):
            raise value
        values.append(value)
    if any(value != values[0] for value in values):
        names = ", ".join(each.statement.name or "one without a name" for each in forms)
        raise InputError(
            f"ambiguous: the input has several forms ({limits.excerpt(names)}); give only one"
        )
    return values[0]
