"""pdfplumber and camelot as engines. They say where the cells are, and the page's own words fill them."""

import logging
import warnings
from bisect import bisect_left
from pathlib import Path
from typing import Any

from pipeline.read.grid import Box
from pipeline.read.pdf.checks import is_sound
from pipeline.read.pdf.finder import find_tables
from pipeline.read.pdf.page import Finder
from pipeline.read.pdf.phrases import block_text
from pipeline.read.pdf.shapes import PageTable, Rules, Slots, Word, turn_box, words_in
from pipeline.read.pdf.table import compacted


def finder_for(engine: str, path: Path, number: int, page: Any) -> Finder:
    def find(words: list[Word], rules: Rules, art: list[Box], turn: int) -> list[PageTable]:
        if engine == "pdfplumber":
            return by_pdfplumber(words, rules)
        if engine == "camelot":
            return by_camelot(path, number, page, words, turn)
        tables = find_tables(words, rules, art)
        return tables if engine == "native" else [second_try(table, words, rules, turn) for table in tables]

    def second_try(table: PageTable, words: list[Word], rules: Rules, turn: int) -> PageTable:
        """Another engine's reading of a table that fails its check, if that passes and keeps every word."""
        if is_sound(table):
            return table
        inside = words_in(table.box, words)
        if table.knows_spans:
            others = by_pdfplumber(inside, rules.within(table.box))
        else:
            others = by_camelot(path, number, page, inside, turn, table.box)
        return next((other for other in others if is_sound(other) and _letters(other) >= _letters(table)), table)

    return find


def by_pdfplumber(words: list[Word], rules: Rules) -> list[PageTable]:
    """Its ruled geometry, on the rules that PDFium gave."""
    from pdfplumber import table as geometry

    edges = [
        {
            "orientation": "h",
            "x0": r.start,
            "x1": r.end,
            "top": r.at,
            "bottom": r.at,
            "width": r.end - r.start,
            "doctop": r.at,
        }
        for r in rules.across
    ] + [
        {
            "orientation": "v",
            "x0": r.at,
            "x1": r.at,
            "top": r.start,
            "bottom": r.end,
            "height": r.end - r.start,
            "doctop": r.start,
        }
        for r in rules.down
    ]
    crossings = geometry.edges_to_intersections(geometry.merge_edges(edges, 3, 3, 3, 3), 3, 3)
    found = geometry.cells_to_tables(geometry.intersections_to_cells(crossings))
    return [table for boxes in found if (table := _filled(boxes, words, knows_spans=True))]


def by_camelot(
    path: Path, number: int, page: Any, words: list[Word], turn: int, region: Box | None = None
) -> list[PageTable]:
    """Its hybrid flavour on a whole page, and its stream flavour on one unruled table."""
    import camelot

    logging.getLogger("camelot").setLevel(logging.ERROR)
    left, bottom, right, top = page.get_mediabox()
    # camelot turns a page until its text is upright, and measures up from the bottom left corner.
    x, _, _, y = turn_box((left, -top, right, -bottom), turn)
    options: dict[str, Any] = {"flavor": "hybrid", "engine": "vector"}
    if region:
        options = {
            "flavor": "stream",
            "table_areas": [f"{region[0] - x},{y - region[1]},{region[2] - x},{y - region[3]}"],
        }
    with warnings.catch_warnings(action="ignore"):
        try:
            found = camelot.read_pdf(str(path), pages=str(number), **options)  # type: ignore[attr-defined,unused-ignore]
        except Exception:  # a second try that fails leaves the first reading
            if region:
                return []
            raise
    cells = [[(c.x1 + x, y - c.y2, c.x2 + x, y - c.y1) for row in table.cells for c in row] for table in found]
    return [table for boxes in cells if (table := _filled(boxes, words, knows_spans=False))]


def _filled(boxes: list[Box], words: list[Word], knows_spans: bool) -> PageTable | None:
    xs = sorted({box[side] for box in boxes for side in (0, 2)})
    ys = sorted({box[side] for box in boxes for side in (1, 3)})
    left = set(words_in((xs[0], ys[0], xs[-1], ys[-1]), words)) if boxes else set()
    cells = {}
    for box in boxes:
        if inside := words_in(box, left):
            left.difference_update(inside)
            slots = Slots(
                *(bisect_left(cuts, at) for cuts, at in ((ys, box[1]), (xs, box[0]), (ys, box[3]), (xs, box[2])))
            )
            cells[slots] = block_text(inside)
    if len({slots.row for slots in cells}) < 2 or len({slots.column for slots in cells}) < 2:
        return None
    return compacted(PageTable(xs, ys, cells, knows_spans))


def _letters(table: PageTable) -> int:
    return sum(len("".join(text.split())) for text in table.cells.values())
