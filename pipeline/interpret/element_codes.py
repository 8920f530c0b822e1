"""The codes by which a catalogue names its elements, such as `A` or `WN`, and what it says elsewhere that they are."""

import re
from collections.abc import Iterator
from dataclasses import replace

from pipeline.interpret.layouts.orientation import filled_rows
from pipeline.notation.elements import Element, bare_hardness, element_in, element_of_lane
from pipeline.notation.measures import kind_named
from pipeline.notation.vocabulary import plain
from pipeline.read.grid import Document, Grid, Line
from pipeline.tables import Column, Table, filled_texts, transposed

_CODE = r"[A-Z]{1,3}|[A-Z][A-Za-z]{0,2} ?\d\d"
_SHORE = r"\d\d\s*[°º]?\s*(?i:sh(?:ore)?)\.?[ -]?[AD]\b"
_SAID = (
    re.compile(rf"(?<!Shore )(?<!Sh )\b(?P<code>{_CODE})\s*[(=:]\s*(?P<element>{_SHORE})"),
    re.compile(rf"(?P<element>{_SHORE})\s*\((?P<code>{_CODE})\)"),
)
_MOST_LISTED = 8

Key = dict[str, Element]


def with_element_codes(tables: list[Table], document: Document, sentences: list[Line]) -> list[Table]:
    """The code stays as the element's grade, since it is ordered by that."""
    if not any(_coded_lanes(table) or any(column.element.grade for column in table.columns) for table in tables):
        return tables
    meanings: dict[str, list[Element]] = {}
    listed = (pair for grid in document.grids for pair in _listed(grid))
    for code, element in (*listed, *(pair for one in sentences for pair in _said(one.text))):
        meanings.setdefault(code, []).append(element._replace(grade=code))
    key = {code: found[0] for code, found in meanings.items() if all(one.fits(found[0]) for one in found)}
    return [_decoded(table, key) for table in tables]


def _said(sentence: str) -> Iterator[tuple[str, Element]]:
    for pattern in _SAID if "h" in sentence.casefold() else ():
        yield from ((found["code"], element_in(found["element"])) for found in pattern.finditer(sentence))


def _listed(grid: Grid) -> Iterator[tuple[str, Element]]:
    """The rows or columns of a small table, each a code and what its element is."""
    rows = filled_rows(grid)
    for lanes in (one for one in (rows, transposed(rows)) if 1 < len(one) <= _MOST_LISTED):
        for lane in (one for one in lanes[1:] if re.fullmatch(_CODE, plain(one[0].text))):
            cells = zip(lane[1:], lanes[0][1:], strict=True)
            bare = next((bare_hardness(one.text) for one, head in cells if kind_named(head.text) == "hardness"), None)
            element = element_of_lane([entry.text for entry in lane[1:]]).over(bare or Element())
            if element.hardness:
                yield plain(lane[0].text), element


def _coded_lanes(table: Table) -> dict[int, set[str]]:
    lanes = {
        at: set(filled_texts(lane))
        for at, (column, lane) in enumerate(table.lanes())
        if column.quantity in ("element", "type", None)
    }
    return {
        at: codes for at, codes in lanes.items() if len(codes) > 1 and all(re.fullmatch(_CODE, one) for one in codes)
    }


def _decoded(table: Table, key: Key) -> Table:
    columns = [_with_element(column, key) for column in table.columns]
    coded = [at for at, codes in _coded_lanes(table).items() if codes <= key.keys()]
    # A column of types may have the same letters by chance.
    coded = [at for at in coded if columns[at].quantity != "type" or "element" in columns[at].named]
    for at in coded[:1]:
        columns[at] = replace(columns[at], quantity="element")
    return replace(table, columns=tuple(columns), element_codes=key if coded else {})


def _with_element(column: Column, key: Key) -> Column:
    if not column.element.grade or column.element.hardness:
        return column
    named = [one for code, one in key.items() if re.search(rf"(?<!\w){re.escape(code)}(?!\w)", plain(column.header))]
    own = [one for one in named if one.grade and one.grade.endswith(column.element.grade)]
    return replace(column, element=own[0].over(column.element)) if len(own) == 1 else column
