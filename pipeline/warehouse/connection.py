"""Opens a warehouse file. `select` and `sql` start here, so nothing slow is imported."""

import re
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import duckdb

from schemas.errors import WarehouseError
from schemas.text import sql_string
from schemas.version import SCHEMA_VERSION

Connection = duckdb.DuckDBPyConnection
Row = dict[str, Any]

_SETTINGS: dict[str, Any] = {
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "temp_directory": "",
    "threads": 1,
}
_SEAL = "SET enable_external_access = false; SET python_enable_replacements = false; SET lock_configuration = true"
_DAMAGE = (duckdb.IOException, duckdb.SerializationException, duckdb.FatalException, duckdb.InternalException)


class OutdatedError(WarehouseError):
    """The warehouse has an older schema, and must be migrated before it is read."""


def attach(path: Path, options: str = "", *, sealed: bool = False) -> Connection:
    """A database of its own with the file attached. A sealed one can touch no other file.

    `duckdb.connect(path)` would share one instance between threads, and go on showing a file that has been replaced.
    """
    connection = duckdb.connect(":memory:", config=_SETTINGS)
    try:
        connection.execute(f"ATTACH {sql_string(path)} AS warehouse (TYPE DUCKDB{options}); USE warehouse")
        if sealed:
            connection.execute(_SEAL)
    except BaseException:
        connection.close()
        raise
    return connection


@contextmanager
def reading(path: Path, *, sealed: bool = True, any_older: bool = False) -> Iterator[Connection]:
    try:
        connection = attach(path, ", READ_ONLY", sealed=sealed)
    except (duckdb.Error, UnicodeDecodeError) as error:
        raise cannot_open(path, error) from error
    with closing(connection):
        try:
            if schema_version(connection, path) < SCHEMA_VERSION and not any_older:
                raise OutdatedError(f"{path} is from an older release. Run `couplingdb refresh` to migrate it")
            yield connection
        except (duckdb.Error, RuntimeError) as error:
            if is_interrupt(error):
                raise KeyboardInterrupt from error
            if is_damage(error) or isinstance(error, duckdb.CatalogException):
                raise cannot_open(path, error) from error
            raise


def is_damage(error: Exception) -> bool:
    # A wrong block checksum has no class of its own.
    return isinstance(error, _DAMAGE) or str(error).startswith("Corrupt database")


def is_interrupt(error: Exception) -> bool:
    return isinstance(error, duckdb.InterruptException) or str(error) == "Query interrupted"


def schema_version(connection: Connection, path: Path) -> int:
    try:
        ((version,),) = connection.execute("SELECT max(schema_version) FROM store.version").fetchall()
    except (duckdb.CatalogException, duckdb.BinderException):
        version = None
    if not isinstance(version, int):
        raise WarehouseError(f"{path} is a database, but not one of couplingdb. Give --db another file name")
    if version > SCHEMA_VERSION:
        raise WarehouseError(
            f"{path} was written by a newer release of couplingdb (schema {version}; this one reads {SCHEMA_VERSION})."
            " Upgrade couplingdb, or give --db another file name"
        )
    return version


def fetch(connection: Connection, query: str, *parameters: object) -> list[Row]:
    result = connection.execute(query, parameters)
    names: Sequence[str] = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def cannot_open(path: Path, error: Exception) -> WarehouseError:
    detail = first_line(error)
    if re.search(r"set lock|handle conflict|already open|used by another process", detail):
        holder = re.search(r"held in (.+? \(PID \d+\))", detail)
        return WarehouseError(
            f"{path} is held open for writing by {holder[1] if holder else 'another DuckDB client'}."
            " Close it there, or open it read-only (duckdb -readonly), and try again"
        )
    if "Permission denied" in detail:
        return WarehouseError(f"{path} may not be opened: permission denied. Change its rights, or give another --db")
    if re.search(r"newer version of DuckDB|database file with version|storage version", detail, re.IGNORECASE):
        return WarehouseError(f"{path} was written by a newer DuckDB. Upgrade couplingdb and duckdb")
    return WarehouseError(
        f"{path} is damaged, or is no warehouse ({detail}). It was left as it is."
        " Restore a backup, or move it away and run `couplingdb refresh` to build a new one"
    )


def first_line(error: Exception) -> str:
    return re.sub(r"^[\w ]*Error: ", "", str(error).partition("\n")[0]).rstrip(".")[:400]
