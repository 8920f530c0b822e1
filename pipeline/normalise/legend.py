"""Hardnesses that a catalogue gives somewhere else than in its ratings: for each colour, or once for all."""

from dataclasses import replace

from pipeline.read.grid import Document
from pipeline.recognise.element import Element, element_in, element_of_lane, elements_in
from pipeline.recognise.layout import filled_rows
from pipeline.recognise.table import Table, transposed
from pipeline.recognise.vocabulary import concepts
from pipeline.records import Finding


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


def sole_hardness(tables: list[Table], document: Document, findings: list[Finding]) -> list[Table]:
    """Where no table names an element, and the text names one hardness as the element's, that is the one rated."""
    if any(_names_elements(table) for table in tables):
        return tables
    lines = [line for line in document.prose if elements_in(line.text)[0].hardness]
    named = {Element(hardness=one.hardness, scale=one.scale) for line in lines for one in elements_in(line.text)}
    said = {concept for line in lines for concept in concepts(line.text)}
    if len(named) != 1 or "element" not in said or said & {"option", "ask_maker"}:
        return tables
    (element,) = named
    message = f"the ratings are taken to be for {element.hardness} Shore, the only hardness that the text names"
    findings.append(Finding("info", "inferred_hardness", message, lines[0].place))
    return [replace(table, element=element) for table in tables]


def _names_elements(table: Table) -> bool:
    named = [*(column.element for column in table.columns), *map(element_in, table.titles)]
    return bool(table.indices("hardness", "element")) or any(one.hardness or one.grade or one.colour for one in named)
