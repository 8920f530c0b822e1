"""A table on its way from a grid to records. It is always turned so that each row is one size or variant."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from pipeline.notation.elements import Element
from pipeline.notation.numbers import is_dash
from pipeline.notation.units import Unit
from pipeline.notation.vocabulary import concepts
from pipeline.notation.weighing import Reading
from pipeline.outline.section import Section
from pipeline.read.grid import Grid, Place
from pipeline.records import Finding, How, Origin
from schemas.quantities import FURTHER_FIGURES, RATINGS

KEYS = ("size", "type", "hardness", "element", "sae_flange")
"""The columns that tell rows apart."""
BORES = ("pilot_bore_mm", "bore_min_mm", "bore_max_mm")
RATED_QUANTITIES = tuple(column.name for column in RATINGS + FURTHER_FIGURES)
LENGTHS = ("dimension", "outer_diameter_mm", "hub_diameter_mm", "length_mm", "shaft_gap_mm")
DESIGN_LIMITS = ("part_speed", "friction_nm", "angular_gap_mm", "unread_torque")
"""Columns that limit only the designs of their own section."""
# By the end of the quantity's name, longest first.
_UNIT_KINDS = {
    "_nm_rad": "stiffness",
    "_n_mm": "radial_stiffness",
    "dimension": "length",
    "part_speed": "speed",
    "unread_torque": "torque",
    "inertia": "inertia",
    "bore": "length",
    "_kgm2": "inertia",
    "_rpm": "speed",
    "_deg": "angle",
    "_mm": "length",
    "_nm": "torque",
    "_kg": "mass",
    "_kw": "power",
    "_w": "loss",
    "_n": "force",
}


@lru_cache(maxsize=256)
def unit_kind(quantity: str | None) -> str | None:
    return next((kind for ending, kind in _UNIT_KINDS.items() if quantity and quantity.endswith(ending)), None)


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
    answer_for: Literal["header", "table"] | None = None
    """The profile says no more than what this header means: in any table, or in this one."""
    origin: Origin | None = field(default=None, compare=False)
    doubt: str = ""
    """What speaks against taking it for this quantity."""
    is_of_a_type: bool = False
    """Its `variant` names a whole type, whose hub is not mixed with another's."""
    at_bore: float | None = None
    """The bore that a friction torque is stated for."""
    readings: tuple[Reading, ...] = field(default=(), compare=False)
    """What it could hold, the likeliest first."""

    @cached_property
    def named(self) -> frozenset[str]:
        """The concepts of its headings."""
        return frozenset(concept for text in self.headings for concept in concepts(text))

    @property
    def lowest(self) -> str:
        return self.headings[-1] if self.headings else ""

    @property
    def identity(self) -> tuple[str | None, str, str, float | None]:
        """Equal for the same column of two tables."""
        symbol = self.symbol if self.quantity in ("dimension", "inertia", "mass_kg") else ""
        return (self.quantity, symbol, self.variant, self.load_share)


Lane = tuple[Column, Row]


@dataclass(frozen=True, eq=False)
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
    section: Section = field(default_factory=Section)
    element: Element = field(default_factory=Element)
    """What the text says of all its couplings."""
    element_codes: Mapping[str, Element] = field(default_factory=dict)
    """What the codes in its column of elements stand for."""
    is_secondary: bool = False
    """It repeats ratings of another table, or describes one of several types, so the other tables come first."""
    findings: tuple[Finding, ...] = ()
    """What was mended or lost in it. They count only if the table is used."""

    @property
    def origin(self) -> Origin | None:
        """That of any of its columns, for the header as a whole."""
        return next((column.origin for column in self.columns if column.origin), None)

    def mark(self, column: Column) -> str | None:
        return column.decimal_mark or self.decimal_mark

    def indices(self, *quantities: str) -> list[int]:
        if len(quantities) == 1:
            return list(self._by_quantity.get(quantities[0], ()))
        return sorted(index for quantity in set(quantities) for index in self._by_quantity.get(quantity, ()))

    @cached_property
    def _by_quantity(self) -> dict[str | None, list[int]]:
        found: dict[str | None, list[int]] = {}
        for index, column in enumerate(self.columns):
            found.setdefault(column.quantity, []).append(index)
        return found

    @property
    def has_dimensions(self) -> bool:
        """It prints bores, or several lengths, for each size."""
        return bool(self.indices("size")) and (bool(self.indices(*BORES)) or len(self.indices(*LENGTHS)) > 2)

    @cached_property
    def sizes(self) -> tuple[str, ...]:
        """As printed, one for each row."""
        return tuple(self.text(row, "size") for row in self.rows)

    def lone_columns(self) -> list[int]:
        """Columns that need not change with size, and whose only figure stands at the top."""
        return [
            index
            for index in self.indices("dk_w_deg", "psi", "v_r")
            if {row[index].text for row in self.rows} == {self.rows[0][index].text, ""}
            and sum(bool(row[index].text) for row in self.rows) <= len(self.rows) / 4
        ]

    def implying(self, *topics: str) -> "Table":
        return replace(self, section=replace(self.section, implied=self.section.implied | set(topics)))

    def with_columns(self, lanes: list[Lane]) -> "Table":
        return replace(self, columns=tuple(one for one, _ in lanes), rows=transposed([lane for _, lane in lanes]))

    def lanes(self) -> list[Lane]:
        return list(zip(self.columns, transposed(self.rows), strict=True))

    def entry(self, row: Row, quantity: str) -> Entry | None:
        return next((row[index] for index in self._by_quantity.get(quantity, ())), None)

    def text(self, row: Row, quantity: str) -> str:
        entry = self.entry(row, quantity)
        return entry.text if entry else ""


def filled_texts(lane: Row) -> list[str]:
    return [entry.text for entry in lane if entry.text and not is_dash(entry.text)]


def mostly(lane: Row, pattern: str) -> bool:
    """Most of the cells that hold anything start like this."""
    texts = filled_texts(lane)
    start = re.compile(pattern)
    return 2 * sum(bool(start.match(text)) for text in texts) > len(texts)


def transposed(rows: Sequence[Row]) -> tuple[Row, ...]:
    return tuple(zip(*rows, strict=True))


def without_blank_columns(rows: Sequence[Row]) -> list[Row]:
    return list(transposed([lane for lane in transposed(rows) if any(entry.text for entry in lane)]))
