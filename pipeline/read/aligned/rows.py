"""The rows of a table, where the cells of one row may stand on several lines."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from pipeline.read.aligned.columns import Cells
from pipeline.read.blocks import Row
from pipeline.read.exponents import with_exponents
from pipeline.read.grid import Span
from pipeline.read.markup import canonical


def rows_of(columns: Sequence[Cells]) -> Iterator[Row]:
    numbers = sorted({number for column in columns for number in column})
    lanes = [with_exponents([column[n].text if n in column else "" for n in numbers]) for column in columns]
    lines = dict(zip(numbers, zip(*lanes, strict=True), strict=True))
    groups: dict[int, list[int]] = {}
    for number in numbers:
        groups.setdefault(_row_of(number, lines), []).append(number)
    for number, group in groups.items():
        cells = ("\n".join(filter(None, lane)) for lane in zip(*(lines[own] for own in group), strict=True))
        yield Row(number, tuple(map(canonical, cells)), True)


def rows_in_groups(columns: Sequence[Cells]) -> list[Row]:
    """The first column has labels for groups of rows, each of one line or more, and centred beside its group."""
    labels, rows = columns[0], list(rows_of(columns[1:]))
    runs = [[n for _, n in run] for _, run in groupby(enumerate(sorted(labels)), lambda pair: pair[1] - pair[0])]
    if runs[0] == [rows[0].line] or len(labels) >= len(rows):
        return list(rows_of(columns))
    grouped: list[Row] = []
    for run, following in zip(runs, [*runs[1:], None], strict=True):
        rest = rows[len(grouped) :]
        end = min(run[0] + run[-1] - rest[0].line + 1, following[0] - 1) if following and rest else rows[-1].line
        own = [replace(row, cells=("", *row.cells)) for row in rest if row.line <= end]
        for row in own[:1]:
            label = canonical("\n".join(labels[number].text for number in run))
            own[0] = replace(row, cells=(label, *row.cells[1:]), merged=(Span(0, 0, len(own), 1),))
        grouped += own
    return grouped


def _row_of(number: int, lines: dict[int, tuple[str, ...]]) -> int:
    """A line without a label belongs to the one labelled line that it touches, if it fills what that leaves blank."""
    own = lines[number]
    for middle in number - 1, number + 1:
        if _is_within_a_label(middle, lines):
            return middle
    touching = [other for other in (number - 1, number + 1) if other in lines and lines[other][0]]
    if own[0] or len(touching) != 1:
        return number
    return number if any(a and b for a, b in zip(own, lines[touching[0]], strict=True)) else touching[0]


def _is_within_a_label(number: int, lines: dict[int, tuple[str, ...]]) -> bool:
    """A label of two lines has its figures on a line between them."""
    if any(at not in lines for at in (number - 1, number, number + 1)) or lines[number][0]:
        return False
    labels = all(lines[at][0] and not any(lines[at][1:]) for at in (number - 1, number + 1))
    return labels and all(lines[at][0] for at in (number - 2, number + 2) if at in lines)
