"""How many columns a heading reaches over, where it is shorter than they are wide."""

import re
from collections.abc import Sequence

from pipeline.read.aligned.fields import Field
from pipeline.read.aligned.heading import OFF_CENTRE, Heading, own_text
from pipeline.read.header_words import unit_kind

_OFF_CENTRE_SHARE = 0.07
_OVERHANG = 1.3
# It says too little to be a whole heading.
_SUBHEADING = re.compile(r"[\d.,]+(?: ?°? ?Sh\w* ?[AD]?)?|[A-Z]\d?|(?i:m[aáií][xn]\w{0,4}\.?)")


def widened(heading: Heading, piece: Field, headings: Sequence[Heading], extents: Sequence[Field]) -> Heading:
    """A heading of a group is centred over it, so it reaches as far to both sides as the columns are free."""
    below = [one for one in headings if one.level > heading.level]
    kind = unit_kind(heading.text)
    own = [own_text(column, below) for column in heading.columns]
    for group in below:
        if group.level == heading.level + 1 and group.first < heading.first == heading.last < group.last:
            return heading._replace(first=group.first, last=group.last)  # Another line of that heading.
    levels = sorted(one.level for one in below if heading.first in one.columns)
    is_apart = len(levels) > 1 and levels[0] > heading.level + 1 and levels[1] == levels[0] + 1 and " " in heading.text
    is_alone = (
        heading.first == heading.last and not kind and not (is_apart or _overhangs(piece, heading.first, extents))
    )
    if (
        not all(own)
        or not heading.first
        or (is_alone and not (len(heading.text) > 3 and _SUBHEADING.fullmatch(own[0])))
    ):
        return heading
    kinds = {None} if kind else set(map(unit_kind, own))

    def is_free(column: int) -> bool:
        rivals = [one for one in headings if one.level <= heading.level and column in one.columns]
        is_taken = any(not set(one.columns) & set(heading.columns) for one in rivals)
        text = own_text(column, below)
        is_level = (is_apart or kinds == {None}) and not kind and _top(column, below) >= _top(heading.first, below)
        suits = _SUBHEADING.fullmatch(text) if is_alone else text and (unit_kind(text) in kinds or is_level)
        return 0 < column < len(extents) and bool(suits) and not is_taken

    first, last = heading.first, heading.last
    while is_free(first - 1):
        first -= 1
    while is_free(last + 1):
        last += 1
    centred = [
        (end - start, -error, start, end)
        for start in range(first, heading.first + 1)
        for end in range(heading.last, last + 1)
        for width in [extents[end].end - extents[start].start]
        if (error := abs(extents[start].start + width / 2 - piece.centre)) <= OFF_CENTRE + _OFF_CENTRE_SHARE * width
        and not any(_is_crossed(one, start, end) for one in below)
    ]
    least = max((one[1] for one in centred), default=0)
    _, _, start, end = max((one for one in centred if one[1] >= least - OFF_CENTRE), default=(0, 0, *heading[2:]))
    if start == end < last and piece.start == extents[start].start and re.match(r"(?i)m[aáií][xn]", own[0]):
        end += 1  # Set flush left, over a pair of limits.
    return heading._replace(first=start, last=end)


def _top(column: int, headings: Sequence[Heading]) -> int:
    return min((one.level for one in headings if column in one.columns), default=0)


def _overhangs(piece: Field, column: int, extents: Sequence[Field]) -> bool:
    """It is wider than its column can be."""
    if not 0 < column < len(extents) - 1:
        return False
    return piece.end - piece.start > _OVERHANG * (extents[column + 1].centre - extents[column - 1].centre) / 2


def _is_crossed(group: Heading, start: int, end: int) -> bool:
    return group.first < start <= group.last or group.first <= end < group.last
