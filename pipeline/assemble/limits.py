"""A design's own limits: where its section prints other figures than its coupling has, or none that can be read."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from pipeline.assemble.derating import footnoted_speeds, torques_by_speed, unread_conditions
from pipeline.assemble.drafts import Draft
from pipeline.interpret.angles import angle_in
from pipeline.interpret.cells.values import is_lost
from pipeline.interpret.columns.rivals import is_under
from pipeline.interpret.facts import Fact
from pipeline.notation.elements import Element
from pipeline.notation.numbers import is_dash, is_mark
from pipeline.notation.vocabulary import family, topics
from pipeline.read.grid import Place
from pipeline.records import Design, Limit, Value
from pipeline.tables import Column, Table

TORQUES = ("t_kn_nm", "t_kmax_nm")
_MISALIGNMENTS = ("dk_a_mm", "dk_r_mm", "dk_w_deg")
_DERATED = 0.97
_ROUNDED_SPEED = 0.95
_NO_BRAKE_SPEED = "no speed is printed for its brake"


def limits_of(design: Design, table: Table, facts: list[Fact], drafts: list[Draft]) -> tuple[Limit, ...]:
    """`facts` are those of its own row and of its size in the tables beside it."""
    found = [
        *_torques(facts, drafts),
        *_speeds(design, table, facts, drafts),
        *_misalignments(facts, drafts),
        *_gaps(design, facts, drafts),
        *torques_by_speed(drafts),
        *footnoted_speeds(drafts),
        *unread_conditions(drafts),
    ]
    return tuple(_lowest([*found, *_by_diameter(design, facts, drafts, found)]))


def of_other_types(is_anothers: Callable[[Column], bool], facts: list[Fact], drafts: list[Draft]) -> Iterator[Limit]:
    """A misalignment whose heading names other types need not hold for this one."""
    for quantity in _MISALIGNMENTS:
        theirs = [one for draft in drafts for one in _printed(draft.facts, quantity)]
        if theirs and not _printed(facts, quantity) and all(is_anothers(one.column) for one in theirs):
            yield Limit(quantity, replace(theirs[0].value, number=None, reason="it is printed for another type only"))


def grouped_by_torque(facts: list[Fact], drafts: list[Draft]) -> list[tuple[bool, list[Draft]]]:
    """The couplings that get the same limits from torques that name their element, and whether they get any."""
    named = [one for one in facts if one.quantity in TORQUES and one.column.element != Element()]
    if any(one in draft.facts for one in named for draft in drafts):
        return [(False, drafts)]  # They are the couplings' own.
    groups: dict[tuple[float | None, ...], list[Draft]] = {}
    for draft in drafts:
        groups.setdefault(tuple(limit.value.number for limit in _torques(named, [draft])), []).append(draft)
    return [(bool(limits), group) for limits, group in groups.items()] or [(False, [])]


def with_rim_speed(design: Design, stated: list[Value]) -> Design:
    """A note on the design's own page may limit the speed of its outer diameter."""
    diameter = design.figures.get("outer_diameter_mm")
    rim = min(
        (one for one in stated if one.place and one.place.page == design.place.page),
        key=lambda one: one.number or 0,
        default=None,
    )
    if not (rim and rim.number and diameter and diameter.number):
        return design
    # That is the speed of its brake, too.
    known = [one for one in design.limits if one.value.reason != _NO_BRAKE_SPEED]
    return replace(design, limits=tuple(_lowest([*known, _at_rim_speed(rim, diameter.number)])))


def _at_rim_speed(rim: Value, diameter: float) -> Limit:
    rpm = math.floor(60_000 * (rim.number or 0) / (math.pi * diameter))
    reason = f"{rim.number:g} m/s at the outer diameter of {diameter:g} mm"
    return Limit("n_max_rpm", replace(rim, number=rpm, how="converted", reason=reason))


def no_radial_offset(place: Place) -> Limit:
    return Limit("dk_r_mm", Value(None, "", place, reason="with one rigid hub it bends in one plane only"))


def _lowest(limits: list[Limit]) -> Iterator[Limit]:
    """Of several for the same case the lowest counts, and one that was not read could be the lowest."""
    cases: dict[object, list[Limit]] = {}
    for limit in limits:
        case = (limit.quantity, limit.hub, limit.bore_mm, limit.speed_rpm, limit.value.number is None, limit.replaces)
        cases.setdefault(case, []).append(limit)
    return (min(listed, key=lambda one: one.value.number or 0) for listed in cases.values())


def _printed(facts: Sequence[Fact], *quantities: str) -> list[Fact]:
    return [
        one
        for one in facts
        if one.quantity in quantities and (one.value.number or (is_lost(one.value) and one.value.printed))
    ]


def _for(fact: Fact, drafts: list[Draft]) -> list[Draft]:
    return [draft for draft in drafts if fact.column.element.fits(draft.element)]


def _torques(facts: list[Fact], drafts: list[Draft]) -> Iterator[Limit]:
    for fact in _printed(facts, *TORQUES):
        rated = [number for draft in _for(fact, drafts) if (number := draft.number(fact.quantity))]
        is_lower = rated and (fact.value.number or 0) < max(rated) and not any(map(fact.is_about, rated))
        if is_lower and not any(fact in draft.facts for draft in drafts):
            yield Limit(fact.quantity, fact.value)
    for fact in _printed(facts, "unread_torque"):
        reason = f'"{fact.column.header}" was not understood, and is below the nominal torque'
        yield Limit("t_kn_nm", replace(fact.value, number=None, reason=reason))
    yield from _friction_torques(_printed(facts, "friction_nm"), drafts)
    with_torques = {_table_of(one) for one in _printed(facts, "t_kn_nm")}
    yield from _by_power([one for one in facts if _table_of(one) not in with_torques], drafts)


def _friction_torques(facts: list[Fact], drafts: list[Draft]) -> Iterator[Limit]:
    """After the bores with a figure, a dot marks one that holds what the coupling is rated for."""
    rated = min(filter(None, (draft.number("t_kn_nm") for draft in drafts)), default=None)
    last_with_figure = max((one.column.at_bore or 0 for one in facts if one.value.number), default=0)
    for fact in facts:
        value = fact.value
        if is_mark(value.printed) and (fact.column.at_bore or 0) > last_with_figure:
            reason = "the bore is marked as holding the nominal torque"
            value = replace(value, number=rated, how="inherited", reason=reason)
        yield Limit("friction_nm", value, bore_mm=fact.column.at_bore)


def _table_of(fact: Fact) -> int | None:
    return fact.value.place.table if fact.value.place else None


def _by_power(facts: list[Fact], drafts: list[Draft]) -> Iterator[Limit]:
    """A type that is rated for less power than the plain coupling carries less torque in proportion."""
    for fact in _printed(facts, "power_kw"):
        plain = [
            ((fact.value.number or 0) / one.value.number, draft.number("t_kn_nm") or 0)
            for draft in _for(fact, drafts)
            for one in draft.facts
            if one.quantity == "power_kw" and one.value.number and one.column.at_speed == fact.column.at_speed
            if _table_of(one) != _table_of(fact)
        ]
        share, torque = max(plain, default=(1, 0))
        if 0 < share < _DERATED and torque:
            reason = f"this type is rated for {share:.0%} of the plain coupling's power"
            yield Limit("t_kn_nm", replace(fact.value, number=round(share * torque, 3), how="converted", reason=reason))


def metal_of(column: Column) -> set[str]:
    return {concept.removeprefix("metal_") for concept in column.named if concept.startswith("metal_")}


def is_balanced(column: Column) -> bool:
    return "balanced" in column.named and "unbalanced" not in column.named


def _speeds(design: Design, table: Table, facts: list[Fact], drafts: list[Draft]) -> Iterator[Limit]:
    rated = [number for draft in drafts if (number := draft.number("n_max_rpm"))]
    metals = set(family(f"{design.type} {design.variant} {table.section.description}", "metal_"))
    own = _printed(facts, "n_max_rpm")
    offered = list(own) or [one for draft in drafts for one in _printed(draft.facts, "n_max_rpm")]
    offered += [one for draft in drafts for one in _printed(draft.facts, "n_max_rpm") if own and metal_of(one.column)]
    of_metal = [one for one in offered if metals and metal_of(one.column) == metals and not is_balanced(one.column)]
    parts = [one for one in facts if one.quantity == "part_speed" and not is_dash(one.value.printed)]
    yield from (Limit("n_max_rpm", one.value) for one in parts)
    of_variant = [one for one in own if design.variant and is_under(design.variant, one.column)]
    if own and all(is_balanced(one.column) for one in own) and _has_unbalanced_column(facts):
        yield Limit("n_max_rpm", Value(None, "", design.place, reason="a speed is printed only for the balanced one"))
    elif chosen := of_variant or [*of_metal, *(one for one in own if not (of_metal and metal_of(one.column)))]:
        lowest = min(chosen, key=lambda one: one.value.number or 0)
        is_lower = lowest.value.how == "printed" and (lowest.value.number or 0) < max(rated, default=0)
        if not rated or is_lower or not all(map(lowest.is_about, rated)):
            yield Limit("n_max_rpm", lowest.value, replaces=bool(rated) and (lowest.value.number or 0) > min(rated))
    is_left_empty = any(one.quantity == "n_max_rpm" for one in facts)
    reason = "its own table prints no speed for this size" if is_left_empty else _why_no_speed(design, table, drafts)
    if not own and not parts and rated and reason:
        yield Limit("n_max_rpm", Value(None, "", design.place, reason=reason))


def _by_diameter(design: Design, facts: list[Fact], drafts: list[Draft], found: list[Limit]) -> Iterator[Limit]:
    """Where the coupling's speed is stated for a rim speed, a wider design reaches that rim speed sooner."""
    diameter, speeds = design.figures.get("outer_diameter_mm"), [one for one in found if one.quantity == "n_max_rpm"]
    if not (diameter and diameter.number) or _printed(facts, "n_max_rpm") or "brake" in design.additions:
        return
    printed = [one for draft in drafts for one in _printed(draft.facts, "n_max_rpm")]
    stated = [one for one in printed if re.fullmatch(r"\d+ m/s", one.column.variant)]
    holding = [one for one in stated if any(one.value == limit.value for limit in speeds)] or stated
    for fact in sorted(holding, key=lambda one: one.value.number or 0)[:1]:
        limit = _at_rim_speed(replace(fact.value, number=float(fact.column.variant.split()[0])), diameter.number)
        if (limit.value.number or 0) < _ROUNDED_SPEED * (fact.value.number or 0):
            yield limit


def _has_unbalanced_column(facts: list[Fact]) -> bool:
    return any(one.quantity == "n_max_rpm" and not is_balanced(one.column) for one in facts)


def _why_no_speed(design: Design, table: Table, drafts: list[Draft]) -> str | None:
    """Why the coupling's speed need not hold for a design that prints none."""
    sources = [draft.speed_source.section for draft in drafts if draft.speed_source]
    if any(one.headings == table.section.headings and one.codes == table.section.codes for one in sources):
        return None
    if "brake" in design.additions:
        return _NO_BRAKE_SPEED
    if "whirls" in table.section.topics:
        return "the speed of a long shaft depends on its length"
    if any("refers_to_ratings" in topics(note) for note in table.grid.notes):
        return None
    said = (table.series or "").split()
    typed = [
        code for one in sources for code in one.codes if code not in said and one.headings != table.section.headings
    ]
    return (
        f"the speed is printed for type {typed[0]} only"
        if typed and not set(typed) & set(table.section.codes)
        else None
    )


def _misalignments(facts: list[Fact], drafts: list[Draft]) -> Iterator[Limit]:
    for quantity in _MISALIGNMENTS:
        own = [one for one in _printed(facts, quantity) if one.value.number]
        theirs = {
            (one.column.at_speed, one.value.number) for draft in drafts for one in _printed(draft.facts, quantity)
        }
        if {(one.column.at_speed, one.value.number) for one in own} != theirs:
            yield from (Limit(quantity, one.value, speed_rpm=one.column.at_speed, replaces=True) for one in own)


def _gaps(design: Design, facts: list[Fact], drafts: list[Draft]) -> Iterator[Limit]:
    """An angle that is printed as the difference of two gaps, which are measured across the outer diameter."""
    diameter = design.figures.get("outer_diameter_mm")
    if (
        not (diameter and diameter.number)
        or _printed(facts, "dk_w_deg")
        or any(one.number("dk_w_deg") for one in drafts)
    ):
        return
    gaps = _printed(facts, "angular_gap_mm") or [
        one for draft in drafts for one in _printed(draft.facts, "angular_gap_mm")
    ]
    for fact in (one for one in gaps if one.value.number):
        if stated := angle_in(fact.column.header):
            reason = "the header gives the angle that this gap stands for"
            yield Limit("dk_w_deg", replace(fact.value, number=stated, how="converted", reason=reason))
            continue
        degrees = round(math.degrees(math.atan((fact.value.number or 0) / diameter.number)), 4)
        reason = f"a gap of {fact.value.number:g} mm across the outer diameter of {diameter.number:g} mm"
        angle = replace(fact.value, number=degrees, how="converted", reason=reason)
        yield Limit("dk_w_deg", angle, speed_rpm=fact.column.at_speed)
