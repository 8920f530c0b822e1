"""The header of a table that lacks vertical rules: where it ends, and which columns each heading stands over."""

import re
from bisect import bisect_left, bisect_right
from itertools import pairwise

from pipeline.read.pdf.phrases import Phrase, TextLine
from pipeline.read.pdf.rows import RowLine
from pipeline.read.pdf.shapes import Rule

_YEAR = re.compile(r"(?:19|20)\d\d(?:[-–/]\d{2,4})?(?:\^\{.*\})?")
_MAX_LINES = 9


def header_length(lines: list[RowLine], full_rules: list[float]) -> int:
    """The number of lines above the body."""
    data = [index for index, line in enumerate(lines) if line.is_data and not _is_years(line)]
    first_data = next((index for index in data if 0 in lines[index].cells), data[0]) if data else None
    if data and first_data is not None and first_data - data[0] > 1 and data[1] == data[0] + 1:
        first_data = data[0]
    breaks = [
        index
        for index, (above, below) in enumerate(pairwise(lines[: _MAX_LINES + 1]), 1)
        if any(above.y < at < below.y for at in full_rules) and any(len(line.cells) > 1 for line in lines[:index])
    ]
    if first_data is None or len(data) < len(lines) / 4:
        return breaks[0] if breaks and breaks[0] <= len(lines) / 2 else 0
    if before := [index for index in breaks if index <= first_data]:
        return before[0] if 0 in lines[before[0]].cells and first_data - before[0] > 2 else before[-1]
    if breaks and sum(index < breaks[0] for index in data) == 1:
        return breaks[0]
    while first_data and lines[first_data - 1].cells.keys() == {0}:
        first_data -= 1
    return first_data if first_data <= _MAX_LINES else 0


def _is_years(line: RowLine) -> bool:
    figures = [phrase for column, phrase in line.cells.items() if column and phrase.is_figure]
    return len(figures) > 1 and all(_YEAR.fullmatch(phrase.text) for phrase in figures)


def heading_ranges(header: list[TextLine], xs: list[float], across: list[Rule]) -> dict[Phrase, tuple[int, int]]:
    """The columns of each heading that has several: those of the short rule below it, or those it is centred on."""
    ranges: dict[Phrase, tuple[int, int]] = {}
    for index, line in enumerate(header[:-1]):
        below = header[index + 1]
        for phrase in line:
            if found := _underlined(phrase, line, header[index + 1 :], xs, across):
                ranges[phrase] = found
        own = [ranges.get(phrase) or columns_of(phrase, xs) for phrase in line]
        tiled = _tiling(line, own, below, xs)
        for at, phrase in enumerate(line):
            first, end = own[at]
            if phrase not in ranges and (tiled or end - first > 1):
                lowest = own[at - 1][1] if at else min(first, 1)
                highest = own[at + 1][0] if at + 1 < len(line) else len(xs) - 1
                own[at] = tiled[at] if tiled else _centred(phrase, first, end, lowest, highest, xs, header[index + 1 :])
                ranges[phrase] = own[at]
    return {phrase: (first, end) for phrase, (first, end) in ranges.items() if end - first > 1}


def columns_of(phrase: Phrase, xs: list[float]) -> tuple[int, int]:
    """The columns that a phrase reaches into by more than a hair."""
    slack = min(0.4 * phrase.size, (phrase.right - phrase.left) / 3)
    first = min(max(bisect_right(xs, phrase.left + slack) - 1, 0), len(xs) - 2)
    return first, min(max(bisect_left(xs, phrase.right - slack), first + 1), len(xs) - 1)


def _underlined(
    phrase: Phrase, line: TextLine, lower: list[TextLine], xs: list[float], across: list[Rule]
) -> tuple[int, int] | None:
    nearest = next(
        (p.y for other in lower for p in other if p.left < phrase.right + 20 and p.right > phrase.left - 20),
        lower[0][0].y,
    )
    for rule in across:
        if phrase.y < rule.at < nearest and rule.start - 2 < phrase.left and phrase.right < rule.end + 2:
            covered = [
                c for c, (a, b) in enumerate(pairwise(xs)) if min(b, rule.end) - max(a, rule.start) > 0.4 * (b - a)
            ]
            alone = not any(rule.start < other.x < rule.end for other in line if other is not phrase)
            if alone and 1 < len(covered) < len(xs) - 1:
                return covered[0], covered[-1] + 1
    return None


def _tiling(line: TextLine, own: list[tuple[int, int]], below: TextLine, xs: list[float]) -> list[tuple[int, int]]:
    """Headings over groups of columns whose own headings repeat."""
    n_groups = len(line) - (own[0][0] == 0)
    if n_groups < 2:
        return []
    for width in range(len(below) // n_groups, 1, -1):
        labels = below[-width * n_groups :]
        if all(a.text == b.text for a, b in zip(labels, labels[width:], strict=False)):
            groups = [
                (columns_of(labels[i], xs)[0], columns_of(labels[i + width - 1], xs)[1])
                for i in range(0, len(labels), width)
            ]
            tiled = own[: len(line) - n_groups] + groups
            if all(first <= a and b <= end for (first, end), (a, b) in zip(tiled, own, strict=True)):
                return tiled
    return []


def _centred(
    phrase: Phrase, first: int, end: int, lowest: int, highest: int, xs: list[float], lower: list[TextLine]
) -> tuple[int, int]:
    """The widest range of free columns that has the heading in its middle."""
    best = first, end
    for a in range(min(lowest, first), first + 1):
        for b in range(end, max(highest, end) + 1):
            headed = all(any(xs[c] < p.x < xs[c + 1] for line in lower for p in line) for c in (a, b - 1))
            if headed and abs(xs[a] + xs[b] - 2 * phrase.x) < 2 * phrase.size and b - a > best[1] - best[0]:
                best = a, b
    return best
