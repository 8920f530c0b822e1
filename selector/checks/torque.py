"""Steady and peak torque."""

from dataclasses import replace

from schemas.kinds import ELASTOMERIC
from selector.checks.case import Case, Working, judge, product
from selector.message import say
from selector.results import Check, Figure, Step

GENERAL_RARE_PEAK_RATIO = 1.5


def nominal_torque(case: Case) -> Check:
    """T_N S_t <= T_KN"""
    s_t = case.factors["S_t"]
    step = product("T", {"T_N": case.drive.t_n, "S_t": s_t.value})
    return judge(
        "nominal_torque", case, step.result, case.rating("t_kn_nm"), Working("T_N · S_t ≤ T_KN", (step,), (s_t,))
    )


def peak_torque(case: Case) -> Check:
    """T_S S_z S_t + T_N S_t <= T_Kmax"""
    load, working = peak_load(case)
    check = judge("peak_torque", case, load, case.rating("t_kmax_nm"), working)
    if check.status == "fail" and case.drive.j_driver is None:
        return replace(check, advice=(*check.advice, say("advice.give_inertias")))
    return check


def peak_load(case: Case) -> tuple[float, Working]:
    """T_S S_z S_t + T_N S_t, with T_S the larger of T_AS M_A S_A and T_LS M_L S_L."""
    drive, chain = case.drive, case.chain
    inertias = case.inertias() if chain else Working("", assumptions=(say("assume.whole_shock"),))
    s_z, s_t = case.factors["S_z"], case.factors["S_t"]
    steps, factors, shocks = list(inertias.steps), [], {}
    for side, peak in (("A", drive.peak_torque), ("L", drive.load_peak_torque)):
        if peak is not None:
            steps += [mass_factor(case, side)] if chain else []
            share, severity = steps[-1].result if chain else 1.0, case.factors[f"S_{side}"]
            steps.append(
                product(f"T_S{side}", {f"T_{side}S": peak, f"M_{side}": share, severity.symbol: severity.value})
            )
            shocks[f"T_S{side}"] = steps[-1].result
            factors.append(severity)
    larger = max(shocks, key=lambda symbol: shocks[symbol])
    total = product("T", {larger: shocks[larger], "S_z": s_z.value, "S_t": s_t.value})
    condition = "T_S · S_z · S_t ≤ T_Kmax"
    if not drive.shock_unloaded:
        values = {**total.values, "T_N": drive.t_n}
        total = Step("T", total.expression + " + {T_N} · {S_t}", values, total.result + drive.t_n * s_t.value, "Nm")
        condition = "T_S · S_z · S_t + T_N · S_t ≤ T_Kmax"
    steps.append(total)
    load = total.result
    if case.coupling.series.rules.nominal_shock:
        s_a = case.factors["S_A"]
        steps.append(product("T′", {"T_AN": drive.t_an, "S_A": s_a.value, "S_z": s_z.value, "S_t": s_t.value}))
        load, condition = max(load, steps[-1].result), f"{condition};  T_AN · S_A · S_z · S_t ≤ T_Kmax"
        factors += [] if s_a in factors else [s_a]
    return load, inertias._replace(condition=condition, steps=tuple(steps), factors=(*factors, s_z, s_t))


def rare_peak_torque(case: Case) -> Check:
    """T <= T_Kmax2; without one, 1.5 T_Kmax."""
    load = case.drive.rare_peak_torque or 0
    own, general = case.rating("t_kmax_rare_nm"), case.rating("t_kmax_nm")
    own = own._replace(unread=general.unread)
    # T_Kmax2 is the coupling's, so a design with a T_Kmax of its own may bear less.
    if general.entity == "design" and GENERAL_RARE_PEAK_RATIO * (general.value or 0) < (own.value or 0):
        own = own._replace(value=None)
    if own.value is not None or general.value is None:
        return judge("rare_peak_torque", case, load, own, Working("T_max2 ≤ T_Kmax2"))
    if not _follows_general_rule(case):
        return _within_maximum(case, load, general)
    step = product("T_Kmax2", {"k": GENERAL_RARE_PEAK_RATIO, "T_Kmax": general.value})
    assumption = say("assume.rare_peak", ratio=GENERAL_RARE_PEAK_RATIO)
    working = Working("T_max2 ≤ T_Kmax2", (step,), assumptions=(assumption,))
    return judge("rare_peak_torque", case, load, general, working, scale=GENERAL_RARE_PEAK_RATIO)


def _follows_general_rule(case: Case) -> bool:
    """DIN 740 speaks of resilient couplings. The peak rating of a metal one is its ceiling, and a brake has its own."""
    series = case.coupling.series
    has_brake = case.design is not None and "brake" in case.design.additions
    return series.has_stated_rules or (series.kind in ELASTOMERIC and not has_brake)


def _within_maximum(case: Case, load: float, maximum: Figure) -> Check:
    working = Working("T_max2 ≤ T_Kmax")
    check = judge("rare_peak_torque", case, load, maximum, working)
    if check.status != "fail" or load > GENERAL_RARE_PEAK_RATIO * (maximum.value or 0):
        return check
    reason, advice = say("reason.no_figure", symbol="T_Kmax2"), say("advice.ask_figure", symbol="T_Kmax2")
    return replace(check, status="unknown", reason=reason, advice=(advice,), limit=None, condition="T_max2 ≤ T_Kmax2")


def mass_factor(case: Case, side: str) -> Step:
    """M_A or M_L. A middle inertia counts with the far side, since the nearer element has to move it too."""
    chain = case.chain
    assert chain is not None
    far, result = ("{J_L}", chain.m_a) if side == "A" else ("{J_A}", chain.m_l)
    values = {"J_A": chain.j_a, "J_L": chain.j_l}
    if chain.j_m is None:
        return Step(f"M_{side}", far + " / ({J_A} + {J_L})", values, result)
    return Step(f"M_{side}", "({J_M} + " + far + ") / ({J_A} + {J_M} + {J_L})", values | {"J_M": chain.j_m}, result)
