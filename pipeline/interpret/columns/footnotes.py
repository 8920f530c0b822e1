"""The footnotes that the marks in a header point to."""

import re
from collections.abc import Sequence
from functools import lru_cache

from pipeline.read.grid import Grid

_MARK = re.compile(r"\^\{\(?(\d|\*+)\)\}|\((\d|\*+)\)|(?<!\S)(\d)\)|([①-⑳➀-➓†‡]|\*+)")


def footnotes_of(headings: Sequence[str], grid: Grid) -> list[str]:
    marks = {mark for text in headings for mark in _marks_in(text)}
    if not marks:
        return []
    texts = []
    for line in grid.notes:
        found = list(_MARK.finditer(line)) if _MARK.match(line) else []
        ends = [*(one.start() for one in found[1:]), len(line)]
        texts += [line[one.end() : end].strip() for one, end in zip(found, ends, strict=False) if _sign(one) in marks]
    return texts


@lru_cache(maxsize=4096)
def _marks_in(text: str) -> tuple[str, ...]:
    return tuple(map(_sign, _MARK.finditer(text)))


def _sign(found: re.Match[str]) -> str:
    return str(next(filter(None, found.groups())))
