"""Tables that a page shows but has no text for: scans, pasted pictures, and text drawn as outlines."""

from itertools import pairwise
from typing import Any

from pipeline.read.grid import Box
from pipeline.read.pdf.paths import Graphics
from pipeline.read.pdf.shapes import Rules, Word, area, shared_area, words_in

_SCALE = 1.5
_MAX_PIXELS = 3000
_MIN_ROWS = 4
_MIN_COLUMNS = 3
_FEW_WORDS = 60
_MANY_OUTLINES = 150


def unreadable_tables(
    page: Any, sheet: Box, graphics: Graphics, rules: Rules, words: list[Word], has_tables: bool
) -> list[Box]:
    """Only suspect areas are rendered, since that costs more than reading the page."""
    suspects = [
        box for box in graphics.pictures if shared_area(box, sheet) > (0.2 if has_tables else 0.06) * area(sheet)
    ]
    suspects = [box for box in suspects if len(words_in(box, words)) < _FEW_WORDS]
    if not has_tables:
        letters = [box for box in graphics.art if box[3] - box[1] < 16]
        in_strips = sum(shared_area(box, sheet) for box in graphics.pictures) > 0.3 * area(sheet)
        if len(letters) > max(_MANY_OUTLINES, 3 * len(words)) or (
            len(words) < _FEW_WORDS and (in_strips or len(letters) > 20)
        ):
            suspects = [sheet]
    return [box for box in suspects if _shows_table(_rendered(page, sheet, box, words))]


def _rendered(page: Any, sheet: Box, box: Box, words: list[Word]) -> Any:
    """An area in grey, without the words that could be read."""
    crop = [max(margin, 0) for margin in (box[0] - sheet[0], sheet[3] - box[3], sheet[2] - box[2], box[1] - sheet[1])]
    scale = min(_SCALE, _MAX_PIXELS / max(sheet[2] - sheet[0], sheet[3] - sheet[1]))
    bitmap = page.render(scale=scale, rotation=-page.get_rotation() % 360, crop=crop, grayscale=True)
    grey = bitmap.to_numpy().squeeze().copy()
    corner = (sheet[0] + crop[0], sheet[1] + crop[3]) * 2
    for word in words_in(box, words):
        left, top, right, bottom = (max(round((a - b) * scale), 0) for a, b in zip(word.box, corner, strict=True))
        grey[top : bottom + 1, left : right + 1] = 255
    return grey


def _shows_table(grey: Any) -> bool:
    """Whether several rows of word-sized marks stand in the same columns, either way up."""
    import cv2
    import numpy as np

    ink = cv2.adaptiveThreshold(grey, 255, cv2.ADAPTIVE_THRESH_MEAN_C, cv2.THRESH_BINARY_INV, 15, 25)
    for shape in (1, 24), (24, 1):
        lines = cv2.morphologyEx(ink, cv2.MORPH_OPEN, np.ones(shape, np.uint8))
        ink = cv2.subtract(ink, lines)
    for marks in ink, np.ascontiguousarray(ink.T):
        blobs = cv2.connectedComponentsWithStats(cv2.morphologyEx(marks, cv2.MORPH_CLOSE, np.ones((1, 8), np.uint8)))[2]
        words = [
            (y + h / 2, x, x + w)
            for x, y, w, h, n in blobs.tolist()
            if 5 <= h <= 22 and h < w < 160 and n > 0.35 * w * h
        ]
        if _are_aligned(words):
            return True
    return False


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
