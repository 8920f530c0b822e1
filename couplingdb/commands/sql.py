import sys
from pathlib import Path

import click

from couplingdb.listing import print_listing
from couplingdb.opening import connect
from couplingdb.options import db_option, format_option
from pipeline.warehouse.query import run_query


# A query may begin with a comment, which looks like an option.
@click.command("sql", context_settings={"ignore_unknown_options": True})
@click.argument("query")
@format_option
@db_option
def command(query: str, output_format: str, db: Path | None) -> None:
    """Run a read-only SQL query.

    With - as QUERY, it is read from standard input. SHOW TABLES lists the views, and DESCRIBE the columns of one.

    \b
      couplingdb sql "SELECT vendor, size, t_kn_nm FROM couplings WHERE t_kn_nm > 40000"
    """
    if query == "-":
        query = sys.stdin.buffer.read().decode("utf-8-sig", errors="replace")
    with connect(db) as connection:
        result = run_query(connection, query)
    print_listing(result.columns, result.rows, output_format)
