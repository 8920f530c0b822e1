"""The ways to part a run of header words into one heading for each column."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import dropwhile, islice

from pipeline.interpret.columns.meaning import column_for
from pipeline.notation.measures import Heading, is_measure, kind_named
from pipeline.notation.numbers import is_numeric
from pipeline.notation.units import units_in
from pipeline.notation.vocabulary import concepts

QUALIFIERS = {"nominal", "continuous", "maximum", "minimum", "vibratory", "static", "dynamic", "pilot", "outer"}
QUALIFIERS |= {"overall", "axial", "radial", "angular"}
KEY_WORDS = {"size", "model", "coupling", "type", "series", "code"}
SHORE = re.compile(r"\b\d\d ?°? ?Sh(?:ore)?[ .-]?[AD]\b")
_MOST_FIGURES = 7
_MOST_READINGS = 20
_LONGEST_NAME = 3
_LONGEST_HEADING = 7
_TOKEN = re.compile(r"(?:@|at |per )\s*\d+\s*\S+|[\[(][^\])]*[\])]|\S+")
_RUN_IN_UNIT = re.compile(r"(?<=[a-z]{4})(?=k?N-?m\b)")


def header_lines(titles: tuple[str, ...], most: int) -> tuple[str, ...]:
    """The last lines before a table. Above rows of figures that were left out stands the header of those."""
    lines, figures = titles[-most:], 0
    for at in reversed(range(len(lines))):
        words = lines[at].split()
        own = sum(map(is_numeric, words))
        figures = figures + own if own >= 0.7 * len(words) else 0
        if figures > _MOST_FIGURES:
            return lines[at + 1 :]
    return lines


def tokens_of(line: str) -> list[str]:
    return _TOKEN.findall(_RUN_IN_UNIT.sub(" ", line))


@lru_cache(maxsize=16384)
def is_unit(token: str) -> bool:
    return bool(re.match(r"(@|at |per )\s*\d|\d+rpm", token)) or (
        bool(units_in(token)) and token.casefold() != "horsepower"
    )


def is_of_header(tokens: list[str]) -> bool:
    """Most of its words name or qualify a measure, so the lines below it are not the whole header."""
    known = sum(role_of(token) in ("qualifier", "measure", "symbol") for token in tokens)
    return 2 * known > len(tokens)


def readings(lines: list[list[str]]) -> Iterator[list[str]]:
    """As one run of headings that end in their units, or as a line of names over a line of units."""
    tokens = [token for line in lines for token in line]
    yield _closed_by_units(tokens)
    for qualifier_first in True, False:
        yield _phrases(tokens, qualifier_first)
        units = [token for line in lines[1:] for token in line if is_unit(token)]
        names = [token for token in lines[0] if role_of(token) not in (None, "label")]
        for groups in [[unit] for unit in units], _twins(units):
            for parts in islice(_partings(names, groups, qualifier_first), _MOST_READINGS):
                yield [f"{name} {unit}" for name, group in zip(parts, groups, strict=True) for unit in group]


def _closed_by_units(tokens: list[str]) -> list[str]:
    """Headings in any words and languages, as far as each names one kind of measure and ends in its unit."""
    headings: list[str] = []
    words: list[str] = []
    for token in dropwhile(lambda token: role_of(token) in (None, "label"), tokens):
        words.append(token)
        if role_of(token) != "unit" or not units_in(token):
            continue
        kinds = {kind_named(word) for word in words[:-1] if concepts(word) != ("rating",)} - {None}
        named = {concept for word in words[:-1] for concept in concepts(word)}
        if len(kinds) > 1 or len(named & QUALIFIERS) > 1 or len(words) > _LONGEST_HEADING or len(words) == 1:
            break
        headings.append(" ".join(words))
        words = []
    return headings


def _partings(names: list[str], units: list[list[str]], qualifier_first: bool) -> Iterator[list[str]]:
    """The ways to cut a line of names into one heading for each unit."""
    if not names and not units:
        yield []
    if not len(units) <= len(names) <= _LONGEST_NAME * len(units):
        return
    for count in range(1, min(_LONGEST_NAME, len(names)) + 1):
        if _suits(names[:count], units[0][0], qualifier_first):
            yield from (
                [" ".join(names[:count]), *rest] for rest in _partings(names[count:], units[1:], qualifier_first)
            )


def _suits(name: list[str], unit: str, qualifier_first: bool) -> bool:
    roles = ["qualifier" if role_of(token) == "qualifier" else "measure" for token in name]
    named = [concept for token in name for concept in concepts(token) if concept in QUALIFIERS]
    if roles.count("measure") > 1 or len(set(named)) < len(named) or roles != sorted(roles, reverse=qualifier_first):
        return False
    column, alone = (column_for([Heading(" ".join(parts))]) for parts in ([*name, unit], name))
    is_stiffness = not {"static", "dynamic"} & set(named) or column.kind == "stiffness"
    return (
        column.unit is not None
        and alone.kind in (None, column.kind)
        and is_stiffness
        and ("measure" in roles or column.kind != "length")
    )


def _twins(units: list[str]) -> list[list[str]]:
    """`in-lb Nm` share one name."""
    groups: list[list[str]] = []
    for unit in units:
        pair = [found[0] for text in (*groups[-1], unit) if (found := units_in(text))] if groups else []
        if len(pair) == 2 and len(groups[-1]) == 1 and pair[0].kind == pair[1].kind and pair[0] != pair[1]:
            groups[-1].append(unit)
        else:
            groups.append([unit])
    return groups


@lru_cache(maxsize=16384)
def role_of(token: str) -> str | None:
    named = set(concepts(token))
    if is_unit(token):
        return "unit"
    if is_measure(token) and not named & {"axial", "radial", "angular"}:
        return "symbol" if named & QUALIFIERS and re.match(r"[TMn]", token) and len(token) < 10 else "measure"
    if named & QUALIFIERS:
        return "qualifier"
    return "label" if kind_named(token) or named & KEY_WORDS else None


def _phrases(tokens: list[str], qualifier_first: bool) -> list[str]:
    """The headings after that of the sizes. A heading ends at its unit, or where a part of it comes again."""
    phrases: list[list[str]] = []
    seen: set[str] = set()
    for token in tokens:
        role = role_of(token)
        if not phrases and role in (None, "label"):
            continue
        is_condition = role == "unit" and not units_in(token)
        closed = (
            "unit" in seen and not is_condition and (role != "unit" or "measure" not in seen or len(phrases[-1]) > 1)
        )
        again = role in seen - {"unit"} or (role == "qualifier" and qualifier_first and "measure" in seen)
        is_power = (
            role == "unit"
            and phrases
            and "power" in concepts(token)
            and "power" in concepts(phrases[-1][-1])
            and units_in(phrases[-1][-1])
        )
        if (
            not phrases
            or closed
            or again
            or is_power
            or (role == "label" and "measure" in seen and kind_named(token) != "dimension")
        ):
            carried = (
                [word for word in phrases[-1] if not is_unit(word)]
                if closed and role == "unit" and "power" not in concepts(token)
                else []
            )
            phrases.append(carried)
            seen = set()
        phrases[-1].append(token)
        seen |= {role} if role and not is_condition else set()
    texts = [" ".join(phrase) for phrase in phrases]
    while texts and kind_named(texts[-1]) in ("flange", "size"):
        texts.pop()
    return texts
