"""What every reader returns, whatever the format.

Text is plain Unicode with subscripts as `_{KN}` and superscripts as `^{3}`; lines within a cell are joined by "\\n".
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Box = tuple[float, float, float, float]
"""Left, top, right, bottom, in points from the top left of the page as it is shown."""

UNREADABLE = "�"
"""Stands for a figure that a converter has damaged, or that could belong to either of two columns."""


class Place(NamedTuple):
    """Where something is printed. `table` counts from 1; `row` and `column` index its grid from 0."""

    table: int | None = None
    row: int | None = None
    column: int | None = None
    line: int | None = None
    page: int | None = None
    box: Box | None = None
    sheet: str | None = None
    ocr: str | None = None
    """None for real text. For text read by OCR, "confirmed" if a second reading agreed, and else "unconfirmed"."""

    def __str__(self) -> str:
        if self.page is not None:
            box = " box " + " ".join(f"{edge:.0f}" for edge in self.box) if self.box else ""
            ocr = f", by OCR ({self.ocr})" if self.ocr else ""
            return f"page {self.page}{box}{ocr}"
        column = f", column {self.column + 1}" if self.column is not None else ""
        if self.sheet is not None:
            return f"sheet {self.sheet}" + (f", row {self.line}{column}" if self.line else "")
        if self.line is not None:
            return f"line {self.line}{column}"
        return f"table {self.table}, row {(self.row or 0) + 1}{column}" if self.table else "document"


class Cell(NamedTuple):
    text: str
    place: Place


class Span(NamedTuple):
    row: int
    column: int
    n_rows: int
    n_columns: int


@dataclass(frozen=True)
class Grid:
    """A rectangle of cells. A merged cell has its text in its top-left slot, and the slots it covers are blank."""

    number: int
    rows: tuple[tuple[Cell, ...], ...]
    spans: tuple[Span, ...] = ()
    titles: tuple[str, ...] = ()
    """The lines of text since the previous table, or above this one on its page; the nearest comes last."""
    notes: tuple[str, ...] = ()
    """The lines just below it, such as footnotes."""
    page: int | None = None
    knows_spans: bool = False
    """False where the format cannot tell a merged cell from an empty one, as in exported text."""
    continues: int | None = None
    """The number of the grid on the page before, if this is the rest of it and the two were not joined."""

    def __hash__(self) -> int:
        """Without its cells, which are many."""
        return hash((self.number, self.page))

    @property
    def texts(self) -> list[list[str]]:
        return [[cell.text for cell in row] for row in self.rows]


class Line(NamedTuple):
    """A line of text outside the tables. `size` is its font size in points, where the format has one."""

    text: str
    place: Place
    size: float | None = None


class Problem(NamedTuple):
    """Something that the reader could not read, such as a page that needs OCR. It becomes a finding."""

    kind: str
    message: str
    place: Place
    severity: Literal["info", "warning", "error"] = "error"


@dataclass(frozen=True)
class Document:
    name: str
    sha256: str
    grids: tuple[Grid, ...]
    prose: tuple[Line, ...] = ()
    problems: tuple[Problem, ...] = ()
