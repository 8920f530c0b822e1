"""A converter gives each line of a label a row of its own, though only one of them has the figures."""

from collections.abc import Iterable
from dataclasses import replace

from pipeline.read.blocks import Row
from pipeline.read.header_words import is_unit


def with_whole_labels(rows: Iterable[Row]) -> list[Row]:
    """Where the sizes run across, words in small letters that stand alone belong to the label above."""
    joined: list[Row] = []
    for row in rows:
        is_rest = row.cells[0][:1].islower() and not any(row.cells[1:])
        if is_rest and joined and any(map(is_unit, joined[-1].cells[1:3])):
            label, *others = joined[-1].cells
            joined[-1] = replace(joined[-1], cells=(f"{label}\n{row.cells[0]}".strip(), *others))
        else:
            joined.append(row)
    return joined
