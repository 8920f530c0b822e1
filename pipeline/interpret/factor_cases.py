"""The cases that head a factor table: bands of a variable, driving machines and classes of load."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from pipeline.notation.numbers import number
from pipeline.notation.vocabulary import concepts, family, plain

_NUMBER = r"([-+]?\d+(?:[.,]\d+)?)"
_VARIABLE = r"[^\W\d]{1,2}"
_IN_WORDS = {
    r"<=|^(?:upto|bis|hasta|finoa|jusqu.à|até|до)": "≤",
    r">=": "≥",
    r"^(?:over|above|über|oltre|свыше)": ">",
    r"(?<=\d)(?:to|bis)": "…",
}


@dataclass(frozen=True)
class Case:
    load_class: str | None = None
    driver: Literal["electric", "piston"] | None = None
    lower: float | None = None
    upper: float | None = None
    lower_included: bool = True
    upper_included: bool = True

    @property
    def is_band(self) -> bool:
        return self.lower is not None or self.upper is not None


def band(text: str, mark: str | None) -> Case | None:
    """`120 < Z ≤ 240`, `> 16`, `2 - 8`, `-30 °C +30 °C`, or a point with its unit such as `+40 °C`."""
    tight = re.sub(r"°c|℃|hz|\s", "", plain(text).casefold().replace("−", "-").replace("–", "-"))
    for words, sign in _IN_WORDS.items():
        tight = re.sub(words, sign, tight)
    if match := re.fullmatch(rf"{_NUMBER}([<≤]){_VARIABLE}([<≤]){_NUMBER}", tight):
        low, high = number(match[1], mark), number(match[4], mark)
        return Case(lower=low, upper=high, lower_included=match[2] == "≤", upper_included=match[3] == "≤")
    if match := re.fullmatch(rf"(?:{_VARIABLE})?([<≤>≥]){_NUMBER}", tight):
        edge, included = number(match[2], mark), match[1] in "≤≥"
        return (
            Case(upper=edge, upper_included=included) if match[1] in "<≤" else Case(lower=edge, lower_included=included)
        )
    if match := re.fullmatch(rf"{_NUMBER}(?:\.{{2,3}}|…|[-/~〜～]|(?=\+)){_NUMBER}", tight):
        return Case(lower=number(match[1], mark), upper=number(match[2], mark))
    if "°" in text and (point := number(tight, mark)) is not None:
        return Case(lower=point, upper=point)
    return None


def bands_between(edges: list[float]) -> list[Case]:
    """For a table headed "over / up to": below the first edge, between each two, and above the last."""
    ends: list[float | None] = [None, *edges, None]
    return [Case(lower=low, upper=high, lower_included=False) for low, high in pairwise(ends)]


def drivers(text: str) -> list[Case]:
    cases = [Case(driver="electric")] if "electric" in concepts(text) else []
    count = re.search(r"(≥|>=)?\s*(\d+)(?:\s*[-–]\s*(\d+))?", plain(text))
    if count and "cylinder" in concepts(text):
        most = None if count[1] else float(count[3] or count[2])
        cases.append(replace(Case(lower=float(count[2]), upper=most), driver="piston"))
    return cases


def load_classes(text: str) -> list[str]:
    """The maker's row letters, as in `a)` or `a–c`, or else the class that the words name."""
    if letter := re.match(r"([a-h])\)", text, re.IGNORECASE):
        return [letter[1].lower()]
    if letters := re.fullmatch(r"([a-h])\s*[-–]\s*([a-h])", text.lower()):
        return [chr(code) for code in range(ord(letters[1]), ord(letters[2]) + 1)]
    return family(text, "load_")[:1]
