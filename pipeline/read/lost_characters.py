"""Saving as Windows-1252 turns ≤, Greek letters and subscripts into question marks, and so changes what headers say."""

import re

from pipeline.read.grid import Grid, Problem
from schemas.errors import FileRefusedError

_LONE_MARK = re.compile(r"(?<!\S)\?+(?!\S)")
_MOST_CELLS = 2
_CURE = "save the original again as UTF-8"


def may_have_lost_characters(data: bytes) -> bool:
    """Text in a one-byte code page: not a workbook, not UTF-16 or UTF-32, and not UTF-8 beyond ASCII."""
    if b"\0" in data:
        return False
    try:
        return data.decode("utf-8").isascii()
    except UnicodeDecodeError:
        return True


def lost_characters(grids: tuple[Grid, ...]) -> list[Problem]:
    """A few such cells are reported. With more, the columns cannot be told apart, and the file is refused."""
    cells = [cell for grid in grids for row in grid.rows for cell in row]
    # A cell of question marks alone is an unreadable figure, which later stages report.
    marked = [cell for cell in cells if _LONE_MARK.search(cell.text) and cell.text.strip("?")]
    causes = [f'"{cell.text}" has a "?" where the code page may have lost a sign or subscript' for cell in marked]
    if len(marked) > _MOST_CELLS:
        raise FileRefusedError(f"{marked[0].place}: {causes[0]}, as have {len(marked) - 1} more cells; {_CURE}")
    return [
        Problem("lost_characters", f"{cause}; {_CURE}", cell.place) for cause, cell in zip(causes, marked, strict=True)
    ]
