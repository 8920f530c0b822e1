"""Saved HTML pages: their tables, with rowspan and colspan, and the text between them."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from pipeline.read.blocks import Part, Row, Table
from pipeline.read.grid import Line, Place, Span
from pipeline.read.limits import MAX_COLUMNS, check_table_size
from pipeline.read.markup import canonical, printed

_UNSEEN = {"script", "style", "template", "select", "svg", "noscript"}
_BLOCKS = {
    "address", "article", "aside", "blockquote", "br", "caption", "dd", "div", "dt", "figcaption", "footer", "h1", "h2",
    "h3", "h4", "h5", "h6", "header", "hr", "li", "main", "nav", "p", "pre", "section", "title",
}  # fmt: skip
_VOID = {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"}
_SCRIPTS = {"sub": "_{", "sup": "^{"}
_HIDDEN = re.compile(r"display\s*:\s*none", re.IGNORECASE)


@dataclass
class _Cell:
    n_rows: int
    n_columns: int
    pieces: list[str] = field(default_factory=list)


@dataclass
class _Table:
    rows: list[tuple[int, list[_Cell]]] = field(default_factory=list)
    cell: _Cell | None = None
    group_starts: list[int] = field(default_factory=list)


def read_webpage(text: str) -> list[Part]:
    page = _Page()
    page.feed(text)
    page.close()
    while page.tables:
        page.handle_endtag("table")
    page.end_line()
    return page.parts


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.parts: list[Part] = []
        self.tables: list[_Table] = []
        self.prose: list[str] = []
        self.prose_line = 1
        self.unseen: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = dict(attrs)
        # Hidden spans hold sort keys and other units. Hidden blocks are tabs that a click would show.
        hidden = tag == "span" and ("hidden" in attributes or _HIDDEN.search(attributes.get("style") or ""))
        if self.unseen or tag in _UNSEEN or hidden:
            if tag not in _VOID and (not self.unseen or tag == self.unseen[0]):
                self.unseen.append(tag)
        elif tag == "table":
            self.end_line()
            if self.tables:
                self._give_up_layout(self.tables[-1])
            self.tables.append(_Table())
        elif self.tables and tag in ("tr", "td", "th", "thead", "tbody", "tfoot"):
            self._start_in_table(self.tables[-1], tag, attributes)
        elif tag in _SCRIPTS:
            self.handle_data(_SCRIPTS[tag])
        elif tag in _BLOCKS:
            self.end_line()

    def handle_endtag(self, tag: str) -> None:
        if self.unseen:
            if tag == self.unseen[0]:
                self.unseen.pop()
        elif tag == "table" and self.tables:
            table = self.tables.pop()
            self.end_line()
            self.parts += _parts(table)
        elif tag in ("td", "th", "tr") and self.tables:
            self.tables[-1].cell = None
        elif tag in _SCRIPTS:
            self.handle_data("}")
        elif tag in _BLOCKS:
            self.end_line()

    def handle_data(self, data: str) -> None:
        if self.unseen:
            return
        if self.tables and (cell := self.tables[-1].cell):
            cell.pieces.append(data.replace("\n", " "))
        elif self.prose or data.strip():
            self.prose_line = self.prose_line if self.prose else self.getpos()[0]
            self.prose.append(data.replace("\n", " "))

    def end_line(self) -> None:
        if self.tables and (cell := self.tables[-1].cell):
            cell.pieces.append("\n")
        elif text := printed("".join(self.prose)):
            self.parts.append(Line(text, Place(line=self.prose_line)))
        self.prose = []

    def _start_in_table(self, table: _Table, tag: str, attributes: dict[str, str | None]) -> None:
        table.cell = None
        self.end_line()
        if tag in ("thead", "tbody", "tfoot"):
            table.group_starts.append(len(table.rows))
            return
        if tag == "tr" or not table.rows:
            table.rows.append((self.getpos()[0], []))
            check_table_size(len(table.rows), 1, f"line {table.rows[0][0]}")
        if tag != "tr":
            table.cell = _Cell(
                _count(attributes.get("rowspan")), min(_count(attributes.get("colspan")) or 1, MAX_COLUMNS)
            )
            table.rows[-1][1].append(table.cell)

    def _give_up_layout(self, table: _Table) -> None:
        """A table around another only lays out the page, so what it held so far comes first."""
        self.parts += _parts(table)
        table.rows, table.cell, table.group_starts = [], None, []


def _count(attribute: str | None) -> int:
    digits = re.match(r"\s*(\d{1,6})", attribute or "")
    return int(digits[1]) if digits else 1


def _parts(table: _Table) -> list[Part]:
    rows: list[Row] = []
    covered_until: dict[int, int] = {}
    for index, (line, cells) in enumerate(table.rows):
        group_end = next((start for start in table.group_starts if start > index), len(table.rows))
        texts: list[str] = []
        merged = []
        for cell in cells:
            while covered_until.get(len(texts), 0) > index:
                texts.append("")
            n_rows = min(cell.n_rows or group_end, group_end - index)
            merged.append(Span(index, len(texts), n_rows, cell.n_columns))
            covered_until |= dict.fromkeys(range(len(texts), len(texts) + cell.n_columns), index + n_rows)
            texts += [canonical("".join(cell.pieces)), *[""] * (cell.n_columns - 1)]
            check_table_size(len(table.rows), len(texts), f"line {table.rows[0][0]}")
        rows.append(Row(line, tuple(texts), True, merged=tuple(merged), position=index))
    filled = tuple(row for row in rows if any(row.cells))
    if any(sum(map(bool, row.cells)) > 1 for row in filled):
        return [Table(filled, knows_spans=True)]
    return [Line(text, Place(line=row.line)) for row in filled for text in "".join(row.cells).split("\n")]
