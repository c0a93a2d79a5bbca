"""Sage, and the descriptions that it prints round a matrix."""

from itertools import takewhile

from certify.reading.core import functions
from certify.reading.core.context import Context
from certify.reading.core.dialect import Arguments, Dialect
from certify.reading.core.phrases import Match
from certify.reading.core.tokens import Tokens, spelled, split
from certify.reading.core.values import Value, listed

_FIELD = "Number Field in $X with defining polynomial $A"


def _quadratic_form(context: Context, arguments: Arguments) -> Value:
    if len(arguments) > 2:
        return functions.of_coefficients(context, arguments)
    return functions.matrix(context, arguments)


def _printed_form(context: Context, arguments: Arguments) -> Value:
    rows = listed(functions.same(context, arguments))
    return functions.of_coefficients(context, [z for row in rows for z in listed(row)])


def _rows_below(match: Match) -> list[Tokens]:
    """Take the lines in brackets that follow into the match."""
    lines = split(match.rest(match.end), "\n")
    rows = list(takewhile(lambda line: line and line[0].text in "[(", lines))
    match.end = min(len(match.tokens), match.end + sum(len(row) + 1 for row in rows))
    return rows


def _coefficients(match: Match) -> str:
    start, _ = match.end, _rows_below(match)
    rows = enumerate(match.tokens[start : match.end], start)
    match.parts["A"] = [t for k, t in rows if t.text != "*" or match.at(k - 1).text not in "[*"]
    return "↵ printed_form ( [ $A ] ) ↵"


def _standard_basis(match: Match) -> str | None:
    """Any other basis is left, and refused as a title that changes the lattice."""
    rows = [spelled(row[1:-1]).split() for row in _rows_below(match)]
    identity = [[str(int(i == j)) for j in range(len(rows))] for i in range(min(len(rows), 99))]
    return "" if rows and rows == identity else None


def _embedding(match: Match) -> str:
    """The decimal only tells the roots apart, and a fraction does as well."""
    whole, _, part = match["D"].lower().partition("e")[0].partition(".")
    return f"embedding = $V {int(whole[:9] + part[:20])} / 10^{len(part[:20])}"


DIALECT = Dialect(
    functions={
        "quadraticspace freequadraticmodule": functions.matrix,
        "diagonalquadraticform": functions.diagonal,
        "quadraticform": _quadratic_form,
        "printedform": _printed_form,
        "integrallattice cartanmatrix": functions.lattice,
        "integerlattice": functions.by_basis,
        "grammatrixrational objgen": functions.same,
        "identitymatrix": functions.identity,
        "blockmatrix": functions.blocks,
        "blockdiagonalmatrix blocksum integrallatticedirectsum": functions.orthogonal_sum,
        "twist scalebyfactor": functions.rescaled,
        "changering": functions.in_ring,
        "quadraticfield": functions.quadratic_field,
        "numberfield": functions.number_field,
        "gen": functions.generator,
        "rationalfield ringofintegers maximalorder integers integerring": functions.ring,
        "GF zmod finitefield integermodring": functions.finite,
    },
    phrases={
        "matrix . $X (": "$X (",
        "QQ . extension": "NumberField",
        "$X . 0": "gen ( $X )",
        "( [? '|\" $V:A|D|E '|\" , $N ]? )": lambda m: f'( " {m["V"]}{m["N"]} " )',
        f"{_FIELD} with $Y = $V:-? $D ??": "↵ K < $X > = NumberField ( $A , embedding = $V $D ) ↵",
        f"{_FIELD} $V:with|↵": "↵ K < $X > = NumberField ( $A ) ↵ $V",
        "embedding = RR|RDF|AA ( $A )": "embedding = $A",
        "embedding = $V:-|+? $D": _embedding,
        "with coefficients : ↵": _coefficients,
        "⊢ echelon|user? basis matrix? : ↵": _standard_basis,
        "⊢ $N x $M dense|sparse": "dense",
        "⊢ [ - - $A ] ⊣": lambda m: None if m["A"].strip("-+") else "",  # a rule between blocks
    },
    prompts=("sage :", ". . . . :"),
    declarations="var polygen polynomialring",
    inquiries="signaturepair signaturevector iseven issymmetric ispositivedefinite findroots vinal",
    options="sparse subdivide check immutable latexname",
)
