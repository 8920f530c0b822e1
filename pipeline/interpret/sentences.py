"""The sentences of a document, whose lines may wrap within one of several columns."""

import re
from collections.abc import Sequence

from pipeline.notation.vocabulary import is_footnote, plain
from pipeline.read.grid import Line

# In multiples of the type's size.
_LINE_SPACING = 1.7
_INDENT = 2.5
_MOST_OPEN = 6
_LISTED = re.compile(r"[^\d:]{3,30}:")
_NO_ABBREVIATION = r"(?!(?<=[Mm]ax\.|ont\.)\s+[a-z])"
_SENTENCE_END = re.compile(rf"(?<=[^\W\d]{{3}}[.!]){_NO_ABBREVIATION}\s+|(?<=\)\.)\s+|(?<=[°º][CF]\.)\s+|\s+•\s*")


def sentences_in(prose: Sequence[Line]) -> list[Line]:
    """Each has the place of the first line of its paragraph."""
    paragraphs: list[list[Line]] = []
    for line in prose:
        above = next((one for one in reversed(paragraphs[-_MOST_OPEN:]) if _goes_on(one[-1], line)), None)
        if above is None:
            paragraphs.append([line])
        else:
            above.append(line)
    return [
        lines[0]._replace(text=sentence)
        for lines in paragraphs
        for sentence in _SENTENCE_END.split(plain(" ".join(line.text for line in lines)))
    ]


def _goes_on(last: Line, line: Line) -> bool:
    if not (last.place.box and line.place.box and last.size and line.size) or last.place.page != line.place.page:
        return False
    is_below = 0 < line.place.box[1] - last.place.box[1] < _LINE_SPACING * line.size
    is_aligned = abs(line.place.box[0] - last.place.box[0]) < _INDENT * line.size
    is_new = is_footnote(line.text) or (line.text[:1].isupper() and _LISTED.match(line.text))
    return is_below and is_aligned and round(last.size) == round(line.size) and not is_new
