"""The data dictionary. `python -m schemas.dictionary` writes docs/data-dictionary.md."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from schemas.column import Column
from schemas.rules import RULES
from schemas.tables import TABLES
from schemas.version import SCHEMA_VERSION
from schemas.views import VIEWS

_INTRODUCTION = f"""# Data dictionary

Generated from `schemas/` by `python -m schemas.dictionary`. Schema version {SCHEMA_VERSION}.

The views are public: a later release may add views and columns, and keeps these names and meanings. All but `editions`
show the current editions. Values are in the unit that the column's name ends in. NULL means not printed, lost or
withheld; `findings` tells which. A NULL `vendor` marks the general DIN 740 tables.

An id is the vendor, series and size, then what tells the row from others of that size, in lower case with hyphens.
Where two rows would get one id, the second ends in `~2`.
"""


def dictionary() -> str:
    return "\n".join(_lines()) + "\n"


def _lines() -> Iterator[str]:
    yield _INTRODUCTION
    yield from _table(("View", "Holds"), ((f"[`{view.name}`](#{view.name})", view.meaning) for view in VIEWS))
    for view in VIEWS:
        yield f"\n## {view.name}\n\n{view.meaning}.\n"
        yield from _table(("Column", "Type", "Unit", "Meaning", "Allowed"), map(_described, view.columns))
    yield "\n## Stored tables\n"
    yield "The schema `store` holds every edition. It is not public, and may change with the schema version."
    yield "pandera checks each table before it is stored: types, keys, the allowed values above, and these rules, from"
    yield "which rows marked `suspect` are exempt.\n"
    rows = (
        (
            f"`{table.name}`",
            ", ".join(table.key),
            ", ".join(parent for parent, _ in table.references),
            ", ".join(f"`{rule}`" for rule in RULES if rule.table == table.name),
        )
        for table in TABLES
    )
    yield from _table(("Table", "Key", "Refers to", "Rules"), rows)


def _described(column: Column) -> tuple[str, ...]:
    allowed = "{:g} to {:g}".format(*column.limits) if column.limits else ", ".join(f"`{c}`" for c in column.choices)
    return f"`{column.name}`", column.type, column.unit, column.meaning, allowed


def _table(header: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> Iterator[str]:
    for row in (header, ("---",) * len(header), *rows):
        yield f"| {' | '.join(row)} |"


if __name__ == "__main__":
    (Path(__file__).parents[1] / "docs" / "data-dictionary.md").write_text(dictionary(), encoding="utf-8")
