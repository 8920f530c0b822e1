"""Gives bare sizes the letters that they are ordered by, and groups of sizes their members."""

import re
from dataclasses import replace

from pipeline.notation.sizes import size_label, size_prefix
from pipeline.notation.vocabulary import plain
from pipeline.tables import Table

_LETTERED = re.compile(r"[^\W\d]{1,2}-(\d+)")
_FEWEST = 4


def with_ordering_labels(tables: list[Table]) -> list[Table]:
    """Where the table of bores lists `T-4` and `TO-14` for the very sizes that others call `4` and `14`."""
    listed = [labels for table in tables if table.indices("bore_max_mm") and (labels := _by_number(table))]
    return [_by_members(_relabelled(table, listed), tables) for table in tables]


def _by_number(table: Table) -> dict[str, str]:
    matches = [_LETTERED.fullmatch(plain(size)) for size in dict.fromkeys(table.sizes)]
    labels = {match[1]: match[0] for match in matches if match}
    is_its_type = (size_prefix(table.sizes),) == table.section.codes
    return labels if len(labels) == len(matches) >= _FEWEST and not is_its_type else {}


def _relabelled(table: Table, listed: list[dict[str, str]]) -> Table:
    fitting = [labels for labels in listed if labels.keys() == set(table.sizes)]
    if len(fitting) != 1:
        return table
    return _with_sizes(table, fitting[0])


def _by_members(table: Table, tables: list[Table]) -> Table:
    """Where the ratings give each size a group, the dimensions may be printed for the groups."""
    labels = set(table.sizes)
    for rated in (one for one in tables if one.indices("t_kn_nm") and not table.indices("t_kn_nm")):
        for column, lane in rated.lanes() if labels.isdisjoint(rated.sizes) else ():
            groups = [size_label(entry.text) for entry in lane]
            if column.kind is None and len(labels) > 1 and labels <= set(groups) and len(set(groups)) < len(groups):
                members = list(zip(groups, rated.sizes, strict=True))
                sizes = {label: dict.fromkeys(size for group, size in members if group == label) for label in labels}
                return _with_sizes(table, {label: "\n".join(own) for label, own in sizes.items()})
    return table


def _with_sizes(table: Table, labels: dict[str, str]) -> Table:
    at = table.indices("size")[0]
    rows = ((*row[:at], row[at]._replace(text=labels[row[at].text]), *row[at + 1 :]) for row in table.rows)
    return replace(table, rows=tuple(rows))
