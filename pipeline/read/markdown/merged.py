"""A converter that misses a rule of a PDF's table runs two rows, or two columns, into one."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from pipeline.read.blocks import Row, holds_figures, is_figure
from pipeline.read.grid import UNREADABLE

_LIMIT = r"(?i:min|max)\.?"
_WIDE_GAP = re.compile(r"(?<=\w) {4,}(?=\w)")
_PAIR_OF_LIMITS = re.compile(rf"(?:(.*)\n)?({_LIMIT})\n({_LIMIT})", re.DOTALL)


def with_gaps_as_borders(rows: Sequence[list[str]]) -> list[list[str]]:
    """A wide gap within the same cell of every row parts two columns."""
    counts = {tuple(len(_WIDE_GAP.findall(cell.strip())) for cell in row) for row in rows}
    if len(counts) > 1 or len(rows) < 3:
        return list(rows)
    return [[part for cell in row for part in _WIDE_GAP.split(cell.strip())] for row in rows]


def with_limits_apart(rows: Sequence[Row]) -> list[Row]:
    """`Min` and `Max` in one cell head two columns. The heading of both may also have fallen to the first."""
    rows = list(rows)
    head = next((at for at, row in enumerate(rows) if holds_figures(row)), 0)
    if not head or len({len(row.cells) for row in rows}) > 1:
        return rows
    lanes = []
    for lane in zip(*(row.cells for row in rows), strict=True):
        pair = _PAIR_OF_LIMITS.fullmatch(lane[head - 1])
        figures = [cell.split("\n") for cell in lane[head:]]
        if pair and 2 * sum(len(lines) == 2 for lines in figures) > len(figures):
            for side in 0, 1:
                heading = "\n".join(filter(None, (pair[1], pair[side + 2])))
                own = [lines[side] if len(lines) == 2 else UNREADABLE for lines in figures]
                lanes.append([*lane[: head - 1], heading, *own])
        else:
            lanes.append(list(lane))
            if len(lanes) > 1 and re.fullmatch(_LIMIT, lane[head - 1]):
                shared = re.fullmatch(rf"{_LIMIT}(\n.+)", lanes[-2][head - 1])
                lanes[-1][head - 1] += shared[1] if shared else ""
    return [replace(row, cells=cells) for row, cells in zip(rows, zip(*lanes, strict=True), strict=True)]


def with_sizes_apart(rows: Sequence[Row]) -> Iterator[Row]:
    """Several sizes in one cell have a line each in the other cells. A cell with another count could be anyone's."""
    for row in rows:
        sizes, *others = (cell.split("\n") for cell in row.cells)
        stacks = [lines for lines in others if is_figure(lines[0])]
        is_alike = len({re.sub(r"\d+", "0", size) for size in sizes}) == 1 and re.search(r"\d", sizes[0])
        if not (
            is_alike and len(set(sizes)) > 1 and 2 * sum(len(lines) == len(sizes) for lines in stacks) > len(stacks)
        ):
            yield row
            continue
        for at, size in enumerate(sizes):
            cells = (lines[at] if len(lines) == len(sizes) else lines[0] and UNREADABLE for lines in others)
            yield replace(row, cells=(size, *cells))


def without_guessed_groups(rows: Sequence[Row]) -> list[Row]:
    """Labels of groups that wrap over their rows are centred, so a blank among them does not continue the one above."""
    body = [row for row in rows[1:] if len(row.cells) > 2 and any(map(is_figure, row.cells[2:]))]
    has_two_labels = all(re.search(r"[^\W\d]{4}", row.cells[1]) for row in body)
    if not has_two_labels or not any(row.cells[0][:1].islower() for row in body):
        return list(rows)
    blank = {row.line for row in body if not row.cells[0]}
    return [replace(row, cells=("-", *row.cells[1:])) if row.line in blank else row for row in rows]
