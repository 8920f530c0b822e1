"""The SQL that creates the stored tables and the views."""

from schemas.column import Table
from schemas.tables import TABLES
from schemas.text import sql_string
from schemas.version import SCHEMA_VERSION
from schemas.views import VIEWS

_KEYS = {table.name: table.key for table in TABLES}


def create_tables() -> list[str]:
    return [
        "CREATE SCHEMA store",
        "CREATE TABLE store.version (schema_version INTEGER NOT NULL)",
        f"INSERT INTO store.version VALUES ({SCHEMA_VERSION})",
        *map(_create_table, TABLES),
    ]


def create_views() -> list[str]:
    statements = []
    for view in VIEWS:
        statements.append(f"CREATE OR REPLACE VIEW main.{view.name} AS {view.query}")
        statements.append(f"COMMENT ON VIEW main.{view.name} IS {sql_string(view.meaning)}")
    return statements


def _create_table(table: Table) -> str:
    parts = [f'"{column.name}" {column.type}' + (" NOT NULL" if column.required else "") for column in table.columns]
    parts.append(f"PRIMARY KEY ({', '.join(table.key)})")
    parts += [
        f"FOREIGN KEY ({', '.join(columns)}) REFERENCES store.{parent} ({', '.join(_KEYS[parent])})"
        for parent, columns in table.references
    ]
    return f"CREATE TABLE store.{table.name} (\n    " + ",\n    ".join(parts) + "\n)"


if __name__ == "__main__":
    print(";\n".join(create_tables() + create_views()) + ";")
