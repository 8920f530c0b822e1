"""A page's own words and rules, completed by OCR."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import partial
from statistics import median
from typing import Any

from pipeline.read.grid import Box
from pipeline.read.ocr.scan import Scan, read_area
from pipeline.read.ocr.unmapped import reread
from pipeline.read.pdf.finder import find_tables
from pipeline.read.pdf.glyphs import UNMAPPED
from pipeline.read.pdf.phrases import is_figure, word_lines
from pipeline.read.pdf.rendering import rendered
from pipeline.read.pdf.seen import Seen
from pipeline.read.pdf.shapes import (
    PageTable,
    Rule,
    Rules,
    Slots,
    Word,
    area,
    holds,
    hull,
    middle,
    shared_area,
    turn_box,
    words_in,
)

_USUAL_SIZE = 8
_LONG_RULE = 100
_TWO_FIGURES = re.compile(r"\d+[.,]\d+ [\d., ]+|\d+ (?!\d{3}\b)[\d., ]+")
_DECIMAL = re.compile(r"\d+[.,]\d+")
_DECIMAL_MARK = re.compile(r"^\d+([.,])(?:\d{1,2}|\d{4,})$", re.MULTILINE)


@dataclass(frozen=True)
class Recognised:
    seen: Seen
    scans: list[Scan]
    statuses: dict[Word, str]

    def statuses_of(self, table: PageTable, turn: int) -> list[tuple[int, int, str]]:
        """The row, column and status of each cell that OCR read."""
        doubtful = _with_doubtful_mark(table) | _without_its_mark(table)
        statuses = []
        for slots, text in sorted(table.cells.items()):
            box = table.xs[slots.column], table.ys[slots.row], table.xs[slots.end_column], table.ys[slots.end_row]
            cell = turn_box(box, -turn)
            found = {scan.status_in(cell) for scan in self.scans} | {
                self.statuses[w] for w in words_in(cell, self.statuses)
            }
            if not found - {None}:
                continue
            is_merged = (slots.end_row - slots.row) * (slots.end_column - slots.column) > 1 and is_figure(text)
            # A rule that was missed merges a figure with the blank or the figure beside it.
            is_misplaced = (is_merged and not self._is_centred(cell)) or _TWO_FIGURES.fullmatch(text)
            if "unconfirmed" in found or slots in doubtful or is_misplaced:
                statuses.append((slots.row, slots.column, "unconfirmed"))
            else:
                statuses.append((slots.row, slots.column, "confirmed"))
        return statuses

    def _is_centred(self, cell: Box) -> bool:
        x, y = middle(hull([word.box for word in words_in(cell, self.seen.words)] or [cell]))
        offsets = abs(x - middle(cell)[0]) / (cell[2] - cell[0]), abs(y - middle(cell)[1]) / (cell[3] - cell[1])
        return max(offsets) < 0.18

    def scan_of(self, box: Box) -> Scan | None:
        return next((scan for scan in self.scans if shared_area(scan.box, box) > area(box) / 2), None)


def recognised(page: Any, seen: Seen, areas: list[Box], tables: list[Box]) -> Recognised:
    """`areas` are read from their pictures, except for the `tables` and words that they have as text."""
    render = partial(rendered, page)
    statuses = dict(reread(render, word) for word in seen.words if UNMAPPED in word.text)
    words = [word for word in seen.words if UNMAPPED not in word.text] + list(statuses)
    known = [(left - 2, top - 2, right + 2, bottom + 2) for left, top, right, bottom in tables]
    scans = [read_area(render, box, known + [word.box for word in words_in(box, words)]) for box in areas]

    def is_scanned(x: float, y: float) -> bool:
        return any(holds(box, x, y) for box in areas) and not any(holds(box, x, y) for box in known)

    # Outlined letters pass for rules and for artwork, so in those areas only what the picture shows counts.
    across = [rule for rule in seen.rules.across if not is_scanned((rule.start + rule.end) / 2, rule.at)]
    down = [rule for rule in seen.rules.down if not is_scanned(rule.at, (rule.start + rule.end) / 2)]
    seen.graphics.art = [box for box in seen.graphics.art if not is_scanned(box[0], box[1])]
    for scan in scans:
        words += scan.words
        across += scan.rules.across
        down += scan.rules.down
    return Recognised(seen._replace(words=words, rules=Rules(across, down)), scans, statuses)


def find_at_usual_size(words: list[Word], rules: Rules, art: list[Box], turn: int) -> list[PageTable]:
    """A scan may be placed at any size, and the search for tables is made for that of print."""
    words = _levelled(_without_specks(words))
    k = _USUAL_SIZE / median(word.size for word in words) if words else 1
    words = [Word(w.left * k, w.top * k, w.right * k, w.bottom * k, w.text, w.size * k, w.turn, w.bold) for w in words]
    across, down = ([Rule(r.at * k, r.start * k, r.end * k, r.drawn) for r in side] for side in rules[:2])
    art = [(left * k, top * k, right * k, bottom * k) for left, top, right, bottom in art]
    long_across, long_down = ([rule for rule in side if rule.end - rule.start > _LONG_RULE] for side in (across, down))
    # Faint rules come out in patches, which mislead more than no rules do.
    tables, *others = (
        [table for table in find_tables(words, kept, art) if _has_words(table)]
        for kept in (Rules(across, down), Rules(long_across, long_down), Rules(long_across, []), Rules([], []))
    )
    if _count_figures(best := max(others, key=_count_figures)) > 1.08 * _count_figures(tables):
        tables = best
    return [table._replace(xs=[x / k for x in table.xs], ys=[y / k for y in table.ys]) for table in tables]


def _without_specks(words: list[Word]) -> list[Word]:
    """A single character that no longer word shares a row with is a part of a drawing, and would pass for a column."""
    longer = [word for word in words if word.turn or sum(map(str.isalnum, word.text)) > 1]

    def is_in_a_row(word: Word) -> bool:
        return any(abs(other.y - word.y) < word.size and abs(other.x - word.x) < 20 * word.size for other in longer)

    return [word for word in words if is_in_a_row(word)]


def _levelled(words: list[Word]) -> list[Word]:
    """Baselines are measured to a pixel or two, and rows that are not level would pass for those of two tables."""
    level = [word for word in words if word.turn]
    for line in word_lines(word for word in words if not word.turn):
        y = median(word.y for word in line)
        level += [word._replace(top=word.top + y - word.y, bottom=word.bottom + y - word.y) for word in line]
    return level


def _has_words(table: PageTable) -> bool:
    """A drawing gives a net of lines too, but only specks and single letters in it."""
    longer = sum(sum(map(str.isalnum, text)) > 1 for text in table.cells.values())
    is_sparse = longer < 0.25 * (len(table.xs) - 1) * (len(table.ys) - 1) and _count_figures([table]) < 8
    return longer >= max(4, 0.3 * len(table.cells)) and not is_sparse


def _count_figures(tables: list[PageTable]) -> int:
    """Beside the first column, so that a table that was cut in two counts less."""
    cells = [text for table in tables for slots, text in table.cells.items() if slots.column]
    return sum(any(map(str.isdigit, line)) and is_figure(line) for text in cells for line in text.split("\n"))


def _with_doubtful_mark(table: PageTable) -> set[Slots]:
    """A table has one decimal mark. Of two, the points are commas without their tails, unless they prevail."""
    marks = Counter(found[1] for text in table.cells.values() for found in _DECIMAL_MARK.finditer(text))
    if len(marks) < 2:
        return set()
    doubted = "," if marks[","] < marks["."] / 6 else "."
    return {slots for slots, text in table.cells.items() if re.search(rf"\d[{doubted}]\d", text)}


def _without_its_mark(table: PageTable) -> set[Slots]:
    """A whole number in a column of decimals, and far above its neighbours, may have lost a faint mark."""
    decimals = {slots: float(text.replace(",", ".")) for slots, text in table.cells.items() if _DECIMAL.fullmatch(text)}
    n_cells = Counter(slots.column for slots in table.cells)
    doubtful = set()
    for slots in (slots for slots, text in table.cells.items() if text.isdecimal()):
        column = sorted((abs(at.row - slots.row), one) for at, one in decimals.items() if at.column == slots.column)
        if len(column) > max(n_cells[slots.column] / 3, 2):
            near = median(one for _, one in column[:3])
            # Where the sizes run across, the whole row is of whole numbers.
            row = [text for at, text in table.cells.items() if at.row == slots.row and at.column]
            if not all(map(str.isdecimal, row[len(row) // 3 :])) and 4 * near < int(table.cells[slots]) < 2000 * near:
                doubtful.add(slots)
    return doubtful
