"""Which hubs of a row make one coupling."""

from dataclasses import dataclass, replace
from itertools import combinations_with_replacement, product

from pipeline.assemble.shared_types import TypeIn
from pipeline.interpret.hubs import Hub, hub_labels
from pipeline.notation.vocabulary import concepts, family
from pipeline.profile.model import Parts
from pipeline.records import Value

_MOST_MIXED = 4
_BORE_STEP_MM = 2


@dataclass(frozen=True)
class Pairing:
    """The hubs of one design. The row's mass is that of its only pairing, or of the one that has both its hubs."""

    variant: str | None
    figures: dict[str, Value]
    has_rows_mass: bool = True
    has_two_kinds: bool = False
    is_half_rigid: bool = False
    only_hub: str | None = None
    """The name of the hub that it has on both sides, where there is a choice."""
    is_tapered: bool = False


def pairings(hubs: list[Hub], type_: TypeIn, *, is_one_side: bool) -> list[Pairing]:
    """With `is_one_side`, the other side is a flange or a hub from another table."""
    offered, code, codes = [hub for hub in hubs if hub.is_offered], type_.code, type_.codes
    if len(hubs) > 1 and any(hub.column.variant for hub in hubs):
        if not is_one_side and (sided := _by_side(hubs)):
            return sided
        return list(type_.own_of(_choices(offered, is_one_side=is_one_side)))
    if len(offered) == 2 == len(hubs) and _follow_each_other(*offered):
        named = [replace(hub, column=replace(hub.column, variant=hub.name)) for hub in hubs]
        return _choices(named, is_one_side=is_one_side)
    flexible = [hub for hub in hubs if "rigid" not in hub.column.named]
    if len(hubs) == 2 and len(flexible) == 1:
        # Of two types in one table, the first has two flexible hubs.
        if len(codes) == 2 and code == codes[0]:
            return [replace(_both(None, flexible, has_rows_mass=False), has_two_kinds=True)]
        return [replace(_both(None, hubs, has_rows_mass=True), is_half_rigid=True)]
    if len(hubs) <= 2:
        return [_both(None, hubs, has_rows_mass=True)]
    if len(offered) > 1 and all("component" in concepts(hub.column.header) for hub in hubs):
        first, *others = offered
        # Of several second parts, `2Z` is that of the type whose name ends in Z.
        is_told = any(one.endswith(hub.name[-1:]) for one in codes for hub in hubs[1:])
        own = [hub for hub in others if not (code and is_told) or code.endswith(hub.name[-1:])]
        return [_both(f"parts {first.name}/{hub.name}", [first, hub], has_rows_mass=len(others) == 1) for hub in own]
    # Whichever two of them make the coupling, they take at least these bores.
    smallest = sorted(offered, key=lambda hub: (hub.largest and hub.largest.number) or 0)[:2]
    lows = [hub.smallest for hub in offered if hub.smallest and hub.smallest.number]
    low = max(lows, key=lambda value: value.number or 0, default=None)
    narrowest = [replace(hub, smallest=low or hub.smallest) for hub in offered if hub in smallest]
    pairing = _both(None, narrowest, has_rows_mass=True)
    reason = "the table does not say which of its hubs go together, so the narrowest count"
    figures = {name: replace(value, reason=value.reason or reason) for name, value in pairing.figures.items()}
    return [replace(pairing, figures=figures)]


def _follow_each_other(first: Hub, second: Hub) -> bool:
    """The second starts where the first ends, so they are a small and a large hub to choose from."""
    ends, starts = first.largest and first.largest.number, second.smallest and second.smallest.number
    are_hubs = all(
        hub.column.named & {"hub", "component"} and "side" not in hub.column.named for hub in (first, second)
    )
    is_larger = ((second.largest and second.largest.number) or 0) > (ends or 0)
    return bool(ends and starts and 0 <= starts - ends <= _BORE_STEP_MM) and is_larger and are_hubs


def stated_pairings(hubs: list[Hub], stated: list[Parts]) -> list[Pairing]:
    """Those of a profile, as far as this size has their hubs."""
    offered = {
        label: hub for label, hub in zip(hub_labels([hub.name for hub in hubs]), hubs, strict=True) if hub.is_offered
    }
    found = []
    for parts in (one for one in stated if set(one.hubs) <= offered.keys()):
        own = [offered[label] for label in dict.fromkeys(parts.hubs)]
        pairing = _both("/".join(parts.hubs), own, has_rows_mass=len(own) == len(offered))
        is_half_rigid = any("rigid" in hub.column.named for hub in own)
        found.append(replace(pairing, has_two_kinds=len(parts.hubs) == 2, is_half_rigid=is_half_rigid))
    return found


def _both(variant: str | None, hubs: list[Hub], *, has_rows_mass: bool) -> Pairing:
    sides = zip(hubs, ("bore", "bore2"), strict=False)
    figures = {name: value for hub, prefix in sides for name, value in hub.figures(prefix).items()}
    return Pairing(
        variant, figures, has_rows_mass, has_two_kinds=len(hubs) == 2, is_tapered=any(hub.is_tapered for hub in hubs)
    )


def _by_side(hubs: list[Hub]) -> list[Pairing]:
    """Of three or more hubs under two letters, those of one letter are the choice for one side."""
    sides: dict[str, list[Hub]] = {}
    for hub in hubs:
        sides.setdefault(hub.column.symbol, []).append(hub)
    if len(hubs) < 3 or len(sides) != 2 or "" in sides or any(hub.column.is_of_a_type for hub in hubs):
        return []
    return [
        _both(f"{first.column.variant}/{second.column.variant}", [first, second], has_rows_mass=False)
        for first, second in product(*sides.values())
        if first.is_offered and second.is_offered
    ]


def _choices(offered: list[Hub], *, is_one_side: bool) -> list[Pairing]:
    names = [hub.column.variant or f"hub {at}" for at, hub in enumerate(offered, 1)]
    if is_one_side or any(hub.column.is_of_a_type for hub in offered):
        return [
            Pairing(name, hub.figures("bore"), len(offered) == 1, is_tapered=hub.is_tapered)
            for name, hub in zip(names, offered, strict=True)
        ]
    # Hubs of one metal make a coupling that is sold, and has a speed, as such.
    are_mixed = len(offered) <= _MOST_MIXED and not all(family(name, "metal_") for name in names)
    return [
        Pairing(
            f"{names[first]}/{names[second]}",
            offered[first].figures("bore") | (offered[second].figures("bore2") if first != second else {}),
            has_rows_mass=len({first, second}) == len(offered),
            only_hub=names[first] if first == second else None,
            is_tapered=offered[first].is_tapered or offered[second].is_tapered,
        )
        for first, second in combinations_with_replacement(range(len(offered)), 2)
        if first == second or are_mixed
    ]
