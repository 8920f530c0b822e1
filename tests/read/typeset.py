"""A small typesetter that makes the PDFs of the tests from canonical text."""

import re
from dataclasses import dataclass, replace
from itertools import accumulate, groupby

from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

MARGIN = 40
_SCRIPT = re.compile(r"([_^]\{[^{}]*\})")
_WORD = re.compile(r"(?:[_^]\{[^{}]*\}|\S)+")


@dataclass(frozen=True)
class Style:
    """How a table is set.

    `rules`: grid, inner (no outer border), across, rows (in the body), down, book (top, header, bottom), white or none.
    `align`: left, centre or right, with merged cells centred; or flush, which sets those left too.
    `seamless` draws the rules across and the header's shading whole, not cell by cell.
    """

    rules: str = "grid"
    zebra: bool = False
    size: float = 8
    font: str = "Helvetica"
    padding: float = 4
    align: str = "centre"
    valign: str = "middle"
    header_rows: int = 1
    turned_header: bool = False
    doubled: bool = False
    leaders: bool = False
    wrap: float = 90
    narrowest: float = 0
    header_font: str = ""
    shaded_header: bool = False
    seamless: bool = False


def pieces(text, style):
    """Each run of a line with its offset, rise and size. A subscript right after a superscript stands under it."""
    x = start = 0
    previous = ""
    for piece in filter(None, _SCRIPT.split(text)):
        mark = piece[0] if _SCRIPT.fullmatch(piece) else ""
        run, size = (piece[2:-1], 0.65 * style.size) if mark else (piece, style.size)
        start = start if previous + mark == "^_" else x
        x = max(x, start + stringWidth(run, style.font, size))
        yield run, start, {"^": 0.38, "_": -0.2, "": 0}[mark] * style.size, size, x
        previous = mark


def width(text, style):
    return max((end for *_, end in pieces(text, style)), default=0)


def wrapped(text, style, room):
    lines = []
    for paragraph in text.split("\n"):
        lines.append("")
        for word in _WORD.findall(paragraph):
            longer = f"{lines[-1]} {word}".strip()
            if lines[-1] and width(longer, style) > room:
                lines.append(word)
            else:
                lines[-1] = longer
    return lines


class Book:
    """Text and tables flow down the page from (`x`, `y`), which a test may move."""

    def __init__(self, path, page=(595, 842), turned=0, rotation=0, **options):
        self.path, self.page, self.turned = path, page, turned
        self.canvas = Canvas(str(path), pagesize=page[::-1] if turned % 180 else page, invariant=True, **options)
        self.rotation = rotation
        self._start_page()

    def _start_page(self):
        self.x, self.y = MARGIN, self.page[1] - MARGIN
        w, h = self.page
        self.canvas.translate(*{0: (0, 0), 90: (h, 0), 180: (w, h), 270: (0, w)}[self.turned])
        self.canvas.rotate(self.turned)

    def new_page(self):
        self.canvas.showPage()
        self._start_page()

    def save(self):
        self.canvas.save()
        if self.rotation:
            import pypdfium2

            document = pypdfium2.PdfDocument(self.path.read_bytes())
            for page in document:
                page.set_rotation(self.rotation)
            document.save(self.path)
        return self.path

    def write(self, x, y, text, style):
        for run, offset, rise, size, _ in pieces(text, style):
            self.canvas.setFont(style.font, size)
            for shift in (0, 0.25) if style.doubled else (0,):
                self.canvas.drawString(x + offset + shift, y + rise, run)

    def text(self, text, size=9, room=None):
        style = Style(size=size)
        for line in wrapped(text, style, room or self.page[0] - 2 * MARGIN):
            if self.y < MARGIN + size:
                self.new_page()
            self.y -= 1.25 * size
            self.write(self.x, self.y, line, style)
        self.y -= size
        return self

    def table(self, rows, spans=(), style=Style()):
        """`spans` are (row, column, rows, columns). A table that does not fit starts a new page."""
        sizes = {(r, c): (n_rows, n_columns) for r, c, n_rows, n_columns in spans}
        covered = {(r + i, c + j) for (r, c), (h, w) in sizes.items() for i in range(h) for j in range(w) if i or j}
        cells = [
            (r, c, *sizes.get((r, c), (1, 1)), wrapped(text, style, style.wrap * sizes.get((r, c), (1, 1))[1]))
            for r, row in enumerate(rows)
            for c, text in enumerate(row)
            if (r, c) not in covered
        ]
        widths, heights = _measure(cells, len(rows), len(rows[0]), style)
        if self.y - sum(heights) < MARGIN:
            self.new_page()
        xs, ys = list(accumulate(widths, initial=self.x)), list(accumulate((-h for h in heights), initial=self.y))
        boxes = [(xs[c], ys[r], xs[c + w], ys[r + h]) for r, c, h, w, _ in cells]
        self._shade(cells, boxes, style)
        self._rule(cells, boxes, xs, ys, style)
        for cell, box in zip(cells, boxes, strict=True):
            self._fill(cell, box, style)
        self.y, self.right = ys[-1] - 2 * style.size, xs[-1]
        return self

    def _shade(self, cells, boxes, style):
        if style.shaded_header:
            header = [box for cell, box in zip(cells, boxes, strict=True) if cell[0] < style.header_rows]
            lefts, tops, rights, bottoms = zip(*header, strict=True)
            whole = min(lefts), max(tops), max(rights), min(bottoms)
            self.canvas.setFillGray(0.8)
            for left, top, right, bottom in [whole] if style.seamless else header:
                self.canvas.rect(left, bottom, right - left, top - bottom, stroke=0, fill=1)
        for (r, _, n_rows, _, _), (left, top, right, bottom) in zip(cells, boxes, strict=True):
            if style.rules == "white" or (style.zebra and (r < style.header_rows or (r % 2 == 0 and n_rows == 1))):
                self.canvas.setFillGray(0.7 if r < style.header_rows else 0.9)
                self.canvas.rect(left, bottom, right - left, top - bottom, stroke=0, fill=1)
        self.canvas.setFillGray(0)

    def _rule(self, cells, boxes, xs, ys, style):
        line = self.canvas.line
        self.canvas.setLineWidth(0.5)
        self.canvas.setStrokeGray(style.rules == "white")
        closed = style.rules in ("grid", "white")
        if style.rules == "rows":
            self._rule_rows(cells, xs, ys, style)
        for (r, _, _, n_columns, _), (left, top, right, bottom) in zip(cells, boxes, strict=True):
            for y in top, bottom:
                if closed or style.rules == "across" or (style.rules == "inner" and y not in (ys[0], ys[-1])):
                    line(left, y, right, y)
            for x in left, right:
                if closed or style.rules == "down" or (style.rules == "inner" and x not in (xs[0], xs[-1])):
                    line(x, top, x, bottom)
            if style.rules == "book" and n_columns > 1 and r < style.header_rows - 1:
                line(left + 3, bottom, right - 3, bottom)
        if style.rules in ("book", "down"):
            for y in ys[0], ys[style.header_rows], ys[-1]:
                line(xs[0], y, xs[-1], y)

    def _rule_rows(self, cells, xs, ys, style):
        for row in range(style.header_rows, len(ys)):
            ruled = {column for r, c, h, w, _ in cells if r + h == row for column in range(c, c + w)}
            for is_ruled, run in groupby(range(len(xs) - 1), key=ruled.__contains__):
                columns = list(run)
                for part in ([columns] if style.seamless else [[column] for column in columns]) * is_ruled:
                    self.canvas.line(xs[part[0]], ys[row], xs[part[-1] + 1], ys[row])

    def _fill(self, cell, box, style):
        r, c, _, n_columns, lines = cell
        left, top, right, bottom = box
        leading = 1.15 * style.size
        if style.header_font and r < style.header_rows:
            style = replace(style, font=style.header_font)
        if _is_turned(cell, style):
            self.canvas.saveState()
            self.canvas.translate((left + right - leading * len(lines)) / 2, bottom + 3)
            self.canvas.rotate(90)
            for index, line in enumerate(lines):
                self.write(0, -leading * index - 0.85 * style.size, line, style)
            self.canvas.restoreState()
            return
        spare = top - bottom - leading * len(lines) - 4
        y = top - 2 - 0.85 * style.size - spare * {"top": 0, "middle": 0.5, "bottom": 1}[style.valign]
        for line in lines:
            room = right - left - 2 * style.padding - width(line, style)
            share = 0.5 if n_columns > 1 or style.align == "centre" else float(c > 0 and style.align == "right")
            if style.align == "flush":
                share = 0
            if style.leaders and not c and r >= style.header_rows and line is lines[-1]:
                line += " " + "." * max(4, int(room / width(".", style)) - 1)
            self.write(left + style.padding + room * share, y, line, style)
            y -= leading


def _is_turned(cell, style):
    return style.turned_header and cell[0] < style.header_rows and cell[1] > 0 and cell[3] == 1


def _measure(cells, n_rows, n_columns, style):
    widths, heights = (
        [max(style.narrowest, 2 * style.padding + style.size)] * n_columns,
        [1.15 * style.size + 4] * n_rows,
    )
    for cell in sorted(cells, key=lambda cell: cell[2] * cell[3]):
        r, c, h, w, lines = cell
        across, down = max(width(line, style) for line in lines), 1.15 * style.size * len(lines)
        if _is_turned(cell, style):
            across, down = down, across + 2
        across += 2 * style.padding + 3 * style.size * (style.leaders and not c)
        for sizes, first, count, needed in (widths, c, w, across), (heights, r, h, down + 4):
            extra = max(0, needed - sum(sizes[first : first + count])) / count
            sizes[first : first + count] = [size + extra for size in sizes[first : first + count]]
    return widths, heights
