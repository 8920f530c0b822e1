"""The words and rules of one region, as a table."""

from bisect import bisect_left
from itertools import pairwise

from pipeline.read.grid import Box
from pipeline.read.pdf.cells import Cells, find_cells
from pipeline.read.pdf.cuts import Kind, Layout, lay_out
from pipeline.read.pdf.phrases import block_text, turned_phrases
from pipeline.read.pdf.shapes import PageTable, Rules, Slots, Word


def build_table(words: list[Word], rules: Rules, box: Box) -> PageTable | None:
    if sum(not word.turn for word in words) < 3:
        return None
    layout = lay_out(words, rules, box)
    cells = find_cells(layout, turned_phrases([word for word in words if word.turn]))
    rows_are_ruled = sum(cut.kind is Kind.OPEN for cut in layout.rows) <= 1
    if not rows_are_ruled:
        cells = _with_centred_labels(cells, layout)
    texts = {slots: block_text([word for phrase in inside for word in phrase.words]) for slots, inside in cells.items()}
    xs, ys = [cut.at for cut in layout.columns], [cut.at for cut in layout.rows]
    return compacted(PageTable(xs, ys, texts, rows_are_ruled and any(cut.rules for cut in layout.columns[1:-1])))


def compacted(table: PageTable) -> PageTable:
    """Without the rows and columns in which no cell starts."""
    rows = sorted({slots.row for slots in table.cells})
    columns = sorted({slots.column for slots in table.cells})
    cells = {
        Slots(bisect_left(rows, r), bisect_left(columns, c), bisect_left(rows, bottom), bisect_left(columns, end)): text
        for (r, c, bottom, end), text in table.cells.items()
    }
    xs = [table.xs[c] for c in (*columns, max(slots.end_column for slots in table.cells))]
    ys = [table.ys[r] for r in (*rows, max(slots.end_row for slots in table.cells))]
    return PageTable(xs, ys, cells, table.knows_spans)


def _with_centred_labels(cells: Cells, layout: Layout) -> Cells:
    """Without rules, merged cells show by standing in the middle of groups of rows that add up to the whole body."""
    body = sorted(
        slots
        for slots in cells
        if layout.rows[slots.row + 1].at > layout.body_top + 1 and layout.rows[slots.row].at >= layout.body_top - 4
    )
    if not body:
        return cells
    first, last = body[0].row, max(slots.end_row for slots in body)
    groups: list[int] = []
    for column in range(len(layout.columns) - 1):
        labels = sorted(s for s in cells if s.column <= column < s.end_column and s.end_row > first)
        stops = [first]
        for slots in labels:
            stops.append(slots.end_row + slots.row - stops[-1] if slots.row >= stops[-1] else last + 1)
        fits = stops[-1] == last and stops == sorted(set(stops)) and all(s.end_column == s.column + 1 for s in labels)
        # A figure may as well stand between blanks, so only sizes and the names next to them set the groups.
        are_names = column == 1 and not groups and not any(p.is_figure for slots in labels for p in cells[slots])
        if fits and 2 <= len(labels) < last - first and (stops == groups or column == 0 or are_names):
            groups = stops
            for slots, (top, bottom) in zip(labels, pairwise(stops), strict=True):
                cells[slots._replace(row=top, end_row=bottom)] = cells.pop(slots)
    return cells
