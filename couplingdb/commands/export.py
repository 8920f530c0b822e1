from pathlib import Path

import click

from couplingdb.opening import connect
from couplingdb.options import db_option
from pipeline.warehouse.editions import unknown_name
from pipeline.warehouse.export import FORMATS, export
from pipeline.warehouse.location import warehouse_path
from schemas.errors import InputError
from schemas.views import VIEWS


@click.command("export")
@click.argument("path", type=click.Path(path_type=Path, readable=False))
@click.option(
    "--format",
    "file_format",
    type=click.Choice(FORMATS, case_sensitive=False),
    help="Default: by the ending of PATH, and csv for a folder.",
)
@click.option("--view", "names", multiple=True, metavar="NAME", help="Only this view. May be repeated.")
@db_option
def command(path: Path, file_format: str | None, names: tuple[str, ...], db: Path | None) -> None:
    """Write the current data as CSV, Parquet or xlsx.

    A folder gets a file for each view, and an .xlsx file a sheet for each. A .csv or .parquet file holds one view:
    couplings, unless --view names another.
    """
    by_name = {view.name: view for view in VIEWS}
    for name in names:
        if name.lower() not in by_name:
            raise unknown_name("view", name, by_name)
    if path.resolve() == warehouse_path(db):
        raise InputError(f"{path} is the warehouse itself. Export to another name")
    views = [by_name[name] for name in dict.fromkeys(map(str.lower, names))]
    with connect(db, sealed=False) as connection:
        written = export(connection, path, file_format, views)
    click.echo(f"Wrote {written[0]}" if len(written) == 1 else f"Wrote {len(written)} files in {path}", err=True)
