from pathlib import Path

import click

from couplingdb.options import db_option
from pipeline.profile.library import Options
from schemas.errors import InputError


@click.command("draft")
@click.argument("file", type=click.Path(path_type=Path, readable=False))
@click.option("--vendor", help="The maker, where the file does not tell.")
@click.option("--series", help="The product line, where the file does not tell.")
@click.option(
    "--output",
    "-o",
    type=click.Path(path_type=Path, dir_okay=False),
    metavar="FILE",
    help="Write to this new file. Default: standard output.",
)
@db_option
def command(file: Path, vendor: str | None, series: str | None, output: Path | None, db: Path | None) -> None:
    """Write a starting profile for the catalogue FILE, to correct and pass to `refresh --profile`."""
    from pipeline.extract import survey
    from pipeline.profile.drafting import draft_profile
    from pipeline.read.document import read_document

    if output and output.exists():
        raise InputError(f"--output: {output} exists and may hold your edits. Remove it, or choose another name")
    vendor, series = ((name or "").strip() or None for name in (vendor, series))
    edition = survey(read_document(file), Options(vendor=vendor, series=series))
    profile = draft_profile(edition, series).encode()
    if output:
        output.write_bytes(profile)
    else:
        click.echo(profile, nl=False)
    if not edition.couplings:
        click.echo(f"No ratings were found in {file.name}. Name its columns under [[columns]].", err=True)
    if not edition.vendor:
        click.echo("The maker cannot be told. Fill in `vendor`, or run again with --vendor NAME.", err=True)
