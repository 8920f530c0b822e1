"""A catalogue may name its elements by colour in the ratings, and give their hardness somewhere else."""

from dataclasses import replace

from pipeline.read.grid import Document
from pipeline.recognise.element import Element, element_in, element_of_lane
from pipeline.recognise.layout import filled_rows
from pipeline.recognise.table import Table, transposed


def with_legend(tables: list[Table], document: Document) -> list[Table]:
    """Only a colour that the document gives one hardness gets it."""
    if not any(column.element.colour and not column.element.hardness for table in tables for column in table.columns):
        return tables
    lanes = [lane for grid in document.grids for rows in [filled_rows(grid)] for lane in (*rows, *transposed(rows))]
    named = [element_of_lane([entry.text for entry in lane]) for lane in lanes]
    legend: dict[str, set[tuple[int, str | None]]] = {}
    for one in [*named, *(element_in(line.text) for line in document.prose)]:
        if one.colour and one.hardness:
            legend.setdefault(one.colour, set()).add((one.hardness, one.scale))
    sure = {colour: Element(None, *next(iter(found))) for colour, found in legend.items() if len(found) == 1}
    return [
        replace(
            table,
            columns=tuple(
                replace(column, element=column.element.over(sure.get(column.element.colour or "", Element())))
                for column in table.columns
            ),
        )
        for table in tables
    ]
