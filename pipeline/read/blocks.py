"""Rows of a text file or a sheet, sorted into tables and prose."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from pipeline.read.grid import Cell, Grid, Line, Place, Span
from pipeline.read.limits import check_table_size

_FIGURE = re.compile(r"[-+±<>≤≥~Øø]?\s?\d[\d.,' /-]*(?:\^\{[^}]*\})?[*%\"°]*|[-–—]")
_MAX_NOTES = 40


@dataclass(frozen=True)
class Row:
    """`tabular` marks a row that surely belongs to a table.

    `merged` holds the merged cells that start in it, and `position` is its row as those count them.
    """

    line: int
    cells: tuple[str, ...]
    tabular: bool
    sheet: str | None = None
    merged: tuple[Span, ...] = ()
    position: int = 0


@dataclass(frozen=True)
class Table:
    rows: tuple[Row, ...]
    knows_spans: bool = False
    is_rebuilt: bool = False
    """The file had lost its rows or columns, and the count of cells gave them back."""


Part = Table | Line


def is_figure(text: str) -> bool:
    return _FIGURE.fullmatch(text) is not None


def sort_rows(rows: Iterable[Row], *, knows_spans: bool = False, take_edges: bool = False) -> list[Part]:
    """Runs of tabular rows become tables. With `take_edges`, so do the single cells that touch a run."""
    parts: list[list[Row] | Line] = []
    for filled, group in groupby(rows, key=lambda row: row.tabular or any(row.cells)):
        block = [row for row in group if any(row.cells)] if filled else []
        for piece in _pieces(block, take_edges):
            if isinstance(piece, list) and parts and isinstance(parts[-1], list) and _continues(parts[-1], piece):
                parts[-1] += piece
            else:
                parts.append(piece)
    return [Table(tuple(part), knows_spans) if isinstance(part, list) else part for part in parts]


def assemble(parts: Sequence[Part]) -> tuple[tuple[Grid, ...], tuple[Line, ...]]:
    """Number the tables, and give each the lines before and after it on its sheet."""
    grids: list[Grid] = []
    for _, sheet in groupby(parts, key=lambda part: part.place.sheet if isinstance(part, Line) else part.rows[0].sheet):
        first = len(grids)
        titles: tuple[str, ...] = ()
        for is_prose, group in groupby(sheet, key=lambda part: isinstance(part, Line)):
            run = list(group)
            if is_prose:
                titles = tuple(line.text for line in run if isinstance(line, Line))
                if len(grids) > first:
                    grids[-1] = replace(grids[-1], notes=titles[:_MAX_NOTES])
            for table in run:
                if isinstance(table, Table):
                    grids.append(_grid(table, len(grids) + 1, titles))
                    titles = ()
    return tuple(grids), tuple(part for part in parts if isinstance(part, Line))


def _pieces(block: list[Row], take_edges: bool) -> Iterator[list[Row] | Line]:
    """Split rows with no blank line among them. A few single cells between tabular rows are rows too."""
    runs = [(tabular, list(group)) for tabular, group in groupby(block, key=lambda row: row.tabular)]
    table: list[Row] = []
    for index, (tabular, run) in enumerate(runs):
        inside = 0 < index < len(runs) - 1
        if not tabular and not index and len(runs) > 1 and not take_edges and not run[-1].cells[0]:
            # A lone cell over later columns is a heading of theirs, unless the whole table is indented.
            first = next(c for c, cell in enumerate(run[-1].cells) if cell)
            if any(any(row.cells[:first]) for row in runs[1][1]):
                table.append(run.pop())
                yield from map(line_of, run)
                continue
        if tabular or (len(runs) > 1 and take_edges) or (inside and _is_band(run, table, runs[index + 1][1])):
            table += run
            continue
        if table:
            yield table
            table = []
        yield from map(line_of, run)
    if table:
        yield table


def line_of(row: Row) -> Line:
    return Line(" ".join(filter(None, row.cells)), Place(line=row.line, sheet=row.sheet))


def _is_band(run: list[Row], above: list[Row], below: list[Row]) -> bool:
    """Whether single cells interrupt one table, rather than head the next."""
    if len(run) > 3 or any(len(" ".join(row.cells)) > 200 for row in run):
        return False
    return holds_figures(below[0]) or not any(map(holds_figures, above))


def in_position(rows: Iterable[Row]) -> list[Row]:
    """Each row, and the merged cells that start in it, numbered by its place among these."""
    return [
        replace(row, position=at, merged=tuple(span._replace(row=at) for span in row.merged))
        for at, row in enumerate(rows)
    ]


def holds_figures(row: Row) -> bool:
    filled = [cell for cell in row.cells[1:] if cell]
    return bool(filled) and sum(map(is_figure, filled)) >= len(filled) / 2


def _continues(above: list[Row], below: list[Row]) -> bool:
    """Whether only blank rows part the two, and the second goes on with data instead of a header."""
    last, first = above[-1], below[0]
    if first.line - last.line > 3 or not holds_figures(first) or _width(below) > _width(above):
        return False
    if not any(map(holds_figures, above)):
        return len(above) <= 4 and _width(below) == _width(above)
    labels = {_shape(row.cells[0]) for row in above if holds_figures(row)}
    repeats_header = first.cells[0] == above[0].cells[0] != ""
    return _shape(first.cells[0]) in labels and not repeats_header and _width(below) >= _width(above) - 1


def _shape(text: str) -> str:
    return re.sub(r"[\d.,]+", "0", text)


def _width(rows: Sequence[Row]) -> int:
    return max(next((len(row.cells) - i for i, cell in enumerate(reversed(row.cells)) if cell), 0) for row in rows)


def _grid(table: Table, number: int, titles: tuple[str, ...]) -> Grid:
    first = table.rows[0]
    width = _width(table.rows)
    check_table_size(len(table.rows), width, str(Place(line=first.line, sheet=first.sheet)))
    rows = tuple(
        tuple(
            Cell(row.cells[c] if c < len(row.cells) else "", Place(number, r, c, row.line, sheet=row.sheet))
            for c in range(width)
        )
        for r, row in enumerate(table.rows)
    )
    spans = []
    for r, row in enumerate(table.rows):
        for merged in sorted(row.merged):
            # Blank rows and columns at the edge are gone, so a span may have shrunk.
            n_rows = sum(other.position < merged.row + merged.n_rows for other in table.rows[r : r + merged.n_rows])
            n_columns = min(merged.n_columns, width - merged.column)
            if n_rows * n_columns > 1:
                spans.append(Span(r, merged.column, n_rows, n_columns))
    return Grid(number, rows, tuple(spans), titles, knows_spans=table.knows_spans)
