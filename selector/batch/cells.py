"""The rows of a CSV or xlsx file as text, one at a time."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from schemas.errors import FileRefusedError, InputError
from selector.drive.encoding import GUESSED, encoding_of

_DELIMITERS = ",;\t|"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
HEADER_WITHIN = 30


class Fault(NamedTuple):
    """A cell that holds something, but nothing that can be read."""

    problem: str


Cell = str | float | Fault


class Row(NamedTuple):
    """`number` is the one a spreadsheet shows. `decimal_comma` warns that a point may separate thousands."""

    number: int
    cells: list[Cell]
    decimal_comma: bool = False
    encoding_guessed: bool = False


HeaderScore = Callable[[list[Cell]], int]


def read_rows(path: Path, score: HeaderScore) -> Iterator[Row]:
    """`score` says how much a row looks like the header, which picks the delimiter or the worksheet."""
    try:
        file = path.open("rb")
    except OSError as error:
        raise InputError(f"Cannot read the batch file {path}: {error.strerror}.") from None
    with file:
        stream: BinaryIO = file if file.seekable() else io.BytesIO(file.read())
        start = stream.read(4)
        stream.seek(0)
        if start == _OLD_EXCEL:
            raise FileRefusedError(f"{path} is an old or protected Excel file; save it as .xlsx or CSV.")
        yield from _workbook_rows(path, stream, score) if start == b"PK\x03\x04" else _text_rows(path, stream, score)


def _text_rows(path: Path, stream: BinaryIO, score: HeaderScore) -> Iterator[Row]:
    with io.TextIOWrapper(stream, encoding_of(stream), errors="replace", newline="") as text:

        def best_score(delimiter: str) -> int:
            text.seek(0)
            lines = islice(text, HEADER_WITHIN)
            return max((score(list(next(csv.reader([line], delimiter=delimiter), []))) for line in lines), default=0)

        number = 0
        try:
            delimiter = max(_DELIMITERS, key=best_score)
            text.seek(0)
            if not re.fullmatch(r'"?sep=."?\s*', text.readline()):
                text.seek(0)
            for number, cells in enumerate(csv.reader(text, delimiter=delimiter, skipinitialspace=True), 1):
                yield Row(
                    number, list(cells), decimal_comma=delimiter == ";", encoding_guessed=text.encoding == GUESSED
                )
        except csv.Error as error:
            raise FileRefusedError(f"{path} is not CSV from row {number + 1} on ({error}); check its quotes.") from None


def _workbook_rows(path: Path, stream: BinaryIO, score: HeaderScore) -> Iterator[Row]:
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (load_workbook(stream, read_only=True, data_only=only) for only in (True, False))
        scores = {}
        for sheet in values.worksheets:
            if sheet.sheet_state == "visible":
                top = islice(_sheet_rows(sheet, formulas[sheet.title]), HEADER_WITHIN)
                scores[sheet.title] = max((score(row.cells) for row in top), default=0)
        titles = [title for title in scores if scores[title] >= 2] or list(scores)[:1]
        if len(titles) > 1:
            raise FileRefusedError(f"{path} has drives on several sheets ({', '.join(titles)}); hide all but one.")
        for title in titles:
            yield from _sheet_rows(values[title], formulas[title])
    except (zipfile.BadZipFile, KeyError, ValueError, SyntaxError, OSError):
        raise FileRefusedError(f"{path} is not a readable xlsx workbook; save it again as .xlsx or CSV.") from None


def _sheet_rows(values: Any, formulas: Any) -> Iterator[Row]:
    # Some programs state a wrong size for the sheet, which would cut rows off.
    values.reset_dimensions()
    formulas.reset_dimensions()
    for number, cells in enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True), 1):
        yield Row(number, [_cell(value, formula) for value, formula in zip(*cells, strict=True)])


def _cell(cell: Any, formula: Any) -> Cell:
    value = cell.value
    if value is None:
        uncalculated = formula.data_type == "f" and cell.data_type not in ("s", "str")
        return (
            Fault("its formula has no stored result; open the file in a spreadsheet and save it")
            if uncalculated
            else ""
        )
    if isinstance(value, bool | str):
        return str(value)
    if isinstance(value, int | float):
        is_share = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
        return f"{value * 100:.10g}%" if is_share else float(value)
    return Fault(f"the spreadsheet turned it into the date or time {value}; format the column as text")
