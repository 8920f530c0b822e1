"""The further designs that follow from one: with each brake, flange or spacer that is listed, and balanced."""

import math
from collections.abc import Iterator
from dataclasses import replace

from pipeline.assemble.drafts import Draft
from pipeline.assemble.limits import is_balanced, metal_of
from pipeline.interpret.cells.values import read_value
from pipeline.interpret.facts import Fact
from pipeline.interpret.fittings import Brake, Flange
from pipeline.interpret.spacers import lengths_in
from pipeline.records import Design, Limit, Value
from pipeline.tables import Row, Table

# The diameters of brake drums and discs, after DIN 15431 and DIN 15432.
_BRAKE_DIAMETERS = {160, 200, 250, 315, 355, 395, 400, 445, 450, 500, 550, 560, 625, 630, 705, 710, 795, 800, 900, 1000}
# As a share of the length. A drum sits on one hub, so a wider one may reach past it.
_WIDEST_BRAKE = 0.5
# These reach beyond the dimensions of the coupling's own table.
_BULKY = {"shiftable", "limiter"}


def with_variant(design: Design, words: str) -> Design:
    return replace(design, variant=", ".join(filter(None, [design.variant, words])))


def prints_brake_diameters(diameters: list[float | None]) -> bool:
    """Most of a table's outer diameters are those of drums, so the others are too."""
    return 3 * sum(one in _BRAKE_DIAMETERS for one in diameters) >= 2 * len(diameters) > 0


def with_braking_torque(design: Design, brakes: list[Brake], drafts: list[Draft]) -> Design:
    """A drive does not say which of its peaks is the brake's, so a lower limit for braking leaves them unknown."""
    peak = max((draft.number("t_kmax_nm") or math.inf for draft in drafts), default=math.inf)
    lower = [one.torque for one in brakes if one.torque and (one.torque.number or 0) < peak]
    reason = "its brake may have less than the maximum torque"
    limits = [Limit("t_kmax_nm", replace(one, number=None, reason=reason)) for one in lower[:1]]
    return replace(design, limits=(*design.limits, *limits)) if limits else design


def with_brakes(design: Design, brakes: list[Brake], *, prints_its_brake: bool) -> list[Design]:
    """One for each brake that fits it. With none, its diameter is known only if its own table prints the brake's."""
    by_name = {brake.name: brake for brake in sorted(brakes, key=lambda one: one.speed is not None)}
    if not by_name:
        lacks_drum = "brake" in design.additions and not prints_its_brake
        return [_without(design, "outer_diameter_mm") if lacks_drum or _BULKY & set(design.additions) else design]
    return [_with_brake(design, brake) for brake in by_name.values()]


def _without(design: Design, *names: str) -> Design:
    return replace(design, figures={name: value for name, value in design.figures.items() if name not in names})


def _with_brake(design: Design, brake: Brake) -> Design:
    own = design.figures.get("outer_diameter_mm")
    length = design.figures.get("length_mm")
    may_overhang = length is not None and brake.width_mm > _WIDEST_BRAKE * (length.number or 0)
    figures = dict(_without(design, "mass_kg", *["length_mm"] * may_overhang).figures)
    if own is None or (own.number or 0) < (brake.diameter.number or 0):
        figures["outer_diameter_mm"] = replace(brake.diameter, how="inherited", reason="the diameter of the brake")
    limits = [
        one for one in design.limits if not (brake.speed and one.quantity == "n_max_rpm" and not one.value.printed)
    ]
    limits += [Limit("n_max_rpm", brake.speed)] if brake.speed else []
    additions = tuple(dict.fromkeys((*design.additions, "brake")))
    return with_variant(replace(design, figures=figures, limits=tuple(limits), additions=additions), brake.name)


def with_listed_flanges(design: Design, flanges: list[Flange]) -> list[Design]:
    """The design itself, and one on each flange. Which of two hubs stays is not told, so the smaller bores count."""
    if design.connection == "flange" or not flanges:
        return [design]
    figures = dict(_without(design, "bore2_min_mm", "bore2_max_mm", "length_mm", "mass_kg").figures)
    for end, pick in ("min", max), ("max", min):
        ends = [value for hub in ("bore", "bore2") if (value := design.figures.get(f"{hub}_{end}_mm")) and value.number]
        figures |= {f"bore_{end}_mm": pick(ends, key=lambda one: one.number or 0)} if ends else {}
    return [
        design,
        *(replace(design, connection="flange", figures=figures | {"sae_flange": one.sae}) for one in flanges),
    ]


def with_spacers(design: Design, table: Table, row: Row, gaps: tuple[int, ...]) -> list[Design]:
    """A cell that lists several lengths gives a design for each."""
    figures: dict[str, Value] = {}
    listed: list[Value] = []
    for at in gaps if "spacer" in design.additions else ():
        column, parts = table.columns[at], lengths_in(row[at].text)
        values = [read_value(row[at]._replace(text=part), column, table, design.size, []) for part in parts]
        read = sorted((value for value in values if value.number), key=lambda value: value.number or 0)
        if any("/" in part for part in parts) and len(values) > 1:
            continue  # Lines of two units each.
        if read and column.named & {"minimum", "maximum"}:
            figures.setdefault("spacer_min_mm" if "minimum" in column.named else "spacer_max_mm", read[0])
        elif column.quantity == "shaft_gap_mm" or len(gaps) == 1:  # A letter with a range is made to other lengths too.
            listed = listed or read
    if figures or not listed:
        return [replace(design, figures={**design.figures, **figures})] if "spacer_min_mm" in figures else [design]
    return with_listed_spacers(design, listed)


def with_listed_spacers(design: Design, listed: list[Value]) -> list[Design]:
    """Its length and mass hold only if there is just one."""
    base = design if len(listed) == 1 else _without(design, "length_mm", "mass_kg")
    return [
        with_variant(
            replace(base, figures={**base.figures, "spacer_min_mm": one, "spacer_max_mm": one}),
            f"spacer {one.number:g}",
        )
        for one in listed
    ]


def balanced(design: Design, facts: list[Fact], drafts: list[Draft]) -> Iterator[Design]:
    """The same design, balanced, where the catalogue prints a higher speed for that."""
    own = [one for one in facts if one.quantity == "n_max_rpm" and one.value.number]
    if not own and any(limit.quantity == "n_max_rpm" for limit in design.limits):
        return
    speeds = own or [one for draft in drafts for one in draft.facts if one.quantity == "n_max_rpm" and one.value.number]
    higher = min(
        (one for one in speeds if is_balanced(one.column)), key=lambda one: one.value.number or 0, default=None
    )
    plain = [one.value.number or 0 for one in speeds if not is_balanced(one.column)]
    unknown = [one for one in design.limits if own and one.quantity == "n_max_rpm" and one.value.number is None]
    if higher and (higher.value.number or 0) > min(plain, default=0 if unknown else math.inf):
        limits = [one for one in design.limits if one.value not in [fact.value for fact in own] and one not in unknown]
        limits.append(Limit("n_max_rpm", higher.value, replaces=True))
        design = replace(design, limits=tuple(limits), additions=(*design.additions, "balanced"), standard=False)
        yield with_variant(design, " ".join(["balanced", *sorted(metal_of(higher.column))]))
