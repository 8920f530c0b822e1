"""Parts the headings that only one space keeps apart."""

import re
from collections.abc import Sequence
from itertools import pairwise

from pipeline.read.aligned.fields import Field, joined
from pipeline.read.aligned.heading import Heading, nearest_column, own_text, stands_on
from pipeline.read.header_words import ends_in_unit, heads_sizes, is_unit, unit_kind

_REACH_OF_A_CUT = 4
_NOTE = re.compile(r"[^\w\s/·=-]|[a-z]|[\ue000-\uf8ff]")
_CODE = re.compile(r"[A-ZØø]{1,4}\d[\w-]*|[A-Z]{1,4}-\d\w*|[A-ZØø]|max\.?")
_GOES_ON = re.compile(r"[a-zà-ÿ](?!\d| ?=)|[(\[=/&]|\d\)")
_LEADS_ON = re.compile(r"[^\W\d]{3,5}\.|[=@/&Øø]|with|at|for|per|of")


def pieces_of(phrase: Field, extents: Sequence[Field], below: Sequence[Heading]) -> list[Field]:
    """Headings that have run together, each by itself. A cut lies near a gutter, and where a heading could end."""
    words = _words(phrase)
    if all(is_unit(word.text) for word in words) and not is_unit(phrase.text):
        return words
    shapes = {(word.text.isalpha(), word.text.islower()) for word in words}
    if all(_CODE.fullmatch(word.text) for word in words) and len(shapes) == 1:
        is_spread = nearest_column(words[0], extents) != nearest_column(words[-1], extents)
        return words if is_spread or words[0].text[0] == words[-1].text[0] else [phrase]
    cuts = [0]
    for left in range(nearest_column(words[0], extents), nearest_column(words[-1], extents)):
        gutter = (extents[left].end + extents[left + 1].start) / 2
        reach = max(_REACH_OF_A_CUT, (extents[left + 1].centre - extents[left].centre) / 2)
        gaps = [at for at in range(cuts[-1] + 1, len(words)) if abs(words[at].start - 0.5 - gutter) <= reach]
        under = own_text(left, below), own_text(left + 1, below)
        for at in sorted(gaps, key=lambda at: abs(words[at].start - 0.5 - gutter)):
            before, after = joined(words[cuts[-1] : at]), joined(words[at:])
            if (left == 0 and heads_sizes(before.text)) or _is_cut(before, after, under, extents[left]):
                cuts.append(at)
                break
    return [joined(words[start:end]) for start, end in pairwise([*cuts, len(words)])]


def _words(phrase: Field) -> list[Field]:
    """The mark of a footnote stays with its unit."""
    words: list[Field] = []
    for word in phrase.words():
        word = word._replace(text=word.text.replace("\xad", ""))
        if words and is_unit(words[-1].text) and _NOTE.fullmatch(word.text):
            words[-1] = words[-1]._replace(end=word.end)
        elif words and re.fullmatch(r"\d\)", word.text):
            words[-1] = joined([words[-1], word])
        else:
            words.append(word)
    return words


def _is_cut(before: Field, after: Field, under: tuple[str, str], left: Field) -> bool:
    own, following = before.text.split(), after.text.split()
    if ends_in_unit(before.text):
        is_own = not all(under) or _is_opening(after) or unit_kind(after.text) or unit_kind(under[1])
        return bool(is_own) and not _LEADS_ON.fullmatch(following[0].replace(".", "")) and following[0][0] not in "(["
    if own[0] == following[0] or (len(own) > 1 and own[-1] in following and not _GOES_ON.match(after.text)):
        return True  # `Max. Torque Max. Speed`, `Rated Torque Peak Torque`
    if (
        _GOES_ON.match(after.text)
        or is_unit(following[0])
        or (_LEADS_ON.fullmatch(own[-1]) and not _is_opening(after) and len(own) + len(following) > 2)
    ):
        return False
    kinds = unit_kind(under[0]), unit_kind(under[1])
    # Over two subheadings that could go together, `Peak Torque` is one heading.
    return stands_on(before, left) and (not all(under) or (all(kinds) and kinds[0] != kinds[1]))


def _is_opening(piece: Field) -> bool:
    return re.match(r"M[aáií][xn]", piece.text) is not None
