"""What a check has against a value, and what then becomes of the value."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Literal, TypeVar

from pipeline.records import Coupling, Design, Finding, Severity, Value

Outcome = Literal["withheld", "doubted", "kept"]
Slot = str | float | tuple[str, str]
"""A rating or design figure by name, a stiffness by load share, or a further figure by quantity and variant."""
Record = TypeVar("Record", Coupling, Design)
_Key = TypeVar("_Key")


@dataclass(frozen=True)
class Objection:
    """Against one value of the record at `index`, or with no `slot` against the whole record."""

    index: int
    slot: Slot | None
    kind: str
    message: str
    outcome: Outcome = "doubted"


def values_of(record: Coupling | Design) -> dict[Slot, Value]:
    if isinstance(record, Design):
        return {name: value for name, value in record.figures.items()}  # noqa: C416 (widens the key type)
    parts: list[Iterable[tuple[Slot, Value]]] = [
        record.ratings.items(),
        record.stiffness_by_load.items(),
        record.figures.items(),
    ]
    return {slot: value for part in parts for slot, value in part}


def trusted(record: Coupling | Design, name: str) -> float | None:
    value = record.ratings.get(name) if isinstance(record, Coupling) else record.figures.get(name)
    return value.number if value and not value.doubted else None


def uphold(
    records: list[Record],
    objections: Iterable[Objection],
    findings: list[Finding],
    shifted_rows: Collection[tuple[int | None, int | None]] = (),
) -> list[Record]:
    """A doubt about a cell of a shifted row withholds it, since it may well be another column's."""
    records = list(records)
    for objection in list(objections):
        record, outcome = records[objection.index], objection.outcome
        value = values_of(record)[objection.slot] if objection.slot is not None else None
        if value and value.confirmed and outcome != "withheld":
            continue
        place = value.place if value and value.place else record.place
        if value and outcome == "doubted" and (place.table, place.row) in shifted_rows and value.how != "corrected":
            outcome = "withheld"
        severity: Severity = "warning" if outcome == "kept" else "error"
        message = f"{objection.message}; {outcome}"
        findings.append(Finding(severity, objection.kind, message, place, record.series, record.size))
        if value is None:
            records[objection.index] = replace(record, doubted=True)
        elif outcome != "kept":
            number = None if outcome == "withheld" else value.number
            reason = "; ".join(filter(None, [value.reason, objection.message]))
            records[objection.index] = _with(record, value, replace(value, number=number, doubted=True, reason=reason))
    return records


def _with(record: Record, old: Value, new: Value) -> Record:
    """One printed value can fill several slots, such as the rating and the stiffness at full load."""

    def swapped(values: Mapping[_Key, Value]) -> dict[_Key, Value]:
        return {slot: new if value is old else value for slot, value in values.items()}

    if isinstance(record, Design):
        return replace(record, figures=swapped(record.figures))
    by_load = swapped(record.stiffness_by_load)
    return replace(record, ratings=swapped(record.ratings), figures=swapped(record.figures), stiffness_by_load=by_load)
