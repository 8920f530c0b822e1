"""The three ways in which a stream of cells shows the shape of its table. Each tries one starting point."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, takewhile
from statistics import fmean
from typing import NamedTuple

from pipeline.read.lined.cells import NO_SIZE, SMOOTH, Piece, period, roughness

_FEWEST_ROWS = 3
_MOST_COLUMNS = 40
_MOST_LINES_OF_A_NAME = 5
_LONGEST_CELL = 30
_LONGEST_NAME = 100


class Shape(NamedTuple):
    """The rows that the pieces up to `end` make. A row of its name alone is one whose cells could not be placed."""

    rows: list[list[Piece]]
    end: int
    has_header: bool = False


def by_size_names(pieces: Sequence[Piece], start: int, most_rows: int) -> Shape | None:
    """Each row opens with a size such as `VX 20`, and they come at even steps."""
    family = pieces[start].family
    if family is None:
        return None
    rows: list[list[Piece]] = []
    for at in range(start, len(pieces)):
        if pieces[at].family == family:
            if len(rows) == most_rows:
                break
            rows.append([])
        elif len(pieces[at].text) > _LONGEST_CELL or len(rows[-1]) == _MOST_COLUMNS or _left_table(rows, pieces[at]):
            break
        rows[-1].append(pieces[at])
        if len(rows) == 2 and not any(piece.is_figure for piece in rows[0]):
            return None
    if len(rows) < _FEWEST_ROWS:
        return None
    rows = _with_gaps_filled(rows)
    width, count = Counter(map(len, rows[:-1])).most_common(1)[0]
    model = max((row for row in rows[:-1] if len(row) == width), key=lambda row: sum(bool(one.text) for one in row))
    if width < 3 or count < max(2, (len(rows) - 1) * 2 / 3) or sum(piece.is_figure for piece in model) < width / 2:
        return None
    if not any(piece.is_figure for piece in rows[-1][width : width + 1]):
        rows[-1] = rows[-1][:width]
    end = start + sum(bool(piece.text) for row in rows for piece in row)
    step = next(after[0].line - row[0].line for row, after in pairwise(rows) if row is model)
    steps = [after[0].line - row[0].line for row, after in pairwise(rows)]
    placed = [_placed(row, model, own == step) for row, own in zip(rows, [*steps, None], strict=True)]
    whole = [row for row in placed if len(row) == width]
    return Shape(placed, end) if _roughness(whole) < SMOOTH else None


def _with_gaps_filled(rows: list[list[Piece]]) -> list[list[Piece]]:
    """One empty line in a short row stands for all the cells that it shares with its neighbours.

    Where most rows are far shorter than the others and have no empty line, they share the cells at their end.
    """
    lengths = Counter(map(len, rows[:-1]))
    width = max((length for length, count in lengths.items() if count > 1), default=0)
    usual = lengths.most_common(1)[0][0]
    filled = []
    for row in rows:
        gaps = [at for at in range(1, len(row)) if row[at].line > row[at - 1].line + 1]
        if len(gaps) == 1 and len(row) < width - 1 and row[gaps[0]].line == row[gaps[0] - 1].line + 2:
            blank = Piece("", row[gaps[0]].line - 1)
            row = [*row[: gaps[0]], *[blank] * (width - len(row)), *row[gaps[0] :]]
        elif not gaps and len(row) == usual < width / 2:
            row = [*row, *[Piece("", row[-1].line)] * (width - usual)]
        filled.append(row)
    return filled


def _left_table(rows: list[list[Piece]], piece: Piece) -> bool:
    """Text that comes after the row is as long as any before it."""
    return len(rows) > 2 and not piece.is_figure and len(rows[-1]) >= max(map(len, rows[-5:-1]))


def _placed(row: list[Piece], model: list[Piece], keeps_step: bool) -> list[Piece]:
    """Where an empty cell has left an empty line, the line numbers still tell the columns."""
    if len(row) == len(model):
        return row if _kinds_agree(row, model) else row[:1]
    by_offset = {piece.line - row[0].line: piece for piece in row}
    offsets = [piece.line - model[0].line for piece in model]
    if keeps_step and set(by_offset) <= set(offsets):
        return [by_offset.get(offset, Piece("", row[0].line + offset)) for offset in offsets]
    return row[:1]


def _kinds_agree(row: list[Piece], model: list[Piece]) -> bool:
    return sum(a.is_figure != b.is_figure for a, b in zip(row, model, strict=True) if a.text and b.text) <= 1 and (
        row[-1].is_figure or not (row[-1].text and model[-1].is_figure)
    )


def by_named_runs(pieces: Sequence[Piece], start: int, most_rows: int) -> Shape | None:
    """A name and then its figure for each size, again and again. The first run holds the sizes."""
    if _is_value(pieces[start]) or (NO_SIZE.fullmatch(pieces[start].text) and re.search(r"\d", pieces[start].text)):
        return None
    rows: list[list[Piece]] = []
    at = start
    while len(rows) < most_rows:
        ahead = pieces[at : at + (_MOST_LINES_OF_A_NAME if rows else 1)]
        name = list(takewhile(lambda piece: not piece.is_figure, ahead))
        values = _run(pieces, at + len(name), of_sizes=not rows)
        if not name or len(values) < _FEWEST_ROWS or (rows and len(values) != len(rows[0]) - 1):
            break
        if any(len(piece.text) > _LONGEST_NAME for piece in name):
            break
        rows.append([Piece("\n".join(piece.text for piece in name), values[0].line), *values])
        at += len(name) + len(values)
    if len(rows) < _FEWEST_ROWS or _roughness(list(zip(*rows, strict=True))[1:]) >= SMOOTH:
        return None
    return Shape(rows, at, has_header=True)


def _is_value(piece: Piece) -> bool:
    return piece.is_figure or piece.family is not None


def _run(pieces: Sequence[Piece], start: int, of_sizes: bool) -> list[Piece]:
    """The figures from `start` on, or the sizes of one family."""
    family = pieces[start].family if of_sizes and start < len(pieces) else None
    end = start
    while end < len(pieces) and (pieces[end].family == family if family else pieces[end].is_figure):
        end += 1
    return list(pieces[start:end])


def by_figures(pieces: Sequence[Piece], start: int) -> Shape | None:
    """Nothing but figures. The width is the one that lines them up far more smoothly than any other."""
    if not pieces[start].is_figure or (start and pieces[start - 1].is_figure):
        return None
    run = _run(pieces, start, of_sizes=False)
    width = period([piece.text for piece in run], min(_MOST_COLUMNS, len(run) // _FEWEST_ROWS))
    if not width or len(run) % width:
        return None
    rows = [run[at : at + width] for at in range(0, len(run), width)]
    return Shape(rows, start + len(run)) if all(_is_in_step(*pair) for pair in pairwise(rows)) else None


def _is_in_step(above: list[Piece], below: list[Piece]) -> bool:
    """False where a lost cell has moved a row, and another has made up the count."""
    a, b = [piece.text for piece in above], [piece.text for piece in below]
    return roughness(a, b) < min(roughness(a[1:], b), roughness(a, b[1:]))


def _roughness(rows: Sequence[Sequence[Piece]]) -> float:
    texts = [[piece.text for piece in row] for row in rows]
    return fmean(roughness(*pair) for pair in pairwise(texts)) if len(texts) > 1 else SMOOTH
