"""The white channel between two unruled tables that stand side by side, or between the pages of a spread."""

from itertools import pairwise

from pipeline.read.pdf.lined_page import n_figures
from pipeline.read.pdf.phrases import TextLine

_MIN_ROWS = 3
_MIN_WIDTH = 1.5
_FOLD = 40
_BLANK_LINE = 2


def side_by_side(lines: list[TextLine]) -> list[list[TextLine]]:
    """The lines left and right of each gutter; all lines as one part where there is none."""
    rows = [line for line in lines if sum(phrase.is_figure for phrase in line) > 1]
    spans = sorted((phrase.left, phrase.right) for line in rows for phrase in line)
    gaps = []
    reached = spans[0][1] if spans else 0.0
    for left, right in spans:
        if left - reached > _MIN_WIDTH * rows[0][0].size:
            gaps.append((left - reached, left - rows[0][0].size))
        reached = max(reached, right)
    gaps.sort(reverse=True)
    gutters = []
    for rank, (width, x) in enumerate(gaps[:6]):
        stands_out = rank == 0 and all(width > 1.4 * other for other, _ in gaps[1:])
        if _are_two(*_sides(lines, x - width / 2), stands_out):
            gutters.append(x - width / 2)
    if not gutters:
        return [lines]
    at = min(gutters, key=lambda x: sum(row[0].left < x <= row[-1].left for row in rows))
    # The gutter of one part of the page may happen to run between two columns of a table in another.
    blocks = _blocks(lines)
    whole = [block for block in blocks if len(blocks) > 1 and _runs_across(*_sides(block, at))]
    left_part, right_part = _sides([line for block in blocks if block not in whole for line in block], at)
    return whole + side_by_side(left_part) + side_by_side(right_part)


def _sides(lines: list[TextLine], at: float) -> tuple[list[TextLine], list[TextLine]]:
    return (
        [part for line in lines if (part := [p for p in line if p.left < at])],
        [part for line in lines if (part := [p for p in line if p.left >= at])],
    )


def _blocks(lines: list[TextLine]) -> list[list[TextLine]]:
    """Parted at the first blank line after each stretch of figures."""
    blocks: list[list[TextLine]] = [lines[:1]]
    has_rows = False
    for above, line in pairwise(lines):
        has_rows |= n_figures(above) > 1
        if has_rows and line[0].y - above[0].y > _BLANK_LINE * above[0].size and n_figures(line) < 2:
            blocks.append([])
            has_rows = False
        blocks[-1].append(line)
    return blocks


def _runs_across(left: list[TextLine], right: list[TextLine]) -> bool:
    """Whether the rows of figures go on from the left to the right, without labels of their own there."""
    left_rows, right_rows = ([line for line in side if line[-1].is_figure] for side in (left, right))
    level = [row for row in right_rows if row[0].is_figure and any(abs(row[0].y - o[0].y) < 0.8 for o in left_rows)]
    return len(level) >= max(_MIN_ROWS, 0.6 * len(right_rows)) and not _are_two(left, right, stands_out=False)


def _are_two(left: list[TextLine], right: list[TextLine], stands_out: bool) -> bool:
    """Two tables have rows at their own heights, or else each its own column of labels."""
    left_rows, right_rows = ([line for line in side if len(line) > 1 and line[-1].is_figure] for side in (left, right))
    if min(len(left_rows), len(right_rows)) < _MIN_ROWS or _cuts_off_labels(left, right_rows):
        return False
    fewer, more = sorted((left_rows, right_rows), key=len)
    distances = [min(abs(line[0].y - other[0].y) for other in more) for line in fewer]
    beside = [distance for distance in distances if distance < 1.5 * fewer[0][0].size]
    halfway = sum(any(abs(a[0].y + b[0].y - 2 * line[0].y) < 1.6 for a, b in pairwise(more)) for line in fewer)
    if len(beside) < _MIN_ROWS:
        return False
    if sum(distance < 0.8 for distance in beside) + halfway < 0.6 * len(beside):
        return True
    starts = min(line[0].left for line in right_rows)
    stub = min(line[0].left for line in left_rows) + 20
    headings = {line[0].text for line in left if len(line) > 1 and not line[1].is_figure and line[0].left < stub}
    own_heading = any(line[0].text in headings and line[0].left < starts + 20 for line in right if len(line) > 1)
    stands_alone = own_heading or sum(not line[0].is_figure for line in right_rows) > 0.8 * len(right_rows)
    are_wide = min(len(left_rows[-1]), len(right_rows[-1])) > 3
    is_fold = are_wide and starts - max(line[-1].right for line in left_rows) > _FOLD
    return (stands_alone and (stands_out or is_fold)) or (is_fold and _is_longer(more, fewer))


def _is_longer(more: list[TextLine], fewer: list[TextLine]) -> bool:
    """Whether one side has many rows above or below those of the other. Rows between them are those of merged cells."""
    reach = 1.5 * fewer[0][0].size
    return sum(not fewer[0][0].y - reach < line[0].y < fewer[-1][0].y + reach for line in more) > 0.3 * len(fewer)


def _cuts_off_labels(left: list[TextLine], right_rows: list[TextLine]) -> bool:
    labels = [line[0].y for line in left if len(line) == 1 and not line[0].is_figure]
    return sum(row[0].is_figure and any(abs(y - row[0].y) < 0.8 for y in labels) for row in right_rows) >= _MIN_ROWS
