"""A page's glyphs, gathered into words. Each word is given in the frame in which it is upright."""

import ctypes
from collections.abc import Callable, Collection, Mapping
from typing import Any

from pipeline.read.pdf import pdfium
from pipeline.read.pdf.shapes import ASCENT, DESCENT, Barrier, Word
from pipeline.read.pdf.slants import SlantedGlyph, with_slanted_headings
from pipeline.read.pdf.spacing import Piece, whole_words
from pipeline.read.pdf.styles import Font, Styles
from pipeline.read.pdf.widths import SQUARE, SquareGlyphs, ends_along

UNMAPPED = "\ufffd"

_SPACES = {0x09, 0x0A, 0x0D, 0x20, 0xA0, 0x202F, 0x3000, *range(0x2000, 0x200C)}
_LINE_END_HYPHENS = {0x02, 0xAD, 0xFFFE}
_BULLETS = {0xF097, 0xF098, 0xF09F, 0xF0A7, 0xF0B7}
# A font of ornaments has no letters or digits, whatever its codes say.
_DINGBATS = dict(zip(b"Hlnsu", "★●■▲◆", strict=True))
_ANY_DINGBAT = "◆"
# Word processors put the glyphs of the Symbol font at F000 plus their code.
_SYMBOL_FONT = dict(zip(b"abcdefghijklmnpqrstuwxyzDFGJLPQSWY", "αβχδεφγηιϕκλμνπθρστυωξψζΔΦΓϑΛΠΘΣΩΨ", strict=True))
_SYMBOL_FONT |= dict(zip(b"\xa3\xb0\xb1\xb3\xb4\xb7\xb8\xbb\xc6\xd7\xae\xd2\xe2\xa5", "≤°±≥×•÷≈Ø·→®®∞", strict=True))
_SYMBOL_FONT |= {code: chr(code) for code in b" !#%&()*+,-./0123456789:;<=>?[]"}


def read_words(
    text_page: Any, barriers: Callable[[int], Barrier], replaced: Mapping[int, str], in_ascii: Collection[int] = ()
) -> list[list[Word]]:
    """The words of each of the four writing directions.

    `replaced` has the letters of some glyphs by their index. The codes of the fonts `in_ascii` are their characters.
    """
    handle = pdfium.address(text_page.raw)
    styles, squares = Styles(text_page, in_ascii), SquareGlyphs(text_page)
    slanted: list[SlantedGlyph] = []
    box, (box_at, *_) = pdfium.slots(ctypes.c_float, 4)
    pieces: list[list[Piece]] = [[], [], [], []]
    letters: list[str] = []
    style = started = None
    source = first_source = 0
    start = end = previous_left = previous_gap = 0.0
    spaced = typed_space = follows_space = False

    def finish() -> None:
        if letters and started:
            turn, size, baseline, font, _ = started
            top, bottom = baseline - ASCENT * size, baseline + DESCENT * size
            word = Word(start, top, end, bottom, "".join(letters), size, 0, font.is_bold)
            pieces[turn].append(Piece(word, first_source, follows_space))
        letters.clear()

    for index in range(text_page.count_chars()):
        code = pdfium.char_code(handle, index)
        if code in _SPACES and (code > 0x0D or not pdfium.char_is_unmapped(handle, index)):
            spaced = True
            typed_space = typed_space or not pdfium.char_is_generated(handle, index)
            if slanted and style and style.slant:
                slanted.append(slanted[-1]._replace(letter=" "))
            continue
        previous_source, source = source, pdfium.char_object(handle, index)
        pdfium.char_box(handle, index, box_at)
        fresh = source != previous_source
        if fresh:
            style = styles.at(index, source) if source else None
        if style is None:
            continue
        letter = replaced.get(index) or _letter(code, style.font, bool(pdfium.char_is_unmapped(handle, index)))
        if style.slant:
            slanted.append(SlantedGlyph(letter, *styles.origin_of(index), style.slant, style.size))
            continue
        turn, size = style.turn, style.size
        left, right = (box[0], box[2]) if turn == 0 else ends_along(box, turn)
        if right - left > SQUARE * size:
            right = squares.end(index, letter, style, left) or right
        if letter == " ":
            spaced = typed_space = True
            continue
        gap = (left - end) / size
        if letters and started:
            same_line = not fresh or (
                turn == started.turn
                and abs(style.baseline - started.baseline) < 0.07 * size
                and abs(size - started.size) < 0.1 * size
            )
            if same_line and fresh and letter == letters[-1] and abs(left - previous_left) < 0.3 * (right - left):
                continue  # struck twice to look bold
            if (
                not same_line
                or left < previous_left - (0.1 if left < right < previous_left + 0.1 * size else 0.3) * size
                or gap > (0.04 if spaced else 0.14 if fresh else 0.25)
                or (gap > 0.07 + max(previous_gap, 0) and len(letters) > 1 and (letters[-1] + letter).isdigit())
                or (
                    (gap > 0.03 or (fresh and letters[-1] not in ".,"))
                    and barriers(turn)(end - 0.6, left + 0.6, style.baseline - 0.3 * size)
                )
            ):
                finish()
        if not letters:
            start, end, started, gap = left, right, style, 0
            first_source, follows_space = source, typed_space
        letters.append(letter)
        end, previous_left, previous_gap = right if right > end else end, left, gap
        spaced = typed_space = False
    finish()
    words = [whole_words(own, barriers(turn)) if own else [] for turn, own in enumerate(pieces)]
    words[0] = with_slanted_headings(words[0], slanted)
    return words


def _letter(code: int, font: Font, is_unmapped: bool) -> str:
    if font.is_dingbats and (is_unmapped or 32 < code < 127):
        return _DINGBATS.get(code, _ANY_DINGBAT)
    if is_unmapped and not (font.is_in_ascii and 32 <= code < 127):
        return UNMAPPED
    if 32 <= code < 127:
        return chr(code)
    if code in _LINE_END_HYPHENS:
        return "-"
    if code in _BULLETS:
        return "•"
    if 0xF020 <= code <= 0xF0FF:
        if font.is_dingbats:
            return " " if code == 0xF020 else "•"
        return _SYMBOL_FONT.get(code - 0xF000, UNMAPPED) if b"symbol" in font.name else UNMAPPED
    return UNMAPPED if code < 32 or 0x7F <= code < 0xA0 or 0xD800 <= code < 0xF900 or code > 0x10FFFF else chr(code)
