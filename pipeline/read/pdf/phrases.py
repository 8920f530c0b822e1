"""Words gathered into lines, and lines into phrases: the stretches of text that wide gaps or rules set apart."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from pipeline.read.grid import Box
from pipeline.read.pdf.shapes import Barrier, Word, bounds

_PHRASE_GAP = 0.8
_FIGURE = re.compile(
    r"(?:[-–−+±<>≤≥~≈Øø$€£(\[*#] ?|\^\{[^}]*\} ?)*[.,]?\d(?:[\d.,'’ /:x×·±+–−%$()\[\]-]|[eE][-+]|[_^]\{[^}]*\}| to )*"
    r"[*†‡§¶!°\"”]*(?: ?[a-zA-Z])?|[-–—−•●○■x*†‡#]{1,3}|\.{2,3}|…|\(?[nN][./]?[aAsSdD]\.?\)?|\([A-Z†#]\)"
)
_NUMBER = re.compile(r"[-–−+$]?[.,]?\d[\d.,]*%?(?:[_^]\{[^}]*\})*")
_THOUSANDS = re.compile(r"[-–−+$]?\d{1,3} \d{3}(?:[.,]\d+)?%?(?:[_^]\{[^}]*\})*")
_PREFIX = re.compile(r"[$€£<>≤≥±]")
_MARKER = re.compile(r"[•●○■▪◦·►➢✓\ufffdo*–-]|\(?(?:[a-z]|[ivx]{1,4}|\d{1,2})[.)]|\^\{.*\}")
_CAPTION = re.compile(
    r"(?:appendix )?(?:tab(?:le|elle|leau|la|ela|ella|\.)|taulukko|exhibit|fig(?:ure|\.)|chart|abb(?:ildung|\.))"
    r" ?[A-Z]{0,3}[-.–]?\d",
    re.IGNORECASE,
)
_SAYS_CONTINUED = re.compile(r"continu|\bcont(?:'?d|\.)|fortsetzung|forts\.|\bsuite\b|\bsegue\b|jatkuu|vervolg", re.I)
_NOTE = re.compile(
    r"(?:sources?|notes?|quelle|fonte|fuente|abbreviations?) ?[:.]|(?:\^\{[^}]*\}|\*+|\d\)) ?[A-Za-z]", re.I
)


@dataclass(slots=True, eq=False)
class Phrase:
    words: list[Word]
    left: float
    top: float
    right: float
    bottom: float
    y: float
    size: float
    text: str
    is_figure: bool

    @property
    def box(self) -> Box:
        return self.left, self.top, self.right, self.bottom

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2


TextLine = list[Phrase]


def phrase_of(words: list[Word]) -> Phrase:
    if len(words) == 1:
        left, top, right, bottom, text, size, _, _ = words[0]
    else:
        left, top, right, bottom = bounds(words)
        text, size = line_text(words), max(word.size for word in words)
    return Phrase(words, left, top, right, bottom, (top + bottom) / 2, size, text, is_figure(text))


@lru_cache(maxsize=4096)
def is_figure(text: str) -> bool:
    """A number, a range, or a mark that stands for one."""
    return len(text) < 40 and _FIGURE.fullmatch(text) is not None


def is_caption(text: str) -> bool:
    return _CAPTION.match(text) is not None


def is_note(text: str) -> bool:
    return _NOTE.match(text) is not None


def says_continued(text: str) -> bool:
    return _SAYS_CONTINUED.search(text) is not None


def word_lines(words: Iterable[Word]) -> list[list[Word]]:
    lines: list[list[Word]] = []
    y = size = 0.0
    for word in sorted(words, key=lambda word: word.top + word.bottom):
        if lines and word.y - y <= 0.36 * min(size, word.size):
            lines[-1].append(word)
        else:
            lines.append([word])
            y, size = word.y, word.size
    return [sorted(line) for line in lines]


def text_lines(words: Iterable[Word], barrier: Barrier) -> list[TextLine]:
    """The upright words as lines of phrases, from the top."""
    return [_phrases(line, barrier) for line in word_lines(word for word in words if not word.turn)]


def turned_phrases(words: list[Word]) -> list[Phrase]:
    """Text that runs up or down, as in narrow header cells."""
    phrases = []
    for turn in (1, 2, 3):
        for line in text_lines([word.turned(turn) for word in words if word.turn == turn], lambda *_: False):
            for phrase in line:
                turned = phrase_of([word.turned(4 - turn) for word in phrase.words])
                turned.text, turned.is_figure = phrase.text, False
                phrases.append(turned)
    return phrases


def line_text(words: list[Word]) -> str:
    text = words[0].text
    for before, word in pairwise(words):
        # Digits that were set apart never close up into another number.
        apart = word.left - before.right > 0.09 * word.size or (before.text[-1] + word.text[0]).isdigit()
        text += " " + word.text if apart else word.text
    return text


def block_text(words: list[Word]) -> str:
    if len(words) == 1:
        return words[0].text
    turns = sorted({word.turn for word in words})
    lines = (line for t in turns for line in word_lines(word.turned(t) for word in words if word.turn == t))
    return "\n".join(map(line_text, lines))


def _phrases(line: list[Word], barrier: Barrier) -> TextLine:
    groups = [[line[0]]]
    stretched = _stretched_spaces(line)
    for index, (before, word) in enumerate(pairwise(line)):
        apart = index not in stretched and _parts(groups[-1], word, len(groups) == 1)
        if apart or barrier(before.right - 0.7, word.left + 0.7, word.y):
            groups.append([word])
        else:
            groups[-1].append(word)
    return [phrase_of(group) for group in groups]


def _stretched_spaces(line: list[Word]) -> set[int]:
    """The gaps that justifying a sentence has widened: several in a row, all alike, between small letters."""
    if sum(word.text[0].islower() for word in line) < 2:
        return set()
    gaps = [(word.left - before.right) / word.size for before, word in pairwise(line)]
    stretched: set[int] = set()
    start = 0
    for end in range(1, len(gaps) + 1):
        if end < len(gaps) and abs(gaps[end] - gaps[start]) < 0.1:
            continue
        if end - start >= 2 and _PHRASE_GAP - 0.1 < gaps[start] < min(3, 0.6 * (end - start) + 0.3):
            texts = [word.text for word in line[start : end + 1]]
            small = sum(text[0].islower() and len(text) > 1 for text in texts)
            # Justifying widens every space of a line, so a narrow one next to these shows them to be columns.
            all_wide = all(gap > 0.6 * gaps[start] for gap in gaps[max(start - 1, 0) : end + 1])
            if all_wide and small >= max(2, len(texts) / 2) and len(set(texts)) > 0.8 * len(texts):
                stretched.update(range(start, end))
        start = end
    return stretched


def _parts(group: list[Word], word: Word, starts_line: bool) -> bool:
    before = group[-1]
    gap = (word.left - before.right) / max(word.size, before.size)
    if gap > _PHRASE_GAP:
        if len(group) == 1 and _PREFIX.fullmatch(before.text) and word.text[-1] != "$":
            return gap > (20 if before.text in "$€£" else 3) or not is_figure(word.text)
        if len(group) == 1 and _MARKER.fullmatch(before.text) and word.text[0].isalpha():
            return gap > 3 or not (starts_line or not before.text[0].isalnum()) or len(word.text) < 2 < gap
        return True
    if word.text == "$" and gap > 0.35:
        return is_figure(before.text)
    if not (before.text[-1].isdigit() or before.text[-1] in "}%") or len(group) > 4:
        return False
    if not _NUMBER.fullmatch(word.text) or not all(_NUMBER.fullmatch(other.text) for other in group):
        return False
    return gap > 0.45 or not (before.text.endswith(",") or _THOUSANDS.fullmatch(f"{before.text} {word.text}"))
