"""Numbers as catalogues print them: `1.000`, `0,75`, `4.86x10^{3}`, `±5`, `64±2`, `11 1/2"`."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from schemas.flanges import SAE_DIAMETERS_MM
from schemas.numbers import EITHER_MARK, VULGAR_FRACTIONS, readings

_DIGITS = r"\d+(?:[.,]\d+)*"
_FOOTNOTE = (
    r"(?:[*†‡§◆◊♦▲△■□★�①-⑳➀-➓]+|\^\{[§�①-⑳➀-➓]\}|\^\{\(?[\da-z,*]+\)\}|\^\{[a-z*†‡]+\}|(?<=\s)[1-9]\)|\([1-9*]\))"
)
_FIGURE = re.compile(
    rf"""[Øø⌀∅Φ≤~≈*]?\s*(?P<sign>[-+±]?)\s*
    (?P<digits>\d{{1,3}}(?:[ '’]\d{{3}})+(?:[.,]\d+)?|{_DIGITS}|\.\d+)
    (?:\s*[x×·•⋅*]\s*10\^\{{(?P<exponent>[-+]?\d+)\}}|E(?P<power>[-+]\d\d?))?
    (?:\s*±\s*(?P<both>{_DIGITS})
      |\s*\^\{{\+(?P<plus>{_DIGITS})\}}(?:\s*_\{{-(?P<minus>{_DIGITS})\}}|\s*_\{{0\}}|0)?
      |\s+\+(?P<over>{_DIGITS}))?
    \s*[°º"”]?(?:\s*{_FOOTNOTE})*(?:(?<!\b10)\^\{{[1-9]\}})?""",
    re.VERBOSE,
)
UP_TO = re.compile(r"(?i)^(up to|max\.?|bis|hasta|fino a|до)\s+(?=\d)")
_RUN_IN_MARK = re.compile(r"(?<=\d)[1-9]\)(?:,? ?[1-9]\))*$")
_WITH_A_MARK = re.compile(r"(?<![\w.,])\d+(?:[.,]\d+)+")
_FRACTION = re.compile(r'(?:(\d+)[ .-])?(\d+)/(2|4|8|16|32|64)\s*(?:["”“″])?\**')


class Figure(NamedTuple):
    """`readings` has two numbers where the decimal mark is in doubt."""

    readings: tuple[float, ...]
    plus: float | None = None
    minus: float | None = None


@lru_cache(maxsize=65536)
def is_dash(text: str) -> bool:
    """The maker's sign that there is no such value."""
    return bool(text) and (
        not text.strip("-–—−‒― ") or text.casefold() in ("n/a", "na", "n.a.", "none", "/", "...", ". . .", "…")
    )


def is_inch_fraction(text: str) -> bool:
    """`3/8` could be a range in mm, but not every range has an odd start and ends at a power of two."""
    return bool(re.match(r"(.*[ .-])?\d*[13579]/", text) and fraction(text))


def is_mark(text: str) -> bool:
    """A dot or tick, which says that something is offered."""
    return text in ("●", "•", "■", "✓", "√", "✔", "○", "◎")


def without_run_in_marks(text: str) -> str:
    """An export lowers the mark of a footnote, so that `65^{3)}` becomes `653)`, whose bracket closes none."""
    return _RUN_IN_MARK.sub("", text) if text.endswith(")") and "(" not in text else text


@lru_cache(maxsize=65536)
def figure(text: str, mark: str | None = None) -> Figure | None:
    """The one number that the cell holds, with its tolerance; None if it holds anything else."""
    match = _FIGURE.fullmatch(without_run_in_marks(text.replace("−", "-").strip()))
    if not match or not (found := readings(match["digits"], mark)):
        return None
    exponent = match["exponent"] or match["power"]
    scale = "e" + (exponent or "0")[:3]
    sign = -1 if match["sign"] == "-" else 1
    plus, minus = match["both"] or match["plus"] or match["over"], match["both"] or match["minus"]
    lower = number(minus, mark) if minus else None
    return Figure(
        tuple(sign * float(f"{reading:f}{scale}") if exponent else sign * reading for reading in found),
        number(plus, mark) if plus else None,
        -lower if lower else None,
    )


@lru_cache(maxsize=65536)
def number(text: str, mark: str | None = None) -> float | None:
    found = figure(text, mark)
    return found.readings[0] if found and len(found.readings) == 1 else None


@lru_cache(maxsize=65536)
def fraction(text: str) -> float | None:
    match = _FRACTION.fullmatch(" ".join(_lowered(text).translate(VULGAR_FRACTIONS).split()))
    if not match or int(match[2]) >= int(match[3]):
        return None
    return int(match[1] or 0) + int(match[2]) / int(match[3])


def _lowered(text: str) -> str:
    return re.sub(r"\^\{(\d+)\}\s*[/⁄]\s*_\{(\d+)\}", r" \1/\2", text)


def degrees(text: str) -> float | None:
    """`1°30'` or `45'`."""
    match = re.fullmatch(r"[±≤]?\s*(?:(\d+)\s*[°º]\s*)?([0-5]?\d)\s*['’′]", text.strip())
    return int(match[1] or 0) + int(match[2]) / 60 if match else None


def last_digit(text: str, mark: str | None) -> float:
    """The share of the figure that rounding to its last digit, trailing zeros of a whole number aside, can be."""
    match = re.search(r"\d[\d.,' ]*", text)
    digits = re.sub(r"\D", "", match[0]) if match else ""
    is_whole = match is not None and (number(match[0], mark) or 0) == float(digits)
    significant = int((digits.rstrip("0") if is_whole else digits) or 0)
    exact = int(digits or 0)
    return max(0.5 / exact, min(0.5 / significant, 0.05)) if significant else 0


def number_range(text: str, mark: str | None = None) -> tuple[float, float] | None:
    """`35 - 40`, `1,0–1,25` or `-45 .. +90`."""
    signed = rf"[-+]?\s*{_DIGITS}"
    match = re.fullmatch(rf"({signed})\s*(?:\.{{2,3}}|…|[-–—~÷])\s*({signed})", text.replace("−", "-").strip())
    low, high = (number(match[1], mark), number(match[2], mark)) if match else (None, None)
    return None if low is None or high is None or low > high else (low, high)


@lru_cache(maxsize=65536)
def stack(text: str) -> tuple[str, ...]:
    """The figures or dashes stacked in one cell, or the text alone if it is no such stack."""
    parts = text.split("\n") if "\n" in text else text.split()
    is_stack = len(parts) > 1 and all(is_dash(part) or figure(part) for part in parts)
    return tuple(parts) if is_stack and ("\n" in text or not number_range(text)) else (text,)


@lru_cache(maxsize=65536)
def is_numeric(text: str) -> bool:
    first = stack(text)[0]
    return bool(is_dash(first) or figure(first) or number_range(text) or fraction(text) or degrees(text))


@lru_cache(maxsize=65536)
def sae_size(text: str) -> float | None:
    bare = re.sub(r"(?i)^sae\s*|\*+$", "", text.strip())
    size = fraction(bare) or number(bare.rstrip("“″"))
    return size if size in SAE_DIAMETERS_MM else None


def sae_sizes(text: str) -> list[float]:
    """Those of a list such as `7 1/2", 8", 10"`; none if any part is no SAE size."""
    if found := sae_size(text):
        return [found]
    parts = re.split(r"\s*(?:,\s|[;\n&]|\s[-/]\s|(?<=[\"”“″]),?)\s*", text.strip())
    if len(parts) == 1:
        parts = re.split(r"\s+(?!1/2)|(?<!\b1)/", text.strip())
    sizes = [sae_size(part) for part in parts if part and part.casefold() != "sae"]
    return [size for size in sizes if size] if all(sizes) else []


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The mark that the unambiguous numbers use, if nearly all of them agree."""
    votes = Counter(mark for text in texts if "," in text or "." in text for mark in _marks_shown(text))
    if not votes:
        return None
    mark, count = votes.most_common(1)[0]
    return mark if count >= 0.8 * votes.total() else None


@lru_cache(maxsize=65536)
def _marks_shown(text: str) -> tuple[str, ...]:
    shown = []
    for digits in _WITH_A_MARK.findall(text):
        if EITHER_MARK.fullmatch(digits) or not readings(digits, None):
            continue
        marks = re.findall(r"[.,]", digits)
        only_groups = len(marks) > 1 and len(set(marks)) == 1
        shown.append({".": ",", ",": "."}[marks[0]] if only_groups else marks[-1])
    return tuple(shown)
