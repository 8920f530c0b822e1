"""A coupling while its figures are being gathered from the tables."""

from dataclasses import dataclass, field

from pipeline.normalise.candidates import Candidate
from pipeline.normalise.context import Context
from pipeline.normalise.sizes import prefix_of, rated_keys, size_id, size_key
from pipeline.read.grid import Place
from pipeline.recognise.element import Element
from pipeline.recognise.table import Row, Table
from pipeline.records import CouplingKey


@dataclass(eq=False)
class Draft:
    series: str
    size: str
    element: Element
    place: Place
    row: Row
    candidates: list[Candidate] = field(default_factory=list)
    repeats: list[tuple[Table, Row, Candidate]] = field(default_factory=list)
    """What secondary tables print for it."""

    @property
    def key(self) -> CouplingKey:
        element = self.element
        grade = element.grade or (None if element.hardness else element.colour)
        return (self.series, self.size, element.material, element.hardness, element.scale, grade)

    def number(self, quantity: str) -> float | None:
        own = (one for one in self.candidates if one.quantity == quantity and one.column.load_share in (None, 1))
        return min((abs(one.value.number) for one in own if one.value.number), default=None)


@dataclass
class Offer:
    """The couplings that a row of dimensions is for, if it tells, and what speaks against its design."""

    drafts: list[Draft] = field(default_factory=list)
    doubted: bool = False


def same_size(label: str, table: Table, drafts: list[Draft], context: Context) -> list[Draft]:
    series = context.series_of(table, label).name
    own = [draft for draft in drafts if draft.series == series]
    if exact := [draft for draft in own if size_id(draft.size) == size_id(label)]:
        return exact
    keys = [size_key(draft.size, context.profile) for draft in own]
    wanted = rated_keys(label, keys, context.profile, prefix_of(table))
    return [draft for draft, key in zip(own, keys, strict=True) if key in wanted]
