"""Runs a user's query. The connection is sealed and read-only; only statements that read get as far as it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import duckdb

from pipeline.warehouse.connection import Connection, is_damage, is_interrupt
from pipeline.warehouse.editions import unknown_name
from schemas.errors import InputError

Parameters = Sequence[object] | Mapping[str, object]

_QUERY_STARTS = {"select", "from", "with", "values", "table", "pivot", "unpivot", "describe", "show", "summarize"}
_READ_ONLY = (
    "only queries that read the warehouse can be run, such as SELECT, DESCRIBE or SHOW TABLES."
    " To write a file, use --format csv or `couplingdb export`"
)


@dataclass(frozen=True)
class Result:
    columns: list[str]
    rows: list[tuple[Any, ...]]


def run_query(connection: Connection, query: str, parameters: Parameters = ()) -> Result:
    try:
        query.encode()  # Raises for bytes that the terminal sent in another encoding.
        statements = connection.extract_statements(query)
        if len(statements) != 1:
            raise InputError('give exactly one query, such as "SELECT * FROM couplings"')
        if not _only_reads(connection, statements[0].query):
            raise InputError(_READ_ONLY)
        result = connection.execute(query, parameters)
        return Result(list(_distinct([column[0] for column in result.description])), result.fetchall())
    except duckdb.PermissionException as error:
        raise InputError(f"a query cannot reach files or extensions: {_READ_ONLY}") from error
    except (duckdb.Error, UnicodeError) as error:
        if is_damage(error) or is_interrupt(error):
            raise
        # DuckDB would suggest a stored table, which mixes all editions.
        if missing := re.search("Table with name (.+) does not exist", str(error)):
            views = [name for (name,) in connection.execute("SHOW TABLES").fetchall()]
            raise unknown_name("view", missing[1], views, "SHOW TABLES lists them") from error
        raise InputError(f"the query failed. {error}") from error


def _only_reads(connection: Connection, query: str) -> bool:
    (statement,) = connection.extract_statements(query)
    if statement.type == duckdb.StatementType.SELECT:
        return True
    encoded = query.encode()  # The tokens' positions count bytes.
    starts = [start for start, kind in duckdb.tokenize(query) if kind != duckdb.token_type.comment]
    words = [re.split(rb"\W", encoded[start : start + 20])[0].decode().lower() for start in starts]
    if statement.type == duckdb.StatementType.EXPLAIN:  # EXPLAIN ANALYZE runs its statement.
        inner = next((at for at, word in enumerate(words) if word not in ("explain", "analyze")), 0)
        return words[inner] in _QUERY_STARTS and _only_reads(connection, encoded[starts[inner] :].decode())
    # DuckDB makes several statements of a PIVOT.
    return statement.type == duckdb.StatementType.MULTI and words[0] in _QUERY_STARTS


def _distinct(names: Sequence[str]) -> Iterator[str]:
    """A JSON object would lose all but one of the columns that share a name."""
    taken = set(names)
    for index, name in enumerate(names):
        if name in names[:index]:
            name = next(other for number in range(1, len(names) + 1) if (other := f"{name}_{number}") not in taken)
            taken.add(name)
        yield name
