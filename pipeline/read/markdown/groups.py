"""A converter that reads a PDF leaves the heading of a group in the middle of its columns, and not in the first."""

from collections.abc import Sequence
from dataclasses import replace

from pipeline.read.aligned.fields import Field
from pipeline.read.aligned.groups import widened
from pipeline.read.aligned.heading import Heading
from pipeline.read.blocks import Row, holds_figures
from pipeline.read.grid import Span

# Characters to a column. The cells no longer show how wide the columns were.
_PITCH = 8


def with_centred_groups(rows: Sequence[Row]) -> list[Row]:
    depth = next((at for at, row in enumerate(rows) if holds_figures(row)), 0)
    width = len(rows[0].cells)
    if depth < 2 or any(len(row.cells) != width for row in rows[:depth]):
        return list(rows)
    extents = [Field("", _PITCH * at, _PITCH * (at + 1) - 2) for at in range(width)]
    headings = [heading for level in reversed(range(depth)) for heading in _headings(rows[level], level)]
    for at, one in enumerate(headings):
        middle = (extents[one.first].start + extents[one.last].end) // 2
        reach = min(len(one.text), 2 * _PITCH) // 2
        headings[at] = widened(one, Field(one.text, middle - reach, middle + reach), headings, extents)
    head = []
    for level, row in enumerate(rows[:depth]):
        own = {one.first: one for one in headings if one.level == level}
        cells = tuple(own[at].text if at in own else "" for at in range(width))
        spans = tuple(Span(row.position, one.first, 1, len(one.columns)) for one in own.values())
        head.append(replace(row, cells=cells, merged=spans) if len(own) == sum(map(bool, row.cells)) else row)
    return [*head, *rows[depth:]]


def _headings(row: Row, level: int) -> list[Heading]:
    lengths = {span.column: span.n_columns for span in row.merged}
    return [Heading(text, level, at, at + lengths.get(at, 1) - 1) for at, text in enumerate(row.cells) if text]
