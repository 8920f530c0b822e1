"""What each table of a series does: offer designs, add to the designs beside it, or speak of the whole series."""

import re
from functools import cache, cached_property, lru_cache

from pipeline.assemble.additions import additions_of, is_special
from pipeline.interpret.columns.by_bore import STOCK_BORES
from pipeline.interpret.geometry.envelope import Envelope, envelope_of
from pipeline.notation.measures import kind_named, letter_in
from pipeline.notation.vocabulary import concepts, family, plain, topics
from pipeline.profile.context import Context
from pipeline.tables import LENGTHS, Column, Table

_FEWEST_LENGTHS = 3


class Roles:
    def __init__(self, tables: list[Table], context: Context) -> None:
        self._context = context
        self._by_series: dict[str | None, list[Table]] = {}
        for table in tables:
            self._by_series.setdefault(table.series, []).append(table)
        self._envelopes: dict[Table, Envelope] = {}
        self._tables = tables
        # Each is asked for again with every table of designs.
        self._limited_by = cache(self._designs_limited_by)
        self.general_tables = cache(self._general_tables)
        self.is_standard = cache(self._is_standard)

    def envelope(self, table: Table) -> Envelope:
        if table not in self._envelopes:
            self._envelopes[table] = envelope_of(table, has_spacer="spacer" in additions_of(table.section))
        return self._envelopes[table]

    def additions(self, table: Table) -> tuple[str, ...]:
        named = additions_of(table.section)
        return ("spacer", *named) if self.envelope(table).shows_spacer and "spacer" not in named else named

    def of_its_material(self, table: Table) -> list[Table]:
        """For a type that prints no torque, the standard tables with hubs of the same metal."""
        description = table.section.description
        if table.indices("t_kn_nm") or not family(description, "metal_"):
            return []
        alike = (one for one in self.offering if (one.series, one.section.description) == (table.series, description))
        return [one for one in alike if one.indices("t_kn_nm") and self.is_standard(one)]

    def drawing_of(self, table: Table) -> Table | None:
        """For a table of bores with no dimensions, the one table beside it that has them."""
        drawn = [one for one in self.companions(table) if one.has_dimensions and not _is_about_a_part(one)]
        lacks_one = not _is_drawn(table) or any(_continues(one, table) for one in drawn)
        return drawn[0] if len(drawn) == 1 and lacks_one and drawn[0].sizes == table.sizes else None

    @cached_property
    def offering(self) -> list[Table]:
        """The tables whose rows can be ordered."""
        if self._context.is_known_export:
            return [table for table in self._tables if table.has_dimensions]
        return [table for table in self._tables if table.has_dimensions and self._offers(table)]

    def _offers(self, table: Table) -> bool:
        hint = self._context.hint(table)
        if hint.type or hint.connection:
            return True
        others = [one for one in self._by_series[table.series] if one is not table and _is_drawn(one)]
        if _is_about_keys(table) or STOCK_BORES in table.section.implied:
            return not others and bool(table.indices("bore_max_mm"))
        if table.indices("bore_max_mm"):
            is_own_type = bool(table.indices("t_kn_nm", "n_max_rpm")) and (table.is_secondary or not _is_main(table))
            is_own_type |= _has_own_code(table, others) and bool(self.envelope(table).lengths)
            return _is_drawn(table) or not others or is_own_type
        if any(one.indices("bore_max_mm") and _are_beside(table, one) for one in self._by_series[table.series]):
            return False
        is_typed = bool(table.section.codes or additions_of(table.section)) and not any(
            one.section.codes == table.section.codes != () for one in others
        )
        return not others or (is_typed and bool(table.indices("t_kn_nm") or self.envelope(table).lengths))

    def companions(self, table: Table) -> list[Table]:
        """The tables under the same heading that say more about its designs."""
        return [
            one
            for one in self._by_series[table.series]
            if one not in self.offering and one.indices("size") and not _is_about_keys(one)
            if table in self._limited_by(one) or (_are_beside(table, one) and not one.indices("friction_nm"))
        ]

    def _designs_limited_by(self, table: Table) -> list[Table]:
        """The designs that have the hubs or parts whose limits the table gives."""
        if not table.indices("friction_nm", "part_speed"):
            return []
        offering = [one for one in self._by_series[table.series] if one in self.offering]
        if beside := [one for one in offering if _are_beside(table, one)]:
            return [one for one in beside if one.grid.page == table.grid.page] or beside
        wanted = {"clamping", "bush"} if table.indices("friction_nm") else {"brake", "shiftable"}
        fitting = [one for one in offering if wanted & set(additions_of(one.section))]
        # With bores of its own, it is about other hubs than the plain designs have.
        fitting = fitting or ([] if table.indices("bore_max_mm") else offering)
        nearest = [one for one in fitting if one.grid.number < table.grid.number][-1:] or fitting
        # Types with sizes of their own may share the table.
        return [one for one in fitting if one in nearest or set(one.sizes).isdisjoint(nearest[0].sizes)]

    def bore_tables(self, series: str | None) -> list[Table]:
        """Those that give bores for the whole series without being a design."""
        return [one for one in self._by_series[series] if one not in self.offering and one.indices("bore_min_mm")]

    def is_of_one_type(self, table: Table) -> bool:
        """Its figures hold for the designs of its own section, and not for every design of the series."""
        own = self._by_series[table.series]
        if table in self.offering or table.is_secondary or self._is_for_an_addition(table):
            return not self._context.is_known_export
        has_designs = any(one in self.offering and _are_beside(table, one) for one in own)
        return has_designs and not any(_is_main(one) and one.section.headings == table.section.headings for one in own)

    def _is_for_an_addition(self, table: Table) -> bool:
        mains = [one for one in self._by_series[table.series] if _is_main(one)]
        added = set(additions_of(table.section))
        return bool(mains and added) and not any(added <= set(additions_of(one.section)) for one in mains)

    def _is_standard(self, table: Table) -> bool:
        """A series whose designs all have an addition is standard only if its product has no plain one."""
        has_plain = any(
            one.section.product == table.section.product and not additions_of(one.section) for one in self.offering
        )
        return self._leads(table) and not (has_plain and additions_of(table.section))

    def _leads(self, table: Table) -> bool:
        """Those that are called so; else the plain tables of the type that is printed first."""
        offering = [one for one in self._by_series[table.series] if one in self.offering]
        plain_ones = [one for one in offering if not additions_of(one.section)] or offering[:1]
        called = [one for one in plain_ones if "standard" in one.section.topics]
        if table not in plain_ones or called:
            return table in called
        return table.section.codes == plain_ones[0].section.codes and (
            table is plain_ones[0] or not is_special(table.section)
        )

    def speaks_for_series(self, table: Table) -> bool:
        """It is a table of the standard type, stands beside one, or stands beside no design at all."""
        beside = [one for one in self._by_series[table.series] if one in self.offering and _are_beside(table, one)]
        return (
            self._leads(table)
            if table in self.offering
            else any(map(self._leads, beside)) or not (beside or self._is_for_an_addition(table))
        )

    @cached_property
    def codes(self) -> frozenset[str]:
        return frozenset(code for one in self.offering for code in one.section.codes)

    @cached_property
    def special_ratings(self) -> set[int]:
        """The numbers of the tables that rate special elements. Nothing tells which hubs take those."""
        rating = [one for one in self._tables if _is_main(one) and not one.has_dimensions]
        return {one.grid.number for one in rating if "other" in additions_of(one.section)}

    def main_codes(self, series: str | None) -> set[str]:
        return {code for one in self._by_series[series] if _is_main(one) for code in one.section.codes}

    def _general_tables(self, series: str | None) -> list[Table]:
        return [one for one in self._by_series[series] if not _is_main(one) and not self.is_of_one_type(one)]


def _is_main(table: Table) -> bool:
    return bool(table.indices("t_kn_nm")) and not table.is_secondary


def _is_drawn(table: Table) -> bool:
    """It has the bores and the dimensions of a drawing."""
    has_lengths = len(table.indices(*LENGTHS)) >= _FEWEST_LENGTHS or table.indices("outer_diameter_mm", "length_mm")
    return bool(table.indices("bore_max_mm") and has_lengths) and not _is_about_keys(table)


def _has_own_code(table: Table, others: list[Table]) -> bool:
    own = set(table.section.codes)
    return bool(own) and all(one.section.codes and own.isdisjoint(one.section.codes) for one in others)


def _is_about_keys(table: Table) -> bool:
    lines = (*table.section.captions[:1], *table.section.headings[:1])
    return not table.indices("t_kn_nm") and any("about_keys" in topics(line) for line in lines)


def _is_about_a_part(table: Table) -> bool:
    lines = (*table.section.captions[:1], *(table.columns[at].header for at in table.indices("size")))
    return any({"element", "other_part", "component", "hub"} & set(concepts(line)) for line in lines)


def _are_beside(one: Table, other: Table) -> bool:
    first, second = one.section, other.section
    have_codes = first.has_own_codes and second.has_own_codes
    is_under_one = first.headings == second.headings or _continues(one, other) or _continues(other, one)
    return is_under_one and (not have_codes or bool(set(first.codes) & set(second.codes)))


def _continues(table: Table, before: Table) -> bool:
    """It has only further dimensions of the same sizes, under a heading that says no more than that."""
    if table.grid.page != before.grid.page or table.grid.number != before.grid.number + 1:
        return False
    is_bare = not table.indices("t_kn_nm", "n_max_rpm", "bore_max_mm") and bool(before.indices("bore_max_mm"))
    is_headed = bool(table.section.headings) and kind_named(table.section.headings[0]) == "dimension"
    is_unnamed = not (table.section.codes or additions_of(table.section) or table.section.description)
    return is_bare and (is_headed or is_unnamed) and table.sizes == before.sizes


def codes_named(column: Column, codes: frozenset[str]) -> set[str]:
    """The types in the lowest heading that names any: as words, or as a subscript, as in `L_{AFN}`."""
    named = (_codes_in(text, column.quantity, codes) for text in reversed(column.headings))
    return set(next(filter(None, named), ()))


@lru_cache(maxsize=4096)
def _codes_in(heading: str, quantity: str | None, codes: frozenset[str]) -> frozenset[str]:
    words = set(re.split(r"[\s,/;()®]+", plain(heading)))
    if quantity == "dimension" and letter_in(heading) and plain(heading) in codes:
        return frozenset()
    words |= {word[1:] for word in words if word[:1] in ("L", "D")}
    is_introduced = bool({"series", "type"} & set(concepts(heading)))
    return frozenset(code for code in codes if (len(code) > 1 or is_introduced) and set(code.split()) <= words)
