"""Sizes whose letters make other rows of them."""

import re
from dataclasses import replace

from pipeline.notation.vocabulary import plain
from pipeline.tables import Column, Table

_SUFFIXED = re.compile(r"(\d+)[\s-]*([A-Z]{1,3})")
_SUFFIX = re.compile(r"[A-Z]{1,3}")


def with_suffixes_as_types(table: Table) -> Table:
    """`280 LL` followed by `SS` is the same size with other hubs, which prints only what differs."""
    labels = [plain(size) for size in table.sizes]
    is_listed = all(_SUFFIXED.fullmatch(label) or _SUFFIX.fullmatch(label) or not label for label in labels)
    if not (is_listed and _SUFFIXED.fullmatch(labels[0]) and any(map(_SUFFIX.fullmatch, labels))):
        return table
    at = table.indices("size")[0]
    rows, types = [], []
    for label, row in zip(labels, table.rows, strict=True):
        if match := _SUFFIXED.fullmatch(label):
            whole = (*row[:at], row[at]._replace(text=match[1]), *row[at + 1 :])
            rows.append(whole)
        else:
            own = [entry.text and index != at for index, entry in enumerate(row)]
            rows.append(
                tuple(entry if kept else above.inherited() for entry, above, kept in zip(row, whole, own, strict=True))
            )
        types.append(row[at]._replace(text=match[2] if match else label))
    lanes = list(zip(table.columns, zip(*rows, strict=True), strict=True))
    return table.with_columns([*lanes, (Column("", "type"), tuple(types))])


def _listed(label: str, table: Table) -> list[str]:
    """`MJ-14` over `MJ-14CS` are two sizes with the same ratings."""
    parts = re.split(r"\n| / |, ", label)
    shapes = [re.fullmatch(r"([A-Z])[A-Z]*[ -]?(\d+)[ -]?[A-Z]*", part) for part in parts]
    are_twins = len({shape and shape.groups() for shape in shapes}) == 1 and all(shapes)
    return parts if are_twins and table.indices("t_kn_nm") else [label]


def with_twin_sizes_apart(table: Table) -> Table:
    """`28/28A` rates two sizes, where `28/38` is one size with its largest bore."""
    rows = []
    for row in table.rows:
        at = min(table.indices("size"), default=0)
        twins = re.fullmatch(r"(\D*)(\d+) ?/ ?(\2 ?[A-Z]{1,2})", table.text(row, "size"))
        labels = [twins[1] + twins[2], twins[1] + twins[3]] if twins else _listed(row[at].text, table)
        rows += [(*row[:at], row[at]._replace(text=label), *row[at + 1 :]) for label in labels]
    return replace(table, rows=tuple(rows))
