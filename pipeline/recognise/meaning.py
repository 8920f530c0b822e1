"""From the header cells above one column to what it holds."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pipeline.recognise.element import Element, element_in
from pipeline.recognise.kinds import MEASURES, SURE_KINDS, kind_named, kind_of, symbol_in
from pipeline.recognise.quantities import BORE_ENDS, OF_RATED_TORQUE, qualified, quantity_of, unit_kind
from pipeline.recognise.table import BORES, Column
from pipeline.recognise.units import Unit, multiplier, scaled, stated_speed, units_in, without_units
from pipeline.recognise.vocabulary import family, plain

_LETTERS_OF = {"torque": "TMC", "speed": "nNvV", "mass": "mMGWP", "inertia": "JI", "stiffness": "CKck", "power": "PN"}


class Heading(NamedTuple):
    """One header cell above a column. It is `guessed` where a blank was taken to continue its left neighbour."""

    text: str
    guessed: bool = False


def column_for(headings: Sequence[Heading], quantity: str | None = None) -> Column:
    """The column's own headings decide its kind; all of them, from the bottom up, then tell which one of that kind."""
    own = [heading.text for heading in headings if not heading.guessed]
    every = [heading.text for heading in headings]
    symbol = next(filter(None, map(symbol_in, reversed(own))), "")
    kind, texts = kind_of(own), own
    is_named = any(map(kind_named, own))
    if kind in ("hardness", "element") and element_in(" ".join(own)) != Element() and kind_of(every) in MEASURES:
        kind, is_named = None, False
    if kind in ("type", "component") and own != every and _names_one(own) and kind_of(every) in MEASURES:
        kind, is_named = None, False
    if not is_named and (kind is None or kind_of(every) == kind):
        kind, texts = kind_of(every), every
        is_grouped = kind in ("mass", "inertia") and kind in map(kind_named, every)
        if symbol and not is_grouped and not _is_symbol_of(kind, symbol, own):
            kind, texts = "dimension", own
        elif kind is None and qualified(BORE_ENDS, own):
            # Only "min" or "max", under a letter that spans both.
            symbol = next(filter(None, map(symbol_in, reversed(texts))), "")
            kind = "dimension" if symbol else None
    elif kind == "torque" and kind_of(every) in SURE_KINDS and not any(map(units_in, own)) and len(plain(own[0])) < 12:
        kind, texts = kind_of(every), every  # The `0.5 T_KN` under a stiffness.
    elif kind in ("bore", "torque", "misalignment", "power"):
        texts = every
    quantity = quantity or quantity_of(kind, symbol, texts)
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


def _names_one(own: list[str]) -> bool:
    """`Type B` or `Part 2` heads figures for that one, where `Type` would head the names of several."""
    return len(own) == 1 and bool(re.fullmatch(r"\w+\.? ([A-Z]{1,4}|[A-Z]*\d[\w.]*)", plain(own[0])))


def _is_symbol_of(kind: str | None, symbol: str, own: list[str]) -> bool:
    """A letter such as `n` or `T` is no dimension if its unit says so."""
    return symbol[0] in _LETTERS_OF.get(kind or "", "") and any(unit.kind == kind for t in own for unit in units_in(t))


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
    if share := re.search(rf"(\d)/(\d){OF_RATED_TORQUE}", text, re.IGNORECASE):
        return int(share[1]) / (int(share[2]) or 1)
    share = re.search(rf"(?<![\d.,])([012](?:[.,]\d+)?){OF_RATED_TORQUE}", text, re.IGNORECASE)
    share = share or re.fullmatch(r"([01](?:[.,]\d+)?)", plain(texts[-1]))
    return float(share[1].replace(",", ".")) if share else None
