"""Temperature ranges that a catalogue without a profile gives in a table of its elements, or in a sentence."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from pipeline.read.grid import Document, Grid, Place
from pipeline.recognise.element import Element, element_in, element_of_lane, temperature_ranges
from pipeline.recognise.layout import filled_rows
from pipeline.recognise.table import Row, transposed
from pipeline.recognise.vocabulary import concepts, plain
from pipeline.records import Coupling, Design, How, Value


@dataclass(frozen=True)
class Range:
    element: Element
    low: float
    high: float
    printed: str
    place: Place
    how: How = "printed"


def ranges_in_grid(grid: Grid) -> list[Range]:
    """Each row or column that names one element and prints ranges. The narrowest is the continuous one."""
    rows = filled_rows(grid)
    if any("factor" in concepts(entry.text) for row in rows for entry in row[:1]):
        return []
    return list(_ranges(rows)) or list(_ranges(transposed(rows)))


def _ranges(lanes: list[Row] | tuple[Row, ...]) -> Iterator[Range]:
    for lane in lanes:
        printed = [(entry, found) for entry in lane for found in temperature_ranges(entry.text)]
        if 0 < len(printed) <= 2 and (element := element_of_lane([entry.text for entry in lane])) != Element():
            entry, (_, low, high) = min(printed, key=lambda one: one[1][2] - one[1][1])
            yield Range(element, low, high, plain(entry.text), entry.place)


def ranges_in_prose(document: Document) -> list[Range]:
    found = []
    for before, line in zip((None, *document.prose), document.prose, strict=False):
        named = {*concepts(line.text), *(concepts(before.text) if before else ())}
        ranges = temperature_ranges(line.text)
        if len(ranges) == 1 and "of_temperature_c" in named and not named & {"factor", "short_time"}:
            found.append(Range(element_in(line.text), *ranges[0][1:], plain(line.text), line.place, "stated"))
    return found


def with_temperatures(
    couplings: list[Coupling], designs: list[Design], tabled: list[Range], stated: list[Range]
) -> tuple[list[Coupling], list[Design]]:
    """A sentence counts only if it is the one range that the text gives for the coupling.

    A range may also tell the coupling's material, which is part of the key that its designs name.
    """
    is_one_series = len({coupling.series for coupling in couplings}) == 1
    result = []
    for coupling in couplings:
        element = Element(coupling.material, coupling.hardness_shore, coupling.hardness_scale, colour=coupling.grade)
        fitting = [one for one in tabled if _serves(one.element, element)]
        near = [one for one in stated if is_one_series or (one.place.page and one.place.page == coupling.place.page)]
        said = [
            one for one in near if one.element.confirms(element) or (len(stated) == 1 and one.element.fits(element))
        ]
        fitting = fitting or (said if len({(one.low, one.high) for one in said}) == 1 else [])
        if fitting and "temp_max_c" not in coupling.ratings:
            low, high = max(fitting, key=lambda one: one.low), min(fitting, key=lambda one: one.high)
            ends = {"temp_min_c": _value(low, low.low), "temp_max_c": _value(high, high.high)}
            materials = {one.element.material for one in fitting}
            material = coupling.material or (materials.pop() if len(materials) == 1 else None)
            coupling = replace(coupling, ratings={**coupling.ratings, **ends}, material=material)
        result.append(coupling)
    keys = {old.key: new.key for old, new in zip(couplings, result, strict=True)}
    if len(set(keys.values())) < len(keys):
        return [replace(new, material=old.material) for old, new in zip(couplings, result, strict=True)], designs
    return result, [replace(one, couplings=tuple(keys[key] for key in one.couplings)) for one in designs]


def _serves(listed: Element, element: Element) -> bool:
    by_colour = replace(listed, hardness=None, scale=None, material=None)
    return listed.confirms(element) or (bool(listed.colour and not element.hardness) and by_colour.confirms(element))


def _value(source: Range, degrees: float) -> Value:
    return Value(
        degrees, source.printed, source.place, source.how, "stated in the catalogue's text" * (source.how == "stated")
    )
