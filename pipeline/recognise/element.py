"""What a label says about the flexible element: material, hardness and temperature range."""

import re
from dataclasses import dataclass, fields

from pipeline.recognise.vocabulary import family, plain

_SHORE = re.compile(r"(?<![\d.,])((?:\d\d\s*/\s*)*\d\d)\s*°?\s*sh(?:ore)?\b\.?[\s-]*([AD]\b)?", re.IGNORECASE)
_HARDNESS_OF_SIZES = re.compile(r"(\d+)\s*(?:\.{2,3}|…|-)\s*(\d+)\s*:\s*(\d\d)\b")
_TEMPERATURES = re.compile(r"(\()?\s*(-\s*\d+)\s*(?:°\s*C)?\s*(?:\.{2,3}|…|to|bis)\s*\+?\s*(\d+)\s*°\s*C")


@dataclass(frozen=True)
class Element:
    material: str | None = None
    hardness: int | None = None
    scale: str | None = None
    grade: str | None = None

    def over(self, fallback: "Element") -> "Element":
        """This element, with what it leaves open taken from a wider context."""
        return Element(*(getattr(self, part.name) or getattr(fallback, part.name) for part in fields(self)))


def shore_scale(text: str) -> str | None:
    match = re.search(r"\bsh(?:ore)?\.?[\s-]*([AD])\b", plain(text), re.IGNORECASE)
    return match[1].upper() if match else None


def element_in(text: str, size: str = "") -> Element:
    """Only what the text leaves in no doubt: a label that names two materials gives none."""
    materials = family(text, "material_")
    hardnesses = {int(part) for match in _SHORE.finditer(plain(text)) for part in match[1].split("/")}
    if len(hardnesses) > 1 and (size_number := re.search(r"\d+", size)):
        ranges = _HARDNESS_OF_SIZES.findall(plain(text))
        hardnesses = {int(shore) for low, high, shore in ranges if int(low) <= int(size_number[0]) <= int(high)}
    return Element(
        materials[0] if len(materials) == 1 else None,
        hardnesses.pop() if len(hardnesses) == 1 else None,
        shore_scale(text),
    )


def temperatures_in(text: str) -> dict[str, float]:
    """The continuous range, and the short-time range, which is the one in brackets."""
    found: dict[str, float] = {}
    for bracket, low, high in _TEMPERATURES.findall(plain(text).replace("−", "-").replace("–", "-")):
        prefix = "temp_short" if bracket and found else "temp"
        found.setdefault(f"{prefix}_min_c", float(low.replace(" ", "")))
        found.setdefault(f"{prefix}_max_c", float(high))
    return found
