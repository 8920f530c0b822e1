"""Heads a table whose header was converted row by row, and ends in a run of units such as `kW Nm rpm Max Min`.

The upper rows have lost their columns. So the units give the order, from the left, and the words above only say
which torques and whose bores the table holds.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, dropwhile, groupby, takewhile

from pipeline.interpret.columns.meaning import column_for
from pipeline.interpret.layouts.copied import behave
from pipeline.interpret.layouts.copied_run import KEY_WORDS
from pipeline.notation.measures import Heading, kind_named
from pipeline.notation.numbers import decimal_mark, number
from pipeline.notation.units import multiplier, stated_speed, units_in
from pipeline.notation.vocabulary import concepts
from pipeline.read.grid import Grid
from pipeline.tables import Block, Entry, Row, transposed

_MOST_LINES = 60
_LONGEST_LINE = 40
_FEWEST_UNITS = 3
_MOST_WORDS = 2
_Heading = tuple[str, str]
"""The hub, if any, and the measure."""
_ENDS = ("maximum", "minimum")
_TORQUES = {"nominal": "Nominal torque", "maximum": "Max. torque"}
_HUB = re.compile(r"(?i:type|hub) [A-Z](?: ?[&/] ?[A-Z])?\b")


def unit_run_header(grid: Grid, rows: list[Row]) -> Block | None:
    lines = list(takewhile(lambda line: len(line) <= _LONGEST_LINE, reversed(grid.titles[-_MOST_LINES:])))[::-1]
    # The last columns may have words in place of units.
    end = next((at for at in range(len(lines), 0, -1)[: _MOST_WORDS + 1] if _is_of_run(lines[at - 1])), 0)
    closing = list(takewhile(_is_of_run, reversed(lines[:end])))[::-1]
    closing = list(dropwhile(lambda line: not units_in(line), closing))
    above, run = lines[: end - len(closing)], " ".join(closing).split()
    above = _from_corner(above)
    if not above or len(run) <= _FEWEST_UNITS or grid.knows_spans or any(multiplier(line) != 1 for line in above):
        return None
    headings = list(_headings(run, above))
    sizes, *others = transposed(rows)
    lanes = list(dropwhile(_is_of_codes, others))
    ratings = list(takewhile(lambda heading: heading and not heading[0], headings))
    # A column of codes, such as bushes, may have nothing in the run.
    of_figures = [lane for lane in lanes if not _is_of_codes(lane)]
    readings = (headings, lanes), ([*filter(None, headings)], of_figures), (ratings, lanes)
    return next(filter(None, (_block(grid, own, sizes, under) for own, under in readings)), None)


def _from_corner(lines: list[str]) -> list[str]:
    """The lines from the last word for sizes that has the torque and the speed after it. Earlier ones are prose."""
    corners = [at for at, line in enumerate(lines) if KEY_WORDS & set(concepts(line))]
    speed = max((at for at, line in enumerate(lines) if "speed" in concepts(line)), default=0)
    start = max((at for at in corners if at <= speed and "torque" in concepts(" ".join(lines[at:]))), default=0)
    return lines[start:] if corners else []


def _is_of_codes(lane: Row) -> bool:
    """Part numbers have no unit."""
    return all(re.fullmatch(r"\w*\d{6}.*|", entry.text) or number(entry.text) is None for entry in lane)


def _block(grid: Grid, headings: Sequence[_Heading | None], sizes: Row, lanes: list[Row]) -> Block | None:
    named = [(heading, lane) for heading, lane in zip(headings, lanes, strict=False) if heading]
    columns = [column_for([Heading(text) for text in heading]) for heading, _ in named]
    own = [_of_hub(hub, lane, sizes) for (hub, _), lane in named]
    has_figures = all(any(number(entry.text) is not None for entry in lane) for lane in own[:_FEWEST_UNITS])
    is_rated = has_figures and any(column.kind in ("torque", "power") for column in columns)
    if not (is_rated and len(headings) <= len(lanes) and behave(columns, own) and _ends_are_in_order(dict(named))):
        return None
    header = [
        tuple(Entry(text, lane[0].place) for text, lane in zip(level, [sizes, *own], strict=True))
        for level in zip(("", "Coupling size"), *(heading for heading, _ in named), strict=True)
    ]
    return Block(grid, tuple(header), transposed([sizes, *own]), (), across=False)


def _of_hub(hub: str, lane: Row, sizes: Row) -> Row:
    """Where `K1# #3` leaves its hubs to the order, `K1BB9` is made with type B alone and shares no other's bores."""
    if not hub or not any("#" in size.text for size in sizes):
        return lane
    letters = set(re.findall(r"\b[A-Z]\b", hub))
    fixed = [re.search(r"\d([A-Z]{2})\d*$", size.text) for size in sizes]
    return tuple(
        entry._replace(text="-") if own and not entry.text and not letters & set(own[1]) else entry
        for entry, own in zip(lane, fixed, strict=True)
    )


def _is_of_run(line: str) -> bool:
    return all(
        (units_in(word) and not stated_speed(word)) or _end(word) or concepts(word) == ("size",) or word == "m2"
        for word in line.split()
    )


def _end(word: str) -> str | None:
    return next((end for end in _ENDS if concepts(word) == (end,)), None)


def _headings(run: list[str], above: list[str]) -> Iterator[_Heading | None]:
    """None for a column that is only passed over. The first unit that says too little, such as `mm`, ends them."""
    named = [concept for line in above for concept in concepts(line)]
    kinds = [None if _end(word) else next((unit.kind for unit in units_in(word)[-1:]), None) for word in run]
    torques = _torques(named, kinds.count("torque"))
    hubs = _hubs(run, above)
    speed = next(filter(None, map(stated_speed, above)), None)
    ends, bores = 0, []
    for word, kind in zip(run, kinds, strict=True):
        if _end(word) and hubs:
            yield hubs[ends // 2], f"{word} bore [mm]"
            ends += 1
        elif kind == "torque" and torques:
            yield "", f"{torques.pop(0)} [{word}]"
        elif kind == "power" and speed and kinds.count(kind) == 1:
            yield "", f"Power at {speed:g} rpm [{word}]"
        elif kind == "speed" and "maximum" in named and kinds.count(kind) == 1:
            yield "", f"Max. speed [{word}]"
            bores = [] if hubs else _bores_above(above)
        elif word == "mm" and bores:
            yield bores.pop(0)
        elif concepts(word) == ("size",):
            yield None
        else:
            return


def _torques(named: list[str], count: int) -> list[str]:
    """The nominal one and then the maximum. The figures must bear that out."""
    is_told = {"torque", *list(_TORQUES)[:count]} <= set(named) and count <= len(_TORQUES)
    has_others = {"screw", "vibratory", "other_torque"} & set(named)
    return list(_TORQUES.values())[:count] if is_told and not has_others else []


def _hubs(run: list[str], above: list[str]) -> list[str]:
    """A name for each pair of `Max` and `Min`, if each pair has a word for "bore" above it, and lengths are metric."""
    ends = [end for word in run if (end := _end(word))]
    pairs = len(ends) // 2
    is_paired = len(ends) == 2 * pairs and all(
        first != second for first, second in zip(ends[::2], ends[1::2], strict=True)
    )
    lengths = {unit.name for line in (*run, *above) for unit in units_in(line) if unit.kind == "length"}
    if not is_paired or sum("bore" in concepts(line) for line in above) != pairs or lengths != {"mm"}:
        return []
    names = [found for line in above for found in _HUB.findall(line)][-pairs:]
    if len(set(names)) == pairs:
        return [f"Hub {name}" for name in names]
    return [f"Hub {number}" for number in range(1, pairs + 1)]


def _ends_are_in_order(named: dict[_Heading, Row]) -> bool:
    mark = decimal_mark(entry.text for lane in named.values() for entry in lane)
    ends = {(hub, _end(heading.split()[0])): lane for (hub, heading), lane in named.items() if hub}
    return all(
        (number(low.text, mark) or 0) <= (number(high.text, mark) or 0)
        for (hub, end), lows in ends.items()
        if end == "minimum"
        for low, high in zip(lows, ends.get((hub, "maximum"), lows), strict=True)
    )


def _bores_above(above: list[str]) -> list[_Heading]:
    """Where the bores follow the speed and their units are in the run, their `Max` and `Min` follow the speed's."""
    measures = [kind for line in above for word in line.split() if (kind := kind_named(word)) in ("speed", "bore")]
    ends = [_end(word) for line in above for word in line.split() if not re.fullmatch(r"[A-Z]\d", word)]
    runs = [list(group) for is_end, group in groupby(ends, key=bool) if is_end]
    of_speed, *own = max(runs, key=len, default=[None])
    if measures[:2] != ["speed", "bore"] or [of_speed, *own[:1]] != ["maximum", "maximum"]:
        return []
    hubs = accumulate(end == "maximum" for end in own)
    return [(f"Hub {hub:d}", f"{end} bore [mm]") for hub, end in zip(hubs, own, strict=True)]
