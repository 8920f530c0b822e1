"""A reader may split or drop lines before it looks for tables. Places must still name the lines of the file."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from pipeline.read.blocks import Part
from pipeline.read.grid import Line


def renumbered(parts: Iterable[Part], numbers: Sequence[int]) -> Iterator[Part]:
    """`numbers` has the line in the file of each line that was read."""
    for part in parts:
        if isinstance(part, Line):
            yield part._replace(place=part.place._replace(line=numbers[(part.place.line or 1) - 1]))
        else:
            yield replace(part, rows=tuple(replace(row, line=numbers[row.line - 1]) for row in part.rows))
