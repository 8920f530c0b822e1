"""The changes between two editions, in words and as a table."""

from collections import Counter
from collections.abc import Sequence

from couplingdb.listing import table_lines
from pipeline.warehouse.diff import Change


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def change_summary(changes: Sequence[Change]) -> str:
    whole = Counter(one.change for one in changes if one.entity == "coupling" and one.quantity is None)
    lowered = sum(one.lowers_a_rating for one in changes)
    others = len(changes) - lowered - whole.total()
    parts = [
        f"{counted(lowered, 'rating')} lowered" if lowered else "no rating lowered",
        *(f"{counted(whole[kind], 'coupling')} {kind}" for kind in ("removed", "added") if whole[kind]),
        *([counted(others, "other change")] if others else []),
    ]
    return ", ".join(parts).capitalize() + "." if changes else "No value changed."


def change_lines(changes: Sequence[Change]) -> list[str]:
    rows = [
        (one.change, one.id, one.quantity or one.entity, one.old, one.new, one.percent and f"{one.percent:+.1f} %")
        for one in changes
    ]
    return table_lines(("change", "of", "what", "old", "new", "by"), rows, wrap=("old", "new")) if rows else []
