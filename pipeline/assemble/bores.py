"""The bores that other tables print for a design's hubs."""

import math
from dataclasses import replace

from pipeline.assemble.options import with_variant
from pipeline.interpret.cells.values import read_value
from pipeline.interpret.facts import Fact
from pipeline.notation.vocabulary import squash
from pipeline.records import Design, Value
from pipeline.tables import Row, Table

_HUBS = ("bore", "bore2")
# Bores in inches are rounded to two decimals in one table and printed as fractions in another.
_SAME_BORE = 0.01
# An inch bore may be the stock size nearest to the metric one.
_SAME_HUB = 0.03


def with_listed_bores(design: Design, rows: list[tuple[Table, Row]]) -> list[Design]:
    """`rows` are those of its size in the series' tables of bores."""
    smallest = _own_smallest(design, rows) if "bore_min_mm" in design.figures else _smallest(design, rows)
    return _split_at_listed_bore(replace(design, figures={**design.figures, **smallest}), rows)


def _listed(design: Design, rows: list[tuple[Table, Row]], quantity: str, *, of_its_kind: bool = False) -> list[Value]:
    """With `of_its_kind`, only those under a kind of hub that the design's name has."""
    name = squash(design.type or "")
    values = [
        read_value(row[at], column, table, design.size, [])
        for table, row in rows
        for at in table.indices(quantity)
        for column in [table.columns[at]]
        if not of_its_kind or (len(column.headings) > 1 and squash(column.headings[0]) in name)
    ]
    return [value for value in values if value.number]


def _number(value: Value) -> float:
    return value.number or 0


def _smallest(design: Design, rows: list[tuple[Table, Row]]) -> dict[str, Value]:
    """A design that prints none takes its kind of hub's, else the highest."""
    own = _listed(design, rows, "bore_min_mm", of_its_kind=True)
    values = own or _listed(design, rows, "bore_min_mm")
    if not values:
        return {}
    reason = f"the smallest bore of {'this kind of hub' if own else 'the hub that has the highest'}"
    value = replace(max(values, key=_number), how="inherited", reason=reason)
    return {f"{hub}_min_mm": value for hub in _HUBS if f"{hub}_max_mm" in design.figures}


def _own_smallest(design: Design, rows: list[tuple[Table, Row]]) -> dict[str, Value]:
    """One smallest bore that is printed for two hubs may be that of only one. A hub is known by its largest bore."""
    shared = design.figures["bore_min_mm"]
    if design.figures.get("bore2_min_mm") != shared:
        return {}
    found = {}
    for hub in (hub for hub in _HUBS if f"{hub}_max_mm" in design.figures):
        largest = _number(design.figures[f"{hub}_max_mm"])
        own = [one for one in rows if any(_number(v) == largest for v in _listed(design, [one], "bore_max_mm")[:1])]
        lows = [low for one in own for low in _listed(design, [one], "bore_min_mm")[:1]]
        if (highest := max([shared, *lows], key=_number)) is not shared:
            found[f"{hub}_min_mm"] = replace(highest, how="inherited", reason="the smallest bore of this kind of hub")
    return found


def _split_at_listed_bore(design: Design, rows: list[tuple[Table, Row]]) -> list[Design]:
    """Where the table of bores ends lower than the design's own, the bores between the two are doubted."""
    own, listed = design.figures.get("bore_max_mm"), _listed(design, rows, "bore_max_mm", of_its_kind=True)
    if not (own and listed) or "bore2_max_mm" in design.figures:
        return [design]
    widest = max(listed, key=_number)
    if _number(widest) > _number(own) or math.isclose(_number(widest), _number(own), rel_tol=_SAME_BORE):
        return [design]
    sure = replace(widest, how="inherited", reason=f'the lower of this and "{own.printed}" in the design\'s own table')
    unsure = replace(own, doubted=True, reason=f'the table of bores ends at "{widest.printed}"')
    wider = replace(design, figures={**design.figures, "bore_max_mm": unsure})
    return [
        replace(design, figures={**design.figures, "bore_max_mm": sure}),
        with_variant(wider, f"bores above {_number(widest):.4g}"),
    ]


def with_smallest_of_twins(designs: list[Design]) -> list[Design]:
    """A table that repeats a design in another unit may leave out its smallest bore. A hub is known by its largest."""
    complete: dict[object, list[Design]] = {}
    for one in (one for one in designs if _figure(one, "bore_min_mm") and "bore2_max_mm" not in one.figures):
        complete.setdefault((one.series, one.size), []).append(one)
    result = []
    for design in designs:
        is_open = not {"bore_min_mm", "bore2_max_mm"} & design.figures.keys()
        lows = [
            one.figures["bore_min_mm"]
            for one in (complete.get((design.series, design.size), []) if is_open else ())
            if math.isclose(_figure(one, "bore_max_mm"), _figure(design, "bore_max_mm"), rel_tol=_SAME_HUB)
            and _is_in_inches(one) != _is_in_inches(design)
        ]
        if lows:
            low = replace(min(lows, key=_number), how="inherited", reason="another table prints it for this hub")
            design = replace(design, figures={**design.figures, "bore_min_mm": low})
        result.append(design)
    return result


def _is_in_inches(design: Design) -> bool:
    return "bore_max_mm" in design.figures and design.figures["bore_max_mm"].how == "converted"


def _figure(design: Design, name: str) -> float:
    return _number(design.figures[name]) if name in design.figures else 0


def with_friction_bores(design: Design, facts: list[Fact]) -> Design:
    """A clamping hub that prints no bores is made with those for which a friction torque is printed."""
    listed = {
        one.column.at_bore: one
        for one in facts
        if one.quantity == "friction_nm" and one.value.number and one.column.at_bore
    }
    if len(listed) < 2 or any(name.startswith("bore") for name in design.figures):
        return design
    figures = {
        name: Value(bore, listed[bore].column.lowest, listed[bore].value.place, "inherited", reason)
        for name, bore, reason in (
            ("bore_min_mm", min(listed), "the smallest bore that has a friction torque"),
            ("bore_max_mm", max(listed), "the largest bore that has a friction torque"),
        )
    }
    return replace(design, figures={**design.figures, **figures})
