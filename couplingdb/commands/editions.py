from pathlib import Path

import click

from couplingdb.listing import print_listing, printable
from couplingdb.opening import connect
from couplingdb.options import db_option, format_option
from pipeline.warehouse.connection import fetch
from pipeline.warehouse.editions import (
    StoredEdition,
    find_edition,
    make_current,
    of_catalogue,
    stored_editions,
    withdraw,
)
from pipeline.warehouse.location import warehouse_path
from schemas.errors import InputError
from schemas.views import EDITIONS


@click.command("editions")
@click.argument("catalogue", required=False)
@click.option("--use", metavar="EDITION", help="Make this edition current, by its number or label.")
@click.option("--withdraw", "out", metavar="EDITION", help="Take this current edition out of use. It stays stored.")
@format_option
@db_option
def command(catalogue: str | None, use: str | None, out: str | None, output_format: str, db: Path | None) -> None:
    """List the stored editions, or switch the current one.

    CATALOGUE, a catalogue's id or a vendor, narrows the list.
    """
    with connect(db) as connection:
        editions = stored_editions(connection)
    if catalogue:
        editions = of_catalogue(editions, catalogue)
    if use is not None and out is not None:
        raise InputError("give --use or --withdraw, not both")
    if (name := out if use is None else use) is not None:
        chosen = find_edition(editions, name)
        click.echo(printable(_switch(warehouse_path(db), chosen, to_current=out is None)), err=True)
        editions = [one for one in editions if one.catalogue_id == chosen.catalogue_id]
    with connect(db) as connection:
        query = "FROM editions WHERE list_contains(?, edition_id) ORDER BY catalogue_id, edition_id"
        rows = fetch(connection, query, [one.edition_id for one in editions])
    columns = [column.name for column in EDITIONS.columns]
    if output_format == "table":
        columns = ["no", "catalogue", "edition", "rev", "state", "couplings", "loaded", "source"]
        for row in rows:
            row |= {"no": row["edition_id"], "catalogue": row["catalogue_id"], "rev": row["revision"]}
            row["state"] = "current" if row["current"] else "waiting" if row["waiting"] else ""
            row["loaded"] = row["loaded_at"].date()
    print_listing(columns, [[row[name] for name in columns] for row in rows], output_format)


def _switch(path: Path, chosen: StoredEdition, *, to_current: bool) -> str:
    from pipeline.warehouse.writing import writing

    if not to_current and not chosen.current:
        raise InputError(f"{chosen} is not current, so there is nothing to withdraw")
    with writing(path) as connection:
        if not to_current:
            withdraw(connection, chosen)
            return f"Withdrawn: {chosen}. --use {chosen.edition_id} brings it back"
        replaced = " and ".join(map(str, make_current(connection, chosen)))
        return f"Current: {chosen}" + (f", in place of {replaced}" if replaced else "")
