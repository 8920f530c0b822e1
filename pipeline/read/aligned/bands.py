"""Which lines hold the figures of one table."""

from collections.abc import Iterator
from itertools import pairwise

from pipeline.read.aligned.fields import Field, Lines, cells_of, stretches
from pipeline.read.header_words import heads_sizes

_MOST_LINES_BETWEEN = 14
_MOST_BLANK_LINES = 5
_RUN_OF_FIGURES = 4
_OWN_ROWS = 3
_GUTTER = 3


def holds_figures(fields: list[Field]) -> bool:
    marks = "".join("0" if cell.is_value else "a" for cell in cells_of(fields))
    return len(marks) > 1 and (2 * marks.count("0") >= len(marks) or "0" * _RUN_OF_FIGURES in marks)


def bands(lines: Lines) -> Iterator[list[int]]:
    """Runs of lines of figures. A header, a caption or a sentence between two lines parts them."""
    band: list[int] = []
    for number, fields in lines.items():
        if not holds_figures(fields):
            continue
        if band and not _goes_on(lines, band, number):
            yield band
            band = []
        band.append(number)
    if band:
        yield band


def _goes_on(lines: Lines, band: list[int], number: int) -> bool:
    if number - band[-1] > _MOST_LINES_BETWEEN or heads_sizes(lines[number][0].text):
        return False
    recent = [field for above in band[-3:] for field in lines[above]]
    extent = Field("", min(field.start for field in recent), max(field.end for field in recent))
    between = [lines[at] for at in range(band[-1] + 1, number) if at in lines]
    within = [own for fields in between if (own := [field for field in fields if field.overlap(extent) > 0])]
    if any(_interrupts(fields) for fields in within):
        return False
    blanks = number - band[-1] - 1 - len(between)
    if blanks < 2:
        return True
    # A label in the margin comes with blank lines, wherever it falls in a table.
    is_aside = len(between) > len(within)
    return (is_aside or blanks <= _MOST_BLANK_LINES) and _is_in_line(lines[band[-1]], lines[number])


def _interrupts(fields: list[Field]) -> bool:
    worded = [field for field in fields if not field.is_value]
    return len(worded) > 2 or any(len(field.text) > 24 for field in worded)


def _is_in_line(above: list[Field], below: list[Field]) -> bool:
    upper, lower = ([cell for cell in cells_of(fields) if cell.is_value] for fields in (above, below))
    aligned = sum(any(cell.overlap(other) > 0 for other in upper) for cell in lower)
    return aligned >= 0.8 * max(len(upper), len(lower))


def parting(lines: Lines, band: list[int]) -> int | None:
    """Where two tables stand side by side: each side has rows of its own, on lines where the other has none."""
    filled = stretches(field for number in band for field in lines[number])
    rows = [[cell for cell in cells_of(lines[number]) if cell.is_value] for number in band]
    best: tuple[int, int] | None = None
    for left, right in pairwise(filled):
        if right.start - left.end < _GUTTER:
            continue
        counts = [(sum(cell.start < right.start for cell in row), len(row)) for row in rows]
        only_left = sum(before == count >= _RUN_OF_FIGURES for before, count in counts)
        only_right = sum(before == 0 and count >= _RUN_OF_FIGURES for before, count in counts)
        if min(only_left, only_right) >= _OWN_ROWS:
            best = max(best or (0, 0), (right.start - left.end, right.start - 1))
    return best[1] if best else None
