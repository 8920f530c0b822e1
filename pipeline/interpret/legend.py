"""Hardnesses that a catalogue gives somewhere else than in its ratings: for each colour, or once for all."""

import math
import re
from dataclasses import replace
from typing import NamedTuple

from pipeline.interpret.layouts.orientation import filled_rows
from pipeline.notation.elements import Element, element_in, element_of_lane, elements_in
from pipeline.notation.sizes import SIZE_SPAN
from pipeline.notation.vocabulary import concepts, plain
from pipeline.read.grid import Document, Line, Place
from pipeline.tables import Table, transposed

_SIZE_BOUND = re.compile(r"(?i)\b(?:(up to|bis|hasta|fino a\w*)|from|ab|desde|da\w*) (\w+) (\d+)\b")
_FOR_SIZES = re.compile(
    rf"(?i)(?P<element>(?:\S+ ){{1,4}}?)(?:(?:is|are|only|available|nur|lieferbar) )*"
    rf"(?:for|in|für) (?P<word>\w+) {SIZE_SPAN}(?: only| lieferbar)?\.?"
)


class SizedElement(NamedTuple):
    element: Element
    smallest: float
    largest: float
    place: Place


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


def stated_element(lines: list[Line]) -> tuple[Element, Line] | None:
    """The one element that these lines name with its hardness, leaving out what is offered only on request."""
    named = [(one, line) for line in lines for one in elements_in(line.text) if one.hardness]
    plain = [(one, line) for one, line in named if not {"option", "ask_maker"} & set(concepts(line.text))]
    is_elements = any("element" in concepts(line.text) or one.material for one, line in plain)
    if len({(one.hardness, one.scale) for one, _ in plain}) != 1 or not is_elements:
        return None
    materials = {one.material for one, _ in plain} - {None}
    first, line = plain[0]
    return Element(materials.pop() if len(materials) == 1 else None, first.hardness, first.scale), line


def sized_elements(line: Line) -> list[SizedElement]:
    """The clauses of `up to size 180: NBR 78 ShA; from size 200: PUR 84 ShA`."""
    clauses = re.split(r";|, ", plain(line.text))
    found = []
    for clause in clauses if len(clauses) > 1 else ():
        bound = _SIZE_BOUND.search(clause)
        if bound and "size" in concepts(bound[2]) and (element := element_in(clause.replace(bound[0], ""))).hardness:
            smallest, largest = (0, int(bound[3])) if bound[1] else (int(bound[3]), math.inf)
            found.append(SizedElement(element, smallest, largest, line.place))
    return found if len(found) > 1 else []


def offered_elements(sentences: list[Line]) -> list[SizedElement]:
    """Those of `Hytrel for sizes 95 to 225`. The sentence must say no more than that."""
    found = []
    for sentence in sentences:
        span = _FOR_SIZES.fullmatch(sentence.text)
        element = element_in(span["element"]) if span and "size" in concepts(span["word"]) else Element()
        if span and element != Element() and not {"option", "hub"} & set(concepts(span["element"])):
            found.append(SizedElement(element, int(span["first"]), int(span["last"]), sentence.place))
    return found


def names_elements(table: Table) -> bool:
    named = [*(column.element for column in table.columns), *map(element_in, table.titles)]
    return bool(table.indices("hardness", "element")) or any(one.hardness or one.grade or one.colour for one in named)
