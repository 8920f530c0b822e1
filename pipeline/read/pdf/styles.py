"""Direction, size, baseline and font, which hold for all glyphs of one text object."""

import ctypes
import math
import sys
import unicodedata
from collections.abc import Collection
from functools import cached_property
from statistics import median
from typing import Any, NamedTuple

from pipeline.read.pdf import pdfium

_USUAL_WIDTH, _NARROW_WIDTH = 0.55, 0.3
_NARROW = ".,:;'!|/()[]Iijl"
_FIRST_SQUARE_SIGN = 0x2460


class Font(NamedTuple):
    name: bytes
    is_bold: bool
    is_dingbats: bool
    is_in_ascii: bool


class Style(NamedTuple):
    """`slant` is the angle in degrees of writing that runs in none of the four directions."""

    turn: int
    size: float
    baseline: float
    font: Font
    slant: int = 0


class Styles:
    def __init__(self, text_page: Any, in_ascii: Collection[int]) -> None:
        self.text_page, self.in_ascii = text_page, in_ascii
        self.handle = pdfium.address(text_page.raw)
        self.matrix, self.matrix_at = pdfium.slots(ctypes.c_float, 7)
        self.origin, self.origin_at = pdfium.slots(ctypes.c_double, 2)
        self.fonts: dict[int, Font] = {}

    def at(self, index: int, source: int) -> Style | None:
        a, b, size = self._direction_and_size(index, source)
        if not size:
            return None
        address = pdfium.text_font(source)
        font = self.fonts.get(address) or self._font(address)
        if not font.name:
            measured = self._measured_sizes.get((address, round(size, 3)), size)
            size = size if 0.6 < measured / size < 1.6 else measured
        if min(abs(a), abs(b)) >= 0.15 * max(abs(a), abs(b)):
            return Style(0, size, 0, font, round(math.degrees(math.atan2(b, a))))
        turn = (0 if a > 0 else 2) if abs(a) > abs(b) else (3 if b > 0 else 1)
        x, y = self.origin_of(index)
        return Style(turn, size, (y, -x, -y, x)[turn], font)

    def origin_of(self, index: int) -> tuple[float, float]:
        pdfium.char_origin(self.handle, index, *self.origin_at)
        return self.origin[0], -self.origin[1]

    def _direction_and_size(self, index: int, source: int) -> tuple[float, float, float]:
        pdfium.char_matrix(self.handle, index, self.matrix_at[0])
        pdfium.text_size(source, self.matrix_at[6])
        a, b, c, d, _, _, nominal = self.matrix
        size = abs(nominal * (a * d - b * c)) / (math.hypot(a, b) or 1)
        return (-a, -b, size) if nominal < 0 else (a, b, size)

    @cached_property
    def _measured_sizes(self) -> dict[tuple[int, float], float]:
        """Type 3 fonts, which have no name, scale their glyphs themselves. The widths of these tell the true size."""
        sizes: dict[tuple[int, float], list[float]] = {}
        for index in range(self.text_page.count_chars()):
            if source := pdfium.char_object(self.handle, index):
                a, b, size = self._direction_and_size(index, source)
                left, bottom, right, top = self.text_page.get_charbox(index, loose=True)
                if width := right - left if abs(a) > abs(b) else top - bottom:
                    ems = _width_in_ems(pdfium.char_code(self.handle, index))
                    sizes.setdefault((pdfium.text_font(source), round(size, 3)), []).append(width / ems)
        return {key: median(own) for key, own in sizes.items()}

    def _font(self, address: int) -> Font:
        buffer = ctypes.create_string_buffer(256)
        pdfium.font_name(address, ctypes.addressof(buffer), len(buffer))
        name = buffer.value.lower()
        is_bold = any(weight in name for weight in (b"bold", b"black", b"heavy", b"demi", b"cmbx"))
        self.fonts[address] = Font(name, is_bold, b"dings" in name or b"dingbat" in name, address in self.in_ascii)
        return self.fonts[address]


def _width_in_ems(code: int) -> float:
    """Chinese, Japanese and Korean glyphs are square, and so are such signs as stars and circled digits."""
    letter = chr(min(code, sys.maxunicode))
    is_sign = code >= _FIRST_SQUARE_SIGN and unicodedata.category(letter) in ("So", "No")
    if is_sign or unicodedata.east_asian_width(letter) in ("W", "F"):
        return 1
    return _NARROW_WIDTH if letter in _NARROW else _USUAL_WIDTH
