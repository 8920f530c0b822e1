"""Matrices that say which brake drums, discs, spacers or flywheel flanges each size can have."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from pipeline.interpret.cells.values import as_printed
from pipeline.interpret.layouts.orientation import filled_rows
from pipeline.notation.measures import kind_named
from pipeline.notation.numbers import is_dash, is_numeric, number, sae_size
from pipeline.notation.units import units_in
from pipeline.notation.vocabulary import concepts, plain
from pipeline.outline.outline import Outline
from pipeline.outline.section import Section
from pipeline.read.grid import Grid
from pipeline.records import Value
from pipeline.tables import Entry, Row, Table, transposed, without_blank_columns

_DIAMETER_BY_WIDTH = re.compile(r"[Øø]?\s*(\d{3,4})\s*[x×]\s*\d[\d.,]*")
_SIZE = re.compile(r"(?:[^\W\d]+[ -]?)?\d(?:[\w./-]|,\d)*")
_TYPED_SIZE = re.compile(rf"{_SIZE.pattern}(?: [A-Z]{{1,3}})?")
_DISC = re.compile(r"dis[ckq]|scheibe", re.IGNORECASE)
_WIDEST_DISC = 0.2
_FEWEST = 3
_MARKS = "xX•●■✓√-–— "


@dataclass(frozen=True)
class Brake:
    section: Section
    size: str
    name: str
    diameter: Value
    width_mm: float
    speed: Value | None
    torque: Value | None = None
    """The most that it may brake with."""


@dataclass(frozen=True)
class Flange:
    size: str
    sae: Value


@dataclass(frozen=True)
class Spacer:
    section: Section
    size: str
    gap: Value

    def is_beside(self, table: Table) -> bool:
        """It stands under the table's heading, or follows it."""
        follows = self.gap.place is not None and self.gap.place.table == table.grid.number + 1
        return self.section.headings == table.section.headings or follows


def read_spacers(grid: Grid, outline: Outline) -> list[Spacer]:
    """Distances between the shaft ends across the top, and a mark for each size that is made with one."""
    rows = without_blank_columns(filled_rows(grid))
    top = next((at for at, row in enumerate(rows[:3]) if at and all(is_numeric(one.text) for one in row[1:])), 0)
    head = " ".join(entry.text for entry in rows[top - 1]) if top else ""
    units = {unit for unit in units_in(head) if unit.kind == "length"}
    marks = {entry.text for row in rows[top + 1 :] for entry in row[1:]}
    if "shaft_gap" not in concepts(head) or len(units) != 1 or any(mark.strip(_MARKS) for mark in marks):
        return []
    section, unit = outline.section(grid), units.pop()
    gaps = [as_printed(entry, round((number(entry.text) or 0) * unit.factor, 6)) for entry in rows[top]]
    gaps = gaps if unit.factor == 1 else [replace(gap, how="converted", reason=f"from {unit.name}") for gap in gaps]
    return [
        Spacer(section, row[0].text, gap)
        for row in rows[top + 1 :]
        for gap, entry in zip(gaps[1:], row[1:], strict=True)
        if gap.number and entry.text and not is_dash(entry.text)
    ]


def read_brakes(grid: Grid, outline: Outline) -> list[Brake]:
    """Drums down the side and the couplings' sizes across the top. Two such matrices may stand side by side."""
    rows = filled_rows(grid)
    lanes = transposed(rows)
    starts = [at for at, lane in enumerate(lanes) if sum(_is_brake(entry) for entry in lane) >= _FEWEST]
    return [
        brake
        for start, end in pairwise([*starts, len(lanes)])
        for brake in _brakes([row[start:end] for row in rows], grid, outline)
    ]


def read_brakes_across(grid: Grid, outline: Outline) -> list[Brake]:
    """Drums across the top and sizes down the side. The grid may hold other columns, or another table above."""
    rows = filled_rows(grid)
    top = next((at for at, row in enumerate(rows) if sum(map(_is_brake, row)) >= _FEWEST and not _is_size(row[0])), 0)
    if not top or not _names_brakes(" ".join(entry.text for entry in rows[top - 1])):
        return []
    section = outline.section(grid)
    return [
        _brake(section, row[0], head, None)
        for row in rows[top + 1 :]
        for head, entry in zip(rows[top], row, strict=True)
        if _is_size(row[0]) and _is_brake(head) and entry.text and not is_dash(entry.text)
    ]


def _names_brakes(text: str) -> bool:
    return "drum" in concepts(text) or bool(_DISC.search(text))


def _brake(section: Section, size: Entry, label: Entry, speed: Value | None) -> Brake:
    name = re.sub(r"[Øø\s]", "", plain(label.text))
    across, width = (number(part) or 0 for part in re.split("[x×]", name))
    what = "brake drum" if width > _WIDEST_DISC * across else "brake disc"
    return Brake(section, size.text, f"{what} {name}", as_printed(label, across), width, speed)


def _is_brake(entry: Entry) -> bool:
    return entry.how == "printed" and bool(_DIAMETER_BY_WIDTH.fullmatch(plain(entry.text)))


def _is_braking(label: Entry) -> bool:
    is_named = "braking" in concepts(label.text) or re.match(r"(?i)[TM] ?Br", plain(label.text))
    return bool(is_named) and any(unit.kind == "torque" for unit in units_in(label.text))


def _is_size(entry: Entry) -> bool:
    return bool(_TYPED_SIZE.fullmatch(plain(entry.text)))


def _brakes(rows: Sequence[Row], grid: Grid, outline: Outline) -> Iterator[Brake]:
    head = rows[: next(at for at, row in enumerate(rows) if _is_brake(row[0]))]
    sizes = next((row for row in head if len({one.text for one in row if _is_size(one)}) >= _FEWEST), None)
    if sizes is None or not any(_names_brakes(row[0].text) for row in head):
        return
    # The ratings above a matrix may have a row of speeds, which heads no column.
    headers = transposed([row for row in head if kind_named(row[0].text) != "speed"])
    speeds = [at for at, lane in enumerate(headers) if any(kind_named(one.text) == "speed" for one in lane)]
    braking = next((row for row in head if _is_braking(row[0])), None)
    bands = [row[0].text for row in head[:1] if row[0].text == row[1].text]
    section = outline.section(grid, bands)
    for row in (row for row in rows if _is_brake(row[0])):
        speed = next((as_printed(row[at], number(row[at].text.replace(",", "."), ",")) for at in speeds), None)
        for at, (size, entry) in enumerate(zip(sizes, row, strict=True)):
            if at and at not in speeds and _is_size(size) and entry.text and not is_dash(entry.text):
                yield replace(_brake(section, size, row[0], speed), torque=_torque(braking, at))


def _torque(row: Row | None, at: int) -> Value | None:
    if row is None:
        return None
    factor = next((unit.factor for unit in units_in(row[0].text) if unit.kind == "torque"), 0)
    return as_printed(row[at], (number(row[at].text) or 0) * factor or None)


def read_flanges(grid: Grid) -> list[Flange]:
    """A row of SAE sizes, and a row that lists the couplings for each; or two such columns."""
    rows = filled_rows(grid)
    return list(_flanges(rows)) or list(_flanges(transposed(rows)))


def _flanges(lanes: Sequence[Row]) -> Iterator[Flange]:
    heads = [
        lane for lane in lanes if "flange" in concepts(lane[0].text) and all(sae_size(one.text) for one in lane[1:])
    ]
    lists = [
        lane for lane in lanes if "coupling" in concepts(lane[0].text) and kind_named(lane[0].text) in (None, "size")
    ]
    if not heads or not lists or len(heads[0]) <= _FEWEST:
        return
    listed = [_SIZE.findall(plain(entry.text)) for entry in lists[0][1:]]
    if max(map(len, listed)) < 2:
        return  # With one size to a cell it is an ordinary table of sizes.
    for head, sizes in zip(heads[0][1:], listed, strict=True):
        sae = replace(as_printed(head, sae_size(head.text)), reason="the size is listed under this flange")
        yield from (Flange(size, sae) for size in sizes)
