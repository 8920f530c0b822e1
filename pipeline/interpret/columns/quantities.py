"""Weighs which quantity of its measure a column holds: nominal or maximum torque, smallest or largest bore."""

import re
from collections.abc import Sequence
from functools import lru_cache

from pipeline.notation.measures import DIAMETER_SIGN, kind_named
from pipeline.notation.units import units_in, without_units
from pipeline.notation.vocabulary import concepts, plain
from pipeline.notation.weighing import Reading, ranked, weights

OF_RATED_TORQUE = r"\s*[x×·*]?\s*(?:T\s*(?:KN|N|R|nom)|M\s*n|Cn)\b"
_FACTOR = re.compile(
    r"(\d[.,]\d+|\d)\s*S\.?F\b|(?:\bS\.?F\.?|service factor)\s*[=:]?\s*(\d[.,]\d+|\d)\b", re.IGNORECASE
)
_BORE_ENDS = ("pilot", "minimum", "maximum")
# The kinds that have one quantity only.
_SINGLE = {
    **{label: label for label in ("size", "hardness", "element", "type")},
    "component": "type",
    "no_rating": "other",
    "mass": "mass_kg",
    "loss": "p_kv_w",
    "resonance": "v_r",
    "damping": "psi",
    "twist": "twist_deg",
    "flange": "sae_flange",
}


def weigh_quantities(kind: str, texts: Sequence[str], footnotes: Sequence[str] = ()) -> list[Reading]:
    return list(_weighed(kind, tuple(texts), tuple(footnotes)))


# The tables of one catalogue repeat their headers.
@lru_cache(maxsize=4096)
def _weighed(kind: str, texts: Sequence[str], footnotes: Sequence[str]) -> list[Reading]:
    if kind in _SINGLE:
        return [Reading(_SINGLE[kind])]
    options, qualifiers = weights()["quantities"][kind], weights()["qualifiers"]
    if kind in ("dimension", "length"):
        texts = _own_name(texts)
    known = {concept for given in options.values() for concept in given}
    levels = [found for text in reversed(texts) if (found := known & _qualifiers_in(text))]
    noted = {concept for text in footnotes for concept in concepts(text)} & set(qualifiers["footnoted"])
    facts = {"BASE", *_facts(kind, texts)}
    readings = []
    for quantity, given in options.items():
        fading = qualifiers["UPPER_SUBJECT" if quantity in qualifiers["subjects"] else "UPPER"]
        reading = Reading(quantity)
        for key, weight in given.items():
            level = next((at for at, found in enumerate(levels) if key in found), None)
            if key in facts:
                reading = reading.plus("by default" if key == "BASE" else key.lower().replace("_", " "), weight)
            elif level is not None:
                reading = reading.plus(f'"{key}"', weight * fading**level)
            elif key in noted:
                reading = reading.plus(f'"{key}" in its footnote', weight * qualifiers["FOOTNOTE"])
        readings.append(reading)
    return ranked(readings)


def _qualifiers_in(text: str) -> set[str]:
    """The `min` of `1/min` is no minimum."""
    named = set(concepts(text))
    return named if "minimum" in concepts(without_units(text)) or not units_in(text) else named - {"minimum"}


def _own_name(texts: Sequence[str]) -> Sequence[str]:
    """A group heading such as "overall dimensions" says nothing of a column that has a name of its own."""
    return texts[-1:] if kind_named(texts[-1]) else texts[-2:]


def _facts(kind: str, texts: Sequence[str]) -> set[str]:
    """What units, symbols and numbers in the header say."""
    header, last = plain(" ".join(texts)), texts[-1]
    kinds = [{unit.kind for unit in units_in(text)} for text in texts]
    units = {kind for found in kinds for kind in found}
    lowest = next(filter(None, (found & {"length", "angle"} for found in reversed(kinds))), set())
    factor = _FACTOR.search(header)
    ends = next(filter(None, (_qualifiers_in(text).intersection(_BORE_ENDS) for text in reversed(texts))), set())
    facts = {
        "SHARE": re.search(rf"(?<![\w.,])[01][.,]\d+{OF_RATED_TORQUE}", plain(last), re.IGNORECASE),
        "FACTORED": factor and float((factor[1] or factor[2]).replace(",", ".")) > 1,
        "LOWEST": "maximum" not in concepts(last) and re.match(r"(speed )?m[ií]n(\.|im|i\b|$)", without_units(last)),
        "RIM_SPEED": "rim_speed" in units and "speed" not in units and not re.search(r"\d\s*m/s", header),
        "ANGLE_UNIT": lowest == {"angle"},
        "LENGTH_UNIT": lowest == {"length"} or re.search(r"\bX\s*(minus|menos|[-–])\s*Y\b", header),
        "BOTH_ENDS": "maximum" in ends and len(ends) > 1,
        "OTHER_SYMBOL": any("other_symbol" in concepts(text) for text in texts),
        "SECONDARY_FIRST": [one for one in concepts(header) if one in ("primary", "secondary")][:1] == ["secondary"],
        "ONE_LENGTH": re.search(r"\b(E|L|DBSE)\s*=\s*\d", header),
        "LINEAR_UNIT": "radial_stiffness" in units and "stiffness" not in units,
        "NO_DIAMETER": kind == "dimension" and not ("diameter" in concepts(header) or DIAMETER_SIGN.search(header)),
    }
    return {name for name, holds in facts.items() if holds}
