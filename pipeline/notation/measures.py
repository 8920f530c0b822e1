"""Weighs what a header could name: a measure such as torque, or a label such as size."""

import re
from functools import lru_cache
from typing import NamedTuple

from pipeline.notation.elements import Element, element_in
from pipeline.notation.units import units_in
from pipeline.notation.vocabulary import concepts, plain
from pipeline.notation.weighing import Reading, ranked, weights

# The units that tell a measure with no word beside them.
_TELLING_UNITS = ("inertia", "stiffness", "torque", "power", "speed", "mass")
# A speed is often only the condition of another figure, and N, W and ° are also letters and signs.
_CONTRARY_UNITS = {"inertia", "stiffness", "radial_stiffness", "torque", "power", "mass", "length"}
_DESCRIBING = ("torque", "power")
_SHORTEST_TORQUE_NAME = 12
DIAMETER_SIGN = re.compile("[Øø⌀∅Φφϕ]")
_LETTER = r"([A-Za-z])(?:_\{(\w{1,3})\}|\s?(\d{1,2}))?"
_SYMBOL = re.compile(rf"{_LETTER}(?:\s*\+\s*{_LETTER})?(?:\s+(?i:m[ií]ni?|m[aá]xi?|maks|vor)\.?)?")


class Heading(NamedTuple):
    """One header cell above a column. It is `guessed` where a blank was taken to continue its left neighbour."""

    text: str
    guessed: bool = False


@lru_cache(maxsize=16384)
def symbol_in(text: str) -> str:
    """The drawing's letter, spelt `L_1`, if the cell holds no more than that."""
    bare = re.sub(r"\^\{[^}]*\}|\*|[\[(][^\])]*[\])]|[Øø⌀∅①-⑳➀-➓]", "", text).strip()
    match = _SYMBOL.fullmatch(re.sub(r"(?<=\S)(\s+|,\s*)(mm|мм)$", "", bare))
    if not match:
        return ""
    letters = [match.groups()[:3], match.groups()[3:]]
    return "+".join("_".join(filter(None, parts)) for parts in letters if parts[0])


@lru_cache(maxsize=16384)
def letter_in(text: str) -> str:
    """More leniently, the first letter of a cell such as `L1, L2`, `DH`, `Std. C` or `L_{AFN}`, run together."""
    bare = re.sub(r"[\[(][^\])]*[\])]|[Øø⌀∅*�]|(?i:\b(?:std|m[aá]x|min|mm)\b\.?)", " ", plain(text))
    match = re.fullmatch(r"\s*([A-Za-z](?:total|ges|[A-Z\d][A-Z\d-]*|[a-z]?))(?:\s*[,/±].*|\s+[Hh]\d.*)?\s*", bare)
    return match[1] if match and (len(match[1]) < 3 or "_{" in text or re.search(r"^[Ll]|\d", match[1])) else ""


@lru_cache(maxsize=65536)
def _words(text: str) -> dict[str, float]:
    """The measures that the text has a word for, each with that word's weight."""
    named = concepts(text)
    found: dict[str, float] = {}
    if not named:
        return found
    for measure, given in weights()["measures"].items():
        spoken = {measure: given["word"], **given.get("also", {})}
        if weight := max((spoken[concept] for concept in named if concept in spoken), default=0):
            found[measure] = weight
    return found


def _names_sizes(text: str) -> bool:
    """Some makers name their sizes by the nominal torque, as in "Size (T_KN)"."""
    return concepts(text)[:1] == ("size",) and list(_words(text)) == ["torque"]


@lru_cache(maxsize=65536)
def kind_named(text: str) -> str | None:
    """By its words alone."""
    if _names_sizes(text):
        return "size"
    if found := _words(text):
        return max(found, key=lambda measure: found[measure])
    return next((label for label in weights()["labels"] if label in concepts(text)), None)


@lru_cache(maxsize=65536)
def is_measure(text: str) -> bool:
    """The text names a physical quantity, by a word or by its unit."""
    if not any(map(str.isalpha, text)) and text.isascii():
        return False
    if _words(text).keys() - {"no_rating"} and not _names_sizes(text):
        return True
    return any(unit.kind in _TELLING_UNITS for unit in units_in(text))


@lru_cache(maxsize=16384)
def weigh_kinds(headings: tuple[Heading, ...]) -> list[Reading]:
    """What the header cells above one column, from the top, could name."""
    own = [one.text for one in headings if not one.guessed]
    if own and _names_sizes(own[0]):
        return [Reading("size").plus('word "size"', weights()["labels"]["size"])]
    guessed = _guessed_share(headings)
    shares = [guessed if one.guessed else 1 for one in headings]
    texts = [one.text for one in headings]
    measures = [_weigh_measure(measure, texts, shares) for measure in weights()["measures"]]
    return ranked([*measures, *_weigh_labels(texts, shares)])


def _guessed_share(headings: tuple[Heading, ...]) -> float:
    """A heading to the left is likelier to reach over a column the less that column says for itself."""
    own = [one.text for one in headings if not one.guessed]
    reaching = {measure for one in headings if one.guessed for measure in _words(one.text)}
    if any(kind_named(text) and not _is_subheading(text, reaching) for text in own):
        name = "GUESSED_BESIDE_WORD"
    else:
        name = "GUESSED_BESIDE_LETTER" if any(map(symbol_in, own)) else "GUESSED"
    return float(weights()["evidence"][name])


def _is_subheading(text: str, reaching: set[str]) -> bool:
    """`92 Shore A`, `Type B` and `0.5 T_KN` say what a figure is for, where `Hardness` or `Type` would head names."""
    kind = kind_named(text)
    if kind in ("hardness", "element"):
        return element_in(text) != Element()
    if kind in ("type", "component"):
        return bool(re.fullmatch(r"\w+\.? ([A-Z]{1,4}|[A-Z]*\d[\w.]*)", plain(text)))
    is_load = kind == "torque" and not units_in(text) and len(plain(text)) < _SHORTEST_TORQUE_NAME
    return is_load and any(weights()["measures"][measure].get("sure") for measure in reaching)


def _weigh_measure(measure: str, texts: list[str], shares: list[float]) -> Reading:
    evidence, reading = weights()["evidence"], Reading(measure)
    spoken = {level: weight for level in range(len(texts)) if (weight := _word_weight(measure, texts, shares, level))}
    if spoken:
        level = max(spoken, key=lambda level: spoken[level])
        reading = reading.plus(f"word for {measure}", spoken[level] + evidence["HIGHER"] * (len(texts) - 1 - level))
    elif measure not in _TELLING_UNITS:
        return reading
    if measure not in _TELLING_UNITS:  # Its unit is no surer than its word.
        shares = [min(share, max(shares[level] for level in spoken)) for share in shares]
    return _with_unit_evidence(reading, texts, shares, max(spoken, default=None))


def _word_weight(measure: str, texts: list[str], shares: list[float], level: int) -> float:
    is_described = measure in _DESCRIBING and any(
        weights()["measures"][other].get("sure") and weight * share > weights()["measures"][measure]["word"]
        for text, share in zip(texts[: level + 1], shares, strict=False)
        for other, weight in _words(text).items()
    )
    return 0 if is_described else _words(texts[level]).get(measure, 0) * shares[level]


def _with_unit_evidence(reading: Reading, texts: list[str], shares: list[float], word_level: int | None) -> Reading:
    evidence, given = weights()["evidence"], weights()["measures"][reading.name]
    nearness = 1.0
    for level in reversed(range(len(texts))):
        units = units_in(texts[level])
        if suited := [unit for unit in units if unit.kind in given["units"]]:
            return reading.plus(f"unit {suited[0].name}", evidence["UNIT"] * nearness * shares[level])
        contrary = [f"unit {unit.name}" for unit in units if unit.kind in _CONTRARY_UNITS]
        if "length" not in given["units"] and texts[level].startswith(tuple("Øø⌀∅")):
            contrary.append("sign of a diameter")
        if contrary and nearness == 1:
            # The weight of a sure word stands even against its unit; that of a letter does not.
            is_firm = reading.name == "no_rating" or (given.get("sure") and reading.weight >= given["word"])
            reach = evidence["FAR"] if word_level is not None and level < word_level else 1
            reading = reading.plus(contrary[0], 0 if is_firm else evidence["WRONG_UNIT"] * reach * shares[level])
        if contrary or any(unit.kind in _TELLING_UNITS for unit in units):
            nearness = evidence["FAR"]
    return reading


def _weigh_labels(texts: list[str], shares: list[float]) -> list[Reading]:
    """The lowest label counts, but "flange" holds for the sizes and dimensions under it, and "size" for a hardness."""
    named = [
        (label, share)
        for text, share in reversed(list(zip(texts, shares, strict=True)))
        for label in weights()["labels"]
        if label in concepts(text)
    ]
    named.sort(key=lambda one: -one[1])
    labels = [label for label, share in named if share == named[0][1]]
    readings = []
    if labels:
        label = "flange" if "flange" in labels and labels[0] in ("size", "dimension") else labels[0]
        label = "size" if label == "hardness" and "size" in concepts(texts[0]) else label
        is_lettered = len(texts) > 1 and kind_named(texts[0]) == "dimension" and symbol_in(texts[-1])
        label = "dimension" if is_lettered else label
        readings.append(Reading(label).plus(f"word for {label}", weights()["labels"][label] * named[0][1]))
    own = [text for text, share in zip(texts, shares, strict=True) if share == 1]
    if any(symbol_in(text) or letter_in(text) or DIAMETER_SIGN.search(text) for text in own):
        readings.append(Reading("dimension").plus("letter of a drawing", weights()["evidence"]["LETTER"]))
    return readings
