"""What `certify --help` says of each command. The tests run every example."""

from typing import NamedTuple


class Command(NamedTuple):
    """The `module` has `add_<name>(parser)`, which declares the arguments.

    That sets the default `run` to a function from those arguments to the exit code.
    """

    module: str
    summary: str
    example: str


class Family(NamedTuple):
    """A word that stands before several commands. Each of them also runs without it."""

    summary: str
    commands: dict[str, Command]


_LATTICE = {
    "discriminant": Command(
        "operations",
        "the discriminant module L*/L",
        "certify lattice discriminant 'diag(1, 3, -9)'",
    ),
    "dual": Command("operations", "the dual lattice", "certify lattice dual 'diag(1, 1, -6)'"),
    "p-dual": Command(
        "operations", "the rescaled p-dual", "certify lattice p-dual 'diag(1, 1, -6)' 3"
    ),
    "fill": Command("operations", "the p-filling", "certify lattice fill 'diag(1, 1, -25)' 5"),
    "duality-class": Command(
        "operations",
        "all lattices related by rescaled p-dualities",
        "certify lattice duality-class 'diag(1, 1, -6)'",
    ),
    "reduce": Command(
        "operations",
        "the steps to a strongly squarefree lattice",
        "certify lattice reduce 'diag(3, 3, -25)'",
    ),
    "root-norms": Command(
        "operations",
        "the norms that a root can have",
        "certify lattice root-norms 'diag(1, 1, -6)'",
    ),
    "hull": Command(
        "operations",
        "the reflective hull of a lattice spanned by roots",
        "certify lattice hull '[2, -1, 0; -1, 2, -4; 0, -4, 2]'",
    ),
    "enlargements": Command(
        "operations",
        "the lattices between such a lattice and its hull",
        "certify lattice enlargements '[2, -1, 0; -1, 2, -4; 0, -4, 2]'",
    ),
}
_PAPER = {
    "survey": Command(
        "generate",
        "certify paper the thin-part candidates over another field",
        "certify paper survey --field 13 --max-norm 10",
    ),
    "crosscheck": Command(
        "crosscheck",
        "run the paper's algorithms over the certified classes",
        "certify paper crosscheck --verdict reflective --sample 2",
    ),
    "bounds": Command(
        "bounds",
        "list the paper's boxes and derive its discriminant bounds",
        "certify paper bounds --field 5 -o boxes.svg",
    ),
}
GROUPS: dict[str, dict[str, Command | Family]] = {
    "main commands": {
        "decide": Command(
            "decide",
            "decide whether a lattice is reflective",
            "certify decide 'diag(1, 1, -1-sqrt(2))' -o mine.json && check verify mine.json",
        ),
        "classify": Command(
            "classify",
            "classify the reflective lattices over a field",
            "certify classify --field 89 --hereditary",
        ),
        "compare": Command(
            "compare",
            "set a classification beside a list, or the paper's figures",
            "echo 'diag(1, 1, -3)' | certify compare Z-all --against -",
        ),
        "isometric": Command(
            "isometric",
            "find an isometry between two lattices, or tell them apart",
            "certify isometric 'diag(1, 1, -sqrt(2))' 'diag(1, 1, -4-3*sqrt(2))'",
        ),
        "lattice": Family("duals, fillings, hulls and other operations on a lattice", _LATTICE),
    },
    "tables, pictures and exports": {
        "table": Command(
            "table",
            "tabulate the reflective classes",
            "certify table sqrt13-hereditary --sides 4-6",
        ),
        "atlas": Command(
            "atlas",
            "build a static site of the classification",
            "certify atlas sqrt11-hereditary -o site",
        ),
        "draw": Command(
            "draw",
            "draw a chamber, or its Coxeter diagram",
            "certify draw 'diag(1, 1, -1-sqrt(2))' --diagram -o chamber.svg",
        ),
        "export": Command(
            "export",
            "write a result for another system, such as PARI/GP or Sage",
            "certify export 'diag(1, 1, -phi)' --to gp",
        ),
    },
    "Alice Mark's paper (arXiv 1512.01133)": {
        "generate": Command(
            "generate",
            "certify every candidate of the classification over Z[√2]",
            "certify generate --max-norm 10 -o small",
        ),
        "paper": Family("its algorithms, its bounds, and its candidates over other fields", _PAPER),
    },
    "your shell": {
        "completion": Command(
            "completion",
            "print a script that makes Tab complete certify and check",
            'eval "$(certify completion bash)"',
        ),
    },
}
LISTED = {name: each for group in GROUPS.values() for name, each in group.items()}
COMMANDS = {name: each for name, each in LISTED.items() if isinstance(each, Command)}
COMMANDS |= _LATTICE | _PAPER
