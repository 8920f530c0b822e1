"""What the builders of records share for one document."""

from dataclasses import dataclass

from pipeline.profile.model import Profile, SeriesSection, TableHint
from pipeline.recognise.element import Element, element_in
from pipeline.recognise.table import Table
from pipeline.recognise.vocabulary import squash
from pipeline.records import Finding


@dataclass(frozen=True)
class Context:
    profile: Profile | None
    series: list[SeriesSection]
    findings: list[Finding]

    def hint(self, table: Table) -> TableHint:
        """All the profile's hints that fit the table, the later over the earlier."""
        merged = TableHint()
        for hint in self.profile.tables if self.profile else ():
            if all(_has(table, name) for name in hint.having) and not any(_has(table, name) for name in hint.lacking):
                given = hint.model_dump(exclude_defaults=True)
                merged = merged.model_copy(update=given | {"figures": merged.figures | hint.figures})
        return merged

    def element_of(self, table: Table) -> Element:
        """What the titles, the nearest first, and then the profile say about the whole table."""
        hint = self.hint(table)
        element = Element(hint.material, hint.hardness)
        for title in table.titles:
            element = element_in(title).over(element)
        return element


def _has(table: Table, name: str) -> bool:
    """By quantity, by letter, or by several words of the header."""
    return any(
        name in (column.quantity, column.symbol) or (" " in name and squash(name) in squash(column.header))
        for column in table.columns
    )
