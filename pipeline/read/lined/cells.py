"""The cells of a table whose rows were lost, and how well two of them go together in one column."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from statistics import fmean
from typing import NamedTuple

from pipeline.read.blocks import is_figure

_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_THOUSANDS = re.compile(r"(?<=[1-9])[., '](?=\d{3}(?!\d))|(?<=\d0)[., '](?=\d{3}(?!\d))")
_SIZE = re.compile(r"[^\W\d_][\w ./-]{0,15}\d[\w./-]{0,8}(?: [A-Z\d]{1,2})?\**|\d[\d./-]{0,8} ?[A-Z]{1,4}\d{0,3}\**")
NO_SIZE = re.compile(r"M ?[\d.]+|[Ø±].*|.*\d ?[x×·] ?\d.*|\D*")
"""A thread, a diameter, a product or a word."""
_UNRELATED = 2.0
_FEWEST_COLUMNS = 3
SMOOTH = 0.8
"""Neighbours in a column differ by a factor of 2.2 or less on average."""
CLEAR_LEAD = 1.5
GAP = re.compile(r"(?<=[\d°*]) (?=[-+±]?\d)")
# The space in `14 000` or `1 1/4` may part two cells, or none.
SURE_GAP = re.compile(r"(?<=[\d°*]) (?=[-+±]?\d)(?!\d{3}(?!\d)|\d+/\d)|(?<=[.,]\d) (?=\d)|(?<=[.,]\d\d) (?=\d)")


class Piece(NamedTuple):
    """A cell, and the line on which it stands."""

    text: str
    line: int

    @property
    def is_figure(self) -> bool:
        return is_figure(self.text)

    @property
    def family(self) -> str | None:
        """What `VX 20` and `VX 25` have in common; None for text that names no size."""
        # A `#` stands for a letter that the order chooses.
        if self.is_figure or NO_SIZE.fullmatch(self.text):
            return None
        if not _SIZE.fullmatch(" ".join(self.text.replace("#", " ").split())):
            return None
        return re.sub(r"\d.*", "", self.text) or "0"


@lru_cache(maxsize=65536)
def distance(first: str, second: str) -> float:
    """0 for equal cells, the logarithm of the ratio for figures, and 2 at most."""
    if first == second:
        return 0.0
    if is_figure(first) != is_figure(second):
        return _UNRELATED
    a, b = magnitude(first), magnitude(second)
    if not (a and b):
        return _UNRELATED / 4
    return min(abs(math.log(a / b)), _UNRELATED)


def roughness(first: Sequence[str], second: Sequence[str]) -> float:
    """The mean distance between two rows, if one stood above the other."""
    return fmean(distance(a, b) if a and b else 0 for a, b in zip(first, second, strict=False))


def period(texts: Sequence[str], widest: int) -> int:
    """The width that lines the cells up far more smoothly than any other; 0 if there is none."""
    widths = range(1, widest + 1)
    rough = {width: roughness(texts, texts[width:]) for width in widths}
    width = min(rough, key=rough.__getitem__, default=0)
    if width < _FEWEST_COLUMNS or rough[width] >= SMOOTH:
        return 0
    return 0 if any(rough[other] < CLEAR_LEAD * rough[width] for other in widths if other % width) else width


def magnitude(text: str) -> float:
    found = _NUMBER.search(_THOUSANDS.sub("", text))
    power = re.search(r"x10\^\{(-?\d)\}", text)
    return float(found[0].replace(",", ".")) * 10 ** int(power[1] if power else 0) if found else 0.0
