"""Gives each column of a block its meaning and its unit."""

import re
from dataclasses import replace
from statistics import median

from pipeline.profile.model import Profile
from pipeline.recognise.element import Element, shore_scale
from pipeline.recognise.folded import split_folded
from pipeline.recognise.grades import with_grades
from pipeline.recognise.headings import headings_of
from pipeline.recognise.kinds import kind_named
from pipeline.recognise.marks import with_column_marks
from pipeline.recognise.meaning import Heading, column_for
from pipeline.recognise.numbers import decimal_mark, number
from pipeline.recognise.roles import settle_roles
from pipeline.recognise.table import Block, Column, Row, Table, transposed
from pipeline.recognise.units import Unit, multiplier, stated_speed, unit_named, units_in, without_units
from pipeline.recognise.vocabulary import concepts

_LONGEST_UNIT_NOTE = 120
# No series has its middle size's largest bore under this many mm, and hardly any over this many inches.
_LEAST_METRIC_BORE = 12


def recognise_table(block: Block, profile: Profile | None, document_mark: str | None) -> Table:
    columns = _with_hardness_labels(block, [_column(above, profile) for above in headings_of(block)])
    columns = [_with_speed_of_title(column, block.titles) for column in columns]
    mark = decimal_mark(entry.text for row in block.body for entry in row) or document_mark
    table = Table(block.grid, tuple(columns), block.body, block.titles, block.across, mark, block.bands)
    table = split_folded(settle_roles(table))
    printed = {
        unit
        for column in table.columns
        if column.quantity != "other"
        for text in column.headings
        if multiplier(text) == 1
        for unit in units_in(text)
    }
    table = table.with_columns([(_with_unit(one, lane, table, printed, profile), lane) for one, lane in table.lanes()])
    return with_column_marks(with_grades(table))


def _column(above: list[Heading], profile: Profile | None) -> Column:
    hint = profile.hint_for(" ".join(heading.text for heading in above)) if profile else None
    column = column_for(above, hint.quantity if hint else None)
    if hint is None:
        return column
    unit = unit_named(column.kind or "", hint.unit) if hint.unit else None
    return replace(
        column,
        unit=unit or column.unit,
        unit_reason="the profile states it" if unit else "",
        at_speed=hint.speed_rpm or column.at_speed,
        element=Element(hardness=hint.hardness).over(column.element),
        is_stated=True,
    )


def _with_speed_of_title(column: Column, titles: tuple[str, ...]) -> Column:
    speeds = {speed for title in titles if "power" in concepts(title) and (speed := stated_speed(title))}
    is_open = column.quantity == "power_kw" and not column.at_speed and len(speeds) == 1
    return replace(column, at_speed=speeds.pop()) if is_open else column


def _with_hardness_labels(block: Block, columns: list[Column]) -> list[Column]:
    """Where sizes run across, a label column headed "Shore" tells the hardnesses that each row is for."""
    labels = next((row for row in block.header if kind_named(row[0].text) == "hardness"), None)
    if not block.across or labels is None or columns[0].quantity != "size":
        return columns
    element = Element(scale=shore_scale(labels[0].text))
    return [
        replace(column, stacked_hardnesses=tuple(map(int, label.text.split())), element=element)
        if re.fullmatch(r"\d\d(\s+\d\d)*", label.text)
        else column
        for column, label in zip(columns, labels, strict=True)
    ]


def _with_unit(column: Column, lane: Row, table: Table, printed: set[Unit], profile: Profile | None) -> Column:
    if column.kind is None or column.unit is not None:
        return column
    in_cells = _of_kind(column.kind, [entry.text for entry in lane])
    if len(in_cells) == 1:
        return replace(column, unit=in_cells[0])
    nearby = [unit for unit in printed if unit.kind == column.kind]
    if profile and column.kind in profile.units:
        stated = unit_named(column.kind, profile.units[column.kind])
        if not nearby or nearby == [stated]:
            return replace(column, unit=stated, unit_reason="" if nearby else "the profile states it")
    if column.kind == "speed" and not nearby:  # Catalogues use no other.
        return replace(column, unit=unit_named("speed", "rpm") if multiplier(column.header) == 1 else None)
    is_twin = any(
        other.unit and other.headings[:-1] == column.headings[:-1] != ()
        for other in table.columns
        if other.quantity == column.quantity
    )
    if _prints_a_unit(column) or (is_twin and any(unit.is_imperial for unit in nearby)):
        return column
    if len(nearby) == 1:
        return replace(column, unit=nearby[0], unit_reason="the table's header prints no other of its kind")
    around = [text for text in (*table.titles, *table.grid.notes[:4]) if _may_give_units(text)]
    if not nearby and len(in_titles := _of_kind(column.kind, around)) == 1:
        return replace(column, unit=in_titles[0], unit_reason="the table's title or note prints it")
    if column.kind == "length" and not nearby and _is_metric(table, printed):
        return replace(column, unit=unit_named("length", "mm"), unit_reason="the table is metric")
    return column


def _of_kind(kind: str, texts: list[str]) -> list[Unit]:
    return list({unit: None for text in texts for unit in units_in(text) if unit.kind == kind})


def _may_give_units(text: str) -> bool:
    """A line such as "Dimensions in mm", not one that quotes a figure."""
    is_about_other = {"other_part", "other_subject"} & set(concepts(text))
    quotes = re.search(r"\d\s*(mm|k?nm|kg|kw|hp|in\b|lb|°)", text, re.IGNORECASE)
    return len(text) <= _LONGEST_UNIT_NOTE and multiplier(text) == 1 and not is_about_other and not quotes


def _prints_a_unit(column: Column) -> bool:
    """One that is not understood, or not alone; no other column's unit may then stand in."""
    own = column.header
    bracketed = (
        found
        for found in re.findall(r"\[([^\]]*)\]", own)
        if re.search(r"[^\W\d]", without_units(found)) and not concepts(found)
    )
    related = {column.kind, "torque"} if column.kind == "stiffness" else {column.kind}
    return multiplier(own) != 1 or any(bracketed) or any(unit.kind in related for unit in units_in(own))


def _is_metric(table: Table, printed: set[Unit]) -> bool:
    lanes = transposed(table.rows)
    bores = [found for at in table.indices("bore_max_mm") for entry in lanes[at] if (found := number(entry.text, "."))]
    is_si = any(unit.kind in ("torque", "power", "mass") and not unit.is_imperial for unit in printed)
    has_imperial = any(unit.is_imperial and unit.kind != "power" for unit in printed)
    return is_si and not has_imperial and (not bores or median(bores) >= _LEAST_METRIC_BORE)
