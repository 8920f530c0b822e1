from pathlib import Path

import click

from couplingdb.listing import print_listing, printable
from couplingdb.opening import connect
from couplingdb.options import db_option, format_option
from pipeline.warehouse.connection import fetch
from pipeline.warehouse.editions import find_edition, stored_editions, unknown_name
from schemas.tables import SEVERITIES

_COLUMNS = ("vendor", "series", "size", "severity", "kind", "message", "source", "locator")
_OF_ANY_EDITION = "store.finding JOIN store.edition USING (edition_id) JOIN store.catalogue USING (catalogue_id)"


@click.command("findings")
@click.option("--vendor", help="Only of this maker.")
@click.option("--series", help="Only of this series.")
@click.option("--size", help="Only of this size.")
@click.option("--kind", help="Only of this kind, such as shifted_row.")
@click.option("--severity", type=click.Choice(SEVERITIES, case_sensitive=False), help="Only this severity and worse.")
@click.option("--edition", help="Of this stored edition, by number or label. Default: the current ones.")
@format_option
@db_option
def command(severity: str | None, edition: str | None, output_format: str, db: Path | None, **only: str | None) -> None:
    """List what was repaired, doubted, lost or left unread, the worst first."""
    with connect(db) as connection:
        editions = stored_editions(connection)
        shown = [find_edition(editions, edition)] if edition else [one for one in editions if one.current]
        query = f"FROM {_OF_ANY_EDITION} WHERE list_contains(?, edition_id) ORDER BY vendor, edition_id, finding_no"
        rows = fetch(connection, query, [one.edition_id for one in shown])
        known = {
            "vendor": [one.vendor for one in editions if one.vendor],
            "series": [row["series"] for row in fetch(connection, "SELECT DISTINCT series FROM store.series")],
        }
    for column, wanted in only.items():
        if wanted is None:
            continue
        if column in known and wanted.strip().casefold() not in map(str.casefold, known[column]):
            raise unknown_name(column, wanted, known[column])
        rows = [row for row in rows if (row[column] or "").casefold() == wanted.strip().casefold()]
    worst_first = SEVERITIES[SEVERITIES.index(severity or "info") :][::-1]
    rows = [row for level in worst_first for row in rows if row["severity"] == level]
    if output_format != "table":
        print_listing(_COLUMNS, [[row[name] for name in _COLUMNS] for row in rows], output_format)
        return
    for row in rows:
        subject = " ".join(filter(None, (row["vendor"], row["series"], row["size"]))) or "general tables"
        where = " ".join(filter(None, (row["source"], row["locator"])))
        click.echo(printable(f"{row['severity']}  {subject}  {row['kind']}  ({where})"))
        click.echo(click.wrap_text(printable(row["message"]), 100, "    ", "    "))
    click.echo(f"Findings: {len(rows)}", err=True)
