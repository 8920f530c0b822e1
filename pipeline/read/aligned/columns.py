"""The columns that the rows of figures make, and the cell of each row in them."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, takewhile
from statistics import median_low

from pipeline.read.aligned.fields import Field, Lines, joined, stretches
from pipeline.read.grid import UNREADABLE

_CLEAR_LEAD = 1.5
_STRAY = 0.55
_FURTHEST_STRAY = 7
_SPACED = re.compile(r"\d+(?: \d{3})+")
_FEWEST_SPACED = 3
Cells = dict[int, Field]
"""Those of one column, by their line."""


def columns_of(rows: Lines) -> list[Cells]:
    """The fuller rows set the columns. The cells of the others join them, or make columns between them."""
    counts = sorted(map(len, rows.values()))
    usual = counts[3 * len(counts) // 4]
    full = {number: cells for number, cells in rows.items() if 2 * len(cells) > usual}
    columns = _by_count(full) or _with_strays_joined([one for group in _by_stretch(full) for one in _parted(group)])
    extents = list(map(extent_of, columns))
    between: Lines = {}
    for number in sorted(rows.keys() - {number for column in columns for number in column}):
        is_lost = number in full and _is_squeezed(rows[number])
        for cell in rows[number]:
            cell = cell._replace(text=UNREADABLE) if is_lost and cell.is_value else cell
            under = [at for at, extent in enumerate(extents) if cell.overlap(extent) > 0]
            if under:
                _add(columns[max(under, key=lambda at: cell.overlap(extents[at]))], number, cell)
            else:
                between.setdefault(number, []).append(cell)
    columns += [column for group in _by_stretch(between) for column in _parted(group)]
    return _with_strays_joined(sorted(columns, key=lambda column: extent_of(column).centre))


def extent_of(column: Cells) -> Field:
    """Without the few cells that stick out."""
    starts, ends = sorted(cell.start for cell in column.values()), sorted(cell.end for cell in column.values())
    return Field("", starts[len(starts) // 5], ends[-1 - len(ends) // 5])


def _by_count(rows: Lines) -> list[Cells]:
    """Squeezed figures, and those after labels of uneven length, stand off their columns. Their count still holds."""
    figures = {
        number: list(takewhile(lambda cell: cell.is_value, reversed(cells)))[::-1] for number, cells in rows.items()
    }
    labels = {number: cells[: len(cells) - len(figures[number])] for number, cells in rows.items()}
    width = max(map(len, figures.values()))
    if sum(bool(_SPACED.fullmatch(cell.text)) for cells in figures.values() for cell in cells) < _FEWEST_SPACED:
        figures = {number: _with_thousands_parted(cells, width) for number, cells in figures.items()}
    figures = {number: cells for number, cells in figures.items() if len(cells) == width}
    has_drifted = (
        any(map(_is_squeezed, figures.values())) or sum(len(own) > 1 for own in labels.values()) > len(rows) / 2
    )
    if not width or not has_drifted or len(figures) < 0.8 * len(rows):
        return []
    lanes = [dict(zip(figures, lane, strict=True)) for lane in zip(*figures.values(), strict=True)]
    # Rows of one length may also step across a table.
    if all(len(stretches(cell._replace(start=cell.start - 3) for cell in lanes[at].values())) > 1 for at in (0, -1)):
        return []
    labelled = {number: labels[number] for number in figures}
    return [*(column for group in _by_stretch(labelled) for column in _parted(group)), *lanes]


def _is_squeezed(cells: list[Field]) -> bool:
    return any(b.start - a.end == 1 and a.is_value and b.is_value for a, b in pairwise(cells))


def _with_thousands_parted(cells: list[Field], count: int) -> list[Field]:
    """`132 209` is two figures where the row would else be short of one, in a table that does not write so."""
    parted = [word for cell in cells for word in (cell.words() if _SPACED.fullmatch(cell.text) else [cell])]
    return parted if len(parted) == count and not any(re.match(r"0\d", word.text) for word in parted) else cells


def _by_stretch(rows: Lines) -> list[Lines]:
    filled = stretches(cell for cells in rows.values() for cell in cells)
    at_character = {x: at for at, stretch in enumerate(filled) for x in range(stretch.start, stretch.end)}
    groups: list[Lines] = [{} for _ in filled]
    for number, cells in rows.items():
        for cell in cells:
            groups[at_character[cell.start]].setdefault(number, []).append(cell)
    return groups


def _parted(rows: Lines) -> list[Cells]:
    """Columns that no gutter parts all the way down are told apart by the count of their cells."""
    counts = Counter(map(len, rows.values()))
    width = max((count for count, often in counts.items() if often > len(rows) / 8), default=max(counts))
    models = [cells for cells in rows.values() if len(cells) == width]
    extents = [
        Field("", median_low(cell.start for cell in lane), median_low(cell.end for cell in lane))
        for lane in zip(*models, strict=True)
    ]
    columns: list[Cells] = [{} for _ in extents]
    for number, cells in rows.items():
        for at, cell in _placed(cells, extents):
            _add(columns[at], number, cell)
    return columns


def _placed(cells: list[Field], extents: Sequence[Field]) -> list[tuple[int, Field]]:
    if len(cells) < len(extents):
        cells = [part for cell in cells for part in _cut(cell, extents)]
    if len(cells) == len(extents):
        return list(enumerate(cells))
    placed = []
    for cell in cells:
        (near, at), *others = sorted((abs(cell.centre - extent.centre), at) for at, extent in enumerate(extents))
        if cell.is_value and others and others[0][0] < _CLEAR_LEAD * near:
            return [(column, extent._replace(text=UNREADABLE)) for column, extent in enumerate(extents)]
        placed.append((at, cell))
    return placed


def _cut(cell: Field, extents: Sequence[Field]) -> list[Field]:
    """A cell that lies over several columns, by the column of each word. A label keeps its words."""
    groups: dict[int, list[Field]] = {}
    for word in cell.words():
        groups.setdefault(max(range(len(extents)), key=lambda at: word.overlap(extents[at])), []).append(word)
    parts = list(map(joined, groups.values()))
    return parts if parts[-1].is_value or all(len(words) == 1 for words in groups.values()) else [cell]


def _add(column: Cells, number: int, cell: Field) -> None:
    """Two figures in one place would read as one."""
    if (before := column.get(number)) is None:
        column[number] = cell
    elif before.is_value and cell.is_value:
        column[number] = Field(UNREADABLE, before.start, cell.end)
    else:
        column[number] = joined([before, cell])


def _with_strays_joined(columns: list[Cells]) -> list[Cells]:
    """Cells that have drifted a little from their column fill just the rows that it lacks."""
    steps = [extent_of(right).centre - extent_of(left).centre for left, right in pairwise(columns)]
    reach = _STRAY * sorted(steps)[2 * len(steps) // 3] if steps else 0
    kept = columns[:1]
    for column, step in zip(columns[1:], steps, strict=True):
        if step < min(reach, _FURTHEST_STRAY) and not kept[-1].keys() & column.keys():
            kept[-1] |= column
        else:
            kept.append(column)
    return kept
