"""Which dimensions are the outer diameter."""

import math
from collections import Counter

from pipeline.interpret.geometry.letters import (
    FEWEST_ROWS,
    Figures,
    has_sign,
    is_along,
    is_round,
    letter_of,
    name_of,
    ratio_of,
    typical,
)
from pipeline.tables import LENGTHS, Table

# In largest bores.
_OUTER_DIAMETER = (1.25, 12)
_LIKE_A_DIAMETER = (0.8, 1.1)


def outer_diameters(
    table: Table, figures: Figures, bores: list[float | None], *, has_length: bool, has_spacer: bool
) -> dict[int, str]:
    columns = table.columns
    if named := table.indices("outer_diameter_mm"):
        widest = max((typical(figures[at]) for at in named if at in figures), default=math.inf)
        wider = [at for at in figures if has_sign(columns[at]) and typical(figures[at]) > widest]
        why = "is the outer diameter, since it is the largest of the diameters"
        return dict.fromkeys(named, "") | {at: f"{name_of(columns[at])} {why}" for at in wider}
    own = [at for at in figures if is_round(columns[at]) or "other_part" not in columns[at].named]
    if not own:
        return {}
    # A dimension that only the large sizes have is not the largest for that.
    rows = zip(*(figures[at] for at in own), strict=True)
    leaders = Counter(own[row.index(max(filter(None, row)))] for row in rows if any(row))
    largest = max(own, key=lambda at: (leaders[at], typical(figures[at])))
    signed = [at for at in own if has_sign(columns[at])]
    lettered = [at for at in own if is_round(columns[at]) or letter_of(columns[at]) == "A"]
    if len(signed) > 1 or largest in signed:
        chosen, why = signed, "the largest of the diameters"
    elif largest in lettered or (has_spacer and any(letter_of(columns[at]) == "A" for at in lettered)):
        chosen, why = lettered, "the largest dimension that is no length"
    else:
        chosen, why = [largest] * has_length, "the largest dimension that is no part of the overall length"
    # `A` is a diameter to some makers and a length to others. Beside it, `D` would be the hub, and always smaller.
    if chosen is lettered and {"A", "D"} <= {letter_of(columns[at]) for at in chosen if leaders[at]} and not signed:
        return {}
    if chosen is lettered and not (signed or has_length) and _is_a_over_d(table, figures, own):
        return {}
    if largest in chosen and columns[largest].named & {"minimum", "maximum"} == {"minimum"}:
        return {}
    ratio = max((ratio_of(figures[at], bores) or 0 for at in chosen), default=0)
    if bores and not _OUTER_DIAMETER[0] <= ratio <= _OUTER_DIAMETER[1]:
        return {}
    found = {at: f"{name_of(columns[at])} is the outer diameter, since it is {why}" for at in chosen}
    rivals = [] if len(signed) > 1 else [at for at in own if at not in chosen and _keeps_up(figures, at, chosen)]
    return found | {at: f"{name_of(columns[at])} may be a diameter, and is the largest in this size" for at in rivals}


def _is_a_over_d(table: Table, figures: Figures, own: list[int]) -> bool:
    """With no other overall length, the largest two could as well be the length and the diameter."""
    letters = [letter_of(table.columns[at]) for at in sorted(own, key=lambda at: -typical(figures[at]))]
    return letters[:2] == ["A", "D"] and not any(is_along(table.columns[at]) for at in table.indices(*LENGTHS))


def _keeps_up(figures: Figures, at: int, diameters: list[int]) -> bool:
    """In every size it is about as large as a diameter, as a spacer's flange is."""
    for diameter in diameters:
        ratios = [one / other for one, other in zip(figures[at], figures[diameter], strict=True) if one and other]
        if len(ratios) >= FEWEST_ROWS and all(_LIKE_A_DIAMETER[0] <= one <= _LIKE_A_DIAMETER[1] for one in ratios):
            return True
    return False
