"""Where rows part between two horizontal rules: which lines of text start a row, and which go on with one."""

import re
from bisect import bisect_right
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from pipeline.read.pdf.phrases import Phrase, TextLine

_GOES_ON = re.compile(r"[a-zäöüé]{2}|[(\[&]")
_FOOTNOTE_MARKS = re.compile(r"(?:\(\d\) ?)+")
_UNFINISHED = re.compile(r"(?:[,/&-]|\b(?:and|or|of|for|the|in|to|with|by|on|at|from|und|für))$")


@dataclass(frozen=True)
class RowLine:
    """A line of a table, with its first phrase in each column."""

    cells: dict[int, Phrase]
    y: float
    size: float
    n_figures: int

    @property
    def is_data(self) -> bool:
        return self.n_figures > 0 and self.n_figures >= (len(self.cells) - (0 in self.cells)) / 3


def row_line(line: TextLine, xs: list[float]) -> RowLine:
    cells: dict[int, Phrase] = {}
    for phrase in line:
        x = phrase.x if phrase.is_figure else min(phrase.x, phrase.left + 2 * phrase.size)
        cells.setdefault(min(max(bisect_right(xs, x) - 1, 0), len(xs) - 2), phrase)
    texts = [phrase.text for column, phrase in cells.items() if column and phrase.is_figure]
    figures = 0 if all(map(_FOOTNOTE_MARKS.fullmatch, texts)) else len(texts)
    return RowLine(cells, sum(phrase.y for phrase in line) / len(line), line[0].size, figures)


def holds_many_rows(band: list[RowLine], n_bands: int) -> bool:
    """Whether the lines between two rules are rows of their own, rather than the lines of one row's cells."""
    data = [line for line in band if line.is_data]
    if len(data) < 2:
        starts = sum(0 in line.cells and len(line.cells) > 1 and not _goes_on(line.cells[0]) for line in band)
        return n_bands <= 3 and starts >= 3
    width = len({column for line in data for column, phrase in line.cells.items() if column and phrase.is_figure})
    full = [line for line in data if line.n_figures >= width / 2 and len(line.cells) > 1]
    labels = [line.cells[0] for line in band if 0 in line.cells]
    labelled = sum(0 in line.cells for line in full)
    if len(full) >= 4 or (len(full) >= 2 and len(data) >= 3 and n_bands <= 3):
        return True
    if len(full) < 2 or all(p.text[0] in "([" for column, p in full[1].cells.items() if column):
        return False
    if _are_far_apart(full):
        return True
    if len(labels) <= 1:
        return min(line.n_figures for line in full) >= 2
    return labelled == len(full) and not any(_goes_on(line.cells[0]) for line in full[1:])


def _are_far_apart(data: list[RowLine]) -> bool:
    """Full lines of figures, with room between them for labels of several lines."""
    return all(b.y - a.y > 2.2 * b.size and min(a.n_figures, b.n_figures) > 3 for a, b in pairwise(data))


def body_cuts(band: list[RowLine], xs: list[float]) -> list[float]:
    """The heights at which rows part."""
    band = _without_straddlers(band)
    if len(band) < 2:
        return []
    steps = [below.y - above.y for above, below in pairwise(band)]
    data = [line for line in band if line.is_data]
    if 1 < len(data) < 4 and _are_far_apart(data) and max(steps) < 1.6 * band[0].size and data[0] in band[:2]:
        return [(above.y + below.y) / 2 for above, below in pairwise(data)]
    by_figures = sum(line.is_data for line in band) >= max(2, sum(len(line.cells) > 1 for line in band) / 2)
    joins = _joins_among_figures(band, steps, xs) if by_figures else _joins_among_words(band, steps, xs)
    return [(above.y + below.y) / 2 for (above, below), join in zip(pairwise(band), joins, strict=True) if not join]


def _without_straddlers(band: list[RowLine]) -> list[RowLine]:
    """Leave out the text of merged cells that is centred between two rows."""
    kept: list[RowLine] = []
    for index, line in enumerate(band):
        if kept and index + 1 < len(band):
            above, below = kept[-1], band[index + 1]
            free = not line.cells.keys() & (above.cells.keys() | below.cells.keys())
            centred = abs(above.y + below.y - 2 * line.y) < 0.5 * line.size
            if free and centred and above.is_data and below.is_data and above.cells.keys() & below.cells.keys():
                continue
        kept.append(line)
    return kept


def _joins_among_figures(band: list[RowLine], steps: list[float], xs: list[float]) -> list[bool]:
    """Each line of figures is a row. A line of words joins the row that its spacing or its wording points to."""
    own = [line.is_data or (0 in line.cells and len(line.cells) > 2) for line in band]
    pitches = [step for step, pair in zip(steps, pairwise(own), strict=True) if all(pair)]
    pitch = median(pitches) if pitches else max(steps)
    starts = [line.cells[0].left for line in band if line.is_data and 0 in line.cells and not _goes_on(line.cells[0])]
    scores = []
    for step, (above, below), (upper_own, lower_own) in zip(steps, pairwise(band), pairwise(own), strict=True):
        score = 0.0
        if step < 0.8 * below.size and not above.cells.keys() & below.cells.keys():
            score = 5
        elif step < 1.6 * below.size:
            score = 2 * (step < 0.88 * pitch) + (not lower_own and 0 not in below.cells and _under(above, below))
            if not (lower_own and upper_own):
                score += 2 * any(c and _goes_on(p) and _is_words(above.cells.get(c)) for c, p in below.cells.items())
            if 0 in above.cells and 0 in below.cells:
                upper, lower = above.cells[0], below.cells[0]
                # An indent that other rows start at marks a level below a heading, not a wrapped line.
                level = sum(abs(left - lower.left) < 1 for left in starts) > 1 and lower.left > upper.left + 2
                if _goes_on(lower) or not (level and lower_own):
                    score += _wrapping(
                        upper,
                        lower,
                        xs[1],
                        hanging=not upper_own or (not lower_own and lower.left > upper.left - 1),
                        capitalised=_is_capitalised(band),
                    )
        scores.append(score if score == 5 or not (upper_own and lower_own) else 0)
    joins = [score >= 1 for score in scores]
    # A chain of joins must not tie two rows of figures together, so its weakest link gives way.
    rows = [index for index, is_own in enumerate(own) if is_own]
    for first, second in pairwise(rows):
        if all(joins[first:second]) and band[first].cells.keys() & band[second].cells.keys():
            joins[min(range(first, second), key=lambda index: (scores[index], -steps[index]))] = False
    return [join or _is_second_unit(*pair) for join, pair in zip(joins, pairwise(band), strict=True)]


def _is_second_unit(above: RowLine, below: RowLine) -> bool:
    """Whether a line has only figures in brackets, each right under one without."""
    if 0 in below.cells or below.y - above.y > 1.6 * below.size or not below.cells.keys() <= above.cells.keys():
        return False
    return all(p.is_figure and p.text[0] in "([" and above.cells[c].text[0] not in "([" for c, p in below.cells.items())


def _under(above: RowLine, below: RowLine) -> bool:
    return all(_is_words(above.cells.get(column)) for column in below.cells)


def _is_words(phrase: Phrase | None) -> bool:
    return phrase is not None and not phrase.is_figure


def _wrapping(upper: Phrase, lower: Phrase, edge: float, *, hanging: bool, capitalised: bool) -> float:
    """Evidence that the lower label is the rest of the upper one."""
    if (
        upper.text.endswith(":")
        or upper.words[0].bold != lower.words[0].bold
        or lower.left < upper.left - 3 * upper.size
    ):
        return -2
    next_word = lower.words[0].right - lower.words[0].left
    ran_out = upper.right + next_word + upper.size > edge and len(upper.words) > 2
    indented = lower.left > upper.left + 0.3 * upper.size
    worded = (_goes_on(lower) and (capitalised or not _goes_on(upper))) or bool(_UNFINISHED.search(upper.text))
    return 2 * worded + (ran_out and (_goes_on(lower) or indented or hanging))


def _joins_among_words(band: list[RowLine], steps: list[float], xs: list[float]) -> list[bool]:
    """Without figures, rows show by extra space, or else by a new entry in the first column."""
    size = band[0].size
    leading = min((step for step in steps if step > 0.9 * size), default=size)
    wide = [step > leading + 0.2 * size for step in steps]
    spaced = leading < 1.45 * size and sum(wide) >= max(2, len(steps) / 8)
    joins = []
    for step, is_wide, (above, below) in zip(steps, wide, pairwise(band), strict=True):
        starts = 0 in below.cells and not (
            0 in above.cells and _goes_on(below.cells[0]) and not _goes_on(above.cells[0])
        )
        if starts and 0 in above.cells and (len(below.cells) == 1 or any(map(_goes_on, below.cells.values()))):
            starts = (
                _wrapping(above.cells[0], below.cells[0], xs[1], hanging=False, capitalised=_is_capitalised(band)) < 1
            )
        if spaced:
            joins.append(not is_wide)
        else:
            joins.append(step < 0.8 * size or (not starts and not is_wide and step < 1.6 * size))
    return joins


def _is_capitalised(band: list[RowLine]) -> bool:
    """Whether labels start with a capital, so that a small letter shows a wrapped line."""
    return not next((_goes_on(line.cells[0]) for line in band if 0 in line.cells), True)


def _goes_on(phrase: Phrase) -> bool:
    return _GOES_ON.match(phrase.text) is not None and not phrase.is_figure
