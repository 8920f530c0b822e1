"""Whether a design fits the shafts, the flywheel and the space."""

import math
from itertools import permutations
from typing import NamedTuple

from selector.checks.case import ROUNDING, Case, Working, concluded
from selector.message import Message, say
from selector.results import Check

_BEST_FIRST = ("pass", "unknown", "fail")
_MM_PER_INCH = 25.4
_BORES = ("bore_min_mm", "bore_max_mm", "bore2_min_mm", "bore2_max_mm")


class Fit(NamedTuple):
    status: str
    reason: Message
    size: float
    limit: float | None


def bore(case: Case) -> Check:
    """Each shaft has a hub of its own that can be bored to it."""
    design, shafts = case.design, case.drive.shaft
    if design is None:
        return _without_design("bore")
    figures = tuple(figure for quantity in _BORES if (figure := case.dimension(quantity)).value is not None)
    joins = case.coupling.joins(design)
    guessed = len(shafts) == 2 and joins == "shaft" and not design.connection
    working = Working(
        "d_min ≤ d ≤ d_max", figures=figures, assumptions=(say("assume.shaft_to_shaft"),) if guessed else ()
    )
    if len(shafts) == 2 and joins == "flange":
        return concluded("bore", "fail", say("reason.flange_design"), working, unit="mm")
    pairings = [
        [_fit(shaft, *hub) for shaft, hub in zip(shafts, hubs, strict=True)]
        for hubs in permutations(case.coupling.hubs(design), len(shafts))
    ]
    fits = min(pairings, key=lambda fits: sorted(map(_rank, fits), reverse=True))
    worst = max(fits, key=_rank)
    if worst.status == "pass" and len(shafts) == 2 and joins is None:
        return concluded("bore", "unknown", say("reason.connection_untold"), working, unit="mm")
    reason = say("reason.all", reasons=tuple(dict.fromkeys(fit.reason for fit in fits if fit.status == worst.status)))
    return concluded("bore", worst.status, reason, working, (), worst.size, worst.limit, "mm")


def flange(case: Case) -> Check:
    design, wanted = case.design, case.drive.sae
    if design is None:
        return _without_design("flange")
    working = Working("", figures=(case.dimension("sae_flange"),) if design.sae_flange else ())
    if design.sae_flange == wanted:
        return concluded("flange", "pass", say("reason.has_flange", size=wanted), working)
    # A flange without an SAE size may be this one, unless it is named as another kind or is too small to be it.
    too_small = (design.outer_diameter_mm or math.inf) < (wanted or 0) * _MM_PER_INCH
    joins = case.coupling.joins(design)
    if not design.sae_flange and joins != "shaft" and not design.variant and not too_small:
        return concluded("flange", "unknown", say("reason.flange_untold"), working)
    if joins == "shaft" and not design.connection:
        working = working._replace(assumptions=(say("assume.shaft_to_shaft"),))
    listed = tuple(sorted({other.sae_flange for other in case.coupling.designs if other.sae_flange}))
    advice = (
        (say("advice.flanges", sizes=tuple(say("sae.size", size=size) for size in listed)),)
        if listed and wanted not in listed
        else ()
    )
    return concluded("flange", "fail", say("reason.other_flange", size=wanted), working, advice)


def envelope(case: Case) -> Check:
    if case.design is None:
        return _without_design("envelope")
    rooms = {"outer_diameter_mm": case.drive.max_diameter, "length_mm": case.drive.max_length}
    fits, figures = [], []
    for quantity, room in rooms.items():
        if room is not None:
            figures.append(case.dimension(quantity))
            size, what = figures[-1].value, say(f"figure.{quantity}")
            status = "unknown" if size is None else "fail" if size > room * ROUNDING else "pass"
            fits.append(Fit(status, say(f"reason.room_{status}", what=what, size=size, room=room), size or 0, room))
    worst = max(fits, key=_rank)
    reason = say("reason.all", reasons=tuple(fit.reason for fit in fits if fit.status == worst.status))
    working = Working("", figures=tuple(figures))
    return concluded("envelope", worst.status, reason, working, (), worst.size or None, worst.limit, "mm")


def _fit(shaft: float, smallest: float | None, largest: float | None) -> Fit:
    if largest is not None and shaft > largest * ROUNDING:
        return Fit("fail", say("reason.shaft_too_thick", shaft=shaft, bore=largest), shaft, largest)
    if smallest is not None and shaft * ROUNDING < smallest:
        return Fit("fail", say("reason.shaft_too_thin", shaft=shaft, bore=smallest), shaft, smallest)
    if largest is None:
        return Fit("unknown", say("reason.no_bore"), shaft, None)
    key = "reason.shaft_fits_below" if smallest is None else "reason.shaft_fits"
    return Fit("pass", say(key, shaft=shaft, low=smallest, high=largest), shaft, largest)


def _rank(fit: Fit) -> tuple[int, float]:
    return _BEST_FIRST.index(fit.status), fit.size / fit.limit if fit.limit else 0


def _without_design(name: str) -> Check:
    return concluded(name, "unknown", say("reason.no_design"), Working(""), (say("advice.ask_drawing"),))
