"""What the selector knows of the makers' ranges. Field names are the warehouse's column names."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from schemas.method import Rules
from schemas.quantities import LIMIT_NAMES
from selector.message import Words


class FactorRow(NamedTuple):
    """One band or case of a factor table."""

    symbol: str
    value_min: float | None = None
    value_max: float | None = None
    variable: str | None = None
    lower: float | None = None
    upper: float | None = None
    lower_included: bool = False
    upper_included: bool = False
    material: str | None = None
    load_class: str | None = None
    driver: str | None = None
    series: str | None = None
    factor_id: str = ""
    edition_id: int = 0
    machine: str | None = None


class Note(NamedTuple):
    topic: str
    words: Words


class Series(NamedTuple):
    """A product line with its maker's rules. `resistance` has the grade for each material and exposure.

    In some size, each of `two_element_types` has a middle inertia, and each type and variant of `two_bore_types` has
    a second bore. A size that lacks it has lost it. `standard_connections` are what its standard designs join.
    `resisted` has each material and exposure that the maker says it withstands. `limited` has the quantities for which
    a design may have a limit, and whether one may be above its coupling's.
    """

    vendor: str
    series: str
    edition: str = ""
    edition_id: int = 0
    reviewed: bool = True
    kind: str | None = None
    rules: Rules = Rules()
    own_factors: tuple[FactorRow, ...] = ()
    general_factors: tuple[FactorRow, ...] = ()
    resistance: Mapping[tuple[str, str], float] = {}
    notes: tuple[Note, ...] = ()
    two_element_types: frozenset[str | None] = frozenset()
    two_bore_types: frozenset[tuple[str | None, str | None]] = frozenset()
    standard_connections: frozenset[str | None] = frozenset()
    resisted: frozenset[tuple[str, str]] = frozenset()
    limited: Mapping[str, bool] = dict.fromkeys(LIMIT_NAMES, True)
    older_reader: str | None = None
    """The release that read its catalogue, if that is not the present one."""
    is_approved: bool = False
    """It is `reviewed` through a person's approval of its figures, which says nothing of the maker's rules."""

    @property
    def has_stated_rules(self) -> bool:
        """A rule that it lacks is one that the maker does not have, not one that was left unread."""
        return self.reviewed and not self.is_approved

    @property
    def has_stated_method(self) -> bool:
        return self.has_stated_rules or self.rules.service_combination == "none"

    @property
    def service_symbols(self) -> list[str]:
        """The factors of the maker's service-factor method; none if it has no known one."""
        return (self.rules.service_factors or "").split() if self.rules.service_limit else []

    @property
    def name(self) -> str:
        return self.series if self.series == self.vendor else f"{self.vendor} {self.series}"


class Unread(NamedTuple):
    """A cell that was not understood."""

    locator: str
    printed: str


class Limit(NamedTuple):
    """A limit of a design or hub. It has either a `value`, or is `unread`."""

    quantity: str
    value: float | None
    variant: str = ""
    hub: int | None = None
    bore_mm: float | None = None
    speed_rpm: float | None = None
    replaces: bool = False
    unread: Unread | None = None


class Design(NamedTuple):
    design_id: str
    type: str | None = None
    variant: str | None = None
    connection: str | None = None
    sae_flange: float | None = None
    bore_min_mm: float | None = None
    bore_max_mm: float | None = None
    bore2_min_mm: float | None = None
    bore2_max_mm: float | None = None
    outer_diameter_mm: float | None = None
    length_mm: float | None = None
    axial_float_mm: float | None = None
    mass_kg: float | None = None
    j_primary_kgm2: float | None = None
    j_middle_kgm2: float | None = None
    j_secondary_kgm2: float | None = None
    quality: str = "ok"
    spacer_min_mm: float | None = None
    spacer_max_mm: float | None = None
    standard: bool | None = None
    additions: tuple[str, ...] = ()
    limits: Sequence[Limit] = ()

    def to_dict(self) -> dict[str, Any]:
        limits = [{name: value for name, value in each._asdict().items() if name != "unread"} for each in self.limits]
        return self._asdict() | {"additions": list(self.additions), "limits": limits}

    @property
    def plainness(self) -> tuple[bool, bool, bool]:
        """Sorts the standard design first, and those with additions last."""
        return not self.standard, bool(self.additions), self.standard is False

    @property
    def is_classified(self) -> bool:
        """The data tells whether it has additions."""
        return self.standard is not None or bool(self.additions)

    @property
    def has_spacer(self) -> bool:
        return "spacer" in self.additions or self.spacer_min_mm is not None or self.spacer_max_mm is not None

    @property
    def name(self) -> str:
        flange = self.sae_flange and f"SAE {self.sae_flange:g}"
        return " ".join(part for part in (self.type, flange, self.variant) if part)

    @property
    def joins(self) -> str | None:
        """`flange` or `shaft`. Where the catalogue does not tell, bores without a flange are read as `shaft`."""
        if self.connection:
            return self.connection
        if self.sae_flange:
            return "flange"
        return "shaft" if self.bore_max_mm or self.bore2_max_mm else None


class Variant(NamedTuple):
    """Another figure that the catalogue prints for a rating, under the condition `variant`."""

    quantity: str
    variant: str
    value: float


class Coupling(NamedTuple):
    """`designs` are the standard ones first, and then the lightest.

    `stiffnesses` are pairs of load share and stiffness, by rising load.
    """

    series: Series
    coupling_id: str
    size: str
    material: str | None = None
    hardness_shore: int | None = None
    hardness_scale: str | None = None
    grade: str | None = None
    t_kn_nm: float | None = None
    t_kmax_nm: float | None = None
    t_kmax_rare_nm: float | None = None
    t_kw_nm: float | None = None
    p_kv_w: float | None = None
    n_max_rpm: float | None = None
    c_tdyn_nm_rad: float | None = None
    psi: float | None = None
    dk_a_mm: float | None = None
    dk_r_mm: float | None = None
    dk_w_deg: float | None = None
    temp_min_c: float | None = None
    temp_max_c: float | None = None
    temp_rated_c: float | None = None
    n_min_rpm: float | None = None
    quality: str = "ok"
    designs: Sequence[Design] = ()
    stiffnesses: tuple[tuple[float, float], ...] = ()
    variants: tuple[Variant, ...] = ()

    @property
    def name(self) -> str:
        hardness = self.hardness_shore and f"{self.hardness_shore} Sh{self.hardness_scale or ''}"
        grade = None if self.grade and self.grade in self.size else self.grade
        # "RRJ 75" and "80 TM" bring their series along.
        maker = self.series.vendor if f" {self.series.series} " in f" {self.size} " else self.series.name
        maker = maker.removesuffix(f" {self.size.split()[0]}") if " " in self.size else maker
        return " ".join(part for part in (maker, self.size, self.material, hardness, grade) if part)

    def lost_middle_inertia(self, design: Design | None) -> bool:
        if design is None or design.j_middle_kgm2 is not None:
            return False
        # The printed stiffness is that of one element, and a double-cardanic design has two.
        has_two = "double-cardanic" in design.additions and not self.series.has_stated_rules
        return has_two or design.type in self.series.two_element_types

    def joins(self, design: Design) -> str | None:
        """What `design` joins. A nameless table of hubs is no shaft-to-shaft design if all the others have flanges."""
        nameless = not (design.type or design.connection or design.sae_flange)
        if nameless and {each.connection for each in self.designs} - {None} == {"flange"}:
            return None
        return design.joins

    def hubs(self, design: Design) -> list[tuple[float | None, float | None]]:
        """The smallest and largest bore of each hub."""
        first, second = (design.bore_min_mm, design.bore_max_mm), (design.bore2_min_mm, design.bore2_max_mm)
        if second != (None, None):
            return [first, second]
        if design.joins == "flange":
            return [first]
        return [first, second if (design.type, design.variant) in self.series.two_bore_types else first]


def designation(coupling: Coupling, design: Design | None) -> str:
    """What to order."""
    is_told = design and design.name and design.name != coupling.grade
    return f"{coupling.name}, {design.name}" if design and is_told else coupling.name
