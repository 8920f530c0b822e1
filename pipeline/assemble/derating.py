"""A design's limits where its coupling bears less at speed, or for long, than the ratings say."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations

from pipeline.assemble.drafts import Draft
from pipeline.interpret.columns.footnotes import footnotes_of
from pipeline.interpret.facts import Fact
from pipeline.interpret.service.cases import says
from pipeline.notation.numbers import last_digit
from pipeline.notation.units import stated_speed
from pipeline.notation.vocabulary import concepts, plain
from pipeline.records import Coupling, Design, Finding, Limit
from schemas.units import NM_PER_KW_AT_1_RPM

_DERATED = 0.85
_SHARE_OF_SPEED = re.compile(r"\b0[.,]([5-9]\d?)\s*[x×·*]?\s*n|\b([5-9]\d)\s*%")


def doubt_without_designs(
    couplings: list[Coupling], designs: list[Design], drafts: list[Draft], findings: list[Finding]
) -> list[Coupling]:
    """Only a design can hold these limits, so a coupling that has none would pass with its full ratings."""
    served = {key for design in designs for key in design.couplings}
    limits = {
        draft.key: limit
        for draft in drafts
        if draft.key not in served
        for limit in (*footnoted_speeds([draft]), *torques_by_speed([draft]), *unread_conditions([draft]))
    }
    for (series, size, *_), limit in limits.items():
        message = "it bears less at speed or for long than its ratings say, and has no design to hold that; doubted"
        findings.append(Finding("error", "disagreement", message, limit.value.place, series, size))
    return [replace(one, doubted=True) if one.key in limits else one for one in couplings]


def torques_by_speed(drafts: list[Draft]) -> Iterator[Limit]:
    """A chain coupling's rated power grows more slowly than its speed, so each listed speed has its own torque."""
    for draft in drafts:
        powers = sorted(_powers(draft), key=lambda one: one.column.at_speed or 0)
        lower = [one for one in powers if _most_torque(one) < _DERATED * (draft.number("t_kn_nm") or 0)]
        # A maker who puts a service factor into the power has the same torque at every speed.
        if len(lower) < 2 or _most_torque(lower[-1]) > _DERATED * _torque(lower[0]):
            continue
        for one in powers:
            reason = f"from the rated power at {one.column.at_speed:g} rpm"
            torque = replace(one.value, number=round(_torque(one), 3), how="converted", reason=reason)
            yield Limit("t_kn_nm", torque, speed_rpm=one.column.at_speed)
        last = replace(powers[-1].value, number=powers[-1].column.at_speed, how="converted")
        yield Limit("n_max_rpm", replace(last, reason="the highest speed that has a rated power"))


def unread_conditions(drafts: list[Draft]) -> Iterator[Limit]:
    """Several powers at one speed are for conditions, such as a pulsating load, that a drive does not state."""
    for draft in drafts:
        for one, other in permutations(_powers(draft), 2):
            is_beside = one.column.at_speed == other.column.at_speed and one.column.unit == other.column.unit
            is_grouped = len(one.column.headings) > 1 and one.column.headings[0] == other.column.headings[0]
            rated = min(_torque(other), draft.number("t_kn_nm") or 0)
            if is_beside and is_grouped and _most_torque(one) < _DERATED * rated:
                reason = f'"{one.column.header}" is for a condition that was not understood, and is below the rating'
                yield Limit("t_kn_nm", replace(one.value, number=None, reason=reason))
                break


def _powers(draft: Draft) -> list[Fact]:
    return [one for one in draft.facts if one.quantity == "power_kw" and one.column.at_speed and one.value.number]


def _torque(power: Fact) -> float:
    return (power.value.number or 0) * NM_PER_KW_AT_1_RPM / (power.column.at_speed or 1)


def _most_torque(power: Fact) -> float:
    return _torque(power) * (1 + last_digit(power.value.printed, None))


def footnoted_speeds(drafts: list[Draft]) -> Iterator[Limit]:
    """A footnote to a speed may allow only a share of it, or a lower one, in continuous operation."""
    for draft in drafts:
        for one in (one for one in draft.facts if one.quantity == "n_max_rpm" and one.value.number):
            marked = (*one.column.headings, one.value.printed)
            notes = footnotes_of(marked, draft.speed_source.grid) if draft.speed_source else []
            for note in (note for note in notes if "continuous" in concepts(note)):
                if (speed := _allowed(note, one.value.number or 0)) and speed < (one.value.number or 0):
                    reason = "its footnote allows only this in continuous operation"
                    yield Limit("n_max_rpm", replace(one.value, number=speed, how="converted", reason=reason))


def _allowed(note: str, printed: float) -> float | None:
    percent = re.search(r"\b(\d\d)\s*%", plain(note))
    if percent and says("reduced_by", note):
        return round(printed * (1 - int(percent[1]) / 100))
    if share := _SHARE_OF_SPEED.search(plain(note)):
        return round(printed * float(f"0.{share[1] or share[2]}"))
    return None if "balanced" in concepts(note) else stated_speed(note)
