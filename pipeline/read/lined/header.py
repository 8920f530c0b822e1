"""The header of a rebuilt table. A heading over the wrong column is worse than none, so doubt gives none."""

import re
from collections.abc import Sequence

from pipeline.read.header_words import ends_in_unit, heads_sizes, is_unit
from pipeline.read.lined.cells import Piece

_MOST_LINES_OF_A_HEADING = 4
_LONGEST_HEADING = 70
# Such a line heads several columns, so the count of the lines is right only by chance.
_RUN_OF_LETTERS = re.compile(r"(?:(?<!\S)Ø?[A-Z]\d{1,2}(?: |$)){3}")

Header = list[list[Piece]]


def header_of(above: Sequence[Piece], width: int) -> Header:
    """The rows of the header that the last of the lines `above` make, for a table of `width` columns."""
    near = list(above[-width * _MOST_LINES_OF_A_HEADING :])
    corners = [at for at, piece in enumerate(near) if heads_sizes(piece.text)]
    for start in corners:
        if (header := _from_corner(near[start:], width)) and not any(at > start for at in corners):
            return header
    last = near[-width:]
    if len(last) == width and not _has_unit(last[0]) and all(map(_is_whole_heading, last[1:])):
        return [last]
    return []


def _from_corner(lines: list[Piece], width: int) -> Header:
    if any(len(piece.text) > _LONGEST_HEADING or _RUN_OF_LETTERS.search(piece.text) for piece in lines):
        return []
    names, units = lines[:width], lines[width:]
    if len(names) == width and not any(map(_is_unit, names)):
        if not units:
            return [names]
        if all(map(_is_unit, units)):
            blank = Piece("", units[0].line)
            return [names, [blank, *units]] if len(units) == width - 1 else []
    for ends_with_unit in (False, True):
        headings = [lines[0], *_joined(lines[1:], ends_with_unit)]
        if len(headings) == width and not any(map(_is_unit, headings)):
            return [headings]
    return []


def _joined(lines: list[Piece], ends_with_unit: bool) -> list[Piece]:
    """A unit belongs to the line before it. With `ends_with_unit`, so does any line while the unit is yet to come."""
    headings: list[Piece] = []
    for piece in lines:
        is_open = bool(headings) and not _has_unit(headings[-1])
        if is_open and (ends_with_unit or _is_unit(piece)):
            headings[-1] = headings[-1]._replace(text=f"{headings[-1].text}\n{piece.text}")
        else:
            headings.append(piece)
    return headings


def _is_unit(piece: Piece) -> bool:
    return is_unit(piece.text)


def _has_unit(piece: Piece) -> bool:
    return ends_in_unit(piece.text)


def _is_whole_heading(piece: Piece) -> bool:
    return _has_unit(piece) and not _is_unit(piece) and len(piece.text) <= _LONGEST_HEADING
