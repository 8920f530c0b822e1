"""What a converter has left without its row or column, and is therefore not read."""

from collections.abc import Iterable, Sequence

from pipeline.read.blocks import Part, Row, Table, is_figure
from pipeline.read.grid import UNREADABLE, Line, Place, Problem

_FEWEST_LOOSE_FIGURES = 60


def is_unplaced(row: Row) -> bool:
    return len(row.cells) == 1


def unplaced_rows(parts: Iterable[Part]) -> list[Problem]:
    """One problem for the whole file, since a long catalogue has hundreds of such rows."""
    tables = [part for part in parts if isinstance(part, Table) and part.is_rebuilt]
    rows = [row for table in tables for row in table.rows if is_unplaced(row)]
    if not rows:
        return []
    others = f" The same holds for {len(rows) - 1:,} more in this file." if len(rows) > 1 else ""
    message = (
        f'the cells after "{rows[0].cells[0]}" do not fill one row, so their columns are unknown and they are left '
        f"out; load the original file, or type a dash for each empty cell.{others}"
    )
    return [Problem("row_not_placed", message.removesuffix("."), Place(line=rows[0].line))]


def unplaced_cells(parts: Iterable[Part]) -> list[Problem]:
    rows = [row for part in parts if isinstance(part, Table) for row in part.rows if UNREADABLE in row.cells[1:]]
    if not rows:
        return []
    message = (
        f"in {len(rows):,} row(s) of this converted text a figure is damaged, or could belong to either of two "
        f'columns or rows, first after "{rows[0].cells[0]}"; such cells are left out. Load the PDF itself to have them'
    )
    return [Problem("row_not_placed", message, Place(line=rows[0].line), "warning")]


def loose_figures(parts: Sequence[Part]) -> list[Problem]:
    """Lines of nothing but figures, if they hold more than the tables do."""
    lines = [part for part in parts if isinstance(part, Line) and all(map(is_figure, part.text.split()))]
    loose = sum(len(line.text.split()) for line in lines)
    placed = sum(len(row.cells) for part in parts if isinstance(part, Table) for row in part.rows)
    if loose < max(_FEWEST_LOOSE_FIGURES, placed / 2):
        return []
    message = (
        f"{loose:,} figures stand outside any table, since the text no longer shows their rows and columns; "
        "load the PDF itself, or convert it with `pdftotext -layout`"
    )
    return [Problem("row_not_placed", message, lines[0].place)]
