"""Characters that only guide the eye: dot leaders, and rules typed as dashes."""

import re

from pipeline.read.pdf.rules import joined
from pipeline.read.pdf.shapes import ASCENT, Rule, Rules, Word

_LEADER = re.compile(r"[.·]{4,}|…[.…]+")
_SHORT_LEADER = re.compile(r"(?<=[^\W\d])\.{2,3}$")
_TYPED_RULE = re.compile(r"[-_=─—]{5,}")
_LETTER_WIDTH = 0.5


def without_filler(words: list[Word], rules: Rules) -> tuple[list[Word], Rules]:
    kept: list[Word] = []
    typed = []
    dots = {_spot(word) for word in words if word.text == "."}
    has_leaders = any(_LEADER.search(word.text) for word in words)
    for word in words:
        if _TYPED_RULE.fullmatch(word.text):
            typed.append(Rule(word.top + ASCENT * word.size if word.text[0] == "_" else word.y, word.left, word.right))
        elif has_leaders and (leader := _LEADER.search(word.text) or _SHORT_LEADER.search(word.text)):
            kept += _around(word, leader)
        elif word.text != "." or not any((_spot(word)[0], _spot(word)[1] + step) in dots for step in (-1, 1)):
            kept.append(word)
    return kept, Rules(rules.across + joined(typed), rules.down)


def _spot(dot: Word) -> tuple[int, int]:
    return round(dot.y), round(dot.left / dot.size)


def _around(word: Word, leader: re.Match[str]) -> list[Word]:
    """The text that touches a leader on either side. Its width is estimated, since the word has only one box."""
    before, after = word.text[: leader.start()], word.text[leader.end() :]
    letter = _LETTER_WIDTH * word.size
    parts = (
        word._replace(text=before, right=min(word.right, word.left + letter * len(before))),
        word._replace(text=after, left=max(word.left, word.right - letter * len(after))),
    )
    return [part for part in parts if part.text]
