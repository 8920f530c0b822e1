"""Dimension tables to designs, and designs to their couplings."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from pipeline.normalise.context import Context
from pipeline.normalise.dimensions import derive, read_dimensions
from pipeline.normalise.drafts import Offer
from pipeline.normalise.hubs import pairings, read_hubs
from pipeline.normalise.sizes import rated_keys, size_key, size_label, split_type
from pipeline.normalise.values import as_printed, is_lost, read_value
from pipeline.profile.model import TableHint
from pipeline.recognise.naming import size_prefix
from pipeline.recognise.numbers import is_dash, sae_size
from pipeline.recognise.table import BORES, Row, Table
from pipeline.recognise.vocabulary import concepts, plain, squash
from pipeline.records import Coupling, Design, Finding, Reference, Value

_PRINTED_FIGURES = ("outer_diameter_mm", "hub_diameter_mm", "length_mm", "j_primary_kgm2", "j_secondary_kgm2")
_LENGTHS = ("dimension", *_PRINTED_FIGURES[:3])


def holds_designs(table: Table) -> bool:
    return bool(table.indices("size")) and (bool(table.indices(*BORES)) or len(table.indices(*_LENGTHS)) > 2)


def build_designs(tables: list[Table], offers: dict[Row, Offer], context: Context) -> list[Design]:
    """What speaks against a type in one table holds for its rows in the others."""
    designs = [
        replace(design, couplings=tuple(dict.fromkeys(draft.key for draft in offer.drafts)), doubted=offer.doubted)
        for table in filter(holds_designs, tables)
        for hint in [context.hint(table)]
        for row in table.rows
        for offer in [offers.get(row, Offer())]
        for design in _designs(table, row, hint, context)
    ]
    if not context.is_known_export:
        # A table of further dimensions offers no way to order a size that another table describes.
        described = {(one.series, one.size) for one in designs if _has_figures(one)}
        designs = [one for one in designs if one.type or _has_figures(one) or (one.series, one.size) not in described]
    doubted = {(one.series, one.size, one.type) for one in designs if one.doubted and one.type}
    return [replace(one, doubted=True) if (one.series, one.size, one.type) in doubted else one for one in designs]


def _has_figures(design: Design) -> bool:
    return any(value.number is not None for value in design.figures.values())


def _designs(table: Table, row: Row, hint: TableHint, context: Context) -> Iterator[Design]:
    label = table.entry(row, "size")
    size = size_label(label.text, keep_lines=not context.is_known_export).replace("\n", " / ") if label else ""
    if label is None or not label.text:
        return
    dimensions = read_dimensions(table, row, size, context.findings)
    figures = _printed_figures(table, row, size, context)
    for name, symbols in ({"mass_kg": _whole_mass(table, context)} | hint.figures).items():
        if value := derive(name, symbols, dimensions):
            figures[name] = value
    flanges, is_metric = _flanges(table, row, size, context)
    hubs = read_hubs(table, row, size, context.findings)
    two_shafts = len(hubs) == 2 and not hubs[0].name
    has_flange = table.indices("sae_flange", "offered_flange")
    connection = hint.connection or ("flange" if has_flange else "shaft" if two_shafts else None)
    type_ = " ".join(filter(None, [hint.type or table.type, plain(table.text(row, "type"))]))
    for pairing, flange in product(pairings(hubs), flanges):
        is_whole = pairing.has_rows_mass and len(flanges) == 1
        own = {name: value for name, value in figures.items() if name != "mass_kg" or is_whole}
        own |= pairing.figures | flange
        if label.how == "repaired":
            own = {name: replace(value, how="repaired", reason=label.reason) for name, value in own.items()}
        yield Design(
            series=context.series_of(table, size).name,
            size=size,
            type=type_ or None,
            variant=", ".join(filter(None, [hint.variant, "metric flange" * is_metric, pairing.variant])) or None,
            connection=connection,
            figures=own,
            place=next((entry.place for entry in row if entry.text and entry.how != "inherited"), label.place),
            dimensions=dimensions,
        )


def _printed_figures(table: Table, row: Row, size: str, context: Context) -> dict[str, Value]:
    """Of several diameters or lengths the largest counts; of several inertias none can be chosen."""
    figures = {}
    for name in _PRINTED_FIGURES:
        values = [read_value(row[at], table.columns[at], table, size, context.findings) for at in table.indices(name)]
        if len(values) == 1 or (values and name.endswith("_mm")):
            figures[name] = max(values, key=lambda value: value.number or 0)
    return figures


def _whole_mass(table: Table, context: Context) -> list[str]:
    """The dimension that is the mass of the whole coupling, not that of a hub or another part."""
    masses = [table.columns[index] for index in table.indices("mass_kg")]
    is_part = any({"hub", "element", "component", "other_part"} & set(concepts(column.header)) for column in masses)
    return ["mass"] if context.is_known_export or (len(masses) == 1 and not is_part) else []


def _flanges(table: Table, row: Row, size: str, context: Context) -> tuple[list[dict[str, Value]], bool]:
    """A table may have a column for each flange, and a mark where it is offered."""
    marked = [
        {"sae_flange": replace(as_printed(row[at], sae_size(heading)), printed=heading)}
        for at in table.indices("offered_flange")
        for heading in table.columns[at].headings[-1:]
        if row[at].text and not is_dash(row[at].text)
    ]
    flange, is_metric = _flange(table, row, size, context)
    return marked or [flange], is_metric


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
    by_table: dict[int | None, list[Design]] = {}
    for design in designs:
        by_table.setdefault(design.place.table, []).append(design)
    served = {key for design in designs for key in design.couplings}
    has_plain_table = any(not design.couplings for design in designs)
    linked = []
    for design in designs:
        rated = by_size.get(design.series, {})
        prefix = size_prefix(tuple(one.size for one in by_table[design.place.table])) or ""
        same_size = [one for key in rated_keys(design.size, rated, context.profile, prefix) for one in rated[key]]
        if design.couplings:
            is_graded = any(grade for *_, grade in design.couplings)
            # A table may print the torque of the standard element only, while its hubs take the others too.
            unserved = [one for one in same_size if one.key not in served and not has_plain_table and not is_graded]
            same_size = [one for found in rated.values() for one in found if one.key in design.couplings] + unserved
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
