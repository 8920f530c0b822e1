"""The rows of a table, where the cells of one row may stand on several lines."""

from collections.abc import Iterator, Sequence

from pipeline.read.aligned.columns import Cells
from pipeline.read.blocks import Row
from pipeline.read.exponents import with_exponents
from pipeline.read.markup import canonical


def rows_of(columns: Sequence[Cells]) -> Iterator[Row]:
    numbers = sorted({number for column in columns for number in column})
    lanes = [with_exponents([column[n].text if n in column else "" for n in numbers]) for column in columns]
    lines = dict(zip(numbers, zip(*lanes, strict=True), strict=True))
    groups: dict[int, list[int]] = {}
    for number in numbers:
        groups.setdefault(_row_of(number, lines), []).append(number)
    for number, group in groups.items():
        cells = ("\n".join(filter(None, lane)) for lane in zip(*(lines[own] for own in group), strict=True))
        yield Row(number, tuple(map(canonical, cells)), True)


def _row_of(number: int, lines: dict[int, tuple[str, ...]]) -> int:
    """A line without a label belongs to the one labelled line that it touches, if it fills what that leaves blank."""
    own = lines[number]
    for middle in number - 1, number + 1:
        if _is_within_a_label(middle, lines):
            return middle
    if own[0][:1].islower() and not any(own[1:]) and all(lines.get(number - 1, ("",))[::2]):
        return number - 1  # The rest of its label.
    touching = [other for other in (number - 1, number + 1) if other in lines and lines[other][0]]
    if own[0] or len(touching) != 1:
        return number
    return number if any(a and b for a, b in zip(own, lines[touching[0]], strict=True)) else touching[0]


def _is_within_a_label(number: int, lines: dict[int, tuple[str, ...]]) -> bool:
    """A label of two lines has its figures on a line between them."""
    if any(at not in lines for at in (number - 1, number, number + 1)) or lines[number][0]:
        return False
    labels = all(lines[at][0] and not any(lines[at][1:]) for at in (number - 1, number + 1))
    return labels and all(lines[at][0] for at in (number - 2, number + 2) if at in lines)
