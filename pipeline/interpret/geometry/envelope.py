"""Which lettered dimensions are the outer diameter, the overall length and the gap between the shafts."""

import re
from dataclasses import dataclass, field

from pipeline.interpret.geometry.diameters import outer_diameters
from pipeline.interpret.geometry.lengths import longer_builds, overall_lengths
from pipeline.interpret.geometry.letters import is_along, is_round, letter_of, ratio_of, sampled
from pipeline.interpret.geometry.sums import sums_in, wide_gap
from pipeline.notation.measures import letter_in
from pipeline.tables import Column, Table

# In largest bores.
_LEAST_SPACER = 1.8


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
    has_unlike_hubs: bool = False
    """The overall length is that with a long and a short hub."""


def envelope_of(table: Table, *, has_spacer: bool) -> Envelope:
    figures, bores = sampled(table)
    sums = sums_in(table, figures, bores)
    lengths = overall_lengths(table, figures, bores, sums, has_spacer=has_spacer)
    gaps = {at: wide_gap(figures, parts) for at, parts in sums.items() if at in lengths}
    if "whirls" in table.section.topics:  # Two hubs and a short gap are only one end of a long shaft.
        lengths = {at: reason for at, reason in lengths.items() if at not in gaps or gaps[at] is not None}
    spanned = [end for gap in gaps.values() if gap is not None and len(gaps) == 1 for end in _ends_of(table, gap)]
    lengths |= longer_builds(table, figures, lengths)
    along = {part for parts in sums.values() for part in parts} | set(sums) | set(lengths)
    # `F2` is a length if `F1` is one.
    stems = {letter_of(table.columns[at])[:-1] for at in sums if re.fullmatch(r"[A-Z]\d", letter_of(table.columns[at]))}
    along |= {at for at in figures if letter_of(table.columns[at])[:-1] in stems and not is_round(table.columns[at])}
    # So is `F (in)` beside `F (out)`.
    groups = {_group_letter(table.columns[at]) for at in sums} - {""}
    along |= {at for at in figures if _group_letter(table.columns[at]) in groups and not is_round(table.columns[at])}
    across = {at: found for at, found in figures.items() if at not in along and not is_along(table.columns[at])}
    diameters = outer_diameters(table, across, bores, has_length=bool(sums), has_spacer=has_spacer)
    shows_spacer = len(spanned) > 1 or any((ratio_of(figures[at], bores) or 0) > _LEAST_SPACER for at in spanned)
    parts = [at for at in figures if at not in lengths and letter_of(table.columns[at])[:1] == "l"]
    shaft_gaps = tuple(table.indices("shaft_gap_mm") or spanned)
    has_unlike_hubs = bool(gaps) and all(len(set(sums[at])) == 3 for at in gaps)
    return Envelope(diameters, lengths, shaft_gaps, shows_spacer, tuple(parts), has_unlike_hubs)


def _ends_of(table: Table, gap: int) -> list[int]:
    """Several columns of one letter are a range, which is known only with its lower end."""
    letter = _group_letter(table.columns[gap])
    others = [at for at, one in enumerate(table.columns) if at != gap and letter and _group_letter(one) == letter]
    ends = [gap, *(at for at in others if table.columns[at].named & {"minimum", "maximum"})]
    return ends if not others or any("minimum" in table.columns[at].named for at in ends) else []


def _group_letter(column: Column) -> str:
    return next(filter(None, map(letter_in, column.headings)), "")
