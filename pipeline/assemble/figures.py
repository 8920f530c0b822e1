"""The diameter, length, mass and inertias of a design, from the row that prints it."""

from collections.abc import Callable
from dataclasses import replace

from pipeline.interpret.cells.values import is_lost, read_value
from pipeline.interpret.dimensions import derive
from pipeline.interpret.geometry.envelope import Envelope
from pipeline.notation.vocabulary import concepts
from pipeline.profile.context import Context
from pipeline.records import Dimension, Value
from pipeline.tables import Column, Row, Table

_NAMED = ("outer_diameter_mm", "hub_diameter_mm", "length_mm", "j_primary_kgm2", "j_secondary_kgm2")
_OF_A_PART = {"hub", "element", "component", "other_part"}
Belongs = Callable[[Column], bool]
"""Whether a column is one of the wanted type's."""


def named_figures(table: Table, row: Row, size: str, belongs: Belongs, context: Context) -> dict[str, Value]:
    """Those that the headers name. Of several diameters or lengths the largest counts; of several inertias none."""
    figures = {}
    for name in _NAMED:
        own = [at for at in table.indices(name) if belongs(table.columns[at])]
        values = [read_value(row[at], table.columns[at], table, size, context.findings) for at in own]
        if len(values) == 1 or (values and name.endswith("_mm")):
            figures[name] = max(values, key=lambda value: value.number or 0)
    masses = [
        at for at in table.indices("mass_kg") if belongs(table.columns[at]) and not _is_of_a_part(table.columns[at])
    ]
    if len(masses) == 1 and not context.is_known_export:
        figures["mass_kg"] = read_value(row[masses[0]], table.columns[masses[0]], table, size, context.findings)
    return figures


def _is_of_a_part(column: Column) -> bool:
    return bool(_OF_A_PART & set(concepts(column.header)))


def stated_figures(table: Table, dimensions: dict[str, Dimension], context: Context) -> dict[str, Value | None]:
    """Those that a profile takes from lettered dimensions; None where it says that there is none."""
    rules = ({"mass_kg": ["mass"]} if context.is_known_export else {}) | context.hint(table).figures
    found = {name: derive(name, symbols, dimensions) for name, symbols in rules.items()}
    return {name: value for name, value in found.items() if value or not rules[name]}


def envelope_figures(table: Table, row: Row, size: str, envelope: Envelope, belongs: Belongs) -> dict[str, Value]:
    figures = {}
    for name, reasons in ("outer_diameter_mm", envelope.diameters), ("length_mm", envelope.lengths):
        values = {
            at: read_value(row[at], table.columns[at], table, size, []) for at in reasons if belongs(table.columns[at])
        }
        read = {at: value for at, value in values.items() if value.number}
        # A cell that cannot be read could be the largest.
        if read and not any(is_lost(value) and any(map(str.isdigit, value.printed)) for value in values.values()):
            at = max(read, key=lambda at: read[at].number or 0)
            figures[name] = replace(read[at], reason="; ".join(filter(None, [reasons[at], read[at].reason])))
    parts = [read_value(row[at], table.columns[at], table, size, []).number or 0 for at in envelope.parts]
    if "length_mm" in figures and (figures["length_mm"].number or 0) < max(parts, default=0):
        del figures["length_mm"]
    return figures
