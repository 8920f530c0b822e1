"""The headings that a table stands under: by type size and place on a page, else by the lines before it."""

import math
import re
from bisect import bisect_left
from collections import Counter

from pipeline.notation.vocabulary import is_footnote
from pipeline.read.grid import Box, Document, Grid, Line

_LARGER = 1.12
_SAME_SIZE = 0.04
_LONGEST_HEADING = 100
_LINE_SPACING = 2.2
_EDGE = 25


class Headings:
    def __init__(self, document: Document) -> None:
        body = _body_size(document.prose)
        found = [line for line in document.prose if (line.size or 0) > _LARGER * body and _may_head(line.text)]
        self._by_page: dict[int | None, list[Line]] = {}
        for line in found:
            self._by_page.setdefault(line.place.page, []).append(line)
        self._lines: dict[int | None, list[Line]] = {}
        for line in document.prose:
            self._lines.setdefault(line.place.page, []).append(line)
        self._unpaged_lines = [line for line in document.prose if line.place.page is None and line.place.line]
        self._numbers = [line.place.line or 0 for line in self._unpaged_lines]
        self._counts = Counter(line.text for line in self._unpaged_lines)
        self.all = [line.text for line in found]
        self.unpaged = self._by_page.get(None, [])
        self._running = _running_heads(self._lines)
        self.running = {text for texts in self._running.values() for text in texts}
        first = found[0].place.page if found else None
        end = min((grid.rows[0][0].place.line or math.inf for grid in document.grids[:1]), default=math.inf)
        opening = [line for line in found if line.place.page == first and (first or (line.place.line or 0) < end)][:8]
        self.title = [line.text for line in sorted(opening, key=lambda line: -(line.size or 0))]

    def above(self, grid: Grid) -> tuple[str, ...]:
        """The nearest first; each further one is in larger type, or another line of the same heading."""
        if grid.page is None:
            start = grid.rows[0][0].place.line or 0
            return _rising([line for line in reversed(self.unpaged) if (line.place.line or 0) < start])
        boxes = [cell.place.box for cell in grid.rows[0] if cell.place.box]
        own = self._by_page.get(grid.page, [])
        # The second page of a spread has no main heading of its own.
        largest = max((line.size or 0 for line in own), default=0)
        carried = [line for line in self._by_page.get(grid.page - 1, []) if (line.size or 0) > _LARGER * largest]
        carried.sort(key=_from_below)
        if not boxes:
            return _rising([*sorted(own, key=_from_below), *carried])
        table = (min(box[0] for box in boxes), min(box[1] for box in boxes), max(box[2] for box in boxes), 0)
        higher = [line for line in own if line.place.box and line.place.box[1] < table[1]]
        over = [line for line in higher if not _heads_another(line, higher, table)]
        return _rising([*sorted(over, key=_from_below), *carried])

    def on(self, page: int) -> list[str]:
        return [line.text for line in self._by_page.get(page, [])]

    def running_on(self, page: int | None) -> list[str]:
        return self._running.get(page, [])

    def lines_over(self, grid: Grid) -> list[str]:
        """All that stand higher on its page."""
        top = min((cell.place.box[1] for cell in grid.rows[0] if cell.place.box), default=0)
        return [line.text for line in self._lines.get(grid.page, []) if line.place.box and line.place.box[1] < top]

    def lines_before(self, grid: Grid, most: int) -> list[str]:
        """Where a format has no pages: the lines that could be headings, the nearest first."""
        end = bisect_left(self._numbers, grid.rows[0][0].place.line or 0) if grid.page is None else 0
        return [line.text for line in reversed(self._unpaged_lines[max(end - most, 0) : end]) if _may_head(line.text)]

    def repeated_before(self, grid: Grid, most: int) -> list[str]:
        return [line for line in self.lines_before(grid, most) if self._counts[line] > 1]


def _running_heads(pages: dict[int | None, list[Line]]) -> dict[int | None, list[str]]:
    """The lines at the top or foot of each page that another page has there too."""
    edges: dict[int | None, list[str]] = {}
    for page, lines in pages.items():
        tops = [(line.place.box[1], line.text) for line in lines if line.place.box]
        first, last = min(tops, default=(0, ""))[0], max(tops, default=(0, ""))[0]
        edges[page] = list(dict.fromkeys(text for top, text in tops if min(top - first, last - top) < _EDGE))
    counts = Counter(text for texts in edges.values() for text in texts)
    return {page: [text for text in texts if counts[text] > 1 and _may_head(text)] for page, texts in edges.items()}


def _body_size(prose: tuple[Line, ...]) -> float:
    """That of most of the text. Where only headings have a size, it is 0."""
    if any(line.size is None for line in prose):
        return 0
    letters: Counter[float] = Counter()
    for line in prose:
        letters[round(line.size or 0)] += len(line.text)
    reached = 0
    for size in sorted(letters):
        reached += letters[size]
        if 2 * reached >= letters.total() and size < max(letters):
            return size
    # Most of the text is in the largest type, so only the length of a line can tell a heading.
    return 0


def _may_head(text: str) -> bool:
    return len(text) <= _LONGEST_HEADING and len(re.findall(r"[^\W\d]", text)) > 1 and not is_footnote(text)


def _size(line: Line) -> float:
    return line.size or 0


def _from_below(line: Line) -> tuple[float, float]:
    return (-line.place.box[1], line.place.box[0]) if line.place.box else (0, 0)


def _is_same_size(one: Line, other: Line) -> bool:
    return abs((one.size or 0) - (other.size or 0)) <= _SAME_SIZE * (one.size or 0)


def _heads_another(line: Line, lines: list[Line], table: Box) -> bool:
    """Of two headings side by side, the one over the table counts. Several small ones over it label drawings."""

    def distance(one: Line) -> float:
        left, _, right, _ = one.place.box or table
        return max(left - table[2], table[0] - right, 0)

    top = (line.place.box or table)[1]
    beside = [one for one in lines if _is_same_size(one, line) and abs((one.place.box or table)[1] - top) < 3]
    is_label = sum(distance(one) == 0 for one in beside) > 1 and not _is_same_size(line, max(lines, key=_size))
    return is_label or distance(line) > min(map(distance, beside))


def _rising(lines: list[Line]) -> tuple[str, ...]:
    taken: list[Line] = []
    for line in lines:
        last = taken[-1] if taken else None
        if last is None or ((line.size or 0) > (last.size or 0) and not _is_same_size(line, last)):
            taken.append(line)
        elif _is_same_size(line, last) and line.place.box and last.place.box:
            taken += [line] if last.place.box[1] - line.place.box[1] < _LINE_SPACING * (line.size or 0) else []
    return tuple(dict.fromkeys(line.text for line in taken))
