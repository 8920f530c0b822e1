"""The footnotes that the marks in a header point to."""

import re
from collections.abc import Sequence

from pipeline.read.grid import Grid

_MARK = re.compile(r"\^\{\(?(\d|\*+)\)\}|\((\d|\*+)\)|(?<!\S)(\d)\)|([①-⑳➀-➓†‡]|\*+)")


def footnotes_of(headings: Sequence[str], grid: Grid) -> list[str]:
    marks = {_sign(found) for text in headings for found in _MARK.finditer(text)}
    if not marks:
        return []
    texts = []
    for line in grid.notes:
        found = list(_MARK.finditer(line)) if _MARK.match(line) else []
        ends = [*(one.start() for one in found[1:]), len(line)]
        texts += [line[one.end() : end].strip() for one, end in zip(found, ends, strict=False) if _sign(one) in marks]
    return texts


def _sign(found: re.Match[str]) -> str:
    return str(next(filter(None, found.groups())))
