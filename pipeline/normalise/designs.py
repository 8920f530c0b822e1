"""Dimension tables to designs, and designs to their couplings."""

from collections.abc import Iterator
from dataclasses import replace

from pipeline.normalise.context import Context
from pipeline.normalise.dimensions import derive, read_dimensions
from pipeline.normalise.hubs import pairings, read_hubs
from pipeline.normalise.sizes import rated_key, series_of, size_key, size_label, split_type
from pipeline.normalise.values import as_printed, is_lost, read_value
from pipeline.profile.model import TableHint
from pipeline.recognise.numbers import is_dash, sae_size
from pipeline.recognise.table import BORES, Row, Table
from pipeline.recognise.vocabulary import concepts, plain, squash
from pipeline.records import Coupling, Design, Finding, Reference, Value

_PRINTED_FIGURES = ("outer_diameter_mm", "hub_diameter_mm", "length_mm", "j_primary_kgm2", "j_secondary_kgm2")


def holds_designs(table: Table) -> bool:
    return bool(table.indices("size")) and (bool(table.indices(*BORES)) or len(table.indices("dimension")) > 2)


def build_designs(tables: list[Table], context: Context) -> list[Design]:
    return [
        design
        for table in filter(holds_designs, tables)
        for hint in [context.hint(table)]
        for row in table.rows
        for design in _designs(table, row, hint, context)
    ]


def _designs(table: Table, row: Row, hint: TableHint, context: Context) -> Iterator[Design]:
    label = table.entry(row, "size")
    if label is None or not label.text:
        return
    size = size_label(label.text)
    dimensions = read_dimensions(table, row, size, context.findings)
    figures = {
        column.quantity: read_value(entry, column, table, size, context.findings)
        for column, entry in zip(table.columns, row, strict=True)
        if column.quantity in _PRINTED_FIGURES
    }
    for name, symbols in ({"mass_kg": ["mass"]} | hint.figures).items():
        if value := derive(name, symbols, dimensions):
            figures[name] = value
    flange, is_metric = _flange(table, row, size, context)
    hubs = read_hubs(table, row, size, context.findings)
    two_shafts = len(hubs) == 2 and not hubs[0].name
    connection = hint.connection or ("flange" if table.indices("sae_flange") else "shaft" if two_shafts else None)
    for pairing in pairings(hubs):
        own = {name: value for name, value in figures.items() if name != "mass_kg" or pairing.has_rows_mass}
        own |= pairing.figures | flange
        if label.how == "repaired":
            own = {name: replace(value, how="repaired", reason=label.reason) for name, value in own.items()}
        yield Design(
            series=series_of(size, context.series).name,
            size=size,
            type=plain(table.text(row, "type")) or hint.type,
            variant=", ".join(filter(None, [hint.variant, "metric flange" * is_metric, pairing.variant])) or None,
            connection=connection,
            figures=own,
            place=next((entry.place for entry in row if entry.text and entry.how != "inherited"), label.place),
            dimensions=dimensions,
        )


def _flange(table: Table, row: Row, size: str, context: Context) -> tuple[dict[str, Value], bool]:
    entry = table.entry(row, "sae_flange")
    if entry is None or is_dash(entry.text) or "metric" in concepts(entry.text):
        return {}, entry is not None and not is_dash(entry.text)
    found = None if entry.lost else sae_size(entry.text)
    if found is None:
        message = f'the flange is lost: "{entry.text}" is no SAE J620 size'
        context.findings.append(Finding("warning", "unreadable_cell", message, entry.place, size=size))
    return {"sae_flange": as_printed(entry, found)}, False


def link_designs(designs: list[Design], couplings: list[Coupling], context: Context) -> list[Design]:
    by_size: dict[str, dict[str, list[Coupling]]] = {}
    for coupling in couplings:
        by_size.setdefault(coupling.series, {}).setdefault(size_key(coupling.size, context.profile), []).append(
            coupling
        )
    linked = []
    for design in designs:
        rated = by_size.get(design.series, {})
        same_size = rated.get(rated_key(design.size, rated, context.profile) or "", [])
        names = list(dict.fromkeys(coupling.size for coupling in same_size))
        if design.type is None and squash(design.size) not in map(squash, names):
            size, type_ = split_type(design.size)
            design = replace(design, size=size, type=type_)
        if not same_size:
            message = f"size {design.size} has dimensions but no ratings"
            context.findings.append(
                Finding("warning", "unjoined_row", message, design.place, design.series, design.size)
            )
        elif design.size not in names:
            message = f"size {design.size} of the dimension tables is {', '.join(names)} of the ratings"
            context.findings.append(Finding("info", "joined_size", message, None, design.series, design.size))
        linked.append(replace(design, couplings=tuple(coupling.key for coupling in same_size)))
    return linked


def with_flange_diameters(designs: list[Design], references: list[Reference]) -> list[Design]:
    """Dimension tables leave the flange's diameter to the catalogue's table of flanges, and it is often the largest."""
    diameters = {
        sae_size(reference.item): reference.value
        for reference in references
        if (reference.topic, reference.property) == ("sae_flange", "outer_diameter_mm")
    }
    result = []
    for design in designs:
        flange, own = design.figures.get("sae_flange"), design.figures.get("outer_diameter_mm")
        of_flange = diameters.get(flange.number) if flange else None
        if flange and of_flange and (own is None or (not is_lost(own) and (own.number or 0) < (of_flange.number or 0))):
            outer = replace(of_flange, how="inherited", reason=f"the diameter of flange SAE {flange.number:g}")
            design = replace(design, figures={**design.figures, "outer_diameter_mm": outer})
        result.append(design)
    return result
