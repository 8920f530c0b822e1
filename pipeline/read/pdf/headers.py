"""Where the header of a table ends."""

import re
from itertools import pairwise

from pipeline.read.pdf.rows import RowLine

_YEAR = re.compile(r"(?:19|20)\d\d(?:[-–/]\d{2,4})?(?:\^\{.*\})?")
_MAX_LINES = 9


def header_length(lines: list[RowLine], full_rules: list[float]) -> int:
    """The number of lines above the body."""
    data = [index for index, line in enumerate(lines) if line.is_data and not _is_years(line)]
    if len(data) > 2 and _is_lone_figure(lines[data[0]], lines[data[1]], full_rules):
        del data[0]
    first_data = _first_row(lines, data)
    breaks = [
        index
        for index, (above, below) in enumerate(pairwise(lines[: _MAX_LINES + 1]), 1)
        if any(above.y < at < below.y for at in full_rules) and any(len(line.cells) > 1 for line in lines[:index])
    ]
    if first_data is None or len(data) < len(lines) / 4:
        return breaks[0] if breaks and breaks[0] <= len(lines) / 2 else 0
    if before := [index for index in breaks if index <= first_data]:
        return _last_level(lines, before)
    if breaks and sum(index < breaks[0] for index in data) == 1:
        return breaks[0]
    while first_data and lines[first_data - 1].cells.keys() == {0}:
        first_data -= 1
    return first_data if first_data <= _MAX_LINES else 0


def _is_lone_figure(line: RowLine, row: RowLine, full_rules: list[float]) -> bool:
    """A power or a factor among the headings, which a rule parts from the first full row."""
    is_ruled_off = any(line.y < at < row.y for at in full_rules)
    return line.n_figures == 1 and 0 not in line.cells and row.n_figures > 4 and is_ruled_off


def _last_level(lines: list[RowLine], breaks: list[int]) -> int:
    """Of the rules above the first figures, the one below which come section titles or rows of words."""
    for start, (above, below) in zip([0, *breaks], pairwise(breaks), strict=False):
        upper, lower = (
            {column for line in part for column in line.cells} for part in (lines[start:above], lines[above:below])
        )
        is_units = sum(p.text[0] in "([" for line in lines[above:below] for p in line.cells.values()) > len(lower) / 2
        if lower == {0} or (
            0 in upper and 0 in lower and len(lower) <= len(upper) and not is_units and len(breaks) > 2
        ):
            return above
    return breaks[-1]


def _first_row(lines: list[RowLine], data: list[int]) -> int | None:
    """The first line of figures, unless it lacks the label that the next has, as column numbers do."""

    def is_labelled(index: int) -> bool:
        near = lines[max(index - 1, 0) : index + 2]
        return any(0 in line.cells and abs(line.y - lines[index].y) < 0.8 * line.size for line in near)

    if len(data) > 1 and data[0] == 0 < data[1] - 1 and len(lines[1].cells) > 2 * lines[0].n_figures > 2:
        return data[1]  # sizes, each over several columns with headings of their own
    if len(data) > 2 and not is_labelled(data[0]) and is_labelled(data[1]) and is_labelled(data[2]):
        return data[1]
    return data[0] if data else None


def _is_years(line: RowLine) -> bool:
    figures = [phrase for column, phrase in line.cells.items() if column and phrase.is_figure]
    return len(figures) > 1 and all(_YEAR.fullmatch(phrase.text) for phrase in figures)
