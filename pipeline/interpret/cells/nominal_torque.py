"""The nominal torque of a table that prints none: from a rated power at a speed, or failing that a maximum torque."""

from dataclasses import replace

from pipeline.interpret.cells.two_units import in_si
from pipeline.notation.numbers import last_digit
from pipeline.notation.units import Unit
from pipeline.notation.vocabulary import squash
from pipeline.tables import Column, Row, Table
from schemas.units import NM_PER_KW_AT_1_RPM

_ONLY_MAXIMUM = "only a maximum torque is printed, and it may be more than the coupling bears for long"
_Lane = tuple[Column, Row]


def with_nominal_torques(tables: list[Table]) -> list[Table]:
    """For the tables whose sizes have a printed one nowhere."""
    sizes = [{squash(table.text(row, "size")) for row in table.rows} for table in tables]
    rated = {size for table, own in zip(tables, sizes, strict=True) if table.indices("t_kn_nm") for size in own}
    return [
        table if own & rated else with_nominal_torque(table) or table for table, own in zip(tables, sizes, strict=True)
    ]


def with_nominal_torque(table: Table) -> Table | None:
    """None if the table has nothing that could stand for it."""
    lanes = table.lanes()
    powers: dict[object, _Lane] = {}
    for column, lane in sorted(lanes, key=lambda one: one[0].at_speed or 0):
        # At the lowest speed, since higher ones may be derated and are not printed for the large sizes.
        if column.quantity == "power_kw" and column.at_speed and column.unit:
            powers.setdefault(column.element, (column, lane))
    peaks = [one for one in lanes if one[0].quantity == "t_kmax_nm" and one[0].unit]
    added = [_from_power(table, power, peaks) for power in powers.values()]
    added = added or [(replace(column, quantity="t_kn_nm", doubt=_ONLY_MAXIMUM), lane) for column, lane in peaks]
    return table.with_columns([*lanes, *added]) if added else None


def _from_power(table: Table, power: _Lane, peaks: list[_Lane]) -> _Lane:
    column, lane = power
    assert column.unit and column.at_speed
    name = f"{column.unit.name} at {column.at_speed:g} rpm"
    unit = Unit("torque", name, column.unit.factor * NM_PER_KW_AT_1_RPM / column.at_speed)
    derived = replace(column, quantity="t_kn_nm", kind="torque", unit=unit, variant="", at_speed=None)
    for peak in peaks:
        has_its_grade = column.element.grade and column.element.grade == peak[0].element.grade
        if (has_its_grade or peak[0].element == column.element) and _are_the_same(table, (derived, lane), peak):
            return replace(peak[0], quantity="t_kn_nm", derivation=f"it equals the rated {name}"), peak[1]
    return replace(derived, derivation="no nominal torque is printed"), lane


def _are_the_same(table: Table, power: _Lane, peak: _Lane) -> bool:
    """Some makers call the torque of their rated power the maximum one."""
    agree = [
        abs(one / two - 1) <= 0.04 + last_digit(mine.text, table.mark(power[0]))
        for mine, theirs in zip(power[1], peak[1], strict=True)
        if (one := in_si(mine, power[0], table)) and (two := in_si(theirs, peak[0], table))
    ]
    return 3 * sum(agree) > 2 * len(agree)
