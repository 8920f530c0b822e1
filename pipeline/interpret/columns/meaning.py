"""From the header cells above one column to the readings of what it holds."""

import re
from collections.abc import Sequence
from dataclasses import replace

from pipeline.interpret.columns.quantities import OF_RATED_TORQUE, weigh_quantities
from pipeline.notation.elements import Element, element_in
from pipeline.notation.measures import Heading, kind_named, letter_in, symbol_in, weigh_kinds
from pipeline.notation.units import Unit, multiplier, scaled, stated_speed, unit_named, units_in, without_units
from pipeline.notation.vocabulary import concepts, family, plain
from pipeline.notation.weighing import Reading, ranked
from pipeline.tables import BORES, Column, unit_kind

# These take their qualifiers from a heading to the left too, since groups of them are common.
_GROUPED = ("bore", "torque", "misalignment", "power")
_AT_A_SPEED = ("dk_r_mm", "dk_w_deg", "angular_gap_mm")
_BORE_ENDS = {"pilot": "pilot_bore_mm", "minimum": "bore_min_mm", "maximum": "bore_max_mm"}
_PER_HUNDRED = re.compile(r"(?i)\b(hp|kW|CV) ?/ ?100\b")
_WEIGHED_KINDS = 3
_BARE_ANGLE = re.compile(r"\d[\d .,/]*[°º]")


def readings_of(headings: Sequence[Heading], footnotes: Sequence[str] = ()) -> list[Reading]:
    """Each has the weight of its measure, less what its quantity lacks beside the likeliest one of that measure."""
    readings = []
    for kind in weigh_kinds(tuple(headings))[:_WEIGHED_KINDS]:
        quantities = weigh_quantities(kind.name, _texts(headings, kind.name), footnotes)
        readings += [
            Reading(one.name, kind.weight + one.weight - quantities[0].weight, kind.evidence + one.evidence)
            for one in quantities
        ]
    return ranked(readings)


def _texts(headings: Sequence[Heading], kind: str | None) -> list[str]:
    """The headings that belong to the column, if it is of that kind."""
    own = [one for one in headings if not one.guessed]
    alone = weigh_kinds(tuple(own))
    stands_alone = kind not in _GROUPED and any(one.name == kind for one in alone[:1])
    is_named = kind == "dimension" or any(kind_named(one.text) for one in own)
    return [one.text for one in (own if stands_alone and is_named else headings)]


def column_for(headings: Sequence[Heading]) -> Column:
    """By its header alone."""
    readings = readings_of(headings)
    return column_as(readings[0].name if readings else None, headings)


def column_as(
    quantity: str | None, headings: Sequence[Heading], footnotes: Sequence[str] = (), *, is_stated: bool = False
) -> Column:
    own = [heading.text for heading in headings if not heading.guessed]
    every = [heading.text for heading in headings]
    texts = _texts(headings, next((one.name for one in weigh_kinds(tuple(headings))), None))
    symbol = next(filter(None, map(symbol_in, reversed(own))), "")
    if quantity is None and _bore_end(own):
        # Only "min" or "max", under a letter that spans both.
        symbol = next(filter(None, map(symbol_in, reversed(every))), "")
    if not is_stated:
        quantity = _as_named(quantity, symbol, texts)
    needs = unit_kind(quantity)
    return Column(
        header=" / ".join(" ".join(text.split()) for text in texts),
        quantity=quantity,
        kind=needs,
        unit=_unit(needs, texts),
        symbol=symbol,
        variant=_variant(quantity, " ".join(texts)),
        load_share=_load_share(texts) if quantity == "c_tdyn_nm_rad" else None,
        element=_element(every) if quantity not in ("size", "type") else Element(),
        headings=tuple(every),
        is_guessed=element_in(" | ".join(own)) == Element() and own != every,
        at_speed=_at_speed(quantity, texts, footnotes),
        is_stated=is_stated,
    )


def _element(texts: list[str]) -> Element:
    """Where a group names one hardness and its column another, the column's counts."""
    whole = element_in(" | ".join(texts))
    lowest = element_in(texts[-1]) if texts else Element()
    return lowest.over(whole) if lowest.hardness and not whole.hardness else whole


def _bore_end(texts: Sequence[str]) -> str | None:
    return next((end for text in reversed(texts) for word, end in _BORE_ENDS.items() if word in concepts(text)), None)


def _as_named(quantity: str | None, symbol: str, texts: list[str]) -> str | None:
    """`d max` is a bore; under "Type", a column with a name of its own holds no types; a mere "rating" is no power."""
    if quantity == "type" and len(texts) > 1 and letter_in(texts[-1]) and "size" not in concepts(texts[0]):
        quantity = "dimension"
    if quantity == "dk_w_deg" and len(texts) > 1 and _BARE_ANGLE.fullmatch(texts[-1]):
        return "other"  # The angle heads the gaps that measure it.
    if quantity is None and texts and "overall" in concepts(texts[-1]) and re.search(r"\bL\b", texts[-1]):
        return "length_mm"
    if quantity in (None, "dimension") and symbol:
        return (_bore_end(texts) if symbol.startswith("d") else None) or "dimension"
    if quantity == "type" and texts and not {"type", "component"} & set(concepts(texts[-1])):
        return "type" if "size" in concepts(texts[0]) or not re.search(r"[^\W\d]", texts[-1]) else None
    is_vague = quantity == "power_kw" and "power" not in concepts(" ".join(texts)) and not column_units("power", texts)
    return None if quantity == "unknown" or is_vague else quantity


def recast(column: Column, quantity: str | None, why: str = "") -> Column:
    """The column as another quantity, since the rest of its table says so."""
    if quantity == column.quantity:
        return column
    kind = unit_kind(quantity)
    leading = column.readings[0].weight if column.readings else 0
    readings = (Reading(quantity or "unknown", leading).plus(why, 1), *column.readings) if why else column.readings
    unit = _unit(kind, list(column.headings))
    return replace(column, quantity=quantity, kind=kind, unit=unit, readings=readings, doubt="")


def column_units(kind: str | None, texts: Sequence[str]) -> list[Unit]:
    """The units of that kind in the lowest heading that has any, with the header's multiplier."""
    found = next(filter(None, ([u for u in units_in(text) if u.kind == kind] for text in reversed(texts))), [])
    times = next((one for one in map(multiplier, reversed(texts)) if one != 1), 1)
    # Makers write both "10³ Nm/rad" and "Nm/rad · 10⁻³" for the same thing, so only the usual sign is believed.
    if (times < 1 and kind == "stiffness") or (times > 1 and kind == "inertia"):
        return []
    return [scaled(unit, _own_multiplier(unit, found, texts) or times) for unit in dict.fromkeys(found)]


def _own_multiplier(unit: Unit, units: list[Unit], texts: Sequence[str]) -> float | None:
    """In `lb-in x 1000 (kNm)` the multiplier stands with one of the two units, and is not the other's."""
    parts = [part for text in texts for part in re.split(r"[()\[\]]", text)] if len(set(units)) > 1 else []
    if not any(multiplier(part) != 1 and set(units_in(part)) & set(units) for part in parts):
        return None
    # `x 1000 lb-in (Nm)` has it for both, since neither unit is large in itself.
    if multiplier(parts[0]) != 1 and all(one.factor < 1000 for one in units):
        return None
    return next((multiplier(part) for part in parts if unit in units_in(part)), None)


def _unit(kind: str | None, texts: list[str]) -> Unit | None:
    units = column_units(kind, texts)
    if [unit.name for unit in units] == ["1/s"] and any("ω" in text or "angular" in concepts(text) for text in texts):
        return unit_named("speed", "rad/s")  # An angular speed leaves out its radians.
    return units[0] if len(units) == 1 else None


def _variant(quantity: str | None, header: str) -> str:
    if quantity == "n_max_rpm" and (rim_speed := re.search(r"(\d+)\s*m/s", plain(header))):
        return f"{rim_speed[1]} m/s"
    hubs = family(header, "hub_") if quantity in BORES else []
    return hubs[0] if hubs else ""


def _at_speed(quantity: str | None, texts: list[str], footnotes: Sequence[str]) -> float | None:
    if quantity in _AT_A_SPEED:
        return next(filter(None, map(stated_speed, [*reversed(texts), *footnotes])), None)
    if quantity != "power_kw":
        return None
    own = next(filter(None, map(stated_speed, reversed(texts))), None)
    own = own or next((100 for text in texts if _PER_HUNDRED.search(text)), None)
    if (own or 0) > 1:
        return own
    # "Horsepower at rpm" over a row of speeds, or "kW at 1450".
    listed = [found for text in texts if (found := re.fullmatch(r"\D*?(\d[.,]\d00|\d{2,5})\W*", without_units(text)))]
    speeds = [found for found in listed if element_in(found.string) == Element()]
    return float(re.sub(r"\D", "", speeds[-1][1])) if speeds else own


def _load_share(texts: list[str]) -> float | None:
    text = plain(" ".join(texts))
    if percent := re.search(r"(?<![±\d])(?<!± )(\d+)\s*%", text):
        return int(percent[1]) / 100
    if share := re.search(rf"(\d)/(\d){OF_RATED_TORQUE}", text, re.IGNORECASE):
        return int(share[1]) / (int(share[2]) or 1)
    share = re.search(rf"(?<![\d.,])([012](?:[.,]\d+)?){OF_RATED_TORQUE}", text, re.IGNORECASE)
    share = share or re.fullmatch(r"([01](?:[.,]\d+)?)", plain(texts[-1]))
    return float(share[1].replace(",", ".")) if share else None
