"""From the header cells above one column to what it holds."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pipeline.recognise.element import Element, element_in
from pipeline.recognise.table import Column
from pipeline.recognise.units import Unit, units_in
from pipeline.recognise.vocabulary import concepts, family, plain

# Where one cell names several, the earlier wins: "weight with max. bore" is a mass, "flange size" a flange.
_KINDS = (
    *("no_rating", "inertia", "mass", "stiffness", "loss", "resonance", "damping", "twist", "force", "misalignment"),
    *("bore", "flange", "size", "hardness", "element", "type", "torque", "speed", "dimension"),
)
_DIRECTIONS = {"axial": "dk_a_mm", "radial": "dk_r_mm", "angular": "dk_w_deg"}
_TORQUES = {"rare": "t_kmax_rare_nm", "vibratory": "t_kw_nm", "nominal": "t_kn_nm", "maximum": "t_kmax_nm"}
_BORES = {"pilot": "pilot_bore_mm", "minimum": "bore_min_mm", "maximum": "bore_max_mm"}
_INERTIAS = {"primary": "j_primary_kgm2", "secondary": "j_secondary_kgm2"}
_PLAIN_KINDS = {
    **{key: key for key in ("size", "hardness", "element", "type", "dimension")},
    "no_rating": "other",
    "mass": "mass_kg",
    "loss": "p_kv_w",
    "resonance": "v_r",
    "damping": "psi",
    "twist": "twist_deg",
    "flange": "sae_flange",
    "speed": "n_max_rpm",
}
# By the end of the quantity's name, longest first.
_UNIT_KINDS = {
    "_nm_rad": "stiffness",
    "_n_mm": "radial_stiffness",
    "dimension": "length",
    "inertia": "inertia",
    "_kgm2": "inertia",
    "_rpm": "speed",
    "_deg": "angle",
    "_mm": "length",
    "_nm": "torque",
    "_kg": "mass",
    "_w": "loss",
    "_n": "force",
}
_LETTER = r"([A-Za-z])(?:_\{(\w{1,3})\}|(\d{1,2}))?"
_SYMBOL = re.compile(rf"{_LETTER}(?:\s*\+\s*{_LETTER})?(?:\s+(?i:min|max|maks|vor)\.?)?")


class Heading(NamedTuple):
    """One header cell above a column. It is `guessed` where a blank was taken to continue its left neighbour."""

    text: str
    guessed: bool = False


def kind_named(text: str) -> str | None:
    named = concepts(text)
    kind = next((kind for kind in _KINDS if kind in named), None)
    return kind or ("misalignment" if any(direction in named for direction in _DIRECTIONS) else None)


def unit_kind(quantity: str | None) -> str | None:
    return next((kind for ending, kind in _UNIT_KINDS.items() if quantity and quantity.endswith(ending)), None)


def symbol_in(text: str) -> str:
    """The drawing's letter, spelt `L_1`, if the cell holds no more than that."""
    bare = re.sub(r"\^\{[^}]*\}|\*|[\[(][^\])]*[\])]|[Øø]", "", text).strip()
    match = _SYMBOL.fullmatch(bare)
    if not match:
        return ""
    letters = [match.groups()[:3], match.groups()[3:]]
    return "+".join("_".join(filter(None, parts)) for parts in letters if parts[0])


def column_for(headings: Sequence[Heading], quantity: str | None = None) -> Column:
    """The topmost heading that names a kind decides it; the headings from the bottom up then tell which one."""
    own = [heading.text for heading in headings if not heading.guessed]
    symbol = next(filter(None, map(symbol_in, reversed(own))), "")
    kind = next(filter(None, map(kind_named, own)), None)
    texts = own
    if kind is None:
        texts = [heading.text for heading in headings]
        kind = next(filter(None, map(kind_named, texts)), None)
        if symbol and kind not in ("mass", "inertia"):
            kind, texts = "dimension", own
        elif kind is None and _qualified(_BORES, own):
            # Only "min" or "max", under a letter that spans both.
            symbol = next(filter(None, map(symbol_in, reversed(texts))), "")
            kind = "dimension" if symbol else None
    elif kind in ("bore", "torque", "misalignment"):
        texts = [heading.text for heading in headings]
    quantity = quantity or _quantity(kind, symbol, texts)
    needs = unit_kind(quantity)
    header = " ".join(texts)
    return Column(
        header=" / ".join(" ".join(text.split()) for text in texts),
        quantity=quantity,
        kind=needs,
        unit=_unit(needs, texts),
        symbol=symbol,
        variant=_variant(quantity, header),
        load_share=_load_share(header) if quantity == "c_tdyn_nm_rad" else None,
        element=element_in(header) if quantity not in ("size", "type") else Element(),
    )


def _quantity(kind: str | None, symbol: str, texts: list[str]) -> str | None:
    named = concepts(" ".join(texts))
    if kind == "torque":
        return _qualified(_TORQUES, texts)
    if kind == "misalignment":
        return _qualified(_DIRECTIONS, texts)
    if kind == "bore":
        return _qualified(_BORES, texts)
    if kind == "dimension" and symbol[:1] == "d":
        return _qualified(_BORES, texts) or "dimension"
    if kind == "inertia":
        return next((_INERTIAS[concept] for concept in named if concept in _INERTIAS), "inertia")
    if kind == "stiffness":
        if "radial" in named:
            return "c_r_n_mm"
        return "other" if "axial" in named else "c_tstat_nm_rad" if "static" in named else "c_tdyn_nm_rad"
    if kind == "force":
        return "f_a_n" if "axial" in named else "other"
    return _PLAIN_KINDS.get(kind or "")


def _qualified(choices: dict[str, str], texts: list[str]) -> str | None:
    for text in reversed(texts):
        for concept, quantity in choices.items():
            if concept in concepts(text):
                return quantity
    return None


def _unit(kind: str | None, texts: list[str]) -> Unit | None:
    for text in reversed(texts):
        units = {unit for unit in units_in(text) if unit.kind == kind}
        if units:
            return units.pop() if len(units) == 1 else None
    return None


def _variant(quantity: str | None, header: str) -> str:
    if quantity == "n_max_rpm" and (rim_speed := re.search(r"(\d+)\s*m/s", plain(header))):
        return f"{rim_speed[1]} m/s"
    hubs = family(header, "hub_") if quantity in _BORES.values() else []
    return hubs[0] if hubs else ""


def _load_share(header: str) -> float | None:
    text = plain(header)
    if percent := re.search(r"(?<![±\d])(\d+)\s*%", text):
        return int(percent[1]) / 100
    share = re.search(r"(\d[.,]\d+)\s*[x·]?\s*T\s*KN", text, re.IGNORECASE)
    return float(share[1].replace(",", ".")) if share else None
