from pathlib import Path

import click

from couplingdb.opening import connect
from couplingdb.options import db_option, format_option
from couplingdb.selecting import options
from couplingdb.selecting.details import details
from couplingdb.selecting.output import print_data, write_sheet
from selector.engine import check
from selector.sources import Sources


@click.command("check", cls=options.DriveCommand)
@click.argument("coupling", nargs=-1, required=True, metavar="COUPLING")
@click.option("--design", metavar="NAME", help='Only this design, such as "16-B". Default: the best one.')
@options.drive_file_option
@options.report_option
@options.lang_option
@format_option
@db_option
def command(
    coupling: tuple[str, ...],
    design: str | None,
    drive_file: Path | None,
    report: Path | None,
    lang: str,
    output_format: str,
    db: Path | None,
    **values: object,
) -> None:
    """Show every check, factor and source for one coupling and a drive.

    COUPLING is a coupling_id, or a name as `select` prints it or shorter. The exit status is 1 unless it passes.

    \b
      couplingdb check "SK 2500 60" --power 400 --speed 1500 --temperature 45
    """
    drive = options.drive_from(values, drive_file)
    with connect(db) as connection:
        selection = check(connection, " ".join(coupling), drive, design=design)
        best = selection.candidates[0]
        sources = Sources(connection, [best])
        if report:
            write_sheet(connection, selection, report, lang, "check", best.designation)
    if output_format == "table":
        click.echo("\n".join(details(selection, sources)))
    else:
        print_data(selection, output_format, lang)
    raise SystemExit(0 if selection.passed else 1)
