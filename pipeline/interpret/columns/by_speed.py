"""Figures that hold at a speed which their own header does not give, or gives only as a number."""

from dataclasses import replace

from pipeline.interpret.columns.meaning import column_units, recast
from pipeline.notation.numbers import number
from pipeline.notation.units import stated_speed
from pipeline.notation.vocabulary import concepts
from pipeline.tables import Table

_FEWEST_SPEEDS = 4
_NEAR_NOTES = 3


def with_columns_by_speed(table: Table) -> Table:
    """A row of rising numbers under "speed" heads no speeds. They are powers, if the title gives their unit."""
    speeds = {
        at: speed
        for at, column in enumerate(table.columns)
        if column.quantity in ("n_max_rpm", "other") and not column.is_stated and "maximum" not in column.named
        if "speed" in column.named and (speed := number(column.lowest.replace(",", "."), ","))
    }
    if len(speeds) < _FEWEST_SPEEDS or list(speeds.values()) != sorted(set(speeds.values())):
        return table
    units = column_units("power", table.titles[-2:])
    why, columns = "it is one of a row of speeds", list(table.columns)
    for at, speed in speeds.items():
        power = replace(recast(columns[at], "power_kw", why), unit=next(iter(units), None), at_speed=speed)
        columns[at] = power if len(units) == 1 else recast(columns[at], "other", why)
    return replace(table, columns=tuple(columns))


def with_speed_of_misalignments(table: Table) -> Table:
    """The title or a note may say at which speed they hold."""
    lines = (*table.titles[-1:], *table.grid.notes[:_NEAR_NOTES])
    speeds = {speed for line in lines if "misalignment" in concepts(line) and (speed := stated_speed(line))}
    if len(speeds) != 1 or any(column.at_speed for column in table.columns if column.quantity != "power_kw"):
        return table
    columns = [
        replace(column, at_speed=min(speeds)) if column.quantity in ("dk_r_mm", "dk_w_deg") else column
        for column in table.columns
    ]
    return replace(table, columns=tuple(columns))
