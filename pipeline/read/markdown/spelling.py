"""How a file spells its words elsewhere, which shows where a converter has damaged one."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from pipeline.read.blocks import Row

_LETTERS = re.compile(r"[^\W\d_]+")
_PHRASE = re.compile(r"(?<=[|>])[^\W\d_]+(?: [^\W\d_]+){0,2}(?=[|<])")
_SHORTEST_WORD = 4


class Spelling(NamedTuple):
    words: set[str]
    phrases: dict[str, str]
    """The lines of cells, by their sorted letters."""
    is_of_pdf: bool


def spelling_of(lines: Sequence[str]) -> Spelling:
    """Only the converters of PDFs set no spaces between their pipes."""
    words = {word for line in lines for word in _LETTERS.findall(line.casefold()) if len(word) >= _SHORTEST_WORD}
    phrases = {_letters(phrase): phrase for line in lines for phrase in _PHRASE.findall(line)}
    is_of_pdf = any(line.startswith("|---|") for line in lines) and any(
        "||" in line and "<br>" in line for line in lines
    )
    return Spelling(words, phrases, is_of_pdf)


def with_fallen_letters(rows: Sequence[Row], spelling: Spelling) -> list[Row]:
    """Letters that hang below a rule fall into the next row: `ilt b` over `po ore` is `pilot bore`."""
    cells = [[cell.split("\n") for cell in row.cells] for row in rows]
    for upper, lower in pairwise(cells):
        for above, below in zip(upper, lower, strict=False):
            whole = spelling.phrases.get(_letters(above[-1] + below[0])) if above[-1] and len(below) > 1 else None
            if whole and below[0].islower() and all(_is_within(part, whole) for part in (above[-1], below[0])):
                above[-1] = whole
                del below[0]
    return [replace(row, cells=tuple(map("\n".join, own))) for row, own in zip(rows, cells, strict=True)]


def _letters(text: str) -> str:
    return "".join(sorted(text.replace(" ", "")))


def _is_within(part: str, whole: str) -> bool:
    rest = iter(whole)
    return all(letter in rest for letter in part.replace(" ", ""))
