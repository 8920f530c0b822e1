"""Gives couplings the temperatures that the tables of elements and the text state for their product."""

from collections.abc import Callable
from dataclasses import replace

from pipeline.assemble.linking import relinked
from pipeline.interpret.temperatures import Range, as_converted
from pipeline.notation.elements import Element
from pipeline.notation.sizes import size_number
from pipeline.read.grid import Place
from pipeline.records import Coupling, Design, Value

Scope = Callable[[str, Place], bool]
"""Whether a place is within the part of the document that is about a series."""


def with_temperatures(
    couplings: list[Coupling], designs: list[Design], ranges: list[Range], is_about: Scope
) -> tuple[list[Coupling], list[Design]]:
    """A range may also tell the coupling's material, which is part of the key that its designs name."""
    result = [_with_range(one, [found for found in ranges if is_about(one.series, found.place)]) for one in couplings]
    if len({one.key for one in result}) < len({one.key for one in couplings}):
        return [replace(new, material=old.material) for old, new in zip(couplings, result, strict=True)], designs
    return result, relinked(designs, couplings, result)


def element_of(coupling: Coupling) -> Element:
    """With no hardness, its grade may be a colour."""
    colour = None if coupling.hardness_shore else coupling.grade
    return Element(coupling.material, coupling.hardness_shore, coupling.hardness_scale, colour=colour)


def _with_range(coupling: Coupling, ranges: list[Range]) -> Coupling:
    """A sentence counts only if it is the one range that the text gives for the coupling."""
    element = element_of(coupling)
    size = size_number(coupling.size)
    ranges = [one for one in ranges if not (one.sizes and size) or one.sizes[0] <= size <= one.sizes[1]]
    stated = [one for one in ranges if one.how == "stated"]
    said = [one for one in stated if one.element.confirms(element) or (len(stated) == 1 and one.element.fits(element))]
    fitting = [one for one in ranges if one.how != "stated" and _serves(one.element, element)]
    fitting = fitting or (said if len({(one.low, one.high) for one in said}) == 1 else [])
    fitting = fitting or ([] if said else _by_material(ranges, element))
    if not fitting or "temp_max_c" in coupling.ratings:
        return coupling
    low, high = max(fitting, key=lambda one: one.low), min(fitting, key=lambda one: one.high)
    ends = {"temp_min_c": _value(low, low.low), "temp_max_c": _value(high, high.high)}
    materials = {one.element.material for one in fitting}
    material = coupling.material or (materials.pop() if len(materials) == 1 else None)
    return replace(coupling, ratings={**coupling.ratings, **ends}, material=material)


def _by_material(ranges: list[Range], element: Element) -> list[Range]:
    """A table of several materials has one row for this one, and says more of it than the ratings do."""
    own = [one for one in ranges if element.material and one.element.material == element.material]
    has_others = any(one.element.material not in (None, element.material) for one in ranges)
    return own if has_others and len(own) == 1 and own[0].element.fits(element) and not element.grade else []


def _serves(listed: Element, element: Element) -> bool:
    by_colour = listed._replace(hardness=None, scale=None, material=None)
    return listed.confirms(element) or (bool(listed.colour and not element.hardness) and by_colour.confirms(element))


def _value(source: Range, degrees: float) -> Value:
    reason = "stated in the catalogue's text" if source.how == "stated" else ""
    return as_converted(Value(degrees, source.printed, source.place, source.how, reason))


def with_rated_temperatures(couplings: list[Coupling], stated: list[Value]) -> list[Coupling]:
    """A sentence speaks of the ratings on its own page."""
    by_page = {value.place.page: value for value in sorted(stated, key=lambda one: -(one.number or 0)) if value.place}
    return [
        replace(one, ratings={"temp_rated_c": by_page[one.place.page], **one.ratings})
        if one.place.page in by_page
        else one
        for one in couplings
    ]
