"""Gives couplings the maximum torque that the text states as a multiple, where no table prints theirs."""

from dataclasses import replace

from pipeline.assemble.scope import Scopes
from pipeline.read.grid import Place
from pipeline.records import Coupling, Design, Value


def with_peak_ratios(couplings: list[Coupling], stated: list[Value], scopes: Scopes) -> list[Coupling]:
    """A sentence by the ratings of some series is about those. Where they print maxima, it is about its own page."""
    printing = {one.series for one in couplings if "t_kmax_nm" in one.ratings}
    rated_on = {(one.place.page, one.series) for one in couplings}
    pages = {page for page, _ in rated_on}

    def holds(ratio: Value, coupling: Coupling) -> bool:
        place = ratio.place or Place()
        if place.page is None:  # Nothing tells which of several series it follows.
            return len(rated_on) == 1 and not printing
        if coupling.series in printing:
            return place.page == coupling.place.page
        if place.page in pages:
            return (place.page, coupling.series) in rated_on
        return scopes.is_about(coupling.series, place)

    result = []
    for one in couplings:
        own = [ratio for ratio in stated if "t_kmax_nm" not in one.ratings and holds(ratio, one)]
        result.append(replace(one, peak_ratio=min(own, key=lambda ratio: ratio.number or 0)) if own else one)
    return result


def with_stated_peaks(couplings: list[Coupling]) -> list[Coupling]:
    return [
        replace(one, ratings={"t_kmax_nm": _times(one.peak_ratio, one.ratings["t_kn_nm"]), **one.ratings})
        if one.peak_ratio and "t_kn_nm" in one.ratings
        else one
        for one in couplings
    ]


def without_stated_peaks(couplings: list[Coupling]) -> list[Coupling]:
    """Until their nominal torques are verified, for which they are no witness. One that a person has changed stays."""
    result = []
    for one in couplings:
        peak = one.ratings.get("t_kmax_nm")
        if one.peak_ratio and peak and peak.how != "corrected" and not peak.confirmed:
            one = replace(one, ratings={name: value for name, value in one.ratings.items() if name != "t_kmax_nm"})
        result.append(one)
    return result


def with_lower_peaks(designs: list[Design], couplings: list[Coupling]) -> list[Design]:
    ratios = {one.key: one.peak_ratio for one in couplings if one.peak_ratio}
    return [_with_peak(one, [ratios[key] for key in one.couplings if key in ratios]) for one in designs]


def _with_peak(design: Design, ratios: list[Value]) -> Design:
    """One that carries less than its coupling bears a lower peak, too."""
    lower = [one for one in design.limits if one.quantity == "t_kn_nm"]
    if not (ratios and lower) or any(one.quantity == "t_kmax_nm" for one in design.limits):
        return design
    ratio = min(ratios, key=lambda one: one.number or 0)
    peaks = (replace(one, quantity="t_kmax_nm", value=_times(ratio, one.value)) for one in lower)
    return replace(design, limits=(*design.limits, *peaks))


def _times(ratio: Value, nominal: Value) -> Value:
    if nominal.number is None or ratio.number is None:
        return nominal
    reason = f"the text gives it as {ratio.number:g} times the nominal torque"
    return replace(ratio, number=round(ratio.number * nominal.number, 6), reason=reason, doubted=nominal.doubted)
