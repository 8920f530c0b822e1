"""Finds which way the sizes run in a grid, and where its header ends."""

from pipeline.read.grid import Grid
from pipeline.recognise.meaning import kind_named
from pipeline.recognise.numbers import is_numeric
from pipeline.recognise.table import Block, Entry, Row, transposed

_DEEPEST_HEADER = 8
_NEAR_TITLES = 3
_LONGEST_TITLE = 90


def filled_rows(grid: Grid) -> list[Row]:
    """The rows with each merged cell's text in all its slots, and without blank rows."""
    rows = [[Entry(cell.text, cell.place) for cell in row] for row in grid.rows]
    for span in grid.spans:
        origin = rows[span.row][span.column]
        for row in range(span.row, span.row + span.n_rows):
            for column in range(span.column, span.column + span.n_columns):
                if origin.text and (row, column) != (span.row, span.column):
                    rows[row][column] = origin.inherited()
    return [tuple(row) for row in rows if any(entry.text for entry in row)]


def near_titles(grid: Grid) -> tuple[str, ...]:
    return tuple(title for title in grid.titles[-_NEAR_TITLES:] if len(title) <= _LONGEST_TITLE)


def find_block(grid: Grid) -> Block | None:
    """None unless the grid is keyed by size, or by hardness alone."""
    rows = filled_rows(grid)
    for key in "size", "hardness":
        for top, row in enumerate(rows[:_DEEPEST_HEADER]):
            left = next((index for index, entry in enumerate(row) if kind_named(entry.text) == key), None)
            if left is not None:
                return _across(grid, rows, top, left) or _down(grid, rows, top)
    return None


def _is_size_label(text: str) -> bool:
    return any(char.isdigit() for char in text) and kind_named(text) is None and len(text) <= 16


def _across(grid: Grid, rows: list[Row], top: int, left: int) -> Block | None:
    sizes = [index for index, entry in enumerate(rows[top]) if index > left and _is_size_label(entry.text)]
    labels = [index for index, entry in enumerate(rows[top]) if entry.text and index not in sizes]
    named_below = sum(any(kind_named(entry.text) for entry in row[: sizes[0]]) for row in rows[top + 1 :] if sizes)
    if len(sizes) < 2 or not named_below or any(sizes[0] < index < sizes[-1] for index in labels):
        return None
    # A second language may repeat the labels on the right.
    end = next((index for index in labels if index > sizes[-1]), len(rows[top]))
    columns = transposed(rows[top:])
    header = columns[: sizes[0]] + columns[end:]
    body = tuple(column for column in columns[sizes[0] : end] if any(entry.text for entry in column))
    return Block(grid, header, body, near_titles(grid) + _titles_in(rows[:top]), across=True)


def _down(grid: Grid, rows: list[Row], top: int) -> Block | None:
    start = next((index for index in range(top + 1, len(rows)) if _holds_figures(rows[index])), None)
    if start is None:
        return None
    first = next(index for index, row in enumerate(rows) if index == top or not _is_title(row))
    titles = near_titles(grid) + _titles_in(rows[:first])
    return Block(grid, tuple(rows[first:start]), tuple(rows[start:]), titles, across=False)


def _holds_figures(row: Row) -> bool:
    texts = [entry.text for entry in row if entry.text]
    has_key = any(entry.text and entry.how == "printed" for entry in row[:3])
    return has_key and 2 * sum(map(is_numeric, texts)) >= len(texts) and not any(map(_names_size, row[:1]))


def _names_size(entry: Entry) -> bool:
    return kind_named(entry.text) == "size"


def _is_title(row: Row) -> bool:
    return bool(row[0].text) and len({entry.text for entry in row if entry.text}) == 1


def _titles_in(rows: list[Row]) -> tuple[str, ...]:
    return tuple(row[0].text for row in rows if _is_title(row))
