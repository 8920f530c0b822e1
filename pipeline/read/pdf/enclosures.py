"""The rectangles that a table's rules enclose."""

from bisect import bisect_right
from dataclasses import replace
from itertools import pairwise

from pipeline.read.pdf.cuts import Cut, Kind, Layout
from pipeline.read.pdf.shapes import Slots


def index_at(cuts: list[float], at: float) -> int:
    """The row or column that holds a position."""
    return min(max(bisect_right(cuts, at) - 1, 0), len(cuts) - 2)


def enclosed_areas(layout: Layout) -> list[list[Slots]]:
    """For each slot, the largest rectangle around it that no rule runs through."""
    floors = _floors(layout)
    walls = _walls(layout, floors)
    _close_at_wall_ends(layout, floors, walls)
    n_rows, n_columns = len(layout.rows) - 1, len(layout.columns) - 1
    free = Slots(0, 0, 0, 0)
    area_of = [[free] * n_columns for _ in range(n_rows)]
    for r, row in enumerate(area_of):
        for c in range(n_columns):
            if row[c] is not free:
                continue
            end, bottom = c + 1, r + 1
            while end < n_columns and not walls[r][end] and row[end] is free:
                end += 1
            # Where a rule closes only part of the row, the part beside it reaches further down.
            if bottom < n_rows and layout.columns[1].kind is Kind.OPEN:
                closed = floors[bottom][c]
                end = next((at for at in range(c, end) if floors[bottom][at] != closed and not walls[bottom][at]), end)
            while bottom < n_rows and not any(floors[bottom][c:end]) and not any(walls[bottom][c + 1 : end]):
                bottom += 1
            area = Slots(r, c, bottom, end)
            for covered in area_of[r:bottom]:
                covered[c:end] = [area] * (end - c)
    return area_of


def _middles(cuts: list[Cut]) -> list[float]:
    return [(a.at + b.at) / 2 for a, b in pairwise(cuts)]


def _floors(layout: Layout) -> list[list[bool]]:
    """For each cut between rows, the columns in which it is ruled. A stripe's edge behind a text is no rule."""
    middles = _middles(layout.columns)
    floors = [cut.ruled_at(middles) for cut in layout.rows]
    xs, row_middles = [cut.at for cut in layout.columns], _middles(layout.rows)
    is_drawn = [any(rule.drawn for rule in cut.rules) for cut in layout.rows]
    for line in layout.lines:
        nearest = bisect_right(row_middles, line[0].y)
        cut = layout.rows[nearest]
        if abs(cut.at - line[0].y) < 0.3 * line[0].size:
            drawn = replace(cut, rules=[rule for rule in cut.rules if rule.drawn]).ruled_at(middles)
            whole_row = len(line) > len(middles) / 2 and sum(is_drawn) > 0.6 * len(is_drawn) and not is_drawn[nearest]
            for column in range(len(middles)) if whole_row else (index_at(xs, phrase.x) for phrase in line):
                floors[nearest][column] = drawn[column]
    return floors


def _walls(layout: Layout, floors: list[list[bool]]) -> list[list[bool]]:
    """For each row, the cuts between columns that are ruled in it."""
    ys = _middles(layout.rows)
    walls = [list(row) for row in zip(*(cut.ruled_at(ys) for cut in layout.columns), strict=True)]
    # In the body, a rule that ends between two columns shows a wall there, up and down to the next full rules.
    full = sorted({0, *(r for r, floor in enumerate(floors) if all(floor)), len(ys)})
    for top, bottom in pairwise(full):
        if ys[top] > layout.body_top:
            for c in {c for row in floors[top + 1 : bottom] for c in range(1, len(row)) if row[c] != row[c - 1]}:
                is_unruled = _is_unruled(layout.columns[c], layout)
                for wall in walls[top:bottom]:
                    wall[c] |= is_unruled
    return walls


def _close_at_wall_ends(layout: Layout, floors: list[list[bool]], walls: list[list[bool]]) -> None:
    """Where rows have no rules, a vertical rule that breaks off shows the top or bottom of a merged cell."""
    for r, (above, below) in enumerate(pairwise(walls), 1):
        if above != below and layout.rows[r].kind is Kind.OPEN and layout.rows[r].at > layout.body_top + 1:
            for c in range(1, len(above) - 1):
                if above[c] != below[c] and any(rule.drawn for rule in layout.columns[c].rules):
                    floors[r][c - 1] = floors[r][c] = True


def _is_unruled(column: Cut, layout: Layout) -> bool:
    """Whether white space parts two columns, or a rule that is drawn in the header alone."""
    drawn = [rule for rule in column.rules if rule.drawn]
    quarter = (3 * layout.body_top + layout.rows[-1].at) / 4
    is_in_header = bool(drawn) and all(rule.start < layout.body_top and rule.end < quarter for rule in drawn)
    return column.kind is Kind.OPEN or is_in_header
