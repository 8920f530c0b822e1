"""Prints rows as a table, CSV or JSON."""

import json
import math
import os
import re
import shutil
import sys
from collections.abc import Collection, Iterable, Sequence
from numbers import Number
from typing import Any

import click

from schemas.text import printable, write_csv

__all__ = ["print_json", "print_listing", "printable", "shown", "table_lines"]

Rows = Iterable[Sequence[object]]

_GAP = "  "
_NARROWEST_WRAP = 24
_UNESCAPED_CONTROL = re.compile("[\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def print_listing(columns: Sequence[str], rows: Rows, output_format: str) -> None:
    if output_format == "json":
        print_json([dict(zip(columns, row, strict=True)) for row in rows])
    elif output_format == "csv":
        write_csv(sys.stdout, columns, rows)
    else:
        click.echo("\n".join(table_lines(columns, rows)))


def print_json(content: object) -> None:
    text = json.dumps(_jsonable(content), indent=2, ensure_ascii=False)
    click.echo(_UNESCAPED_CONTROL.sub(lambda found: f"\\u{ord(found[0]):04x}", text))


def table_lines(columns: Sequence[str], rows: Rows, *, wrap: Collection[str] | None = None) -> list[str]:
    """Aligned columns, numbers to the right. In a terminal, long texts (or the columns of `wrap`) wrap to fit it."""
    rows = list(rows)
    texts = [[shown(value) for value in row] for row in [columns, *rows]]
    numeric = [any(_is_number(row[index]) for row in rows) for index in range(len(columns))]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    widths = _fitted(widths, [index for index, name in enumerate(columns) if wrap is None or name in wrap])
    texts.insert(1, ["-" * width for width in widths])
    return [
        _GAP.join(
            text.rjust(width) if right else text.ljust(width)
            for text, width, right in zip(line, widths, numeric, strict=True)
        ).rstrip()
        for row in texts
        for line in _wrapped(row, widths)
    ]


def shown(value: object) -> str:
    """A value as a table shows it. NULL is blank."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.10g}" if isinstance(value, float) else printable(str(value))


def _is_number(value: object) -> bool:
    return isinstance(value, Number) and not isinstance(value, bool)


def _fitted(widths: list[int], wrappable: list[int]) -> list[int]:
    if not wrappable or not (sys.stdout.isatty() or "COLUMNS" in os.environ):
        return widths
    room = shutil.get_terminal_size().columns - len(_GAP) * (len(widths) - 1)
    for limit in range(min(room, max(widths)), _NARROWEST_WRAP - 1, -1):
        narrowed = [min(width, limit) if index in wrappable else width for index, width in enumerate(widths)]
        if sum(narrowed) <= room:
            return narrowed
    return widths


def _wrapped(row: list[str], widths: list[int]) -> list[Sequence[str]]:
    if all(len(text) <= width for text, width in zip(row, widths, strict=True)):
        return [row]
    from itertools import zip_longest
    from textwrap import wrap

    cells = [wrap(text, width) if len(text) > width else [text] for text, width in zip(row, widths, strict=True)]
    return list(zip_longest(*cells, fillvalue=""))


def _jsonable(value: Any) -> object:
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, dict):
        return {str(key): _jsonable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_jsonable(item) for item in value]
    if hasattr(value, "__float__"):
        return float(value) if math.isfinite(value) else None
    return value.isoformat() if hasattr(value, "isoformat") else str(value)
