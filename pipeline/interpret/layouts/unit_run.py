"""Heads a table whose header was converted row by row, and ends in a run of units such as `kW Nm rpm Max Min`.

The upper rows have lost their columns. So the units give the order, from the left, and the words above only say
which torques and whose bores the table holds.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import dropwhile, takewhile

from pipeline.interpret.columns.meaning import column_for
from pipeline.interpret.layouts.copied import behave
from pipeline.interpret.layouts.copied_run import KEY_WORDS
from pipeline.notation.measures import Heading
from pipeline.notation.numbers import decimal_mark, number
from pipeline.notation.units import multiplier, stated_speed, units_in
from pipeline.notation.vocabulary import concepts
from pipeline.read.grid import Grid
from pipeline.tables import Block, Entry, Row, transposed

_MOST_LINES = 60
_LONGEST_LINE = 40
_FEWEST_UNITS = 3
_ENDS = ("maximum", "minimum")
_TORQUES = {"nominal": "Nominal torque", "maximum": "Max. torque"}
_HUB = re.compile(r"(?i:type|hub) [A-Z](?: ?[&/] ?[A-Z])?\b")


def unit_run_header(grid: Grid, rows: list[Row]) -> Block | None:
    lines = list(takewhile(lambda line: len(line) <= _LONGEST_LINE, reversed(grid.titles[-_MOST_LINES:])))[::-1]
    run = list(takewhile(_is_of_run, reversed(lines)))[::-1]
    above = lines[: len(lines) - len(run)]
    starts = [at for at, line in enumerate(above) if KEY_WORDS & set(concepts(line))]
    run = list(dropwhile(lambda word: not units_in(word), " ".join(run).split()))
    first, *others = transposed(rows)
    # Part numbers have no unit.
    lanes = (first, *dropwhile(lambda lane: not any(number(entry.text) for entry in lane), others))
    if not starts or min(len(run), len(lanes)) <= _FEWEST_UNITS or grid.knows_spans:
        return None
    if any(multiplier(line) != 1 for line in above):
        return None
    named = {at: heading for at, heading in enumerate(_headings(run, above), 1) if heading and at < len(lanes)}
    columns = [column_for([Heading(text) for text in heading]) for heading in named.values()]
    own = [lanes[at] for at in named]
    if not any(column.kind in ("torque", "power") for column in columns) or not behave(columns, own):
        return None
    if not _ends_are_in_order(named, lanes):
        return None
    header = [
        tuple(Entry(text, lane[0].place) for text, lane in zip(level, [lanes[0], *own], strict=True))
        for level in zip(("Coupling size", ""), *named.values(), strict=True)
    ]
    return Block(grid, tuple(header), transposed([lanes[0], *own]), (), across=False)


def _is_of_run(line: str) -> bool:
    return all(
        (units_in(word) and not stated_speed(word)) or _end(word) or concepts(word) == ("size",) or word == "m2"
        for word in line.split()
    )


def _end(word: str) -> str | None:
    return next((end for end in _ENDS if concepts(word) == (end,)), None)


def _headings(run: list[str], above: list[str]) -> Iterator[tuple[str, str] | None]:
    """None for a column that is only passed over. The first unit that says too little, such as `mm`, ends them."""
    named = [concept for line in above for concept in concepts(line)]
    kinds = [None if _end(word) else next((unit.kind for unit in units_in(word)[-1:]), None) for word in run]
    torques = _torques(named, kinds.count("torque"))
    hubs = _hubs(run, above, named)
    speed = next(filter(None, map(stated_speed, above)), None)
    ends = 0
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
        elif concepts(word) == ("size",):
            yield None
        else:
            return


def _torques(named: list[str], count: int) -> list[str]:
    """The nominal one and then the maximum. The figures must bear that out."""
    is_told = {"torque", *list(_TORQUES)[:count]} <= set(named) and count <= len(_TORQUES)
    return list(_TORQUES.values())[:count] if is_told and not {"screw", "vibratory"} & set(named) else []


def _hubs(run: list[str], above: list[str], named: list[str]) -> list[str]:
    """A name for each pair of `Max` and `Min`, if each pair has a word for "bore" above it, and lengths are metric."""
    ends = [end for word in run if (end := _end(word))]
    pairs = len(ends) // 2
    is_paired = len(ends) == 2 * pairs and all(
        first != second for first, second in zip(ends[::2], ends[1::2], strict=True)
    )
    lengths = {unit.name for line in (*run, *above) for unit in units_in(line) if unit.kind == "length"}
    if not is_paired or named.count("bore") != pairs or lengths != {"mm"}:
        return []
    names = [found for line in above for found in _HUB.findall(line)][-pairs:]
    if len(set(names)) == pairs:
        return [f"Hub {name}" for name in names]
    return [f"Hub {number}" for number in range(1, pairs + 1)]


def _ends_are_in_order(named: dict[int, tuple[str, str]], lanes: Sequence[Row]) -> bool:
    mark = decimal_mark(entry.text for lane in lanes for entry in lane)
    ends = {(hub, _end(heading.split()[0])): lanes[at] for at, (hub, heading) in named.items() if hub}
    return all(
        (number(low.text, mark) or 0) <= (number(high.text, mark) or 0)
        for (hub, end), lows in ends.items()
        if end == "minimum"
        for low, high in zip(lows, ends.get((hub, "maximum"), lows), strict=True)
    )
