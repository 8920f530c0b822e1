"""Unfolds what a printed table folds together: tables side by side, and several values stacked in one cell."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, product

from pipeline.notation.elements import Element, bare_hardness, element_in, elements_in
from pipeline.notation.numbers import fraction, stack
from pipeline.notation.vocabulary import family
from pipeline.records import Finding
from pipeline.tables import Column, Entry, Row, Table, transposed

_SHORE = r"\d\d\s*°?\s*(?i:sh(?:ore)?)\.?[ -]?[AD]"
_SHORES = re.compile(rf"{_SHORE}(?: {_SHORE})+")


def split_side_by_side(table: Table) -> list[Table]:
    """One table per size column. Trailing columns of a kind that the first table lacks serve all."""
    sizes = table.indices("size")
    if len(sizes) < 2 or sizes[1] - sizes[0] < 2:
        return [table]
    starts = [index - sizes[0] for index in sizes]
    parts = [list(range(start, end)) for start, end in pairwise([*starts, len(table.columns)])]
    first = {table.columns[index].quantity for index in parts[0]}
    shared = [index for index in parts[-1][len(parts[0]) :] if table.columns[index].quantity not in first]
    tables = []
    for part in parts:
        picked = list(dict.fromkeys(part + shared))
        own = [index for index in part if index not in shared and table.columns[index].quantity != "element"]
        rows = [row for row in table.rows if any(row[index].text for index in own)]
        columns = tuple(table.columns[index] for index in picked)
        tables.append(replace(table, columns=columns, rows=tuple(tuple(row[at] for at in picked) for row in rows)))
    return [part for part in tables if part.rows]


def unstack_columns(table: Table, findings: list[Finding]) -> Table:
    """A column per hardness, where each cell stacks the values of several."""
    columns: list[Column] = []
    lanes: list[Row] = []
    for column, lane in zip(table.columns, transposed(table.rows), strict=True):
        hardnesses = column.stacked_hardnesses
        if not hardnesses:
            columns.append(column)
            lanes.append(lane)
            continue
        columns += [replace(column, element=Element(hardness=shore).over(column.element)) for shore in hardnesses]
        ways = {len(hardnesses): list(range(len(hardnesses)))}
        lanes += transposed([tuple(_share_out(entry, stack(entry.text), ways, findings)) for entry in lane])
    if len(columns) > len(table.columns):
        findings.append(Finding("info", "stacked_cells", "cells stack one value per hardness", table.rows[0][0].place))
    return replace(table, columns=tuple(columns), rows=transposed(lanes))


def unstack_rows(table: Table, findings: list[Finding]) -> Table:
    """A row per size or hardness, or per flange and type, where a row's key cell stacks several."""
    rows: list[Row] = []
    by_size = [one for printed in table.rows for one in _by_size(table, printed, findings)]
    for row in by_size:
        ways = _ways_to_stack(table, row)
        if max(ways) == 1:
            rows.append(row)
            continue
        shared_out = [
            _share_out(entry, _parts(entry.text, column), ways, findings)
            if column.quantity != "sae_flange" or not table.indices("hardness")
            else [entry] * max(ways)
            for column, entry in zip(table.columns, row, strict=True)
        ]
        rows += zip(*shared_out, strict=True)
    if len(rows) > len(by_size):
        message = "cells stack the values of several hardnesses, types or flanges"
        findings.append(Finding("info", "stacked_cells", message, table.rows[0][0].place))
    return replace(table, rows=tuple(rows))


def _by_size(table: Table, row: Row, findings: list[Finding]) -> list[Row]:
    """Several sizes may share a row, where a rating has a line for each. Two lines could be two names of one size."""
    sizes = table.text(row, "size").split("\n")
    are_sizes = len(set(sizes)) == len(sizes) > 2 and len({re.sub(r"\d+", "9", size) for size in sizes}) == 1
    is_rated = any(len(stack(row[at].text)) == len(sizes) for at in table.indices("t_kn_nm", "c_tdyn_nm_rad"))
    if not (are_sizes and is_rated) or table.indices("hardness", "element") or any(map(_lists_cases, table.columns)):
        return [row]
    ways = {len(sizes): list(range(len(sizes)))}
    parts = [
        sizes if one.quantity == "size" else stack(entry.text) for one, entry in zip(table.columns, row, strict=True)
    ]
    return list(zip(*(_share_out(*cell, ways, findings) for cell in zip(row, parts, strict=True)), strict=True))


def _lists_cases(column: Column) -> bool:
    """Then the lines of its cells are those of its header."""
    return len(elements_in(column.header)) > 1 or len(family(column.header, "metal_")) > 1


def split_listed_elements(table: Table) -> Table:
    """A column headed `PA, PEEK` is printed once for both."""
    lanes = []
    for column, lane in table.lanes():
        listed = elements_in(" | ".join(column.headings)) if column.kind and not column.element.hardness else []
        is_list = len(listed) > 1 and any(len(elements_in(text)) == len(listed) for text in column.headings)
        lanes += (
            [(replace(column, element=one.over(column.element)), lane) for one in listed]
            if is_list
            else [(column, lane)]
        )
    return table.with_columns(lanes)


def flange_parts(text: str) -> list[str]:
    return [text] if fraction(text) else text.split("\n") if "\n" in text else list(stack(text))


def _parts(text: str, column: Column) -> list[str]:
    if column.quantity == "size":
        labels = re.findall(r"\d+ [A-Za-z]+\d*", text)
        return labels if " ".join(labels) == " ".join(text.split()) and labels else [text]
    if column.quantity in ("hardness", "element") and ("\n" in text or _SHORES.fullmatch(text)):
        return _element_parts(text)
    return flange_parts(text) if column.quantity == "sae_flange" else list(stack(text))


def _element_parts(text: str) -> list[str]:
    """The lines of a cell, if each names another element."""
    lines = text.split("\n") if "\n" in text else re.findall(_SHORE, text)
    named = [bare_hardness(line) or element_in(line) for line in lines]
    is_stack = Element() not in named and not any(one.fits(other) for one, other in pairwise(named))
    return lines if is_stack else list(stack(text))


def _ways_to_stack(table: Table, row: Row) -> dict[int, list[int]]:
    """For each height that a stack can have in this row: which of its values each unfolded row takes."""
    heights = [len(_parts(row[index].text, table.columns[index])) for index in table.indices("hardness", "element")]
    if table.indices("hardness") or max(heights, default=1) > 1:
        return {max(heights): list(range(max(heights)))}
    flanges = len(flange_parts(table.text(row, "sae_flange")))
    types = len(set(_parts(table.text(row, "size"), Column("", "size"))))
    slots = list(product(range(flanges), range(types)))
    ways = {flanges: [flange for flange, _ in slots], types: [type_ for _, type_ in slots]} if flanges != types else {}
    return ways | {len(slots): list(range(len(slots)))}


def _share_out(entry: Entry, parts: Sequence[str], ways: dict[int, list[int]], findings: list[Finding]) -> list[Entry]:
    count = max(ways)
    if len(parts) == 1:
        return [entry, *[entry.inherited()] * (count - 1)]
    if len(parts) in ways:
        return [entry._replace(text=parts[at]) for at in ways[len(parts)]]
    message = f'"{" ".join(parts)}" stacks {len(parts)} values for {count} rows, so none can be placed'
    findings.append(Finding("error", "unreadable_cell", message, entry.place))
    return [entry._replace(lost=True)] * count
