"""The topics of the reference data. Each has a view with a row per item and a column per property."""

from typing import NamedTuple

from schemas.column import Column, number, text


class Topic(NamedTuple):
    name: str
    view: str
    meaning: str
    item: Column
    part: Column | None
    properties: tuple[Column, ...]


def _grades(names: str) -> tuple[Column, ...]:
    return tuple(number(name, "Grade, from 1 (best) to 5") for name in names.split())


_MATERIAL = text("material", "As in `couplings`")
_STRENGTH = number("tensile_strength_n_mm2", "Tensile strength", "N/mm²")

TOPICS = (
    Topic(
        "sae_flange",
        "sae_flanges",
        "Flywheel flanges to SAE J620",
        number("sae_flange", "Nominal size, as in `designs`", "in"),
        None,
        (
            number("outer_diameter_mm", "Outer diameter", "mm"),
            number("bolt_circle_mm", "Diameter of the bolt circle", "mm"),
            number("hole_diameter_mm", "Diameter of the holes", "mm"),
            number("holes", "Number of holes"),
            number("hole_pitch_deg", "Angle between holes", "deg"),
        ),
    ),
    Topic(
        "bolts",
        "bolts",
        "Bolts and their tightening torques",
        text("size", "The coupling size, or the SAE flange"),
        text("joint", "Which bolts, as the catalogue names them"),
        (
            text("bolt", "Thread and length"),
            number("count", "Number of bolts"),
            number("tightening_torque_nm", "Tightening torque", "Nm"),
        ),
    ),
    Topic(
        "bore_code",
        "bore_codes",
        "Order codes of taper and inch bores",
        text("code", "As ordered"),
        text("kind", "The taper, such as `1:8`, or `inch`"),
        (
            number("bore_mm", "Bore", "mm"),
            number("bore_in", "Bore", "in"),
            text("bore_fit", "Tolerance class of the bore"),
            number("keyway_width_mm", "Width of the keyway", "mm"),
            number("keyway_width_in", "Width of the keyway", "in"),
            number("keyway_depth_mm", "Depth of the keyway, as the catalogue measures it", "mm"),
            number("length_mm", "Length of the taper", "mm"),
        ),
    ),
    Topic(
        "elastomer",
        "elastomers",
        "Element materials in general. A coupling's own limits are in `couplings`",
        _MATERIAL,
        None,
        (
            text("chemical_name", "As printed"),
            text("trade_name", "As printed"),
            number("hardness_min_shore", "Softest grade"),
            number("hardness_max_shore", "Hardest grade"),
            number("temp_min_c", "Lowest temperature", "°C"),
            number("temp_max_c", "Highest temperature", "°C"),
            _STRENGTH,
        ),
    ),
    Topic(
        "mechanical_property",
        "mechanical_properties",
        "How element materials compare mechanically",
        _MATERIAL,
        None,
        _grades(
            "abrasion_resistance creep_stress_relaxation flex_resistance elasticity tear_resistance wear_resistance"
        ),
    ),
    Topic(
        "resistance",
        "resistances",
        "How well element materials resist their surroundings",
        _MATERIAL,
        None,
        _grades("weather oxygen ozone acids alkali water solvents oil"),
    ),
    Topic(
        "peripheral_speed",
        "peripheral_speeds",
        "The peripheral speed that a hub or flange material permits",
        text("material", "Of the hub or flange"),
        None,
        (_STRENGTH, number("v_max_m_s", "Highest peripheral speed", "m/s")),
    ),
    Topic(
        "glossary",
        "glossary",
        "Terms and symbols in English and German",
        text("term", "In English, where the source gives it"),
        None,
        (text("term_de", "In German"), text("symbol", "Subscripts are written `T_{KN}`"), text("unit", "As printed")),
    ),
)
