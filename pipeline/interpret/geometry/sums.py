"""The dimensions that are two hubs and what lies between them."""

from collections.abc import Iterator
from itertools import combinations, permutations

from pipeline.interpret.geometry.letters import (
    FEWEST_ROWS,
    Figures,
    has_sign,
    is_round,
    letter_of,
    ratio_of,
    sampled,
    typical,
)
from pipeline.tables import Table

_SHARE_OF_ROWS = 0.75
_ROUNDING_MM = {"mm": 0.26, "in": 0.6}
# As multiples of the largest bore.
_HUB_LENGTH = (0.3, 3.5)


def sums_in(table: Table, figures: Figures, bores: list[float | None]) -> dict[int, tuple[int, ...]]:
    """The columns that are two hubs and what lies between them, each with those parts."""
    straight = [at for at in figures if not has_sign(table.columns[at]) and "other_part" not in table.columns[at].named]
    hubs = [at for at in straight if _HUB_LENGTH[0] <= (ratio_of(figures[at], bores) or 1) <= _HUB_LENGTH[1]]
    least = {at: min(filter(None, figures[at])) for at in straight}
    found: dict[int, tuple[int, ...]] = {}
    for whole in (at for at in straight if not is_round(table.columns[at])):
        unit = table.columns[whole].unit
        slack = _ROUNDING_MM.get(unit.name if unit else "mm", 0)
        likely = _ways([at for at in straight if least[at] < least[whole]], hubs)
        # In two rows a sum can be chance, unless its letter is that of a length.
        fewest = 2 if len(table.rows) == 2 and letter_of(table.columns[whole]) == "L" else FEWEST_ROWS
        parts = next((way for way in likely if _adds_up(figures, whole, way, slack, fewest)), None)
        if parts:
            found[whole] = parts
    return found


def _ways(parts: list[int], hubs: list[int]) -> Iterator[tuple[int, ...]]:
    """Two like hubs and a gap, then two unlike ones."""
    yield from ((hub, hub, gap) for hub, gap in permutations(parts, 2) if hub in hubs)
    pairs = combinations([at for at in parts if at in hubs], 2)
    yield from ((*pair, gap) for pair in pairs for gap in parts if gap not in pair)


def _adds_up(figures: Figures, whole: int, parts: tuple[int, ...], slack: float, fewest: int) -> bool:
    hits = misses = 0
    for total, first, second, between in zip(figures[whole], *(figures[at] for at in parts), strict=True):
        if total and first and second and between:
            is_hit = abs(first + second + between - total) <= slack
            hits, misses = hits + is_hit, misses + (not is_hit)
            if misses > FEWEST_ROWS:
                return False
    return hits >= fewest and hits >= _SHARE_OF_ROWS * (hits + misses)


def wide_gap(figures: Figures, parts: tuple[int, ...]) -> int | None:
    """Of three parts, the two that are most alike are the hubs. The third, if it is the longest."""
    ordered = sorted(parts, key=lambda at: typical(figures[at]))
    short, middle, long = (typical(figures[at]) for at in ordered)
    return ordered[-1] if long / middle > middle / short else None


def is_close_coupled(table: Table) -> bool:
    """Its overall length is two hubs and a gap that is shorter than they are."""
    figures, bores = sampled(table)
    sums = sums_in(table, figures, bores)
    longest = max(sums, key=lambda at: typical(figures[at]), default=None)
    return longest is not None and wide_gap(figures, sums[longest]) is None
