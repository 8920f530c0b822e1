"""Which of a coupling's and a design's figures hold for the two together."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from selector.records import Coupling, Design, Limit
from selector.results import Figure

_AT_SPEED = re.compile(r"(\d+(?:\.\d+)?) rpm")


class Bound(NamedTuple):
    """`up_to_rpm` is the speed that the figure holds up to, where the catalogue prints one with it."""

    figure: Figure
    up_to_rpm: float | None = None


def rating_of(coupling: Coupling, design: Design | None, quantity: str, speed: float = math.inf) -> Figure:
    """The tightest figure at that speed. It is marked as unread if any of the design's was not understood."""
    general = Figure("coupling", coupling.coupling_id, quantity, getattr(coupling, quantity))
    own = limits_of(design, quantity)
    if design is None or not own:
        return general
    figures = [] if _replace_the_couplings(design, own) else [general]
    bounds = [Bound(figure_of(design, limit), limit.speed_rpm) for limit in own]
    figures += [bound.figure for bound in bounds if bound.up_to_rpm is None or quantity != "t_kn_nm"]
    figures += [bound.figure for bound in _at_speed(bounds, speed)]
    known = [figure for figure in figures if figure.value is not None]
    tightest = max if quantity == "temp_min_c" else min
    chosen = tightest(known, key=lambda figure: figure.value or 0, default=figures[-1])
    return chosen._replace(unread=next((limit.unread for limit in own if limit.unread), None))


def best_rating_of(coupling: Coupling, design: Design | None, quantity: str, speed: float | None = None) -> Figure:
    """What an installed coupling may be carrying: with no known speed, its figure at the slowest."""
    return rating_of(coupling, design, quantity, speed or 0)


def misalignment_bounds(coupling: Coupling, design: Design | None, quantity: str, speed: float) -> list[Bound]:
    """Every figure that bounds an offset at that speed. Empty if there is none."""
    own = limits_of(design, quantity)
    if design is None or not own:
        return _of_coupling(coupling, quantity, speed)
    bounds = [] if _replace_the_couplings(design, own) else _of_coupling(coupling, quantity, speed)
    for hub in dict.fromkeys(limit.hub for limit in own):
        listed = [Bound(figure_of(design, limit), limit.speed_rpm) for limit in own if limit.hub == hub]
        bounds += [bound for bound in listed if bound.up_to_rpm is None]
        bounds += _at_speed(listed, speed)
    return bounds


def limits_of(design: Design | None, quantity: str) -> list[Limit]:
    return [limit for limit in design.limits if limit.quantity == quantity] if design else []


def figure_of(design: Design, limit: Limit) -> Figure:
    return Figure("design", design.design_id, limit.quantity, limit.value, limit.variant, limit.unread)


def _replace_the_couplings(design: Design, limits: Sequence[Limit]) -> bool:
    """One stronger hub lifts nothing while the other is the usual one."""
    hubs = {limit.hub for limit in limits if limit.replaces}
    return None in hubs or len(hubs) >= (1 if design.joins == "flange" else 2)


def _of_coupling(coupling: Coupling, quantity: str, speed: float) -> list[Bound]:
    if by_speed := _at_speed(list(_printed_by_speed(coupling, quantity)), speed):
        return by_speed
    general = rating_of(coupling, None, quantity)
    return [] if general.value is None else [Bound(general)]


def _printed_by_speed(coupling: Coupling, quantity: str) -> Iterator[Bound]:
    for each in coupling.variants:
        if each.quantity == quantity and (speed := _AT_SPEED.fullmatch(each.variant)):
            yield Bound(Figure("coupling", coupling.coupling_id, quantity, each.value, each.variant), float(speed[1]))


def _at_speed(bounds: Sequence[Bound], speed: float) -> list[Bound]:
    """Those of the lowest listed speed that is not below `speed`; else those of the last."""
    speeds = sorted(bound.up_to_rpm for bound in bounds if bound.up_to_rpm is not None)
    if not speeds:
        return []
    chosen = next((listed for listed in speeds if listed >= speed), speeds[-1])
    return [bound for bound in bounds if bound.up_to_rpm == chosen]
