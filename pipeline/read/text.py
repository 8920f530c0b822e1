"""Text files: exports with tabs between cells, CSV, and tables set with spaces."""

import csv
import io
import re
from collections import Counter
from itertools import pairwise

from pipeline.read.aligned.pages import is_aligned
from pipeline.read.blocks import Part, Row, sort_rows
from pipeline.read.converted import converted_parts, is_converted
from pipeline.read.grid import Problem
from pipeline.read.headings import is_markdown, with_markdown_headings
from pipeline.read.limits import MAX_FILE_CELLS, MAX_LINES, check_table_size
from pipeline.read.lined.tables import with_lined_tables
from pipeline.read.lined.unplaced import loose_figures, unplaced_cells, unplaced_rows
from pipeline.read.markdown.marks import shown_lines
from pipeline.read.markup import COLOUR_CODE, canonical, without_bold
from pipeline.read.renumbering import renumbered
from pipeline.read.spaced import with_spaced_tables
from schemas.errors import FileRefusedError

_CSV_SUFFIXES = (".csv", ".tsv")
_MARKDOWN_SUFFIXES = (".md", ".markdown")
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?\n', re.IGNORECASE)
# What pandas writes for a blank header cell.
_UNNAMED = re.compile(r"Unnamed: \d+(_level_\d+)?")
_QUOTED = re.compile(r'"[^"]*"')
_QUOTED_CELL = re.compile(r'(?:^|\t)"(?:[^"\t]|"")+"(?=\t|$)', re.MULTILINE)


def read_text(text: str, suffix: str) -> tuple[list[Part], list[Problem]]:
    if (count := text.count("\n")) > MAX_LINES:
        raise FileRefusedError(f"it has {count:,} lines, over the limit of {MAX_LINES:,}; split it")
    if max(map(text.count, "\t;,")) > MAX_FILE_CELLS:
        raise FileRefusedError(f"its cells are over the limit of {MAX_FILE_CELLS:,} for a file; split it")
    if declared := _DECLARED_DELIMITER.match(text):
        return _read_delimited("\n" + text[declared.end() :], declared[1]), []
    converted = suffix not in _CSV_SUFFIXES and is_converted(text)
    if not converted and (delimiter := _delimiter(text, named_csv=suffix in _CSV_SUFFIXES)):
        return _read_delimited(text, delimiter), []
    lines = without_bold(COLOUR_CODE.sub("", text)).split("\n")
    if suffix not in _MARKDOWN_SUFFIXES and not is_markdown(text):
        parts = _parts(lines, converted)
    else:
        lines, numbers = shown_lines(lines)
        parts = list(renumbered(with_markdown_headings(_parts(lines, converted), lines), numbers))
    return parts, [*loose_figures(parts), *unplaced_rows(parts), *unplaced_cells(parts)]


def _parts(lines: list[str], converted: bool) -> list[Part]:
    rows = [_tabbed_row(number, line) for number, line in enumerate(lines, 1)]
    parts = converted_parts(rows) if converted else sort_rows(rows, take_edges=_is_trimmed(lines))
    if converted or not is_aligned(lines):
        parts = with_lined_tables(parts, lines)
    return parts if converted else with_spaced_tables(parts, lines)


def _tabbed_row(number: int, line: str) -> Row:
    cells = line.split("\t")
    check_table_size(1, line.rstrip().count("\t") + 1, f"line {number}")
    return Row(number, tuple(map(canonical, cells)), tabular=len(cells) > 1)


def _is_trimmed(lines: list[str]) -> bool:
    """Whether an editor cut the trailing tabs, so that a row with one cell looks like prose."""
    if any(line.endswith("\t") for line in lines):
        return False
    tabs = [line.count("\t") for line in lines]
    return any(0 < count != following > 0 for count, following in pairwise(tabs))


def _delimiter(text: str, named_csv: bool) -> str | None:
    """The delimiter of a spreadsheet's CSV; None for an export, whose prose has no delimiters and no quoting."""
    lines = [line for line in _QUOTED.sub("q", text[:500_000]).split("\n") if line.strip(" ")]
    tabbed = sum("\t" in line for line in lines)
    if tabbed > len(lines) / 10 and not (named_csv and tabbed < len(lines) / 2):
        padded = tabbed == len(lines) and len({line.count("\t") for line in lines}) == 1
        return "\t" if padded or named_csv or len(_QUOTED_CELL.findall(text)) > tabbed / 4 else None
    # Decimal commas are as regular as delimiters, so a semicolon that divides most lines comes first.
    for delimiter in ";,":
        counts = Counter(line.count(delimiter) for line in lines if delimiter in line)
        if not counts or (delimiter == "," and _has_one_figure_a_line(lines)):
            continue
        if named_csv and (counts.total() >= len(lines) / 3 or delimiter == ","):
            return delimiter
        regular = counts.most_common(1)[0][1] >= max(2, 0.6 * len(lines))
        if regular and (
            delimiter == ";" or sum(bool(re.search(r"\d +\d|, ", line)) for line in lines) < len(lines) / 3
        ):
            return delimiter
    return None


def _has_one_figure_a_line(lines: list[str]) -> bool:
    """Its commas are decimal marks, since other figures have none."""
    figures = [line for line in lines if re.fullmatch(r"\d+(?:,\d+)?", line.strip())]
    return len(figures) > len(lines) / 2 and any("," not in figure for figure in figures)


def _read_delimited(text: str, delimiter: str) -> list[Part]:
    records = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    rows: list[Row] = []
    line = 1
    try:
        for record in records:
            if any(_has_swallowed_rows(cell, delimiter) for cell in record):
                raise csv.Error("a quotation mark is not closed")
            cells = tuple("" if _UNNAMED.fullmatch(cell) else canonical(cell) for cell in record)
            rows.append(Row(line, cells, tabular=sum(map(bool, cells)) > 1))
            line = records.line_num + 1
    except csv.Error as error:
        raise FileRefusedError(f"line {line} is not valid CSV ({error}); save it again from the spreadsheet") from None
    if delimiter == ",":
        _refuse_split_decimals(rows)
    return sort_rows(rows)


def _has_swallowed_rows(cell: str, delimiter: str) -> bool:
    """An open quote runs to the end of the file, or over whole rows to the next inch mark."""
    lines = cell.split("\n")
    reaches_end = not lines[-1] and len(lines) > 2 and all(delimiter in line for line in lines[:-1])
    return reaches_end or sum(line.count(delimiter) > 2 and f"{delimiter} " not in line for line in lines[1:]) > 1


def _refuse_split_decimals(rows: list[Row]) -> None:
    """An unquoted `1,5` between commas is two cells, and moves every figure after it."""
    width = 0
    for row in rows:
        if not row.tabular:
            width = width if any(row.cells) else 0
        elif not any(cell.isdigit() for cell in row.cells):
            width = max(width, len(row.cells))
        elif width and any(row.cells[width:]):
            raise FileRefusedError(
                f"line {row.line} has {len(row.cells)} cells under a header of {width}, so a comma may be a decimal "
                "mark or a delimiter; save it with semicolons, or with quotes around the numbers"
            )
