"""Text that a converter took from a PDF. A tab is any wide gap, a narrow one is a space, and empty cells are gone.

Such text has tabs in its prose and none in its stacked headers, so only rows of figures make a table.
"""

import re
from collections.abc import Iterator
from itertools import groupby
from statistics import multimode

from pipeline.read.blocks import Part, Row, Table, is_figure, line_of
from pipeline.read.lined.cells import GAP, SURE_GAP, roughness
from pipeline.read.lined.unplaced import is_unplaced
from pipeline.read.markup import canonical

_PAGE_END = re.compile(r"^-- \d+ of \d+ --$", re.MULTILINE)
_EMPTY_CELL = re.compile(r"\t *\t")
_MOST_FRAGMENTS = 4
_ALIKE = 0.8


def is_converted(text: str) -> bool:
    tabs = text.count("\t")
    if not tabs or text.count(" \t") < 0.8 * tabs or len(_EMPTY_CELL.findall(text)) > tabs / 100:
        return False
    lines = [line for line in text.split("\n") if line.strip()]
    return bool(_PAGE_END.search(text)) or sum("\t" not in line for line in lines) > len(lines) / 2


def converted_parts(rows: list[Row]) -> list[Part]:
    parts: list[Part] = []
    above: Row | None = None
    for is_data, group in groupby(rows, key=_is_data):
        run = list(group)
        body, strays = _mended(run) if is_data else ([], [])
        if not body:
            parts += [line_of(row) for row in run if any(row.cells)]
            above = run[-1]
            continue
        if above and all(above.cells) and len(above.cells) == max(len(row.cells) for row in body):
            parts.pop()
            body.insert(0, above)
        parts += [*map(line_of, strays), Table(tuple(body), is_rebuilt=True)]
    return parts


def _is_data(row: Row) -> bool:
    figures = sum(all(map(is_figure, cell.split())) or is_figure(cell) for cell in row.cells[1:] if cell)
    return figures > 0 and figures >= (len(row.cells) - 1) / 2


def _mended(run: list[Row]) -> tuple[list[Row], list[Row]]:
    """The rows, cut to one width, and the lines that belong to none. No rows, if most have another count of cells."""
    cuts = [_cut(run, gap) for gap in (SURE_GAP, GAP)]
    rows, strays = min(cuts, key=lambda cut: sum(map(is_unplaced, cut[0])))
    placed = sum(not is_unplaced(row) for row in rows)
    return (rows, strays) if placed >= max(2, len(rows) / 2) else ([], [])


def _cut(run: list[Row], gap: re.Pattern[str]) -> tuple[list[Row], list[Row]]:
    """A row with another count keeps only its first cell, since nothing tells which of the others is missing."""
    split = [Row(row.line, tuple(_split(row.cells, gap)), True) for row in run]
    width = max(multimode(len(row.cells) for row in split))
    rows, strays = _rejoined(split, width)
    return [row if len(row.cells) == width else Row(row.line, row.cells[:1], True) for row in rows], strays


def _split(cells: tuple[str, ...], gap: re.Pattern[str]) -> Iterator[str]:
    for cell in cells:
        words = gap.split(cell)
        yield from map(canonical, words) if all(map(is_figure, words)) else [cell]


def _rejoined(rows: list[Row], width: int) -> tuple[list[Row], list[Row]]:
    """A cell that is merged over all rows breaks the first of them in two, and stands between the halves."""
    first_whole = next(at for at, row in enumerate(rows) if len(row.cells) == width)
    if 2 <= first_whole <= _MOST_FRAGMENTS:
        cells = rows[0].cells + rows[first_whole - 1].cells
        if len(cells) == width and roughness(cells, rows[first_whole].cells) < _ALIKE:
            return [Row(rows[0].line, cells, True), *rows[first_whole:]], rows[1 : first_whole - 1]
    return rows, []
