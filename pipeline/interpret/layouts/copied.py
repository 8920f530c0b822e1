"""Finds the header of a table that was copied from a page, where only spaces part the header's words.

Nothing but their order ties the words to the columns. So headings are taken from the left only as far as each is
understood, and only if the figures under every one of them behave like its quantity.
"""

import math
import re
from collections.abc import Sequence
from itertools import takewhile

from pipeline.interpret.columns.decimal_marks import column_mark
from pipeline.interpret.columns.meaning import column_for
from pipeline.interpret.columns.votes import falls_in
from pipeline.interpret.layouts.copied_run import (
    KEY_WORDS,
    QUALIFIERS,
    SHORE,
    header_lines,
    is_of_header,
    readings,
    tokens_of,
)
from pipeline.interpret.layouts.copied_stack import stacked_readings
from pipeline.interpret.layouts.orientation import find_block, is_figure_cell
from pipeline.interpret.layouts.signatures import columns_of, rises_like_a_length
from pipeline.notation.elements import Element, bare_hardness, element_in
from pipeline.notation.measures import Heading, is_measure, kind_named
from pipeline.notation.numbers import decimal_mark, is_dash, number
from pipeline.notation.units import units_in
from pipeline.notation.vocabulary import concepts
from pipeline.read.grid import UNREADABLE, Grid
from pipeline.tables import Block, Column, Entry, Row, transposed
from schemas.units import NM_PER_KW_AT_1_RPM

_MOST_LINES = 80
_HEADER_LINES = 4
_SLOWEST_RPM = 100
_READABLE = {"torque", "power", "speed", "bore", "stiffness", "misalignment"}

# In nominal torques per radian. A softer coupling would twist by over 20 degrees.
_LEAST_STIFFNESS = 2.8
_RISING = ("torque", "power", "stiffness")


def _has_units(titles: Sequence[str]) -> bool:
    return any(unit.kind in ("torque", "power", "speed") for title in titles for unit in units_in(title))


def copied_header(grid: Grid, rows: list[Row]) -> Block | None:
    lanes = [lane for lane in transposed(rows) if any(entry.text for entry in lane)]
    # Cells that were merged over rows stood here, so the count of columns is not sure from here on.
    lanes = list(takewhile(lambda lane: {entry.text for entry in lane} - {UNREADABLE, ""}, lanes))
    while len(lanes) > 2 and not any(is_figure_cell(entry.text) for entry in lanes[-1]):
        lanes.pop()
    if len(lanes) > 2 and not any(char.isdigit() for entry in lanes[0] for char in entry.text):
        # `FA 1 29 3750` has a size of two words.
        lanes[:2] = [tuple(a._replace(text=f"{a.text} {b.text}".strip()) for a, b in zip(*lanes[:2], strict=True))]
    if len(lanes) < 2:
        return None
    titles = header_lines(grid.titles, _MOST_LINES)
    if not _READABLE & {concept for title in titles for concept in concepts(title)} and not _has_units(titles):
        return None
    lines = [tokens_of(title) for title in titles]
    starts = [at for at, line in enumerate(lines) if KEY_WORDS & set(concepts(" ".join(line[:2])))]
    candidates = [
        found
        for start in starts
        if not (start and is_of_header(lines[start - 1]))
        for end in range(max(start + 1, len(lines) - 2), len(lines) + 1)
        for run in readings(lines[start:end])
        for found in _without_groups(run, titles[start:])
    ]
    keys = _key_lanes(lanes, titles[-_HEADER_LINES:])
    figures = lanes[1 + ("Shore" in keys) :]
    # Figures rise with size only within one hardness.
    alike = [at for at, entry in enumerate(lanes[1]) if "Shore" not in keys or entry.text == lanes[1][0].text]
    samples = [tuple(lane[at] for at in alike) for lane in figures]
    found = [best for some in (candidates, list(stacked_readings(lines))) if (best := _best(some, samples))]
    if not found:
        return None
    headings = max(found, key=lambda best: _score([column_for([Heading(text)]) for text in best]))
    named = [*keys.items(), *zip(headings, figures, strict=False)]
    header = tuple(Entry(text, lane[0].place) for text, lane in named)
    return Block(grid, (header,), transposed([lane for _, lane in named]), _titles(titles, starts), across=False)


def _without_groups(headings: list[str], header: tuple[str, ...]) -> list[list[str]]:
    """A torque may head a group whose subheadings come later. Hardnesses give it their columns; others end it."""
    torques = [at for at, text in enumerate(headings) if kind_named(text) == "torque" and units_in(text)]
    if not torques:
        return [headings]
    at, shores = torques[0], list(dict.fromkeys(SHORE.findall(" ".join(header))))
    is_bare = not {"nominal", "continuous", "maximum"} & set(concepts(headings[at]))
    if is_bare and any(map(_is_of_subheadings, header)):
        return []
    if len(shores) > 1 and not SHORE.search(headings[at]):
        return [[*headings[:at], *(f"{headings[at]} {shore}" for shore in shores)]]
    return [headings]


def _is_of_subheadings(line: str) -> bool:
    named = set(concepts(line))
    return bool({"peak", "vibratory"} & named) or re.match(r"(?i)nor?m\S* max", line) is not None


def _key_lanes(lanes: list[Row], header: tuple[str, ...]) -> dict[str, Row]:
    """The sizes, and the material or hardness that follows them, each under a heading."""
    keys = {"Size": lanes[0]}
    named = {concept for line in header for word in line.split()[:3] for concept in concepts(word)}
    parts = [re.fullmatch(r"(.*\d\S*|)\s*(\D{3,})", entry.text) for entry in lanes[0]]
    if all(part and (named & {"element", "material"} or element_in(part[2]) != Element()) for part in parts):
        for heading, group in ("Size", 1), ("Element", 2):
            keys[heading] = tuple(
                entry._replace(text=part[group]) for entry, part in zip(lanes[0], parts, strict=True) if part
            )
    if "hardness" in named and all(bare_hardness(entry.text) for entry in lanes[1]):
        keys["Shore"] = lanes[1]
    return keys


def _titles(lines: tuple[str, ...], starts: list[int]) -> tuple[str, ...]:
    """The lines before the header, which names a measure."""
    first = next((at for at in range(starts[0], len(lines)) if is_measure(lines[at])), len(lines))
    while first and is_of_header(tokens_of(lines[first - 1])):
        first -= 1
    return lines[:first][-3:]


def copied_sizes(grid: Grid, rows: list[Row]) -> Block | None:
    """Where the sizes run across, the line above the figures ends with them."""
    lanes = [lane for lane in transposed(rows) if any(entry.text for entry in lane)]
    tokens = tokens_of(grid.titles[-1]) if grid.titles else []
    label, sizes = " ".join(tokens[: 1 - len(lanes)]), tokens[1 - len(lanes) :]
    is_sizes = KEY_WORDS & set(concepts(label)) and not any(map(str.isdigit, label))
    if len(lanes) < 3 or not is_sizes or not all(any(map(str.isdigit, size)) for size in sizes):
        return None
    top = tuple(Entry(text, lane[0].place) for text, lane in zip(["Size", *sizes], lanes, strict=True))
    return find_block(grid, [top, *transposed(lanes)])


def _best(candidates: list[list[str]], lanes: list[Row]) -> list[str] | None:
    """The reading that explains the most columns, if no other that explains as many differs from it."""
    scored: dict[tuple[object, ...], tuple[tuple[int, ...], list[str]]] = {}
    for headings in candidates:
        columns = list(takewhile(_is_understood, (column_for([Heading(text)]) for text in headings)))
        is_rated = any(column.kind in ("torque", "power") for column in columns)
        # Headings that are left over would have columns of their own; with fewer columns, some stand over others.
        has_room = len(headings) <= len(lanes) or len(columns) < len(headings)
        if is_rated and has_room and len(columns) <= len(lanes) and behave(columns, lanes) and _suit(columns, lanes):
            meaning = tuple((column.quantity, column.unit, column.at_speed) for column in columns)
            scored[meaning] = _score(columns), headings[: len(columns)]
    best = [found for score, found in scored.values() if score == max(score for score, _ in scored.values())]
    return best[0] if len(best) == 1 else None


def _suit(columns: list[Column], lanes: list[Row]) -> bool:
    """A converter may list a heading out of its order. A speed then has no figures, or a torque those of a length."""
    figures = columns_of([(), *lanes])
    return not any(
        rises_like_a_length(at, figures) if at in figures else all(is_dash(entry.text) for entry in lanes[at - 1][:3])
        for at, column in enumerate(columns, 1)
        if column.kind in ("torque", "power") or (column.kind == "speed" and at not in figures)
    )


def _score(columns: list[Column]) -> tuple[int, ...]:
    return len(columns), sum(_is_complete(one.header) for one in columns), sum(bool(one.unit) for one in columns)


def _is_understood(column: Column) -> bool:
    if column.quantity in ("bore_min_mm", "bore_max_mm", "pilot_bore_mm"):
        return "outer" not in concepts(column.header)  # Or else two headings have run together.
    is_vague = column.quantity in (None, "other", "dimension", "bore") or (
        column.kind == "power" and not column.at_speed
    )
    return column.unit is not None and not is_vague and bool(column.named)


def _is_complete(heading: str) -> bool:
    """`Par nominal Par máximo` can also be cut before each qualifier, which leaves the first without one."""
    return kind_named(heading) in ("torque", "speed", "bore") and bool(QUALIFIERS & set(concepts(heading)))


def behave(columns: list[Column], lanes: list[Row]) -> bool:
    """Torques and bores rise with size, speeds do not, and a power gives about the torque."""
    mark = decimal_mark(entry.text for lane in lanes for entry in lane)
    ends: dict[str | None, float] = {}
    for column, lane in zip(columns, lanes, strict=False):
        own = column_mark(column, lane) or mark
        numbers = [found for entry in lane if (found := number(entry.text, own))]
        if len(numbers) < 2:
            continue
        if (column.kind in _RISING or column.quantity == "bore_max_mm") and (
            numbers[-1] <= numbers[0] or 4 * falls_in(numbers) > len(numbers)
        ):
            return False
        if column.kind == "speed" and (numbers[-1] > numbers[0] or min(numbers) < _SLOWEST_RPM):
            return False
        last = numbers[-1] * (column.unit.factor if column.unit else 1) / (column.at_speed or 1)
        is_only_continuous = column.quantity == "t_kn_nm" and "nominal" not in column.named and "t_kn_nm" in ends
        differs = (
            not math.isclose(ends.setdefault(column.quantity, last), last, rel_tol=0.1) and column.element == Element()
        )
        if differs and column.kind == "torque" and not is_only_continuous:
            return False  # Two columns of one torque can only be its two units.
    nominal = ends.get("t_kn_nm")
    from_power = ends.get("power_kw", 0) * NM_PER_KW_AT_1_RPM
    if nominal and from_power and not 0.5 < from_power / nominal < 2:
        return False
    if nominal and ends.get("c_tdyn_nm_rad", math.inf) < _LEAST_STIFFNESS * nominal:
        return False
    return not nominal or ends.get("t_kw_nm", 0) < nominal <= ends.get("t_kmax_nm", math.inf)
