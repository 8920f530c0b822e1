"""Finds the tables among lines of prose, where their cells leave no doubt about the shape."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby, takewhile

from pipeline.read.blocks import Part, Row, Table, is_figure
from pipeline.read.grid import Line
from pipeline.read.header_words import heads_sizes
from pipeline.read.lined.cells import GAP, SURE_GAP, Piece
from pipeline.read.lined.header import header_of
from pipeline.read.lined.regular import by_regular_rows, opens_rows
from pipeline.read.lined.shapes import Shape, by_figures, by_named_runs, by_size_names
from pipeline.read.lined.tokens import is_cell, pieces_of
from pipeline.read.markup import canonical

_MOST_HEADER_LINES = 200
_PART_NUMBER = re.compile(r"[A-Z]+\d{4,}")
_TRIAL_ROWS = 12
_TRIAL_CELLS = 300
_FEWEST_CELLS = 11
_Found = tuple[list[list[Piece]], list[Piece]]
"""The rows of a table, and the pieces that it took."""


def with_lined_tables(parts: list[Part], source: list[str]) -> list[Part]:
    """`source` has the lines with their tabs."""
    return _with_found(_best_tables, _with_found(_regular_tables, parts, source), source)


def _with_found(
    find: Callable[[list[Line], list[str]], Iterable[_Found]], parts: list[Part], source: list[str]
) -> list[Part]:
    found: list[Part] = []
    for is_prose, group in groupby(parts, key=lambda part: isinstance(part, Line)):
        if not is_prose:
            found += group
            continue
        placed: dict[int, Part] = {part.place.line or 0: part for part in group if isinstance(part, Line)}
        for rows, used in find([line for line in placed.values() if isinstance(line, Line)], source):
            for piece in used:
                placed.pop(piece.line, None)
            cells = tuple(Row(row[0].line, tuple(piece.text for piece in row), True) for row in rows)
            placed[used[0].line] = Table(cells, is_rebuilt=True)
        found += [placed[number] for number in sorted(placed)]
    return found


def _regular_tables(lines: list[Line], source: list[str]) -> Iterator[_Found]:
    """However the converter has spread their cells over lines."""
    return _tables([piece for line in lines for piece in _tokens(line, source)], _regular_shape)


def _tokens(line: Line, source: list[str]) -> list[Piece]:
    number = line.place.line or 0
    return pieces_of(source[number - 1], number)


def _regular_shape(pieces: list[Piece], at: int) -> Shape | None:
    """A table opens a line, with the word for its sizes or with the first of them."""
    before, own = pieces[at - 1] if at else Piece("", 0), pieces[at]
    if before.line == own.line or at + 1 == len(pieces):
        return None
    if heads_sizes(own.text):
        return by_named_runs(pieces, at, len(pieces))
    if not (is_cell(own.text) and pieces[at + 1].is_figure) or any(
        one.is_figure for one in pieces[max(at - 2, 0) : at] if own.is_figure or one is before
    ):
        return None
    trial = _cells_from(pieces, at, _TRIAL_CELLS)
    if len(trial) <= _FEWEST_CELLS or (len(trial) == _TRIAL_CELLS and not opens_rows(trial)):
        return None
    shape = by_regular_rows(_cells_from(pieces, at, len(pieces)))
    # Where its rows end in the like of what stands before it, that is the true start.
    if shape is None or (before.family and before.family == shape.rows[0][-1].family):
        return None
    return shape._replace(end=at + shape.end)


def _cells_from(pieces: list[Piece], at: int, most: int) -> list[Piece]:
    following = (pieces[index] for index in range(at, min(at + most, len(pieces))))
    return list(takewhile(lambda piece: is_cell(piece.text), following))


def _best_tables(lines: list[Line], source: list[str]) -> list[_Found]:
    """Spaces part cells only where most figures have a line each, and that in `18 100` if more rows are then whole."""
    counts = [len(words) for line in lines if all(map(is_figure, words := SURE_GAP.split(line.text)))]
    gaps = (SURE_GAP, GAP) if 2 * counts.count(1) > len(counts) else (None, None)
    sure, every = ([piece for line in lines for piece in _pieces(line, source, gap)] for gap in gaps)
    readings = [list(_tables(pieces, _shape)) for pieces in ([sure] if sure == every else [sure, every])]
    return max(readings, key=lambda tables: sum(len(row) > 1 for rows, _ in tables for row in rows))


def _pieces(line: Line, source: list[str], gap: re.Pattern[str] | None) -> list[Piece]:
    """A line is one cell, unless it holds only figures with tabs or spaces between them."""
    number = line.place.line or 0
    cells = [canonical(cell) for cell in source[number - 1].split("\t")] if "\t" in source[number - 1] else []
    cells = cells or (gap.split(line.text) if gap else [])
    texts = cells if cells and all(is_figure(cell) or _PART_NUMBER.fullmatch(cell) for cell in cells) else [line.text]
    return [Piece(text, number) for text in texts]


def _tables(pieces: list[Piece], find: Callable[[list[Piece], int], Shape | None]) -> Iterator[_Found]:
    at = free = 0
    while at < len(pieces):
        shape = find(pieces, at)
        if shape is None:
            at += 1
            continue
        above = pieces[max(free, at - _MOST_HEADER_LINES) : at]
        header = [] if shape.has_header else header_of(above, max(map(len, shape.rows)))
        taken = [piece for piece in above if header and piece.line >= header[0][0].line]
        yield header + shape.rows, taken + pieces[at : shape.end]
        at = free = shape.end


def _shape(pieces: list[Piece], at: int) -> Shape | None:
    """A trial on a few rows keeps a long list that is no table from being searched again from each of its lines."""
    for find in by_size_names, by_named_runs:
        if find(pieces, at, _TRIAL_ROWS) and (shape := find(pieces, at, len(pieces))):
            return shape
    return by_figures(pieces, at)
