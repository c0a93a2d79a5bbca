"""The kinds of statement, by the text of their key `theorem`."""

from collections.abc import Callable
from typing import NamedTuple

from check.completeness.descent import quadratic as descent_quadratic
from check.completeness.descent import theorem as descent
from check.completeness.evidence import Evidence, Statement, Theorem
from check.completeness.hereditary import quadratic
from check.completeness.hereditary import theorem as hereditary
from check.completeness.squarefree import theorem as squarefree
from check.completeness.tight import compact, ranks
from check.completeness.tight import theorem as tight


class Kind(NamedTuple):
    schema: str  # as `check.files.schema` names it
    audit: Callable[[Statement, Evidence], Theorem]  # Anything less than a proof raises.


KINDS = {
    squarefree.TEXT: Kind("theorem", squarefree.prove),
    hereditary.TEXT: Kind("hereditary", hereditary.prove),
    quadratic.TEXT: Kind("hereditary-quadratic", quadratic.prove),
    descent.TEXT: Kind("descent", descent.prove),
    descent_quadratic.TEXT: Kind("descent-quadratic", descent_quadratic.prove),
    tight.TEXT: Kind("tight", tight.prove),
    ranks.TEXT: Kind("tight-ranks", ranks.prove),
    compact.TEXT: Kind("tight-compact", compact.prove),
}
