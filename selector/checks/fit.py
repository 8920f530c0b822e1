"""Whether a design fits the shafts, the flywheel and the space."""

import math
from collections.abc import Iterator
from itertools import permutations
from typing import NamedTuple

from schemas.units import MM_PER_INCH
from selector.checks.case import ROUNDING, Case, Working, concluded
from selector.message import Message, say
from selector.records import Design
from selector.results import Check

_BEST_FIRST = ("pass", "unknown", "fail")
_BORES = ("bore_min_mm", "bore_max_mm", "bore2_min_mm", "bore2_max_mm")
# 5 1/2 in is 139.7 mm, and is sold as 140.
_SPACER_SLACK_MM = 0.5
# A longer one has a critical speed of its own, and so a longest length, whether that was read or not.
_USUAL_SPACER_MM = 500
# As a share of the largest bore. An unreviewed catalogue may print smallest bores that were not read.
_USUAL_PILOT_BORE = 0.3

Seating = tuple[float | None, ...]
"""The shaft in each hub; None where it is not given."""


class Fit(NamedTuple):
    status: str
    reason: Message
    size: float
    limit: float | None


def bore(case: Case) -> Check:
    """Each shaft has a hub of its own that can be bored to it."""
    design, two_shafts = case.design, case.drive.joins_shafts
    if design is None:
        return _without_design("bore")
    figures = tuple(figure for quantity in _BORES if (figure := case.dimension(quantity)).value is not None)
    joins = case.coupling.joins(design)
    guessed = two_shafts and joins == "shaft" and not design.connection
    working = Working(
        "d_min ≤ d ≤ d_max", figures=figures, assumptions=(say("assume.shaft_to_shaft"),) if guessed else ()
    )
    if two_shafts and joins == "flange":
        return concluded("bore", "fail", say("reason.flange_design"), working, unit="mm")
    fits = min((fits for _, fits in _pairings(case)), key=lambda fits: sorted(map(_rank, fits), reverse=True))
    worst = max(fits, key=_rank)
    if worst.status == "pass" and two_shafts and joins is None:
        return concluded("bore", "unknown", say("reason.connection_untold"), working, unit="mm")
    if worst.status == "pass" and "tapered" in design.additions:
        return concluded("bore", "unknown", say("reason.tapered"), working, (say("advice.ask_drawing"),), unit="mm")
    reason = say("reason.all", reasons=tuple(dict.fromkeys(fit.reason for fit in fits if fit.status == worst.status)))
    return concluded("bore", worst.status, reason, working, (), worst.size, worst.limit, "mm")


def seatings(case: Case) -> list[Seating]:
    """The ways to put the shafts into the hubs that fit best."""
    worst = [(max((_rank(fit)[0] for fit in fits), default=0), seating) for seating, fits in _pairings(case)]
    return [seating for rank, seating in worst if rank == min(rank for rank, _ in worst)]


def _pairings(case: Case) -> Iterator[tuple[Seating, list[Fit]]]:
    assert case.design is not None
    hubs = case.coupling.hubs(case.design)
    shafts = (*case.drive.shaft, None, None)[: len(hubs)]
    is_reviewed = case.coupling.series.has_stated_rules
    for seating in dict.fromkeys(permutations(shafts)):
        yield (
            seating,
            [_fit(shaft, *hub, is_reviewed=is_reviewed) for shaft, hub in zip(seating, hubs, strict=True) if shaft],
        )


def flange(case: Case) -> Check:
    design, wanted = case.design, case.drive.sae
    if design is None:
        return _without_design("flange")
    working = Working("", figures=(case.dimension("sae_flange"),) if design.sae_flange else ())
    if design.sae_flange == wanted:
        return concluded("flange", "pass", say("reason.has_flange", size=wanted), working)
    # A flange without an SAE size may be this one, unless a profile names it as another or it is too small to be it.
    too_small = (design.outer_diameter_mm or math.inf) < (wanted or 0) * MM_PER_INCH
    named_otherwise = design.variant and case.coupling.series.has_stated_rules
    if not design.sae_flange and design.connection != "shaft" and not named_otherwise and not too_small:
        return concluded("flange", "unknown", say("reason.flange_untold"), working)
    listed = tuple(sorted({other.sae_flange for other in case.coupling.designs if other.sae_flange}))
    advice = (
        (say("advice.flanges", sizes=tuple(say("sae.size", size=size) for size in listed)),)
        if listed and wanted not in listed
        else ()
    )
    return concluded("flange", "fail", say("reason.other_flange", size=wanted), working, advice)


def spacer(case: Case) -> Check:
    """The design has a spacer that spans the distance between the shaft ends."""
    design, gap = case.design, case.drive.spacer or 0
    if design is None:
        return _without_design("spacer")
    if not design.has_spacer:
        told = design.is_classified or design.joins == "flange"
        status, reason = ("fail", "reason.no_spacer") if told else ("unknown", "reason.spacer_untold")
        return concluded("spacer", status, say(reason), Working(""), unit="mm")
    low, high = design.spacer_min_mm, design.spacer_max_mm
    working = Working("", figures=(case.dimension("spacer_min_mm"), case.dimension("spacer_max_mm")))
    if low is not None and gap < low - _SPACER_SLACK_MM:
        return concluded("spacer", "fail", say("reason.gap_short", gap=gap, limit=low), working, (), gap, low, "mm")
    if high is not None and gap > high + _SPACER_SLACK_MM:
        return concluded("spacer", "fail", say("reason.gap_long", gap=gap, limit=high), working, (), gap, high, "mm")
    if low is None:
        advice = (say("advice.ask_drawing"),)
        return concluded("spacer", "unknown", say("reason.spacer_untold"), working, advice, unit="mm")
    if high is None and gap > max(_USUAL_SPACER_MM, 2 * low) and not case.coupling.series.has_stated_rules:
        advice = (say("advice.ask_drawing"),)
        return concluded("spacer", "unknown", say("reason.no_longest_gap", gap=gap), working, advice, unit="mm")
    if high is None:
        working = working._replace(assumptions=(say("assume.made_to_length"),))
    return concluded("spacer", "pass", say("reason.gap_spanned", gap=gap), working, (), gap, high, "mm")


def envelope(case: Case) -> Check:
    if case.design is None:
        return _without_design("envelope")
    rooms = {"outer_diameter_mm": case.drive.max_diameter, "length_mm": case.drive.max_length}
    fits, figures = [], []
    for quantity, room in rooms.items():
        if room is not None:
            figures.append(case.dimension(quantity))
            size = _length(case.design, case.drive.spacer) if quantity == "length_mm" else figures[-1].value
            what = say(f"figure.{quantity}")
            status = "unknown" if size is None else "fail" if size > room * ROUNDING else "pass"
            fits.append(Fit(status, say(f"reason.room_{status}", what=what, size=size, room=room), size or 0, room))
    worst = max(fits, key=_rank)
    reason = say("reason.all", reasons=tuple(fit.reason for fit in fits if fit.status == worst.status))
    working = Working("", figures=tuple(figures))
    return concluded("envelope", worst.status, reason, working, (), worst.size or None, worst.limit, "mm")


def _length(design: Design, gap: float | None) -> float | None:
    """The printed length is taken as that with the shortest spacer."""
    shortest = design.spacer_min_mm
    if design.length_mm is None or gap is None or not design.has_spacer:
        return design.length_mm
    if shortest is None:
        return None
    return design.length_mm + (0 if shortest == design.spacer_max_mm else max(0, gap - shortest))


def _fit(shaft: float, smallest: float | None, largest: float | None, *, is_reviewed: bool) -> Fit:
    if largest is not None and shaft > largest * ROUNDING:
        return Fit("fail", say("reason.shaft_too_thick", shaft=shaft, bore=largest), shaft, largest)
    if smallest is not None and shaft * ROUNDING < smallest:
        return Fit("fail", say("reason.shaft_too_thin", shaft=shaft, bore=smallest), shaft, smallest)
    if largest is None:
        return Fit("unknown", say("reason.no_bore"), shaft, None)
    if smallest is None and not is_reviewed and shaft < _USUAL_PILOT_BORE * largest:
        return Fit("unknown", say("reason.no_smallest_bore", shaft=shaft, high=largest), shaft, largest)
    key = "reason.shaft_fits_below" if smallest is None else "reason.shaft_fits"
    return Fit("pass", say(key, shaft=shaft, low=smallest, high=largest), shaft, largest)


def _rank(fit: Fit) -> tuple[int, float]:
    return _BEST_FIRST.index(fit.status), fit.size / fit.limit if fit.limit else 0


def _without_design(name: str) -> Check:
    return concluded(name, "unknown", say("reason.no_design"), Working(""), (say("advice.ask_drawing"),))
