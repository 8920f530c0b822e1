"""Reads the current editions from the warehouse into records."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from selector.message import Words
from selector.records import Coupling, Design, FactorRow, Note, Series, Variant

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_RULES = Series._fields[Series._fields.index("service_factors") : Series._fields.index("own_factors")]
_COUPLING = Coupling._fields[1 : Coupling._fields.index("designs")]


class _CurrentRows:
    """The stored rows of current editions."""

    def __init__(self, connection: "DuckDBPyConnection") -> None:
        self._connection = connection
        query = """SELECT edition_id, vendor, label, reviewed
                   FROM store.catalogue JOIN store.edition ON edition_id = current_edition_id"""
        self.editions = {row[0]: row[1:] for row in connection.execute(query).fetchall()}

    def of(self, table: str, columns: Iterable[str], condition: str = "true") -> list[tuple[Any, ...]]:
        """Each row starts with its `edition_id`."""
        names = ", ".join(f'"{column}"' for column in columns)
        editions = ", ".join(map(str, self.editions)) or "NULL"
        query = f"SELECT edition_id, {names} FROM store.{table} WHERE edition_id IN ({editions}) AND {condition}"
        return self._connection.execute(query).fetchall()

    def by_owner(
        self, table: str, columns: Iterable[str], condition: str = "true"
    ) -> dict[tuple[int, str], list[tuple[Any, ...]]]:
        """Grouped by the edition and the first of `columns`."""
        groups = defaultdict(list)
        for row in self.of(table, columns, condition):
            groups[row[0], row[1]].append(row[2:])
        return groups


def load_couplings(connection: "DuckDBPyConnection") -> tuple[Coupling, ...]:
    """Every current coupling, by series and then by rising T_KN; those without one come last."""
    rows = _CurrentRows(connection)
    by_series = {
        key: [Design(*row) for row in group]
        for key, group in rows.by_owner("design", ("series", *Design._fields)).items()
    }
    # Of designs without a mass the one printed first leads, since catalogues start with their standard type.
    designs = {
        (edition_id, design.design_id): (design.mass_kg or math.inf, 0 if design.mass_kg else place, design)
        for (edition_id, _), group in by_series.items()
        for place, design in enumerate(group)
    }
    series = {(each.edition_id, each.series): each for each in _series(rows, by_series)}
    offered = rows.by_owner("coupling_design", ("coupling_id", "design_id"))
    curves = rows.by_owner("stiffness", ("coupling_id", "load_share", "c_tdyn_nm_rad"), "c_tdyn_nm_rad IS NOT NULL")
    variants = rows.by_owner("figure", ("coupling_id", *Variant._fields), "variant <> '' AND value IS NOT NULL")
    couplings = []
    for edition_id, series_name, *figures in rows.of("coupling", ("series", *_COUPLING)):
        key = (edition_id, figures[0])
        lightest_first = sorted(designs[edition_id, design_id] for (design_id,) in offered[key])
        own_designs = tuple(design for _, _, design in lightest_first)
        parts = (own_designs, tuple(sorted(curves[key])), tuple(map(Variant._make, sorted(variants[key]))))
        couplings.append(Coupling._make((series[edition_id, series_name], *figures, *parts)))
    return tuple(sorted(couplings, key=_catalogue_order))


def _series(rows: _CurrentRows, designs: Mapping[tuple[int, str], list[Design]]) -> Iterator[Series]:
    general = {edition_id for edition_id, (vendor, *_) in rows.editions.items() if vendor is None}
    factors = [FactorRow(*row[1:]) for row in rows.of("factor", FactorRow._fields)]
    general_factors = tuple(row for row in factors if row.edition_id in general)
    grades = rows.of("reference", ("item", "property", "value"), "topic = 'resistance' AND value IS NOT NULL")
    notes = rows.by_owner("note", ("series", "topic", "text_en", "text_de"))
    for edition_id, name, *rules in rows.of("series", ("series", *_RULES)):
        vendor, label, reviewed = rows.editions[edition_id]
        own_factors = tuple(row for row in factors if row.edition_id == edition_id and row.series in (None, name))
        resistance = {(row[1], row[2]): row[3] for owner in (*general, edition_id) for row in grades if row[0] == owner}
        stated = tuple(Note(topic, Words(en, de or en)) for topic, en, de in sorted(notes[edition_id, name]))
        identity = (vendor or "", name, label, edition_id, reviewed)
        own = designs.get((edition_id, name), [])
        two_elements = frozenset(design.type for design in own if design.j_middle_kgm2)
        two_bores = frozenset((design.type, design.variant) for design in own if design.bore2_max_mm)
        yield Series._make(
            (*identity, *rules, own_factors, general_factors, resistance, stated, two_elements, two_bores)
        )


def _catalogue_order(coupling: Coupling) -> tuple[str, int, bool, float, str]:
    series = coupling.series
    return series.name, series.edition_id, coupling.t_kn_nm is None, coupling.t_kn_nm or 0, coupling.coupling_id
