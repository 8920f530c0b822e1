"""Regions that alignment marks out as tables: runs of lines whose phrases stand in columns."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from pipeline.read.grid import Box
from pipeline.read.pdf.columns import Column, text_columns, under
from pipeline.read.pdf.phrases import TextLine, is_caption, is_note
from pipeline.read.pdf.shapes import Rule, bounds

_LONGEST_STEP = 3.6
_MAX_LABEL_LINES = 7
_MAX_CELL_LINES = 25
_MAX_HEADER_LINES = 8


@dataclass(frozen=True)
class _Page:
    """`stops` are the boxes of whatever a table cannot run across."""

    lines: list[TextLine]
    across: list[Rule]
    stops: list[Box]

    def step(self, upper: int, lower: int) -> float:
        return (self.lines[lower][0].y - self.lines[upper][0].y) / self.lines[lower][0].size

    def rules_between(self, upper: int, lower: int, columns: list[Column], share: float = 0.8) -> list[Rule]:
        top = self.lines[upper][0].y if upper >= 0 else self.lines[lower][0].y - 40
        bottom = self.lines[lower][0].y if lower < len(self.lines) else top + 40
        left, right = columns[0].left, columns[-1].right
        found = [r for r in self.across if top < r.at < bottom and r.start < right and r.end > left]
        return found if sum(min(r.end, right) - max(r.start, left) for r in found) > share * (right - left) else []

    def passes_last_rule(self, upper: int, lower: int, columns: list[Column]) -> bool:
        """Whether the rule that closes a ruled table runs between two lines."""
        below = [r for r in self.across if r.at > self.lines[lower][0].y and r.start < columns[0].right]
        closes_later = any(rule.end > columns[-1].left for rule in below)
        return bool(self.rules_between(upper, lower, columns)) and not closes_later

    def has_rule_above(self, index: int, columns: list[Column], ems: float) -> bool:
        phrase, left, right = self.lines[index][0], columns[0].left, columns[-1].right
        near = (rule for rule in self.across if 0 < phrase.y - rule.at < ems * phrase.size)
        return any(min(rule.end, right) - max(rule.start, left) > 0.4 * (right - left) for rule in near)

    def is_parted(self, upper: int, lower: int, columns: list[Column]) -> bool:
        top, bottom = self.lines[upper][0].y, self.lines[lower][0].y
        if any(
            top + 2 < (b[1] + b[3]) / 2 < bottom - 2 and b[0] < columns[-1].left - 2 and b[2] > columns[0].left
            for b in self.stops
        ):
            return True
        ruled = self.rules_between(upper, lower, columns)
        # An empty strip between two rules is the space between two tables; an empty stripe may be a blank row.
        widest = (1.3 if all(rule.drawn for rule in ruled) else 2.4) * self.lines[lower][0].size
        if ruled and max(r.at for r in ruled) - min(r.at for r in ruled) > widest:
            return True
        return self.step(upper, lower) > _LONGEST_STEP + 1.5 * bool(ruled)


def find_regions(lines: list[TextLine], across: list[Rule], stops: list[Box]) -> Iterator[Box]:
    page = _Page(lines, across, stops)
    free = [True] * len(lines)
    for seed in sorted(range(len(lines)), key=lambda i: -_weight(lines[i])):
        if not free[seed] or len(lines[seed]) < 2:
            continue
        first, last, columns = _body(page, seed, free)
        if last == first and _figures(lines[seed]) < 3:
            continue
        first, last = _with_header(page, first, last, columns, free), _with_tail(page, last, columns, free)
        free[first : last + 1] = [False] * (last + 1 - first)
        left, top, right, bottom = bounds(phrase for line in lines[first : last + 1] for phrase in line)
        size = lines[seed][0].size
        top = max((r.at for r in page.rules_between(first - 1, first, columns) if top - r.at < 2 * size), default=top)
        bottom = min(
            (r.at for r in page.rules_between(last, last + 1, columns) if r.at - bottom < 2 * size), default=bottom
        )
        yield left - 1, top - 0.5, right + 1, bottom + 0.5


def _figures(line: TextLine) -> int:
    return sum(phrase.is_figure for phrase in line[1:])


def _weight(line: TextLine) -> int:
    return len(line) + 2 * _figures(line)


def _spanning(line: TextLine, columns: list[Column]) -> int:
    return sum(end - first > 1 for first, end in (under(columns, phrase) for phrase in line))


def _fits(line: TextLine, columns: list[Column]) -> bool:
    """Whether a line is a row of these columns."""
    ranges = [under(columns, phrase) for phrase in line]
    single = {first for first, end in ranges if end - first == 1}
    spanning = sum(end - first > 1 for first, end in ranges)
    if len(line) < 2 or spanning > len(single) / 2 or (spanning and len(line[0].words) > 8 and not _figures(line)):
        return False
    return len(single) >= max(len(line) / 2, 1 if _figures(line) else min(2, len(line) - 1))


def _is_aside(line: TextLine) -> bool:
    return is_caption(line[0].text) or (is_note(line[0].text) and not _figures(line))


def _body(page: _Page, seed: int, free: list[bool]) -> tuple[int, int, list[Column]]:
    """Grow from the seed both ways. Lines that are no rows count only once a row follows them."""
    lines = page.lines
    rows = [lines[seed]]
    columns = text_columns(rows)
    by_figures = _figures(lines[seed]) > 0
    ends = []
    for step in (1, -1):
        end = seed
        loose: list[TextLine] = []
        for index in range(seed + step, len(lines) if step > 0 else -1, step):
            line = lines[index]
            upper, lower = sorted((index - step, index))
            if not free[index] or _is_aside(line) or page.is_parted(upper, lower, columns):
                break
            if not _fits(line, columns) or (by_figures and not _figures(line)):
                loose.append(line)
                if _is_too_much(loose, columns):
                    break
                continue
            earlier = lines[: min(seed, end)] if step > 0 else []
            if loose and (_is_new_table(loose, columns, (lines[end], line)) or _repeats(line, earlier)):
                break
            if len(loose) > 1 and step > 0 and page.passes_last_rule(end, index, columns):
                break
            end, loose = index, []
            rows.append(line)
            if len(rows) < 12 or len(rows) % 8 == 0:
                columns = text_columns(rows)
        ends.append(end)
    return ends[1], ends[0], text_columns(rows)


def _is_too_much(loose: list[TextLine], columns: list[Column]) -> bool:
    """Whether the lines since the last row are more than a section title, or than the rest of long cells."""
    wide = [line for line in loose if _spanning(line, columns)]
    if len(wide) > 2 or sum(len(phrase.words) for line in wide for phrase in line) > 22:
        return True
    labels = sum(len(line) == 1 and line[0].left < columns[0].right for line in loose)
    spaced = sum(abs(a[0].y - b[0].y) > 2 * a[0].size for a, b in pairwise(loose))
    return len(loose) > _MAX_CELL_LINES or labels > _MAX_LABEL_LINES or (labels > 3 and spaced > 2)


def _is_new_table(loose: list[TextLine], columns: list[Column], between: tuple[TextLine, TextLine]) -> bool:
    """Whether the lines between two rows of figures hold a header, and so part two tables."""
    if len(columns) < 3 or not loose:
        return False
    numeric = [column.figures > len(column.lines) / 2 for column in columns]
    over_figures = [sum(any(numeric[max(a, 1) : b]) for a, b in (under(columns, p) for p in line)) for line in loose]
    is_narrower = min(map(len, between)) <= max(map(len, between)) / 2 and len(loose) > 1
    if max(over_figures) < max(2, sum(numeric[1:]) / 2) and not (
        is_narrower and max(map(len, loose)) > 1 and any(over_figures)
    ):
        return False
    # Rows may hold words, such as materials, but keep the spacing and the weight of their neighbours.
    steps = [b - a for a, b in pairwise(sorted(line[0].y for line in (*loose, *between)))]
    is_bolder = any(line[-1].words[0].bold for line in loose) and not all(row[-1].words[0].bold for row in between)
    return is_bolder or max(steps) > 1.4 * min(steps) or any(_spanning(line, columns) for line in loose)


def _repeats(line: TextLine, earlier: list[TextLine]) -> bool:
    """Whether a line repeats a header of figures, such as sizes or years."""
    texts = [phrase.text for phrase in line]
    return len(texts) > 2 and any(texts == [phrase.text for phrase in other] for other in earlier)


def _with_header(page: _Page, first: int, last: int, columns: list[Column], free: list[bool]) -> int:
    """Climb over the headings, up to the rule that closes them or to text that is wider than any heading."""
    lines = page.lines
    top, has_headings = first, not _figures(lines[first])
    stub_end = columns[1].left if len(columns) > 1 else columns[0].right
    for index in range(first - 1, max(first - 2 * _MAX_HEADER_LINES, -1), -1):
        line = lines[index]
        ruled = any(rule.start < line[0].x for rule in page.rules_between(index, index + 1, columns))
        if not free[index] or _is_aside(line) or page.is_parted(index, index + 1, columns):
            break
        if (has_headings or ruled) and page.step(index, index + 1) > 2.4 + 0.8 * ruled + (not has_headings):
            break
        outside = (
            line[0].left < columns[0].left - 6 * line[0].size or line[-1].right > columns[-1].right + 8 * line[0].size
        )
        from_stub = line[0].left < columns[0].right and line[0].right > stub_end + line[0].size
        if (outside and len(line) < max(3, len(columns) / 4)) or (
            len(line) == 1 and from_stub and (has_headings or len(line[0].words) > 7)
        ):
            break
        in_stub = len(line) == 1 and line[0].left < columns[0].right
        closed = page.has_rule_above(index, columns, 8 if len(line) > 1 or not ruled else 3)
        if has_headings and ruled and (in_stub or not closed or (len(line) == 1 and len(line[0].words) > 7)):
            break
        if has_headings and line[0].size > 1.2 * lines[index + 1][0].size:
            break
        if not in_stub:
            among_headings = index > 0 and len(lines[index - 1]) > 1 and page.step(index - 1, index) < 1.5
            if has_headings and len(line) == 1 and not closed and not among_headings and _is_title(line, columns):
                break
            top, has_headings = index, has_headings or len(line) > 1
        elif index == top - 1 and (page.rules_between(index - 1, index, columns) or _runs_into(line, lines[top])):
            top = index
    return top


def _runs_into(line: TextLine, below: TextLine) -> bool:
    return below[0].text[0].islower() and below[0].left < line[0].right and below[0].y - line[0].y < 1.4 * line[0].size


def _is_title(line: TextLine, columns: list[Column]) -> bool:
    left, right = columns[0].left, columns[-1].right
    is_centred = abs(2 * line[0].x - left - right) < 3 * line[0].size
    return line[0].right - line[0].left > (0.3 if is_centred else 0.7) * (right - left)


def _with_tail(page: _Page, last: int, columns: list[Column], free: list[bool]) -> int:
    """Take the lines that end the last row or have words for figures, and whatever a closing rule shuts in."""
    lines = page.lines
    end = last
    for index in range(last + 1, min(last + _MAX_CELL_LINES, len(lines))):
        line = lines[index]
        if not free[index] or _is_aside(line) or _spanning(line, columns) or page.step(index - 1, index) > 2.2:
            break
        if page.rules_between(index - 1, index, columns) and len(line) < 2:
            break
        closes = any(r.at - line[0].y < 1.6 * line[0].size for r in page.rules_between(index, index + 1, columns))
        goes_on = page.step(index - 1, index) < 1.35 and (line[0].left > columns[0].right or line[0].text[0].islower())
        if closes or (end == index - 1 and (goes_on or len(line) == len(columns) > 2)):
            end = index
    return end
