"""The words that show where a header or a heading begins and ends. What they mean is decided in a later stage."""

import re

_SPELLINGS = {
    "stiffness": r"(?:[kM]?N ?[·.-]?m|in[ .·-]*lbs?|lbs?[ .·-]*in)/(?:rad|°|deg)|N/mm",
    "torque": r"(?:k|da)?N ?[·.-]?m|(?:in|ft)[ .·-]*lb[sf]?\.?|lb[sf]?[ .·-]*(?:in|ft)\.?|Н ?[·.]?м",
    "inertia": r"kg ?[·.-]?c?m(?:2|\^\{2\})",
    "length": r"mm|in(?:ch)?|мм",
    "mass": r"kg|lbs?|кг",
    "power": r"kW|hp",
    "speed": r"rpm|[1Ur]/min|min(?:-1|\^\{-1\})|об/мин",
    "other": r"°C?|deg|%",
}
_BARE = "|".join(f"(?P<{kind}>{spellings})" for kind, spellings in _SPELLINGS.items())
_UNIT = re.compile(rf"\[[^\]]{{1,20}}\]|\(?(?:{_BARE})\)?", re.IGNORECASE)
_ENDS_IN_UNIT = re.compile(rf"(?:\[[^\]]{{1,20}}\]|(?<![\w/])(?:{_BARE})\)?)$", re.IGNORECASE)
# `in` is a unit only at the end, and `100 rpm` is a condition.
_WITHIN = re.compile(rf"(?<![\w/])(?<!\d\d )(?!in [\w(\[](?!b))(?:{_BARE})(?![\w/])", re.IGNORECASE)
_CORNER = re.compile(
    r"(?:\w+ )?(?:size|type?|tipo|model+o?|(?:bau)?gr(?:ö|oe)(?:ß|ss)e|taille|tama[ñn]h?o|grandezza|koko|maat|storlek"
    r"|rozmiar|wielkość|boyut|tip|(?:типо)?размер|тип|型号|规格|型式|形式|サイズ|型番)(?: no\.?)?(?: ?/.*)?",
    re.IGNORECASE,
)


def heads_sizes(text: str) -> bool:
    return _CORNER.fullmatch(text) is not None


def is_unit(text: str) -> bool:
    return _UNIT.fullmatch(text) is not None


def ends_in_unit(text: str) -> bool:
    return _ENDS_IN_UNIT.search(text) is not None


def unit_kind(text: str) -> str | None:
    """That of the last unit in the text.

    >>> unit_kind("Torque in Nm"), unit_kind("(in. lbs.)"), unit_kind("at 100 rpm")
    ('torque', 'torque', None)
    """
    kinds = [found.lastgroup for found in _WITHIN.finditer(text)]
    return kinds[-1] if kinds else "other" if re.search(r"\[[^\]]+\]", text) else None
