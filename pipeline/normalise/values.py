"""One cell to one value in SI. A cell that gives none becomes a value without a number, which says what is printed."""

from dataclasses import replace

from pipeline.recognise.numbers import figure, fraction, is_dash
from pipeline.recognise.table import Column, Entry, Table
from pipeline.records import Finding, Value
from schemas.quantities import QUANTITIES


def as_printed(entry: Entry, number: float | None) -> Value:
    return Value(number, entry.text, entry.place, entry.how, entry.reason, entry.doubted)


def is_lost(value: Value) -> bool:
    """A dash says that there is no such value; anything else without a number hides one."""
    return value.number is None and not is_dash(value.printed)


def read_value(entry: Entry, column: Column, table: Table, size: str | None, findings: list[Finding]) -> Value:
    if entry.lost or not entry.text or is_dash(entry.text) or (column.kind and not column.unit):
        return as_printed(entry, None)
    factor = column.unit.factor if column.unit else 1
    inches = fraction(entry.text) if column.unit and column.unit.name == "in" else None
    found = figure(entry.text, table.decimal_mark) or figure(_without_remark(entry.text, column), table.decimal_mark)
    readings = [inches] if inches else list(found.readings) if found else []
    if len(readings) > 1:
        readings = [reading for reading in readings if _is_possible(reading * factor, column)]
    if len(readings) != 1:
        problem = (
            f"is {readings[0]:g} or {readings[1]:g}, as the decimal mark is unclear" if readings else "is not a number"
        )
        message = f'{column.quantity}: "{" ".join(entry.text.split())}" {problem}; add a correction to give the value'
        findings.append(Finding("error", "unreadable_cell", message, entry.place, size=size))
        return as_printed(entry, None)
    value = as_printed(entry, float(f"{readings[0] * factor:.12g}"))
    if column.unit and factor != 1:
        how = value.how if value.how == "repaired" else "converted"
        reason = "; ".join(filter(None, [value.reason, f"from {column.unit.name}", column.unit_reason]))
        return replace(value, how=how, reason=reason)
    return value


def _without_remark(text: str, column: Column) -> str:
    """An angle may be followed by words such as "per hub"."""
    number, sign, remark = text.partition("°")
    return number if column.kind == "angle" and sign and not any(char.isdigit() for char in remark) else text


def _is_possible(number: float, column: Column) -> bool:
    limits = QUANTITIES[column.quantity].limits if column.quantity in QUANTITIES else None
    return limits is None or limits[0] <= number <= limits[1]


def unit_findings(table: Table) -> list[Finding]:
    findings = []
    for column, entry in zip(table.columns, table.rows[0], strict=True):
        if column.kind and not column.unit:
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
