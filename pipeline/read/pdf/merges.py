"""Cells that are merged across columns without a rule to show it: by their shading, or by where their text stands."""

from pipeline.read.grid import Box
from pipeline.read.pdf.edges import Edges
from pipeline.read.pdf.headings import Range, columns_of, heading_ranges
from pipeline.read.pdf.phrases import Phrase, TextLine
from pipeline.read.pdf.shapes import Rule, area, holds

_EXACT = 1.5
_FEWEST_GROUPS = 3


def merged_ranges(
    lines: list[TextLine], n_header: int, edges: Edges, across: list[Rule], pieces: list[Box]
) -> dict[Phrase, Range]:
    """The columns of each phrase that has several, in the header and in the body."""
    painted = _painted_ranges(lines, edges.xs, pieces)
    ranges = heading_ranges(lines[: n_header + 1], edges, across, painted)
    if edges.are_open and edges.are_true:
        unpainted = [line for line in lines[max(n_header - 1, 1) :] if line[-1] not in painted]
        ranges = _centred_ranges(unpainted, edges.xs, set(ranges.values())) | ranges
    return ranges | {phrase: (first, end) for phrase, (first, end) in painted.items() if end - first > 1}


def _painted_ranges(lines: list[TextLine], xs: list[float], pieces: list[Box]) -> dict[Phrase, Range]:
    """The columns of each phrase that has a shaded rectangle to itself, if any of these is a merged cell."""
    ranges = {}
    tiles = sorted((piece for piece in pieces if area(piece)), key=area)
    for line in lines:
        level = [tile for tile in tiles if tile[1] < line[0].y < tile[3]]
        for phrase in line if len(level) > 1 else ():
            tile = next((tile for tile in level if holds(tile, phrase.x, phrase.y)), None)
            if tile and [p for p in line if p.right - 1 > tile[0] and p.left + 1 < tile[2]] == [phrase]:
                first, end = (min(range(len(xs)), key=lambda c: abs(xs[c] - x)) for x in (tile[0], tile[2]))
                fits = abs(xs[first] - tile[0]) < 3 and abs(xs[end] - tile[2]) < 3
                if fits and tile[0] - 1 < phrase.left and phrase.right < tile[2] + 1 and 0 < end - first < len(xs) - 1:
                    ranges[phrase] = first, end
    return ranges if any(end - first > 1 for first, end in ranges.values()) else {}


def _centred_ranges(lines: list[TextLine], xs: list[float], groups: set[Range]) -> dict[Phrase, Range]:
    """The merged cells of rows whose entries are centred on stretches of columns that follow each other to the end.

    An entry between two blanks looks the same. So a row counts only if one of its entries is off the middle of its own
    column, or if it keeps to the header's `groups`.
    """
    ranges: dict[Phrase, Range] = {}
    for line in lines:
        stretches = _stretches(line, xs) if len(line) < len(xs) - 1 else {}
        merged = {phrase: (first, end) for phrase, (first, end) in stretches.items() if end - first > 1}
        keeps_to_groups = len(merged) >= _FEWEST_GROUPS and groups.issuperset(merged.values())
        if keeps_to_groups or any(_is_off_centre(phrase, xs) for phrase in merged):
            ranges |= merged
    return ranges


def _stretches(line: TextLine, xs: list[float]) -> dict[Phrase, Range]:
    """From the right, as far as the labels."""
    stretches: dict[Phrase, Range] = {}
    end = len(xs) - 1
    for phrase in reversed(line):
        start = 2 * phrase.x - xs[end]
        first = min(range(end), key=lambda column: abs(xs[column] - start))
        if not first or abs(xs[first] - start) > _EXACT:
            return stretches if phrase is line[0] or not phrase.is_figure else {}
        stretches[phrase] = first, end
        end = first
    return stretches


def _is_off_centre(phrase: Phrase, xs: list[float]) -> bool:
    first, end = columns_of(phrase, xs)
    return end - first > 1 or abs(xs[first] + xs[end] - 2 * phrase.x) > 2 * _EXACT
