"""Which lettered dimensions are the outer diameter and the overall length, by their headers and their figures."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import combinations, permutations, product
from statistics import median

from pipeline.interpret.cells.two_units import in_si
from pipeline.notation.measures import DIAMETER_SIGN, letter_in
from pipeline.notation.vocabulary import plain
from pipeline.tables import Column, Table

_MEASURED = ("dimension", "shaft_gap_mm", "outer_diameter_mm", "hub_diameter_mm", "length_mm")
_SAMPLE = 12
_MOST_COLUMNS = 24
_FEWEST_ROWS = 3
_SHARE_OF_ROWS = 0.75
_ROUNDING_MM = {"mm": 0.26, "in": 0.6}
# As multiples of the largest bore.
_HUB_LENGTH = (0.3, 3.5)
_OUTER_DIAMETER = (1.25, 12)
_SHORTEST_COUPLING = 1.7
_LEAST_SPACER = 1.8
_NEARLY_LONGEST = 0.6
_LIKE_A_DIAMETER = (0.8, 1.1)
_Figures = dict[int, list[float | None]]


@dataclass(frozen=True)
class Envelope:
    """The columns of which the largest figure counts, each with the reason."""

    diameters: dict[int, str] = field(default_factory=dict)
    lengths: dict[int, str] = field(default_factory=dict)
    gaps: tuple[int, ...] = ()
    """The columns that give the distance between the shaft ends."""
    shows_spacer: bool = False
    parts: tuple[int, ...] = ()
    """Other lengths. Where one is longer than the overall length, that is only the room between two faces."""


def _sampled(table: Table) -> tuple[_Figures, list[float | None]]:
    """The dimensions of some rows, and their largest bores."""
    rows = table.rows[:: max(1, len(table.rows) // _SAMPLE)]

    def read(at: int) -> list[float | None]:
        return [in_si(row[at], table.columns[at], table) for row in rows]

    figures = {at: found for at in table.indices(*_MEASURED)[:_MOST_COLUMNS] if any(found := read(at))}
    bores = [
        max(filter(None, both), default=None) for both in zip(*map(read, table.indices("bore_max_mm")), strict=True)
    ]
    return figures, bores


def is_close_coupled(table: Table) -> bool:
    """Its overall length is two hubs and a gap that is shorter than they are."""
    figures, bores = _sampled(table)
    sums = _sums(table, figures, bores)
    longest = max(sums, key=lambda at: _typical(figures[at]), default=None)
    return longest is not None and _wide_gap(figures, sums[longest]) is None


def _wide_gap(figures: _Figures, parts: tuple[int, ...]) -> int | None:
    """Of three parts, the two that are most alike are the hubs. The third, if it is the longest."""
    ordered = sorted(parts, key=lambda at: _typical(figures[at]))
    short, middle, long = (_typical(figures[at]) for at in ordered)
    return ordered[-1] if long / middle > middle / short else None


def envelope_of(table: Table, *, has_spacer: bool) -> Envelope:
    figures, bores = _sampled(table)
    sums = _sums(table, figures, bores)
    lengths = _lengths(table, figures, bores, sums, has_spacer=has_spacer)
    gaps = {at: _wide_gap(figures, parts) for at, parts in sums.items() if at in lengths}
    if "whirls" in table.section.topics:  # Two hubs and a short gap are only one end of a long shaft.
        lengths = {at: reason for at, reason in lengths.items() if at not in gaps or gaps[at] is not None}
    spanned = [gap for gap in gaps.values() if gap is not None and len(gaps) == 1 and _is_alone(table, gap)]
    lengths |= _longer_builds(table, figures, lengths)
    along = {part for parts in sums.values() for part in parts} | set(sums) | set(lengths)
    # `F2` is a length if `F1` is one.
    stems = {_letter(table.columns[at])[:-1] for at in sums if re.fullmatch(r"[A-Z]\d", _letter(table.columns[at]))}
    along |= {at for at in figures if _letter(table.columns[at])[:-1] in stems and not _is_round(table.columns[at])}
    across = {at: found for at, found in figures.items() if at not in along and not _is_along(table.columns[at])}
    diameters = _diameters(table, across, bores, has_length=bool(sums), has_spacer=has_spacer)
    shows_spacer = any((_ratio(figures[at], bores) or 0) > _LEAST_SPACER for at in spanned)
    parts = [at for at in figures if at not in lengths and _letter(table.columns[at])[:1] == "l"]
    return Envelope(diameters, lengths, tuple(table.indices("shaft_gap_mm") or spanned), shows_spacer, tuple(parts))


def _is_alone(table: Table, at: int) -> bool:
    """Several columns of one letter are the ends of a range."""
    letters = [_group_letter(column) for column in table.columns]
    return letters.count(letters[at]) == 1 or not letters[at] or "minimum" in table.columns[at].named


def _group_letter(column: Column) -> str:
    return next(filter(None, map(letter_in, column.headings)), "")


def _longer_builds(table: Table, figures: _Figures, lengths: dict[int, str]) -> dict[int, str]:
    """`F1` and `F2`, if they are always longer than the overall length `F`, are that with hubs turned round."""
    found = {}
    for whole, at in product(lengths.keys() & figures.keys(), figures):
        letter, column = _letter(table.columns[whole]), table.columns[at]
        is_longer = all(one > other for one, other in zip(figures[at], figures[whole], strict=True) if one and other)
        if letter not in ("", "L") and re.fullmatch(rf"{letter}\d", _letter(column)) and is_longer:
            found[at] = f"{_name(column)} is the overall length of the longest way to build it"
    return found


def _letter(column: Column) -> str:
    return next(filter(None, map(letter_in, reversed(column.headings))), "")


def _has_sign(column: Column) -> bool:
    return "diameter" in column.named or any(DIAMETER_SIGN.search(text) for text in column.headings)


def _is_along(column: Column) -> bool:
    is_named = column.quantity in ("shaft_gap_mm", "length_mm") or "length" in column.named
    return not _has_sign(column) and (is_named or _letter(column)[:1] in ("L", "l"))


def _is_round(column: Column) -> bool:
    return _has_sign(column) or bool(re.match(r"[Dd]([\dA-Z]|$)", _letter(column)))


def _ratio(figures: list[float | None], bores: list[float | None]) -> float | None:
    ratios = [one / bore for one, bore in zip(figures, bores, strict=False) if one and bore]
    return median(ratios) if ratios else None


def _typical(figures: list[float | None]) -> float:
    return median(filter(None, figures))


def _sums(table: Table, figures: _Figures, bores: list[float | None]) -> dict[int, tuple[int, ...]]:
    """The columns that are two hubs and what lies between them, each with those parts."""
    straight = [
        at for at in figures if not _has_sign(table.columns[at]) and "other_part" not in table.columns[at].named
    ]
    hubs = [at for at in straight if _HUB_LENGTH[0] <= (_ratio(figures[at], bores) or 1) <= _HUB_LENGTH[1]]
    ways = [(hub, hub, gap) for hub, gap in permutations(straight, 2) if hub in hubs]
    ways += [(*pair, gap) for pair in combinations(hubs, 2) for gap in straight if gap not in pair]
    least = {at: min(filter(None, figures[at])) for at in straight}
    found: dict[int, tuple[int, ...]] = {}
    for whole in (at for at in straight if not _is_round(table.columns[at])):
        unit = table.columns[whole].unit
        slack = _ROUNDING_MM.get(unit.name if unit else "mm", 0)
        likely = (way for way in ways if whole not in way and all(least[part] < least[whole] for part in way))
        # In two rows a sum can be chance, unless its letter is that of a length.
        fewest = 2 if len(table.rows) == 2 and _letter(table.columns[whole]) == "L" else _FEWEST_ROWS
        parts = next((way for way in likely if _adds_up(figures, whole, way, slack, fewest)), None)
        if parts:
            found[whole] = parts
    return found


def _adds_up(figures: _Figures, whole: int, parts: tuple[int, ...], slack: float, fewest: int) -> bool:
    hits = misses = 0
    for total, first, second, between in zip(figures[whole], *(figures[at] for at in parts), strict=True):
        if total and first and second and between:
            is_hit = abs(first + second + between - total) <= slack
            hits, misses = hits + is_hit, misses + (not is_hit)
            if misses > _FEWEST_ROWS:
                return False
    return hits >= fewest and hits >= _SHARE_OF_ROWS * (hits + misses)


def _name(column: Column) -> str:
    return _letter(column) or plain(column.lowest)


def _lengths(
    table: Table, figures: _Figures, bores: list[float | None], sums: dict[int, tuple[int, ...]], *, has_spacer: bool
) -> dict[int, str]:
    columns = table.columns
    if named := table.indices("length_mm"):
        return dict.fromkeys(_shortest_build(table, named), "")
    lettered = [at for at in figures if _letter(columns[at])[:1] == "L" and "other_part" not in columns[at].named]
    if not bores:  # Nothing else tells a sum of small parts from the whole.
        longest = max((_typical(figures[at]) for at in lettered), default=0)
        sums = {at: parts for at, parts in sums.items() if _typical(figures[at]) >= _NEARLY_LONGEST * longest}
    found = {
        at: f"{_name(columns[at])} is the overall length, since it is "
        + " + ".join(_name(columns[one]) for one in parts)
        for at, parts in sums.items()
    }
    for at in (at for at in lettered if at not in found and columns[at].quantity == "dimension"):
        is_plain = _letter(columns[at]) == "L" and not has_spacer
        is_typed = bool(re.fullmatch(r"L([A-Z][\w-]+|total|ges)", _letter(columns[at])))
        has_one_hub = is_typed and table.indices("sae_flange", "offered_flange")
        is_long = (_ratio(figures[at], bores) or 0) >= _SHORTEST_COUPLING / (2 if has_one_hub else 1)
        if (sums and not bores and (is_plain or is_typed)) or (is_long and (is_plain or is_typed or sums)):
            found[at] = f"{_name(columns[at])} is the overall length, since it is the longest of the lengths"
    return {at: found[at] for at in _shortest_build(table, list(found))}


def _shortest_build(table: Table, lengths: list[int]) -> list[int]:
    """A spacer that is made to length has a least and a most; the design is stored with the least."""
    has_range = "adds_spacer" in table.section.topics and any("minimum" in table.columns[at].named for at in lengths)
    return [at for at in lengths if not (has_range and "maximum" in table.columns[at].named)]


def _diameters(
    table: Table, figures: _Figures, bores: list[float | None], *, has_length: bool, has_spacer: bool
) -> dict[int, str]:
    columns = table.columns
    if named := table.indices("outer_diameter_mm"):
        return dict.fromkeys(named, "")
    own = [at for at in figures if _is_round(columns[at]) or "other_part" not in columns[at].named]
    if not own:
        return {}
    # A dimension that only the large sizes have is not the largest for that.
    rows = zip(*(figures[at] for at in own), strict=True)
    leaders = Counter(own[row.index(max(filter(None, row)))] for row in rows if any(row))
    largest = max(own, key=lambda at: (leaders[at], _typical(figures[at])))
    signed = [at for at in own if _has_sign(columns[at])]
    lettered = [at for at in own if _is_round(columns[at]) or _letter(columns[at]) == "A"]
    if len(signed) > 1 or largest in signed:
        chosen, why = signed, "the largest of the diameters"
    elif largest in lettered or (has_spacer and any(_letter(columns[at]) == "A" for at in lettered)):
        chosen, why = lettered, "the largest dimension that is no length"
    else:
        chosen, why = [largest] * has_length, "the largest dimension that is no part of the overall length"
    # `A` is a diameter to some makers and a length to others. Beside it, `D` would be the hub, and always smaller.
    if chosen is lettered and {"A", "D"} <= {_letter(columns[at]) for at in chosen if leaders[at]} and not signed:
        return {}
    if largest in chosen and columns[largest].named & {"minimum", "maximum"} == {"minimum"}:
        return {}
    ratio = max((_ratio(figures[at], bores) or 0 for at in chosen), default=0)
    if bores and not _OUTER_DIAMETER[0] <= ratio <= _OUTER_DIAMETER[1]:
        return {}
    found = {at: f"{_name(columns[at])} is the outer diameter, since it is {why}" for at in chosen}
    rivals = [] if len(signed) > 1 else [at for at in own if at not in chosen and _keeps_up(figures, at, chosen)]
    return found | {at: f"{_name(columns[at])} may be a diameter, and is the largest in this size" for at in rivals}


def _keeps_up(figures: _Figures, at: int, diameters: list[int]) -> bool:
    """In every size it is about as large as a diameter, as a spacer's flange is."""
    for diameter in diameters:
        ratios = [one / other for one, other in zip(figures[at], figures[diameter], strict=True) if one and other]
        if len(ratios) >= _FEWEST_ROWS and all(_LIKE_A_DIAMETER[0] <= one <= _LIKE_A_DIAMETER[1] for one in ratios):
            return True
    return False
