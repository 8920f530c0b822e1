"""Tables that a page shows but has no text for: scans, pasted pictures, and text drawn as outlines."""

from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

from pipeline.read.grid import Box
from pipeline.read.pdf.ink import shows_table
from pipeline.read.pdf.painting import overlap
from pipeline.read.pdf.rendering import rendered, sheet_of
from pipeline.read.pdf.seen import Seen
from pipeline.read.pdf.shapes import Word, area, holds, hull, shared_area, words_in

if TYPE_CHECKING:
    from PIL.Image import Image

_SCALE = 1.5
_MAX_PIXELS = 3000
_FEW_WORDS = 60
_SMALLEST_PICTURE = 0.03
_MANY_OUTLINES = 150


class Unread(NamedTuple):
    """The `areas` that have a picture or outlines in place of text, and those of them that show `tables`."""

    areas: list[Box]
    tables: list[Box]


def unread_areas(page: Any, seen: Seen, tables: list[Box]) -> Unread:
    """Only suspect areas are rendered, since that costs more than reading the page."""
    sheet, words = sheet_of(page), seen.words
    pictures = _gathered([overlap(box, sheet) for box in seen.graphics.pictures if shared_area(box, sheet)])
    small = [box for box in seen.graphics.art if 3 < box[3] - box[1] < 16]
    n_letters = _count_letters_in_lines([box for box in small if not any(holds(one, *box[:2]) for one in tables)])
    is_textless = len(words) < _FEW_WORDS and not tables
    if (is_textless and sum(map(area, pictures)) > 0.3 * area(sheet)) or n_letters > (
        20 if is_textless else _MANY_OUTLINES
    ):
        suspects = [sheet]
    else:
        smallest = _SMALLEST_PICTURE * area(sheet) * (2 if tables else 1)
        large = [box for box in pictures if area(box) > smallest and box[3] - box[1] > 40]
        suspects = [box for box in large if len(words_in(box, words)) < _FEW_WORDS]
    showing = [box for box in suspects if _may_be_print(page, box) and shows_table(_rendered(page, box, words, tables))]
    return Unread(suspects if is_textless else showing, showing)


def _gathered(pictures: list[Box]) -> list[Box]:
    """A scan may come in strips or tiles."""
    whole: list[Box] = []
    for box in pictures:
        grown = box[0] - 1, box[1] - 1, box[2] + 1, box[3] + 1
        touching = [other for other in whole if shared_area(grown, other)]
        whole = [other for other in whole if other not in touching] + [hull([box, *touching])]
    return whole


def _count_letters_in_lines(art: list[Box]) -> int:
    """Many outlined letters and words share a baseline with a gap between them."""
    lines: dict[int, list[Box]] = {}
    for box in art:
        lines.setdefault(round(box[3]), []).append(box)
    counts = []
    for line in lines.values():
        gaps = [(b[0] - a[2]) / (b[3] - b[1]) for a, b in pairwise(sorted(line))]
        wide = sum((box[2] - box[0]) / (box[3] - box[1]) for box in line if box[2] - box[0] > 2 * (box[3] - box[1]))
        counts.append(sum(0 < gap < 0.5 for gap in gaps) + (wide if min(gaps, default=0) >= 0 else 0))
    return round(sum(count for count in counts if count > 5))


def _may_be_print(page: Any, box: Box) -> bool:
    """A table is mostly ground, of a few tones, and a photo is not."""
    counts = rendered(page, box, 150 / max(box[2] - box[0], box[3] - box[1])).convert("L").histogram()
    return sum(counts[150:]) > 0.5 * sum(counts)


def _rendered(page: Any, box: Box, words: list[Word], tables: list[Box]) -> "Image":
    """An area in grey, without what could be read."""
    scale = min(_SCALE, _MAX_PIXELS / max(box[2] - box[0], box[3] - box[1]))
    grey = rendered(page, box, scale).convert("L")
    for known in [word.box for word in words_in(box, words)] + tables:
        left, top, right, bottom = (max(round((edge - box[side % 2]) * scale), 0) for side, edge in enumerate(known))
        grey.paste(255, (left, top, right + 1, bottom + 1))
    return grey
