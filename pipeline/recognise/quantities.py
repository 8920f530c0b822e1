"""Which quantity of its kind a column holds: nominal or maximum torque, smallest or largest bore."""

import re

from pipeline.recognise.element import Element, element_in
from pipeline.recognise.kinds import kind_named
from pipeline.recognise.units import units_in, without_units
from pipeline.recognise.vocabulary import concepts, plain

_DIRECTIONS = {"axial": "dk_a_mm", "radial": "dk_r_mm", "angular": "dk_w_deg"}
_TORQUES = {
    "rare": "t_kmax_rare_nm",
    "vibratory": "t_kw_nm",
    "other_torque": "other",
    "peak": "t_kmax_nm",
    "nominal": "t_kn_nm",
    "static": "other",
    "continuous": "continuous_torque",
    "maximum": "t_kmax_nm",
}
BORE_ENDS = {"pilot": "pilot_bore_mm", "minimum": "bore_min_mm", "maximum": "bore_max_mm"}
_INERTIAS = {"primary": "j_primary_kgm2", "secondary": "j_secondary_kgm2"}
_PLAIN_KINDS = {
    **{key: key for key in ("size", "hardness", "element", "type")},
    "component": "type",
    "no_rating": "other",
    "mass": "mass_kg",
    "loss": "p_kv_w",
    "resonance": "v_r",
    "damping": "psi",
    "twist": "twist_deg",
    "flange": "sae_flange",
    "speed": "n_max_rpm",
    "power": "power_kw",
}
# By the end of the quantity's name, longest first.
_UNIT_KINDS = {
    "_nm_rad": "stiffness",
    "_n_mm": "radial_stiffness",
    "dimension": "length",
    "inertia": "inertia",
    "torque": "torque",
    "bore": "length",
    "_kgm2": "inertia",
    "_rpm": "speed",
    "_deg": "angle",
    "_mm": "length",
    "_nm": "torque",
    "_kg": "mass",
    "_kw": "power",
    "_w": "loss",
    "_n": "force",
}

OF_RATED_TORQUE = r"\s*[x×·*]?\s*(?:T\s*(?:KN|N|R|nom)|M\s*n|Cn)\b"


def quantity_of(kind: str | None, symbol: str, texts: list[str]) -> str | None:
    named = {concept for text in texts for concept in concepts(text)}
    units = {unit.kind for text in texts for unit in units_in(text)}
    if kind == "size" and any({"coupling", "size"} <= set(concepts(text)) for text in texts[-1:]):
        return "size"  # "Brake drum coupling size"
    if "other_part" in named and kind in ("torque", "power", "size", "type") and not _is_rating(texts):
        return "other"
    if kind == "speed" and ("motor" in named or _is_lowest_speed(texts)):
        return "other"
    if kind == "torque" and "other_symbol" in named and "nominal" not in named:
        return "other"
    if kind == "torque" and re.search(rf"(?<![\w.,])[01][.,]\d+{OF_RATED_TORQUE}", plain(texts[-1]), re.IGNORECASE):
        return "other"
    if kind == "torque":
        return qualified(_TORQUES, texts) or ("torque" if "torque" in named or _is_bare(texts) else None)
    if kind == "misalignment":
        direction = qualified(_DIRECTIONS, texts)
        lowest = next(
            filter(None, ({u.kind for u in units_in(t)} & {"length", "angle"} for t in reversed(texts))), None
        )
        return "other" if direction and lowest and unit_kind(direction) not in lowest else direction
    if kind == "bore":
        return "bore" if _is_range(texts) else qualified(BORE_ENDS, texts) or "bore"
    if kind in ("dimension", "length"):
        return _dimension(kind, symbol, texts)
    if kind == "inertia":
        return next((_INERTIAS[one] for one in concepts(" ".join(texts)) if one in _INERTIAS), "inertia")
    if kind == "stiffness":
        return _stiffness(named, units, texts)
    if kind in ("type", "component") and not {"type", "component"} & set(concepts(texts[-1])):
        return "type" if "size" in concepts(texts[0]) or not re.search(r"[^\W\d]", texts[-1]) else None
    if kind == "force":
        return "f_a_n" if "axial" in named else "other"
    if (
        kind == "speed"
        and "rim_speed" in units
        and "speed" not in units
        and not re.search(r"\d\s*m/s", " ".join(texts))
    ):
        return "other"
    return _PLAIN_KINDS.get(kind or "")


def _is_lowest_speed(texts: list[str]) -> bool:
    """The `min` of `1/min` is no minimum."""
    return "maximum" not in concepts(texts[-1]) and bool(
        re.match(r"(speed )?m[ií]n(\.|im|i\b|$)", without_units(texts[-1]))
    )


def _is_rating(texts: list[str]) -> bool:
    """T_KN stays a rating under a heading such as "with clamping hubs"."""
    is_named = len(texts) > 1 and {"nominal", "torque"} <= set(concepts(texts[-1]))
    return (is_named and "other_part" not in concepts(texts[-1])) or bool(
        re.search(r"\bT\s?K\s?(N|max|W)\b", plain(" ".join(texts[-2:])), re.IGNORECASE)
    )


def _is_bare(texts: list[str]) -> bool:
    """No more than a unit, a letter for torque and a name of the element."""
    rest = [without_units(plain(text)) for text in texts if element_in(text) == Element()]
    return re.sub(r"[\W\d_]", "", "".join(rest)) in ("", "t", "m", "c", "mt", "md", "tk")


def _ends(text: str) -> set[bool]:
    """True stands for the upper end of a range, and False for the lower."""
    return {concept == "maximum" for concept in concepts(text) if concept in BORE_ENDS}


def _is_range(texts: list[str]) -> bool:
    return next((len(found) > 1 for text in reversed(texts) if (found := _ends(text))), False)


def _dimension(kind: str, symbol: str, texts: list[str]) -> str:
    named = set(concepts(texts[-1])) | (
        set(concepts(texts[-2])) if len(texts) > 1 and not kind_named(texts[-1]) else set()
    )
    if "other_part" in named:
        return "dimension"
    if kind == "length":
        return "length_mm" if "overall" in named and "hub" not in named else "dimension"
    if "dimension" in named and ("hub" in named or named & {"outer", "overall"}):
        return "hub_diameter_mm" if "hub" in named else "outer_diameter_mm"
    return (qualified(BORE_ENDS, texts) if symbol[:1] == "d" else None) or "dimension"


def _stiffness(named: set[str], units: set[str], texts: list[str]) -> str:
    direction = qualified({name: name for name in _DIRECTIONS}, texts)
    if direction == "radial":
        return "c_r_n_mm"
    if re.search(r"\b(E|L|DBSE)\s*=\s*\d", plain(" ".join(texts))):
        return "other"  # That of one spacer length.
    if direction or named & {"other_part", "spacer"} or ("radial_stiffness" in units and "stiffness" not in units):
        return "other"
    return qualified({"dynamic": "c_tdyn_nm_rad", "static": "c_tstat_nm_rad"}, texts) or "c_tdyn_nm_rad"


def qualified(choices: dict[str, str], texts: list[str]) -> str | None:
    for text in reversed(texts):
        for concept, quantity in choices.items():
            if concept in concepts(text):
                return quantity
    return None


def unit_kind(quantity: str | None) -> str | None:
    return next((kind for ending, kind in _UNIT_KINDS.items() if quantity and quantity.endswith(ending)), None)
