"""The units that a header prints, with their multipliers, and the speed that a figure is stated at."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache

from pipeline.notation.vocabulary import UNSPACED, load
from schemas.units import FACTORS, rounded

_SEPARATOR = r"[\s.·*×-]*"
_MIDDLE_DOTS = str.maketrans("•⋅∙・･", "·····")
_PREPOSITION = re.compile(
    r"(?<!lb.)(?<!lbs.)(?<!lbf.)(?<!oz.)\bin\s+"
    r"(?=[\[(](?!mm|\.?\d+\.?\d* ?mm)|lb[fs]?[-.· ]?(?:ft|in)\b|(?!lb|oz|pou)[^\W\d]|10)"
)
_POWER_OF_TEN = re.compile(
    r"(?<![\d.,])10\s*(?:\^\{\s*([-+]?\d{1,2})\s*\}|\^([-+]?\d{1,2})|e([-+]?\d)\b|(-\d)(?!\d))"
    # Text that was copied from a page has lost the raising of its exponent.
    r"|(?:[x×·*]\s*|[\[(]|^)10([3-9])(?![\d.,])|(?<![\d.,])10([3-9])\s*[x×·*]?\s*(?=k?nm|lb|in.?lb)"
)
_THOUSANDS = re.compile(
    r"(?:(?<![^\W\d])[x×]\s*|[\[(]\s*(?=1[,. ]?000\s*(?:nm|lb|in|ft)))1((?:[,. ]?000)+|00?)(?![\d.,])"
)
_SCALE_WORDS = {
    1e3: re.compile(r"\b(thousands?|tausend|milliers|migliaia|тыс)\b"),
    1e6: re.compile(r"\b(millions?|millionen|mio|millones|milioni|млн)\b"),
}
_AFTER_AN_ANGLE = re.compile(r"(?:deg|rad|°|arc ?min)\w*\.?\s*(?:/|per)\s*$")
_FULL_WIDTH = re.compile("[\uff01-\uff5e\u3380-\u33df]")
_IMPERIAL = ("lb", "in", "oz", "hp")


@dataclass(frozen=True)
class Unit:
    kind: str
    name: str
    factor: float

    @property
    def is_imperial(self) -> bool:
        return self.name.split()[0].startswith(_IMPERIAL)


@cache
def known_units() -> dict[Unit, list[str]]:
    return {
        Unit(kind, name, rounded(FACTORS[kind][name])): spellings
        for kind, units in load("units.toml").items()
        for name, spellings in units.items()
    }


def units_of(kind: str) -> list[Unit]:
    if kind == "stiffness":
        return [_stiffness(torque, angle) for torque in units_of("torque") for angle in units_of("angle")]
    return [unit for unit in known_units() if unit.kind == kind]


def unit_named(kind: str, name: str) -> Unit | None:
    return next((unit for unit in units_of(kind) if unit.name == name), None)


def _stiffness(torque: Unit, angle: Unit) -> Unit:
    factor = float(f"{torque.factor / math.radians(angle.factor):.10g}")
    return Unit("stiffness", f"{torque.name}/{angle.name}", factor)


@cache
def _spellings() -> dict[str, list[Unit]]:
    """The longest first, so that `kg m2` is not read as `kg m`."""
    by_spelling: dict[str, list[Unit]] = {}
    for unit, spellings in known_units().items():
        for spelling in spellings:
            by_spelling.setdefault(spelling, []).append(unit)
    return dict(sorted(by_spelling.items(), key=lambda item: -len(item[0])))


def _pattern(spelling: str) -> str:
    return _SEPARATOR.join(map(re.escape, spelling.split()))


@cache
def _any_unit() -> re.Pattern[str]:
    options = "|".join(map(_pattern, _spellings()))
    return re.compile(rf"(?:(?<![^\W\d])|(?=[°。(\[]))(?:{options})(?![^\W\d])")


@lru_cache(maxsize=4096)
def _units_spelt(text: str) -> list[Unit]:
    first, *others = _by_letters()[re.sub(_SEPARATOR, "", text)]
    fitting = (one for one in [first, *others] if re.fullmatch(_pattern(one), text))
    return _spellings()[next(fitting) if others else first]


@cache
def _by_letters() -> dict[str, list[str]]:
    alike: dict[str, list[str]] = {}
    for spelling in _spellings():
        alike.setdefault(re.sub(_SEPARATOR, "", spelling), []).append(spelling)
    return alike


@lru_cache(maxsize=16384)
def _prepared(text: str) -> str:
    # The subscript goes with its letter: n_{max} is no newton, and P_{KW} no kilowatt.
    rest = re.sub(r"\w?_\{[^}]*\}|\^\{[\d,]+\)\}|\b[TP] K[WN]\b", " ", text.translate(_MIDDLE_DOTS))
    rest = re.sub(r"(?:^m |\bm\n)(?=kg)", " ", rest)  # The letter of a mass over its unit, and no metre-kilogram.
    rest = re.sub(r"10\s*\^\{[^}]*\}", " ", rest)
    if not rest.isascii():
        rest = UNSPACED.sub(r" \g<0> ", _FULL_WIDTH.sub(lambda wide: unicodedata.normalize("NFKC", wide[0]), rest))
    rest = re.sub(r"\bmN(?=[.· ]?m)", "milli n", re.sub(r"\bMN(?=[.· ]?m)", "mega n", rest))
    rest = re.sub(r"\^\{([^}]*)\}|\^", r"\1", rest).replace("−", "-").replace("–", "-").replace("²", "2").casefold()
    return _PREPOSITION.sub(" ", rest)


def _scan(text: str) -> list[tuple[Unit, int, int]]:
    found: list[tuple[Unit, int, int]] = []
    for match in _any_unit().finditer(text):
        for unit in _units_spelt(match[0]):
            over = found and re.fullmatch(r"[\s.]*(/|per)\s*", text[found[-1][2] : match.start()])
            if over and (found[-1][0].kind, unit.kind) == ("torque", "angle"):
                found[-1] = (_stiffness(found[-1][0], unit), found[-1][1], match.end())
            else:
                found.append((unit, *match.span()))
    return found


def _speed_before(text: str, start: int) -> re.Match[str] | None:
    return re.search(r"(?<![\w.,])(\d{1,2}[., ]\d00|\d{2,5})[\s\[(]*$", text[:start])


@lru_cache(maxsize=16384)
def units_in(text: str) -> tuple[Unit, ...]:
    """In printed order. Those of "at 1500 rpm" and "at 1°" are no column's, and a torque in a quotient is none."""
    rest = _prepared(text)
    found = _scan(rest)
    starts = {start for unit, start, _ in found if unit.kind == "torque"}
    return tuple(
        unit
        for unit, start, end in found
        if not (unit.kind == "speed" and _speed_before(rest, start))
        and not (unit.kind == "angle" and re.search(r"(?<![\w.,])[\d/.,]*\d ?$", rest[:start]) and rest[start] in "°º")
        and not (unit.name == "kgf·m" and re.match(r"2(?![\d)])", rest[end:]))
        and not (unit.kind == "torque" and _AFTER_AN_ANGLE.search(rest[:start]))
        and not (unit.kind == "torque" and re.match(r"2?\s*/", rest[end:]) and not _is_followed(rest, end, starts))
    )


def _is_followed(text: str, end: int, starts: set[int]) -> bool:
    return any(start > end and not text[end:start].strip("/ \n") for start in starts)


@lru_cache(maxsize=16384)
def without_units(text: str) -> str:
    """In lower case."""
    rest = _prepared(text)
    for _, start, end in reversed(_scan(rest)):
        rest = rest[:start] + " " * (end - start) + rest[end:]
    return " ".join(rest.split())


def as_a_torque(text: str) -> str:
    """Makers misprint a torque's unit as a quotient, such as `lb/in` or `N/m`."""
    return re.sub(r"\b((?i:lb[fs]?)\.?|k?N|daN)\s*/\s*(?=(?:(?i:in|ft|inch)|m)\b(?!\.?\s*[/^]))", r"\1-", text)


def stated_speed(text: str) -> float | None:
    """The one speed in `at 1500 rpm`; 1 for `kW/rpm`."""
    rest = _prepared(text)
    speeds = set()
    for unit, start, _ in _scan(rest):
        if unit.kind == "speed" and (printed := _speed_before(rest, start)):
            speeds.add(float(re.sub(r"\D", "", printed[1])))
        elif unit.kind == "speed" and re.search(r"(/|\bp[eo]r)\s*1?[\s(]*$", rest[:start]):
            speeds.add(1.0)
    if not speeds and re.search(r"\b[PN]\s*/\s*n\b", text):
        speeds.add(1.0)
    return speeds.pop() if len(speeds) == 1 else None


@lru_cache(maxsize=16384)
def multiplier(text: str) -> float:
    """The `10^{3}`, `x 1000` or `millions` of a header; 1 if it has none."""
    rest = re.sub(r"\^\{[\d,]+\)\}", "", text).replace("−", "-").replace("–", "-").casefold()
    if match := _POWER_OF_TEN.search(rest):
        # Ten to the fifth load cycles are a condition.
        is_count = re.match(r"\s*(?:lw|load|last|c[iy]cl)", rest[match.end() :])
        return 1 if is_count else 10.0 ** int(match[match.lastindex or 1])
    if (match := _THOUSANDS.search(rest)) and not _is_speed_of_power(rest, match):
        return 10.0 ** match[1].count("0")
    return next((times for times, word in _SCALE_WORDS.items() if word.search(rest)), 1)


def _is_speed_of_power(text: str, thousands: re.Match[str]) -> bool:
    """`HP x 1000 rpm` is the power at that speed."""
    is_speed = re.match(r"\s*r\.?p\.?m", text[thousands.end() :])
    return bool(is_speed and re.search(r"\b(?:kw|hp|cv|ps)\b", text[: thousands.start()]))


def scaled(unit: Unit, times: float) -> Unit:
    return unit if times == 1 else Unit(unit.kind, f"{unit.name} × {times:g}", unit.factor * times)
