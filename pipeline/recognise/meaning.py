"""From the header cells above one column to what it holds."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from pipeline.recognise.element import Element, element_in
from pipeline.recognise.table import BORES, Column
from pipeline.recognise.units import Unit, multiplier, scaled, stated_speed, units_in, without_units
from pipeline.recognise.vocabulary import concepts, family, plain

# Each with the kinds of unit that it can have. Where one cell names several, the earlier wins: "weight with max.
# bore" is a mass.
_MEASURES = {
    "inertia": ("inertia",),
    "mass": ("mass",),
    "stiffness": ("stiffness", "radial_stiffness"),
    "loss": ("loss",),
    "resonance": (),
    "damping": (),
    "twist": ("angle",),
    "force": ("force",),
    "misalignment": ("length", "angle"),
    "length": ("length",),
    "bore": ("length",),
    "torque": ("torque",),
    "power": ("power",),
    "speed": ("speed",),
}
# These count only where no measure is named: "flange size" is a flange, and "torque at 92 Shore" a torque.
_LABELS = ("flange", "size", "hardness", "element", "type", "component", "dimension")
# The units that tell a kind with no word beside them.
_TELLING_UNITS = ("inertia", "stiffness", "torque", "power", "speed", "mass")
# What stands under one of these is of that kind, whatever else its header names.
_SURE = ("inertia", "stiffness", "loss", "resonance", "damping", "twist")
_LETTERS_OF = {"torque": "TMC", "speed": "nNvV", "mass": "mMGWP", "inertia": "JI", "stiffness": "CKck", "power": "PN"}
_DIRECTIONS = {"axial": "dk_a_mm", "radial": "dk_r_mm", "angular": "dk_w_deg"}
_TORQUES = {
    "rare": "t_kmax_rare_nm",
    "vibratory": "t_kw_nm",
    "nominal": "t_kn_nm",
    "other_torque": "other",
    "static": "other",
    "continuous": "continuous_torque",
    "maximum": "t_kmax_nm",
}
_BORES = {"pilot": "pilot_bore_mm", "minimum": "bore_min_mm", "maximum": "bore_max_mm"}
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
_LETTER = r"([A-Za-z])(?:_\{(\w{1,3})\}|(\d{1,2}))?"
_SYMBOL = re.compile(rf"{_LETTER}(?:\s*\+\s*{_LETTER})?(?:\s+(?i:m[ií]ni?|m[aá]xi?|maks|vor)\.?)?")
_OF_RATED_TORQUE = r"\s*[x×·*]?\s*(?:T\s*(?:KN|N|R|nom)|M\s*n|Cn)\b"


class Heading(NamedTuple):
    """One header cell above a column. It is `guessed` where a blank was taken to continue its left neighbour."""

    text: str
    guessed: bool = False


def _measures_named(text: str) -> list[str]:
    named = concepts(text)
    kinds = [kind for kind in _MEASURES if kind in named]
    has_direction = any(direction in named for direction in _DIRECTIONS)
    return [*kinds, "misalignment"] if has_direction and not kinds else kinds


def kind_named(text: str) -> str | None:
    named = concepts(text)
    if "no_rating" in named:
        return "no_rating"
    if _names_sizes(text):
        return "size"
    return next(iter(_measures_named(text)), None) or next((kind for kind in _LABELS if kind in named), None)


def is_measure(text: str) -> bool:
    """The text names a physical quantity, by a word or by its unit."""
    return bool(_measures_named(text) and not _names_sizes(text)) or any(
        unit.kind in _TELLING_UNITS for unit in units_in(text)
    )


def unit_kind(quantity: str | None) -> str | None:
    return next((kind for ending, kind in _UNIT_KINDS.items() if quantity and quantity.endswith(ending)), None)


@lru_cache(maxsize=16384)
def symbol_in(text: str) -> str:
    """The drawing's letter, spelt `L_1`, if the cell holds no more than that."""
    bare = re.sub(r"\^\{[^}]*\}|\*|[\[(][^\])]*[\])]|[Øø⌀∅]", "", text).strip()
    match = _SYMBOL.fullmatch(re.sub(r"(?<=\S)\s+mm$", "", bare))
    if not match:
        return ""
    letters = [match.groups()[:3], match.groups()[3:]]
    return "+".join("_".join(filter(None, parts)) for parts in letters if parts[0])


def _kind(texts: list[str]) -> str | None:
    """The lowest unit that suits a named measure decides; without one, the topmost measure does."""
    named = {concept for text in texts for concept in concepts(text)}
    if "no_rating" in named:
        return "no_rating"
    if texts and _names_sizes(texts[0]):
        return "size"
    measures = [kind for text in texts for kind in _measures_named(text)]
    if len(texts) > 1 and kind_named(texts[0]) == "dimension" and symbol_in(texts[-1]) and not units_in(texts[-1]):
        # Among dimensions, a J is a length.
        measures = [
            kind
            for text in texts[:-1]
            for kind in _measures_named(text)
            if _suited([kind], texts) or kind in ("bore", "mass", "inertia")
        ]
        if not measures:
            return "dimension"
    topmost = next(filter(None, map(_measures_named, texts)), [])
    if topmost and topmost[0] in _SURE:
        return _suited([kind for kind in topmost if kind in (*_SURE, "mass")], texts) or topmost[0]
    if suited := _suited(measures, texts, by_unit_alone=True):
        return suited
    labels = [kind for text in reversed(texts) for kind in _LABELS if kind in concepts(text)]
    label = "flange" if "flange" in labels and labels[0] in ("size", "dimension") else next(iter(labels), None)
    return next(iter(measures), "size" if label == "hardness" and "size" in concepts(texts[0]) else label)


def _suited(measures: list[str], texts: list[str], *, by_unit_alone: bool = False) -> str | None:
    for text in reversed(texts):
        kinds = [unit.kind for unit in units_in(text)]
        suited = [measure for measure in measures if set(_MEASURES[measure]) & set(kinds)]
        alone = [kind for kind in _TELLING_UNITS if kind in kinds and by_unit_alone]
        if suited or (alone and not _suited(measures, texts)):
            return (suited or alone)[0]
        if alone and alone != ["speed"]:
            return "no_rating"  # Its own unit contradicts the heading above, which has another.
    return None


def _names_sizes(text: str) -> bool:
    """Some makers name their sizes by the nominal torque, as in "Size (T_KN)"."""
    return concepts(text)[:1] == ("size",) and _measures_named(text) == ["torque"]


def column_for(headings: Sequence[Heading], quantity: str | None = None) -> Column:
    """The column's own headings decide its kind; all of them, from the bottom up, then tell which one of that kind."""
    own = [heading.text for heading in headings if not heading.guessed]
    every = [heading.text for heading in headings]
    symbol = next(filter(None, map(symbol_in, reversed(own))), "")
    kind, texts = _kind(own), own
    is_named = any(map(kind_named, own))
    if kind in ("hardness", "element") and element_in(" ".join(own)) != Element() and _kind(every) in _MEASURES:
        kind, is_named = None, False
    if not is_named and (kind is None or _kind(every) == kind):
        kind, texts = _kind(every), every
        is_grouped = kind in ("mass", "inertia") and kind in map(kind_named, every)
        if symbol and not is_grouped and not _is_symbol_of(kind, symbol, own):
            kind, texts = "dimension", own
        elif kind is None and _qualified(_BORES, own):
            # Only "min" or "max", under a letter that spans both.
            symbol = next(filter(None, map(symbol_in, reversed(texts))), "")
            kind = "dimension" if symbol else None
    elif kind == "torque" and _kind(every) in _SURE and not any(map(units_in, own)) and len(plain(own[0])) < 12:
        kind, texts = _kind(every), every  # The `0.5 T_KN` under a stiffness.
    elif kind in ("bore", "torque", "misalignment", "power"):
        texts = every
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
        load_share=_load_share(texts) if quantity == "c_tdyn_nm_rad" else None,
        element=element_in(" | ".join(every)) if quantity not in ("size", "type") else Element(),
        headings=tuple(every),
        is_guessed=element_in(" | ".join(own)) == Element() and own != every,
        at_speed=_at_speed(quantity, texts),
    )


def _is_symbol_of(kind: str | None, symbol: str, own: list[str]) -> bool:
    """A letter such as `n` or `T` is no dimension if its unit says so."""
    return symbol[0] in _LETTERS_OF.get(kind or "", "") and any(unit.kind == kind for t in own for unit in units_in(t))


def _quantity(kind: str | None, symbol: str, texts: list[str]) -> str | None:
    named = {concept for text in texts for concept in concepts(text)}
    units = {unit.kind for text in texts for unit in units_in(text)}
    if "other_part" in named and kind in ("torque", "power", "speed", "size", "type") and not _is_rating(texts):
        return "other"
    if kind == "torque" and re.search(rf"(?<![\w.,])[01][.,]\d+{_OF_RATED_TORQUE}", plain(texts[-1]), re.IGNORECASE):
        return "other"
    if kind == "torque":
        return _qualified(_TORQUES, texts) or ("torque" if "torque" in named or _is_bare(texts) else None)
    if kind == "misalignment":
        direction = _qualified(_DIRECTIONS, texts)
        lowest = next(
            filter(None, ({u.kind for u in units_in(t)} & {"length", "angle"} for t in reversed(texts))), None
        )
        return "other" if direction and lowest and unit_kind(direction) not in lowest else direction
    if kind == "bore":
        return "bore" if _is_range(texts) else _qualified(_BORES, texts) or "bore"
    if kind in ("dimension", "length"):
        return _dimension(kind, symbol, texts)
    if kind == "inertia":
        return next((_INERTIAS[one] for one in concepts(" ".join(texts)) if one in _INERTIAS), "inertia")
    if kind == "stiffness":
        return _stiffness(named, units, texts)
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


def _is_rating(texts: list[str]) -> bool:
    """T_KN stays a rating under a heading such as "with clamping hubs"."""
    return bool(re.search(r"\bT\s?K\s?(N|max|W)\b", plain(" ".join(texts[-2:])), re.IGNORECASE))


def _is_bare(texts: list[str]) -> bool:
    """No more than a unit, a letter for torque and a name of the element."""
    rest = [without_units(plain(text)) for text in texts if element_in(text) == Element()]
    return re.sub(r"[\W\d_]", "", "".join(rest)) in ("", "t", "m", "c", "mt", "md", "tk")


def _ends(text: str) -> set[bool]:
    """True stands for the upper end of a range, and False for the lower."""
    return {concept == "maximum" for concept in concepts(text) if concept in _BORES}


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
    return (_qualified(_BORES, texts) if symbol[:1] == "d" else None) or "dimension"


def _stiffness(named: set[str], units: set[str], texts: list[str]) -> str:
    direction = _qualified({name: name for name in _DIRECTIONS}, texts)
    if direction == "radial":
        return "c_r_n_mm"
    if direction or "other_part" in named or ("radial_stiffness" in units and "stiffness" not in units):
        return "other"
    return _qualified({"dynamic": "c_tdyn_nm_rad", "static": "c_tstat_nm_rad"}, texts) or "c_tdyn_nm_rad"


def _qualified(choices: dict[str, str], texts: list[str]) -> str | None:
    for text in reversed(texts):
        for concept, quantity in choices.items():
            if concept in concepts(text):
                return quantity
    return None


def column_units(kind: str | None, texts: Sequence[str]) -> list[Unit]:
    """The units of that kind in the lowest heading that has any, with the header's multiplier."""
    found = next(filter(None, ([u for u in units_in(text) if u.kind == kind] for text in reversed(texts))), [])
    times = next((one for one in map(multiplier, reversed(texts)) if one != 1), 1)
    # Makers write both "10³ Nm/rad" and "Nm/rad · 10⁻³" for the same thing, so only the usual sign is believed.
    if (times < 1 and kind == "stiffness") or (times > 1 and kind == "inertia"):
        return []
    return [scaled(unit, times) for unit in dict.fromkeys(found)]


def _unit(kind: str | None, texts: list[str]) -> Unit | None:
    units = column_units(kind, texts)
    return units[0] if len(units) == 1 else None


def _variant(quantity: str | None, header: str) -> str:
    if quantity == "n_max_rpm" and (rim_speed := re.search(r"(\d+)\s*m/s", plain(header))):
        return f"{rim_speed[1]} m/s"
    hubs = family(header, "hub_") if quantity in BORES else []
    return hubs[0] if hubs else ""


def _at_speed(quantity: str | None, texts: list[str]) -> float | None:
    if quantity not in ("power_kw", "dk_r_mm", "dk_w_deg"):
        return None
    own = next(filter(None, map(stated_speed, reversed(texts))), None)
    if quantity != "power_kw" or (own or 0) > 1:
        return own
    # "Horsepower at rpm" over a row of speeds, or "kW at 1450".
    listed = [found for text in texts if (found := re.fullmatch(r"\D*?(\d[.,]\d00|\d{2,5})\W*", without_units(text)))]
    speeds = [found for found in listed if element_in(found.string) == Element()]
    return float(re.sub(r"\D", "", speeds[-1][1])) if speeds else own


def _load_share(texts: list[str]) -> float | None:
    text = plain(" ".join(texts))
    if percent := re.search(r"(?<![±\d])(?<!± )(\d+)\s*%", text):
        return int(percent[1]) / 100
    if share := re.search(rf"(\d)/(\d){_OF_RATED_TORQUE}", text, re.IGNORECASE):
        return int(share[1]) / (int(share[2]) or 1)
    share = re.search(rf"(?<![\d.,])([012](?:[.,]\d+)?){_OF_RATED_TORQUE}", text, re.IGNORECASE)
    share = share or re.fullmatch(r"([01](?:[.,]\d+)?)", plain(texts[-1]))
    return float(share[1].replace(",", ".")) if share else None
