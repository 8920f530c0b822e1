"""Regions that alignment marks out as tables: runs of lines whose phrases stand in columns."""

from collections.abc import Iterator
from itertools import pairwise

from pipeline.read.grid import Box
from pipeline.read.pdf.columns import Column, text_columns, under
from pipeline.read.pdf.lined_page import (
    MAX_CELL_LINES,
    NARROWEST_GAP,
    LinedPage,
    are_aligned,
    is_aside,
    is_bolder_than,
    is_title_or_sentence,
    n_figures,
    n_spanning,
)
from pipeline.read.pdf.phrases import TextLine
from pipeline.read.pdf.region_ends import first_line, last_line
from pipeline.read.pdf.shapes import Rule, bounds

_MAX_LABEL_LINES = 7
_ROOM_FOR_TITLE = 2.1


def find_regions(lines: list[TextLine], across: list[Rule], stops: list[Box]) -> Iterator[Box]:
    page = LinedPage(lines, across, stops)
    free = [True] * len(lines)
    for seed in sorted(range(len(lines)), key=lambda i: -_weight(lines[i])):
        if not free[seed] or len(lines[seed]) < 2:
            continue
        first, last, columns = _body(page, seed, free)
        if last == first and n_figures(lines[seed]) < 3:
            continue
        first, last = first_line(page, first, last, columns, free), last_line(page, last, columns, free)
        free[first : last + 1] = [False] * (last + 1 - first)
        left, top, right, bottom = bounds(phrase for line in lines[first : last + 1] for phrase in line)
        size = lines[seed][0].size
        top = max((r.at for r in page.rules_between(first - 1, first, columns) if top - r.at < 2 * size), default=top)
        bottom = min(
            (r.at for r in page.rules_between(last, last + 1, columns) if r.at - bottom < 2 * size), default=bottom
        )
        yield left - 1, top - 0.5, right + 1, bottom + 0.5


def _weight(line: TextLine) -> int:
    return len(line) + 2 * n_figures(line)


def _fits(line: TextLine, columns: list[Column]) -> bool:
    """Whether a line is a row of these columns."""
    ranges = [under(columns, phrase) for phrase in line]
    single = {first for first, end in ranges if end - first == 1}
    spanning = sum(end - first > 1 for first, end in ranges)
    if len(line) < 2 or spanning > len(single) / 2 or (spanning and len(line[0].words) > 8 and not n_figures(line)):
        return False
    return len(single) >= max(len(line) / 2, 1 if n_figures(line) else min(2, len(line) - 1))


def _body(page: LinedPage, seed: int, free: list[bool]) -> tuple[int, int, list[Column]]:
    """Grow from the seed both ways. Lines that are no rows count only once a row follows them."""
    lines = page.lines
    rows = [lines[seed]]
    columns = text_columns(rows)
    by_figures = n_figures(lines[seed]) > 0
    ends = []
    for step in (1, -1):
        end = seed
        loose: list[TextLine] = []
        for index in range(seed + step, len(lines) if step > 0 else -1, step):
            line = lines[index]
            upper, lower = sorted((index - step, index))
            if not free[index] or is_aside(line) or page.is_parted(upper, lower, columns):
                break
            is_banded = _is_banded(page, range(end, index + step, step), rows, columns)
            if not is_banded and (not _fits(line, columns) or (by_figures and not n_figures(line))):
                loose.append(line)
                if _is_too_much(loose, columns):
                    break
                continue
            earlier = lines[: min(seed, end)] if step > 0 else []
            has_header = not is_banded and _is_new_table(loose, columns, (lines[end], line))
            if has_header or (loose and page.step(end, index) > _ROOM_FOR_TITLE and _repeats(line, earlier)):
                break
            if _starts_anew(page, min(end, index), max(end, index), columns):
                break
            if len(loose) > 1 and step > 0 and page.passes_last_rule(end, index, columns):
                break
            end, loose = index, []
            rows.append(line)
            if len(rows) < 12 or len(rows) % 8 == 0:
                columns = text_columns(rows)
        ends.append(end)
    return ends[1], ends[0], text_columns(rows)


def _is_banded(page: LinedPage, run: range, rows: list[TextLine], columns: list[Column]) -> bool:
    """Whether even ruling runs on from a row to a line of figures, which may be merged across the columns."""
    line = page.lines[run[-1]]
    if len(run) > 3 or not _is_brief(line) or not all(page.is_next_band(a, b, columns) for a, b in pairwise(run)):
        return False
    return any(are_aligned(line if len(run) > 2 else line[:1], row) for row in rows)


def _is_brief(line: TextLine) -> bool:
    """A label with figures or codes."""
    return sum(any(map(str.isdigit, p.text)) and len(p.words) < 4 for p in line[1:]) > len(line) / 2


def _starts_anew(page: LinedPage, upper: int, lower: int, columns: list[Column]) -> bool:
    """Whether a title, a sentence or a gap in the ruling comes after the upper row, and then another table."""
    row = page.lines[upper]
    has_gap = has_title = has_words = False
    for index in range(upper + 1, lower + 1):
        line = page.lines[index]
        has_gap |= page.blank_strip(index - 1, index, columns) > NARROWEST_GAP
        has_words |= not any(phrase.is_figure for phrase in line)
        if is_title_or_sentence(line, row) and page.step(index - 1, index) > 1:
            has_title = True
        elif len(line) > 1 and is_bolder_than(line, row):
            is_set_off = len(line) > 2 or (not n_figures(line) and bool(page.rules_between(index - 1, index, columns)))
            follows_row = index == upper + 1 and (n_figures(line) or are_aligned(row, page.lines[lower]))
            if has_gap or has_title or (is_set_off and not follows_row and not are_aligned(line, row)):
                return True
    return (has_title or (has_gap and has_words)) and not are_aligned(row, page.lines[lower])


def _is_too_much(loose: list[TextLine], columns: list[Column]) -> bool:
    """Whether the lines since the last row are more than a section title, or than the rest of long cells."""
    wide = [line for line in loose if n_spanning(line, columns)]
    if len(wide) > 2 or sum(len(phrase.words) for line in wide for phrase in line) > 22:
        return True
    labels = sum(len(line) == 1 and line[0].left < columns[0].right for line in loose)
    spaced = sum(abs(a[0].y - b[0].y) > 2 * a[0].size for a, b in pairwise(loose))
    return len(loose) > MAX_CELL_LINES or labels > _MAX_LABEL_LINES or (labels > 3 and spaced > 2)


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
    return is_bolder or max(steps) > 1.4 * min(steps) or any(n_spanning(line, columns) for line in loose)


def _repeats(line: TextLine, earlier: list[TextLine]) -> bool:
    """Whether a line repeats a header of figures, such as sizes or years."""
    texts = [phrase.text for phrase in line]
    return len(texts) > 2 and any(texts == [phrase.text for phrase in other] for other in earlier)
