"""The lettered dimensions of a row, and the figures of a design that follow from them."""

from dataclasses import replace

from pipeline.interpret.cells.values import as_printed, is_lost, read_value
from pipeline.notation.numbers import figure, is_dash
from pipeline.notation.vocabulary import plain
from pipeline.profile.context import as_lettered
from pipeline.records import Dimension, Finding, How, Value
from pipeline.tables import Column, Row, Table

_STORED_UNITS = {"length": "mm", "mass": "kg", "inertia": "kg m²"}
_NAMES = {"pilot_bore_mm": "pilot bore", "mass_kg": "mass"}


def read_dimensions(table: Table, row: Row, size: str, findings: list[Finding]) -> dict[str, Dimension]:
    dimensions: dict[str, Dimension] = {}
    name = ""
    for column, entry in zip(table.columns, row, strict=True):
        if column.quantity not in (None, "other", "dimension", "shaft_gap_mm", "inertia", *_NAMES):
            continue
        name = _name(column) or name
        key, count = name, 1
        while key in dimensions:
            count += 1
            key = f"{name} ({count})"
        found = figure(entry.text, table.decimal_mark)
        if not name or (not column.header and not entry.text):
            continue
        if found or entry.lost or not entry.text or is_dash(entry.text):
            value = read_value(entry, column, table, size, findings)
            scale = column.unit.factor if column.unit else 1
            plus, minus = (side and side * scale for side in ((found.plus, found.minus) if found else (None, None)))
            dimensions[key] = Dimension(value, _STORED_UNITS.get(column.kind or ""), plus, minus)
        else:
            dimensions[key] = Dimension(replace(as_printed(entry, None), text=plain(entry.text)), None)
    return dimensions


def _name(column: Column) -> str:
    if column.quantity == "pilot_bore_mm":
        return " ".join(filter(None, [_NAMES[column.quantity], column.variant]))
    return column.symbol or _NAMES.get(column.quantity or "") or plain(column.header.split(" / ")[-1])


def derive(name: str, symbols: list[str], dimensions: dict[str, Dimension]) -> Value | None:
    """Masses add up, the axial float is a tolerance, and of several lengths the largest counts."""
    parts = {symbol: dimensions[symbol] for symbol in as_lettered(symbols, dimensions) if symbol in dimensions}
    if lost := [part.value for part in parts.values() if is_lost(part.value)]:
        return replace(lost[0], text=None)
    values = [part.value for part in parts.values() if part.value.number is not None]
    if not values:
        return None
    if name == "axial_float_mm":
        return _tolerance(*next(iter(parts.items())))
    if name == "mass_kg" and len(values) > 1:
        how: How = "repaired" if any(value.how == "repaired" for value in values) else "converted"
        reason = "; ".join([f"the sum of {' and '.join(parts)}", *{value.reason for value in values} - {""}])
        total = round(sum(value.number or 0 for value in values), 9)
        return replace(values[0], number=total, printed=" + ".join(v.printed for v in values), how=how, reason=reason)
    return max(values, key=lambda value: value.number or 0)


def _tolerance(symbol: str, dimension: Dimension) -> Value | None:
    if dimension.tolerance_plus is None or dimension.tolerance_minus is None:
        return None
    smaller = min(dimension.tolerance_plus, -dimension.tolerance_minus)
    return replace(dimension.value, number=smaller, how="converted", reason=f"the smaller tolerance on {symbol}")
