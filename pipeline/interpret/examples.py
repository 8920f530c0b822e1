"""What the ordering examples show: how hubs go together, and which element a type is supplied with."""

import re
from dataclasses import replace

from pipeline.interpret.purpose import skip_reason
from pipeline.notation.elements import element_in
from pipeline.notation.vocabulary import concepts, plain
from pipeline.read.grid import Document, Grid, Line
from pipeline.tables import Table


def with_hubs_to_choose(tables: list[Table], document: Document) -> list[Table]:
    """Where the example orders one of a table's two hubs for both shafts, they are two versions and no pair."""
    twice = _ordered_twice(document)
    return [_as_versions(table, twice.get(table.grid.page, set())) for table in tables]


def _as_versions(table: Table, twice: set[str]) -> Table:
    largest = table.indices("bore_max_mm")
    hubs = [table.columns[at] for at in largest]
    is_ordered = any(twice & set(re.split(r"[\s/]+", plain(one.lowest))) for one in hubs)
    if (
        len(hubs) != 2
        or not is_ordered
        or any(one.variant or not plain(one.lowest) for one in hubs)
        or len(table.section.codes) > 1
    ):
        return table
    columns = list(table.columns)
    for at in largest:
        columns[at] = replace(columns[at], variant=f"hubs {plain(columns[at].lowest).split()[-1]}", is_of_a_type=True)
    return replace(table, columns=tuple(columns))


def _examples(document: Document) -> list[Grid]:
    """A row of what is ordered, over a row that says what each part means."""
    return [one for one in document.grids if len(one.rows) == 2 and skip_reason(one) == "example"]


def ordered_elements(document: Document) -> list[Line]:
    """The hardnesses that the examples order, as they are printed."""
    cells = [cell for grid in _examples(document) for cell in grid.rows[0] if grid.page]
    return [Line(plain(cell.text), cell.place) for cell in cells if element_in(cell.text).hardness]


def _ordered_twice(document: Document) -> dict[int | None, set[str]]:
    """For each page, the hubs that its example orders for both shafts."""
    found: dict[int | None, set[str]] = {}
    for grid in _examples(document):
        hubs = [
            plain(value)
            for value, caption in zip(*grid.texts, strict=True)
            if {"hub", "component", "bore"} & set(concepts(caption)) in ({"hub"}, {"component"})
        ]
        if len(hubs) == 2 and hubs[0] == hubs[1]:
            found.setdefault(grid.page, set()).add(hubs[0])
    return found
