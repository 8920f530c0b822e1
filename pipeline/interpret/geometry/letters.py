"""What a drawing's letters and the figures under them say of a column."""

import re
from statistics import median

from pipeline.interpret.cells.two_units import in_si
from pipeline.notation.measures import DIAMETER_SIGN, letter_in
from pipeline.notation.vocabulary import plain
from pipeline.tables import Column, Table

_MEASURED = ("dimension", "shaft_gap_mm", "outer_diameter_mm", "hub_diameter_mm", "length_mm")
_SAMPLE = 12
_MOST_COLUMNS = 24
FEWEST_ROWS = 3
Figures = dict[int, list[float | None]]


def sampled(table: Table) -> tuple[Figures, list[float | None]]:
    """The dimensions of some rows, and their largest bores."""
    rows = table.rows[:: max(1, len(table.rows) // _SAMPLE)]

    def read(at: int) -> list[float | None]:
        return [in_si(row[at], table.columns[at], table) for row in rows]

    figures = {at: found for at in table.indices(*_MEASURED)[:_MOST_COLUMNS] if any(found := read(at))}
    bores = [
        max(filter(None, both), default=None) for both in zip(*map(read, table.indices("bore_max_mm")), strict=True)
    ]
    return figures, bores


def letter_of(column: Column) -> str:
    return next(filter(None, map(letter_in, reversed(column.headings))), "")


def name_of(column: Column) -> str:
    return letter_of(column) or plain(column.lowest)


def has_sign(column: Column) -> bool:
    return "diameter" in column.named or any(DIAMETER_SIGN.search(text) for text in column.headings)


def is_along(column: Column) -> bool:
    is_named = column.quantity in ("shaft_gap_mm", "length_mm") or "length" in column.named
    return not has_sign(column) and (is_named or letter_of(column)[:1] in ("L", "l"))


def is_round(column: Column) -> bool:
    return has_sign(column) or bool(re.match(r"[Dd]([\dA-Z]|$)", letter_of(column)))


def ratio_of(figures: list[float | None], bores: list[float | None]) -> float | None:
    ratios = [one / bore for one, bore in zip(figures, bores, strict=False) if one and bore]
    return median(ratios) if ratios else None


def typical(figures: list[float | None]) -> float:
    return median(filter(None, figures))
