"""Writes views to CSV, Parquet or xlsx. File and sheet names are those of the views, never a catalogue's text."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import duckdb

from pipeline.warehouse.connection import Connection, first_line
from schemas.errors import CouplingDBError, InputError
from schemas.text import sql_string, without_controls, write_csv
from schemas.views import COUPLINGS, STORED_VIEWS, VIEWS, View

FORMATS = ("csv", "parquet", "xlsx")
_XLSX_CELL_LIMIT = 32_767
_CUT = " [cut to fit the cell]"


def export(
    connection: Connection, target: Path, file_format: str | None = None, views: Sequence[View] = ()
) -> list[Path]:
    """To a workbook, to one file that holds one view, or to a folder with a file for each view."""
    suffix = "" if target.is_dir() else target.suffix.lower().removeprefix(".")
    is_file = suffix in FORMATS
    if is_file and file_format not in (None, suffix):
        raise InputError(f"{target.name} does not end in .{file_format}. Rename it, or leave --format out")
    if not is_file and not target.is_dir() and (target.exists() or (suffix.isalpha() and not file_format)):
        raise InputError(f"{target} is no folder, and does not end in .csv, .parquet or .xlsx. Give such a name")
    file_format = suffix if is_file else file_format or "csv"
    if file_format == "xlsx":
        workbook = target if is_file else target / "couplingdb.xlsx"
        with _replacing(workbook) as draft:
            _write_xlsx(connection, views or VIEWS, draft)
        return [workbook]
    if is_file and len(views) > 1:
        raise InputError(f"a .{suffix} file holds one view. Give a folder, or an .xlsx file")
    paths = {view: target / f"{view.name}.{file_format}" for view in views or VIEWS}
    if is_file:
        paths = {views[0] if views else COUPLINGS: target}
    for view, path in paths.items():
        with _replacing(path) as draft:
            (_write_csv if file_format == "csv" else _write_parquet)(connection, _sorted(view), draft)
    return list(paths.values())


def write_extracted(connection: Connection, folder: Path) -> None:
    """The data alone, without what depends on the order or time of loading, for keeping under version control."""
    for view in STORED_VIEWS:
        if view.name not in ("editions", "provenance"):
            with _replacing(folder / f"{view.name}.csv") as draft:
                _write_csv(connection, _sorted(view, ("edition_id", "grid", "finding_no")), draft)


def _sorted(view: View, left_out: Sequence[str] = ()) -> str:
    columns = ", ".join(f'"{column.name}"' for column in view.columns if column.name not in left_out)
    return f"SELECT {columns} FROM {view.name} ORDER BY {', '.join(view.order)}, {columns}"


@contextmanager
def _replacing(path: Path) -> Iterator[Path]:
    draft = path.absolute().with_name(f".couplingdb-{os.getpid()}.draft")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield draft
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except (OSError, duckdb.IOException) as error:
        cause = error.strerror if isinstance(error, OSError) else first_line(error)
        raise CouplingDBError(f"cannot write {path}: {cause}. Check the folder, its rights and free space") from error


def _write_csv(connection: Connection, query: str, path: Path) -> None:
    result = connection.execute(query)
    with path.open("w", encoding="utf-8", newline="") as stream:
        write_csv(stream, [column[0] for column in result.description], result.fetchall())


def _write_parquet(connection: Connection, query: str, path: Path) -> None:
    connection.execute(f"COPY ({query}) TO {sql_string(path)} (FORMAT parquet)")


def _write_xlsx(connection: Connection, views: Sequence[View], path: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    workbook = Workbook(write_only=True)

    def cell(value: object) -> object:
        if not isinstance(value, str):
            return value
        text = without_controls(value)
        if len(text) > _XLSX_CELL_LIMIT:
            text = text[: _XLSX_CELL_LIMIT - len(_CUT)] + _CUT
        if not text.startswith(("=", "#")):  # openpyxl takes these for formulas and error values.
            return text
        plain = WriteOnlyCell(sheet, text)
        plain.data_type = "s"
        plain.quotePrefix = True
        return plain

    with path.open("wb") as file:
        for view in views:
            rows = [[column.name for column in view.columns], *connection.execute(_sorted(view)).fetchall()]
            sheet = workbook.create_sheet(view.name)
            sheet.freeze_panes = "A2"
            sheet.auto_filter.ref = f"A1:{get_column_letter(len(view.columns))}{len(rows)}"
            for number, values in enumerate(zip(*rows[:200], strict=True), 1):
                sheet.column_dimensions[get_column_letter(number)].width = min(50, 3 + max(len(str(v)) for v in values))
            for row in rows:
                sheet.append([cell(value) for value in row])
        workbook.save(file)
