"""The service factor: the user's own, the maker's, or the least that the maker's can be."""

from dataclasses import replace

from schemas.method import PROVISO, REVERSING
from selector.checks.case import SYMBOLS, Case, Working, concluded, judge, product
from selector.drive.fields import DUTIES
from selector.machines import table_excerpt
from selector.message import Message, say
from selector.results import Check, Step
from selector.service import Service, mildest_at, mildest_service, service_of

_BEST_FIRST = ("pass", "unknown", "fail")


def service_factor(case: Case) -> Check | None:
    """Each of the methods that apply must hold. None if none applies."""
    checks = [check for check in (_users(case), _makers(case)) if check]
    if not any(check.status == "fail" for check in checks) and (proviso := _proviso(case)):
        return proviso
    if len(checks) < 2:
        return checks[0] if checks else None
    other, worse = sorted(checks, key=lambda check: (_BEST_FIRST.index(check.status), check.utilisation or 0))
    return replace(
        worse,
        condition=f"{worse.condition};  {other.condition}",
        steps=(*other.steps, *worse.steps),
        factors=tuple(dict.fromkeys(worse.factors + other.factors)),
        figures=tuple(dict.fromkeys(worse.figures + other.figures)),
        assumptions=tuple(dict.fromkeys(worse.assumptions + other.assumptions)),
    )


def ample_rating(case: Case) -> float:
    """All ratings from this one up come out alike in the check."""
    drive, factors = case.drive, case.factors
    users = drive.t_n * drive.service_factor * factors["S_t"].value if drive.service_factor else 0
    if not factors.series.rules.service_factors:
        return max(users, drive.t_n * (factors.series.rules.service_floor or 0))
    service = service_of(factors) if drive.duty else mildest_at(factors, DUTIES[0])
    return max(users, _torque(case)[1] * service.value)


def steady_load(case: Case) -> tuple[float, Working]:
    """T_N with the larger of the user's and the maker's service factor."""
    drive = case.drive
    steps = [product("T", {"T_N": drive.t_n, "F": drive.service_factor or 1})]
    if drive.duty and case.coupling.series.service_symbols:
        steps.append(product("T", {"T_N": drive.t_n, "S": service_of(case.factors).value}))
    step = max(steps, key=lambda step: step.result)
    return step.result, Working("", (step,))


def _users(case: Case) -> Check | None:
    """T_N F S_t <= T_KN"""
    if case.drive.service_factor is None:
        return None
    s_t = case.factors["S_t"]
    step = product("T_F", {"T_N": case.drive.t_n, "F": case.drive.service_factor, "S_t": s_t.value})
    working = Working("T_N · F · S_t ≤ T_KN", (step,), (s_t,))
    return judge("service_factor", case, step.result, case.rating("t_kn_nm"), working)


def _makers(case: Case) -> Check | None:
    drive, series = case.drive, case.coupling.series
    if not series.service_symbols and (too_weak := _below_floor(case)):
        return too_weak
    if not drive.duty:
        # A maker asks for its service factor or for the peak torque, so the one spares the other.
        return _lower_bound(case) if series.service_symbols and drive.peak_torque is None else None
    if not series.service_symbols:
        return None if series.has_stated_method or drive.service_factor else _without_method(case)
    service = service_of(case.factors)
    check = _against_rating(case, service)
    if (
        check.status == "unknown"
        and not all(factor.known for factor in service.factors)
        and not series.has_stated_method
    ):
        # The user's factor stands in for a table that was read, but does not cover the drive.
        return None if drive.service_factor else replace(check, advice=_table_advice(case))
    return check


def _proviso(case: Case) -> Check | None:
    """The catalogue says in words that its ratings do not hold for such a drive. No factor of the user's lifts that."""
    drive = case.drive
    positions = {"temperature_c": drive.temperature, "starts_per_hour": drive.starts if "starts" in drive.given else 0}
    positions["speed_rpm"] = drive.highest_speed
    for row in (one for one in case.coupling.series.own_factors if one.symbol == PROVISO):
        if row.load_class == REVERSING and drive.reversing:
            reason = say("reason.proviso_reversing")
        elif row.variable and row.lower is not None and positions[row.variable] > row.lower:
            reason = say("reason.proviso_above", edge=say(f"at.{row.variable}", at=row.lower))
        else:
            continue
        return concluded("service_factor", "unknown", reason, Working(""), unit="Nm")
    return None


def _below_floor(case: Case) -> Check | None:
    """A maker may ask for a least factor and list no others. Only a failure says anything."""
    floor = case.coupling.series.rules.service_floor
    return _failure_at_any_duty(case, Service((), f"{floor:g}", floor)) if floor else None


def _failure_at_any_duty(case: Case, least: Service) -> Check | None:
    check = _against_rating(case, least)
    return replace(check, reason=say("reason.at_any_duty", reason=check.reason)) if check.status == "fail" else None


def _lower_bound(case: Case) -> Check | None:
    """Only a failure says anything: it holds for every duty."""
    limit = case.rating(case.coupling.series.rules.service_limit or "t_kn_nm").value
    if limit is None or _torque(case)[1] * mildest_at(case.factors, DUTIES[0]).value <= limit:
        return None
    return _failure_at_any_duty(case, mildest_service(case.factors))


def _against_rating(case: Case, service: Service) -> Check:
    """T_N S <= the rating that the maker names."""
    rules = case.coupling.series.rules
    rating, (symbol, torque) = case.rating(rules.service_limit or "t_kn_nm"), _torque(case)
    total = Step("S", service.expression, {factor.symbol: factor.value for factor in service.factors}, service.value)
    step = product("T", {symbol: torque, "S": service.value})
    working = Working(f"{symbol} · S ≤ {SYMBOLS[rating.quantity]}", (total, step), service.factors)
    return judge("service_factor", case, step.result, rating, working)


def _torque(case: Case) -> tuple[str, float]:
    """What the maker's method starts from."""
    drive = case.drive
    if not drive.cylinders or case.coupling.series.rules.service_torque != "maximum":
        return "T_N", drive.t_n
    return "T_Amax", max(drive.max_engine_torque or 0, drive.largest_torque)


def _without_method(case: Case) -> Check:
    reason = say("reason.method_unread")
    return concluded("service_factor", "unknown", reason, Working(""), _table_advice(case), unit="Nm")


def _table_advice(case: Case) -> tuple[Message, ...]:
    excerpt = table_excerpt(case.coupling.series, case.drive)
    return (*([excerpt] if excerpt else []), say("advice.give_service_factor"))
