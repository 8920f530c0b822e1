"""What a label says about the flexible element: material, hardness, colour and temperature range."""

import re
from functools import lru_cache, reduce
from itertools import product
from typing import NamedTuple

from pipeline.notation.vocabulary import concepts, family, plain

_LIST = r"(?:\d\d\s*[°º]?\s*(?:/|,|&|\+|and|und|or|oder|et|en|ja|[ey])\s*)*\d\d"
_SHORE = re.compile(rf"(?<![\d.,])({_LIST})(?:\s*±\s*\d)?\s*[°º]?[\s-]*sh(?:ore)?\.?[\s-]*([AD])?\b", re.IGNORECASE)
_SHORE_FIRST = re.compile(r"\bsh(?:ore)?\.?[\s-]*([AD])?[\s:=]*(\d\d)\b(?![.,]\d)", re.IGNORECASE)
_SCALE_FIRST = re.compile(r"\b(?:H|JIS[ -]?)([AD])[\s:]*([4-9]\d)(?=\s*±)")
_BARE = re.compile(r"([A-Za-z])?\s*(\d\d)\s*[°º]?\s*([AD])?\s*\**")
_HARDNESS_OF_SIZES = re.compile(r"(\d+)\s*(?:\.{2,3}|…|-)\s*(\d+)\s*:\s*(\d\d)\b")
# Only in capitals are these materials: "Nr." is a number, and "Pa" a pressure.
_NO_MATERIAL = re.compile(r"\b(?:[Nn]r|[Pp]a|pur?)\b|-NR\.|\bNR\. ?\d")
_LONGEST_LABEL = 60
_DEGREES = r"(?:(?:[°º]|Grad|deg\.?)\s*[CcС]|℃|C\b)"
_UP_TO = r"(?:\.{2,4}|…|÷|~|/|-|up to|to|and|bis|und|hasta|até|tot|et|до|do|till|ile|[aàey]|(?=\+))"
_TEMPERATURES = re.compile(rf"(\()?\s*(-\s*\d+)\s*(?:{_DEGREES}|[°º])?\s*{_UP_TO}\s*\+?\s*(\d+)\s*{_DEGREES}")
_FAHRENHEIT = re.compile(rf"(\()?\s*(-\s*\d+)\s*[°º]?\s*F?\s*{_UP_TO}\s*\+?\s*(\d+)\s*(?:[°º]\s*F|℉|F\b)")


class Element(NamedTuple):
    material: str | None = None
    hardness: int | None = None
    scale: str | None = None
    grade: str | None = None
    colour: str | None = None

    def over(self, fallback: "Element") -> "Element":
        """This element, with what it leaves open taken from a wider context."""
        return Element(
            self.material or fallback.material,
            self.hardness or fallback.hardness,
            self.scale or fallback.scale,
            self.grade or fallback.grade,
            self.colour or fallback.colour,
        )

    def fits(self, other: "Element") -> bool:
        """Nothing that both state differs."""
        if self == other or not (any(self) and any(other)):
            return True
        return all(mine == theirs for mine, theirs in zip(self, other, strict=True) if mine and theirs)

    def is_same_as(self, other: "Element") -> bool:
        """It fits, and they are not known by different things, such as one by hardness and one by material alone."""
        return (
            self.confirms(other) or other.confirms(self)
            if self.hardness == other.hardness or Element() in (self, other)
            else False
        )

    def confirms(self, other: "Element") -> bool:
        """It fits, and the other states the most telling thing that this one does."""
        telling = next((name for name in ("hardness", "grade", "colour", "material") if getattr(self, name)), None)
        return self.fits(other) and (telling is None or getattr(other, telling) is not None)


def shore_scale(text: str) -> str | None:
    scales = {scale.upper() for scale in re.findall(r"(?i)(?<![a-z])sh(?:ore)?\.?[\s-]*([AD])\b", plain(text))}
    return scales.pop() if len(scales) == 1 else None


def bare_hardness(text: str) -> Element | None:
    """`92`, `T50` or `64D`, for a cell that is known to hold a hardness."""
    match = _BARE.fullmatch(plain(text))
    if not match:
        return None
    return Element(hardness=int(match[2]), scale=match[3] or (match[1] if match[1] in ("A", "D") else None))


def elements_in(text: str, size: str = "") -> list[Element]:
    """One for each hardness that the text lists, or else for each material; at least one."""
    return list(_elements_in(text, size)) if any(map(str.isalpha, text)) else [Element()]


@lru_cache(maxsize=65536)
def _elements_in(text: str, size: str) -> list[Element]:
    line = plain(text)
    shores = [(int(one), m[2]) for m in _SHORE.finditer(line) for one in re.findall(r"\d\d", m[1])]
    shores = shores or [(int(match[2]), match[1]) for match in _SHORE_FIRST.finditer(line)]
    shores = shores or [(int(match[2]), match[1]) for match in _SCALE_FIRST.finditer(line)]
    if not shores and (match := re.search(r"(?:^|[\s(])([4-9]\d)[°º]? ?([AD])(?:$|[\s)])", line)):
        # Without the word "Shore", only beside a word for the element, or alone.
        is_element = match[0].strip() == line or any(
            c.startswith(("colour_", "material_", "element")) for c in concepts(text)
        )
        shores = [(int(match[1]), match[2])] if is_element else []
    ranges = _HARDNESS_OF_SIZES.findall(line)
    if len(shores) > 1 and ranges and (size_number := re.search(r"\d+", size)):
        shores = [
            (int(shore), shores[0][1]) for low, high, shore in ranges if int(low) <= int(size_number[0]) <= int(high)
        ]
    by_hardness = {hardness: (scale or "").upper() or shore_scale(text) for hardness, scale in shores if hardness >= 20}
    materials: list[str | None] = [*family(_NO_MATERIAL.sub(" ", text), "material_")]
    colours = family(text, "colour_")
    if len(materials) != 1 and (by_hardness or not materials):
        materials = [None]
    colour = colours[0] if len(colours) == 1 and len(by_hardness) < 2 else None
    hardnesses: list[int | None] = [*by_hardness]
    return [
        Element(material, hardness, by_hardness[hardness] if hardness else shore_scale(text), colour=colour)
        for material, hardness in product(materials, hardnesses or [None])
    ]


@lru_cache(maxsize=65536)
def element_in(text: str, size: str = "") -> Element:
    """Only what the text leaves in no doubt: a label that names two materials gives none."""
    first, *others = elements_in(text, size)
    if not others:
        return first
    return Element(first.material if first.hardness else None, scale=shore_scale(text))


def element_of_lane(texts: list[str]) -> Element:
    """What the cells of one row or column say together; nothing if they name several elements."""
    named = {element_in(text) for text in texts if len(text) <= _LONGEST_LABEL}
    element = reduce(Element.over, named, Element())
    return element if all(one.fits(element) for one in named) else Element()


def temperatures_in(text: str) -> dict[str, float]:
    """The continuous range, and the short-time range, which is the one in brackets."""
    found: dict[str, float] = {}
    for bracket, low, high in temperature_ranges(text):
        prefix = "temp_short" if bracket and found else "temp"
        found.setdefault(f"{prefix}_min_c", low)
        found.setdefault(f"{prefix}_max_c", high)
    return found


def temperature_ranges(text: str) -> list[tuple[bool, float, float]]:
    """Whether each is in brackets, and its ends in °C. Fahrenheit counts only where Celsius is not printed."""
    if "-" not in text and text.isascii():
        return []
    line = plain(text).replace("−", "-").replace("–", "-").replace("минус", "-").replace("плюс", "+")
    if found := _TEMPERATURES.findall(line):
        return [(bool(bracket), float(low.replace(" ", "")), float(high)) for bracket, low, high in found]
    return [(bool(bracket), _celsius(low), _celsius(high)) for bracket, low, high in _FAHRENHEIT.findall(line)]


def is_in_fahrenheit(text: str) -> bool:
    """Its temperature ranges are, and so were converted."""
    return bool(re.search(r"[\d°º ]F\b|℉", text)) and not re.search(rf"\d\s*{_DEGREES}", text)


def _celsius(fahrenheit: str) -> float:
    return round((float(fahrenheit.replace(" ", "")) - 32) / 1.8, 1)
