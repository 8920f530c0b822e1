"""Whether what was found is a table, and not a drawing, a chart, a list or a table of contents."""

import re
from collections import Counter
from itertools import pairwise

from pipeline.read.grid import Box
from pipeline.read.pdf.phrases import is_figure
from pipeline.read.pdf.shapes import PageTable, area, holds, shared_area

_MANY_CELLS = 100
_SYMBOL = re.compile(r"[⌀∅]|[Øø⌀∅]?[^\W\d_]{1,3}(?:\d{1,2}|_\{\w+\})?")
_MEASURE = re.compile(r"[-–−+±<>≤≥Øø]? ?[.,]?\d")
_CONTACT = re.compile(r"\+\d[\d ()/-]{9,}|\w@\w")
_LIST_MARK = re.compile(r"\W{1,2}|\(?\w{1,3}[.)]|\d+(?:\.\d+)+\.?|\^\{.*\}|\[\d+\]|o")


def is_ruled_table(table: PageTable, art: list[Box]) -> bool:
    n_rows, n_columns = len(table.ys) - 1, len(table.xs) - 1
    left, top, right, bottom = table.box
    art = [box for box in art if box[1] < bottom and box[3] > top and box[0] < right and box[2] > left]
    per_row = Counter(slots.row for slots in table.cells)
    full_rows = sum(count > 1 for count in per_row.values())
    if n_rows < 2 or n_columns < 2 or not full_rows or _is_artwork(table, art) or _is_chart(table):
        return False
    if len(table.cells) < 5 and not any(character.isdigit() for text in table.cells.values() for character in text):
        return False
    if _is_lettering(table) or (not table.knows_spans and (_is_prose(table) or _is_addresses(table))):
        return False
    if full_rows == 1:
        return _filled(table) > 0.6 and max(per_row.values()) > 2 and n_rows < 4
    headed = max(per_row[row] for row in range(3)) >= 0.7 * n_columns
    labelled = sum(s.end_row - s.row for s in table.cells if s.column == 0) >= 0.7 * n_rows
    # Merged cells and options leave a ruled table sparse. So do the labels of a drawing, but those have curves nearby.
    is_plain = table.knows_spans and n_rows > 3 and (not art or len(table.cells) >= _MANY_CELLS)
    return _filled(table) > (0.35 if is_plain or (headed and n_rows > 5) else 0.6) or (headed and labelled)


def is_open_table(table: PageTable, art: list[Box], n_rules: int) -> bool:
    n_columns = len(table.xs) - 1
    full_rows = sum(count > 1 for count in Counter(slots.row for slots in table.cells).values())
    values = [text for slots, text in table.cells.items() if slots.column]
    figures = sum(map(is_figure, values))
    if n_columns < 2 or full_rows < (2 if n_rules > 1 or figures > 3 else 3) or not is_ruled_table(table, art):
        return False
    if _is_on_drawing(table, art):
        return False
    if n_rules > 2 and (full_rows > 2 or len(table.cells) == 2 * n_columns > 4):
        return True
    labels = [text for slots, text in table.cells.items() if not slots.column]
    if _is_contents(table) or (n_columns == 2 and sum(bool(_LIST_MARK.fullmatch(t)) for t in labels) > len(labels) / 2):
        return False
    if figures >= 0.4 * len(values):
        return n_columns > 2 or full_rows > 3 or n_rules > 1
    is_short = sum(len(text.split()) for text in values) < 5 * len(values)
    if n_columns == 2 and is_short and _is_data_sheet(labels, values):
        return True
    if n_rules and sum(len(text.split()) for text in labels) < 5 * len(labels):
        return full_rows > 3 or (n_rules > 1 and n_columns > 2 and full_rows > 2 and len(table.cells) >= 3 * n_columns)
    return n_columns > 2 and full_rows > 3 and (is_short or n_rules > 1) and _filled(table) > 0.75


def _is_data_sheet(names: list[str], values: list[str]) -> bool:
    """Short names, each with a value. Many of these are figures with their units."""
    n_measures = sum(bool(_MEASURE.match(text)) for text in values)
    are_names = sum(len(text.split()) for text in names) < 5 * len(names)
    return are_names and len(values) >= 0.9 * len(names) and n_measures >= max(4, 0.4 * len(values))


def is_plainly_a_table(table: PageTable) -> bool:
    return len(table.ys) > 3 and _filled(table) > 0.85 and not all(map(is_figure, table.cells.values()))


def is_sound(table: PageTable) -> bool:
    """False where cells of the body hold several figures side by side, a sign that a column was missed."""
    body = [text for slots, text in table.cells.items() if slots.row and slots.column]
    crowded = sum(bool(re.fullmatch(r"\d+[.,]\d+( \d+[.,]\d+)+", text)) for text in body)
    return crowded < max(3, len(body) / 10)


def _filled(table: PageTable) -> float:
    covered = sum((s.end_row - s.row) * (s.end_column - s.column) for s in table.cells)
    return covered / (len(table.ys) - 1) / (len(table.xs) - 1)


def _is_artwork(table: PageTable, art: list[Box]) -> bool:
    """Curves and slants that are larger than a cell's symbol, or more numerous than the cells."""
    left, top, right, bottom = box = table.box
    inside = [b for b in art if holds(box, (b[0] + b[2]) / 2, (b[1] + b[3]) / 2)]
    row_height = (bottom - top) / (len(table.ys) - 1)
    large = [
        b
        for b in inside
        if max(b[3] - b[1], (b[2] - b[0]) / 4) > 1.5 * min(row_height, 20) and area(b) < 0.9 * area(box)
    ]
    dense = (_filled(table) > 0.75 and len(table.cells) >= 20 and len(table.xs) > 3) or (
        _filled(table) > 0.35 and len(table.cells) >= _MANY_CELLS
    )
    return not dense and (
        len(large) > 1 or len(inside) > 2 * len(table.cells) or any(b[2] - b[0] > (right - left) / 2 for b in large)
    )


def _is_on_drawing(table: PageTable, art: list[Box]) -> bool:
    """A few scattered labels among curves or arrowheads, with hardly a row of figures."""
    rows = {slots.row for slots, text in table.cells.items() if slots.column and is_figure(text)}
    if len(rows) > 1 or len(table.cells) >= 20 or _filled(table) > 0.85:
        return False
    return any(shared_area(box, table.box) for box in art)


def _is_lettering(table: PageTable) -> bool:
    """The symbols of a drawing, scattered between its dimension lines."""
    is_sparse = len(table.cells) < 0.6 * (len(table.xs) - 1) * (len(table.ys) - 1)
    return is_sparse and all(_SYMBOL.fullmatch(word) for text in table.cells.values() for word in text.split())


def _is_addresses(table: PageTable) -> bool:
    texts = table.cells.values()
    return sum(map(is_figure, texts)) < len(texts) / 10 < sum(bool(_CONTACT.search(text)) for text in texts)


def _is_chart(table: PageTable) -> bool:
    """The labels of bars and axes: scattered figures, or figures in equal steps down the side or along the foot."""
    filled = _filled(table)
    if all(map(is_figure, table.cells.values())) and filled < 0.8 and len(table.cells) < 60:
        return True
    cells = sorted(table.cells.items())
    side = _ticks([text for slots, text in cells if not slots.column][::-1])
    foot = _ticks([text for slots, text in cells if slots.end_row == len(table.ys) - 1])
    starts_at_zero = 0 in side or foot[:1] == [0]
    if filled < 0.85:
        return bool(side) or starts_at_zero
    return starts_at_zero and len(table.xs) <= 4 and any(is_figure(text) for slots, text in cells if not slots.row)


def _ticks(texts: list[str]) -> list[float]:
    """The figures among the texts, if they rise in equal steps. Those within one text may run either way."""
    ticks: list[float] = []
    for text in texts:
        words = [word.strip("$%").replace(",", "") for word in text.split()]
        if all(re.fullmatch(r"-?\d+(\.\d+)?", word) for word in words):
            ticks += sorted(map(float, words))
    steps = [round(b - a, 6) for a, b in pairwise(ticks)]
    is_even = (
        len(steps) > 1 and steps[0] > 0 and steps.count(steps[0]) >= max(2 if ticks[0] == 0 else 3, len(steps) - 1)
    )
    return ticks if is_even else []


def _is_prose(table: PageTable) -> bool:
    """Columns of running text: even the first has long entries, and many of them start in mid-sentence."""
    labels = [text for slots, text in table.cells.items() if not slots.column]
    figures = sum(map(is_figure, table.cells.values()))
    words = sum(len(text.split()) for text in labels) / len(labels)
    broken = sum(text[0].islower() for text in table.cells.values()) / len(table.cells)
    return figures < 0.15 * len(table.cells) and (words > 25 or (words > 6 and broken > 0.2))


def _is_contents(table: PageTable) -> bool:
    last = len(table.xs) - 2
    pages = [text for slots, text in sorted(table.cells.items()) if slots.column == last]
    numbers = [int(text) for text in pages if text.isdecimal() and len(text) < 4]
    titles = [text for slots, text in table.cells.items() if slots.column == last - 1]
    wordy = sum(len(text.split()) for text in titles) > 2 * len(titles)
    return last <= 2 and wordy and len(numbers) >= 0.8 * len(pages) and numbers == sorted(numbers)
