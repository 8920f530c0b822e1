"""Gives each column of a block its meaning and its unit."""

import re
from dataclasses import replace

from pipeline.interpret.columns.by_bore import with_columns_by_bore
from pipeline.interpret.columns.by_speed import with_columns_by_speed, with_speed_of_misalignments
from pipeline.interpret.columns.decimal_marks import with_column_marks
from pipeline.interpret.columns.footnotes import footnotes_of
from pipeline.interpret.columns.headings import headings_of, with_torque_unit
from pipeline.interpret.columns.meaning import column_as, readings_of
from pipeline.interpret.columns.pairs import split_folded
from pipeline.interpret.columns.rivals import with_grades
from pipeline.interpret.columns.roles import settle_roles
from pipeline.interpret.columns.sizes import with_size_column
from pipeline.interpret.columns.torques import with_torque_roles
from pipeline.interpret.columns.units import with_units
from pipeline.interpret.columns.votes import close_call, voted
from pipeline.interpret.spacers import with_implied_spacer
from pipeline.notation.elements import Element, shore_scale
from pipeline.notation.measures import Heading, kind_named
from pipeline.notation.numbers import decimal_mark
from pipeline.notation.units import stated_speed, unit_named
from pipeline.notation.vocabulary import concepts
from pipeline.outline.outline import Outline
from pipeline.profile.model import ColumnHint, Profile
from pipeline.records import Origin
from pipeline.tables import Block, Column, Row, Table, transposed


def table_of(block: Block, outline: Outline, profile: Profile | None, document_mark: str | None) -> Table:
    mark = decimal_mark(entry.text for row in block.body for entry in row) or document_mark
    headings = headings_of(block)
    headers = tuple(" / ".join(" ".join(one.text.split()) for one in above) for above in headings)
    headings = list(map(with_torque_unit, headings))
    origins = Origin(headers, 0, block.titles).of_each_column()
    hints = {origin: hint for origin in origins if profile and (hint := profile.hint_for(origin))}
    # An answer that agrees with the reader takes nothing from what the reader knows, such as whose hub a bore is.
    imposed = {origin for origin, hint in hints.items() if not hint.whole or hint.speed_rpm or hint.hardness}
    while True:
        columns = [
            _column(above, lane, block, origin, hints[origin] if origin in imposed else None, mark)
            for above, lane, origin in zip(headings, transposed(block.body), origins, strict=True)
        ]
        table = _settled(block, columns, outline, profile, mark)
        found = {(column.origin, column.quantity) for column in table.columns}
        astray = {origin for origin, hint in hints.items() if (origin, hint.quantity) not in found} - imposed
        if not astray:
            break
        imposed |= astray
    if hints:
        table = replace(table, columns=tuple(_answered(column, hints) for column in table.columns))
    return _with_implied_brake(with_implied_spacer(with_column_marks(table)))


def _settled(block: Block, columns: list[Column], outline: Outline, profile: Profile | None, mark: str | None) -> Table:
    columns = [_with_speed_of_title(column, block.titles) for column in _with_hardness_labels(block, columns)]
    table = with_size_column(
        Table(block.grid, tuple(columns), block.body, block.titles, block.across, mark, block.bands)
    )
    corner = [text for at in table.indices("size")[:1] for text in table.columns[at].headings]
    groups = list(dict.fromkeys(text for column in table.columns for text in column.headings[:-1][:1]))
    groups += [column.header for column in table.columns if "size" in column.named]
    section = outline.section(block.grid, block.bands, corner, groups)
    table = replace(table, section=section).implying(*table.section.implied)
    table = settle_roles(with_torque_roles(with_columns_by_speed(with_columns_by_bore(table))))
    table = with_speed_of_misalignments(table)
    return with_grades(with_units(split_folded(table), profile))


def _with_implied_brake(table: Table) -> Table:
    """Its masses leave a brake out, and no column has the same with it."""
    naming = [column for column in table.columns if "speed_of_part" in column.named or "without_brake" in column.named]
    is_left_out = naming and all("without_brake" in column.named for column in naming)
    return table.implying("adds_brake") if is_left_out else table


def _answered(column: Column, hints: dict[Origin, ColumnHint]) -> Column:
    hint = hints.get(column.origin) if column.origin else None
    if hint is None or not hint.whole:
        return column
    if hint.unit and (unit := unit_named(column.kind or "", hint.unit)):
        column = replace(column, unit=unit, unit_reason="the profile states it")
    is_of_table = hint.among and hint.quantity != "other"
    return replace(column, is_stated=True, doubt="", answer_for="table" if is_of_table else "header")


def _column(
    above: list[Heading], lane: Row, block: Block, origin: Origin, hint: ColumnHint | None, mark: str | None
) -> Column:
    footnotes = footnotes_of([heading.text for heading in above], block.grid)
    if hint is None:
        readings = voted(readings_of(above, footnotes), lane, mark)
        column = column_as(readings[0].name if readings else None, above, footnotes)
        return replace(column, readings=tuple(readings), doubt=close_call(readings), origin=origin)
    column = column_as(hint.quantity, above, footnotes, is_stated=True)
    unit = unit_named(column.kind or "", hint.unit) if hint.unit else None
    return replace(
        column,
        unit=unit or column.unit,
        unit_reason="the profile states it" if unit else "",
        at_speed=hint.speed_rpm or column.at_speed,
        element=Element(hardness=hint.hardness).over(column.element),
        answer_for="header" if hint.whole else None,
        origin=origin,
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
