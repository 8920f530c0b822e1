"""A maker's own selection rules: the fields that a profile states, the warehouse stores and the selector reads."""

from dataclasses import dataclass, field, fields
from typing import Any

from schemas.column import Column, SqlType

SPEED_LAWS = ("none", "factor", "sqrt", "reference")
# The symbols of a maker's tables by driven machine, by driver, and of what it adds to their sum in heat.
MACHINE_FACTOR, DRIVER_FACTOR, HEAT_ADDEND = "S_m", "S_d", "S_h"
# The symbol of a row that says for which drives the ratings do not hold, and its `load_class` if they reverse.
PROVISO, REVERSING = "proviso", "reversing"
# The text of a `resistance` reference in which a maker gives its word in place of a grade.
RESISTANT = "resistant"


def _rule(default: object, sql_type: SqlType, meaning: str, **described: Any) -> Any:
    return field(default=default, metadata={"type": sql_type, "meaning": meaning, **described})


@dataclass(frozen=True)
class Rules:
    service_factors: str | None = _rule(
        None, "VARCHAR", "Symbols of the factors in the maker's service-factor method, space-separated"
    )
    service_limit: str | None = _rule(
        None, "VARCHAR", "The rating that the method compares with", choices=("t_kn_nm", "t_kmax_nm")
    )
    service_floor: float | None = _rule(None, "DOUBLE", "The least that those factors together count as")
    duty_classes: str | None = _rule(
        None, "VARCHAR", "The maker's `load_class` for uniform, light, medium, heavy and very-heavy, space-separated"
    )
    nominal_shock: bool = _rule(False, "BOOLEAN", "T_AN S_A S_z S_t must also stay within T_Kmax")
    radial_speed_law: str = _rule(
        "none",
        "VARCHAR",
        "How speed lowers the radial limit: not at all, by S_n, by sqrt(reference/n), or unknown above the reference",
        choices=SPEED_LAWS,
    )
    angular_speed_law: str = _rule("none", "VARCHAR", "The same for the angular limit", choices=SPEED_LAWS)
    reference_speed_rpm: float | None = _rule(
        None, "DOUBLE", "The speed up to which the printed misalignment holds", unit="rpm"
    )
    radial_derated_by_heat: bool = _rule(True, "BOOLEAN", "The radial limit is divided by S_t")
    axial_joins_angular: bool = _rule(
        False, "BOOLEAN", "With any angular offset, the axial share joins the sum of shares"
    )
    service_combination: str | None = _rule(
        None,
        "VARCHAR",
        "How the service factors combine; NULL counts as `product`, and `none` says that the maker has none",
        choices=("product", "sum", "none"),
        since=2,
    )
    service_torque: str | None = _rule(
        None,
        "VARCHAR",
        "The engine torque that the method starts from; NULL counts as `nominal`",
        choices=("nominal", "maximum"),
        since=2,
    )


RULE_COLUMNS = tuple(Column(one.name, required=one.default is not None, **one.metadata) for one in fields(Rules))
RULE_NAMES = tuple(column.name for column in RULE_COLUMNS)
