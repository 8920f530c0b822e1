"""The size of every unit, for catalogues and for drives. How each is spelt is up to whoever reads it."""

import math

MM_PER_INCH = 25.4
NM_PER_KW_AT_1_RPM = 30_000 / math.pi

_GRAVITY = 9.80665
_POUND = 0.45359237
_POUND_FORCE = _POUND * _GRAVITY
_INCH, _FOOT = 0.0254, 0.3048

FACTORS: dict[str, dict[str, float]] = {
    "torque": {
        "Nm": 1,
        "kNm": 1000,
        "MNm": 1_000_000,
        "daNm": 10,
        "Ncm": 0.01,
        "Nmm": 0.001,
        "kgf·m": _GRAVITY,
        "kgf·cm": _GRAVITY / 100,
        "lb-in": _POUND_FORCE * _INCH,
        "lb-ft": _POUND_FORCE * _FOOT,
        "oz-in": _POUND_FORCE * _INCH / 16,
    },
    "radial_stiffness": {
        "N/mm": 1,
        "daN/mm": 10,
        "kN/mm": 1000,
        "kgf/mm": _GRAVITY,
        "lb/in": _POUND_FORCE / MM_PER_INCH,
    },
    "force": {"N": 1, "kN": 1000, "lbf": _POUND_FORCE},
    "loss": {"W": 1, "kW": 1000},
    "power": {"kW": 1, "W": 0.001, "MW": 1000, "hp": 0.55 * _POUND_FORCE * _FOOT, "PS": 0.075 * _GRAVITY},
    "speed": {"rpm": 1, "1/s": 60, "rad/s": 30 / math.pi},
    "rim_speed": {"m/s": 1},
    "length": {"mm": 1, "cm": 10, "m": 1000, "µm": 0.001, "in": MM_PER_INCH, "ft": 304.8, "mil": 0.0254},
    "angle": {"deg": 1, "rad": 180 / math.pi, "mrad": 0.18 / math.pi, "arcmin": 1 / 60},
    "temperature": {"°C": 1, "K": 1, "°F": 5 / 9},
    "mass": {"kg": 1, "g": 0.001, "lb": _POUND, "oz": _POUND / 16},
    "inertia": {
        "kg m²": 1,
        "kg cm²": 1e-4,
        "kg mm²": 1e-6,
        "g cm²": 1e-7,
        "lb in²": _POUND * _INCH**2,
        "lb ft²": _POUND * _FOOT**2,
        "oz in²": _POUND * _INCH**2 / 16,
        "lb in s²": _POUND_FORCE * _INCH,
        "lb ft s²": _POUND_FORCE * _FOOT,
    },
}
"""By kind and unit, what takes a figure to the first unit of its kind, which is the one that is stored."""


def rounded(value: float) -> float:
    """Twelve digits drop the binary dust of a conversion, so that 86 °F is on the 30 °C edge and not past it."""
    return float(f"{value:.12g}")
