"""What the builders of records share for one document."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from pipeline.notation.elements import Element, element_in, elements_in
from pipeline.notation.sizes import size_id
from pipeline.notation.vocabulary import is_footnote, squash
from pipeline.profile.model import Profile, SeriesSection, TableHint
from pipeline.read.grid import Grid
from pipeline.records import Finding, Origin
from pipeline.tables import Table

_LONGEST_CAPTION = 6
_NO_HINT = TableHint()


@dataclass(frozen=True)
class Context:
    profile: Profile | None
    series: list[SeriesSection]
    findings: list[Finding]

    @property
    def is_known_export(self) -> bool:
        return self.profile is not None and self.profile.damaged

    def may_be_damaged(self, grid: Grid) -> bool:
        """On a page, or where merged cells are known, a cell is where it was printed and a blank is a blank."""
        return self.is_known_export or not (grid.knows_spans or grid.page)

    def series_of(self, table: Table, size: str) -> SeriesSection:
        name = table.series or self.hint_series(table)
        if name is None:
            return series_of(size, self.series)
        listed = [one for one in self.series if one.name == name] or self.series[: len(self.series) == 1]
        return listed[0].model_copy(update={"name": name}) if listed else _series_named(name)

    def hint_series(self, table: Table) -> str | None:
        return self.hint(table).series if self.profile and any(one.series for one in self.profile.tables) else None

    def hint(self, table: Table) -> TableHint:
        """All the profile's hints that fit the table, the later over the earlier."""
        merged = _NO_HINT
        for hint in self.profile.tables if self.profile else ():
            if _applies(hint, table):
                given = {key: getattr(hint, key) for key in hint.model_dump(exclude_defaults=True)}
                types = {one.type for one in hint.parts}
                parts = [one for one in merged.parts if None not in types and one.type not in types] + hint.parts
                merged = merged.model_copy(update=given | {"figures": merged.figures | hint.figures, "parts": parts})
        return merged

    def element_of(self, table: Table) -> Element:
        """What the titles, the nearest first, and then the profile say about the whole table."""
        hint = self.hint(table)
        element = Element(hint.material, hint.hardness).over(table.element)
        for title in _captions(table):
            # A sentence may go on to name other hardnesses.
            named = Element(element_in(title).material) if _is_prose(title) else element_in(title)
            element = named.over(element)
        return element

    def elements_of(self, table: Table) -> list[Element]:
        """Several where the nearest title lists them, as in "for 92 and 98 Shore A"."""
        listed = next(
            (found for title in reversed(_captions(table)) if (found := elements_in(title)) != [Element()]), []
        )
        return listed if len(listed) > 1 else [self.element_of(table)]


def size_key(label: str, profile: Profile | None) -> str:
    """The label without spaces and punctuation, cut down by the profile's pattern where that fits."""
    key = size_id(label)
    match = re.fullmatch(profile.size_key, key, re.IGNORECASE) if profile and profile.size_key else None
    return "".join(filter(None, match.groups())) or key if match else key


def series_of(label: str, series: list[SeriesSection]) -> SeriesSection:
    """The series whose pattern fits the label, else the first without a pattern."""
    fitting = [one for one in series if one.sizes and re.fullmatch(one.sizes, squash(label), re.IGNORECASE)]
    return (fitting or [one for one in series if not one.sizes] or series or [SeriesSection(name="unnamed")])[0]


def _is_prose(line: str) -> bool:
    return len(line.split()) > _LONGEST_CAPTION and bool(re.search(r"^[a-z(]|[a-z)]\. [A-Z]|,$", line))


def _captions(table: Table) -> list[str]:
    """A table's own bands overrule the lines above it, which may be the footnotes of the table before."""
    bands = [band for band in table.bands if elements_in(band) != [Element()]]
    above = [title for title in table.titles if not is_footnote(title)]
    return bands or ([] if table.bands and table.grid.page else above)


@lru_cache(maxsize=256)
def _series_named(name: str) -> SeriesSection:
    return SeriesSection(name=name)


def _applies(hint: TableHint, table: Table) -> bool:
    has_columns = all(_has(table, name) for name in hint.having) and not any(_has(table, name) for name in hint.lacking)
    origin = table.origin or Origin((), 0, ())
    return has_columns and hint.is_for(table.grid.number, origin._replace(titles=table.titles))


def as_lettered(wanted: list[str], printed: Iterable[str]) -> list[str]:
    """`d` and `D` are different dimensions, unless a table has all its letters in one case."""
    letters = [symbol for symbol in printed if re.fullmatch(r"[A-Za-z](_\w+)?", symbol)]
    if len({symbol[0].isupper() for symbol in letters}) > 1:
        return wanted
    by_lower = {symbol.lower(): symbol for symbol in letters}
    return [by_lower.get(symbol.lower(), symbol) for symbol in wanted]


def _has(table: Table, name: str) -> bool:
    """By quantity, by letter, or by several words of the header."""
    (letter,) = as_lettered([name], [column.symbol for column in table.columns])
    return any(
        name == column.quantity or letter == column.symbol or (" " in name and squash(name) in squash(column.header))
        for column in table.columns
    )
