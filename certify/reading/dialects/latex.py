"""LaTeX."""

from certify.reading import limits
from certify.reading.core import functions
from certify.reading.core.dialect import Dialect
from certify.reading.core.phrases import Match


def _commands(names: str) -> str:
    return "|".join(f"\\{name}" for name in names.split())


_FONTS = _commands(
    "operatorname mathrm mathbb mathbf mathcal mathsf mathit mathfrak mathscr mathop mathtt text "
    "textrm textbf textit textsf textup textnormal mbox hbox bm boldsymbol"
)
_LAYOUT = _commands("[ ] ( ) , ; : right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr hline")
_MATRICES = "matrix|pmatrix|bmatrix|Bmatrix|smallmatrix|psmallmatrix|bsmallmatrix|array|tabular"


def _is_aligned(match: Match) -> bool:
    """Whether & and a line's end only align a long equation."""
    has_matrix = not match.present.isdisjoint(_MATRICES.split("|"))
    return not has_matrix and not match.present.isdisjoint(
        ("align", "aligned", "split", "multline", "eqnarray")
    )


def _fraction(match: Match) -> str:
    if match["U"].isdigit() and len(match["U"]) > 1:
        raise match.first.error(r"ambiguous: put the digits after \frac in braces")
    return "( $T / $U )"


def _root(match: Match) -> None:
    if match["T"][0] == "[":
        raise match.first.error("only square roots are in scope")
    if match["T"].isdigit() and len(match["T"]) > 1:
        raise match.first.error(r"ambiguous: put the digits after \sqrt in braces")


def _sum_of_squares(match: Match) -> str | None:
    first, last, name = match["N"], match["T"].strip("{}"), match["A"][0]
    is_term = match["A"] in (f"{name}_{match['X']}", f"{name}_{{{match['X']}}}")
    is_square = is_term and match["U"].strip("{}") == "2"
    if not (is_square and last.isdigit() and len(first + last) < 5) or match.after.text in "*/^(":
        return None
    terms = [f"{name}_{k} ^ 2" for k in range(int(first), int(last) + 1)]
    return f"( {' + '.join(terms)} )" if 0 < len(terms) <= limits.RANK else None


DIALECT = Dialect(
    functions={"pz": functions.same},  # the paper's macro for brackets
    phrases={
        r"I \! I": "II",
        r"\[ Pi ]": "Pi",  # Mathematica's, before \[ is taken for layout
        r", \[ $A ]": ", [ $A ]",  # and Magma's
        r"\left|\right .": "",
        r"\left|\!|\limits": "",
        rf"$|{_LAYOUT}|\displaystyle|\nonumber|\toprule|\midrule|\bottomrule": "␣",
        "~ $T": lambda m: None if m["T"] in ("*", ";", ")", ",") else "␣ $T",
        r"\quad|\qquad|\eqno": "⇥",
        f"{_commands('label tag cite eqref phantom hphantom vphantom hspace')} $T": "␣",
        r"\item $T?": lambda m: (
            "•" if m["T"][:1] == "[" and m["T"][1:2] != "[" and "," not in m["T"] else "• ␣ $T"
        ),
        f"{_FONTS} *? {{ $A }}": "$A",
        f"{{ {_commands('rm bf it sf cal mathbb')} $A }}": "$A",
        f"{_FONTS} $X": "$X",
        r"\\ [ -? $D pt|em|ex|mm|cm ]": r"\\",
        r"\cr": r"\\",
        "& =": "=",
        "&": lambda m: "␣" if _is_aligned(m) else None,
        r"\\ ↵? $V:+|-|=": lambda m: "␣ $V" if _is_aligned(m) else None,
        r"\begin { array|tabular } [ $X ]": r"\begin { array }",
        r"\begin { array|tabular } { $A }": "[",
        rf"\begin {{ $V:{_MATRICES} * }} [ l|c|r ]": "[",
        rf"\begin {{ {_MATRICES} *? }}": "[",
        rf"\end {{ {_MATRICES} *? }}": "]",
        r"\begin|\end $T": "␣",
        r"$V:&|\\ ↵? * &": "$V &",
        r"\{|\lbrace": "{",
        r"\}|\rbrace": "}",
        r"\lbrack": "[",
        r"\rbrack": "]",
        _commands("langle lang la"): "<",
        _commands("rangle rang ra"): ">",
        _commands("cdot times"): "*",
        _commands("oplus perp operp bot obot boxplus"): "⊕",
        _commands("cong simeq coloneqq"): "=",
        r"\colon =": "=",
        _commands("dots ldots cdots dotsb dotsc vdots ddots"): "…",
        r"{ $A \over $B }": "( ( $A ) / ( $B ) )",
        _commands("dfrac tfrac nicefrac"): r"\frac",
        r"\frac $N": lambda m: rf"\frac {{ {m['N'][0]} }} {m['N'][1:]}",
        r"\frac $T $U": _fraction,
        r"\sqrt $T": _root,
        r"$V:\cos|\sin|cos|sin ^ $T $U": lambda m: (
            "$V $U ^ $T" if m["U"][0] in "({" and "-" not in m["T"] else None
        ),
        r"\sum|∑|Σ _ { $X = $N } ^ $T $A ^ $U": _sum_of_squares,
        r"\sum|∑": "…",
    },
    comments="%",
)
