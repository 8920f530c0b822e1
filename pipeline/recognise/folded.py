"""Gives a column of its own to each of the two figures that a cell may hold: two units, or the ends of a range."""

import re
from dataclasses import replace

from pipeline.recognise.meaning import column_units
from pipeline.recognise.numbers import figure, fraction, is_dash, is_numeric
from pipeline.recognise.roles import split_range
from pipeline.recognise.table import Column, Entry, Row, Table
from pipeline.recognise.units import Unit, units_in
from pipeline.recognise.vocabulary import concepts

_TORQUES = {"nominal": "t_kn_nm", "maximum": "t_kmax_nm"}
_PAIR = re.compile(r"(.+?)\s*[(\[{](.+)[)\]}]|(.+)\n(.+)|(.+?)\s*/\s*(.+)|(\S+) (\S+)")


def split_folded(table: Table) -> Table:
    table = _with_unit_rows_joined(table)
    lanes = [part for column, lane in table.lanes() for part in _by_unit(column, lane)]
    lanes = [part for column, lane in lanes for part in _by_torque(column, lane)]
    return table.with_columns([part for column, lane in lanes for part in _by_end(column, lane)])


def _with_unit_rows_joined(table: Table) -> Table:
    """Under headings with two units, a size may have a row for each. They are read as one row of stacked cells."""
    twofold = [
        at for at, one in enumerate(table.columns) if one.kind and len(column_units(one.kind, one.headings)) == 2
    ]
    pairs = list(zip(table.rows[::2], table.rows[1::2], strict=False))
    is_paired = all(len({table.text(row, "size") for row in pair} - {""}) == 1 for pair in pairs)
    if not twofold or len(table.rows) % 2 or not is_paired or any(_pair(row[twofold[0]].text) for row in table.rows):
        return table
    rows = [
        tuple(
            upper._replace(text=f"{upper.text}\n{lower.text}")
            if at in twofold and upper.text and lower.text
            else upper
            if upper.text
            else lower
            for at, (upper, lower) in enumerate(zip(*pair, strict=True))
        )
        for pair in pairs
    ]
    return replace(table, rows=tuple(rows))


def _by_unit(column: Column, lane: Row) -> list[tuple[Column, Row]]:
    if column.kind is None or column.unit is not None:
        return [(column, lane)]
    units = column_units(column.kind, column.headings) or _units_in_cells(column, lane)
    pairs = [_pair(entry.text) for entry in lane]
    if len(units) != 2 or 2 * sum(pair is not None for pair in pairs) <= sum(bool(entry.text) for entry in lane):
        is_preposition = len(units) == 2 and not any(pairs) and re.search(r"\w in\s*[(\[]mm", " ".join(column.headings))
        return [(replace(column, unit=units[1]) if is_preposition else column, lane)]
    return [
        (replace(column, unit=unit), tuple(_part(entry, pair, at) for entry, pair in zip(lane, pairs, strict=True)))
        for at, unit in enumerate(units)
    ]


def _by_torque(column: Column, lane: Row) -> list[tuple[Column, Row]]:
    """`100 / 200` under `nominal / max.`."""
    named = [one for one in concepts(" ".join(column.headings)) if one in _TORQUES]
    pairs = [_pair(entry.text) if re.search(r"[/\n(]", entry.text) else None for entry in lane]
    if column.kind != "torque" or len(named) != 2 or 2 * sum(pair is not None for pair in pairs) <= len(lane):
        return [(column, lane)]
    return [
        (replace(column, quantity=_TORQUES[name]), tuple(_part(*both, at) for both in zip(lane, pairs, strict=True)))
        for at, name in enumerate(named)
    ]


def _units_in_cells(column: Column, lane: Row) -> list[Unit]:
    orders = {tuple(unit for unit in units_in(entry.text) if unit.kind == column.kind) for entry in lane} - {()}
    return list(orders.pop()) if len(orders) == 1 else []


def _pair(text: str) -> list[str] | None:
    match = None if (figure(text) and " " not in text) or fraction(text) else _PAIR.fullmatch(text)
    parts = [part.strip("()[] ") for part in match.groups() if part] if match else []
    return (
        parts if parts and all(is_numeric(part) or (units_in(part) and part[0].isdigit()) for part in parts) else None
    )


def _part(entry: Entry, pair: list[str] | tuple[str, str] | None, at: int) -> Entry:
    """A single figure could be in either unit, so it is lost."""
    if pair:
        return entry._replace(text=pair[at])
    return entry._replace(lost=True) if entry.text and not is_dash(entry.text) else entry


def _by_end(column: Column, lane: Row) -> list[tuple[Column, Row]]:
    if column.quantity != "bore":
        return [(column, lane)]
    ends = [split_range(entry.text) for entry in lane]
    # A single figure among ranges is the largest bore.
    lows = tuple(entry._replace(text=pair[0] if pair else "-") for entry, pair in zip(lane, ends, strict=True))
    highs = tuple(entry._replace(text=pair[1]) if pair else entry for entry, pair in zip(lane, ends, strict=True))
    return [(replace(column, quantity="bore_min_mm"), lows), (replace(column, quantity="bore_max_mm"), highs)]
