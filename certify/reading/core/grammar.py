"""The core grammar, by recursive descent. It uses every token that it is given, or refuses.

docs/input.md states it.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise

from certify.reading import limits
from certify.reading.core import cells, functions, sums
from certify.reading.core.context import Context
from certify.reading.core.decimals import digits_of
from certify.reading.core.dialect import Arguments, Dialect, folded
from certify.reading.core.named import named_lattice
from certify.reading.core.sums import is_reference, with_multiplicities
from certify.reading.core.tokens import SPACE, WIDE, Token, Tokens, contains, names_in, split
from certify.reading.core.values import (
    LATTICE,
    OMEGA_NAMES,
    Field,
    Square,
    Value,
    direct_sum,
    is_constant,
    is_number,
    is_root,
    listed,
    square_rows,
)

NO_POLYTOPES = "Polytopes are not read yet: give the Gram matrix of a lattice"
_RINGS = ("S", "K", "F", "QQ", "ZZ")  # They convert what follows them, even if undefined.
# In their arguments, the name of a number may be the variable of a polynomial.
_BINDERS = ("mod", "rootof", "numberfield", "quadraticfield", "nfinit", "bnfinit")


class Grammar:
    """Gives the value of nested tokens, with the names of a context and a dialect's functions."""

    def __init__(self, context: Context, dialect: Dialect, thousands: str | None = None) -> None:
        self.context, self.dialect, self.thousands = context, dialect, thousands
        self.lattices: set[str] = set()  # the names that are lattices here, and no variables
        self._width = 3  # how many entries a row is expected to have

    @contextmanager
    def among(self, rows: int) -> Iterator[None]:
        """While one of so many rows is read."""
        outer, self._width = self._width, max(3, rows)
        try:
            yield
        finally:
            self._width = outer

    def takes_argument(self, name: str) -> bool:
        return is_root(name) or (len(name) > 1 and folded(name) in self.dialect.functions)

    def is_unknown(self, name: str) -> bool:
        return not (name in self.context.names or is_constant(name) or self.takes_argument(name))

    def factors(self, name: str) -> list[str]:
        """An unknown name such as xy, wx1 or x_1x_2 is a product."""
        parts = re.findall(r"[^\W\d_]_?\d*", name)
        is_product = "".join(parts) == name and len(parts) <= 2 + (name[0] in "wω")
        is_whole = name.lower() == "pi" or name in _RINGS or not self.is_unknown(name)
        return parts if is_product and not is_whole else [name]

    def has_variable(self, tokens: Tokens) -> bool:
        """Whether an unknown name occurs, outside lists and the arguments of functions."""
        pairs = pairwise([Token("symbol", ""), *tokens])
        bare = (token for before, token in pairs if token.is_group("(") and before.kind != "name")
        has_name = any(map(self.is_unknown, names_in(tokens, "")))
        return has_name or any(self.has_variable(token.inside) for token in bare)

    def table(self, tokens: Tokens, is_row: bool = False) -> Value:
        """Nested lists, split at the weakest separator first. In a row, gaps separate too."""
        rows = [row for row in split(tokens, r"\\" if contains(tokens, r"\\") else ";") if row]
        if len(rows) > 1:
            return [self._row(row, "&,", len(rows)) for row in rows]
        row = rows[0] if rows else ()
        if is_row or contains(row, "&", ",", "|"):
            return self._row(row, "&,", self._width)
        if sums.is_sum(self.context, row, self.lattices) or self.has_variable(row):
            return self.cell(row)
        pieces = cells.spaced(row, SPACE, self.takes_argument)
        is_list = len(pieces) > 2 or (len(pieces) == 2 and pieces[1][0].kind in cells.NUMBERS)
        return self._row(row, "", self._width) if is_list else self.cell(row)

    def _row(self, row: Tokens, separators: str, width: int) -> Value:
        """A list, or the one value that the row has."""
        with self.among(width):
            found = cells.cells_of(row, separators, self._width, self.takes_argument)
            if found[1:] and not found[-1] and row[-1].text == ",":  # as Python allows
                found.pop()
            values = [self.cell(cell) for cell in found or [()]]
        return values if len(values) > 1 else values[0]

    def cell(self, tokens: Tokens) -> Value:
        tokens = cells.as_gap(tokens, "\n", SPACE)
        if sums.is_sum(self.context, tokens, self.lattices):
            return sums.value_of_sum(self.context, tokens, self.lattices, self.expression)
        return self.expression(tokens)

    def expression(self, tokens: Tokens) -> Value:
        tokens = cells.as_gap(tokens, "\n", SPACE)
        return _Expression(self, tokens).whole() if tokens else None

    def group(self, group: Token) -> Value:
        tokens = group.inside
        if group.text == "[" and not contains(tokens, ";", r"\\"):
            rows = cells.lines_in_brackets(tokens)
            if len(rows) > 1:
                return [self._row(row, "&,", len(rows)) for row in rows]
        tokens = cells.as_gap(tokens, "\n", SPACE)
        if group.text == '"' and len(tokens) == 1 and LATTICE.fullmatch(tokens[0].text):
            return named_lattice(self.context, tokens[0].text)  # whatever that name has been given
        if group.text != "<":
            is_pair = group.text == "(" and cells.integers(tokens) == 2
            return self.table(tokens, is_row=is_pair or group.text == "[")
        if contains(tokens, ";") and (square := square_rows(self.table(tokens))):
            return Square(square)
        return direct_sum(listed(self.table(with_multiplicities(self.context, tokens, True))))

    def call(self, name: Token, group: Token | None, *owner: Value) -> Value:
        key, tokens = folded(name.text), cells.as_gap(group.inside if group else (), "\n", SPACE)
        if key.startswith("coxeter"):
            raise name.error(f"this is a Coxeter matrix or diagram. {NO_POLYTOPES}")
        if key not in self.dialect.functions:
            kind = "method" if owner else "function"
            raise name.error(f"unknown {kind} '{limits.excerpt(name.text)}': give its result")
        tokens = with_multiplicities(self.context, tokens) if key == "diag" else tokens
        arguments = Arguments(owner)
        arguments.options = {}
        with self.context.as_variables(self._bound(tokens) if key in _BINDERS else ()):
            if contains(tokens, ",", "=") and not contains(tokens, ";", "&"):
                self._gather(arguments, tokens)
            elif tokens:
                arguments.append(self.group(name._replace(kind="group", text="(", inside=tokens)))
        value = self.dialect.functions[key](self.context, arguments)
        for option in arguments.options:
            raise name.error(f"unknown option '{limits.excerpt(option)}': remove it")
        return value

    def _gather(self, arguments: Arguments, tokens: Tokens) -> None:
        for cell in split(tokens[:-1] if tokens[-1].text == "," else tokens, ","):
            if not cell:
                raise tokens[0].error("an entry is blank: two separators stand side by side")
            if len(cell) < 3 or cell[1].text != "=" or cell[0].kind != "name":
                arguments.append(self.table(cell))
            elif cell[0].text in arguments.options:
                raise cell[0].error(f"ambiguous: the option {cell[0].text} is given twice")
            elif folded(cell[0].text) not in self.dialect.options.split():
                arguments.options[cell[0].text] = self.table(cell[2:])

    def _bound(self, tokens: Tokens) -> list[str]:
        """The variable of a field's polynomial and its generator's name."""
        found = [c for c in split(tokens, ",") if contains(c, "^") and not contains(c, "=")]
        names = set(names_in(found[-1] if found else ()))
        numbers = [n for n in names if n in OMEGA_NAMES or is_number(self.context.names.get(n))]
        return numbers * (len(names) == 1) + names_in([t for t in tokens if t.is_group('"')])


class _Expression:
    def __init__(self, grammar: Grammar, tokens: Tokens) -> None:
        self._grammar, self._context = grammar, grammar.context
        self._rest: list[Token] = []  # from the last token to the next one
        for token in reversed(tokens):
            parts = grammar.factors(token.text)[::-1] if token.kind == "name" else []
            self._rest += [token._replace(text=part) for part in parts] or [token]
        self._first, self._last = self._rest[-1], tokens[-1]

    def whole(self) -> Value:
        is_list, is_joined = self._first.text in ("[", "repeated"), contains(self._rest, "repeated")
        if is_list and is_reference(self._first) and self._rest[1:] and not is_joined:
            raise self._first.error("ambiguous: a number in square brackets may number the row")
        terms = [self._product()]
        while self._sees("+", "-"):
            is_list &= self._sees("+") and contains(self._rest[-2:-1], "[", "repeated")
            terms.append(self._product())
        if self._rest:
            self._refuse(self._rest[-1])
        if is_list and is_joined and terms[1:]:
            return functions.concatenated(self._context, Arguments(terms))
        return self._context.add(*terms) if len(terms) > 1 else terms[0]

    def _refuse(self, token: Token) -> Value:
        if token.text == "…":
            raise token.error("dots are not followed: write every entry out, write every term out")
        raise token.error(f"unexpected '{token.text:.40}': remove it, or put # before it")

    def _sees(self, *texts: str) -> bool:
        return contains(self._rest[-1:], *texts)

    def _take(self, *symbols: str) -> str | None:
        return self._rest.pop().text if self._sees(*symbols) else None

    def _next(self) -> Token:
        if not self._rest:
            raise self._last.error(f"something is missing after '{self._last.text:.40}'")
        return self._rest.pop()

    def _product(self) -> Value:
        first = self._rest[-1]
        context, value, divided = self._context, self._signed(), False
        while self._rest:
            if operator := self._take("*", "/"):
                first, divided = self._rest[-1] if self._rest else first, operator == "/"
                value = (context.divide if divided else context.multiply)(value, self._signed())
                continue
            if (token := self._rest[-1]).kind == "symbol":
                break
            self._require_factor(first, token, value)
            first, factor = token, self._power()
            if divided and not token.gap and is_number(factor):
                raise token.error("ambiguous: write a/bc as (a/b)*c or as a/(b*c)")
            value, divided = context.multiply(value, factor), False
        return value

    def _require_factor(self, before: Token, token: Token, value: Value) -> None:
        """With no sign between them, a number may be a label and no factor."""
        if token.kind in cells.NUMBERS:
            raise token.error(f"ambiguous: put an operator or a comma before {token.text:.40}")
        if is_reference(token) and (token.gap or not is_number(value)):
            raise token.error(
                "ambiguous: a number in brackets may be a factor or an equation's number; "
                "put * before it, or remove it"
            )
        is_apart = before is self._first and before.kind == "number" and token.gap >= WIDE
        if is_apart and token.gap == WIDE:  # unless the other factors are set as wide
            joints = pairwise(reversed(self._rest))
            is_apart = ("number", "name", WIDE) not in ((a.kind, b.kind, b.gap) for a, b in joints)
        if token.gap and (is_apart or is_reference(before)):
            raise token.error(
                "ambiguous: a number that stands apart may be a factor or number the row; "
                "put * after it, or remove it"
            )

    def _signed(self) -> Value:
        negative = False
        while sign := self._take("+", "-"):
            negative ^= sign == "-"
        value = self._power()
        return self._context.negate(value) if negative else value

    def _power(self) -> Value:
        base = self._atom()
        while len(self._rest) > 1 and self._rest[-2].kind == "name" and self._take("."):
            method = self._next()
            base = self._grammar.call(method, self._next() if self._sees("(") else None, base)
        if isinstance(base, Field) and (self._take("!") or self._sees("(", "[")):
            base = self._atom()  # An element of the field, or a matrix over it.
        if not self._take("^"):
            return base
        negative = self._take("+", "-") == "-"
        exponent = self._atom()
        if self._take("^"):
            raise self._last.error("ambiguous: write a^b^c with brackets")
        return self._context.power(base, self._context.negate(exponent) if negative else exponent)

    def _atom(self) -> Value:
        token, grammar = self._next(), self._grammar
        if token.kind == "decimal":
            return self._context.integer(digits_of(token.text, grammar.thousands))
        if token.kind == "number":
            if re.fullmatch(r"0\d\d", token.text):  # as in 1,024
                raise token.error(f"ambiguous: write {token.text} without a comma or without zeros")
            return self._context.integer(token.text)
        if token.kind == "group":
            is_factor = token.text in "({" and (bool(self._rest) or token is not self._first)
            is_formula = is_factor and cells.is_formula(token.inside)
            return grammar.cell(token.inside) if is_formula else grammar.group(token)
        return self._named(token) if token.kind == "name" else self._refuse(token)

    def _named(self, token: Token) -> Value:
        context, name = self._context, token.text
        following = self._rest[-1] if self._rest else token
        if name == "sqrt" and f"sqrt{following.text}" in context.names:
            return context.lookup(f"sqrt{self._next().text}")
        if is_root(name):
            if is_root(following.text) and self._rest:
                raise token.error("too many roots in a row: use brackets")
            inside = self._next().inside if following.kind == "group" else None
            return context.sqrt(self._grammar.expression(inside) if inside else self._atom())
        if name in context.names:
            return context.lookup(name)
        is_applied = following.is_group("([{")
        if following.text == "[" and is_reference(following) and len(name) == 1:  # x[0] is x0
            return context.lookup(name + self._next().inside[0].text)
        if self._sees("!") or (name in _RINGS and is_applied and not following.gap):
            return Field()
        may_be_function = self._grammar.takes_argument(name) or len(name) > 2
        if is_applied and may_be_function and not is_constant(name):
            return self._grammar.call(token, self._next())
        if self._grammar.dialect.functions.get(folded(name)) in (functions.cos, functions.sin):
            raise token.error(f"ambiguous: write {name}(…) with brackets")
        return context.lookup(name)
