"""The page of a PDF as a PNG, with the box of a value on it."""

import io
from pathlib import Path

from PIL import Image

from pipeline.read.grid import Box
from pipeline.read.pdf.picture import page_picture

_DOTS_PER_POINT = 3
_CLOSE_UP_DOTS = (1200, 336)
_FRAME_POINTS = 0.7
# `page_picture` draws a poster at a smaller scale, so that it stays within 5000 dots.
_SCALED_DOWN_FROM = 4990


def whole_page(pdf: Path, page: int, box: Box | None) -> bytes:
    return page_picture(pdf, page, _framed(box) if box else ())


def close_up(pdf: Path, page: int, box: Box) -> bytes:
    """With the box in the middle, so that a narrow screen can crop both sides."""
    png = page_picture(pdf, page, _framed(box), dpi=72 * _DOTS_PER_POINT)
    whole = Image.open(io.BytesIO(png))
    if max(whole.size) >= _SCALED_DOWN_FROM:
        return png
    (left, top, right, bottom), (width, height) = box, _CLOSE_UP_DOTS
    shift = (width - _DOTS_PER_POINT * (left + right), height - _DOTS_PER_POINT * (top + bottom))
    window, cropped = Image.new("RGB", _CLOSE_UP_DOTS, "white"), io.BytesIO()
    window.paste(whole, (round(shift[0] / 2), round(shift[1] / 2)))
    window.save(cropped, "PNG")
    return cropped.getvalue()


def _framed(box: Box) -> list[Box]:
    """The box, and four strips that make its outline bold enough to find on a full page."""
    left, top, right, bottom = box
    far_left, far_top = left - _FRAME_POINTS, top - _FRAME_POINTS
    far_right, far_bottom = right + _FRAME_POINTS, bottom + _FRAME_POINTS
    across = [(far_left, far_top, far_right, top), (far_left, bottom, far_right, far_bottom)]
    return [box, *across, (far_left, top, left, bottom), (right, top, far_right, bottom)]
