"""Where a glyph ends in a font without widths. Some writers give each glyph one em, and draw the next one into it."""

import ctypes
import string
from typing import Any

from pipeline.read.pdf import pdfium
from pipeline.read.pdf.styles import Font, Style

SQUARE = 0.97
"""A glyph of this many ems or more may have a default width in place of its own."""
_NEVER_SQUARE = frozenset(string.ascii_letters + string.digits) - set("MWmw")
_SIDE_BEARING = 0.08


def ends_along(box: Any, turn: int) -> tuple[float, float]:
    """Where PDFium's left, top, right and bottom start and end in one of the four writing directions."""
    left, top, right, bottom = box
    return ((left, right), (-top, -bottom), (-right, -left), (bottom, top))[turn]


class SquareGlyphs:
    def __init__(self, text_page: Any) -> None:
        self._text_page, self._handle = text_page, pdfium.address(text_page.raw)
        self._box, (self._box_at, *_) = pdfium.slots(ctypes.c_float, 4)
        self._without_widths: set[Font] = set()

    def end(self, index: int, letter: str, style: Style, start: float) -> float | None:
        """Where the next glyph starts, or else just after its ink. None if it may really be that wide."""
        left, bottom, right, top = self._text_page.get_charbox(index)
        inked = ends_along((left, top, right, bottom), style.turn)[1]
        if pdfium.char_box(self._handle, index + 1, self._box_at) and pdfium.char_object(self._handle, index + 1):
            widest_bearing = 0.25 if letter == "1" else 0.16
            following = ends_along(self._box, style.turn)[0]
            if abs(following - inked) < widest_bearing * style.size and 0.1 < (following - start) / style.size < 0.9:
                self._without_widths |= {style.font} if letter in _NEVER_SQUARE else set()
                return following
        return inked + _SIDE_BEARING * style.size if style.font in self._without_widths else None
