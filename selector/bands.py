"""Reads a factor from its table's bands, without interpolating."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from selector.records import FactorRow


class Reading(NamedTuple):
    """`how` is `printed`, `between` (a gap or an overlap), `below`, `past` or `ask`.

    With the last two the factor is unknown, and `row` is the last one that prints a value.
    """

    row: FactorRow | None
    how: str


def severe_value(row: FactorRow, lowers_limit: bool) -> float | None:
    """The harsher end of a printed range."""
    ends = [end for end in (row.value_min, row.value_max) if end is not None]
    return (min if lowers_limit else max)(ends, default=None)


def read_bands(rows: Sequence[FactorRow], at: float, lowers_limit: bool = False) -> Reading:
    """The row that governs at `at`. A factor that `lowers_limit` is harsher the smaller it is."""
    neighbours, how = _neighbours(rows, at)
    if any(severe_value(row, lowers_limit) is None for row in neighbours):
        neighbours, how = [row for row in rows if _upper(row) <= at], "ask"
    valued = [(value, row) for row in neighbours if (value := severe_value(row, lowers_limit)) is not None]
    if not valued:
        return Reading(None, how)
    return Reading((min if lowers_limit else max)(valued, key=lambda pair: pair[0])[1], how)


def _neighbours(rows: Sequence[FactorRow], at: float) -> tuple[list[FactorRow], str]:
    if holding := [row for row in rows if _holds(row, at)]:
        return holding, "printed" if len(holding) == 1 else "between"
    below = [row for row in rows if _upper(row) <= at]
    above = [row for row in rows if _lower(row) >= at]
    floor, ceiling = max(map(_upper, below), default=None), min(map(_lower, above), default=None)
    nearest_below = [row for row in below if _upper(row) == floor]
    nearest_above = [row for row in above if _lower(row) == ceiling]
    if not below:
        return nearest_above, "below"
    # An edge that both neighbours exclude belongs to the lower band, and so does the table's top edge.
    if _upper(nearest_below[0]) == at and (not above or _lower(nearest_above[0]) == at):
        return nearest_below, "printed"
    return nearest_below + nearest_above, "between" if above else "past"


def _holds(row: FactorRow, at: float) -> bool:
    lower, upper = _lower(row), _upper(row)
    if lower == upper:
        return at == lower
    return lower < at < upper or (at == lower and row.lower_included) or (at == upper and row.upper_included)


def _lower(row: FactorRow) -> float:
    return -math.inf if row.lower is None else row.lower


def _upper(row: FactorRow) -> float:
    return math.inf if row.upper is None else row.upper
