"""The lines above and below the rows of a region that still belong to its table."""

from pipeline.read.pdf.columns import Column
from pipeline.read.pdf.lined_page import (
    MAX_CELL_LINES,
    NARROWEST_GAP,
    LinedPage,
    are_aligned,
    is_aside,
    is_bolder_than,
    is_full,
    is_larger_than,
    is_title_or_sentence,
    n_figures,
    n_spanning,
)
from pipeline.read.pdf.phrases import TextLine

_MAX_HEADER_LINES = 8
_OVERLAPPING = 0.85


def first_line(page: LinedPage, first: int, last: int, columns: list[Column], free: list[bool]) -> int:
    """Climb over the headings, up to the rule that closes them or to text that is wider than any heading."""
    lines = page.lines
    top, has_headings = first, not n_figures(lines[first]) or is_bolder_than(lines[first], lines[last])
    for index in range(first - 1, max(first - 2 * _MAX_HEADER_LINES, -1), -1):
        line = lines[index]
        ruled = any(rule.start < line[0].x for rule in page.rules_between(index, index + 1, columns))
        if not free[index] or is_aside(line) or page.is_parted(index, index + 1, columns):
            break
        if index >= top:
            continue
        if not (has_headings and ruled) and (start := _strip_top(page, index, columns, free)) is not None:
            top, has_headings = start, True
            continue
        is_set_off = ruled or (_is_in_stub(line, columns) and page.step(index, index + 1) > 1.2)
        is_title = is_set_off and len(line) == 1 and all(is_larger_than(line, lines[i]) for i in (index + 1, last))
        if is_title or _is_too_wide(line, columns, has_headings):
            break
        if page.step(index, index + 1) > 2.4 + 0.8 * ruled + (not has_headings) and (has_headings or ruled):
            break
        # Headings that are centred in a tall header stand on lines that overlap.
        is_interleaved = page.step(index, index + 1) < _OVERLAPPING
        if has_headings and not is_interleaved and _is_above_header(page, index, columns, ruled):
            break
        if not _is_in_stub(line, columns):
            top, has_headings = index, has_headings or len(line) > 1
        elif index == top - 1 and (page.rules_between(index - 1, index, columns) or _runs_into(line, lines[top])):
            top = index
    return top


def _is_in_stub(line: TextLine, columns: list[Column]) -> bool:
    return len(line) == 1 and line[0].left < columns[0].right


def _is_too_wide(line: TextLine, columns: list[Column], has_headings: bool) -> bool:
    size = line[0].size
    outside = line[0].left < columns[0].left - 6 * size or line[-1].right > columns[-1].right + 8 * size
    if outside and len(line) < max(3, len(columns) / 4):
        return True
    stub_end = columns[1].left if len(columns) > 1 else columns[0].right
    leaves_stub = _is_in_stub(line, columns) and line[0].right > stub_end + size
    return leaves_stub and (has_headings or len(line[0].words) > 7)


def _is_above_header(page: LinedPage, index: int, columns: list[Column], ruled: bool) -> bool:
    """Whether the line above some headings is no further level of them."""
    line = page.lines[index]
    if (
        page.blank_strip(index, index + 1, columns) > NARROWEST_GAP
        or line[0].size > 1.2 * page.lines[index + 1][0].size
    ):
        return True
    in_stub = _is_in_stub(line, columns)
    closed = page.has_rule_above(index, columns, 8 if len(line) > 1 or not ruled else 3)
    if ruled:
        closed = closed or _heads_columns(page, index)
        return in_stub or not closed or (len(line) == 1 and len(line[0].words) > 7) or _is_row(page, index)
    among_headings = index > 0 and len(page.lines[index - 1]) > 1 and page.step(index - 1, index) < 1.5
    return len(line) == 1 and not (in_stub or closed or among_headings) and _is_title(line, columns)


def _heads_columns(page: LinedPage, index: int) -> bool:
    """Whether a line of words is set close above the headings, and in their columns."""
    line = page.lines[index]
    is_close = page.step(index, index + 1) < 2.2
    return is_close and len(line) > 2 and not n_figures(line) and are_aligned(line, page.lines[index + 1])


def _is_row(page: LinedPage, index: int) -> bool:
    """Whether a line of figures follows another like it, and so ends the table above."""
    line, above = page.lines[index], page.lines[index - 1]
    if not (index and n_figures(line) and n_figures(above)):
        return False
    return len(line) == len(above) and are_aligned(line, above)


def _strip_top(page: LinedPage, index: int, columns: list[Column], free: list[bool]) -> int | None:
    """The first line of the shaded or ruled strip that a line stands in, if all that it holds may be headings."""
    lines = page.lines
    for top in range(index, max(index - _MAX_HEADER_LINES, -1), -1):
        line, below = lines[top], lines[top + 1]
        is_sentence = len(line) == 1 and is_title_or_sentence(line, below)
        if not free[top] or is_aside(line) or is_sentence or page.is_parted(top, top + 1, columns):
            break
        if _is_row(page, top) or page.blank_strip(top, top + 1, columns) > NARROWEST_GAP:
            break
        if rules := page.rules_between(top - 1, top, columns):
            is_title = _is_in_stub(line, columns) and page.step(top, top + 1) > 1.35 and not _fills(line, columns)
            is_close = line[0].y - max(rule.at for rule in rules) < 1.8 * line[0].size
            has_several = any(
                len(other) > 1 and (not n_figures(other) or other[-1].words[0].bold) for other in lines[top : index + 3]
            )
            is_closed = is_close and any(is_full(rule, columns) for rule in rules)
            return top if is_closed and (has_several or _fills(line, columns)) and not is_title else None
    return None


def _fills(line: TextLine, columns: list[Column]) -> bool:
    """Whether headings, however tightly set, stand over the first column and the last."""
    return line[0].left < columns[0].right and line[-1].right > columns[-1].left and len(columns) > 2


def _runs_into(line: TextLine, below: TextLine) -> bool:
    return below[0].text[0].islower() and below[0].left < line[0].right and below[0].y - line[0].y < 1.4 * line[0].size


def _is_title(line: TextLine, columns: list[Column]) -> bool:
    left, right = columns[0].left, columns[-1].right
    is_centred = abs(2 * line[0].x - left - right) < 3 * line[0].size
    return line[0].right - line[0].left > (0.3 if is_centred else 0.7) * (right - left)


def last_line(page: LinedPage, last: int, columns: list[Column], free: list[bool]) -> int:
    """Take the lines that end the last row or have words for figures, and whatever a closing rule shuts in."""
    lines = page.lines
    end = last
    for index in range(last + 1, min(last + MAX_CELL_LINES, len(lines))):
        line = lines[index]
        if not free[index] or is_aside(line) or n_spanning(line, columns) or page.step(index - 1, index) > 2.2:
            break
        if page.rules_between(index - 1, index, columns) and len(line) < 2:
            break
        if page.blank_strip(index - 1, index, columns) > NARROWEST_GAP or is_larger_than(line, lines[last]):
            break
        if len(line) > 2 and not n_figures(line) and is_bolder_than(line, lines[last]):
            break
        closes = any(r.at - line[0].y < 1.6 * line[0].size for r in page.rules_between(index, index + 1, columns))
        goes_on = page.step(index - 1, index) < 1.35 and (line[0].left > columns[0].right or line[0].text[0].islower())
        if closes or (end == index - 1 and (goes_on or len(line) == len(columns) > 2)):
            end = index
    return end
