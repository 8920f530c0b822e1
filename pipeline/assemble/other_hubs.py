"""Designs whose two hubs stand in two rows: of one table, or of a type's table and the standard design's."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from pipeline.assemble.options import with_variant
from pipeline.assemble.roles import Roles, codes_named
from pipeline.interpret.columns.footnotes import footnotes_of
from pipeline.interpret.columns.roles import is_one_remark, letters_of
from pipeline.notation.vocabulary import concepts, family, topics
from pipeline.records import Design, Value
from pipeline.tables import Table

_ENDS = ("min", "max")


def hubs_left_out(table: Table, roles: Roles) -> bool:
    """It refers to another page for the standard hub: in a header's footnote, or in the column of its bore."""
    if roles.is_standard(table) and len(table.section.codes) < 2:
        return False
    notes = [note for column in table.columns for note in footnotes_of(column.headings, table.grid)]
    if any({"standard", "refers_to_page"} <= set(topics(note)) and "hub" in concepts(note) for note in notes):
        return True
    standard = [one for one in roles.offering if one.series == table.series and roles.is_standard(one)]
    letters = {
        letter for one in standard for at in one.indices("bore_max_mm") for letter in letters_of(one.columns[at])
    }
    is_referred = any(
        is_one_remark(lane) and "refers_to_page" in topics(lane[0].text) and letters_of(column) & letters
        for column, lane in table.lanes()
    )
    # Types with lengths of their own are built of other parts, and the table does not say which has this hub.
    are_alike = not any(len(codes_named(column, roles.codes)) == 1 for column in table.columns)
    return is_referred and (len(table.section.codes) < 2 or are_alike)


def with_standard_hubs(designs: list[Design], standard: list[Design]) -> list[Design]:
    """Each gets a standard hub of its size beside the hub that it prints, or two where it prints none."""
    by_size: dict[tuple[str, str], list[Design]] = {}
    for one in standard:
        if _number(one, "bore_max_mm") and _has_one_kind(one):
            by_size.setdefault((one.series, one.size), []).append(one)
    return [_with_standard_hub(one, by_size.get((one.series, one.size), [])) for one in designs]


def _with_standard_hub(design: Design, offered: list[Design]) -> Design:
    """That which the design's row names; else the one with the widest range of bores among the shortest."""
    if "bore2_max_mm" in design.figures:
        return design
    side = "bore2" if "bore_max_mm" in design.figures else "bore"
    label, metals = design.hubs, set(family(f"{design.type} {design.variant}", "metal_"))
    fitting = [one for one in offered if not label or one.hubs == label]
    fitting = [one for one in fitting if not metals or metals & set(family(one.type or "", "metal_"))]
    hub = min(fitting, key=lambda one: (_number(one, "length_mm"), -_range(one)), default=None)
    if hub is None:
        unknown = {f"{side}_max_mm": Value(None, "", design.place, reason="the standard hub's bores were not found")}
        return replace(design, figures={**design.figures, **unknown})
    bores = {
        f"{side}_{end}_mm": replace(value, how="inherited", reason="the table leaves it to the standard hub's")
        for end in _ENDS
        if (value := hub.figures.get(f"bore_{end}_mm"))
    }
    design = replace(design, figures={**design.figures, **bores})
    name = " ".join(filter(None, [hub.type, hub.variant]))
    return design if label or not name else with_variant(design, f"with {name}")


def mixed_hubs(designs: list[Design]) -> Iterator[Design]:
    """Hubs in rows of their own go together. A pair is listed where it takes shafts that neither kind takes alone."""
    alike: dict[object, list[Design]] = {}
    for one in designs:
        if one.hubs and _has_one_kind(one) and _number(one, "bore_max_mm"):
            name = (one.type or "").removesuffix(one.hubs)
            limits = tuple((limit.quantity, limit.value.number) for limit in one.limits)
            alike.setdefault((one.size, name, one.variant, one.couplings, limits), []).append(one)
    for group in alike.values():
        for first, second in combinations(group, 2):
            is_needed = not any(_takes_all(one, first) and _takes_all(one, second) for one in group)
            if is_needed and first.hubs != second.hubs:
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
    return replace(first, type=f"{first.type}/{second.hubs}", figures=figures, dimensions={})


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
