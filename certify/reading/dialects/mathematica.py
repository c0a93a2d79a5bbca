"""Mathematica."""

from certify.reading.core import functions
from certify.reading.core.dialect import Dialect

DIALECT = Dialect(
    functions={
        "identitymatrix": functions.identity,
        "arrayflatten": functions.blocks,
        "matrixform": functions.same,
        "join": functions.concatenated,
    },
    phrases={
        "// MatrixForm": "",
        r"\[ Pi ]": "Pi",
        "/ . $X ->": "␣ where ␣ $X =",
        "Subscript [ $X , $N ]": "$X _ $N",
        "Table|ConstantArray [ $A , {? $T }? ]": "repeated ( [ $A ] , $T )",
    },
    comments="(*…*)",
    prompts=("In [ $N ] :=",),
    results=("Out [ $N ] //? $X? =",),
)
