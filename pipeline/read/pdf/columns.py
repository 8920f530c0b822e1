"""Where a table's columns part: at its vertical rules, and at the channels of white that its text leaves."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from pipeline.read.pdf.phrases import Phrase, TextLine, is_figure, phrase_of


@dataclass
class Column:
    left: float
    right: float
    lines: set[int] = field(default_factory=set)
    figures: int = 0


def text_columns(lines: list[TextLine]) -> list[Column]:
    """The fullest lines of figures lay the columns down, and the others widen them or add to them."""
    columns: list[Column] = []
    order = sorted(range(len(lines)), key=lambda i: (-len(lines[i]) - sum(p.is_figure for p in lines[i]), -i))
    for index in order:
        for phrase, (first, end) in _ranges(lines[index], index, columns):
            if first == end:
                columns.insert(first, Column(phrase.left, phrase.right, {index}, phrase.is_figure))
            elif end - first == 1:
                column = columns[first]
                if index not in column.lines or len(lines[index]) <= len(columns):
                    column.left, column.right = min(column.left, phrase.left), max(column.right, phrase.right)
                column.lines.add(index)
                column.figures += phrase.is_figure
    return _without_strays(columns, lines)


def _ranges(line: TextLine, index: int, columns: list[Column]) -> Iterator[tuple[Phrase, tuple[int, int]]]:
    """A line with a heading for each column takes them in turn, though centred above figures that are set right."""
    skipped = len(columns) - len(line)
    if len(line) > 1 and skipped in (0, 1) and all(len(c.lines) > 1 and index < min(c.lines) for c in columns[1:]):
        lows = [-1e9, *(column.right for column in columns)][skipped:]
        highs = [*(column.left for column in columns), 1e9][skipped + 1 :]
        # A row's label that stands clear of the others is of another level, and has a column of its own.
        is_level_apart = not skipped and line[-1].is_figure and _gap(columns[0], line[0]) > 2 * line[0].size
        are_in_turn = all(low < p.left and p.right < high for low, p, high in zip(lows, line, highs, strict=False))
        if are_in_turn and not is_level_apart:
            ordered = True
            for at, phrase in enumerate(line, skipped):
                ordered = ordered and (not at or columns[at - 1].right < phrase.left)
                yield phrase, (at, at + 1) if ordered else under(columns, phrase)
            return
    for phrase in line:
        yield phrase, under(columns, phrase)


def under(columns: list[Column], phrase: Phrase) -> tuple[int, int]:
    """The range of columns that a phrase overlaps."""
    first = bisect_right(columns, phrase.left, key=lambda column: column.right)
    return first, max(first, bisect_left(columns, phrase.right, key=lambda column: column.left))


def _without_strays(columns: list[Column], lines: list[TextLine]) -> list[Column]:
    """Drop what only looks like a column, the weakest first. Its text falls to the nearest one."""
    while True:
        pairs = [pair for a, b in pairwise(columns) for pair in ((a, b), (b, a)) if _is_stray(*pair, lines)]
        if not pairs:
            return columns
        stray, other = min(pairs, key=lambda pair: (len(pair[0].lines), _gap(*pair)))
        columns.remove(stray)
        if len(stray.lines) > (1 if stray.figures else 3):
            other.left, other.right = min(other.left, stray.left), max(other.right, stray.right)
            other.lines |= stray.lines


def _gap(a: Column, b: Column | Phrase) -> float:
    return max(a.left - b.right, b.left - a.right)


def _is_stray(column: Column, other: Column, lines: list[TextLine]) -> bool:
    """A heading set beside its figures or between them, an indented entry, or the word after one wide space."""
    if len(other.lines) < len(column.lines):
        return False
    size = lines[min(column.lines)][0].size
    gap = _gap(column, other) / size
    if not column.lines & other.lines:
        if not column.figures and len(column.lines) < 2:
            return True
        is_slight = len(column.lines) <= 3 or gap < 1 or not column.figures
        return is_slight and not _n_between(column, other, lines)
    if len(column.lines) > 2 or column.figures or gap > 2:
        return False
    crossings = sum(p.left < column.left < p.right or p.left < column.right < p.right for line in lines for p in line)
    is_word = all(p.text.islower() for i in column.lines for p in lines[i] if column.left <= p.x <= column.right)
    return crossings > (0 if is_word else 2 * len(column.lines) + 1)


def _n_between(column: Column, other: Column, lines: list[TextLine]) -> int:
    """Merged cells stand between the lines of their neighbours, closer than another row could be."""
    steps = [lines[i + 1][0].y - lines[i][0].y for i in other.lines if i + 1 in other.lines]
    closest = max(0.9 * lines[min(column.lines)][0].size, 0.6 * min(steps, default=0))
    return sum(
        any(j in other.lines and abs(lines[i][0].y - lines[j][0].y) < closest for j in (i - 1, i + 1))
        for i in column.lines
    )


def text_cuts(lines: list[TextLine], ruled: list[float]) -> list[float]:
    """The cuts that text alone shows. Between vertical rules it takes more: many lines, figures and a real gap."""
    inside: list[list[TextLine]] = [[] for _ in ruled[1:]]
    for line in lines:
        parts: dict[int, TextLine] = {}
        for phrase in line:
            index = min(max(bisect_right(ruled, phrase.x) - 1, 0), len(inside) - 1)
            if len(ruled) == 2 or ruled[index] - 2 <= phrase.left <= phrase.right <= ruled[index + 1] + 2:
                parts.setdefault(index, []).append(phrase)
        for index, part in parts.items():
            inside[index].append(part)
    cuts = []
    for own in inside:
        n_side_by_side = sum(len(line) > 1 for line in own) + sum(_is_beside(a[-1], b[0]) for a, b in pairwise(own))
        if n_side_by_side < (1 if len(ruled) == 2 else 2):
            continue
        columns = text_columns(own)
        for before, after in pairwise(columns):
            if len(ruled) == 2 or _are_apart(before, after, own, len(columns)):
                cuts.append(_clearest(before.right, after.left, own))
    return cuts


def _is_beside(phrase: Phrase, lower: Phrase) -> bool:
    return phrase.right < lower.left and lower.y - phrase.y < 1.2 * lower.size


def _are_apart(before: Column, after: Column, lines: list[TextLine], n_columns: int) -> bool:
    shared = len(before.lines & after.lines)
    gap = (after.left - before.right) / lines[0][0].size
    crossing = sum(p.left < before.right and p.right > after.left for line in lines for p in line)
    has_figures = any(column.figures >= len(column.lines) / 2 for column in (before, after))
    if n_columns > 3 and has_figures and gap > 0.5 and crossing <= shared:
        return True
    if gap > 2 and not crossing and _n_between(before, after, lines) > 1:
        return True
    # Ragged figures narrow the channel, but one that runs down the whole table without a break still parts it.
    is_long = shared >= max(4, 0.5 * len(lines))
    if is_long and (crossing <= shared / 4 if n_columns > 3 else has_figures and not crossing):
        return True
    return shared >= max(3, 0.4 * len(lines), 2 * crossing) and gap > (0.65 if has_figures else 1.5)


def _clearest(left: float, right: float, lines: list[TextLine]) -> float:
    """The middle of the widest stretch of a gap that the fewest phrases reach into."""
    inside = [p for line in lines for p in line if p.right > left and p.left < right]
    stops = sorted({left, right, *(x for p in inside for x in (p.left, p.right) if left < x < right)})
    if len(stops) < 2:
        return left
    # A phrase that lies wholly in the gap heads both columns, and should be cut through.
    reaching = [p for p in inside if p.left <= left or p.right >= right]
    middle = (left + right) / 2
    if len(reaching) < len(inside) and not any(p.left < middle < p.right for p in reaching):
        return middle
    ranked = ((sum(p.left < b and p.right > a for p in reaching), a - b, (a + b) / 2) for a, b in pairwise(stops))
    return min(ranked)[2]


def split_at(line: TextLine, cuts: list[float]) -> TextLine:
    """Part the phrases that only tight setting ran together: figures, and words with more than a space between."""
    parted = []
    for phrase in line:
        crossed = cuts[bisect_right(cuts, phrase.left) : bisect_left(cuts, phrase.right)]
        if not crossed or len(phrase.words) == 1:
            parted.append(phrase)
            continue
        groups = [[phrase.words[0]]]
        gaps = [word.left - before.right for before, word in pairwise(phrase.words)]
        for gap, (before, word) in zip(gaps, pairwise(phrase.words), strict=True):
            slack = 0.6 * word.size
            at_cut = any(before.right - slack < cut < word.left + slack and before.x < cut < word.x for cut in crossed)
            wide = gap > 0.42 * word.size and (gap > 1.3 * min(gaps) or len(gaps) == len(crossed))
            ends_label = word is phrase.words[-1] and word.left > crossed[-1] and len(line) > 2 and line[-1].is_figure
            figures = len(line) > 1 and is_figure(word.text) and (is_figure(before.text) or ends_label)
            is_range = gap < 0.35 * word.size and len(phrase.words) == 3 and phrase.words[1].text in "-–"
            if at_cut and (wide or figures) and not is_range:
                groups.append([word])
            else:
                groups[-1].append(word)
        parted += map(phrase_of, groups) if len(groups) > 1 else [phrase]
    return parted
