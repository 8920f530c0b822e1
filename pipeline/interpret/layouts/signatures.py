"""What the figures of a column with no heading show it to be.

Through a range of sizes, torques, powers and masses rise with the cube of the lengths, and speeds fall.
"""

import math
import re
from collections.abc import Iterable, Sequence
from statistics import median

from pipeline.interpret.columns.votes import falls_in
from pipeline.notation.numbers import decimal_mark, is_dash, number
from pipeline.tables import Row
from schemas.units import NM_PER_KW_AT_1_RPM

Figures = dict[int, float]
"""Those of one column, by their row."""
Columns = dict[int, Figures]

FEWEST_SIZES = 4
_SPEEDS_RPM = (100, 60_000)
# Lengths rise less than this from the smallest size to the largest.
_LEAST_RISE = 8
# A torque's rise is about the 0.6th power of an inertia's, which is the steepest; a length's the 0.33rd of a torque's.
_LEAST_SHARE_OF_RISE = 0.42
_OVER_MASS = 5
_MOST_SMALLEST_BORE = 0.52
# The outer diameter, the hub and the overall length are all well above the bore.
_ABOVE_BORE, _FEWEST_ABOVE_BORE = 1.3, 3


def columns_of(lanes: Sequence[Row]) -> Columns:
    """The first lane has the sizes."""
    columns = {}
    for at, lane in enumerate(lanes[1:], 1):
        mark = decimal_mark(entry.text for entry in lane)
        figures = {row: figure for row, entry in enumerate(lane) if (figure := number(entry.text, mark))}
        if len(figures) >= FEWEST_SIZES:
            columns[at] = figures
    return columns


def rise(figures: Figures) -> float:
    """The last figure over the first; 0 if they do not keep rising."""
    numbers = list(figures.values())
    return numbers[-1] / numbers[0] if falls_in(numbers) <= len(numbers) / 10 else 0


def rises_like_a_length(at: int, columns: Columns) -> bool:
    """Another column rises so much more steeply that this one cannot be a torque."""
    whole = [figures for figures in columns.values() if figures.keys() == columns[at].keys()]
    steepest = max(map(rise, whole))
    return steepest >= _LEAST_RISE and rise(columns[at]) < steepest**_LEAST_SHARE_OF_RISE


def is_speed(figures: Figures) -> bool:
    numbers = list(figures.values())
    falls = numbers[-1] < numbers[0] and falls_in(numbers[::-1]) <= len(numbers) / 10
    return falls and _SPEEDS_RPM[0] <= min(numbers) and max(numbers) <= _SPEEDS_RPM[1]


def keeps_ratio(torques: Figures, others: Figures, limits: tuple[float, float]) -> bool:
    ratios = [others[row] / torque for row, torque in torques.items() if row in others]
    if len(ratios) < max(FEWEST_SIZES, 0.8 * len(torques)):
        return False
    is_steady = limits[0] <= min(ratios) and max(ratios) <= min(1.2 * min(ratios), limits[1])
    return is_steady and rise(torques) >= _LEAST_RISE


def has_power(columns: Columns, torques_nm: Figures, speed_rpm: float) -> bool:
    """Printed powers are rounded down, by up to a tenth for the smallest sizes."""
    powers_kw = {row: torque * speed_rpm / NM_PER_KW_AT_1_RPM for row, torque in torques_nm.items()}
    return any(
        all(math.isclose(figures.get(row, 0), power, rel_tol=0.15) for row, power in powers_kw.items())
        for figures in columns.values()
    )


def lone_torque(columns: Columns, n_others: int) -> int | None:
    """Among lengths, the one steep column that is far above the `n_others` of powers, masses and inertias."""
    rises = {at: rise(figures) for at, figures in columns.items()}
    usual = median([one for one in rises.values() if one] or [0])
    steep = [at for at in columns if rises[at] >= max(_LEAST_RISE, usual**2)]
    if len(steep) != n_others + 1:
        return None
    return next(
        (at for at in steep if all(_is_far_above(columns[at], columns[one]) for one in steep if one != at)), None
    )


def _is_far_above(figures: Figures, others: Figures) -> bool:
    return all(figure >= _OVER_MASS * others.get(row, 0) for row, figure in figures.items())


def bores_in_sizes(sizes: Row, columns: Columns) -> list[int]:
    """Many makers number a size after its largest bore, or after those of its two hubs, as in `24/32`."""
    numbers = [[float(one) for one in re.findall(r"\d+", entry.text)] for entry in sizes]
    first = next((at for at in columns if _repeats(columns[at], (own[:1] for own in numbers))), None)
    if first is None:
        return []
    bores = [first, first + 1] if _repeats(columns.get(first + 1, {}), (own[1:2] for own in numbers)) else [first]
    largest = columns[bores[-1]]
    n_above = sum(
        rise(figures) > 1 and all(figures.get(row, 0) >= _ABOVE_BORE * bore for row, bore in largest.items())
        for figures in columns.values()
    )
    return bores if n_above >= _FEWEST_ABOVE_BORE else []


def _repeats(figures: Figures, numbers: Iterable[list[float]]) -> bool:
    return bool(figures) and all([figure] == own for row, own in enumerate(numbers) if (figure := figures.get(row)))


def are_smallest_bores(lane: Row, largest: Figures) -> bool:
    """A dash says that there is none. Nearer to the other column, these would be the largest and that the hub."""
    shares = [
        (number(lane[row].text) or math.inf) / bore for row, bore in largest.items() if not is_dash(lane[row].text)
    ]
    return not shares or (max(shares) < 1 and median(shares) <= _MOST_SMALLEST_BORE)
