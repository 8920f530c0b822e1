"""A table on its way from a grid to records. It is always turned so that each row is one size or variant."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from pipeline.read.grid import Grid, Place
from pipeline.recognise.element import Element
from pipeline.recognise.units import Unit
from pipeline.records import How

KEYS = ("size", "type", "hardness", "element", "sae_flange")
"""The columns that tell rows apart."""
BORES = ("pilot_bore_mm", "bore_min_mm", "bore_max_mm")


class Entry(NamedTuple):
    """A cell, with what was done to bring it here. A `lost` one is blank, and no merged cell may fill it."""

    text: str
    place: Place
    how: How = "printed"
    reason: str = ""
    doubted: bool = False
    lost: bool = False

    def blanked(self, *, lost: bool = False) -> "Entry":
        return Entry("", self.place, lost=lost)

    def moved(self, reason: str) -> "Entry":
        return self._replace(how="repaired", reason=reason) if self.text else self

    def inherited(self) -> "Entry":
        return self._replace(how="inherited", reason="merged cell") if self.how == "printed" else self


Row = tuple[Entry, ...]


@dataclass(frozen=True)
class Block:
    """Header rows and body rows, before the columns have a meaning."""

    grid: Grid
    header: tuple[Row, ...]
    body: tuple[Row, ...]
    titles: tuple[str, ...]
    across: bool
    """The sizes run across the page, so the rows here are the printed columns."""
    bands: tuple[str, ...] = ()
    """The titles that are rows of the grid, the nearest last. `titles` has them too."""


@dataclass(frozen=True)
class Column:
    header: str
    quantity: str | None = None
    """A name in `schemas.quantities`, one of KEYS or BORES, `dimension`, `inertia` or `other`; None if unknown."""
    kind: str | None = None
    """The kind of unit that it needs."""
    unit: Unit | None = None
    unit_reason: str = ""
    """Where the unit comes from, if the column does not print it."""
    symbol: str = ""
    variant: str = ""
    load_share: float | None = None
    element: Element = field(default_factory=Element)
    stacked_hardnesses: tuple[int, ...] = ()
    headings: tuple[str, ...] = ()
    """The header cells above it, from the top."""
    is_guessed: bool = False
    """A heading to its left was taken to reach over it."""
    at_speed: float | None = None
    """The speed that a power or a misalignment is stated at."""
    decimal_mark: str | None = None
    """Where the column's own figures tell it."""
    derivation: str = ""
    """How its values follow from cells that print something else."""
    is_stated: bool = False
    """A profile gives its meaning."""
    doubt: str = ""
    """What speaks against taking it for this quantity."""

    @property
    def identity(self) -> tuple[str | None, str, str, float | None]:
        """Equal for the same column of two tables."""
        symbol = self.symbol if self.quantity in ("dimension", "inertia", "mass_kg") else ""
        return (self.quantity, symbol, self.variant, self.load_share)


@dataclass(frozen=True)
class Table:
    grid: Grid
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    titles: tuple[str, ...]
    across: bool
    decimal_mark: str | None
    bands: tuple[str, ...] = ()
    series: str | None = None
    """None where the profile tells the series by the size."""
    type: str | None = None
    element: Element = field(default_factory=Element)
    """What the text says of all its couplings."""
    is_secondary: bool = False
    """It repeats ratings of another table, or describes one of several types, so the other tables come first."""

    def mark(self, column: Column) -> str | None:
        return column.decimal_mark or self.decimal_mark

    def indices(self, *quantities: str) -> list[int]:
        return [index for index, column in enumerate(self.columns) if column.quantity in quantities]

    def lone_columns(self) -> list[int]:
        """Columns that need not change with size, and whose only figure stands at the top."""
        return [
            index
            for index in self.indices("dk_w_deg", "psi", "v_r")
            if {row[index].text for row in self.rows} == {self.rows[0][index].text, ""}
            and sum(bool(row[index].text) for row in self.rows) <= len(self.rows) / 4
        ]

    def with_columns(self, lanes: list[tuple[Column, Row]]) -> "Table":
        return replace(self, columns=tuple(one for one, _ in lanes), rows=transposed([lane for _, lane in lanes]))

    def lanes(self) -> list[tuple[Column, Row]]:
        return list(zip(self.columns, transposed(self.rows), strict=True))

    def entry(self, row: Row, quantity: str) -> Entry | None:
        return next((row[index] for index in self.indices(quantity)), None)

    def text(self, row: Row, quantity: str) -> str:
        entry = self.entry(row, quantity)
        return entry.text if entry else ""


def transposed(rows: tuple[Row, ...] | list[Row]) -> tuple[Row, ...]:
    return tuple(zip(*rows, strict=True))
