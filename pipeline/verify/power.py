"""A rated power at a speed is the nominal torque in other words, so the two keep one ratio throughout a series."""

import math
from collections.abc import Iterator
from statistics import median

from pipeline.notation.numbers import last_digit
from pipeline.records import Coupling, Value
from pipeline.verify.neighbours import grouped
from pipeline.verify.objection import Objection, trusted
from schemas.units import NM_PER_KW_AT_1_RPM

_SLACK = 0.1
_FEWEST = 3
_MOST_POWER = 4


def power_against_torque(couplings: list[Coupling]) -> Iterator[Objection]:
    """The ratio need not be 1, since some makers put a service factor into the power."""
    for members in grouped(couplings, lambda coupling: coupling.series):
        ratios = {index: found for index in members if (found := _ratios(couplings[index]))}
        by_speed: dict[str, list[float]] = {}
        for speed, ratio in (item for found in ratios.values() for item in found.items()):
            by_speed.setdefault(speed, []).append(ratio)
        usual = {speed: _usual(found) for speed, found in by_speed.items()}
        for index, found in ratios.items():
            coupling = couplings[index]
            off = [speed for speed, ratio in found.items() if _is_off(coupling, speed, ratio / usual[speed])]
            # One power that agrees, or a steady peak torque, clears the nominal torque.
            is_cleared = len(off) < len(found) or _has_steady_peak(coupling, [couplings[at] for at in members])
            for speed in off:
                power, torque = coupling.figures["power_kw", speed], coupling.ratings["t_kn_nm"].number or 0
                implied = float(f"{torque * found[speed] / usual[speed]:.3g}")
                message = f"t_kn_nm is {torque:g}, but the power {power.printed} at {speed} means about {implied:g}"
                yield Objection(index, ("power_kw", speed) if is_cleared else "t_kn_nm", "disagreement", message)


def _usual(ratios: list[float]) -> float:
    """No factor raises a power far above its torque; then a unit or a decimal mark is another."""
    usual = median(ratios)
    return usual if len(ratios) >= _FEWEST and usual < _MOST_POWER else 1


def _ratios(coupling: Coupling) -> dict[str, float]:
    torque, source = trusted(coupling, "t_kn_nm"), coupling.ratings.get("t_kn_nm")
    return {
        variant: value.number * NM_PER_KW_AT_1_RPM / float(variant.removesuffix(" rpm")) / torque
        for (quantity, variant), value in coupling.figures.items()
        if quantity == "power_kw" and value.number and torque and source and value.place != source.place
        if variant.removesuffix(" rpm").isdigit()
    }


def _is_off(coupling: Coupling, speed: str, ratio: float) -> bool:
    rounding = _rounding(coupling.figures["power_kw", speed]) + _rounding(coupling.ratings["t_kn_nm"])
    return abs(math.log(abs(ratio))) > _SLACK + rounding


def _rounding(value: Value) -> float:
    return last_digit(value.printed, None)


def _has_steady_peak(coupling: Coupling, series: list[Coupling]) -> bool:
    def ratio(one: Coupling) -> float | None:
        peak, nominal = trusted(one, "t_kmax_nm"), trusted(one, "t_kn_nm")
        is_own = peak and nominal and one.ratings["t_kmax_nm"].place != one.ratings["t_kn_nm"].place
        return peak / nominal if peak and nominal and is_own else None

    own, others = ratio(coupling), [found for one in series if (found := ratio(one))]
    return own is not None and math.isclose(own, median(others), rel_tol=_SLACK)
