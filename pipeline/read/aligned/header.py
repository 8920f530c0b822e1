"""Puts the words above a table over their columns."""

import math
import re
from collections.abc import Sequence

from pipeline.read.aligned.fields import Field, stretches
from pipeline.read.aligned.groups import widened
from pipeline.read.aligned.heading import Heading, nearest_column, own_text, stands_on
from pipeline.read.aligned.phrases import pieces_of
from pipeline.read.grid import UNREADABLE
from pipeline.read.header_words import heads_sizes, is_unit, unit_kind

_FURTHEST_PUSH = 8
_WORD = re.compile(r"[^\W\d]{4}")


def headings_of(lines: Sequence[list[Field]], extents: Sequence[Field]) -> list[Heading]:
    """From the lowest line up, since what stands below a phrase tells what it is."""
    placed: list[tuple[Heading, Field]] = []
    places = list(extents)
    corner = next(
        (line[0] for line in lines if heads_sizes(line[0].text) and not nearest_column(line[0], extents)), None
    )
    for level in reversed(range(len(lines))):
        below = [heading for heading, _ in placed]
        pieces = [piece for phrase in lines[level] for piece in pieces_of(phrase, places, below)]
        # What stands beside the heading of the sizes is not part of it.
        start = int(corner is not None and pieces[0].start >= corner.end)
        nearest = [start + at for at in _one_each(pieces, places[start:])]
        placed += (own := _on_one_line(dict(zip(pieces, nearest, strict=True)), level, places, below))
        # Crowded headings keep to each other better than to their figures.
        if any(nearest_column(piece, places) not in heading.columns for heading, piece in own):
            for heading, piece in own:
                if heading.first == heading.last and is_unit(piece.text) and piece not in lines[level]:
                    places[heading.first] = piece
    for column in range(len(extents)):
        placed = _with_stack_moved(placed, column)
    headings = [heading for heading, _ in placed]
    for at, (heading, piece) in enumerate(placed):
        headings[at] = widened(heading, piece, headings, extents)
    return sorted(headings, key=lambda heading: (heading.level, heading.first))


def without_doubtful(headings: list[Heading], width: int) -> list[Heading]:
    """Two units or two headings over one column show that those up to the next column without one have slipped."""
    own = [[one.text for one in headings if one.first == one.last == column] for column in range(width)]
    bare = [column for column in range(1, width) if not any(column in one.columns for one in headings)]
    doubtful: set[int] = set()
    for column, texts in enumerate(own):
        kinds = {unit_kind(word) for text in texts for word in text.split() if is_unit(word)}
        worded = [one.level for one in headings if one.first == one.last == column and _WORD.search(one.text)]
        if len(kinds & {"torque", "speed", "length", "mass"}) > 1 or len(set(worded)) < len(worded):
            other = min(bare, key=lambda at: abs(at - column), default=column)
            doubtful |= {*range(min(column, other), max(column, other) + 1)}
    return [one._replace(text=UNREADABLE) if one.first == one.last in doubtful else one for one in headings]


def _on_one_line(
    nearest: dict[Field, int], level: int, extents: Sequence[Field], below: Sequence[Heading]
) -> list[tuple[Heading, Field]]:
    placed = []
    for piece, at in nearest.items():
        covered = [
            column for column, extent in enumerate(extents) if 2 * piece.overlap(extent) >= extent.end - extent.start
        ]
        beside = at + (1 if piece.centre > extents[at].centre else -1)
        if 0 <= beside < len(extents) and not stands_on(piece, extents[at]):
            between = (extents[at].centre + extents[beside].centre) / 2
            covered += [beside] if abs(piece.centre - between) < abs(piece.centre - extents[at].centre) else []
        covered = [at, *(column for column in covered if column not in nearest.values())]
        if not all(own_text(column, below) for column in covered) and stands_on(piece, extents[at]):
            covered = [at]
        if 0 in covered and len(set(covered)) > 1:  # The labels are in no group.
            covered = [0] if heads_sizes(piece.text) or piece.start <= extents[0].start else [*filter(None, covered)]
        placed.append((Heading(piece.text, level, min(covered), max(covered)), piece))
    return placed


def _one_each(pieces: list[Field], extents: Sequence[Field]) -> list[int]:
    """A column for each piece, in their order, that moves them least. A crowded line has pushed them aside."""
    nearest = [nearest_column(piece, extents) for piece in pieces]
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
