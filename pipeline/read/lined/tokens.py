"""Cuts lines into cells, whether a line holds one cell, a few, or a whole row."""

import re
from functools import lru_cache
from itertools import takewhile

from pipeline.read.blocks import is_figure
from pipeline.read.lined.cells import Piece
from pipeline.read.markup import canonical

_ONE_FIGURE = re.compile(r"[1-9]\d{0,2} \d{3}(?: \d00)?(?:[.,]\d+)?")
_CELL = re.compile(
    r"""[\d.,]+\ ?[x×·]\ ?10(?:\^\{-?\d\}|\ ?-?\d)(?!\S)  # a power of ten
    | (?:\.\ ){2,}\.                                     # dots for an empty cell
    | [±ØM]\ [\d.,]+(?!\S)
    | (?:[1-9]\d{0,2})(?:\ 0\d\d)+(?!\S)                 # no figure starts with a nought
    | \d+\ \d{1,2}/(?:2|4|8|16|32|64)(?!\S)
    | \S+(?:\ \d\))?""",
    re.VERBOSE,
)
_NAME = re.compile(r"[A-Z][A-Z-]{0,7} (?:\d+[A-Z]{0,2}(?!\S))")
_LEADS_ON = re.compile(r"per|at|@|bei")
_FEWEST_AFTER_A_LABEL = 3
_CODE = re.compile(r"N/A|(?=.*\d)[\w./×^{}±Ø() -]{1,18}|[.,\d]+ ?[x×·].*|[. …]{3,}|\.\d+")


@lru_cache(maxsize=65536)
def is_cell(text: str) -> bool:
    """A figure, or a code such as a size or a thread."""
    return is_figure(text) or (_CODE.fullmatch(text) is not None and not re.search(r"[a-z]{3}", text))


def pieces_of(line: str, number: int) -> list[Piece]:
    """The words before a row of cells are one piece, and so is a line of text."""
    text = canonical(line)
    if _ONE_FIGURE.fullmatch(line.strip()):
        return [Piece(text, number)]
    name = _NAME.match(text)
    cells = [name[0], *_CELL.findall(text[name.end() :])] if name else _CELL.findall(text)
    label = len(cells) - len(list(takewhile(is_cell, reversed(cells))))
    label += 0 < label < len(cells) and _LEADS_ON.fullmatch(cells[label - 1]) is not None
    if label and len(cells) - label < _FEWEST_AFTER_A_LABEL:
        return [Piece(text, number)]
    return [Piece(cell, number) for cell in (" ".join(cells[:label]), *cells[label:]) if cell]
