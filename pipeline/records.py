"""A catalogue's content in SI, each value with its origin. `schemas.tables` gives the meaning of the fields."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from pipeline.read.grid import Grid, Place
from schemas.method import Rules as Rules

How = Literal["printed", "inherited", "converted", "stated", "repaired", "corrected"]
Severity = Literal["info", "warning", "error"]


@dataclass(frozen=True, slots=True)
class Value:
    """A stored value: a number, or else `text`. A lost or withheld value is simply absent from its record."""

    number: float | None
    printed: str
    place: Place | None
    """None for a value that only a profile or a correction gives."""
    how: How = "printed"
    reason: str = ""
    doubted: bool = False
    text: str | None = None
    confirmed: bool = False
    """A correction vouches for the printed figure, so checks against its neighbours leave it alone."""


@dataclass(frozen=True)
class Finding:
    severity: Severity
    kind: str
    message: str
    place: Place | None = None
    series: str | None = None
    size: str | None = None


@dataclass(frozen=True)
class Coupling:
    series: str
    size: str
    material: str | None
    hardness_shore: int | None
    hardness_scale: str | None
    grade: str | None
    ratings: Mapping[str, Value]
    """By the names in `schemas.quantities.RATINGS`."""
    place: Place
    stiffness_by_load: Mapping[float, Value] = field(default_factory=dict)
    figures: Mapping[tuple[str, str], Value] = field(default_factory=dict)
    """By quantity and variant."""
    doubted: bool = False
    peak_ratio: Value | None = None
    """T_Kmax over T_KN, where only a sentence gives it."""

    @property
    def key(self) -> "CouplingKey":
        return (self.series, self.size, self.material, self.hardness_shore, self.hardness_scale, self.grade)

    @property
    def quality(self) -> str:
        return _quality(self.doubted, [*self.ratings.values(), *self.stiffness_by_load.values()])


CouplingKey = tuple[str, str, str | None, int | None, str | None, str | None]


@dataclass(frozen=True, slots=True)
class Dimension:
    value: Value
    unit: str | None = "mm"
    tolerance_plus: float | None = None
    tolerance_minus: float | None = None


@dataclass(frozen=True, slots=True)
class Limit:
    """A design's own limit. `value.number` is None where it is printed but was not understood."""

    quantity: str
    """One of `schemas.quantities.LIMIT_NAMES`."""
    value: Value
    hub: int | None = None
    bore_mm: float | None = None
    speed_rpm: float | None = None
    replaces: bool = False


@dataclass(frozen=True)
class Design:
    series: str
    size: str
    type: str | None
    variant: str | None
    connection: Literal["flange", "shaft"] | None
    figures: Mapping[str, Value]
    """By the names in `schemas.quantities.DESIGN_FIGURES`."""
    place: Place
    dimensions: Mapping[str, Dimension] = field(default_factory=dict)
    couplings: tuple[CouplingKey, ...] = ()
    doubted: bool = False
    standard: bool | None = None
    additions: tuple[str, ...] = ()
    limits: tuple[Limit, ...] = ()
    hubs: str | None = None
    """What its row calls its hubs. Its `type` ends in that."""

    @property
    def quality(self) -> str:
        return _quality(self.doubted, [*self.figures.values(), *(limit.value for limit in self.limits)])


@dataclass(frozen=True)
class Factor:
    """`value.number` is the high end of the printed value, and None for a formula or 'ask the maker'."""

    symbol: str
    value: Value
    value_min: float | None
    series: str | None = None
    material: str | None = None
    load_class: str | None = None
    driver: Literal["electric", "piston"] | None = None
    variable: str | None = None
    lower: float | None = None
    upper: float | None = None
    lower_included: bool = True
    upper_included: bool = True
    machine: str | None = None


@dataclass(frozen=True)
class Reference:
    topic: str
    part: str
    item: str
    property: str
    value: Value


@dataclass(frozen=True)
class Note:
    topic: str
    text_en: str
    text_de: str | None = None


@dataclass(frozen=True)
class Series:
    name: str
    rules: Rules = field(default_factory=Rules)
    notes: tuple[Note, ...] = ()
    kind: str | None = None
    approved: bool | None = None
    """None unless the profile approves each series by itself."""


class Origin(NamedTuple):
    """A column as it is printed: the header of each column of its table, its own place among them, and the titles."""

    among: tuple[str, ...]
    position: int
    titles: tuple[str, ...]

    @property
    def header(self) -> str:
        return self.among[self.position - 1]

    def has_header(self, header: str) -> bool:
        return _comparable(self.header) == _comparable(header)

    def has_headers(self, headers: Sequence[str]) -> bool:
        return len(headers) == len(self.among) and list(map(_comparable, headers)) == list(map(_comparable, self.among))

    def of_each_column(self) -> list["Origin"]:
        return [self._replace(position=position) for position in range(1, len(self.among) + 1)]


def _comparable(header: str) -> str:
    """With its case and signs, since `d` is not `D`, nor `10^{-3}` `10^{3}`."""
    return "".join(header.replace(" / ", "").split())


@dataclass(frozen=True)
class ColumnReading:
    """What a column was taken to mean, for `refresh --dry-run`. `quantity` is None if it was not understood."""

    header: str
    quantity: str | None
    unit: str | None = None
    detail: str = ""
    evidence: str = ""
    runner_up: str = ""
    column: int | None = None
    doubt: str = ""
    is_stated: bool = False
    origin: Origin | None = None
    places: tuple[Place, ...] = ()
    """Of its cells."""


@dataclass(frozen=True)
class SourceTable:
    grid: Grid
    status: Literal["stored", "skipped", "unread"]
    reason: str
    columns: tuple[ColumnReading, ...] = ()


@dataclass(frozen=True)
class Edition:
    catalogue_id: str | None
    """From the profile. None without one: the warehouse then looks for an earlier edition by vendor and series."""
    vendor: str | None
    label: str | None
    """None where neither the document nor the user gives one."""
    source: str
    source_sha256: str
    reviewed: bool
    series: tuple[Series, ...] = ()
    couplings: tuple[Coupling, ...] = ()
    designs: tuple[Design, ...] = ()
    factors: tuple[Factor, ...] = ()
    references: tuple[Reference, ...] = ()
    tables: tuple[SourceTable, ...] = ()
    findings: tuple[Finding, ...] = ()


def _quality(doubted: bool, values: Iterable[Value]) -> str:
    values = list(values)
    if doubted or any(value.doubted for value in values):
        return "suspect"
    return "repaired" if any(value.how in ("repaired", "corrected") for value in values) else "ok"
