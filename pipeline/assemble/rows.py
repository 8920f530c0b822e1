"""The designs that one row prints, with what a profile says of its table."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import Literal

from pipeline.assemble.figures import named_figures, stated_figures
from pipeline.assemble.flanges import flange_groups, mounts_of
from pipeline.assemble.limits import no_radial_offset
from pipeline.assemble.pairings import Pairing, pairings, stated_pairings
from pipeline.assemble.shared_types import TypeIn
from pipeline.assemble.type_names import full_type, hubs_of_row
from pipeline.interpret.cells.values import read_value
from pipeline.interpret.columns.rivals import is_under
from pipeline.interpret.dimensions import read_dimensions
from pipeline.interpret.hubs import hub_columns, read_hubs
from pipeline.interpret.service.cases import says
from pipeline.notation.sizes import size_label
from pipeline.notation.vocabulary import plain, squash
from pipeline.profile.context import Context
from pipeline.records import Design, Value
from pipeline.tables import Row, Table

_Connection = Literal["flange", "shaft"] | None


@dataclass(frozen=True)
class Offer:
    """One row, for one of the types that share its table."""

    type: TypeIn
    row: Row
    size: str


class RowReader:
    def __init__(
        self, table: Table, context: Context, *, prints_one_side: bool = False, has_unlike_hubs: bool = False
    ) -> None:
        """With `prints_one_side`, the other hub is printed elsewhere.

        With `has_unlike_hubs`, the printed length is that with a long and a short hub.
        """
        self._has_unlike_hubs = has_unlike_hubs
        self._table, self._context, self._hint = table, context, context.hint(table)
        self._hubs = hub_columns(table)
        has_flanges = table.indices("sae_flange", "offered_flange") or flange_groups(table)
        self._stated_connection: _Connection = self._hint.connection or ("flange" if has_flanges else None)
        self._named_connection = _named_connection(table, context)
        self._is_one_side = prints_one_side or (self._stated_connection or self._named_connection) == "flange"

    def designs(self, offer: Offer, name: str | None, envelope: Mapping[str, Value]) -> Iterator[Design]:
        table, row, hint, findings = self._table, offer.row, self._hint, self._context.findings
        dimensions = read_dimensions(table, row, offer.size, findings)
        named = named_figures(table, row, offer.size, offer.type.has, self._context)
        # A lettered diameter may be larger than the one that is called the outer.
        if (wider := envelope.get("outer_diameter_mm")) and "outer_diameter_mm" in named:
            named["outer_diameter_mm"] = max(named["outer_diameter_mm"], wider, key=lambda one: one.number or 0)
        stated = stated_figures(table, dimensions, self._context)
        figures = {name: value for name, value in {**envelope, **named, **stated}.items() if value}
        mounts = mounts_of(table, row, offer.size, findings)
        label = row[table.indices("size")[0]]
        for pairing, mount in product(self._pairings(offer), mounts):
            is_whole = pairing.has_rows_mass and len(mounts) == 1 and "whirls" not in table.section.topics
            own = {name: value for name, value in figures.items() if name != "mass_kg" or is_whole}
            has_other_length = mount.has_own_lengths or (pairing.only_hub and self._has_unlike_hubs)
            own = {name: value for name, value in own.items() if name != "length_mm" or not has_other_length}
            own |= self._length_with(pairing.only_hub, offer) | pairing.figures | mount.figures
            if label.how == "repaired":
                own = {name: replace(value, how="repaired", reason=label.reason) for name, value in own.items()}
            yield Design(
                series=self._context.series_of(table, offer.size).name,
                size=offer.size,
                type=full_type(hint.type or name, table, row),
                variant=", ".join(filter(None, [hint.variant, mount.name, pairing.variant])) or None,
                connection=self._connection(pairing),
                figures=own,
                place=next((entry.place for entry in row if entry.text and entry.how != "inherited"), label.place),
                dimensions=dimensions,
                standard=False if pairing.is_tapered and pairing.variant and hint.standard is None else hint.standard,
                limits=(no_radial_offset(label.place),) if pairing.is_half_rigid else (),
                additions=tuple(hint.additions or ["tapered"] * pairing.is_tapered),
                hubs=hubs_of_row(table, row),
            )

    def _length_with(self, hub: str | None, offer: Offer) -> dict[str, Value]:
        """A table may print an overall length for each kind of hub."""
        table = self._table
        own = [at for at in table.indices("length_mm") if hub and is_under(hub, table.columns[at])]
        if len(own) != 1 or "length_mm" in self._hint.figures:
            return {}
        return {"length_mm": read_value(offer.row[own[0]], table.columns[own[0]], table, offer.size, [])}

    def _pairings(self, offer: Offer) -> list[Pairing]:
        hubs = read_hubs(self._table, self._hubs, offer.row, offer.size, self._context.findings)
        if stated := [one for one in self._hint.parts if one.type in (None, offer.type.code)]:
            return stated_pairings(hubs, stated)
        found = pairings([hub for hub in hubs if offer.type.has(hub.column)], offer.type, is_one_side=self._is_one_side)
        return [one for one in found if not (one.only_hub and self._is_for_one_side(one.only_hub))]

    def _is_for_one_side(self, hub: str) -> bool:
        return any(says("one_side", note) and squash(hub) in squash(note) for note in self._table.grid.notes)

    def _connection(self, pairing: Pairing) -> _Connection:
        return self._stated_connection or ("shaft" if pairing.has_two_kinds else self._named_connection)


def _named_connection(table: Table, context: Context) -> _Connection:
    named = table.section.topics
    bores = " ".join(plain(table.columns[at].header) for at in table.indices("bore_max_mm"))
    has_two_bores = re.search(r"d ?1\W+d ?2", bores)
    has_two_shafts = (
        has_two_bores or "mounts_shaft" in named or table.indices("shaft_gap_mm") or context.is_known_export
    )
    return "flange" if "mounts_flange" in named and not has_two_shafts else None


def exported_designs(table: Table, context: Context) -> Iterator[Design]:
    """The rows of a damaged export are taken as they stand; its profile says the rest."""
    reader, every_type = RowReader(table, context), TypeIn(table)
    for row, label in zip(table.rows, table.sizes, strict=True):
        if label:
            yield from reader.designs(Offer(every_type, row, size_label(label)), None, {})
