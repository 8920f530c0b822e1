"""Finds the cells of a row among more than it should have. A cell that is merged over rows stands in the first."""

import math
import re
from collections.abc import Sequence

from pipeline.read.grid import UNREADABLE
from pipeline.read.lined.cells import distance

_CLEAR_MARGIN = 0.7
_SPACED = re.compile(r"[1-9]\d{0,2} \d{3}(?:[.,]\d+)?")
_Step = tuple[int, int, str]
"""Where a cell starts and ends among the texts, and its text."""


def fitted(texts: Sequence[str], model: Sequence[str]) -> tuple[list[str], list[int]]:
    """The cell for each column of the model, and the columns before which the others stood.

    The cells keep their order and differ least from the model. A cell is unreadable if another fits nearly as well.
    """
    steps = [(at, at + 1, text) for at, text in enumerate(texts)]
    steps += [
        (at, at + 2, text) for at in range(len(texts) - 1) if _SPACED.fullmatch(text := " ".join(texts[at : at + 2]))
    ]
    before = _costs(steps, model, len(texts))
    after = _costs(
        [(len(texts) - end, len(texts) - start, text) for start, end, text in steps], model[::-1], len(texts)
    )
    cells, dropped, reached = [], [], 0
    for column, wanted in enumerate(model):
        ranked = sorted(
            (
                before[column][start] + _cost(text, wanted) + after[len(model) - column - 1][len(texts) - end],
                start,
                end,
                text,
            )
            for start, end, text in steps
            if column or not start
        )
        least, start, end, best = ranked[0]
        is_clear = all(text == best or cost > least + _CLEAR_MARGIN for cost, _, _, text in ranked)
        cells.append(best if is_clear else UNREADABLE)
        dropped += [column] * (start - reached)
        reached = max(end, reached)
    return cells, dropped


def _cost(text: str, wanted: str) -> float:
    """Two groups that make one figure spare leaving a cell out."""
    spared = _CLEAR_MARGIN if _SPACED.fullmatch(text) else 0
    return distance(text, wanted) + (text.endswith("°") != wanted.endswith("°")) - spared


def _costs(steps: list[_Step], model: Sequence[str], count: int) -> list[list[float]]:
    """The least cost of the first columns, by their count, within the first texts, by theirs."""
    costs = [[0.0] * (count + 1)]
    for wanted in model:
        own = [math.inf] * (count + 1)
        for start, end, text in steps:
            own[end] = min(own[end], costs[-1][start] + _cost(text, wanted))
        costs.append([min(own[: end + 1]) for end in range(count + 1)])
    return costs
