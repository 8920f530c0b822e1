"""Radial, angular and axial offset of the shafts."""

import math
from typing import NamedTuple

from selector.checks.case import ROUNDING, SYMBOLS, Case, Working, concluded, not_understood
from selector.factors import Factor
from selector.limits import Bound, misalignment_bounds
from selector.message import Message, percent_text, say
from selector.results import Check, Figure, Step


class Offset(NamedTuple):
    """One direction. `permitted` is the catalogue's figure after speed and heat, None if there is no figure."""

    direction: str
    symbol: str
    amount: float
    figure: Figure
    factors: tuple[Factor, ...]
    permitted: Step | None

    @property
    def share(self) -> float:
        if self.permitted is None:
            return 0.0
        return self.amount / self.permitted.result if self.permitted.result else math.inf


def misalignment(case: Case) -> Check:
    """radial/limit + angular/limit <= 1, and axial within its limit; the larger share is held against 1."""
    offsets = _offsets(case)
    axial_joins = case.coupling.series.rules.axial_joins_angular and bool(case.drive.angular)
    summed = [offset for offset in offsets if offset.direction != "axial" or axial_joins]
    groups = [group for group in (summed, [offset for offset in offsets if offset not in summed]) if group]
    share = max((sum(offset.share for offset in group) for group in groups), default=0.0)
    factors = tuple({factor.source: factor for offset in offsets for factor in offset.factors}.values())
    steps = [offset.permitted for offset in offsets if offset.permitted and offset.factors]
    steps += [_share_step(group) for group in groups if all(offset.permitted for offset in group)]
    condition = ";  ".join(
        " + ".join(f"ΔW_{each.symbol} / ΔK′_{each.symbol}" for each in group) + " ≤ 1" for group in groups
    )
    rotating = [offset for offset in offsets if offset.direction != "axial" and offset.permitted]
    without_speed = any(all(factor.symbol != "S_n" for factor in offset.factors) for offset in rotating)
    any_speed = without_speed and not case.coupling.series.has_stated_rules
    assumptions = (say("assume.any_speed"),) if any_speed else ()
    working = Working(condition, tuple(steps), factors, tuple(offset.figure for offset in offsets), assumptions)
    if share > ROUNDING:
        load = share if math.isfinite(share) else None
        reason = say("reason.offsets_exceed", share=percent_text(share))
        return concluded("misalignment", "fail", reason, working, _alignment_advice(offsets, share), load, 1.0)
    if unread := next((offset.figure for offset in offsets if offset.figure.unread), None):
        return not_understood("misalignment", unread, working)
    if missing := [SYMBOLS[offset.figure.quantity] for offset in offsets if offset.permitted is None]:
        reason, advice = say("reason.no_figure", symbol=missing[0]), say("advice.ask_figure", symbol=missing[0])
        return concluded("misalignment", "unknown", reason, working, (advice,), None, 1.0)
    if unknown := next((factor for factor in factors if not factor.known), None):
        reason = say("reason.no_factor", symbol=unknown.symbol, source=unknown.source)
        return concluded(
            "misalignment", "unknown", reason, working, (say("advice.ask_factor", symbol=unknown.symbol),), None, 1.0
        )
    together = sum(offset.share for offset in offsets)
    if together > ROUNDING and not case.coupling.series.has_stated_rules:
        reason = say("reason.offsets_together", share=percent_text(together))
        return concluded("misalignment", "unknown", reason, working, (), None, 1.0)
    return concluded(
        "misalignment", "pass", say("reason.offsets_within", share=percent_text(share)), working, (), share, 1.0
    )


def _offsets(case: Case) -> list[Offset]:
    """The directions in which there is an offset, each against its tightest figure."""
    drive, rules = case.drive, case.coupling.series.rules
    offsets = []
    if drive.radial:
        heat = case.factors["S_t"] if rules.radial_derated_by_heat else None
        offsets.append(_tightest(case, "radial", "dk_r_mm", rules.radial_speed_law, heat))
    if drive.angular:
        offsets.append(_tightest(case, "angular", "dk_w_deg", rules.angular_speed_law))
    if drive.axial:
        offsets.append(_tightest(case, "axial", "dk_a_mm", None))
    return offsets


def _tightest(case: Case, direction: str, quantity: str, law: str | None, s_t: Factor | None = None) -> Offset:
    """It carries the unknown factors and unread cells of the looser figures too, which may prove tighter."""
    bounds = misalignment_bounds(case.coupling, case.design, quantity, case.drive.highest_speed)
    if direction == "axial" and (floating := case.dimension("axial_float_mm")).value is not None:
        bounds.append(Bound(floating))
    amount, symbol = getattr(case.drive, direction), quantity.split("_")[1]
    offsets = [
        _offset(direction, symbol, amount, bound.figure, _speed_factor(case, law, bound.up_to_rpm), s_t)
        for bound in bounds or [Bound(case.rating(quantity))]
    ]
    tightest = max(offsets, key=lambda offset: offset.share)
    unknown = tuple(factor for offset in offsets for factor in offset.factors if not factor.known)
    unread = next((offset.figure.unread for offset in offsets if offset.figure.unread), None)
    return tightest._replace(figure=tightest.figure._replace(unread=unread), factors=tightest.factors + unknown)


def _offset(
    direction: str, symbol: str, amount: float, figure: Figure, s_n: Factor | None = None, s_t: Factor | None = None
) -> Offset:
    factors = tuple(factor for factor in (s_n, s_t) if factor)
    if figure.value is None:
        return Offset(direction, symbol, amount, figure, factors, None)
    expression = f"{{ΔK_{symbol}}}" + (" · {S_n}" if s_n else "") + (" / {S_t}" if s_t else "")
    values = {f"ΔK_{symbol}": figure.value} | {factor.symbol: factor.value for factor in factors}
    result = figure.value * (s_n.value if s_n else 1) / (s_t.value if s_t else 1)
    step = Step(f"ΔK′_{symbol}", expression, values, result, "°" if direction == "angular" else "mm")
    return Offset(direction, symbol, amount, figure, factors, step)


def _speed_factor(case: Case, law: str | None, up_to_rpm: float | None) -> Factor | None:
    """A speed that is printed with the figure comes before the series' law."""
    if up_to_rpm is not None:
        if case.drive.highest_speed <= up_to_rpm:
            return Factor("S_n", 1.0, say("factor.up_to_reference", reference=up_to_rpm))
        beyond = Factor("S_n", 1.0, say("factor.above_reference", reference=up_to_rpm), known=False)
        return case.factors.override("S_n") or beyond
    if law is None:
        return None
    if law == "none":
        return None if case.coupling.series.has_stated_rules else case.factors.override("S_n")
    if law == "factor" or case.factors.override("S_n"):
        return case.factors["S_n"]
    speed, reference = case.drive.highest_speed, case.coupling.series.rules.reference_speed_rpm
    if reference is None:
        return Factor("S_n", 1.0, say("factor.no_reference_speed"), known=False)
    if speed <= reference:
        return Factor("S_n", 1.0, say("factor.up_to_reference", reference=reference))
    if law == "sqrt":
        return Factor("S_n", math.sqrt(reference / speed), say("factor.root_law", reference=reference, speed=speed))
    return Factor("S_n", 1.0, say("factor.above_reference", reference=reference), known=False)


def _share_step(group: list[Offset]) -> Step:
    values: dict[str, float] = {}
    for offset in group:
        assert offset.permitted is not None
        values |= {f"ΔW_{offset.symbol}": offset.amount, f"ΔK′_{offset.symbol}": offset.permitted.result}
    expression = " + ".join(f"{{ΔW_{offset.symbol}}} / {{ΔK′_{offset.symbol}}}" for offset in group)
    return Step("", expression, values, sum(offset.share for offset in group))


def _alignment_advice(offsets: list[Offset], share: float) -> tuple[Message, ...]:
    if unknown := [factor for offset in offsets for factor in offset.factors if not factor.known]:
        return (say("advice.ask_factor", symbol=unknown[0].symbol),)
    limited = [(offset, offset.permitted) for offset in offsets if offset.permitted]
    alone = tuple(say(f"offset.{offset.direction}", amount=_rounded_down(step.result)) for offset, step in limited)
    if len(limited) == 1 or not math.isfinite(share):
        return (say("advice.align", offsets=alone),)
    together = tuple(
        say(f"offset.{offset.direction}", amount=_rounded_down(offset.amount / share)) for offset, _ in limited
    )
    return (say("advice.align_together", together=together, alone=alone),)


def _rounded_down(amount: float) -> float:
    return math.floor(amount * 1000 * ROUNDING) / 1000
