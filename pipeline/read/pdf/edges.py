"""The true edges of columns that no rule parts. White space tells them too roughly to see what is centred on them."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import combinations, pairwise
from statistics import median
from typing import NamedTuple

from pipeline.read.grid import Box
from pipeline.read.pdf.phrases import Phrase, TextLine
from pipeline.read.pdf.shapes import Rule

_TOUCH = 1.5
_NARROWEST_CELL = 7


class Edges(NamedTuple):
    """The cuts between columns, outer ones included. They `are_true` if they are the very edges of the cells."""

    xs: list[float]
    are_true: bool
    are_open: bool


def pieces_in(box: Box, pieces: Sequence[Box]) -> list[Box]:
    """Without the rules at its top and bottom, which may be those of a table that touches it."""
    left, top, right, bottom = box
    near = (piece for piece in pieces if 2 * top + 6 < piece[1] + piece[3] < 2 * bottom - 6)
    return [p for p in near if p[0] < right and p[2] > left and p[2] - p[0] > _NARROWEST_CELL]


def outer_edges(box: Box, across: list[Rule]) -> tuple[float, float]:
    """The ends of the table's full rules, which lie a little outside its text."""
    left, _, right, _ = box
    full = [rule for rule in across if rule.start < left + 3 and rule.end > right - 3]
    return (median(r.start for r in full), median(r.end for r in full)) if full else (left, right)


def _columns(xs: list[float], lines: list[TextLine]) -> list[list[Phrase]]:
    """The phrases that lie within each column."""
    columns: list[list[Phrase]] = [[] for _ in xs[1:]]
    for phrase in (phrase for line in lines for phrase in line):
        index = bisect_right(xs, phrase.left + 1) - 1
        if 0 <= index < len(columns) and phrase.right - 1 < xs[index + 1]:
            columns[index].append(phrase)
    return columns


def _middles(xs: list[float], lines: list[TextLine]) -> list[float]:
    """Of each column's text, in the fullest lines if they have any; none if a column is empty."""
    most = max(map(len, lines))
    full, every = _columns(xs, [line for line in lines if len(line) > 0.8 * most]), _columns(xs, lines)
    return [median(phrase.x for phrase in a or b) for a, b in zip(full, every, strict=True)] if all(every) else []


def _seams(pieces: list[Box]) -> list[float]:
    """Where one stroke or shaded rectangle ends and the next begins."""
    ordered = sorted({(round(top), left, right) for left, top, right, _ in pieces})
    starts = [(top, left) for top, left, _ in ordered]
    found = []
    for top, _, right in ordered:
        index = bisect_left(starts, (top, right - _TOUCH))
        if index < len(starts) and starts[index] < (top, right + _TOUCH):
            found.append((right + starts[index][1]) / 2)
    seams: list[float] = []
    for at in sorted(found):
        if not seams or at - seams[-1] > 2 * _TOUCH:
            seams.append(at)
    return seams


def edges_by_seams(xs: list[float], lines: list[TextLine], pieces: list[Box]) -> list[float] | None:
    """The seams of the paint, if they bear out most of the cuts `xs`. They also part columns that the text does not."""
    seams = _seams(pieces)
    if not seams or len(seams) > 2 * len(xs) or not (middles := _middles(xs, lines)):
        return None
    words = [word for line in lines for phrase in line for word in phrase.words]

    def crossings(at: float) -> int:
        return sum(word.left + 1 < at < word.right - 1 for word in words)

    seams = [at for at in seams if xs[0] + 3 < at < xs[-1] - 3]
    matched, unmatched = set(), []
    for cut, (low, high) in zip(xs[1:-1], pairwise(middles), strict=True):
        seam = min((at for at in seams if low < at < high), key=lambda at: (crossings(at), abs(at - cut)), default=None)
        if seam is not None and crossings(seam) <= crossings(cut) + len(lines) / 2:
            matched.add(seam)
        else:
            unmatched.append(cut)
    if len(unmatched) > 0.3 * (len(xs) - 2):
        return None
    edges = [xs[0], *sorted(matched), xs[-1]]
    for at in [*(at for at in seams if at not in matched), *unmatched]:
        index = bisect_left(edges, at)
        if any(_parts_words(line, edges[index - 1], at, edges[index]) for line in lines):
            edges.insert(index, at)
    return edges


def _parts_words(line: TextLine, left: float, at: float, right: float) -> bool:
    """Whether the line has words on both sides of a cut, within a column, and more than a space between them."""
    words = [word for phrase in line for word in phrase.words if left < word.x < right]
    return any(a.right < at < b.left and b.left - a.right > 0.4 * b.size for a, b in pairwise(words))


def edges_by_centring(xs: list[float], lines: list[TextLine]) -> list[float] | None:
    """A centred column ends as far right of its middle as it starts left of it. The last must end with the table.

    Errors add up along the way, so these edges serve to judge headings, and never to cut text.
    """
    columns, middles = _columns(xs, lines), _middles(xs, lines)
    if not middles:
        return None
    edges = [xs[-1]]
    for middle in middles[:0:-1]:
        edges.insert(0, 2 * middle - edges[0])
    edges.insert(0, xs[0])
    for index, (left, right) in enumerate(pairwise(edges)):
        inside = [phrase for phrase in columns[index] if left - 1 < phrase.left and phrase.right < right + 1]
        centred = [phrase for phrase in inside if abs(2 * phrase.x - left - right) < (2 if index else 4)]
        if len(centred) < len(columns[index]) / 2:
            return None
        # What the new edges cut through must be a merged cell.
        cut = (phrase for phrase in columns[index] if phrase not in inside)
        if not all(any(abs(2 * phrase.x - a - b) < 3 for a, b in combinations(edges, 2)) for phrase in cut):
            return None
    return edges
