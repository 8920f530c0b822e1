"""Gives a column of its own to each of the two figures that a cell may hold: two units, or the ends of a range."""

import math
import re
from dataclasses import replace
from itertools import groupby, pairwise, product

from pipeline.interpret.columns.meaning import column_units
from pipeline.notation.numbers import figure, fraction, is_dash, is_numeric, number, number_range
from pipeline.notation.units import Unit, unit_named, units_in
from pipeline.notation.vocabulary import concepts
from pipeline.tables import Column, Entry, Row, Table
from schemas.units import MM_PER_INCH

_TORQUES = {"nominal": "t_kn_nm", "maximum": "t_kmax_nm"}
_CONVERSION_SLACK = 0.06
# The pairs of units that a header can leave out, since the two figures of each cell show them.
_EVIDENT_UNITS = {"length": ("in", "mm"), "torque": ("lb-in", "Nm"), "mass": ("lb", "kg")}
_PAIR = re.compile(r"(.+?)\s*[(\[{](.+)[)\]}]|(.+)\n(.+)|(.+?)\s*/\s*(.+)|(\S+) (\S+)")


def split_folded(table: Table) -> Table:
    table = _with_unit_rows_joined(table)
    lanes = [part for column, lane in table.lanes() for part in _by_unit(column, lane)]
    lanes = [part for column, lane in lanes for part in _by_torque(column, lane)]
    return table.with_columns([part for column, lane in lanes for part in _by_end(column, lane)])


def _with_unit_rows_joined(table: Table) -> Table:
    """Under a heading with two units, the two figures may stand in rows of their own. They become one stacked cell."""
    lanes = table.lanes()
    joined = set()
    for at, (column, lane) in enumerate(lanes):
        units = column_units(column.kind, column.headings) if column.kind else []
        if len(units) == 2 and (stacked := _stacked_by_ratio(lane, units[0].factor / units[1].factor)):
            lanes[at] = (column, stacked)
            joined.add(at)
    if not joined:
        return table
    rows: list[Row] = []
    for row in table.with_columns(lanes).rows:
        is_second = rows and table.text(row, "size") in ("", table.text(rows[-1], "size"))
        if is_second and all(
            row[at].text == rows[-1][at].text or not (row[at].text and rows[-1][at].text) for at in joined
        ):
            rows[-1] = tuple(upper if upper.text else lower for upper, lower in zip(rows[-1], row, strict=True))
        else:
            rows.append(row)
    return replace(table, rows=tuple(rows))


def _stacked_by_ratio(lane: Row, ratio: float) -> Row | None:
    """A figure belongs to the one before it if it is that figure in the other unit."""
    lane = tuple(entry._replace(text=re.sub(r"^\(([\d.,]+)\)$", r"\1", entry.text)) for entry in lane)
    texts = [text for text, _ in groupby(entry.text for entry in lane if figure(entry.text))]
    stacks: dict[str, str] = {}
    for first, second in pairwise(texts):
        readings = product(*(found.readings for text in (first, second) if (found := figure(text))))
        if first not in stacks and any(math.isclose(a * ratio, b, rel_tol=_CONVERSION_SLACK) for a, b in readings):
            stacks[first] = stacks[second] = f"{first}\n{second}"
    if 2 * len(stacks) <= len(set(texts)):
        return None
    return tuple(entry._replace(text=stacks.get(entry.text, entry.text)) for entry in lane)


def _by_unit(column: Column, lane: Row) -> list[tuple[Column, Row]]:
    if column.kind is None or column.quantity == "bore":
        return [(column, lane)]
    pairs = [_pair(entry.text) for entry in lane]
    units = (
        [column.unit] if column.unit else column_units(column.kind, column.headings) or _units_in_cells(column, lane)
    )
    units = units if len(units) == 2 else _units_by_ratio(column.kind, pairs)
    if len(units) != 2 or 2 * sum(pair is not None for pair in pairs) <= sum(bool(entry.text) for entry in lane):
        is_preposition = len(units) == 2 and not any(pairs) and re.search(r"\w in\s*[(\[]mm", " ".join(column.headings))
        return [(replace(column, unit=units[1]) if is_preposition else column, lane)]
    return [
        (replace(column, unit=unit), tuple(_part(entry, pair, at) for entry, pair in zip(lane, pairs, strict=True)))
        for at, unit in enumerate(units)
    ]


def _by_torque(column: Column, lane: Row) -> list[tuple[Column, Row]]:
    """`100 / 200` under `nominal / max.`."""
    if column.kind != "torque":
        return [(column, lane)]
    named = [one for one in concepts(" ".join(column.headings)) if one in _TORQUES]
    pairs = [_pair(entry.text) if re.search(r"[/\n(]", entry.text) else None for entry in lane]
    if len(named) != 2 or 2 * sum(pair is not None for pair in pairs) <= len(lane):
        return [(column, lane)]
    return [
        (replace(column, quantity=_TORQUES[name]), tuple(_part(*both, at) for both in zip(lane, pairs, strict=True)))
        for at, name in enumerate(named)
    ]


def _units_by_ratio(kind: str, pairs: list[list[str] | None]) -> list[Unit]:
    units = [unit for name in _EVIDENT_UNITS.get(kind, ()) if (unit := unit_named(kind, name))]
    read = [[number(text, ".") or fraction(text) or 0 for text in pair] for pair in pairs if pair]
    for order in (units, units[::-1]) if units and len(read) > 2 else ():
        agree = [math.isclose(a * order[0].factor, b * order[1].factor, rel_tol=_CONVERSION_SLACK) for a, b in read]
        if 4 * sum(agree) >= 3 * len(agree):
            return order
    return []


def _units_in_cells(column: Column, lane: Row) -> list[Unit]:
    orders = {tuple(unit for unit in units_in(entry.text) if unit.kind == column.kind) for entry in lane} - {()}
    return list(orders.pop()) if len(orders) == 1 else []


def _pair(text: str) -> list[str] | None:
    text = text.removesuffix(" max.")
    if "\n" in text and (stacks := _stacks_in_two_units(text)):
        return stacks
    match = None if (figure(text) and " " not in text) or fraction(text) else _PAIR.fullmatch(text)
    parts = [part.strip("()[] ") for part in match.groups() if part] if match else []
    return (
        parts
        if parts and all(is_numeric(part) or (units_in(part) and re.match(r"\.?\d", part)) for part in parts)
        else None
    )


def _stacks_in_two_units(text: str) -> list[str] | None:
    """Several lengths, each on a line such as `a) 3.13 / 75`, as one stack for each unit."""
    lines = [re.sub(r"^[a-z]\) ", "", line).split(" / ") for line in text.split("\n")]
    if any(len(line) != 2 for line in lines):
        return None
    pairs = (sorted(number(part, ".") or 0 for part in line) for line in lines)
    are_converted = all(low and math.isclose(low * MM_PER_INCH, high, rel_tol=_CONVERSION_SLACK) for low, high in pairs)
    return ["\n".join(stacked) for stacked in zip(*lines, strict=True)] if are_converted else None


def _part(entry: Entry, pair: list[str] | tuple[str, str] | None, at: int) -> Entry:
    """A single figure could be in either unit, so it is lost."""
    if pair:
        return entry._replace(text=pair[at])
    return entry._replace(lost=True) if entry.text and not is_dash(entry.text) else entry


def split_range(text: str) -> tuple[str, str] | None:
    """The two ends of `14-52`, `14/52`, `14 to 52` or `1/2 - 1 1/8`, as printed."""
    if text.isdecimal():
        return None
    bare = re.sub(r"[Øø⌀]|\^\{[^}]*\)\}|\*", "", text).strip()
    if match := re.fullmatch(r"(?:from|von|de|da|od|от) ([\d.,]+) (?:to|bis|[aà]|do|до) ([\d.,]+)\s*(\D*)", bare):
        return f"{match[1]} {match[3]}".strip(), f"{match[2]} {match[3]}".strip()
    if match := re.fullmatch(r"([\d.,/ ]+?) ?(?:mm|in\.?)?\s*(?:[-–—~]|to|bis)\s*([\d.,/ ]+?) ?(mm|in\.?)", bare):
        return None if fraction(f"{match[1]}-{match[2]}") else (f"{match[1]} {match[3]}", f"{match[2]} {match[3]}")
    if (match := re.fullmatch(r"(\D+?)\s*(\d.*)", bare)) and {"band_edges", "maximum"} & set(concepts(match[1])):
        return "-", match[2]  # "up to 80"
    if listed := listed_bores(bare):
        return listed[0], listed[-1]
    bare = re.sub(r"\((\d+)\)", r"\1", bare) if "/" in bare else bare
    for between in r"\s+(?:[-–—~÷]|to|bis|a|à|tot|до)\s+", r"\s*(?:\.{2,3}|…|[-–—~÷])\s*", r"\s*[/\n]\s*":
        ends = re.split(between, bare)
        if len(ends) == 2 and all(map(is_numeric, ends)):
            is_fraction = not number_range("-".join(ends)) and " " not in bare
            return None if is_fraction and not is_dash(ends[0]) else (ends[0], ends[1])
    return None


def listed_bores(text: str) -> list[str]:
    """The stock bores of `6, 8 mm`, `4-5-6.35` or `24/25/(28)`, from the smallest. Two with no comma are a range."""
    if text.isdecimal():
        return []
    bare = re.sub(r"[()Øø⌀]|\s*[^\W\d]+[.;]?$", "", text)
    for between, fewest in (r"[,;]\s|[、，]\s?", 2), (r",", 3), (r" ?[/·•] ?", 3), (r" ?[-–] ?", 3), (" ", 3):
        listed = re.split(between, bare)
        if len(listed) >= fewest and all(re.fullmatch(r"\d+(\.\d+)?", one) for one in listed):
            is_rising = all(float(low) < float(high) for low, high in pairwise(listed))
            return sorted(listed, key=float) if is_rising or fewest == 2 else []
    return []


def _by_end(column: Column, lane: Row) -> list[tuple[Column, Row]]:
    if column.quantity not in ("bore", "bore_max_mm"):
        return [(column, lane)]
    has_lists = any(listed_bores(one.text) for one in lane)
    if column.quantity != "bore" and not (has_lists or any(re.fullmatch(r"\d+ ?[-–] ?\d+", one.text) for one in lane)):
        return [(column, lane)]
    ends = [split_range(entry.text) for entry in lane]
    # A single figure is the only bore among lists, and the largest among ranges.
    singles = [entry.text if has_lists else "-" for entry in lane]
    lows = tuple(
        entry._replace(text=pair[0] if pair else single)
        for entry, pair, single in zip(lane, ends, singles, strict=True)
    )
    highs = tuple(entry._replace(text=pair[1]) if pair else entry for entry, pair in zip(lane, ends, strict=True))
    return [(replace(column, quantity="bore_min_mm"), lows), (replace(column, quantity="bore_max_mm"), highs)]
