"""The forms of a selection other than the terminal's: JSON, CSV and the calculation sheet."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from couplingdb.listing import print_json, print_listing
from couplingdb.selecting.overview import CSV_COLUMNS, csv_row
from schemas.errors import InputError
from schemas.text import printable
from selector.results import Selection

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def print_data(selection: Selection, output_format: str, lang: str) -> None:
    if output_format == "json":
        print_json(selection.to_dict(lang))
    else:
        shown = selection.candidates or selection.closest
        print_listing(CSV_COLUMNS, [csv_row(selection, candidate, lang) for candidate in shown], "csv")


def write_sheet(connection: "DuckDBPyConnection", selection: Selection, path: Path, lang: str, *command: str) -> None:
    # The suffix also keeps a slip from overwriting the drive file or the warehouse.
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"--report writes HTML, so {path} must end in .html. Print it from a browser for a PDF.")
    from couplingdb.sheet import calculation_sheet

    sheet = calculation_sheet(connection, selection, lang, command=command)
    try:
        path.write_text(sheet, encoding="utf-8", errors="replace")
    except OSError as error:
        raise InputError(f"--report cannot write {path}: {error.strerror}.") from None
    click.echo(printable(f"Wrote {path}."), err=True)
