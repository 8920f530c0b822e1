"""Gives each column of a block its meaning and its unit."""

import re
from dataclasses import replace

from pipeline.profile.model import Profile
from pipeline.recognise.element import Element, shore_scale
from pipeline.recognise.meaning import Heading, column_for, kind_named
from pipeline.recognise.numbers import decimal_mark
from pipeline.recognise.table import Block, Column, Table
from pipeline.recognise.units import Unit, unit_named, units_in

# Catalogues leave these unsaid, since they use no other.
_CUSTOMARY_UNITS = {"speed": "rpm"}


def recognise_table(block: Block, profile: Profile | None, document_mark: str | None) -> Table:
    headings = _headings(block)
    columns = []
    for above in headings:
        header = " ".join(heading.text for heading in above)
        columns.append(column_for(above, profile.quantity_of(header) if profile else None))
    columns = _with_hardness_labels(block, columns)
    printed_units = {unit for row in block.header for entry in row for unit in units_in(entry.text)}
    texts = [entry.text for row in block.body for entry in row]
    return Table(
        block.grid,
        tuple(_with_unit(column, printed_units, profile) for column in columns),
        block.body,
        block.titles,
        block.across,
        decimal_mark(texts) or document_mark,
    )


def _headings(block: Block) -> list[list[Heading]]:
    """The header cells above each column. An export leaves a heading that spans several columns in the first."""
    texts = [_spread([entry.text for entry in row]) for row in block.header]
    width = len(texts[0])
    cells = [[Heading(text) for text in row] for row in texts]
    for level, row in enumerate(cells):
        for index in range(1, width):
            opens_a_group = any(texts[above][index] for above in range(level))
            has_own_heading_below = any(texts[below][index] for below in range(level + 1, len(texts)))
            if not row[index].text and has_own_heading_below and not opens_a_group:
                row[index] = Heading(row[index - 1].text, guessed=True)
    return [list(dict.fromkeys(row[index] for row in cells if row[index].text)) for index in range(width)]


def _spread(texts: list[str]) -> list[str]:
    """`10% 25% 50%`, in one cell over three columns, to one share each."""
    spread = list(texts)
    for index, text in enumerate(texts):
        shares = re.findall(r"\d+\s*%", text)
        covered = texts[index : index + len(shares)]
        is_all_shares = len(shares) > 1 and not re.sub(r"\d+\s*%", "", text).strip()
        if is_all_shares and spread[index] == text and len(covered) == len(shares) and set(covered) <= {text, ""}:
            spread[index : index + len(shares)] = shares
    return spread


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


def _with_unit(column: Column, printed_units: set[Unit], profile: Profile | None) -> Column:
    if column.kind is None or column.unit is not None:
        return column
    nearby = [unit for unit in printed_units if unit.kind == column.kind]
    if profile and column.kind in profile.units:
        stated = unit_named(column.kind, profile.units[column.kind])
        if not nearby or nearby == [stated]:
            return replace(column, unit=stated, unit_reason="" if nearby else "the profile states it")
    if len(nearby) == 1:
        return replace(column, unit=nearby[0], unit_reason="the table's header prints no other of its kind")
    if column.kind in _CUSTOMARY_UNITS:
        return replace(column, unit=unit_named(column.kind, _CUSTOMARY_UNITS[column.kind]))
    return column
