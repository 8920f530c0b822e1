"""From a value or a finding to the table as it was read, and to the page of a PDF."""

import json
import re
from pathlib import Path
from typing import NamedTuple

from flask import Blueprint, Response, abort, render_template, request

from couplingdb.web.addresses import whole_number
from couplingdb.web.stock import pick_of, stock
from couplingdb.web.values import VALUES
from pipeline.warehouse.connection import Connection, Row, fetch
from pipeline.warehouse.location import kept_pdf
from selector.records import designation

pages = Blueprint("source", __name__)

_PARAMETERS = ("edition", "table", "finding", "entity", "id", "quantity", "variant")
_PAGE_AND_BOX = re.compile(r"page (\d+)(?: box((?: -?\d+){4}))?")


class Cell(NamedTuple):
    """One that `leads` is in the first column alone, and stays in view as the table scrolls."""

    text: str
    rows: int
    columns: int
    in_row: bool
    in_column: bool
    leads: bool


class Spot(NamedTuple):
    """What an address points at: a value, a finding, or just a table."""

    edition: Row
    value: Row | None = None
    finding: Row | None = None
    table: Row | None = None
    cell: tuple[int | None, int | None] = (None, None)
    page: int | None = None
    box: str | None = None

    @property
    def address(self) -> dict[str, str]:
        return {name: request.args[name] for name in _PARAMETERS if name in request.args}

    @property
    def pdf(self) -> Path | None:
        path = kept_pdf(stock().path, self.edition["source_sha256"])
        return path if self.page and path.is_file() else None


@pages.get("/source", endpoint="page")
def source_page() -> str:
    with stock().connection() as connection:
        spot = _spot(connection)
        query = "FROM store.finding WHERE edition_id = ? AND table_no = ? AND row_no = ? ORDER BY finding_no"
        table_no = spot.table and spot.table["table_no"]
        nearby = fetch(connection, query, spot.edition["edition_id"], table_no, spot.cell[0])
    return render_template(
        "source.html",
        spot=spot,
        owner=_owner(spot),
        grid=spot.table and laid_out(spot.table["grid"], *spot.cell),
        nearby=[each for each in nearby if each != spot.finding],
    )


@pages.get("/source.png")
def picture() -> Response:
    from couplingdb.web.pictures import close_up, whole_page

    with stock().connection() as connection:
        spot = _spot(connection)
    if spot.pdf is None or spot.page is None:
        abort(404)
    if spot.box is None:
        return Response(whole_page(spot.pdf, spot.page, None), mimetype="image/png")
    left, top, right, bottom = map(float, spot.box.split())
    draw = close_up if "close" in request.args else whole_page
    return Response(draw(spot.pdf, spot.page, (left, top, right, bottom)), mimetype="image/png")


def laid_out(grid_json: str, marked_row: int | None, marked_column: int | None) -> list[list[Cell]]:
    """The cells of each row of an HTML table. A merged cell is marked if it covers the place."""
    grid = json.loads(grid_json)
    sizes = {(row, column): (rows, columns) for row, column, rows, columns in grid["spans"]}
    covered = {(r + i, c + j) for (r, c), (h, w) in sizes.items() for i in range(h) for j in range(w) if i or j}

    def cell(text: str, row: int, column: int) -> Cell:
        rows, columns = sizes.get((row, column), (1, 1))
        in_row, in_column = marked_row in range(row, row + rows), marked_column in range(column, column + columns)
        return Cell(text, rows, columns, in_row, in_column, leads=column + columns == 1)

    return [
        [cell(text, row, column) for column, text in enumerate(texts) if (row, column) not in covered]
        for row, texts in enumerate(grid["rows"])
    ]


def _spot(connection: Connection) -> Spot:
    edition_id = whole_number("edition")

    def found(query: str, *parameters: object) -> Row:
        return next(iter(fetch(connection, query, edition_id, *parameters)), None) or abort(404)

    edition = found("FROM editions WHERE edition_id = ?")
    tables = "FROM store.source_table WHERE edition_id = ? AND table_no = ?"
    if "table" in request.args:
        whole = found(tables, whole_number("table"))
        return Spot(edition, table=whole, page=whole["page"])
    value = finding = None
    if "finding" in request.args:
        place = finding = found("FROM store.finding WHERE edition_id = ? AND finding_no = ?", whole_number("finding"))
    else:
        key = [request.args.get(name, "") for name in ("entity", "id", "quantity", "variant")]
        condition = "p.edition_id = ? AND entity = ? AND entity_id = ? AND quantity = ? AND variant = ?"
        place = value = found(f"{VALUES} WHERE {condition}", *key)
    table = next(iter(fetch(connection, tables, edition_id, place["table_no"])), None)
    page, box = (place["page"], place["box"]) if value else _page_and_box(place["locator"] or "")
    return Spot(edition, value, finding, table, (place["row_no"], place["column_no"]), page, box)


def _page_and_box(locator: str) -> tuple[int | None, str | None]:
    """A finding keeps its place on a page only as text."""
    match = _PAGE_AND_BOX.match(locator)
    return (int(match[1]), match[2]) if match else (None, None)


def _owner(spot: Spot) -> tuple[str, str] | None:
    """The name and the pick of the current coupling that a value belongs to."""
    if spot.value is None or not spot.edition["current"]:
        return None
    entity, name = spot.value["entity"], spot.value["entity_id"]
    for coupling in stock().couplings():
        if (entity, name) == ("coupling", coupling.coupling_id):
            return coupling.name, pick_of(coupling)
        for design in coupling.designs if entity == "design" else ():
            if design.design_id == name:
                # A design serves every element of its size.
                size = coupling._replace(material=None, hardness_shore=None, grade=None)
                return designation(size, design), ""
    return None
