"""One cell to one value in SI. A cell that gives none becomes a value without a number, which says what is printed."""

import re
from dataclasses import replace

from pipeline.interpret.columns.decimal_marks import is_possible
from pipeline.notation.numbers import UP_TO, degrees, figure, fraction, is_dash, is_mark, number, number_range
from pipeline.notation.units import units_in, without_units
from pipeline.notation.vocabulary import concepts
from pipeline.read.exponents import POWER_OF_TEN
from pipeline.records import Finding, Value
from pipeline.tables import Column, Entry, Table
from schemas.quantities import QUANTITIES

_EITHER_WAY = ("dk_a_mm", "dk_r_mm", "dk_w_deg", "angular_gap_mm")
_UPPER_LIMITS = ("n_max_rpm", "bore_max_mm", *_EITHER_WAY)
_MARKED = ("friction_nm", "pilot_bore_mm")


def as_printed(entry: Entry, number: float | None) -> Value:
    return Value(number, entry.text, entry.place, entry.how, entry.reason, entry.doubted)


def is_lost(value: Value) -> bool:
    """A dash says that there is no such value; anything else without a number hides one."""
    return value.number is None and not is_dash(value.printed)


def read_value(entry: Entry, column: Column, table: Table, size: str | None, findings: list[Finding]) -> Value:
    is_bare = not entry.text or is_dash(entry.text) or (is_mark(entry.text) and column.quantity in _MARKED)
    if entry.lost or is_bare or (column.kind and not column.unit):
        return as_printed(entry, None)
    factor = column.unit.factor if column.unit else 1
    readings = _readings(entry.text, column, table.mark(column))
    if len(readings) > 1:
        readings = [reading for reading in readings if is_possible(reading, column)]
    if len(readings) != 1:
        problem = (
            f"is {readings[0]:g} or {readings[1]:g}, as the decimal mark is unclear" if readings else "is not a number"
        )
        message = f'{column.quantity}: "{" ".join(entry.text.split())}" {problem}; add a correction to give the value'
        findings.append(Finding("error", "unreadable_cell", message, entry.place, size=size))
        return as_printed(entry, None)
    value = as_printed(entry, float(f"{readings[0] * factor:.12g}"))
    if column.doubt:
        value = replace(value, doubted=True, reason=column.doubt)
    if column.unit and factor != 1:
        how = value.how if value.how == "repaired" else "converted"
        reason = "; ".join(filter(None, [value.reason, f"from {column.unit.name}", column.unit_reason]))
        return replace(value, how=how, reason=reason)
    return value


def _readings(text: str, column: Column, mark: str | None) -> list[float]:
    unit = column.unit.name if column.unit else None
    if special := fraction(text) if unit == "in" else degrees(text) if unit == "deg" else None:
        return [special]
    if column.quantity == "dk_w_deg" and (each := re.fullmatch(r"2\s*[x×]\s*(.+)", text)):
        return _readings(each[1], column, mark)  # That of each of two planes counts once.
    if column.kind in ("stiffness", "inertia") and (power := POWER_OF_TEN.fullmatch(text)):
        text = f"{power[1]}x10^{{{power[2]}}}"  # An export lowers the exponent.
    if column.quantity in _UPPER_LIMITS:
        text = UP_TO.sub("", text)
    found = figure(text, mark) or figure(_without_remark(text, column), mark)
    if column.quantity in ("n_max_rpm", "bore_max_mm") and not found and unit != "in":
        # Two hubs or materials in one cell: the lower limit holds for both.
        parts = [_readings(part, column, mark) for part in re.split(r"\s*[/\n]\s*", text, maxsplit=1) if part != text]
        possible = [[one for one in part if is_possible(one, column)] for part in parts]
        return [min(part[0] for part in possible)] if {len(part) for part in possible} == {1} else []
    if column.quantity == "n_min_rpm" and (ends := number_range(text, mark)):
        return [ends[1]]  # A clutch has engaged only at the end of its range.
    if column.quantity not in _EITHER_WAY:
        return list(found.readings) if found else []
    # Play is printed with its direction, as `-0.5` or `+1.2/-1.0`; the smaller holds for both.
    both = re.fullmatch(r"([-+−]\s*[\d.,]+)[\s/]*([-+−]\s*[\d.,]+)", text)
    ways = [number(way, mark) for way in both.groups()] if both else []
    if ways and None not in ways:
        return [min(abs(way or 0) for way in ways)]
    return [abs(reading) for reading in found.readings] if found else []


def _without_remark(text: str, column: Column) -> str:
    """A cell may repeat its column's unit, and an angle may be followed by words such as "per hub"."""
    before, *remark = re.split(r"[°(（]", text, maxsplit=1)
    if column.kind == "angle" and remark and not any(char.isdigit() for char in remark[0]):
        return text if "ask_maker" in concepts(remark[0]) else before
    match = re.fullmatch(r"([\W\d]*\d)\s*([^\W\d].*)", text)
    return match[1] if match and column.unit in units_in(match[2]) and not without_units(match[2]).strip(".;") else text


def unit_findings(table: Table) -> list[Finding]:
    findings = []
    for column, entry in zip(table.columns, table.rows[0], strict=True):
        if column.doubt or column.derivation:
            advice = "; if it is the nominal torque, name it so under [[columns]] in a profile" * bool(column.doubt)
            message = (
                f'"{column.header}" stands for {column.quantity}, since {column.doubt or column.derivation}{advice}'
            )
            findings.append(Finding("error" if column.doubt else "info", "derived_rating", message, entry.place))
        if column.kind and not column.unit and column.quantity in QUANTITIES:
            message = (
                f'"{column.header}" prints no unit, so its values are withheld; state it under [units] in a profile'
            )
            findings.append(Finding("error", "lost_unit", message, entry.place))
        elif (
            column.unit
            and column.unit_reason
            and column.quantity in QUANTITIES
            and column.kind not in ("length", "mass")
        ):
            message = f'"{column.header}" prints no unit; read as {column.unit.name}, since {column.unit_reason}'
            findings.append(Finding("info", "lost_unit", message, entry.place))
    return findings
