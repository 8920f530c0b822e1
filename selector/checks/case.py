"""What a check looks at, and how a load is judged against a limit."""

from typing import NamedTuple

from schemas.quantities import QUANTITIES
from selector.drive import Drive
from selector.dynamics.chain import Chain
from selector.factors import Factor, Factors
from selector.limits import rating_of
from selector.message import Message, say
from selector.records import Coupling, Design
from selector.results import Check, Figure, Step

SYMBOLS = {"t_kn_nm": "T_KN", "t_kmax_nm": "T_Kmax", "t_kmax_rare_nm": "T_Kmax2", "t_kw_nm": "T_KW", "p_kv_w": "P_KV"}
SYMBOLS |= {"n_max_rpm": "n_max", "c_tdyn_nm_rad": "C_Tdyn", "psi": "ψ"}
SYMBOLS |= {"dk_a_mm": "ΔK_a", "dk_r_mm": "ΔK_r", "dk_w_deg": "ΔK_w", "axial_float_mm": "ΔK_a"}
SYMBOLS |= {"j_middle_kgm2": "J_M", "n_min_rpm": "n_min", "friction_nm": "T_R"}

# 1000 * 1.1 is a hair above 1100 in binary.
ROUNDING = 1 + 1e-12


class Working(NamedTuple):
    """How a load was reached."""

    condition: str
    steps: tuple[Step, ...] = ()
    factors: tuple[Factor, ...] = ()
    figures: tuple[Figure, ...] = ()
    assumptions: tuple[Message, ...] = ()


class Case(NamedTuple):
    drive: Drive
    coupling: Coupling
    design: Design | None
    factors: Factors

    def rating(self, quantity: str) -> Figure:
        """The tightest of the coupling's and the design's."""
        return rating_of(self.coupling, self.design, quantity, self.drive.highest_speed)

    def dimension(self, quantity: str) -> Figure:
        if self.design is None:
            return Figure("design", "", quantity, None)
        return Figure("design", self.design.design_id, quantity, getattr(self.design, quantity))

    @property
    def chain(self) -> Chain | None:
        """The drive's inertias with the design's own; None if the drive gives none, or a middle one is lost."""
        j_driver, j_load = self.drive.j_driver, self.drive.load_inertia
        if j_driver is None or j_load is None or self.coupling.lost_middle_inertia(self.design):
            return None
        own = self.design or Design("")
        j_a, j_l = j_driver + (own.j_primary_kgm2 or 0), j_load + (own.j_secondary_kgm2 or 0)
        return Chain(j_a, j_l, own.j_middle_kgm2)

    def inertias(self) -> Working:
        """The sums J_A and J_L, for a drive that gives inertias."""
        primary, middle, secondary = (self.dimension(f"j_{side}_kgm2") for side in ("primary", "middle", "secondary"))
        sides = (
            ("J_A", "J_driver", self.drive.j_driver, "J_1", primary),
            ("J_L", "J′_load" if self.drive.j_geared else "J_load", self.drive.load_inertia, "J_2", secondary),
        )
        steps = []
        if self.drive.j_geared and self.drive.ratio:
            values = {"J_load": self.drive.j_load or 0, "J_geared": self.drive.j_geared, "u": self.drive.ratio}
            steps.append(Step("J′_load", "{J_load} + {J_geared} / {u}²", values, self.drive.load_inertia or 0, "kg m²"))
        for symbol, machine, given, part, figure in sides:
            values = {machine: given or 0, part: figure.value or 0}
            steps.append(Step(symbol, f"{{{machine}}} + {{{part}}}", values, sum(values.values()), "kg m²"))
        lacking = [side for side, figure in (("primary", primary), ("secondary", secondary)) if figure.value is None]
        assumptions = [say("assume.no_inertia" if len(lacking) == 2 else f"assume.no_{lacking[0]}")] if lacking else []
        assumptions += [say("assume.three_masses")] if middle.value else []
        figures = tuple(figure for figure in (primary, middle, secondary) if figure.value is not None)
        return Working("", tuple(steps), (), figures, tuple(assumptions))


def judge(name: str, case: Case, load: float, rating: Figure, working: Working, scale: float = 1.0) -> Check:
    """Holds `load` against `scale` times a rating. With an unknown factor or unread cell it never passes."""
    unit, symbol = QUANTITIES[rating.quantity].unit, SYMBOLS[rating.quantity]
    limit = None if rating.value is None else rating.value * scale
    unknown = next((factor for factor in working.factors if not factor.known), None)
    advice: tuple[Message, ...] = ()
    if rating.unread and (limit is None or load <= limit * ROUNDING):
        return not_understood(name, rating, working._replace(figures=(rating, *working.figures)), load, unit)
    if limit is None:
        status, reason = "unknown", say("reason.no_figure", symbol=symbol)
    elif load > limit * ROUNDING:
        status = "fail"
        reason = say("reason.exceeds_at_least" if unknown else "reason.exceeds", load=load, limit=limit, unit=say(unit))
    elif unknown:
        status, reason = "unknown", say("reason.no_factor", symbol=unknown.symbol, source=unknown.source)
    else:
        status, reason = "pass", say("reason.within", load=load, limit=limit, unit=say(unit))
    if status != "pass":
        advice = _remedies(case, rating, load / scale, status, unknown)
    shown_load = None if unknown and status != "fail" else load
    return concluded(
        name, status, reason, working._replace(figures=(rating, *working.figures)), advice, shown_load, limit, unit
    )


def concluded(
    name: str,
    status: str,
    reason: Message,
    working: Working,
    advice: tuple[Message, ...] = (),
    load: float | None = None,
    limit: float | None = None,
    unit: str = "",
) -> Check:
    condition, steps, factors, figures, assumptions = working
    assumptions += tuple(factor.assumption for factor in factors if factor.assumption)
    return Check(name, status, reason, load, limit, unit, condition, factors, steps, figures, assumptions, advice)


def not_understood(name: str, figure: Figure, working: Working, load: float | None = None, unit: str = "") -> Check:
    assert figure.unread is not None
    key = "reason.unread" if figure.unread.printed else "reason.unprinted"
    reason = say(key, what=say(f"figure.{figure.quantity}"), **figure.unread._asdict())
    advice = (say("advice.look_up", locator=figure.unread.locator),)
    return concluded(name, "unknown", reason, working, advice, load, None, unit)


def lacking(name: str, figure: Figure, unit: str = "") -> Check:
    symbol = SYMBOLS[figure.quantity]
    advice = (say("advice.ask_figure", symbol=symbol),)
    return concluded(
        name, "unknown", say("reason.no_figure", symbol=symbol), Working("", figures=(figure,)), advice, unit=unit
    )


def product(symbol: str, values: dict[str, float], unit: str = "Nm") -> Step:
    result = 1.0
    for value in values.values():
        result *= value
    return Step(symbol, "{" + "} · {".join(values) + "}", values, result, unit)


def _remedies(case: Case, rating: Figure, needed: float, status: str, unknown: Factor | None) -> tuple[Message, ...]:
    symbol, unit = SYMBOLS[rating.quantity], say(QUANTITIES[rating.quantity].unit)
    if status == "unknown" and rating.value is not None and unknown:
        return (say("advice.ask_factor", symbol=unknown.symbol),)
    variants = [each for each in case.coupling.variants if each.quantity == rating.quantity and each.value >= needed]
    if variants and not unknown and rating.entity == "coupling":
        _, variant, value = min(variants, key=lambda each: each.value)
        key = "advice.faster_hubs" if rating.quantity == "n_max_rpm" and variant.endswith("m/s") else "advice.variant"
        return (say(key, symbol=symbol, variant=variant, value=value, unit=unit),)
    return (
        say("advice.ask_figure" if status == "unknown" else "advice.needs", symbol=symbol, needed=needed, unit=unit),
    )
