"""Which columns each heading stands over, where no vertical rule tells."""

import re
from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from itertools import pairwise

from pipeline.read.pdf.edges import Edges
from pipeline.read.pdf.phrases import Phrase, TextLine
from pipeline.read.pdf.shapes import Rule

Range = tuple[int, int]

_SYMBOL = re.compile(r"[A-Za-z](?:\d|_\{\d\})")
_FLUSH = 0.1
_SAME_LEVEL = 0.85
_WIDEST_LEADING = 1.4


@dataclass
class _Heading:
    """The lines of one heading. It `is_settled` once its columns are known, and not just those that it reaches."""

    phrases: list[Phrase]
    first: int
    end: int
    is_settled: bool

    @property
    def columns(self) -> set[int]:
        return set(range(self.first, self.end))

    def is_above(self, other: "_Heading") -> bool:
        return other.phrases[0].y - self.phrases[-1].y > _SAME_LEVEL * self.phrases[-1].size


def heading_ranges(
    lines: list[TextLine], edges: Edges, across: list[Rule], painted: dict[Phrase, Range]
) -> dict[Phrase, Range]:
    """The columns of each heading that has several. `lines` are the header and the first row.

    Its shading tells them, or the short rule below it. Otherwise it takes the free columns that it is centred on, or
    those to its right where headings are set flush left.
    """
    header, xs = lines[:-1], edges.xs
    headings = _headings(header, xs, across, _marked_ranges(header, xs, across) | painted)
    is_flush_left = _is_flush_left(lines)
    for heading in headings:
        if not heading.is_settled:
            heading.first, heading.end = _spread(heading, headings, edges, across, is_flush_left=is_flush_left) or (
                heading.first,
                heading.end,
            )
    return {phrase: (one.first, one.end) for one in headings if one.end - one.first > 1 for phrase in one.phrases}


def _marked_ranges(header: list[TextLine], xs: list[float], across: list[Rule]) -> dict[Phrase, Range]:
    ranges: dict[Phrase, Range] = {}
    for line in header:
        y, reach = line[0].y, _SAME_LEVEL * line[0].size
        lower = [other for other in header if other[0].y > y + reach]
        if not lower:
            break
        level = sorted((p for other in header if abs(other[0].y - y) < reach for p in other), key=lambda p: p.left)
        headed = {column for other in lower for phrase in other for column in range(*columns_of(phrase, xs))}
        taken = set(ranges.values())
        upper = [phrase for other in header if other[0].y < y + reach for phrase in other]
        ranges |= {phrase: found for phrase in line if (found := _underlined(phrase, upper, lower, xs, across))}
        phrases = [phrase for phrase in level if columns_of(phrase, xs)[0]]
        groups = _equal_groups(phrases, xs, headed)
        is_flush = any(_ends_with(phrase, under) for phrase in phrases for other in lower for under in other)
        if groups and not taken.intersection(groups) and not is_flush:
            ranges = dict(zip(phrases, groups, strict=True)) | ranges
    return ranges


def _headings(
    header: list[TextLine], xs: list[float], across: list[Rule], known: dict[Phrase, Range]
) -> list[_Heading]:
    """From the top. A line goes on with the heading above it if each is all that stands by the other."""
    headings: list[_Heading] = []
    for line in header:
        fresh = [_Heading([p], *(known.get(p) or columns_of(p, xs)), p in known) for p in line]
        near = [one for one in headings if line[0].y - one.phrases[-1].y < _WIDEST_LEADING * one.phrases[-1].size]
        for lower in fresh:
            above = [one for one in near if one.columns & lower.columns]
            if len(above) == 1 and sum(bool(one.columns & above[0].columns) for one in fresh) == 1:
                (upper,) = above
                if _goes_on(upper, lower, across, is_fuller=len(line) > 2 * len(near)):
                    _join(upper, lower)
                    continue
            headings.append(lower)
    return headings


def _goes_on(upper: _Heading, lower: _Heading, across: list[Rule], *, is_fuller: bool) -> bool:
    """A line that `is_fuller` by far than the one above is a new level, unless it follows as closely as in prose."""
    last, phrase = upper.phrases[-1], lower.phrases[0]
    if is_fuller and (phrase.is_figure or phrase.y - last.y > 1.25 * last.size):
        return False
    if upper.is_settled and lower.is_settled and upper.columns != lower.columns:
        return False
    offset = min(abs(last.left - phrase.left), abs(last.x - phrase.x), abs(last.right - phrase.right))
    is_ruled_off = any(last.y < rule.at < phrase.y and rule.start < phrase.x < rule.end for rule in across)
    return offset < 0.5 * phrase.size and not is_ruled_off


def _join(upper: _Heading, lower: _Heading) -> None:
    upper.phrases += lower.phrases
    if lower.is_settled:
        upper.first, upper.end, upper.is_settled = lower.first, lower.end, True
    elif not upper.is_settled:
        upper.first, upper.end = min(upper.first, lower.first), max(upper.end, lower.end)


def _is_flush_left(lines: list[TextLine]) -> bool:
    """Whether more phrases start where one below them starts than share their middle with it."""
    flush = centred = 0
    for upper, lower in pairwise(lines):
        for phrase in upper:
            under = min(lower, key=lambda other: abs(other.left - phrase.left))
            flush += abs(under.left - phrase.left) < 0.5 < abs(under.x - phrase.x)
            centred += any(abs(other.x - phrase.x) < 1 < abs(other.left - phrase.left) for other in lower)
    return flush > max(1, 2 * centred)


def _spread(
    heading: _Heading, headings: list[_Heading], edges: Edges, across: list[Rule], *, is_flush_left: bool
) -> Range | None:
    """Over the columns that have headings below it, none beside it, and no other group above."""
    xs = edges.xs
    others = [other for other in headings if other is not heading]
    above = [other for other in others if other.is_above(heading)]
    below = [other for other in others if heading.is_above(other)]
    level = [other for other in others if not other.is_above(heading) and not heading.is_above(other)]
    parents = [other for other in above if other.columns >= heading.columns and len(other.columns) > 1]
    free = _columns(below) - _columns(level) - _columns([one for one in above if not one.columns & heading.columns])
    if parents:
        free &= parents[-1].columns
    has_children = bool(_columns(below) & heading.columns)
    widest = max(heading.phrases, key=lambda phrase: phrase.right - phrase.left)
    if heading.first and _is_flush_right(heading, below, level):
        return _to_the_left(heading, free - {0}, xs, across)
    if is_flush_left:
        return _to_the_right(heading, free, below if parents else []) if heading.first and has_children else None
    if edges.are_true and abs(xs[heading.first] + xs[heading.end] - 2 * widest.x) > widest.size:
        if not has_children:  # a unit under several headings
            return _centred(heading, widest, _columns(above) - _columns(level), xs, exactly=True)
        return _centred(heading, widest, free, xs, exactly=True) or _centred(heading, widest, free - {0}, xs)
    if heading.first and below and (len(heading.columns) > 1 or _is_over_a_group(heading, level, below)):
        return _centred(heading, widest, free - {0}, xs, exactly=edges.are_true)
    return None


def _columns(headings: list[_Heading]) -> set[int]:
    return {column for heading in headings for column in heading.columns}


def _is_over_a_group(heading: _Heading, level: list[_Heading], below: list[_Heading]) -> bool:
    """A narrow heading may have several columns where its level has far fewer headings than the next."""
    text = heading.phrases[-1].text
    under = next((other.phrases[0].text for other in below if other.columns & heading.columns), "")
    if _SYMBOL.fullmatch(text) and _SYMBOL.fullmatch(under) and text[0] == under[0]:
        return False  # two dimensions that share a column
    beside = [other for other in level if abs(other.phrases[0].y - heading.phrases[0].y) < 2 and other.first]
    beside = [other for other in beside if other.columns & _columns(below)]
    is_near = heading.phrases[0].right > min(other.phrases[0].left for other in below) - 10 * heading.phrases[0].size
    return is_near and len(beside) + 1 <= len(_columns(below + level) - {0}) / 2


def _to_the_right(heading: _Heading, free: set[int], below: list[_Heading]) -> Range:
    """Up to the next heading. Within a group it stops, too, where the headings `below` are less deep than its own."""

    def depth(column: int) -> float:
        return max((other.phrases[-1].y for other in below if column in other.columns), default=0)

    end = heading.end
    while end in free and depth(end) > depth(heading.first) - heading.phrases[0].size / 2:
        end += 1
    return heading.first, end


def _is_flush_right(heading: _Heading, below: list[_Heading], level: list[_Heading]) -> bool:
    """Whether it ends with a line below it. Where both are as wide, the headings on its `level` tell."""
    lower = [*heading.phrases[1:], *(other.phrases[0] for other in below)]
    if all(abs(other.right - heading.phrases[0].right) >= _FLUSH for other in lower):
        return False
    return any(_ends_with(one.phrases[0], other) for one in (heading, *level) for other in lower)


def _ends_with(phrase: Phrase, other: Phrase) -> bool:
    return abs(other.right - phrase.right) < _FLUSH and abs(other.x - phrase.x) > 1


def _to_the_left(heading: _Heading, free: set[int], xs: list[float], across: list[Rule]) -> Range:
    """As far as the rule right below it runs."""
    phrase, first = heading.phrases[-1], heading.first
    under = [r for r in across if 0 < r.at - phrase.y < 2 * phrase.size and r.start < phrase.x < r.end]
    while first - 1 in free and any(rule.start < (xs[first - 1] + xs[first]) / 2 for rule in under):
        first -= 1
    return first, heading.end


def _centred(
    heading: _Heading, phrase: Phrase, free: set[int], xs: list[float], *, exactly: bool = False
) -> Range | None:
    """The widest range of free columns that has the heading in its middle."""
    lowest, highest = heading.first, heading.end
    while lowest - 1 in free:
        lowest -= 1
    while highest in free:
        highest += 1
    ranges = [(a, b) for a in range(lowest, heading.first + 1) for b in range(heading.end, highest + 1)]
    offsets = {(a, b): abs(xs[a] + xs[b] - 2 * phrase.x) for a, b in ranges}
    if exactly:
        tolerance = min(0.6 * phrase.size, min(offsets.values()) + 1)
        centred = [found for found in ranges if offsets[found] < tolerance]
    else:
        centred = [(a, b) for a, b in ranges if offsets[a, b] < max(2 * phrase.size, (xs[b] - xs[a]) / (b - a) / 2)]
    return max(centred, key=lambda found: found[1] - found[0], default=None)


def columns_of(phrase: Phrase, xs: list[float]) -> Range:
    """The columns that a phrase reaches into by more than a hair."""
    slack = min(0.4 * phrase.size, (phrase.right - phrase.left) / 3)
    first = min(max(bisect_right(xs, phrase.left + slack) - 1, 0), len(xs) - 2)
    return first, min(max(bisect_left(xs, phrase.right - slack), first + 1), len(xs) - 1)


def _underlined(
    phrase: Phrase, upper: list[Phrase], lower: list[TextLine], xs: list[float], across: list[Rule]
) -> Range | None:
    """The columns of a rule below a heading, unless one of the `upper` headings stands on that rule too."""
    nearest = next(
        (p.y for other in lower for p in other if p.left < phrase.right + 20 and p.right > phrase.left - 20),
        lower[0][0].y,
    )
    for rule in across:
        if phrase.y < rule.at < nearest and rule.start - 2 < phrase.left and phrase.right < rule.end + 2:
            covered = [
                c for c, (a, b) in enumerate(pairwise(xs)) if min(b, rule.end) - max(a, rule.start) > 0.4 * (b - a)
            ]
            if 1 < len(covered) < len(xs) - 1 and not any(_shares(rule, other, phrase, across) for other in upper):
                return covered[0], covered[-1] + 1
    return None


def _shares(rule: Rule, other: Phrase, phrase: Phrase, across: list[Rule]) -> bool:
    """Whether another heading stands beside a phrase, with nothing between it and the rule."""
    is_beside = rule.start < other.x < rule.end and (other.right < phrase.left or other.left > phrase.right)
    return is_beside and not any(other.y < r.at < phrase.y and r.start < other.x < r.end for r in across)


def _equal_groups(headings: list[Phrase], xs: list[float], headed: set[int]) -> list[Range]:
    """Equal groups of the last columns, if each has one of the headings in its middle."""
    n_columns = len(xs) - 1
    for width in range((n_columns - 1) // len(headings) if len(headings) > 1 else 0, 1, -1):
        start = n_columns - width * len(headings)
        groups = [(first, first + width) for first in range(start, n_columns, width)]
        offsets = [abs(2 * p.x - xs[a] - xs[b]) / (xs[b] - xs[a]) for p, (a, b) in zip(headings, groups, strict=True)]
        if max(offsets) < min(0.3, 0.9 / width) and headed.issuperset(range(start, n_columns)):
            return groups
    return []
