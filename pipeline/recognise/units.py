"""The units that a header prints."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from pipeline.recognise.vocabulary import load

_SEPARATOR = r"[\s.·*-]*"


@dataclass(frozen=True)
class Unit:
    kind: str
    name: str
    factor: float


@cache
def known_units() -> dict[Unit, list[str]]:
    return {
        Unit(kind, name, unit["factor"]): unit["spellings"]
        for kind, units in load("units.toml").items()
        for name, unit in units.items()
    }


def unit_named(kind: str, name: str) -> Unit | None:
    return next((unit for unit in known_units() if (unit.kind, unit.name) == (kind, name)), None)


@cache
def _patterns() -> list[tuple[re.Pattern[str], list[Unit]]]:
    """Longest spelling first, so that `Nm/rad` is not also read as `Nm`."""
    by_spelling: dict[str, list[Unit]] = {}
    for unit, spellings in known_units().items():
        for spelling in spellings:
            by_spelling.setdefault(spelling, []).append(unit)
    return [
        (re.compile(rf"(?<![^\W\d]){_SEPARATOR.join(map(re.escape, spelling.split()))}(?![^\W\d])"), units)
        for spelling, units in sorted(by_spelling.items(), key=lambda item: -len(item[0]))
    ]


@lru_cache(maxsize=16384)
def units_in(text: str) -> tuple[Unit, ...]:
    # The subscript goes with its letter: n_{max} is no newton, and P_{KW} no kilowatt.
    rest = re.sub(r"\w?_\{[^}]*\}", " ", text)
    rest = re.sub(r"\^\{([^}]*)\}", r"\1", rest).replace("−", "-").casefold()
    found: list[Unit] = []
    for pattern, units in _patterns():
        rest, count = pattern.subn(" ", rest)
        if count:
            found += units
    return tuple(found)
