"""Characters that only guide the eye: dot leaders, and rules typed as dashes."""

import re
from collections import defaultdict
from itertools import pairwise

from pipeline.read.pdf.rules import joined
from pipeline.read.pdf.shapes import ASCENT, Rule, Rules, Word

_LEADER = re.compile(r"[.·]{4,}|…[.…]+")
_SHORT_LEADER = re.compile(r"(?<=[^\W\d])\.{2,3}$")
_TYPED_RULE = re.compile(r"[-_=─—]{5,}")
_DOT_WIDTH = 0.28
_LETTER_WIDTH = 0.5


def without_filler(words: list[Word], rules: Rules) -> tuple[list[Word], Rules]:
    kept: list[Word] = []
    typed = []
    dots: dict[int, list[float]] = defaultdict(list)
    for word in sorted(word for word in words if word.text == "."):
        dots[round(word.y)].append(word.left)
    has_leaders = any(_LEADER.search(word.text) for word in words)
    for word in words:
        if _TYPED_RULE.fullmatch(word.text):
            typed.append(Rule(word.top + ASCENT * word.size if word.text[0] == "_" else word.y, word.left, word.right))
        elif has_leaders and (leader := _LEADER.search(word.text) or _SHORT_LEADER.search(word.text)):
            kept += _around(word, leader)
        elif word.text[0] == "." and len(word.text) > 1 and _ends_leader(word, dots):
            kept.append(word._replace(text=word.text[1:], left=word.left + _DOT_WIDTH * word.size))
        elif word.text != "." or not any(0 < abs(left - word.left) < 1.5 * word.size for left in dots[round(word.y)]):
            kept.append(word)
    return kept, rules._replace(across=rules.across + joined(typed))


def _ends_leader(word: Word, dots: dict[int, list[float]]) -> bool:
    """Whether the point that starts a word keeps the step of the dots before it, and so is no decimal point."""
    before = [left for left in dots[round(word.y)] if left < word.left][-3:]
    steps = [b - a for a, b in pairwise([*before, word.left])]
    return len(steps) == 3 and max(steps) < 1.5 * word.size and max(steps) - min(steps) < 0.03 * word.size


def _around(word: Word, leader: re.Match[str]) -> list[Word]:
    """The text that touches a leader on either side. Its width is estimated, since the word has only one box."""
    before, after = word.text[: leader.start()], word.text[leader.end() :]
    letter = _LETTER_WIDTH * word.size
    parts = (
        word._replace(text=before, right=min(word.right, word.left + letter * len(before))),
        word._replace(text=after, left=max(word.left, word.right - letter * len(after))),
    )
    return [part for part in parts if part.text]
