"""What a page paints, in order, as far as it may hide text or rules."""

import ctypes
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from pipeline.read.grid import Box
from pipeline.read.pdf import pdfium
from pipeline.read.pdf.shapes import Rule, Rules

Matrix = tuple[float, float, float, float, float, float]
Colour = tuple[int, int, int]

Y_DOWN: Matrix = (1, 0, 0, -1, 0, 0)
EVERYWHERE: Box = (-1e9, -1e9, 1e9, 1e9)
_MAX_CLIP_POINTS = 6
_MAX_MEASURED_POINTS = 30
_SHORTEST_COVERED = 8
_MARGIN = 1.7


class Setting(NamedTuple):
    """What the forms around an object impose on it. `clip` holds all that shows; `is_plain` if that is all it does."""

    matrix: Matrix = Y_DOWN
    clip: Box = EVERYWHERE
    is_plain: bool = True
    is_opaque: bool = True
    form: int = 0
    depth: int = 0


class Text(NamedTuple):
    handle: int
    box: Box
    setting: Setting


class Paint(NamedTuple):
    """An area that is painted after `n_texts` text objects. One that `is_solid` has its `colour` all over."""

    box: Box
    n_texts: int
    colour: Colour | None = None
    is_solid: bool = False


class Cover(NamedTuple):
    """An opaque rectangle, and the numbers of rules that were drawn before it."""

    box: Box
    n_across: int
    n_down: int


def transformed(box: Sequence[float], matrix: Matrix) -> Box:
    x0, y0, x1, y1 = box
    if matrix is Y_DOWN:
        return x0, -y1, x1, -y0
    a, b, c, d, e, f = matrix
    xs = a * x0 + c * y0, a * x1 + c * y1, a * x0 + c * y1, a * x1 + c * y0
    ys = b * x0 + d * y0, b * x1 + d * y1, b * x0 + d * y1, b * x1 + d * y0
    return min(xs) + e, min(ys) + f, max(xs) + e, max(ys) + f


def overlap(a: Box, b: Box) -> Box:
    return max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3])


class Clips:
    """The clipping paths of objects. Many objects share one, so each is measured once."""

    def __init__(self) -> None:
        self.known: dict[tuple[int, int], tuple[Box, bool]] = {}
        self.point, self.point_at = pdfium.slots(ctypes.c_float, 2)

    def of(self, thing: int, setting: Setting) -> tuple[Box, bool]:
        """The bounds of what may show of an object, and whether all within them does."""
        box, is_plain = setting.clip, setting.is_plain
        clip = pdfium.object_clip(thing)
        for index in range(pdfium.clip_count(clip) if clip else 0):
            key = pdfium.clip_segment(clip, index, 0), setting.form
            if key not in self.known:
                self.known[key] = self._measured(clip, index, setting.matrix)
            own, is_rectangle = self.known[key]
            box, is_plain = overlap(box, own), is_plain and is_rectangle
        return box, is_plain

    def _measured(self, clip: int, index: int, matrix: Matrix) -> tuple[Box, bool]:
        if pdfium.clip_segment_count(clip, index) > _MAX_MEASURED_POINTS:
            return EVERYWHERE, False
        points = []
        for number in range(pdfium.clip_segment_count(clip, index)):
            pdfium.segment_point(pdfium.clip_segment(clip, index, number), *self.point_at)
            points.append((self.point[0], self.point[1]))
        if not points:
            return EVERYWHERE, False
        xs, ys = ({round(point[axis], 2) for point in points} for axis in (0, 1))
        is_rectangle = len(points) <= _MAX_CLIP_POINTS and len(xs) <= 2 and len(ys) <= 2 and len(set(points)) != 3
        return transformed((min(xs), min(ys), max(xs), max(ys)), matrix), is_rectangle


def uncovered(rules: Rules, covers: list[Cover]) -> Rules:
    """The rules without the stretches that a later rectangle paints over, as is done to merge cells."""
    across = [(cover.box, cover.n_across) for cover in covers]
    down = [((top, left, bottom, right), cover.n_down) for cover in covers for left, top, right, bottom in [cover.box]]
    return Rules(_remaining(rules.across, across), _remaining(rules.down, down))


def _remaining(rules: list[Rule], covers: list[tuple[Box, int]]) -> list[Rule]:
    if not covers:
        return rules
    long = sorted([(at, index) for index, (at, start, end, _) in enumerate(rules) if end - start > _SHORTEST_COVERED])
    rests: dict[int, list[Rule]] = {}
    for (start, low, end, high), n_earlier in covers:
        for _, index in long[bisect_left(long, (low + _MARGIN, 0)) : bisect_right(long, (high - _MARGIN, 0))]:
            if index < n_earlier and rules[index].start < end and rules[index].end > start:
                rests[index] = [
                    part
                    for rule in rests.get(index, [rules[index]])
                    for part in (rule._replace(end=min(rule.end, start)), rule._replace(start=max(rule.start, end)))
                    if part.end > part.start
                ]
    return [part for index, rule in enumerate(rules) for part in rests.get(index, (rule,))] if rests else rules
