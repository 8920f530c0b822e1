"""Which dimensions are the overall length."""

import re
from itertools import combinations, product

from pipeline.interpret.geometry.letters import FEWEST_ROWS, Figures, letter_of, name_of, ratio_of, typical
from pipeline.tables import Table

# In largest bores.
_SHORTEST_COUPLING = 1.7
_TWO_HUBS = (2, 2.5)
_NEARLY_LONGEST = 0.6
# A miniature coupling is about as long as a shaft end.
_SMALLEST_SHAFT = 16
# ISO 775, long series: the length for diameters up to each, in mm. GB/T 3852 bores are 2 mm longer.
_SHAFT_ENDS = {
    **{19: 40, 24: 50, 28: 60, 38: 80, 56: 110, 75: 140},
    **{95: 170, 125: 210, 150: 250, 180: 300, 220: 350, 260: 410, 320: 470},
}


def overall_lengths(
    table: Table, figures: Figures, bores: list[float | None], sums: dict[int, tuple[int, ...]], *, has_spacer: bool
) -> dict[int, str]:
    columns = table.columns
    if named := table.indices("length_mm"):
        return dict.fromkeys(_shortest_build(table, named), "")
    lettered = [at for at in figures if letter_of(columns[at])[:1] == "L" and "other_part" not in columns[at].named]
    lettered = [at for at in lettered if not _is_shaft_end(figures[at], bores)]
    if not bores:  # Nothing else tells a sum of small parts from the whole.
        longest = max((typical(figures[at]) for at in lettered), default=0)
        sums = {at: parts for at, parts in sums.items() if typical(figures[at]) >= _NEARLY_LONGEST * longest}
    found = {
        at: f"{name_of(columns[at])} is the overall length, since it is "
        + " + ".join(name_of(columns[one]) for one in parts)
        for at, parts in sums.items()
    }
    for at in (at for at in lettered if at not in found and columns[at].quantity == "dimension"):
        is_plain = letter_of(columns[at]) == "L" and not has_spacer
        is_typed = bool(re.fullmatch(r"L([A-Z][\w-]+|total|ges)", letter_of(columns[at])))
        has_one_hub = is_typed and table.indices("sae_flange", "offered_flange")
        is_long = (ratio_of(figures[at], bores) or 0) >= _SHORTEST_COUPLING / (2 if has_one_hub else 1)
        if (sums and not bores and (is_plain or is_typed)) or (is_long and (is_plain or is_typed or sums)):
            found[at] = f"{name_of(columns[at])} is the overall length, since it is the longest of the lengths"
    if not (found or has_spacer) and (whole := _over_twin_hubs(figures, lettered, bores)) is not None:
        found[whole] = f"{name_of(columns[whole])} is the overall length, since it is a little more than its two hubs"
    return {at: found[at] for at in _shortest_build(table, list(found))}


def _is_shaft_end(lengths: list[float | None], bores: list[float | None]) -> bool:
    """A length that follows the standard shaft end of its bore is that of one hub."""
    fits = [
        length - next((end for diameter, end in _SHAFT_ENDS.items() if bore <= diameter), 0) in (0, 2)
        for length, bore in zip(lengths, bores, strict=False)
        if length and bore and bore >= _SMALLEST_SHAFT
    ]
    return len(fits) > FEWEST_ROWS and 4 * sum(fits) >= 3 * len(fits)


def _over_twin_hubs(figures: Figures, lettered: list[int], bores: list[float | None]) -> int | None:
    """The longest length, where two others are the same in every size and together nearly as long."""
    longest = max(lettered, key=lambda at: typical(figures[at]), default=None)
    if longest is None or (ratio_of(figures[longest], bores) or 0) < _SHORTEST_COUPLING:
        return None
    twins = (first for first, second in combinations(lettered, 2) if figures[first] == figures[second])
    is_whole = any(_TWO_HUBS[0] <= (ratio_of(figures[longest], figures[at]) or 0) <= _TWO_HUBS[1] for at in twins)
    return longest if is_whole else None


def _shortest_build(table: Table, lengths: list[int]) -> list[int]:
    """A spacer that is made to length has a least and a most; the design is stored with the least."""
    has_range = "adds_spacer" in table.section.topics and any("minimum" in table.columns[at].named for at in lengths)
    return [at for at in lengths if not (has_range and "maximum" in table.columns[at].named)]


def longer_builds(table: Table, figures: Figures, lengths: dict[int, str]) -> dict[int, str]:
    """`F1` and `F2`, if they are always longer than the overall length `F`, are that with hubs turned round."""
    found = {}
    for whole, at in product(lengths.keys() & figures.keys(), figures):
        letter, column = letter_of(table.columns[whole]), table.columns[at]
        is_longer = all(one > other for one, other in zip(figures[at], figures[whole], strict=True) if one and other)
        if letter not in ("", "L") and re.fullmatch(rf"{letter}\d", letter_of(column)) and is_longer:
            found[at] = f"{name_of(column)} is the overall length of the longest way to build it"
    return found
