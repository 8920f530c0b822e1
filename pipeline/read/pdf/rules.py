"""The lines that the eye sees: drawn rules joined end to end, and the edges where shading changes."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from operator import attrgetter, ne

from pipeline.read.grid import Box
from pipeline.read.pdf.paths import Graphics
from pipeline.read.pdf.shapes import Barrier, Rule, Rules

_WHITE = 0xFFFFFF
_SAME_EDGE = 0.3
_SAME_LINE = 0.6
_LONGEST_BREAK = 2.2
_WIDEST_CELL_SPACING = 4
_SHORTEST = 4
_MAX_PATCHES = 400_000


def drawn_lines(graphics: Graphics) -> Rules:
    """Down to the length of a minus sign."""
    return Rules(joined(graphics.rules.across, shortest=1), joined(graphics.rules.down, shortest=1))


def visible_rules(lines: Rules, graphics: Graphics) -> Rules:
    edges = _shade_edges(graphics.shades)
    across, down = ([rule for rule in side if rule.end - rule.start >= _SHORTEST] for side in lines[:2])
    pieces = [(start, at, end, at) for at, start, end, _ in graphics.rules.across if end - start >= _SHORTEST]
    pieces += [box for box, _ in graphics.shades]
    return Rules(across + joined(edges.across), down + joined(edges.down), pieces)


def joined(rules: list[Rule], shortest: float = _SHORTEST) -> list[Rule]:
    """Pieces and dashes of one line as one rule."""
    lines: list[list[Rule]] = []
    by_place, first = sorted(rules, key=attrgetter("at")), 0
    places = [rule.at for rule in by_place]
    while first < len(places):
        end_of_line = bisect_right(places, places[first] + _SAME_LINE)
        lines.append(by_place[first:end_of_line])
        first = end_of_line
    whole = []
    for line in lines:
        line.sort(key=attrgetter("start"))
        at, start, end, drawn = line[0]
        for rule in line:
            if rule.start > end + (_LONGEST_BREAK if drawn else _WIDEST_CELL_SPACING):
                whole.append(Rule(at, start, end, drawn))
                at, start, end, drawn = rule
            elif rule.end > end:
                end = rule.end
        whole.append(Rule(at, start, end, drawn))
    return [rule for rule in whole if rule.end - rule.start >= shortest]


def barrier_of(rules: list[Rule]) -> Barrier:
    rules = sorted(rules)
    positions = [rule.at for rule in rules]

    def runs_between(low: float, high: float, along: float) -> bool:
        for _, start, end, _ in rules[bisect_left(positions, low) : bisect_right(positions, high)]:
            if start < along < end:
                return True
        return False

    return runs_between


def _shade_edges(shades: list[tuple[Box, int]]) -> Rules:
    """Paint the rectangles on a patchwork of their own edges. Two of one colour that touch leave no edge."""
    if all(colour == _WHITE for _, colour in shades):
        return Rules([], [])
    xs, column_of = _distinct([box[side] for box, _ in shades for side in (0, 2)])
    ys, row_of = _distinct([box[side] for box, _ in shades for side in (1, 3)])
    if len(xs) * len(ys) > _MAX_PATCHES:
        return Rules([], [])
    patches = [[_WHITE] * (len(xs) + 1) for _ in range(len(ys) + 1)]
    for (left, top, right, bottom), colour in shades:
        first, last = column_of[left] + 1, column_of[right] + 1
        paint = [colour] * (last - first)
        for row in patches[row_of[top] + 1 : row_of[bottom] + 1]:
            row[first:last] = paint
    return Rules(list(_changes(patches, ys, xs)), list(_changes(list(zip(*patches, strict=True)), xs, ys)))


def _distinct(values: list[float]) -> tuple[list[float], dict[float, int]]:
    kept: list[float] = []
    index_of = {}
    for value in sorted(set(values)):
        if not kept or value - kept[-1] > _SAME_EDGE:
            kept.append(value)
        index_of[value] = len(kept) - 1
    return kept, index_of


def _changes(patches: Sequence[Sequence[int]], positions: list[float], stops: list[float]) -> Iterator[Rule]:
    for at, (before, after) in zip(positions, pairwise(patches), strict=True):
        if before == after:
            continue
        index = 0
        for differs, run in groupby(map(ne, before, after)):
            length = len(list(run))
            if differs:
                yield Rule(at, stops[index - 1], stops[index + length - 1], drawn=False)
            index += length
