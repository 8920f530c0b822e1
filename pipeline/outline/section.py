"""What the headings around a table say of it."""

from dataclasses import dataclass
from functools import cached_property

from pipeline.notation.vocabulary import topics

_LONGEST_HEADING = 20


@dataclass(frozen=True)
class Section:
    product: str | None = None
    is_sure: bool = False
    """A trade mark or a brand gives the product, not a guess at a title."""
    runner_up: str | None = None
    """The next likeliest, should the product turn out to be the maker's name."""
    codes: tuple[str, ...] = ()
    """The types that it is about, such as `AFN` and `BFN`."""
    has_own_codes: bool = False
    """The table itself names them, not only the heading above it."""
    calls_series: bool = False
    """The heading calls its code a series."""
    description: str = ""
    """What tells its design from the plain one, such as `with clamping hubs`."""
    captions: tuple[str, ...] = ()
    """The table's bands and the lines just above it, the nearest first."""
    headings: tuple[str, ...] = ()
    """The headings that it stands under, the nearest first. Tables with the same ones describe one thing."""
    chapter: int = 0

    implied: frozenset[str] = frozenset()
    """Topics that no heading names, but the table's columns or notes show."""

    @cached_property
    def topics(self) -> frozenset[str]:
        """A sentence that stands above a table names more than the table is about."""
        lines = [text for text in (*self.captions, *self.headings) if len(text.split()) <= _LONGEST_HEADING]
        return self.implied.union(*map(topics, lines))
