"""Cells that hold a list of figures, such as the bores of a size, set so wide that they look like columns."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from pipeline.read.pdf.phrases import TextLine, phrase_of
from pipeline.read.pdf.shapes import Barrier

_WIDEST_GAP = 1.5
_SAME_GAP = 0.06
_FEWEST_LISTS = 3


class _Run(NamedTuple):
    """Figures of one line with the same `gap` between all, in ems."""

    line: int
    phrases: TextLine
    gap: float


def with_lists_joined(lines: list[TextLine], barrier: Barrier) -> list[TextLine] | None:
    """Each list as one phrase; None if there are none.

    In a list the same gap follows every entry, however wide. So the entries of one row cover the gaps of another,
    which those of columns never do.
    """
    runs = [run for index, line in enumerate(lines) for run in _runs(index, line, barrier)]
    joined = None
    while len(runs) >= _FEWEST_LISTS:
        longest = max(runs, key=lambda run: len(run.phrases))
        alike = [run for run in runs if _is_like(run, longest)]
        runs = [run for run in runs if run not in alike]
        covering = sum(_covers_gap(a, b) or _covers_gap(b, a) for a, b in pairwise(alike))
        if len(alike) >= _FEWEST_LISTS and len(longest.phrases) > 2 and covering >= len(alike) / 3:
            joined = joined or list(lines)
            for index, phrases, _ in alike:
                whole = phrase_of([word for phrase in phrases for word in phrase.words])
                joined[index] = [whole if p is phrases[0] else p for p in joined[index] if p not in phrases[1:]]
    return joined


def _runs(index: int, line: TextLine, barrier: Barrier) -> Iterator[_Run]:
    run = None
    for before, phrase in pairwise(line):
        gap = (phrase.left - before.right) / phrase.size
        if gap > _WIDEST_GAP or not (before.is_figure and phrase.is_figure):
            continue
        if barrier(before.right - 0.7, phrase.left + 0.7, phrase.y):
            continue
        if run and run.phrases[-1] is before:
            if abs(gap - run.gap) < _SAME_GAP:
                run.phrases.append(phrase)
                continue
            if len(run.phrases) > 2:
                continue
        elif run:
            yield run
        run = _Run(index, [before, phrase], gap)
    if run:
        yield run


def _is_like(run: _Run, other: _Run) -> bool:
    overlaps = run.phrases[0].left < other.phrases[-1].right and run.phrases[-1].right > other.phrases[0].left
    return overlaps and abs(run.gap - other.gap) < _SAME_GAP


def _covers_gap(run: _Run, other: _Run) -> bool:
    middles = [(a.right + b.left) / 2 for a, b in pairwise(other.phrases)]
    return any(phrase.left < middle < phrase.right for phrase in run.phrases for middle in middles)
