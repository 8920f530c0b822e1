"""The findings, the editions with their tables, and what differs between two."""

from collections import Counter

from flask import Blueprint, abort, render_template, request

from couplingdb.web.addresses import paged, whole_number
from couplingdb.web.stock import stock
from pipeline.warehouse.connection import Row, fetch
from pipeline.warehouse.diff import changes_of
from pipeline.warehouse.editions import stored_editions
from schemas.tables import SEVERITIES

pages = Blueprint("review", __name__)

_FILTERS = ("edition_id", "severity", "kind")


@pages.get("/findings")
def findings() -> str:
    with stock().connection() as connection:
        editions = stored_editions(connection)
        rows = fetch(connection, "FROM store.finding ORDER BY edition_id, finding_no")
    wanted = {each.edition_id for each in editions if each.current or each.edition_id == whole_number("edition_id", 0)}
    rows = [row for row in rows if row["edition_id"] in wanted]
    shown = sorted(filter(_asked_for, rows), key=lambda row: -SEVERITIES.index(row["severity"]))
    return render_template(
        "findings.html",
        editions={each.edition_id: each for each in editions},
        kinds=sorted({row["kind"] for row in rows}),
        counts=Counter(row["severity"] for row in shown),
        listing=paged(shown),
    )


@pages.get("/editions")
def editions() -> str:
    with stock().connection() as connection:
        stored = fetch(connection, "FROM editions ORDER BY catalogue_id, edition_id DESC")
    earlier: dict[int, list[Row]] = {
        new["edition_id"]: [
            old
            for old in stored
            if old["catalogue_id"] == new["catalogue_id"] and old["edition_id"] < new["edition_id"]
        ]
        for new in stored
    }
    return render_template("editions.html", editions=stored, earlier=earlier)


@pages.get("/tables")
def tables() -> str:
    with stock().connection() as connection:
        edition = {each.edition_id: each for each in stored_editions(connection)}.get(whole_number("edition"))
        query = "SELECT * EXCLUDE (grid) FROM store.source_table WHERE edition_id = ? ORDER BY table_no"
        rows = fetch(connection, query, whole_number("edition"))
    return render_template("tables.html", edition=edition or abort(404), listing=paged(rows))


@pages.get("/diff")
def diff() -> str:
    with stock().connection() as connection:
        editions = {each.edition_id: each for each in stored_editions(connection)}
        old, new = (editions.get(whole_number(name)) or abort(404) for name in ("old", "new"))
        changes = changes_of(connection, old.edition_id, new.edition_id)
        listing = paged(changes)
        query = """SELECT edition_id, entity, entity_id, quantity FROM store.provenance
                   WHERE edition_id IN (?, ?) AND variant = '' AND list_contains(?, entity_id)"""
        owners = ["", *(change.id for change in listing.rows)]
        traced = connection.execute(query, [old.edition_id, new.edition_id, owners]).fetchall()
    return render_template(
        "diff.html",
        old=old,
        new=new,
        siblings=[each for each in editions.values() if each.catalogue_id in (old.catalogue_id, new.catalogue_id)],
        listing=listing,
        lowered=sum(change.lowers_a_rating for change in changes),
        entities={(edition_id, name, quantity): entity for edition_id, entity, name, quantity in traced},
        names={each.coupling_id: each.name for each in stock().couplings()},
    )


def _asked_for(finding: Row) -> bool:
    text = " ".join(finding[name] or "" for name in ("series", "size", "message", "locator")).casefold()
    chosen = all(request.args.get(name, "") in ("", str(finding[name])) for name in _FILTERS)
    return chosen and all(word in text for word in request.args.get("q", "").casefold().split())
