"""From cuts to cells: the rectangles that rules enclose, divided wherever their text shows several cells."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from statistics import fmean, mode
from typing import NamedTuple

from pipeline.read.pdf.cuts import Kind, Layout
from pipeline.read.pdf.enclosures import enclosed_areas, index_at
from pipeline.read.pdf.headings import columns_of
from pipeline.read.pdf.phrases import Phrase
from pipeline.read.pdf.shapes import Slots

Cells = dict[Slots, list[Phrase]]

_MAX_BLOCK_LINES = 3


class _Placed(NamedTuple):
    phrase: Phrase
    slots: Slots


def find_cells(layout: Layout, turned: list[Phrase]) -> Cells:
    xs, ys = [cut.at for cut in layout.columns], [cut.at for cut in layout.rows]
    area_of = enclosed_areas(layout)
    contents: dict[Slots, list[_Placed]] = {}
    for phrase in [*(phrase for line in layout.lines for phrase in line), *turned]:
        area = area_of[index_at(ys, phrase.y)][index_at(xs, phrase.x)]
        slots = area
        if area.end_row - area.row > 1 or area.end_column - area.column > 1:
            first, end = layout.headings.get(phrase) or columns_of(phrase, xs)
            reach = 0.25 * (phrase.bottom - phrase.top) * (phrase.y > layout.body_top)
            top, bottom = index_at(ys, phrase.y - reach), index_at(ys, phrase.y + reach) + 1
            slots = Slots(
                max(top, area.row), max(first, area.column), min(bottom, area.end_row), min(end, area.end_column)
            )
        contents.setdefault(area, []).append(_Placed(phrase, slots))
    divider = _Divider(layout, xs, ys)
    whole = divider.whole_cells(contents)
    return {
        slots: [placed.phrase for placed in inside]
        for area, content in contents.items()
        for slots, inside in ([(area, content)] if area in whole else divider.divide(area, content))
    }


class _Divider:
    def __init__(self, layout: Layout, xs: list[float], ys: list[float]) -> None:
        self.layout, self.xs, self.ys = layout, xs, ys
        self.line_lengths = {phrase: len(line) for line in layout.lines for phrase in line}
        self.body_row = index_at(ys, layout.body_top + 1) if layout.body_top > ys[0] else 0
        self.n_entries = Counter(index_at(xs, p.x) for p in self.line_lengths if p.y > layout.body_top)
        self.n_ruled_rows = sum(cut.kind is Kind.RULED for cut in layout.rows) - 1

    def whole_cells(self, contents: dict[Slots, list[_Placed]]) -> set[Slots]:
        """The ruled cells of columns that do not take part in their neighbours' rows.

        Each holds one centred block, such as a figure in two units, of as many lines as the others, whatever its rows.
        """
        by_column: dict[int, list[Slots]] = {}
        for area in contents:
            if area.row >= self.body_row and area.end_column - area.column == 1 and self._is_enclosed(area):
                by_column.setdefault(area.column, []).append(area)
        whole = set()
        for areas in by_column.values():
            blocks = [area for area in areas if self._is_centred_block(area, contents[area])]
            n_lines = mode(len(contents[area]) for area in areas for _ in range(area.row, area.end_row))
            alike = [area for area in blocks if len(contents[area]) == n_lines]
            roomy = [area for area in alike if area.end_row - area.row > n_lines]
            if n_lines <= _MAX_BLOCK_LINES and len(roomy) > 1 and _height(alike) >= 0.7 * _height(areas):
                whole.update(alike)
        return whole

    def _is_enclosed(self, area: Slots) -> bool:
        return self.layout.rows[area.row].kind is Kind.RULED and self.layout.rows[area.end_row].kind is Kind.RULED

    def _is_centred_block(self, area: Slots, content: list[_Placed]) -> bool:
        first, last = content[0].phrase, content[-1].phrase
        top, bottom = self.ys[area.row], self.ys[area.end_row]
        is_compact = last.y - first.y <= 1.6 * last.size * (len(content) - 1)
        return is_compact and abs(first.y + last.y - top - bottom) < max(first.size, 0.25 * (bottom - top))

    def divide(self, area: Slots, content: list[_Placed]) -> Iterator[tuple[Slots, list[_Placed]]]:
        if area.end_row - area.row == 1 and area.end_column - area.column == 1:
            yield area, content
            return
        parts = self._side_by_side(area, content) or self._one_below_another(area, content)
        if not parts:
            yield self._fitted(area, content), content
        for part, inside in parts:
            yield from self.divide(part, inside)

    def _side_by_side(self, area: Slots, content: list[_Placed]) -> list[tuple[Slots, list[_Placed]]]:
        crossed = {c for _, slots in content for c in range(slots.column + 1, slots.end_column)}
        clean = [c for c in range(area.column + 1, area.end_column) if c not in crossed]
        parts = _parts(clean, area.column, area.end_column, content, 1)
        if len(parts) < 2:
            return []
        if all(self.layout.columns[c].kind is Kind.RULED for c in clean):
            # Spaces in justified prose can be wide too, but they do not part figures or fill every column.
            figures = sum(phrase.is_figure for phrase, _ in content)
            if len(parts) <= len(clean) and figures < len(content) / 3 and len(content) > len(parts):
                return []
            if not any(abs(a.phrase.y - b.phrase.y) < a.phrase.size for a in parts[0][2] for b in parts[1][2]):
                return []
        return [(area._replace(column=first, end_column=end), inside) for first, end, inside in parts]

    def _one_below_another(self, area: Slots, content: list[_Placed]) -> list[tuple[Slots, list[_Placed]]]:
        crossed = {r for _, slots in content for r in range(slots.row + 1, slots.end_row)}
        clean = [r for r in range(area.row + 1, area.end_row) if r not in crossed]
        rows = self.layout.rows
        several = len({(slots.column, slots.end_column) for _, slots in content}) > 1
        if several and (area.row < self.body_row or self._has_open_columns(area)):
            # In a header, a level ends where the columns that its headings cover change.
            clean = [r for r in clean if rows[r].kind is Kind.OPEN or self._changes_at(r, area, content)]
        elif stacked := self._centred_blocks(area, content):
            return stacked
        elif self._is_one_label(area, content):
            return []
        elif not self._are_rows(_parts(clean, area.row, area.end_row, content, 0), area):
            clean = [r for r in clean if rows[r].kind is Kind.OPEN or (r == self.body_row and len(content) > 4)]
        else:
            clean = [r for r in clean if r >= self.body_row]
        parts = _parts(clean, area.row, area.end_row, content, 0)
        if not parts or (len(parts) == 1 and parts[0][:2] == (area.row, area.end_row)):
            return []
        return [(area._replace(row=first, end_row=end), inside) for first, end, inside in parts]

    def _centred_blocks(self, area: Slots, content: list[_Placed]) -> list[tuple[Slots, list[_Placed]]]:
        """Merged cells that follow each other in one shade. Each is centred on its rows, and together they fill all."""
        inner = self.layout.rows[area.row + 1 : area.end_row]
        if area.row < self.body_row or any(cut.kind is not Kind.RULED for cut in inner):
            return []
        blocks = [[content[0]]]
        for above, placed in pairwise(content):
            if placed.phrase.y - above.phrase.y > 1.7 * placed.phrase.size:
                blocks.append([])
            blocks[-1].append(placed)
        parts, top = [], area.row
        for block in blocks:
            bottom = block[0].phrase.y + block[-1].phrase.y - self.ys[top]
            ends = [
                r for r in range(top + 1, area.end_row + 1) if abs(self.ys[r] - bottom) < 0.5 * block[0].phrase.size
            ]
            if not ends:
                return []
            parts.append((area._replace(row=top, end_row=ends[0]), block))
            top = ends[0]
        return parts if top == area.end_row and 1 < len(parts) <= len(inner) else []

    def _has_open_columns(self, area: Slots) -> bool:
        return any(cut.kind is Kind.OPEN for cut in self.layout.columns[area.column + 1 : area.end_column])

    def _changes_at(self, row: int, area: Slots, content: list[_Placed]) -> bool:
        if row >= self.body_row:
            return True
        last = max((s.end_row for _, s in content if s.end_row <= row), default=0)
        first = min((s.row for _, s in content if s.row >= row), default=0)
        above = {(s.column, s.end_column) for _, s in content if s.end_row == last}
        below = {(s.column, s.end_column) for _, s in content if s.row == first}
        nested = any(a != b and a[0] < b[1] and b[0] < a[1] for a in above for b in below)
        return last == row and nested and (len(above | below) > 2 or self._has_open_columns(area))

    def _is_one_label(self, area: Slots, content: list[_Placed]) -> bool:
        """One value for a group of rows that rules enclose: first in its row, or centred in the group."""
        enclosed = self._is_enclosed(area)
        if not enclosed or self.n_ruled_rows < 3 or area.end_column - area.column > 1 or area.row < self.body_row:
            return False
        first, last = content[0].phrase, content[-1].phrase
        if len(content) > 1 and (
            any(p.is_figure for p, _ in content)
            or len(content) >= area.end_row - area.row
            or last.y - first.y > 1.4 * last.size * (len(content) - 1)
        ):
            return False
        centred = abs(first.y + last.y - self.ys[area.row] - self.ys[area.end_row]) < first.size
        if area.column == 0:
            return centred or (len(content) == 1 and self.line_lengths.get(first, 0) > 1)
        return centred and self.n_entries[area.column] <= self.n_ruled_rows

    def _are_rows(self, parts: list[tuple[int, int, list[_Placed]]], area: Slots) -> bool:
        """Whether lines that no rule parts each belong to a ruled row of their neighbours."""
        if len(parts) < 2 or (area.row < self.body_row and area.end_row <= self.body_row):
            return False
        phrases = [placed.phrase for _, _, inside in parts for placed in inside]
        filled = len(parts) / (area.end_row - area.row)
        aligned = fmean(any(self.line_lengths.get(p.phrase, 0) > 1 for p in inside) for _, _, inside in parts)
        steps = [(b[2][0].phrase.y - a[2][-1].phrase.y) / b[2][0].phrase.size for a, b in pairwise(parts)]
        if all(phrase.is_figure for phrase in phrases):
            return len(phrases) == len(parts) and (filled == 1 or (aligned == 1 and (len(parts) > 2 or steps[0] > 1.4)))
        wraps = any(inside[0].phrase.text[0].islower() for _, _, inside in parts)
        if filled >= 0.75 and aligned >= 0.75 and len(parts) > 3 and (not wraps or min(steps) > 1.35):
            return True
        return aligned == 1 and min(steps) > 1.5 and len(phrases) < 2 * len(parts)

    def _fitted(self, area: Slots, content: list[_Placed]) -> Slots:
        """Text takes all the columns of a ruled cell, and otherwise only those that it reaches or is centred on."""
        first, end = min(s.column for _, s in content), max(s.end_column for _, s in content)
        columns = self.layout.columns
        phrase = content[0].phrase
        left_wall, right_wall = (columns[c].ruled_at([phrase.y])[0] for c in (area.column, area.end_column))
        ends_row = area.end_column == len(columns) - 1 and area.row >= self.body_row
        walled = left_wall and (right_wall or ends_row)
        inner = area.column > 0 or area.end_column < len(columns) - 1
        centred = abs(2 * phrase.x - self.xs[area.column] - self.xs[area.end_column]) < 3 * phrase.size
        if not self._has_open_columns(area) or (walled and inner and area.row < self.body_row):
            return area
        if centred and (not phrase.is_figure or (walled and inner)):
            return area
        return area._replace(column=first, end_column=end)


def _height(areas: list[Slots]) -> int:
    return sum(area.end_row - area.row for area in areas)


def _parts(
    cuts: list[int], first: int, end: int, content: list[_Placed], axis: int
) -> list[tuple[int, int, list[_Placed]]]:
    """The stretches between cuts that hold text, each with its text."""
    stops = [first, *cuts, end]
    inside: dict[int, list[_Placed]] = {}
    for placed in content:
        inside.setdefault(bisect_right(cuts, placed.slots[axis]), []).append(placed)
    return [(stops[index], stops[index + 1], inside[index]) for index in sorted(inside)]
