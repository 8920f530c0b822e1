"""A stream of cells in which most rows are equally long, and each is much like the one before."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean

from pipeline.read.blocks import is_figure
from pipeline.read.exponents import with_exponents
from pipeline.read.grid import UNREADABLE
from pipeline.read.lined.cells import NO_SIZE, SMOOTH, Piece, distance, magnitude, period, roughness
from pipeline.read.lined.fitting import fitted
from pipeline.read.lined.shapes import Shape

_FEWEST_ROWS = 4
_MOST_COLUMNS = 40
_MOST_EXTRA, _MOST_LOST = 8, 3
_SAMPLE = 300
_OPENING = 3


def by_regular_rows(run: Sequence[Piece]) -> Shape | None:
    """`run` starts with a size, and holds only cells."""
    texts = with_exponents([piece.text for piece in run])
    if NO_SIZE.fullmatch(texts[0]):
        return None
    starts = _numbered_starts(texts) if is_figure(texts[0]) else _named_starts(texts)
    rows = [texts[start:end] for start, end in pairwise([*starts, len(texts)])]
    if len(rows) < _FEWEST_ROWS or not _OPENING <= (width := _width(rows[:-1])) <= _MOST_COLUMNS:
        return None
    if len(rows[-1]) < width and is_figure(texts[0]):
        return None  # Its first size may be lost, and each row start at another column.
    if any(len(row) < width for row in rows) and any(b.line > a.line + 1 for a, b in pairwise(run)):
        return None  # Empty lines may tell which cells are empty.
    if len(rows[-1]) > width + _MOST_EXTRA:
        rows[-1] = rows[-1][:width]
    placed = _placed(rows, width)
    whole = [row for row in placed if len(row) > 1]
    if len(whole) < max(_FEWEST_ROWS, 0.8 * len(rows)) or len(placed[0]) == 1 or not _is_a_table(whole):
        return None
    lines = [run[start].line for start in starts]
    pieces = [[Piece(text, line) for text in row] for row, line in zip(placed, lines, strict=True)]
    return Shape(pieces, starts[-1] + len(rows[-1]))


def opens_rows(sample: Sequence[Piece]) -> bool:
    """A trial that keeps a long run which is no table from being read to its end from each of its cells."""
    texts = with_exponents([piece.text for piece in sample])
    if NO_SIZE.fullmatch(texts[0]):
        return False
    starts = _numbered_starts(texts) if is_figure(texts[0]) else _named_starts(texts)
    return len(starts) >= _FEWEST_ROWS and by_regular_rows(sample[: starts[-1]]) is not None


def _is_a_table(rows: list[list[str]]) -> bool:
    has_figures = sum(bool(magnitude(text)) for text in rows[0][1:] if is_figure(text)) >= max(2, len(rows[0]) / 4)
    return has_figures and fmean(roughness(*pair) for pair in pairwise(rows)) < SMOOTH


def _named_starts(texts: list[str]) -> list[int]:
    """Sizes such as `K 20` open with the same letters, and those such as `20K` with a figure."""

    def family(text: str) -> str:
        return re.sub(r"\d.*", "", text).strip()[:3]

    starts = [0]
    for at, text in enumerate(texts):
        if at - starts[-1] > _MOST_COLUMNS + _MOST_EXTRA:
            break
        is_size = not is_figure(text) and not NO_SIZE.fullmatch(text) and family(text) == family(texts[0])
        if is_size and at - starts[-1] >= _OPENING:
            starts.append(at)
    return starts


def _numbered_starts(texts: list[str]) -> list[int]:
    sample = texts[:_SAMPLE]
    width = period(sample, min(_MOST_COLUMNS, len(sample) // _FEWEST_ROWS))
    starts = [0]
    while width and (following := _next_start(texts, starts[-1], width)):
        starts.append(following)
    return starts


def _next_start(texts: list[str], start: int, width: int) -> int | None:
    """At a larger size: one width on if that row is like this one, or else where they open or close most alike."""

    def growth(one: int, other: int) -> float:
        is_larger = is_figure(texts[other]) and magnitude(texts[other]) > magnitude(texts[one]) > 0
        return distance(texts[one], texts[other]) if is_larger else math.inf

    def unlikeness(at: int) -> float:
        ends = range(at + width, min(at + width + _MOST_EXTRA, len(texts)) + 1)
        closings = [
            roughness(texts[at - _OPENING : at], texts[end - _OPENING : end])
            + (growth(at, end) if end < len(texts) else 0)
            for end in ends
        ]
        opening = roughness(texts[start + 1 : start + _OPENING], texts[at + 1 : at + _OPENING])
        return (growth(start, at) + min(2 * opening, *closings, SMOOTH * 2) + SMOOTH / 2 * (at != start + width)) / 3

    step, last = start + width, len(texts) - _OPENING
    if (
        step <= last
        and growth(start, step) < SMOOTH
        and roughness(texts[start:step], texts[step : step + width]) < SMOOTH * 0.6
    ):
        return step
    ahead = range(max(step - _MOST_LOST, start + _OPENING), min(step + min(_MOST_EXTRA, width - 2), last) + 1)
    least, at = min(((unlikeness(at), at) for at in ahead), default=(math.inf, 0))
    return at if least < SMOOTH else None


def _width(rows: list[list[str]]) -> int:
    """The shortest of the usual lengths, since spaces within figures and merged cells only add to a row."""
    lengths = Counter(map(len, rows))
    return min((length for length, count in lengths.items() if count > max(1, len(rows) / 5)), default=0)


def _placed(rows: list[list[str]], width: int) -> list[list[str]]:
    """A row that is too short keeps its size. Where cells were too many, unreadable columns keep their places."""
    first = next(at for at, row in enumerate(rows) if len(row) == width)
    placed = {first: rows[first]}
    gaps: Counter[int] = Counter()
    for order in range(first + 1, len(rows)), range(first - 1, -1, -1):
        model = rows[first]
        for at in order:
            row, dropped = fitted(rows[at], model) if width < len(rows[at]) < 2 * width - 1 else (rows[at], [])
            known = [old if new == UNREADABLE else new for old, new in zip(model, row, strict=False)]
            placed[at] = row if len(row) == width and _is_in_step(model, known) else row[:1]
            if len(placed[at]) > 1:
                model = known
                gaps |= Counter(dropped)
    return [_with_gaps(placed[at], gaps) for at in range(len(rows))]


def _with_gaps(row: list[str], gaps: Counter[int]) -> list[str]:
    return [cell for at, text in enumerate(row) for cell in (*[UNREADABLE] * gaps[at], text)]


def _is_in_step(above: list[str], below: list[str]) -> bool:
    """False where a lost cell has moved some of the row, and another has made up the count."""
    own = [distance(a, b) for a, b in zip(above, below, strict=True)]
    for one, other in (above[1:], below), (above, below[1:]):
        gain = 0.0
        for straight, a, b in list(zip(own, one, other, strict=False))[1:]:
            gain = max(0.0, gain + straight - distance(a, b))
            if gain > 2 * _OPENING * SMOOTH:
                return False
    return roughness(above, below) < min(roughness(above[1:], below), roughness(above, below[1:]))
