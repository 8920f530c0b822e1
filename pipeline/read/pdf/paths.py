"""A page's vector graphics, sorted into rules, shaded rectangles, pictures and artwork."""

import ctypes
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from pipeline.read.grid import Box
from pipeline.read.pdf import pdfium
from pipeline.read.pdf.doubts import Layers
from pipeline.read.pdf.magnifying import use_plain_units
from pipeline.read.pdf.painting import (
    Clips,
    Colour,
    Cover,
    Matrix,
    Paint,
    Setting,
    Text,
    overlap,
    transformed,
    uncovered,
)
from pipeline.read.pdf.shapes import Rule, Rules, area

Point = tuple[float, float, int]

_TEXT, _IMAGE, _GRADIENT, _FORM = 1, 3, 4, 5
_CURVE, _MOVE = 1, 2
_THICKEST_RULE = 3.2
_STRAIGHT = 0.4
_SMALL = 7
_LETTER = 40
# More points than the dashes of so short a rule have.
_DENSE = 120
_MAX_DEPTH = 12
_MAX_CURVE_POINTS = 24


@dataclass
class Graphics:
    """`shades`, `texts` and `paints` are in painting order. `art` has the bounds of what is curved or slanted."""

    rules: Rules = field(default_factory=lambda: Rules([], []))
    shades: list[tuple[Box, int]] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    art: list[Box] = field(default_factory=list)
    slashes: list[Box] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    paints: list[Paint] = field(default_factory=list)


def read_graphics(page: Any, layers_off: Collection[int] = ()) -> Graphics:
    reader = _Reader(layers_off)
    handle = pdfium.address(page.raw)
    reader.read([pdfium.page_object(handle, index) for index in range(pdfium.page_count(handle))], Setting())
    reader.found.rules = uncovered(reader.found.rules, reader.covers)
    return reader.found


class _Reader:
    def __init__(self, layers_off: Collection[int]) -> None:
        self.found = Graphics()
        self.covers: list[Cover] = []
        self.clips, self.layers, self.layers_off = Clips(), Layers(), set(layers_off)
        self.floats, self.floats_at = pdfium.slots(ctypes.c_float, 6)
        self.ints, self.ints_at = pdfium.slots(ctypes.c_int, 4)
        self.bounds_at = self.floats_at[:4]

    def read(self, objects: list[int], setting: Setting) -> None:
        if self.layers_off:
            objects = [thing for thing in objects if self.layers_off.isdisjoint(self.layers.of(thing))]
        for thing in objects:
            pdfium.object_bounds(thing, *self.bounds_at)
            box = transformed(self.floats[:4], setting.matrix)
            if (n_points := pdfium.segment_count(thing)) >= 0:  # Only a path has a count.
                if not self._sorted_by_bounds(box, n_points):
                    self._path(thing, box, setting)
            elif (kind := pdfium.object_type(thing)) == _TEXT:
                self.found.texts.append(Text(thing, box, setting))
            elif kind == _FORM:
                self._form(thing, setting)
            elif kind == _GRADIENT or not self._thin(box):
                box = overlap(box, self.clips.of(thing, setting)[0])
                self.found.paints.append(Paint(box, len(self.found.texts)))
                if kind == _IMAGE and area(box):
                    self.found.pictures.append(box)

    def _form(self, form: int, outer: Setting) -> None:
        if outer.depth < _MAX_DEPTH:
            use_plain_units(form, max(map(abs, self._matrix(form, outer.matrix)[:4])))
            clip, is_plain = self.clips.of(form, outer)
            is_opaque = outer.is_opaque and not pdfium.is_transparent(form)
            setting = Setting(self._matrix(form, outer.matrix), clip, is_plain, is_opaque, form, outer.depth + 1)
            self.read([pdfium.form_object(form, index) for index in range(pdfium.form_count(form))], setting)

    def _sorted_by_bounds(self, box: Box, count: int) -> bool:
        """Most paths are single strokes or specks of a drawing, whose points need not be read."""
        left, top, right, bottom = box
        width, height = right - left, bottom - top
        short, long = (width, height) if width < height else (height, width)
        if count == 2 and short <= _THICKEST_RULE and long > 2 * short:
            # The bounds of a stroke reach beyond its ends as far as beyond its sides.
            if width > height:
                self.found.rules.across.append(Rule(top + short / 2, left + short / 2, right - short / 2))
            else:
                self.found.rules.down.append(Rule(left + short / 2, top + short / 2, bottom - short / 2))
        elif (long <= _SMALL and count != 5) or (
            long <= _LETTER and count > (10 if short > _THICKEST_RULE else _DENSE)
        ):
            self.found.art.append(box)
        else:
            return False
        return True

    def _path(self, path: int, bounds: Box, setting: Setting) -> None:
        pdfium.draw_mode(path, self.ints_at[0], self.ints_at[1])
        filled, stroked = self.ints[0], self.ints[1]
        colour = None
        if stroked:
            stroked = not pdfium.stroke_colour(path, *self.ints_at) or self.ints[3]
        if filled and pdfium.fill_colour(path, *self.ints_at):
            red, green, blue, filled = self.ints
            colour = red, green, blue
        if not (filled or stroked):
            return
        outlines = self._outlines(path, setting.matrix)
        is_art = not outlines
        rectangles = []
        for points in outlines:
            straight = self._sides(points, bool(stroked))
            is_art |= not straight
            if filled and len(points) > 3:
                xs, ys, _ = zip(*points, strict=True)
                box = min(xs), min(ys), max(xs), max(ys)
                if straight and len(points) <= 6:
                    if not self._thin(box):
                        rectangles.append(box)
                elif len(points) <= 7 and not stroked and max(box[2] - box[0], box[3] - box[1]) > 10:
                    is_art &= not self._thin(box)  # a border with mitred ends
        is_line = len(outlines) == 1 and len(outlines[0]) == 2
        if is_art:
            self.found.art.append(bounds)
            if is_line and _SMALL < bounds[2] - bounds[0] < 2 * _LETTER and bounds[3] - bounds[1] < _LETTER / 2:
                self.found.slashes.append(bounds)
        if rectangles:
            self._shade(path, rectangles, colour, setting)
        elif (filled or (is_line and not is_art)) and min(
            bounds[2] - bounds[0], bounds[3] - bounds[1]
        ) > _THICKEST_RULE:
            self.found.paints.append(Paint(bounds, len(self.found.texts), colour))

    def _shade(self, path: int, rectangles: list[Box], colour: Colour | None, setting: Setting) -> None:
        clip, is_plain = self.clips.of(path, setting)
        is_opaque = bool(colour) and setting.is_opaque and not pdfium.is_transparent(path)
        # One rectangle inside another may be a hole in it.
        is_solid = is_plain and is_opaque and len(rectangles) == 1
        red, green, blue = colour or (0, 0, 0)
        for rectangle in rectangles:
            box = overlap(rectangle, clip)
            if area(box):
                self.found.shades.append((box, red << 16 | green << 8 | blue))
                self.found.paints.append(Paint(box, len(self.found.texts), colour, is_solid))
                if is_solid:
                    self.covers.append(Cover(box, len(self.found.rules.across), len(self.found.rules.down)))

    def _outlines(self, path: int, outer: Matrix) -> list[list[Point]]:
        """The points of each subpath; none if the path has more curves than a frame with round corners."""
        a, b, c, d, e, f = self._matrix(path, outer)
        floats, (x_at, y_at, *_) = self.floats, self.floats_at
        outlines: list[list[Point]] = []
        curve_points = 0
        for index in range(pdfium.segment_count(path)):
            segment = pdfium.segment(path, index)
            kind = pdfium.segment_type(segment)
            if kind == _CURVE:
                curve_points += 1
                if curve_points > _MAX_CURVE_POINTS:
                    return []
            if kind == _MOVE or not outlines:
                outlines.append([])
            pdfium.segment_point(segment, x_at, y_at)
            x, y = floats[0], floats[1]
            outlines[-1].append((a * x + c * y + e, b * x + d * y + f, kind))
        return outlines

    def _sides(self, points: list[Point], stroked: bool) -> bool:
        """Keep the stroked sides that are level or plumb, and tell whether all are."""
        straight = True
        across, down, _ = self.found.rules
        for (x0, y0, _), (x1, y1, kind) in pairwise(points):
            width, height = abs(x1 - x0), abs(y1 - y0)
            if kind == _CURVE or (width > _STRAIGHT and height > _STRAIGHT):
                straight = False
            elif stroked and width > height:
                across.append(Rule(y0, x0, x1) if x0 < x1 else Rule(y0, x1, x0))
            elif stroked and height:
                down.append(Rule(x0, y0, y1) if y0 < y1 else Rule(x0, y1, y0))
        return straight

    def _thin(self, box: Box) -> bool:
        """Keep a thin rectangle as a rule."""
        left, top, right, bottom = box
        width, height = right - left, bottom - top
        if min(width, height) > _THICKEST_RULE:
            return False
        if width >= height:
            self.found.rules.across.append(Rule((top + bottom) / 2, left, right))
        if height >= width:
            self.found.rules.down.append(Rule((left + right) / 2, top, bottom))
        return True

    def _matrix(self, thing: int, outer: Matrix) -> Matrix:
        pdfium.object_matrix(thing, self.floats_at[0])
        a, b, c, d, e, f = self.floats[:]
        p, q, r, s, t, u = outer
        return a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s, e * p + f * r + t, e * q + f * s + u
