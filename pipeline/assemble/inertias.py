"""Inertias that a ratings table prints per size and flange, given to the designs that they belong to."""

from dataclasses import replace
from itertools import groupby

from pipeline.interpret.cells.stacks import flange_parts
from pipeline.interpret.cells.values import read_value
from pipeline.notation.numbers import sae_size, stack
from pipeline.notation.sizes import size_label
from pipeline.profile.context import Context, size_key
from pipeline.records import Design, Finding, Reference, Value
from pipeline.tables import Entry, Row, Table


def add_inertias(designs: list[Design], tables: list[Table], context: Context) -> tuple[list[Design], list[Reference]]:
    """Also returns, as references, the inertias whose flange is not known."""
    designs = list(designs)
    unplaced: list[Reference] = []
    for table in tables:
        if table.has_dimensions or not table.indices("j_primary_kgm2", "j_secondary_kgm2"):
            continue
        for label, group in groupby(table.rows, key=lambda row: size_label(table.text(row, "size"))):
            key = size_key(label, context.profile)
            own = [
                at
                for at, design in enumerate(designs)
                if design.connection == "flange"
                and table.series in (None, design.series)
                and any(size_key(c[1], context.profile) == key for c in design.couplings)
            ]
            rows = list(group)
            flanges = _flanges(table, rows, label, context) or _only_flange([designs[at] for at in own])
            for quantity in "j_primary_kgm2", "j_secondary_kgm2":
                values = _values(table, rows, quantity, label, context)
                by_flange = dict(zip(flanges, values, strict=True)) if len(flanges) == len(values) else {}
                for_all = values[0] if quantity == "j_secondary_kgm2" and len(values) == 1 else None
                for at in own:
                    if value := for_all or by_flange.get(_flange_of(designs[at]) or 0):
                        designs[at] = replace(designs[at], figures={quantity: value, **designs[at].figures})
                if not by_flange and not for_all:
                    unplaced += [
                        Reference("inertia", str(n), label, quantity, value) for n, value in enumerate(values, 1)
                    ]
    return designs, unplaced


def _flange_of(design: Design) -> float | None:
    return design.figures["sae_flange"].number if "sae_flange" in design.figures else None


def _only_flange(designs: list[Design]) -> list[float]:
    flanges = {_flange_of(design) for design in designs}
    return [flange for flange in flanges if flange] if len(flanges) == 1 else []


def _printed(table: Table, rows: list[Row], quantity: str) -> list[Entry]:
    entries = [entry for row in rows if (entry := table.entry(row, quantity)) and entry.text and not entry.lost]
    return list({(entry.place, entry.text): entry for entry in reversed(entries)}.values())[::-1]


def _flanges(table: Table, rows: list[Row], size: str, context: Context) -> list[float]:
    entries = _printed(table, rows, "sae_flange")
    flanges = [found for entry in entries for part in flange_parts(entry.text) if (found := sae_size(part))]
    if entries and not flanges:
        message = f'"{entries[0].text}" stands where the flanges were; a primary inertia needs its flange to be used'
        context.findings.append(Finding("warning", "unreadable_cell", message, entries[0].place, size=size))
    return list(dict.fromkeys(flanges))


def _values(table: Table, rows: list[Row], quantity: str, size: str, context: Context) -> list[Value]:
    entries = sorted(_printed(table, rows, quantity), key=lambda entry: entry.place.row or 0)
    return [
        read_value(entry._replace(text=part), table.columns[table.indices(quantity)[0]], table, size, context.findings)
        for entry in entries
        for part in stack(entry.text)
    ]
