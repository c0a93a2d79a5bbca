"""From the theorems for single ranks to the one for a range of ranks over one field."""

from collections.abc import Sequence
from itertools import count

from check.completeness.evidence import Evidence, Statement, Theorem
from check.completeness.hereditary.primes import primes_over
from check.completeness.hereditary.theorem import field_name, proven_ring
from check.completeness.hereditary.zeta import discriminant
from check.completeness.statements import listing
from check.completeness.tight.assumptions import ASSUMPTIONS
from check.completeness.tight.density import falls_from, local_factor, room
from check.completeness.tight.places import negative_unit
from check.completeness.tight.theorem import OneRank, conclusion
from check.files.decoding import decode_ring
from check.kernel.field import Field
from check.kernel.ring import Ring
from check.kernel.rules import Meter, require

TEXT = "the reflective tight lattices of these ranks are exactly the classes of each rank"
_ALL_FACTORS_SMALL = 10  # From this rank on, no `local_factor` is above 1 (Lemma 7).


def ranks_with_room(ring: Ring, first: int, last: int | None, meter: Meter) -> list[int]:
    """Those in which R < 1 is not proven for all lattices at once. There are finitely many.

    Only a prime over 2 can have a `local_factor` above 1, and only below rank 10. From there on,
    once `room` is below 1 and the real factor falls, it stays below 1.
    """
    found, D = [], discriminant(ring)
    for rank in count(first) if last is None else range(first, last + 1):
        meter.spend(1000 * ring.degree * ring.cost(30), rank * ring.degree * D.bit_length())
        most = room(ring, rank)
        if rank >= _ALL_FACTORS_SMALL and most < 1 and falls_from(rank, ring.degree, D):
            break
        for prime in primes_over(ring, 2):
            most *= max(local_factor(prime.norm, rank, k, (-1, -1), 0) for k in range(rank))
        found += [rank] if most >= 1 else []
    return found


def account_for_ranks(
    given: str | Field, first: int, last: int | None, evidence: Evidence
) -> list[OneRank]:
    """The proven theorem of each rank that has room, over a field of narrow class number 1."""
    proven = proven_ring(given, evidence.meter)
    negative_unit(proven, evidence.meter)
    stated = [each for each in evidence.theorems if isinstance(each, OneRank)]
    by_rank = {each.rank: each for each in stated if each.given == given}
    ranks = ranks_with_room(proven.ring, first, last, evidence.meter)
    field = field_name(given, proven.ring.degree, discriminant(proven.ring))
    missing = listing(set(ranks) - by_rank.keys())
    require(not missing, "rank-classified", f"no proven statement has rank {missing} over {field}")
    return [by_rank[rank] for rank in ranks if rank in by_rank]


def summed(statement: Statement, parts: Sequence[OneRank]) -> tuple[int, dict[str, int], str]:
    """The number of classes, which the statement must give; that of labels; and both in words."""
    total, labels = sum(p.classes for p in parts), sum(p.candidates["density"] for p in parts)
    place = f"the statement counts {statement['reflective']} classes, but {total} are proven"
    require(statement["reflective"] == total, "statement-count", place)
    words = f"{labels} labels can have mirrors dense enough, and each has one certificate"
    return total, {"density": labels}, words


def prove(statement: Statement, evidence: Evidence) -> Theorem:
    given, first, last = decode_ring(statement["ring"]), statement["first"], statement["last"]
    require(last is None or first <= last, "rank-range", "the statement has no rank")
    parts = account_for_ranks(given, first, last, evidence)
    total, candidates, words = summed(statement, parts)
    ring = proven_ring(given, evidence.meter).ring
    ranks = listing(part.rank for part in parts) or "none"
    checked = [f"the ranks that have room for dense mirrors are: {ranks}", words]
    where = f"over {field_name(given, ring.degree, discriminant(ring))}"
    words = conclusion(where, total, first, last)
    return Theorem(statement, total, candidates, checked, ASSUMPTIONS, words, parts)
