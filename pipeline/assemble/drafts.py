"""A coupling while its facts are being gathered from the tables."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from pipeline.assemble.sizes import Match, RatedSizes, Shared, shared_in
from pipeline.interpret.facts import Fact
from pipeline.notation.elements import Element
from pipeline.notation.sizes import size_id
from pipeline.profile.context import Context, size_key
from pipeline.read.grid import Place
from pipeline.records import CouplingKey
from pipeline.tables import Row, Table


@dataclass(eq=False)
class Draft:
    series: str
    size: str
    element: Element
    place: Place
    row: Row
    facts: list[Fact] = field(default_factory=list)
    repeats: list[tuple[Table, Fact]] = field(default_factory=list)
    """What the tables of its types print for it."""
    speed_source: Table | None = None
    size_doubt: str = ""

    @property
    def key(self) -> CouplingKey:
        element = self.element
        grade = element.grade or (None if element.hardness else element.colour)
        return (self.series, self.size, element.material, element.hardness, element.scale, grade)

    def number(self, quantity: str) -> float | None:
        own = (one for one in self.facts if one.quantity == quantity and one.column.load_share in (None, 1))
        return min((abs(one.value.number) for one in own if one.value.number), default=None)


class DraftsBySize:
    def __init__(self, drafts: Iterable[Draft], context: Context) -> None:
        self._context = context
        self._by_key: dict[tuple[str, str], list[Draft]] = {}
        labels: dict[str, list[str]] = {}
        for draft in drafts:
            self._by_key.setdefault((draft.series, size_key(draft.size, context.profile)), []).append(draft)
            labels.setdefault(draft.series, []).append(draft.size)
        self._sizes = {series: RatedSizes(listed, context.profile) for series, listed in labels.items()}
        self._shared: dict[Table, Shared] = {}
        self._matches: dict[tuple[str, Table], Match] = {}

    def match(self, label: str, table: Table) -> Match:
        if (label, table) not in self._matches:
            sizes = self._sizes.get(self._context.series_of(table, label).name)
            if table not in self._shared:
                self._shared[table] = shared_in(table.sizes)
            self._matches[label, table] = sizes.match(label, self._shared[table]) if sizes else Match()
        return self._matches[label, table]

    def of(self, label: str, table: Table) -> list[Draft]:
        """All that share the size; with a profile's `size_key`, those are several grades."""
        series = self._context.series_of(table, label).name
        return [draft for key in self.match(label, table).keys for draft in self._by_key[series, key]]

    def exactly(self, label: str, table: Table) -> list[Draft]:
        found = self.of(label, table)
        return [draft for draft in found if size_id(draft.size) == size_id(label)] or found
