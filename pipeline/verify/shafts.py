"""A coupling's torque tells its size, roughly, and its bore and speed must suit that size."""

import math
from collections.abc import Iterator

from pipeline.records import Coupling, Design
from pipeline.verify.neighbours import grouped
from pipeline.verify.objection import Objection, trusted

# The shear stress in a shaft of the largest bore at T_KN: from an encoder's coupling to beyond any steel.
_STRESS_N_MM2 = (0.03, 900)
# Speed times the cube root of T_KN, which goes with the speed of the rim.
_SPEED_BY_SIZE = (300, 1.5e6)
_STRONGEST_SHAFT_N_MM2 = 250
_RISE = 1.4
# The fastest balanced disc couplings reach about 110.
_FASTEST_BORE_M_S = 135


def torque_against_bore(couplings: list[Coupling], designs: list[Design]) -> Iterator[Objection]:
    bores: dict[object, float] = {}
    for design in designs:
        for key in design.couplings:
            bores[key] = max(bores.get(key, 0), trusted(design, "bore_max_mm") or 0)
    for index, coupling in enumerate(couplings):
        torque, bore = trusted(coupling, "t_kn_nm"), bores.get(coupling.key)
        if torque and bore and not _STRESS_N_MM2[0] <= 16_000 * torque / (math.pi * bore**3) <= _STRESS_N_MM2[1]:
            message = f"t_kn_nm {torque:g} does not suit a shaft of {bore:g} mm, so a unit may be another"
            yield Objection(index, "t_kn_nm", "implausible_shaft", message)


def envelope_against_torque(couplings: list[Coupling], designs: list[Design]) -> Iterator[Objection]:
    """No coupling is thinner or shorter than the thinnest shaft that could carry its torque."""
    torques = {one.key: trusted(one, "t_kn_nm") or 0 for one in couplings if one.quality != "suspect"}
    for index, design in enumerate(designs):
        torque = min((torques.get(key, 0) for key in design.couplings), default=0)
        thinnest = (16_000 * torque / (math.pi * _STRONGEST_SHAFT_N_MM2)) ** (1 / 3)
        for name, least in ("outer_diameter_mm", thinnest), ("length_mm", thinnest / 2):
            if (number := trusted(design, name)) and number < least:
                message = f"{name} {number:g} is too small for a coupling of {torque:g} Nm"
                yield Objection(index, name, "impossible_value", message, "withheld")


def speed_against_size(couplings: list[Coupling], designs: list[Design]) -> Iterator[Objection]:
    """The rim is wider than the bore, and bears only so much speed."""
    bores: dict[object, float] = {}
    for design in designs:
        if bore := trusted(design, "bore_max_mm"):
            bores |= {key: min(bores.get(key, bore), bore) for key in design.couplings}
    for index, coupling in enumerate(couplings):
        speed, bore = trusted(coupling, "n_max_rpm"), bores.get(coupling.key)
        if speed and bore and (surface := math.pi * bore * speed / 60_000) > _FASTEST_BORE_M_S:
            message = (
                f"n_max_rpm {speed:g} would move a bore of {bore:g} mm at {surface:.0f} m/s, more than a hub bears"
            )
            yield Objection(index, "n_max_rpm", "implausible_speed", message)


def unlikely_speeds(couplings: list[Coupling]) -> Iterator[Objection]:
    """A rim bears only so much, so larger couplings turn slower. A column that does not is no speed."""
    for members in grouped(couplings, lambda coupling: (coupling.series, coupling.place.table)):
        rated = sorted(
            (torque, speed, index)
            for index in members
            if (torque := trusted(couplings[index], "t_kn_nm")) and (speed := trusted(couplings[index], "n_max_rpm"))
        )
        speeds = [speed for _, speed, _ in rated]
        rises = len(set(speeds)) > 2 and speeds == sorted(speeds) and speeds[-1] > _RISE * speeds[0]
        for torque, speed, index in rated:
            if rises or not _SPEED_BY_SIZE[0] <= speed * torque ** (1 / 3) <= _SPEED_BY_SIZE[1]:
                cause = "rises with size" if rises else f"does not suit a coupling of {torque:g} Nm"
                yield Objection(index, "n_max_rpm", "implausible_speed", f"n_max_rpm {speed:g} {cause}")
