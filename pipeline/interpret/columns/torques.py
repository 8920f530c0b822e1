"""Which of a table's torques is the nominal one, which are of screws or hubs, and which are not understood."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median

from pipeline.interpret.columns.meaning import recast
from pipeline.interpret.columns.votes import numbers_in, trend
from pipeline.notation.elements import Element, element_in
from pipeline.notation.units import without_units
from pipeline.notation.vocabulary import concepts, is_footnote, plain
from pipeline.tables import Column, Lane, Table, mostly

# From the surest name for the nominal torque to a header that has only a unit and words that are not known.
_NOMINAL, _CONTINUOUS, _BARE, _UNKNOWN = range(4)
_TORQUE_LETTERS = ("", "t", "m", "c", "mt", "md", "tk", "mk", "мкр", "т", "м")
_USUAL_PEAK = (1.4, 3.6)
_SCREW_SHARE = 0.2
_UNKNOWN_WORD = "its header has no word that is known, only the unit of a torque"


def with_torque_roles(table: Table) -> Table:
    lanes = _without_those_of_others(table)
    ranks = {at: _rank(column) for at, (column, _) in enumerate(lanes) if column.quantity == "t_kn_nm"}
    best = min(ranks.values(), default=None)
    chosen = [at for at, rank in ranks.items() if rank == best]
    if best in (_BARE, _UNKNOWN):
        lanes = _by_their_figures(lanes, chosen, table.decimal_mark, is_known=best == _BARE)
    for at, rank in ranks.items():
        if rank != best:
            is_unread = rank != _CONTINUOUS and _could_limit(lanes[at], lanes[chosen[0]], table.decimal_mark)
            quantity = "unread_torque" if is_unread else "other"
            lanes[at] = (recast(lanes[at][0], quantity, "another column is the nominal torque"), lanes[at][1])
    return table.with_columns(lanes)


def _rank(column: Column) -> int:
    if column.is_stated or "nominal" in column.named:
        return _NOMINAL
    if "continuous" in column.named:
        return _CONTINUOUS
    rest = "".join(without_units(plain(text)) for text in column.headings if element_in(text) == Element())
    return _BARE if column.named & {"torque", "rating"} or re.sub(r"[\W\d_]", "", rest) in _TORQUE_LETTERS else _UNKNOWN


def _without_those_of_others(table: Table) -> list[Lane]:
    """A torque with no name is a screw's if it follows their threads; likewise beside motors or under such a title."""
    lanes = table.lanes()
    headlines = [title for title in table.titles[-2:] if not is_footnote(title)]
    is_rated = any(column.quantity == "t_kn_nm" and _rank(column) == _NOMINAL for column in table.columns)
    is_about_other = not is_rated and any("other_subject" in concepts(title) for title in headlines)
    has_motors = any("motor" in column.named and column.quantity == "other" for column in table.columns)
    ranges = _ends_of_ranges(table.columns)
    for at, (column, lane) in enumerate(lanes):
        if column.is_stated or "rating_symbol" in column.named:
            continue
        is_vague = column.quantity == "t_kn_nm" and _rank(column) >= _BARE
        if is_about_other and column.quantity in ("t_kn_nm", "t_kmax_nm", "power_kw"):
            lanes[at] = (recast(column, "other", "its title is about other torques"), lane)
        elif at in ranges:
            lanes[at] = (recast(column, "other", "it is one end of a range of settings"), lane)
        elif is_vague and has_motors:
            lanes[at] = (recast(column, "other", "it stands beside motors"), lane)
        elif is_vague and _follows_threads(lanes, at) and not _is_only_large_torque(lanes, at, table.decimal_mark):
            lanes[at] = (recast(column, "other", "it follows the threads of screws"), lane)
    return lanes


def _ends_of_ranges(columns: Sequence[Column]) -> set[int]:
    """A coupling has no least torque. A limiter or a brake is set between a least and a most."""
    ends = set()
    for at, pair in enumerate(pairwise(columns)):
        named = [_end_named(one) for one in pair if one.kind == "torque" and "nominal" not in one.named]
        ends |= {at, at + 1} if sorted(named) == ["maximum", "minimum"] else set()
    return ends


def _end_named(column: Column) -> str:
    return next((end for end in ("minimum", "maximum") if end in concepts(without_units(column.lowest))), "")


def _follows_threads(lanes: list[Lane], at: int) -> bool:
    return any(mostly(before, r"(\d+\s*x\s*)?M\s?\d") for _, before in lanes[max(1, at - 2) : at])


def _is_only_large_torque(lanes: list[Lane], at: int, mark: str | None) -> bool:
    """A screw's torque changes only with its thread, so one that differs for the same thread is not the screw's."""
    threads = next(before for _, before in lanes[max(1, at - 2) : at] if mostly(before, r"(\d+\s*x\s*)?M\s?\d"))
    pairs = set(zip((entry.text for entry in threads), numbers_in(lanes[at][1], mark), strict=True))
    return len(pairs) > len({thread for thread, _ in pairs}) + 1


def _ratios(one: Lane, other: Lane, mark: str | None) -> list[float]:
    scale = one[0].unit.factor / other[0].unit.factor if one[0].unit and other[0].unit else 1
    pairs = zip(numbers_in(one[1], mark), numbers_in(other[1], mark), strict=True)
    return [scale * mine / theirs for mine, theirs in pairs if mine and theirs]


def _could_limit(lane: Lane, nominal: Lane, mark: str | None) -> bool:
    """It is below the nominal torque somewhere, and too large for a screw's."""
    ratios = _ratios(lane, nominal, mark)
    return bool(ratios) and min(ratios) < 0.97 and ratios[-1] > _SCREW_SHARE


def _by_their_figures(lanes: list[Lane], chosen: list[int], mark: str | None, *, is_known: bool) -> list[Lane]:
    """Of two torques under unknown words, one that is steadily two or three times the other is its peak."""
    if is_known:
        return lanes
    peaks = [at for at, (column, _) in enumerate(lanes) if column.quantity == "t_kmax_nm"]
    low, *others = sorted(chosen + peaks, key=lambda at: median(_ratios(lanes[at], lanes[chosen[0]], mark) or [1]))
    ratios = _ratios(lanes[others[0]], lanes[low], mark) if len(others) == 1 and low in chosen else []
    is_pair = (
        len(ratios) > 2 and _USUAL_PEAK[0] <= min(ratios) and max(ratios) <= min(_USUAL_PEAK[1], 1.2 * min(ratios))
    )
    result = list(lanes)
    for at in chosen:
        column, lane = lanes[at]
        if is_pair:
            column = column if at == low else recast(column, "t_kmax_nm", "it is a steady multiple of the other torque")
        elif len(chosen) == 1 and not peaks and trend(lane, mark) > 0:
            column = replace(column, doubt=_UNKNOWN_WORD)
        else:
            column = recast(column, None)
        result[at] = (column, lane)
    return result
