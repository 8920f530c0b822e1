"""What must hold for any one coupling."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from pipeline.records import Coupling, Design
from pipeline.verify.objection import Objection, Slot, trusted, values_of
from schemas.quantities import QUANTITIES

_ASCENDING = (
    ("t_kw_nm", "t_kn_nm"),
    ("t_kn_nm", "t_kmax_nm"),
    ("t_kmax_nm", "t_kmax_rare_nm"),
    ("temp_min_c", "temp_max_c"),
)
# From a steel disc pack to the softest rubber.
_TWIST_DEG = (0.002, 60)
_HIGHEST_PEAK = 8
_STEEPEST_LOAD_STEP = 3
_RESONANCE_TOLERANCE = 1.25


def _quantity(slot: Slot) -> str:
    return slot if isinstance(slot, str) else slot[0] if isinstance(slot, tuple) else "c_tdyn_nm_rad"


def out_of_range(records: Sequence[Coupling | Design]) -> Iterator[Objection]:
    for index, record in enumerate(records):
        for slot, value in values_of(record).items():
            low, high = QUANTITIES[_quantity(slot)].limits or (-math.inf, math.inf)
            if value.number is not None and not low <= value.number <= high:
                message = f"{_quantity(slot)} {value.number:g} is outside the possible {low:g} to {high:g}"
                yield Objection(index, slot, "impossible_value", message, "withheld")


def out_of_order(couplings: list[Coupling]) -> Iterator[Objection]:
    for index, coupling in enumerate(couplings):
        for lower, upper in _ASCENDING:
            low, high = trusted(coupling, lower), trusted(coupling, upper)
            if low is not None and high is not None and (low >= high if lower == "t_kw_nm" else low > high):
                message = f"{lower} {low:g} must be below {upper} {high:g}"
                yield from (Objection(index, name, "broken_order", message) for name in (lower, upper))
        nominal, peak = trusted(coupling, "t_kn_nm"), trusted(coupling, "t_kmax_nm")
        if nominal and peak and peak > _HIGHEST_PEAK * nominal:
            message = f"t_kmax_nm {peak:g} is {peak / nominal:.0f} times t_kn_nm, so a unit may be another"
            yield from (Objection(index, name, "unsteady_ratio", message) for name in ("t_kn_nm", "t_kmax_nm"))


def implausible_twist(couplings: list[Coupling]) -> Iterator[Objection]:
    for index, coupling in enumerate(couplings):
        torque, stiffness = trusted(coupling, "t_kn_nm"), trusted(coupling, "c_tdyn_nm_rad")
        if torque and stiffness and not _TWIST_DEG[0] <= (twist := math.degrees(torque / stiffness)) <= _TWIST_DEG[1]:
            message = f"c_tdyn_nm_rad {stiffness:g} would twist {twist:.3g}° at T_KN, so its unit may be another"
            yield Objection(index, "c_tdyn_nm_rad", "implausible_twist", message, "withheld")


def uneven_stiffness(couplings: list[Coupling]) -> Iterator[Objection]:
    """Most elements stiffen under load. One may soften only if that is common in its series."""
    curves = [
        [(share, v.number) for share, v in sorted(one.stiffness_by_load.items()) if v.number] for one in couplings
    ]
    softens = Counter(
        (one.series, stiff < soft)
        for one, steps in zip(couplings, curves, strict=True)
        for (_, soft), (_, stiff) in pairwise(steps)
    )
    for index, (coupling, steps) in enumerate(zip(couplings, curves, strict=True)):
        least = 1 / _STEEPEST_LOAD_STEP if 4 * softens[coupling.series, True] > softens[coupling.series, False] else 1
        for (light, soft), (heavy, stiff) in pairwise(steps):
            if not least <= stiff / soft <= _STEEPEST_LOAD_STEP:
                message = f"stiffness goes from {soft:g} at {light:.0%} load to {stiff:g} at {heavy:.0%}"
                yield from (Objection(index, share, "broken_order", message) for share in (light, heavy))


def damping_against_resonance(couplings: list[Coupling]) -> Iterator[Objection]:
    for index, coupling in enumerate(couplings):
        psi, printed = trusted(coupling, "psi"), coupling.figures.get(("v_r", ""))
        if psi and printed and printed.number:
            implied = math.hypot(1, 2 * math.pi / psi)
            if not 1 / _RESONANCE_TOLERANCE < printed.number / implied < _RESONANCE_TOLERANCE:
                message = f"psi {psi:g} means a resonance factor of {implied:.3g}, but {printed.number:g} is printed"
                yield Objection(index, "psi", "disagreement", message)
