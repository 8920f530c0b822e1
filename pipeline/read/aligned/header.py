"""Puts the words above a table over their columns. One phrase may be several headings, or head several columns."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from pipeline.read.aligned.fields import Field, joined, stretches
from pipeline.read.grid import UNREADABLE
from pipeline.read.header_words import ends_in_unit, heads_sizes, is_unit, unit_kind

_OFF_CENTRE = 2.5
_OFF_CENTRE_SHARE = 0.07
_REACH_OF_A_CUT = 4
_FURTHEST_PUSH = 8
_NOTE = re.compile(r"[^\w\s/·=-]|[a-z]|[\ue000-\uf8ff]")
_OVERHANG = 1.3
_CODE = re.compile(r"[A-ZØø]{1,4}\d[\w-]*|[A-Z]{1,4}-\d\w*|[A-ZØø]|max\.?")
_GOES_ON = re.compile(r"[a-zà-ÿ](?!\d| ?=)|[(\[=/&]|\d\)")
_LEADS_ON = re.compile(r"[^\W\d]{3,5}\.|[=@/&Øø]|with|at|for|per|of")
# It says too little to be a whole heading.
_SUBHEADING = re.compile(r"[\d.,]+(?: ?°? ?Sh\w* ?[AD]?)?|[A-Z]\d?|(?i:m[aáií][xn]\w{0,4}\.?)")


class Heading(NamedTuple):
    """`level` counts the lines of the header from its top."""

    text: str
    level: int
    first: int
    last: int

    @property
    def columns(self) -> range:
        return range(self.first, self.last + 1)


def headings_of(lines: Sequence[list[Field]], extents: Sequence[Field]) -> list[Heading]:
    """From the lowest line up, since what stands below a phrase tells what it is."""
    placed: list[tuple[Heading, Field]] = []
    places = list(extents)
    corner = next((line[0] for line in lines if heads_sizes(line[0].text) and not _nearest(line[0], extents)), None)
    for level in reversed(range(len(lines))):
        below = [heading for heading, _ in placed]
        pieces = [piece for phrase in lines[level] for piece in _pieces(phrase, places, below)]
        # What stands beside the heading of the sizes is not part of it.
        start = int(corner is not None and pieces[0].start >= corner.end)
        nearest = [start + at for at in _one_each(pieces, places[start:])]
        placed += (own := _on_one_line(dict(zip(pieces, nearest, strict=True)), level, places, below))
        # Crowded headings keep to each other better than to their figures.
        if any(_nearest(piece, places) not in heading.columns for heading, piece in own):
            for heading, piece in own:
                if heading.first == heading.last and is_unit(piece.text) and piece not in lines[level]:
                    places[heading.first] = piece
    for column in range(len(extents)):
        placed = _with_stack_moved(placed, column)
    headings = [heading for heading, _ in placed]
    for at, (heading, piece) in enumerate(placed):
        headings[at] = _widened(heading, piece, headings, extents)
    return sorted(headings, key=lambda heading: (heading.level, heading.first))


def without_doubtful(headings: list[Heading], width: int) -> list[Heading]:
    """Two units over one column, and none over another, show that the headings between them have slipped."""
    own = [[one.text for one in headings if one.first == one.last == column] for column in range(width)]
    bare = [column for column in range(1, width) if not any(column in one.columns for one in headings)]
    doubtful: set[int] = set()
    for column, texts in enumerate(own):
        kinds = {unit_kind(word) for text in texts for word in text.split() if is_unit(word)}
        if len(kinds & {"torque", "speed", "length", "mass"}) > 1:
            other = min(bare, key=lambda at: abs(at - column), default=column)
            doubtful |= {*range(min(column, other), max(column, other) + 1)}
    return [one._replace(text=UNREADABLE) if one.first == one.last in doubtful else one for one in headings]


def _own_text(column: int, headings: Sequence[Heading]) -> str:
    own = sorted((one for one in headings if one.first == one.last == column), key=lambda one: one.level)
    return " ".join(one.text for one in own)


def _top(column: int, headings: Sequence[Heading]) -> int:
    return min((one.level for one in headings if column in one.columns), default=0)


def _nearest(field: Field, extents: Sequence[Field]) -> int:
    return min(
        range(len(extents)), key=lambda at: (-field.overlap(extents[at]), abs(field.centre - extents[at].centre))
    )


def _words(phrase: Field) -> list[Field]:
    """The mark of a footnote stays with its unit."""
    words: list[Field] = []
    for word in phrase.words():
        word = word._replace(text=word.text.replace("\xad", ""))
        if words and is_unit(words[-1].text) and _NOTE.fullmatch(word.text):
            words[-1] = words[-1]._replace(end=word.end)
        elif words and re.fullmatch(r"\d\)", word.text):
            words[-1] = joined([words[-1], word])
        else:
            words.append(word)
    return words


def _pieces(phrase: Field, extents: Sequence[Field], below: Sequence[Heading]) -> list[Field]:
    """Headings that have run together, each by itself. A cut lies near a gutter, and where a heading could end."""
    words = _words(phrase)
    if all(is_unit(word.text) for word in words) and not is_unit(phrase.text):
        return words
    shapes = {(word.text.isalpha(), word.text.islower()) for word in words}
    if all(_CODE.fullmatch(word.text) for word in words) and len(shapes) == 1:
        is_spread = _nearest(words[0], extents) != _nearest(words[-1], extents)
        return words if is_spread or words[0].text[0] == words[-1].text[0] else [phrase]
    cuts = [0]
    for left in range(_nearest(words[0], extents), _nearest(words[-1], extents)):
        gutter = (extents[left].end + extents[left + 1].start) / 2
        reach = max(_REACH_OF_A_CUT, (extents[left + 1].centre - extents[left].centre) / 2)
        gaps = [at for at in range(cuts[-1] + 1, len(words)) if abs(words[at].start - 0.5 - gutter) <= reach]
        under = _own_text(left, below), _own_text(left + 1, below)
        for at in sorted(gaps, key=lambda at: abs(words[at].start - 0.5 - gutter)):
            before, after = joined(words[cuts[-1] : at]), joined(words[at:])
            if (left == 0 and heads_sizes(before.text)) or _is_cut(before, after, under, extents[left]):
                cuts.append(at)
                break
    return [joined(words[start:end]) for start, end in pairwise([*cuts, len(words)])]


def _stands_on(piece: Field, extent: Field) -> bool:
    return (
        abs(piece.centre - extent.centre) <= _OFF_CENTRE + 1 or piece.start == extent.start or piece.end == extent.end
    )


def _is_cut(before: Field, after: Field, under: tuple[str, str], left: Field) -> bool:
    own, following = before.text.split(), after.text.split()
    if ends_in_unit(before.text):
        is_own = not all(under) or _is_opening(after) or unit_kind(after.text) or unit_kind(under[1])
        return bool(is_own) and not _LEADS_ON.fullmatch(following[0].replace(".", "")) and following[0][0] not in "(["
    if own[0] == following[0] or (len(own) > 1 and own[-1] in following and not _GOES_ON.match(after.text)):
        return True  # `Max. Torque Max. Speed`, `Rated Torque Peak Torque`
    if (
        _GOES_ON.match(after.text)
        or is_unit(following[0])
        or (_LEADS_ON.fullmatch(own[-1]) and not _is_opening(after) and len(own) + len(following) > 2)
    ):
        return False
    kinds = unit_kind(under[0]), unit_kind(under[1])
    # Over two subheadings that could go together, `Peak Torque` is one heading.
    return _stands_on(before, left) and (not all(under) or (all(kinds) and kinds[0] != kinds[1]))


def _is_opening(piece: Field) -> bool:
    return re.match(r"M[aáií][xn]", piece.text) is not None


def _on_one_line(
    nearest: dict[Field, int], level: int, extents: Sequence[Field], below: Sequence[Heading]
) -> list[tuple[Heading, Field]]:
    placed = []
    for piece, at in nearest.items():
        covered = [
            column for column, extent in enumerate(extents) if 2 * piece.overlap(extent) >= extent.end - extent.start
        ]
        beside = at + (1 if piece.centre > extents[at].centre else -1)
        if 0 <= beside < len(extents) and not _stands_on(piece, extents[at]):
            between = (extents[at].centre + extents[beside].centre) / 2
            covered += [beside] if abs(piece.centre - between) < abs(piece.centre - extents[at].centre) else []
        covered = [at, *(column for column in covered if column not in nearest.values())]
        if not all(_own_text(column, below) for column in covered) and _stands_on(piece, extents[at]):
            covered = [at]
        if 0 in covered and len(set(covered)) > 1:  # The labels are in no group.
            covered = [0] if heads_sizes(piece.text) or piece.start <= extents[0].start else [*filter(None, covered)]
        placed.append((Heading(piece.text, level, min(covered), max(covered)), piece))
    return placed


def _one_each(pieces: list[Field], extents: Sequence[Field]) -> list[int]:
    """A column for each piece, in their order, that moves them least. A crowded line has pushed them aside."""
    nearest = [_nearest(piece, extents) for piece in pieces]
    if len(set(nearest)) == len(pieces) or len(pieces) > len(extents):
        return nearest
    # The cheapest way to place the pieces so far in the columns before each.
    best: list[tuple[float, list[int]]] = [(0, [])] * (len(extents) + 1)
    for piece in pieces:
        following: list[tuple[float, list[int]]] = [(math.inf, [])]
        for at, extent in enumerate(extents):
            following.append(min(following[-1], (best[at][0] + abs(piece.centre - extent.centre), [*best[at][1], at])))
        best = following
    moved = best[-1][1]
    is_near = all(piece.overlap(extents[at]) > -_FURTHEST_PUSH for piece, at in zip(pieces, moved, strict=True))
    return moved if is_near else nearest


def _with_stack_moved(placed: list[tuple[Heading, Field]], column: int) -> list[tuple[Heading, Field]]:
    """Two stacks of words over one column, and none over the next: one of them has drifted from there."""
    taken = {heading.first for heading, _ in placed if heading.first == heading.last}
    for neighbour in (column - 1, column + 1) if column not in taken else ():
        stacks = stretches(piece for heading, piece in placed if heading.first == heading.last == neighbour)
        if len(stacks) == 2 and neighbour:
            stack = stacks[neighbour < column]
            return [
                (heading._replace(first=column, last=column), piece)
                if heading.first == heading.last == neighbour and piece.overlap(stack) > 0
                else (heading, piece)
                for heading, piece in placed
            ]
    return placed


def _widened(heading: Heading, piece: Field, headings: Sequence[Heading], extents: Sequence[Field]) -> Heading:
    """A heading of a group is centred over it, so it reaches as far to both sides as the columns are free."""
    below = [one for one in headings if one.level > heading.level]
    kind = unit_kind(heading.text)
    own = [_own_text(column, below) for column in heading.columns]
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
        text = _own_text(column, below)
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
        if (error := abs(extents[start].start + width / 2 - piece.centre)) <= _OFF_CENTRE + _OFF_CENTRE_SHARE * width
        and not any(_is_crossed(one, start, end) for one in below)
    ]
    least = max((one[1] for one in centred), default=0)
    _, _, start, end = max((one for one in centred if one[1] >= least - _OFF_CENTRE), default=(0, 0, *heading[2:]))
    if start == end < last and piece.start == extents[start].start and re.match(r"(?i)m[aáií][xn]", own[0]):
        end += 1  # Set flush left, over a pair of limits.
    return heading._replace(first=start, last=end)


def _overhangs(piece: Field, column: int, extents: Sequence[Field]) -> bool:
    """It is wider than its column can be."""
    if not 0 < column < len(extents) - 1:
        return False
    return piece.end - piece.start > _OVERHANG * (extents[column + 1].centre - extents[column - 1].centre) / 2


def _is_crossed(group: Heading, start: int, end: int) -> bool:
    return group.first < start <= group.last or group.first <= end < group.last
