"""The pieces of a line that could each be a cell, with the characters at which they stand."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from pipeline.read.blocks import is_figure

_PHRASE = re.compile(r"\S+(?:(?: |(?<=[x×·]10) {2,3}(?=\d(?!\S))|(?<=min) {2,5}(?=-1(?!\S)))\S+)*")
_WORD = re.compile(r"\S+")
_NUMBER = re.compile(r"[-+±Øø]?(?:\d+(?:[.,]\d+)*|\.\d+)(?:[x×·]10-?\d)?[*°\"]*|[-–—]")
_OTHER_VALUE = re.compile(
    r"[-+±]? ?[\d.,]+ ?[x×·] ?10 *-?\d?|\.\d+|\.{3,}|[Xx●•○■]|[\d.,]+ ?[–/] ?[\d.,]+|[\d.,]+ ?\d\)"
)
_ONE_FIGURE = re.compile(r"[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?\**")
_NUMBERED = re.compile(r"\d{2,}[A-Z]{1,2}")
_MOST_GROUPS = 3
_SPACED_LETTERS = re.compile(r"[A-Za-z](?: [a-z]){3}")
_LETTER_SPACE = re.compile(r"(?<=[^\W\d]) (?=[a-z.])|(?<=\b[A-Z]) (?=[A-Z])")
_BARE_TEN = re.compile(r"[x×·]10$")


class Field(NamedTuple):
    text: str
    start: int
    end: int

    @property
    def centre(self) -> float:
        return (self.start + self.end) / 2

    @property
    def is_value(self) -> bool:
        return _is_value(self.text)

    def words(self) -> list["Field"]:
        return [
            Field(word[0], self.start + word.start(), self.start + word.end()) for word in _WORD.finditer(self.text)
        ]

    def overlap(self, other: "Field") -> int:
        """Negative for the gap between the two."""
        return min(self.end, other.end) - max(self.start, other.start)


Lines = dict[int, list[Field]]
"""By the number of the line; blank lines are left out."""


@lru_cache(maxsize=65536)
def _is_value(text: str) -> bool:
    return is_figure(text) or _OTHER_VALUE.fullmatch(text) is not None


def joined(fields: Sequence[Field]) -> Field:
    return Field(" ".join(field.text for field in fields), fields[0].start, fields[-1].end)


def stretches(fields: Iterable[Field]) -> list[Field]:
    """The runs of characters that the fields fill between them."""
    merged: list[Field] = []
    for field in sorted(fields, key=lambda one: one.start):
        if merged and field.start < merged[-1].end:
            merged[-1] = merged[-1]._replace(end=max(field.end, merged[-1].end))
        else:
            merged.append(field._replace(text=""))
    return merged


def cut_at(lines: Lines, x: int) -> tuple[Lines, Lines]:
    """The fields that start left of a character, and the others."""
    left = {number: own for number, fields in lines.items() if (own := [one for one in fields if one.start < x])}
    right = {number: own for number, fields in lines.items() if (own := [one for one in fields if one.start >= x])}
    return left, right


def fields_of(lines: dict[int, str]) -> Lines:
    """Two spaces part fields. An exponent that stands on the next line goes back to its figure."""
    found: Lines = {}
    for number, line in _without_letter_spacing(lines).items():
        fields = [
            Field(re.sub(r"(?<=min) +(?=-1)", "", phrase[0]), *phrase.span()) for phrase in _PHRASE.finditer(line)
        ]
        above = found.get(number - 1, [])
        bare = [at for at, field in enumerate(above) if _BARE_TEN.search(field.text)]
        if bare and len(bare) == len(fields) and all(re.fullmatch(r"-?\d", field.text) for field in fields):
            for at, exponent in zip(bare, fields, strict=True):
                above[at] = above[at]._replace(text=above[at].text + exponent.text)
        elif fields:
            found[number] = fields
    return found


def _without_letter_spacing(lines: dict[int, str]) -> dict[int, str]:
    """A soft hyphen takes the place of each space in `T o r q u e`, so that the columns stay where they are."""
    spaced = [number for number, line in lines.items() if _SPACED_LETTERS.search(line)]
    near = {other for number in spaced for other in range(number - 1, number + 3) if other in lines}
    return lines | {number: _LETTER_SPACE.sub("\xad", lines[number]) for number in near}


def cells_of(fields: Iterable[Field]) -> list[Field]:
    """In a row of figures one space parts cells too, unless it may lie within a figure such as `2 050` or `1 1/4`."""
    return [cell for field in fields for cell in _cells(field)]


def _cells(field: Field) -> list[Field]:
    if " " not in field.text or re.fullmatch(r"(?:[^\W\d]\S* )*\S+ [-–] \S+", field.text):
        return [field]
    words = field.words()
    is_number = [_NUMBER.fullmatch(word.text) is not None for word in words]
    # Where single spaces part the other figures, they part thousands too.
    has_thousands = sum(is_number) <= _MOST_GROUPS
    groups = [[words[0]]]
    for at in range(1, len(words)):
        before, word = words[at - 1].text, words[at].text
        is_within = has_thousands and _ONE_FIGURE.fullmatch(f"{before.lstrip('0') or '1'} {word}")
        follows_a_cell = is_number[at - 1] or _NUMBERED.fullmatch(before)
        if follows_a_cell and (is_number[at] or _NUMBERED.fullmatch(word)) and not is_within:
            groups.append([])
        groups[-1].append(words[at])
    return list(map(joined, groups))
