from collections.abc import Sequence
from pathlib import Path

import click

from couplingdb.changes import change_lines, change_summary
from couplingdb.listing import print_listing, printable
from couplingdb.opening import connect
from couplingdb.options import db_option, format_option
from pipeline.warehouse.diff import Change, changes_of
from pipeline.warehouse.editions import StoredEdition, find_edition, names_a_catalogue, of_catalogue, stored_editions
from schemas.errors import InputError


@click.command("diff")
@click.argument("names", nargs=-1, metavar="[CATALOGUE] [OLD [NEW]]")
@format_option
@db_option
def command(names: tuple[str, ...], output_format: str, db: Path | None) -> None:
    """Show what changed between two editions, lowered ratings first.

    OLD and NEW are numbers or labels, as `couplingdb editions` lists them. NEW is the current edition unless given.
    With neither, the edition loaded last is compared with its predecessor.
    """
    with connect(db) as connection:
        pair = _pair(stored_editions(connection), names)
        changes = changes_of(connection, pair[0].edition_id, pair[1].edition_id) if pair else []
    if pair is None:
        click.echo("Nothing to compare: only one edition is stored. `couplingdb refresh FILE` loads another.", err=True)
    if output_format != "table":
        print_listing(Change._fields, changes, output_format)
    elif pair:
        click.echo(printable(f"From {pair[0]} to {pair[1]}"))
        click.echo("\n".join([change_summary(changes), *change_lines(changes)]))


def _pair(editions: Sequence[StoredEdition], names: Sequence[str]) -> tuple[StoredEdition, StoredEdition] | None:
    if len(names) > 3:
        raise InputError("give at most a catalogue and two editions: couplingdb diff [CATALOGUE] [OLD [NEW]]")
    if names and (len(names) == 3 or names_a_catalogue(editions, names[0])):
        editions, names = of_catalogue(editions, names[0]), names[1:]
    named = [find_edition(editions, name) for name in names]
    if len(named) == 2:
        return named[0], named[1]
    for edition in named or reversed(editions):
        others = [one for one in editions if one.catalogue_id == edition.catalogue_id and one != edition]
        older = [one for one in others if one.edition_id < edition.edition_id]
        if other := next((one for one in others if one.current), older[-1] if older else None):
            return min(edition, other), max(edition, other)
    return None
