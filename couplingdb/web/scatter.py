"""Lays out torque against stiffness on logarithmic axes. Places are percentages, so the chart fits any width."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from selector.records import Coupling

# Told apart by shape too. Their counts share no factor, so that 30 series differ.
_COLOURS = ("#0b5cad", "#b8500a", "#1d7a4c", "#7a3e9d", "#4b5563")
_SHAPES = (
    "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "M-3.5-3.5h7v7h-7z",
    "M0-4.8L4.6 3.6h-9.2z",
    "M0-5l5 5-5 5-5-5z",
    "M0 4.8L4.6-3.6h-9.2z",
    "M-1.6-5h3.2v3.4h3.4v3.2h-3.4v3.4h-3.2v-3.4h-3.4v-3.2h3.4z",
)
_MARGIN_DECADES = 0.08


class Mark(NamedTuple):
    colour: str
    shape: str


class Tick(NamedTuple):
    place: float
    value: float
    labelled: bool


class Scatter(NamedTuple):
    points: list[tuple[float, float, Coupling]]
    marks: dict[str, Mark]
    x_ticks: list[Tick]
    y_ticks: list[Tick]


def torque_against_stiffness(shown: Sequence[Coupling], everything: Sequence[Coupling]) -> Scatter | None:
    """A series keeps its mark whatever is filtered out."""
    rated = [(each.c_tdyn_nm_rad / 1000, each.t_kn_nm, each) for each in shown if each.c_tdyn_nm_rad and each.t_kn_nm]
    if not rated:
        return None
    across, x_ticks = _axis([stiffness for stiffness, _, _ in rated])
    up, y_ticks = _axis([torque for _, torque, _ in rated])
    present = {each.series.name for _, _, each in rated}
    names = dict.fromkeys(each.series.name for each in everything if each.c_tdyn_nm_rad)
    marks = {
        name: Mark(_COLOURS[index % len(_COLOURS)], _SHAPES[index % len(_SHAPES)])
        for index, name in enumerate(names)
        if name in present
    }
    return Scatter([(across(x), up(y), each) for x, y, each in rated], marks, x_ticks, y_ticks)


def _axis(values: Sequence[float]) -> tuple[Callable[[float], float], list[Tick]]:
    low, high = math.log10(min(values)), math.log10(max(values))
    margin = max(_MARGIN_DECADES, (1 - (high - low)) / 2)
    low, high = low - margin, high + margin

    def place(value: float) -> float:
        return round(100 * (math.log10(value) - low) / (high - low), 2)

    ticks = [
        Tick(place(step * 10.0**power), step * 10.0**power, step == 1 or high - low < 2.2)
        for power in range(math.floor(low), math.ceil(high))
        for step in (1, 2, 5)
    ]
    return place, [tick for tick in ticks if 0 <= tick.place <= 100]
