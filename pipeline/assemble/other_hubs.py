"""Designs whose two hubs stand in two rows: of one table, or of a type's table and the standard design's."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from typing import Literal

from pipeline.assemble.options import with_variant
from pipeline.assemble.roles import Roles, codes_named
from pipeline.interpret.columns.bores import letters_of
from pipeline.interpret.columns.footnotes import footnotes_of
from pipeline.interpret.columns.roles import is_one_remark
from pipeline.notation.vocabulary import concepts, family, topics
from pipeline.records import Design, Value
from pipeline.tables import Table

Reference = Literal["all types", "some types"]
_ENDS = ("min", "max")


def hubs_left_out(table: Table, roles: Roles) -> Reference | None:
    """Whether it refers to another page for the standard hub: in a header's footnote, or in the column of its bore."""
    if roles.is_standard(table) and len(table.section.codes) < 2:
        return None
    # Two tables may share the footnotes under the second.
    grids = {one.grid.number: one.grid for one in roles.offering if one.grid.page == table.grid.page}
    headings = [text for column in table.columns for text in column.headings]
    own = [grid for number, grid in grids.items() if 0 <= number - table.grid.number <= 1]
    notes = [note for grid in own for note in footnotes_of(headings, grid)]
    if any({"standard", "refers_to_page"} <= set(topics(note)) and "hub" in concepts(note) for note in notes):
        return "all types"
    standard = [one for one in roles.offering if one.series == table.series and roles.is_standard(one)]
    letters = {
        letter for one in standard for at in one.indices("bore_max_mm") for letter in letters_of(one.columns[at])
    }
    if not any(
        is_one_remark(lane) and "refers_to_page" in topics(lane[0].text) and letters_of(column) & letters
        for column, lane in table.lanes()
    ):
        return None
    # Types with lengths of their own are built of other parts, and the table does not say which has this hub.
    differ = len(table.section.codes) > 1 and any(len(codes_named(one, roles.codes)) == 1 for one in table.columns)
    return "some types" if differ else "all types"


def with_standard_hubs(designs: list[Design], standard: list[Design], reference: Reference) -> list[Design]:
    """Each gets a standard hub of its size beside the hub that it prints, or two where it prints none."""
    by_size: dict[tuple[str, str], list[Design]] = {}
    for one in standard:
        if _number(one, "bore_max_mm") and _has_one_kind(one):
            by_size.setdefault((one.series, one.size), []).append(one)
    fitted = _with_hub if reference == "all types" else _within_hub
    return [
        one if "bore2_max_mm" in one.figures else fitted(one, _hub_for(one, by_size.get((one.series, one.size), [])))
        for one in designs
    ]


def _hub_for(design: Design, offered: list[Design]) -> Design | None:
    """That which the design's row names; else the one with the most elements, the shortest, and the widest in bore."""
    metals = set(family(f"{design.type} {design.variant}", "metal_"))
    fitting = [one for one in offered if design.hubs in (None, one.hubs)]
    fitting = [one for one in fitting if not metals or metals & set(family(one.type or "", "metal_"))]
    return min(fitting, key=lambda one: (-len(one.couplings), _number(one, "length_mm"), -_range(one)), default=None)


def _with_hub(design: Design, hub: Design | None) -> Design:
    side = "bore2" if "bore_max_mm" in design.figures else "bore"
    if hub is None:
        unknown = {f"{side}_max_mm": Value(None, "", design.place, reason="the standard hub's bores were not found")}
        return replace(design, figures={**design.figures, **unknown})
    bores = _bores_of(hub, side, "the table leaves it to the standard hub's")
    couplings = tuple(key for key in design.couplings if key in hub.couplings) or design.couplings
    design = replace(design, figures={**design.figures, **bores}, couplings=couplings)
    name = " ".join(filter(None, [hub.type, hub.variant]))
    return design if design.hubs or not name else with_variant(design, f"with {name}")


def _within_hub(design: Design, hub: Design | None) -> Design:
    """Its other hub is the printed one or the standard one, and takes the shafts that both take."""
    if hub is None or not _number(design, "bore_max_mm") or _takes_all(hub, design):
        return design
    own, standard = (
        _bores_of(one, "bore2", "the narrower of its own hub and the standard one") for one in (design, hub)
    )
    narrower = dict(own)
    for name, value in standard.items():
        pick = max if "min" in name else min
        narrower[name] = pick(value, own.get(name, value), key=lambda one: one.number or 0)
    return replace(design, figures={**design.figures, **narrower})


def _bores_of(design: Design, side: str, reason: str) -> dict[str, Value]:
    return {
        f"{side}_{end}_mm": replace(value, how="inherited", reason=reason)
        for end in _ENDS
        if (value := design.figures.get(f"bore_{end}_mm"))
    }


def mixed_hubs(designs: list[Design]) -> Iterator[Design]:
    """Hubs in rows of their own go together. A pair is listed if no one kind takes its shafts in that length."""
    alike: dict[object, list[Design]] = {}
    for one in designs:
        if _has_one_kind(one) and _number(one, "bore_max_mm"):
            name = (one.type or "").removesuffix(one.hubs or "")
            limits = tuple((limit.quantity, limit.value.number) for limit in one.limits)
            alike.setdefault((one.size, name, one.variant, one.couplings, limits, bool(one.hubs)), []).append(one)
    for group in alike.values():
        for first, second in combinations(group, 2):
            longest = max(_number(one, "length_mm") for one in (first, second))
            rivals = [one for one in group if _number(one, "length_mm") <= longest]
            is_needed = not any(_takes_all(one, first) and _takes_all(one, second) for one in rivals)
            # Rows with no name for their hubs may differ in more than that, unless their bores follow each other.
            are_steps = not first.hubs and _number(first, "bore_max_mm") < _number(second, "bore_min_mm")
            if is_needed and (are_steps or first.hubs != second.hubs):
                yield _mixed(first, second)


def _mixed(first: Design, second: Design) -> Design:
    """It has the larger of their diameters. No length or mass is printed for it, unless both have the same."""
    figures = {
        name: value
        for name, value in first.figures.items()
        if name.startswith("bore_") or value.number == _number(second, name)
    }
    figures |= {f"bore2_{end}_mm": value for end in _ENDS if (value := second.figures.get(f"bore_{end}_mm"))}
    if all(_number(one, "outer_diameter_mm") for one in (first, second)):
        wider = max(first, second, key=lambda one: _number(one, "outer_diameter_mm"))
        figures["outer_diameter_mm"] = wider.figures["outer_diameter_mm"]
    mixed = replace(first, figures=figures, dimensions={})
    if first.hubs:
        return replace(mixed, type=f"{first.type}/{second.hubs}")
    return with_variant(mixed, "bores to " + "/".join(f"{_number(one, 'bore_max_mm'):g}" for one in (first, second)))


def _takes_all(one: Design, other: Design) -> bool:
    starts_lower = _number(one, "bore_min_mm") <= _number(other, "bore_min_mm")
    return starts_lower and _number(one, "bore_max_mm") >= _number(other, "bore_max_mm")


def _range(design: Design) -> float:
    return _number(design, "bore_max_mm") - _number(design, "bore_min_mm")


def _has_one_kind(design: Design) -> bool:
    return design.connection != "flange" and "bore2_max_mm" not in design.figures


def _number(design: Design, name: str) -> float:
    value = design.figures.get(name)
    return (value and value.number) or 0
