"""Applies corrections. Each holds only while the catalogue prints the text that it was written against."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pipeline.notation.vocabulary import plain, squash
from pipeline.profile.decisions import Correction
from pipeline.records import Coupling, Design, Finding, Limit, Value
from schemas.quantities import DESIGN_FIGURE_NAMES, RATING_NAMES

NOTHING_PRINTED = Value(None, "", None)


def apply_corrections(
    couplings: list[Coupling], designs: list[Design], corrections: list[Correction], findings: list[Finding]
) -> tuple[list[Coupling], list[Design]]:
    for correction in corrections:
        met: list[Value] = []
        if correction.limit or correction.quantity in DESIGN_FIGURE_NAMES:
            designs = [_design(one, correction, met) if _names_design(correction, one) else one for one in designs]
        else:
            couplings = [
                _coupling(one, correction, met) if _names_coupling(correction, one) else one for one in couplings
            ]
        findings.append(_report(correction, met))
    return couplings, designs


def _fits(correction: Correction, wanted: str | float | None, found: str | float | None) -> bool:
    """What a correction leaves out may be anything, unless it is `exact`."""
    if correction.exact or not isinstance(wanted, str):
        return wanted == found or (wanted is None and not correction.exact)
    return squash(wanted) == squash(str(found or ""))


def _names_coupling(correction: Correction, coupling: Coupling) -> bool:
    return (
        _fits(correction, correction.size, coupling.size)
        and _fits(correction, correction.series, coupling.series)
        and _fits(correction, correction.material, coupling.material)
        and _fits(correction, correction.hardness, coupling.hardness_shore)
        and _fits(correction, correction.grade, coupling.grade)
    )


def _names_design(correction: Correction, design: Design) -> bool:
    sizes = [design.size] if correction.exact else [design.size, *(key[1] for key in design.couplings)]
    return (
        any(_fits(correction, correction.size, size) for size in sizes)
        and _fits(correction, correction.series, design.series)
        and _fits(correction, correction.type, design.type)
        and _fits(correction, correction.variant, design.variant)
        and _fits(correction, correction.flange, design.figures.get("sae_flange", NOTHING_PRINTED).number)
    )


def _coupling(coupling: Coupling, correction: Correction, met: list[Value]) -> Coupling:
    parts: dict[str, Mapping[Any, Value]] = {
        "ratings": coupling.ratings,
        "figures": coupling.figures,
        "stiffness_by_load": coupling.stiffness_by_load,
    }
    key: object
    if correction.load_share is not None:
        part, key = "stiffness_by_load", correction.load_share
    elif correction.quantity in RATING_NAMES and correction.variant is None:
        part, key = "ratings", correction.quantity
    else:
        part, key = "figures", (correction.quantity, correction.variant or "")
    old = parts[part].get(key, NOTHING_PRINTED)
    new = _corrected(old, correction, met)
    if new is old:
        return coupling
    # One printed value can fill several slots, such as the rating and the stiffness at full load.
    changed: dict[str, Any] = {
        name: {slot: new if value is old and old.printed else value for slot, value in values.items()}
        for name, values in parts.items()
    }
    changed[part][key] = new
    return replace(coupling, **changed)


def _design(design: Design, correction: Correction, met: list[Value]) -> Design:
    if correction.limit:
        return replace(design, limits=tuple(_limit(one, correction, met) for one in design.limits))
    old = design.figures.get(correction.quantity, NOTHING_PRINTED)
    new = _corrected(old, correction, met)
    return design if new is old else replace(design, figures={**design.figures, correction.quantity: new})


def _limit(limit: Limit, correction: Correction, met: list[Value]) -> Limit:
    if limit.quantity != correction.quantity:
        return limit
    return replace(limit, value=_corrected(limit.value, correction, met))


def _applies(correction: Correction, value: Value) -> bool:
    is_still_printed = plain(correction.printed).casefold() == plain(value.printed).casefold()
    # A figure that no table prints may have been supplied before a sentence was read for it.
    is_still_printed |= not correction.printed and value.how == "stated"
    return is_still_printed and not (correction.confirm and value.number is None)


def _corrected(old: Value, correction: Correction, met: list[Value]) -> Value:
    met.append(old)
    if not _applies(correction, old):
        return old
    if correction.confirm:
        reason = old.reason if old.how == "corrected" else f"confirmed: {correction.reason}"
        return replace(old, reason=reason, doubted=False, confirmed=True)
    confirms = correction.value is not None and correction.value == old.number
    return Value(correction.value, old.printed, old.place, "corrected", correction.reason, confirmed=confirms)


def _report(correction: Correction, met: list[Value]) -> Finding:
    if applied := [value for value in met if _applies(correction, value)]:
        outcome = "confirmed" if correction.confirm else "withheld"
        outcome = outcome if correction.value is None else f"corrected to {correction.value:g}"
        message = f'{correction.quantity} "{correction.printed}" was {outcome}: {correction.reason}'
        return Finding("info", "corrected", message, applied[0].place, correction.series, correction.size)
    cause = (
        f'the catalogue prints "{plain(met[0].printed)}" there' if met else "the catalogue has no such size or variant"
    )
    message = (
        f'the correction of {correction.quantity} "{correction.printed}" was not applied: {cause}; update or remove it'
    )
    return Finding(
        "warning", "stale_correction", message, met[0].place if met else None, correction.series, correction.size
    )
