"""Proposes which way the sizes run in a grid, and where its header ends."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise

from pipeline.notation.elements import Element, element_in
from pipeline.notation.measures import DIAMETER_SIGN, is_measure, kind_named, symbol_in
from pipeline.notation.numbers import UP_TO, is_mark, is_numeric
from pipeline.notation.units import units_in
from pipeline.notation.vocabulary import concepts, plain, words
from pipeline.read.grid import Grid
from pipeline.tables import Block, Entry, Row, transposed

_DEEPEST_HEADER = 8
_NEAR_TITLES = 3
_LONGEST_TITLE = 90
_LONGEST_SIZE = 16
_WIDEST_LABELS = 5
# After so many in a row of data, the "Gr" of a bolt's grade is no word for size.
_MANY_FIGURES = 4
_LETTERED_SIZE = re.compile(r"[A-Z]{1,4}[ -]\d{2,}")
_DITTO = re.compile(r'[-–—]? ?["”„»〃] ?[-–—]?|(?i:do\.|ditto|dto\.)')
_SIZE_WORDS = {"model", "coupling", "series", "type"}


def filled_rows(grid: Grid) -> list[Row]:
    """The rows with each merged cell's text in all its slots, and without blank rows."""
    return list(_filled_rows(grid))


# Each kind of table asks in turn whether the grid is one of its kind.
@lru_cache(maxsize=2)
def _filled_rows(grid: Grid) -> list[Row]:
    rows = [[Entry(cell.text, cell.place) for cell in row] for row in grid.rows]
    for span in grid.spans:
        origin = rows[span.row][span.column]
        for row in range(span.row, span.row + span.n_rows):
            for column in range(span.column, span.column + span.n_columns):
                if origin.text and (row, column) != (span.row, span.column):
                    rows[row][column] = origin.inherited()
    for above, row_below in pairwise(rows):
        for column, entry in enumerate(row_below):
            if _DITTO.fullmatch(entry.text) and is_numeric(above[column].text):
                row_below[column] = entry._replace(text=above[column].text, how="inherited", reason="ditto mark")
    return [tuple(row) for row in rows if any(entry.text for entry in row)]


def near_titles(grid: Grid) -> tuple[str, ...]:
    return tuple(title for title in grid.titles[-_NEAR_TITLES:] if len(title) <= _LONGEST_TITLE)


def find_block(grid: Grid, rows: list[Row]) -> Block | None:
    return next(block_readings(grid, rows), None)


def block_readings(grid: Grid, rows: list[Row]) -> Iterator[Block]:
    """Each way to take the rows as a header and figures, the one that the words suggest first."""
    first = next((index for index, row in enumerate(rows) if not is_title(row)), 0)
    corners = [
        (top, left)
        for top, row in enumerate(rows[:_DEEPEST_HEADER])
        for left in [next((index for index, entry in enumerate(row) if _heads_sizes(entry.text)), None)]
        if left is not None
        and not is_title(row)
        and sum(is_numeric(entry.text) for entry in row[:left]) < _MANY_FIGURES
    ]
    top, left = corners[0] if corners else (first, len(rows[0]))
    unheaded, down = partial(_across_unheaded, grid, rows), partial(_down, grid, rows, top)
    heads_measures = corners and any(is_measure(entry.text) for entry in rows[top][left + 1 :])
    turned = partial(_turned, grid, rows[first:], _titles_in(rows[:first]))
    ways = [
        *(partial(way, grid, rows, *corner) for corner in corners[:1] for way in (_across, _across_under_heading)),
        *([down, unheaded] if heads_measures else [unheaded, down]),
    ]
    ways.insert(0 if _has_sizes_further_down(rows[first:]) else len(ways), turned)
    yield from filter(None, (way() for way in ways))


def _has_sizes_further_down(rows: list[Row]) -> bool:
    """Each row is a label and its figures, and the label that names the sizes is not the first."""
    if not all(row[0].text and not is_title(row) and not _is_size_label(row[0].text) for row in rows):
        return False
    return any(
        {"size", *_SIZE_WORDS} & set(concepts(row[0].text)) and all(_is_size_label(entry.text) for entry in row[1:])
        for row in rows[1:]
    )


def _turned(grid: Grid, rows: list[Row], bands: tuple[str, ...]) -> Block | None:
    """The same reading as `_down`, of the table turned on its side."""
    lines = [line for line in transposed([row for row in rows if not is_title(row)]) if any(one.text for one in line)]
    if not lines or not any(is_measure(entry.text) for line in lines[:_WIDEST_LABELS] for entry in line[1:]):
        return None
    block = _down(grid, lines, 0)
    if block is None or len(block.body) < 2:
        return None  # One column of figures is a data sheet, or a mere list.
    return replace(block, across=True, titles=near_titles(grid) + bands, bands=bands)


def _heads_sizes(text: str) -> bool:
    return kind_named(text) == "size" and not _is_size_label(text)


@lru_cache(maxsize=16384)
def _is_size_label(text: str) -> bool:
    longest = max(map(len, re.split(r"\n| / ", text)))
    if re.fullmatch(r"[A-Z]{2,4}[ -]\d{2,}", text) and "flange" not in concepts(text):
        return True  # Whatever else its letters spell, as in NM-50.
    is_numbered = kind_named(text) in ("size", "type") and re.fullmatch(r"\S+[\s-]\d[^\s)]*", plain(text))
    return (
        any(map(str.isdigit, text))
        and longest <= _LONGEST_SIZE
        and bool(is_numbered or not (kind_named(text) or is_measure(text)))
    )


def _across(grid: Grid, rows: list[Row], top: int, left: int) -> Block | None:
    sizes = [index for index, entry in enumerate(rows[top]) if index > left and _is_size_label(entry.text)]
    labels = [index for index, entry in enumerate(rows[top]) if entry.text and index not in sizes]
    named_below = sum(any(_is_label(entry.text) for entry in row[: sizes[0]]) for row in rows[top + 1 :] if sizes)
    is_data_sheet = len(sizes) == 1 and len(rows[top]) <= 4 and sum(is_measure(row[0].text) for row in rows[top:]) > 1
    if (len(sizes) < 2 and not is_data_sheet) or any(sizes[0] < index < sizes[-1] for index in labels):
        return None
    start = sizes[0]
    if not named_below or any(is_measure(entry.text) for entry in rows[top][left + 1 : start]):
        return None
    # A size may be centred over several columns.
    while start > left + 1 and not rows[top][start - 1].text and _is_data([row[start - 1] for row in rows[top + 1 :]]):
        start -= 1
    # A second language may repeat the labels on the right.
    end = next((index for index in labels if index > sizes[-1]), len(rows[top]))
    lines, groups = _under_groups(rows[top:], start)
    columns = transposed(lines)
    header = groups + columns[:start] + columns[end:]
    body = tuple(column for column in columns[start:end] if any(entry.text for entry in column))
    bands = _titles_in(rows[:top])
    return Block(grid, header, body, near_titles(grid) + bands, True, bands)


def _is_label(text: str) -> bool:
    return bool(kind_named(text) or symbol_in(text) or DIAMETER_SIGN.match(text))


def _across_under_heading(grid: Grid, rows: list[Row], top: int, left: int) -> Block | None:
    """The word "size" is merged over a row of sizes."""
    spanned = [entry.text for entry in rows[top][left:]]
    if not left or len(spanned) < 2 or len(set(spanned)) > 1 or top + 1 == len(rows):
        return None
    below = rows[top + 1]
    return _across_from(grid, [*rows[:top], *rows[top + 1 :]], top, left) if below[left].text else None


def _is_data(entries: list[Entry]) -> bool:
    if sum(entry.text.startswith(tuple("Øø⌀")) for entry in entries) > len(entries) / 2:
        return False  # Bores that label the rows.
    return 2 * sum(is_numeric(entry.text) for entry in entries) > max(2, sum(bool(entry.text) for entry in entries))


def _under_groups(rows: list[Row], start: int) -> tuple[list[Row], tuple[Row, ...]]:
    """A row with a label and no figures heads those below it: all if it names an element, else those with no unit."""
    lines: list[Row] = []
    groups: list[Entry] = []
    group: Entry | None = None
    for row in rows:
        label = " ".join(entry.text for entry in row[:start])
        if is_title(row) and lines:
            group = row[0]
            continue
        if (
            group
            and element_in(group.text) == Element()
            and (units_in(label) or not is_measure(group.text) or _is_worded(label))
        ):
            group = None
        lines.append(row)
        groups.append(group or row[0].blanked())
    return lines, (tuple(groups),) if any(entry.text for entry in groups) else ()


def _is_worded(label: str) -> bool:
    """It names its own quantity, by more than a symbol."""
    return any(is_measure(word) for word in re.findall(r"[^\W\d]{5,}", label))


def _across_unheaded(grid: Grid, rows: list[Row]) -> Block | None:
    """Rows that are labelled with quantities, under a row of sizes that is not."""
    labelled = [at for at, row in enumerate(rows) if not is_title(row) and _labels_figures(row)]
    if len({rows[at][0].text + rows[at][1].text for at in labelled}) < 2 or _runs_down(rows[labelled[-1] + 1 :]):
        return None
    first = min(next(i for i, entry in enumerate(rows[at]) if is_figure_cell(entry.text)) for at in labelled)
    tops = [at for at in range(labelled[0]) if len({e.text for e in rows[at][first:] if _is_size_label(e.text)}) > 1]
    if not tops:
        return None
    named = [at for at in tops if any(_SIZE_WORDS & set(concepts(entry.text)) for entry in rows[at][:first])]
    top = (named or tops)[0]
    start = next(index for index in range(first, len(rows[top])) if _is_size_label(rows[top][index].text))
    return _across_from(grid, rows, top, start)


def _across_from(grid: Grid, rows: list[Row], top: int, start: int) -> Block | None:
    """The sizes stand in row `top` from column `start` on. What stands before them is a title."""
    corner = tuple(dict.fromkeys(entry.text for row in rows[: top + 1] for entry in row[:start] if entry.text))
    sizes = (rows[top][0]._replace(text="Size"), *(entry.blanked() for entry in rows[top][1:start]), *rows[top][start:])
    block = _across(grid, [*rows[:top], sizes, *rows[top + 1 :]], top, 0)
    return replace(block, bands=(*corner, *block.bands)) if block else None


def _runs_down(rows: list[Row]) -> bool:
    """Rows that start with a size follow, so the labelled rows were a header."""
    return sum(bool(re.search(r"\d\d|^\d", row[0].text)) and _is_size_label(row[0].text) for row in rows) > 1


def _labels_figures(row: Row) -> bool:
    first = next((index for index, entry in enumerate(row[: _WIDEST_LABELS + 1]) if is_figure_cell(entry.text)), 0)
    texts = [entry.text for entry in row[first:] if entry.text]
    is_element = element_in(row[0].text).hardness is not None and first == 1
    is_named = (is_element or any(is_measure(entry.text) for entry in row[:first])) and kind_named(
        row[0].text
    ) != "size"
    return is_named and len(texts) > 1 and 2 * sum(map(is_figure_cell, texts)) > len(texts)


def _down(grid: Grid, rows: list[Row], top: int) -> Block | None:
    start = next((index for index in range(top + 1, len(rows)) if holds_figures(rows[index], rows[index - 1])), None)
    if start is None or start > top + _DEEPEST_HEADER:
        return None
    first = next(index for index, row in enumerate(rows) if index == top or not is_title(row))
    while start > top + 1 and is_title(rows[start - 1]) and not units_in(title_of(rows[start - 1])):
        start -= 1
    bands = _titles_in(rows[:first])
    return Block(grid, tuple(rows[first:start]), tuple(rows[start:]), near_titles(grid) + bands, False, bands)


@lru_cache(maxsize=65536)
def is_figure_cell(text: str) -> bool:
    """One figure or more, with or without units."""
    if is_numeric(text):
        return True
    if re.fullmatch(r"(\(\d\)\s*)+", text):
        return False  # The marks of footnotes.
    text = UP_TO.sub("", text)
    if not re.match(r"[±+Øø(≤]?\s*\.?\d", text) or element_in(text) != Element() or "%" in text:
        return False
    has_words = re.search(r"[^\W\d]{2}", text)
    return not has_words or (bool(units_in(re.sub(r"[\d.,]+", " ", text))) and not re.match(r"\(?(10\^|1/min)", text))


def holds_figures(row: Row, above: Row | None = None) -> bool:
    """A row of speeds or hardnesses that heads columns has no label of its own."""
    texts = [entry.text for entry in row if entry.text]
    keys = [entry for entry in row[:3] if entry.text and entry.how == "printed"]
    if not keys or (kind_named(row[0].text) == "size" and not any(map(str.isdigit, row[0].text))):
        return False
    if above and above[0].text and not holds_figures(above) and not is_title(above):
        is_unlabelled = row[0].how == "inherited" or (not row[0].text and _heads_few(row, above))
        if is_unlabelled or (row[0].text and not any(map(str.isdigit, row[0].text)) and _names_sizes_only(row[0].text)):
            return False
    figures = sum(is_figure_cell(text) or is_mark(text) for text in texts)
    is_labelled = bool(row[0].text) and _is_size_label(row[0].text) and not symbol_in(row[0].text)
    is_labelled = is_labelled or sum(bool(_LETTERED_SIZE.fullmatch(text)) for text in texts[1:]) == 1
    has_headings = any(is_measure(text) and not is_figure_cell(text) for text in texts)
    return 2 * figures >= len(texts) or (is_labelled and figures > 1 and not has_headings)


def _names_sizes_only(text: str) -> bool:
    return bool(_SIZE_WORDS & set(concepts(text))) and all(concepts(word) for word in words(text) if len(word) > 2)


def _heads_few(row: Row, above: Row) -> bool:
    """A row of data has figures under most headings; a row of subheadings leaves those of single columns blank."""
    headed = [entry for entry, heading in zip(row[1:], above[1:], strict=True) if heading.text]
    has_groups = any(
        entry.text and heading.text in ("", before.text)
        for entry, heading, before in zip(row[1:], above[1:], above, strict=False)
    )
    return has_groups and (
        any(not entry.text for entry in headed)
        or len({e.text for e in above}) <= 3
        or not all(map(is_figure_cell, (e.text for e in row if e.text)))
    )


def is_title(row: Row) -> bool:
    texts = {entry.text for entry in row if entry.text}
    return len(texts) == 1 and len(row) > 1 and bool(row[0].text)


def title_of(row: Row) -> str:
    return next(entry.text for entry in row if entry.text)


def _titles_in(rows: list[Row]) -> tuple[str, ...]:
    return tuple(row[0].text for row in rows if is_title(row))
