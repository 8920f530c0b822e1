"""The rows of dimension tables to designs: only what the catalogue offers, each with the couplings that it is for."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import product

from pipeline.assemble.bores import with_friction_bores, with_listed_bores, with_smallest_of_twins
from pipeline.assemble.couplings import Rated
from pipeline.assemble.drafts import Draft
from pipeline.assemble.elements import with_elements_of, with_ordered_elements
from pipeline.assemble.figures import envelope_figures
from pipeline.assemble.limits import grouped_by_torque, limits_of, of_other_types, with_rim_speed
from pipeline.assemble.options import (
    balanced,
    prints_brake_diameters,
    with_brakes,
    with_braking_torque,
    with_listed_flanges,
    with_listed_spacers,
    with_spacers,
    with_variant,
)
from pipeline.assemble.other_hubs import hubs_left_out, mixed_hubs, with_standard_hubs
from pipeline.assemble.roles import Roles, codes_named
from pipeline.assemble.rows import Offer, RowReader, exported_designs
from pipeline.assemble.shared_types import TypeIn
from pipeline.assemble.type_names import type_names
from pipeline.interpret.document import Interpretation
from pipeline.interpret.facts import Fact, facts_of
from pipeline.interpret.fittings import Brake
from pipeline.notation.elements import Element
from pipeline.notation.sizes import size_label
from pipeline.notation.vocabulary import plain, squash
from pipeline.profile.context import Context
from pipeline.records import Design, Value
from pipeline.tables import Row, Table

_BySize = dict[str, list[tuple[Table, Row]]]


def build_designs(found: Interpretation, rated: Rated, roles: Roles, context: Context) -> list[Design]:
    if context.is_known_export:
        return [design for table in roles.offering for design in exported_designs(table, context)]
    names = type_names(roles.offering)
    references = {table: reference for table in roles.offering if (reference := hubs_left_out(table, roles))}
    built = {}
    for table in roles.offering:
        offering = _Offering(table, found, rated, roles, context)
        built[table] = list(offering.designs(names, prints_one_side=references.get(table) == "all types"))
    standard = [one for table, listed in built.items() if table not in references for one in listed if one.standard]
    designs = []
    for table, listed in built.items():
        if table in references:
            designs += with_standard_hubs(listed, standard, references[table])
        else:
            alike = [one for other in roles.of_its_material(table) for one in built[other]]
            listed = with_elements_of([*listed, *mixed_hubs(listed)], alike)
            designs += with_ordered_elements(listed, table, found.ordered_elements, rated.couplings)
    return with_smallest_of_twins(designs)


class _Offering:
    """One table of designs, with what the tables beside it say of its sizes."""

    def __init__(self, table: Table, found: Interpretation, rated: Rated, roles: Roles, context: Context) -> None:
        self._table, self._rated, self._roles, self._context = table, rated, roles, context
        self._is_standard, self._additions = roles.is_standard(table), roles.additions(table)
        self._drawing = roles.drawing_of(table)
        self._beside = self._by_size(roles.companions(table))
        self._general = self._by_size([one for one in roles.general_tables(table.series) if self._names_types(one)])
        self._bores = self._by_size(roles.bore_tables(table.series))
        self._brakes = [one for one in found.brakes if one.section.headings == table.section.headings]
        self._spacers = [one for one in found.spacers if one.is_beside(table)]
        self._flanges, self._rim_speeds = found.flanges, found.rim_speeds

    def _names_types(self, table: Table) -> bool:
        return any(codes_named(one, self._roles.codes) for one in table.columns)

    def _keys(self, label: str, table: Table) -> tuple[str, ...]:
        return self._rated.by_size.match(size_label(label, keep_lines=True), table).keys

    def _by_size(self, tables: list[Table]) -> _BySize:
        rows: _BySize = {}
        for table in tables:
            for label, row in zip(table.sizes, table.rows, strict=True):
                for key in self._keys(label, table):
                    rows.setdefault(key, []).append((table, row))
        return rows

    def _rows(self, by_size: _BySize, offer: Offer) -> list[tuple[Table, Row]]:
        return [one for key in self._keys(offer.size, self._table) for one in by_size.get(key, ())]

    def designs(self, names: dict[tuple[Table, str | None], str | None], *, prints_one_side: bool) -> Iterator[Design]:
        table = self._table
        has_unlike_hubs = self._roles.envelope(table).has_unlike_hubs
        reader = RowReader(table, self._context, prints_one_side=prints_one_side, has_unlike_hubs=has_unlike_hubs)
        codes = () if self._context.hint(table).type else table.section.codes
        types = [TypeIn(table, code, self._roles.codes) for code in codes or (None,)]
        for (row, label), type_ in product(zip(table.rows, table.sizes, strict=True), types):
            offer = Offer(type_, row, size_label(label, keep_lines=True).replace("\n", " / "))
            if label and type_.is_made_in(row, offer.size):
                facts = self._facts(offer)
                for design in reader.designs(offer, names.get((table, type_.code)), self._envelope(offer)):
                    for bored in with_listed_bores(self._classified(design, offer), self._rows(self._bores, offer)):
                        yield from self._by_element(bored, offer, facts)

    def _envelope(self, offer: Offer) -> dict[str, Value]:
        figures: dict[str, Value] = {}
        rows = self._rows(self._beside, offer)
        beside = [(table, row) for table, row in rows if table.indices("t_kn_nm") or table is self._drawing]
        for table, row in [*beside[:1], (self._table, offer.row)]:
            envelope = replace(offer.type, table=table).own_envelope(self._roles.envelope(table))
            figures |= envelope_figures(table, row, offer.size, envelope, offer.type.has)
        return figures

    def _classified(self, design: Design, offer: Offer) -> Design:
        """With what its headings say, and without the type that its size may carry."""
        standard = self._is_standard if design.standard is None else design.standard
        named = () if self._context.hint(self._table).additions else self._additions
        design = replace(design, standard=standard, additions=tuple(dict.fromkeys((*named, *design.additions))))
        design = with_variant(design, "balanced") if "sold_balanced" in self._table.section.topics else design
        if rest := self._rated.by_size.match(offer.size, self._table).rest:
            if squash(rest) not in squash(f"{design.series} {design.type}"):
                design = replace(design, type=" ".join(filter(None, [design.type, plain(rest)])))
            design = replace(design, size=offer.size.removesuffix(rest).rstrip(" -/"))
        return design

    def _by_element(self, design: Design, offer: Offer, facts: list[Fact]) -> Iterator[Design]:
        """A torque that is lower for only some of its elements makes a design of its own with those."""
        groups = grouped_by_torque(facts, self._couplings(design, offer))
        for is_limited, drafts in groups:
            hardnesses = "/".join(str(draft.element.hardness or draft.element.material) for draft in drafts)
            named = with_variant(design, f"element {hardnesses}") if is_limited and len(groups) > 1 else design
            yield from self._with_options(named, offer, facts, drafts)

    def _with_options(self, design: Design, offer: Offer, facts: list[Fact], drafts: list[Draft]) -> Iterator[Design]:
        """With its couplings and limits, once for each brake, flange and spacer that it can have."""
        table = self._table
        design = with_friction_bores(replace(design, couplings=tuple(draft.key for draft in drafts)), facts)
        limits = (*limits_of(design, table, facts, drafts), *of_other_types(offer.type.leaves_out, facts, drafts))
        design = replace(design, limits=(*design.limits, *limits))
        keys = set(self._keys(offer.size, table))
        flanges = [one for one in self._flanges if keys & set(self._keys(one.size, table))]
        brakes = self._brakes_of(offer, keys)
        design = with_braking_torque(design, brakes, drafts)
        for braked in with_brakes(design, brakes, prints_its_brake=self._prints_its_brakes):
            for mounted in with_listed_flanges(with_rim_speed(braked, self._rim_speeds), flanges):
                for one in self._with_spacers(mounted, offer, keys):
                    yield one
                    yield from balanced(one, facts, drafts)

    def _with_spacers(self, design: Design, offer: Offer, keys: set[str]) -> list[Design]:
        """Those of a matrix beside its table, else those of its own row."""
        listed = [one.gap for one in self._spacers if keys & set(self._keys(one.size, self._table))]
        if self._spacers and any("shaft_gap" in one.named for one in self._table.columns):
            design = replace(design, additions=tuple(dict.fromkeys(("spacer", *design.additions))))
        if listed and "spacer" in design.additions:
            return with_listed_spacers(design, listed)
        return with_spacers(design, self._table, offer.row, self._roles.envelope(self._table).gaps)

    @cached_property
    def _prints_its_brakes(self) -> bool:
        table, envelope = self._table, self._roles.envelope(self._table)
        rows = [envelope_figures(table, row, "", envelope, lambda _: True) for row in table.rows]
        return prints_brake_diameters([one.number for row in rows if (one := row.get("outer_diameter_mm"))])

    def _couplings(self, design: Design, offer: Offer) -> list[Draft]:
        """Those that its row rates, else those that a table of its own type rates, else the usual ones of its size."""
        beside = [row for table, row in self._rows(self._beside, offer) if table.is_secondary]
        own = self._rated.by_row.get((design.series, offer.row))
        own = own or [draft for row in beside for draft in self._rated.by_row.get((design.series, row), ())]
        every = self._rated.by_size.of(offer.size, self._table)
        usual = [draft for draft in every if draft.place.table not in self._roles.special_ratings]
        return list(dict.fromkeys(own or usual or every))

    def _facts(self, offer: Offer) -> list[Fact]:
        quiet = replace(self._context, findings=[])
        rows = [(self._table, offer.row), *self._rows(self._beside, offer)]
        facts = [one for table, row in rows for one in _all_facts(table, row, offer.size, quiet)]
        for table, row in self._rows(self._general, offer):
            facts += [
                one
                for one in _all_facts(table, row, offer.size, quiet)
                if offer.type.code in codes_named(one.column, self._roles.codes)
            ]
        return [one for one in facts if offer.type.has(one.column)]

    def _brakes_of(self, offer: Offer, keys: set[str]) -> list[Brake]:
        code = offer.type.code
        return [
            one
            for one in self._brakes
            if keys & set(self._keys(one.size, self._table))
            and not (one.section.has_own_codes and code and not code.endswith(one.section.codes))
        ]


def _all_facts(table: Table, row: Row, size: str, context: Context) -> list[Fact]:
    elements = dict.fromkeys(table.columns[at].element for at in table.indices("t_kn_nm")) or [Element()]
    return list(
        {id(one.column): one for element in elements for one in facts_of(table, row, element, size, context)}.values()
    )
