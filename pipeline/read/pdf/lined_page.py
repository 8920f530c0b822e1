"""A page as lines of text and horizontal rules, and what the search for regions asks of them."""

from dataclasses import dataclass
from itertools import pairwise

from pipeline.read.grid import Box
from pipeline.read.pdf.columns import Column, under
from pipeline.read.pdf.phrases import TextLine, is_caption, is_note
from pipeline.read.pdf.shapes import Rule

MAX_CELL_LINES = 25
NARROWEST_GAP = 0.5
"""The ems between two rules from which on they are no double rule."""

_LONGEST_STEP = 3.6
_TITLE = 1.12


@dataclass(frozen=True)
class LinedPage:
    """`stops` are the boxes of whatever a table cannot run across."""

    lines: list[TextLine]
    across: list[Rule]
    stops: list[Box]

    def step(self, upper: int, lower: int) -> float:
        return (self.lines[lower][0].y - self.lines[upper][0].y) / self.lines[lower][0].size

    def rules_between(self, upper: int, lower: int, columns: list[Column], share: float = 0.8) -> list[Rule]:
        top = self.lines[upper][0].y if upper >= 0 else self.lines[lower][0].y - 40
        bottom = self.lines[lower][0].y if lower < len(self.lines) else top + 40
        left, right = columns[0].left, columns[-1].right
        found = [r for r in self.across if top < r.at < bottom and r.start < right and r.end > left]
        return found if sum(min(r.end, right) - max(r.start, left) for r in found) > share * (right - left) else []

    def passes_last_rule(self, upper: int, lower: int, columns: list[Column]) -> bool:
        """Whether the rule that closes a ruled table runs between two lines."""
        below = [r for r in self.across if r.at > self.lines[lower][0].y and r.start < columns[0].right]
        closes_later = any(rule.end > columns[-1].left for rule in below)
        return bool(self.rules_between(upper, lower, columns)) and not closes_later

    def has_rule_above(self, index: int, columns: list[Column], ems: float) -> bool:
        phrase, left, right = self.lines[index][0], columns[0].left, columns[-1].right
        near = (rule for rule in self.across if 0 < phrase.y - rule.at < ems * phrase.size)
        return any(min(rule.end, right) - max(rule.start, left) > 0.4 * (right - left) for rule in near)

    def blank_strip(self, upper: int, lower: int, columns: list[Column]) -> float:
        """The height in ems of the empty strip between the rules that part two lines."""
        across = self.rules_between(upper, lower, columns)
        if not any(is_full(rule, columns) for rule in across):
            return 0
        ruled = [rule.at for rule in across if rule.end - rule.start > 0.3 * (columns[-1].right - columns[0].left)]
        return (max(ruled) - min(ruled)) / self.lines[lower][0].size if ruled else 0

    def is_next_band(self, row: int, index: int, columns: list[Column]) -> bool:
        """Whether a line is set like the row next to it, with just a rule between them."""
        upper, lower = sorted((row, index))
        a, b = self.lines[upper], self.lines[lower]
        if len(self.lines[index]) < 3 or self.step(upper, lower) > 2.4 or is_bolder_than(b, a):
            return False
        is_ruled = bool(self.rules_between(upper, lower, columns))
        return (
            is_ruled and abs(a[-1].size - b[-1].size) < 0.3 and self.blank_strip(upper, lower, columns) < NARROWEST_GAP
        )

    def is_parted(self, upper: int, lower: int, columns: list[Column]) -> bool:
        top, bottom = self.lines[upper][0].y, self.lines[lower][0].y
        if any(
            top + 2 < (b[1] + b[3]) / 2 < bottom - 2 and b[0] < columns[-1].left - 2 and b[2] > columns[0].left
            for b in self.stops
        ):
            return True
        ruled = self.rules_between(upper, lower, columns)
        # An empty strip between two rules is the space between two tables; an empty stripe may be a blank row.
        widest = (1.3 if all(rule.drawn for rule in ruled) else 2.4) * self.lines[lower][0].size
        if ruled and max(r.at for r in ruled) - min(r.at for r in ruled) > widest:
            return True
        return self.step(upper, lower) > _LONGEST_STEP + 1.5 * bool(ruled)


def is_full(rule: Rule, columns: list[Column]) -> bool:
    return rule.start < columns[0].right and rule.end > columns[-1].left


def n_figures(line: TextLine) -> int:
    return sum(phrase.is_figure for phrase in line[1:])


def n_spanning(line: TextLine, columns: list[Column]) -> int:
    return sum(end - first > 1 for first, end in (under(columns, phrase) for phrase in line))


def is_aside(line: TextLine) -> bool:
    return is_caption(line[0].text) or (is_note(line[0].text) and not n_figures(line))


def is_bolder_than(line: TextLine, other: TextLine) -> bool:
    return all(phrase.words[0].bold for phrase in line[-2:]) and not other[-1].words[0].bold


def is_larger_than(line: TextLine, other: TextLine) -> bool:
    return line[0].words[-1].size > _TITLE * max(phrase.size for phrase in other)


def is_title_or_sentence(line: TextLine, row: TextLine) -> bool:
    """A title in larger type than a row, or a sentence. Headings that run together have spaces of two widths."""
    gaps = sorted(word.left - before.right for before, word in pairwise(line[0].words))
    is_sentence = len(line) == 1 and len(gaps) > 6 and gaps[-3] < 1.3 * gaps[len(gaps) // 4]
    return is_sentence or (len(line) < 4 and not n_figures(line) and is_larger_than(line, row))


def are_aligned(line: TextLine, other: TextLine) -> bool:
    """Whether two lines are set in the same columns."""
    fewer, more = sorted((line, other), key=len)
    offsets = (min(min(abs(p.left - q.left), abs(p.x - q.x), abs(p.right - q.right)) for q in more) for p in fewer)
    # Among many columns some match by chance.
    needed = 0.7 if len(more) < 1.5 * len(fewer) else 0.9
    return sum(offset < 0.4 * line[0].size for offset in offsets) >= needed * len(fewer)
