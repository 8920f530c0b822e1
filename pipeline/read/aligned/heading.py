"""A piece of a header with the columns that it stands over."""

from collections.abc import Sequence
from typing import NamedTuple

from pipeline.read.aligned.fields import Field

OFF_CENTRE = 2.5


class Heading(NamedTuple):
    """`level` counts the lines of the header from its top."""

    text: str
    level: int
    first: int
    last: int

    @property
    def columns(self) -> range:
        return range(self.first, self.last + 1)


def own_text(column: int, headings: Sequence[Heading]) -> str:
    own = sorted((one for one in headings if one.first == one.last == column), key=lambda one: one.level)
    return " ".join(one.text for one in own)


def nearest_column(field: Field, extents: Sequence[Field]) -> int:
    return min(
        range(len(extents)), key=lambda at: (-field.overlap(extents[at]), abs(field.centre - extents[at].centre))
    )


def stands_on(piece: Field, extent: Field) -> bool:
    return abs(piece.centre - extent.centre) <= OFF_CENTRE + 1 or piece.start == extent.start or piece.end == extent.end
