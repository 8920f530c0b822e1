"""Whether a picture looks like a table. OpenCV could tell too, but takes as long to load as several pages to read."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.Image import Image

_MIN_ROWS = 4
_MIN_COLUMNS = 3
_GROUND_RADIUS = 7
_LEAST_CONTRAST = 25
_LINE = re.compile(b"\xff{24,}")
# The gaps between the letters of a word are bridged.
_STRETCH = re.compile(b"\xff(?:\x00{0,7}\xff)*")


@dataclass(eq=False, slots=True)
class _Blot:
    """Pixels of ink that touch. One that has run into another is part of `whole`."""

    left: int
    top: int
    right: int
    bottom: int
    pixels: int
    whole: "_Blot | None" = None

    def take(self, other: "_Blot") -> None:
        self.left, self.right = min(self.left, other.left), max(self.right, other.right)
        self.top, self.bottom = min(self.top, other.top), max(self.bottom, other.bottom)
        self.pixels += other.pixels
        other.whole = self

    def outermost(self) -> "_Blot":
        blot = self
        while blot.whole:
            blot = blot.whole
        return blot

    @property
    def is_word(self) -> bool:
        width, height = self.right - self.left, self.bottom - self.top
        return 5 <= height <= 22 and height < width < 160 and self.pixels > 0.35 * width * height


def shows_table(grey: "Image") -> bool:
    """Whether several rows of word-sized marks stand in the same columns, either way up."""
    from PIL import ImageChops, ImageFilter

    darker = ImageChops.subtract(grey.filter(ImageFilter.BoxBlur(_GROUND_RADIUS)), grey)
    ink = darker.point([0] * _LEAST_CONTRAST + [255] * (256 - _LEAST_CONTRAST))
    turned = _without_lines(_transposed(_without_lines(ink)))
    return any(
        _are_aligned([((one.top + one.bottom) / 2, one.left, one.right) for one in _blots(marks) if one.is_word])
        for marks in (_transposed(turned), turned)
    )


def _transposed(ink: "Image") -> "Image":
    from PIL.Image import Transpose

    return ink.transpose(Transpose.TRANSPOSE)


def _rows(ink: "Image") -> Iterator[bytes]:
    pixels = ink.tobytes()
    return (pixels[start : start + ink.width] for start in range(0, len(pixels), ink.width))


def _without_lines(ink: "Image") -> "Image":
    """Without those that run across."""
    from PIL.Image import frombytes

    return frombytes("L", ink.size, b"".join(_LINE.sub(lambda line: bytes(len(line[0])), row) for row in _rows(ink)))


def _blots(ink: "Image") -> list[_Blot]:
    blots = []
    above: list[tuple[int, int, _Blot]] = []
    for y, row in enumerate(_rows(ink)):
        stretches = []
        first = 0
        for left, right in map(re.Match.span, _STRETCH.finditer(row)):
            blot = _Blot(left, y, right, y + 1, right - left)
            blots.append(blot)
            while first < len(above) and above[first][1] < left:
                first += 1
            for other_left, _, other in above[first:]:
                if other_left > right:
                    break
                if (touched := other.outermost()) is not blot:
                    touched.take(blot)
                    blot = touched
            stretches.append((left, right, blot))
        above = stretches
    return [blot for blot in blots if not blot.whole]


def _are_aligned(words: list[tuple[float, int, int]]) -> bool:
    rows: list[list[tuple[float, int, int]]] = []
    for word in sorted(words):
        if rows and word[0] - rows[-1][0][0] < 5:
            rows[-1].append(word)
        else:
            rows.append([word])
    rows = [row for row in rows if len(row) >= _MIN_COLUMNS]
    for start in range(len(rows) - _MIN_ROWS + 1):
        first, *others = rows[start : start + _MIN_ROWS]
        steps = [below[0][0] - above[0][0] for above, below in pairwise([first, *others])]
        if min(steps) < 9 or max(steps) > min(60, 1.5 * min(steps)):
            continue
        columns = sum(
            all(
                any(min(abs(a - left), abs(b - right), abs(a + b - left - right) / 2) <= 2 for _, a, b in row)
                for row in others
            )
            for _, left, right in first
        )
        if columns >= max(_MIN_COLUMNS, len(first) / 2):
            return True
    return False
