"""xlsx workbooks: every visible sheet, with its merged cells."""

import datetime
import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import openpyxl
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries
from openpyxl.xml.functions import fromstring

from pipeline.read.blocks import Part, Row, sort_rows
from pipeline.read.grid import Place, Problem, Span
from pipeline.read.limits import MAX_UNPACKED_BYTES, check_file_size, check_table_size
from pipeline.read.markup import canonical
from schemas.errors import FileRefusedError

_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_FORMULA_WITHOUT_VALUE = re.compile(
    rb'<c r="([A-Z]+\d+)"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)
_INLINE_TEXT = re.compile(rb'<c r="([A-Z]+\d+)"[^>]*>(<is><r>.*?</is>)', re.DOTALL)
_SCRIPT_MARKS = {"subscript": "_", "superscript": "^"}


def read_workbook(data: bytes) -> tuple[list[Part], list[Problem]]:
    parts: list[Part] = []
    problems: list[Problem] = []
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if "xl/workbook.xml" not in archive.namelist():
            raise FileRefusedError("it is an archive or office file but no xlsx workbook; save it as xlsx or PDF")
        check_file_size(sum(member.file_size for member in archive.infolist()), MAX_UNPACKED_BYTES)
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, rich_text=True)
            for sheet in book.worksheets:
                if sheet.sheet_state == "visible":
                    # The streaming reader keeps memory flat, and leaves merges and formulas to the sheet's XML.
                    xml = archive.read(sheet._worksheet_path)  # type: ignore[attr-defined]
                    parts += sort_rows(_rows(sheet, xml, problems), knows_spans=True)
    except FileRefusedError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML parsers raise
        raise FileRefusedError(f"the workbook is damaged or cut short ({error}); save or download it again") from None
    return parts, problems


def _rows(sheet: Any, xml: bytes, problems: list[Problem]) -> Iterator[Row]:
    name = canonical(sheet.title)
    if unsaved := _FORMULA_WITHOUT_VALUE.findall(xml):
        message = (
            f"{len(unsaved)} formulas, from {unsaved[0].decode()}, have no saved value; open and save the workbook"
        )
        problems.append(Problem("formula_without_value", message, Place(sheet=name)))
    merges: dict[int, list[Span]] = defaultdict(list)
    for reference in _MERGED.findall(xml):
        left, top, right, bottom = (edge or 1 for edge in range_boundaries(reference.decode()))
        merges[top].append(Span(top, left - 1, bottom - top + 1, right - left + 1))
    inline = _inline_scripts(xml)
    sheet.reset_dimensions()
    open_spans: list[Span] = []
    n_rows = 0
    for line, cells in enumerate(sheet.iter_rows(), 1):
        texts = [_text(cell, Place(line=line, column=c, sheet=name), problems) for c, cell in enumerate(cells)]
        for column, text in inline.get(line, {}).items():
            texts[column] = text
        open_spans = [span for span in open_spans if line < span.row + span.n_rows] + merges.get(line, [])
        for span in open_spans:
            for column in range(span.column + (span.row == line), min(span.column + span.n_columns, len(texts))):
                texts[column] = ""
        while texts and not texts[-1]:
            texts.pop()
        n_rows += bool(texts)
        check_table_size(n_rows, len(texts), f"sheet {name}")
        tabular = sum(map(bool, texts)) > 1 or any(span.row < line and span.n_columns < 3 for span in open_spans)
        yield Row(line, tuple(texts), tabular, name, tuple(merges.get(line, ())), line)


def _inline_scripts(xml: bytes) -> dict[int, dict[int, str]]:
    """By row and column, the texts with sub- or superscripts that the streaming reader would flatten."""
    texts: dict[int, dict[int, str]] = defaultdict(dict)
    for reference, runs in _INLINE_TEXT.findall(xml) if b"vertAlign" in xml else ():
        row, column = coordinate_to_tuple(reference.decode())
        texts[row][column - 1] = canonical("".join(map(_run, CellRichText.from_tree(fromstring(runs)))))
    return texts


def _text(cell: Any, place: Place, problems: list[Problem]) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, CellRichText):
        return canonical("".join(map(_run, value)))
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        text = str(value).removesuffix(" 00:00:00")
        if "y" not in cell.number_format.lower() or "d" not in cell.number_format.lower():
            message = f"the date {text} may be a size or figure that the spreadsheet converted; type it again as text"
            problems.append(Problem("date_in_table", message, place))
        return text
    if isinstance(value, int | float) and not isinstance(value, bool):
        return _number(value * 100) + " %" if cell.number_format.endswith("%") else _number(value)
    return canonical(str(value))


def _number(value: float) -> str:
    """A stored number has no thousands mark. A fourth decimal keeps 1.125 from being read as if it had one."""
    text = f"{value:.15g}"
    if "e" in text:
        text = f"{value:.20f}".rstrip("0").rstrip(".")
    return text + "0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def _run(run: str | TextBlock) -> str:
    if isinstance(run, str):
        return run
    mark = _SCRIPT_MARKS.get(run.font.vertAlign or "")
    return f"{mark}{{{run.text}}}" if mark else run.text
