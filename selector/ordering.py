"""Which designs a maker supplies as a matter of course, and what to write on an order."""

from collections.abc import Collection

from selector.checks.case import Case
from selector.checks.friction import best_seating
from selector.message import Message, say
from selector.records import Coupling, Design, Series, designation


def is_special(series: Series, design: Design | None, asked_for: Collection[str]) -> bool:
    """It has an addition that is not asked for, or the series has a standard design for its connection."""
    if design is None or design.standard:
        return False
    if "spacer" in asked_for and design.has_spacer:
        # A spacer has a joint at each end.
        return not {*asked_for, "double-cardanic"}.issuperset(design.additions)
    if design.additions:
        return not set(asked_for).issuperset(design.additions)
    return design.standard is False and design.joins in series.standard_connections


def _two_bores(coupling: Coupling, design: Design, first: Message, second: Message) -> Message:
    """Makers number their parts otherwise, so a hub is told by its largest bore where that is possible."""
    hubs = coupling.hubs(design)
    (_, largest), (_, other) = hubs
    if largest and largest != other:
        return say("order.told_hubs", first=first, second=second, largest=largest)
    alike = len(set(hubs)) == 1 and all(limit.hub is None for limit in design.limits)
    return say("order.like_hubs" if alike else "order.two_hubs", first=first, second=second)


def order_line(case: Case) -> Message:
    """The designation, with the bore of each hub and the distance between the shaft ends."""
    drive, coupling, design = case.drive, case.coupling, case.design
    parts: list[object] = [designation(coupling, design)]
    if design and drive.shaft:
        shafts = best_seating(case)
        bores = [say("order.bore", bore=shaft) if shaft else say("order.open_bore") for shaft in shafts]
        if len(bores) == 1:
            parts.append(say("order.one_hub", bore=bores[0]))
        else:
            parts.append(_two_bores(coupling, design, *bores))
    elif drive.shaft:
        parts.append(say("order.shafts", shafts=drive.shaft))
    parts += [say("order.spacer", gap=drive.spacer)] if drive.spacer else []
    return say("order.line", parts=tuple(parts))
