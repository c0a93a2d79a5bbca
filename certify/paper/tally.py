"""The figures of a crosscheck, as the object that `--json` prints and in words."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from certify.paper.crosscheck import Outcome, Status
from certify.paper.steps import Event

_STATUSES: tuple[Status, ...] = ("agree", "disagree", "undecided")
_LISTED = 10


def tally(outcomes: Sequence[Outcome]) -> dict[str, Any]:
    """Counts for one method. Those under `needed` are of classes, in each group."""
    groups: dict[str, dict[str, Any]] = {}
    for group in sorted({each.group for each in outcomes}, reverse=True):
        members = [each for each in outcomes if each.group == group]
        statuses = Counter(each.status for each in members)
        needed = Counter(event for each in members for event in each.events)
        either = sum(
            bool(each.events.keys() & {Event.TYPE_ONE, Event.TYPE_TWO}) for each in members
        )
        groups[group] = {
            "classes": len(members),
            **{str(status): statuses[status] for status in _STATUSES},
            "needed": {"type I or II": either} | {event.value: needed[event] for event in Event},
        }
    return {
        "groups": groups,
        "disagreements": {e.name: e.reason for e in outcomes if e.status == "disagree"},
        "undecided": {e.name: e.reason for e in outcomes if e.status == "undecided"},
        "cpu_seconds": round(sum(each.seconds for each in outcomes), 1),
        "longest_cpu_seconds": round(max((each.seconds for each in outcomes), default=0), 2),
    }


def tally_lines(method: str, figures: dict[str, Any]) -> Iterator[str]:
    groups = figures["groups"]
    total = sum(group["classes"] for group in groups.values())
    yield (
        f"{method}: {total} classes in {figures['cpu_seconds']} s of CPU time, "
        f"the longest in {figures['longest_cpu_seconds']} s"
    )
    for name, group in groups.items():
        yield f"  {name}: " + ", ".join(f"{group[status]} {status}" for status in _STATUSES)
        yield from (f"    {count:>5}  {need}" for need, count in group["needed"].items() if count)
    for name, reason in figures["disagreements"].items():
        yield f"  DISAGREEMENT on {name}: {reason}"
    for reason in dict.fromkeys(figures["undecided"].values()):
        names = [name for name, each in figures["undecided"].items() if each == reason]
        more = f" and {len(names) - _LISTED} more" if len(names) > _LISTED else ""
        yield f"  undecided, as {reason}: {', '.join(names[:_LISTED])}{more}"
