"""A table of rated powers, with the speeds down its side and the sizes across its top."""

from pipeline.interpret.layouts.orientation import is_title, near_titles
from pipeline.notation.measures import kind_named
from pipeline.notation.numbers import number
from pipeline.notation.units import units_in
from pipeline.read.grid import Grid
from pipeline.tables import Block, Row, transposed

_SLOWEST_RPM = 10


def power_by_speed(grid: Grid, rows: list[Row]) -> Block | None:
    start = next((at for at, row in enumerate(rows) if number(row[0].text, ",") is not None), 0)
    head, body = rows[:start], [row for row in rows[start:] if not is_title(row)]
    corner = " ".join(dict.fromkeys(row[0].text for row in head if not is_title(row)))
    if kind_named(corner) != "speed" and [unit.kind for unit in units_in(corner)] != ["speed"]:
        return None
    texts = [*near_titles(grid), *(entry.text for row in head for entry in row)]
    units = {unit.name for text in texts for unit in units_in(text) if unit.kind == "power"}
    speeds = [number(row[0].text.replace(",", "."), ",") or 0 for row in body]
    if len(units) != 1 or len(body) < 2 or speeds != sorted(speeds) or speeds[0] < _SLOWEST_RPM:
        return None
    (unit,) = units
    sizes = head[-1]
    if len({entry.text for entry in sizes[1:]}) < len(sizes) - 1:
        return None
    header = (
        sizes[0]._replace(text="Size"),
        *(row[0]._replace(text=f"{unit} at {speed:g} rpm") for row, speed in zip(body, speeds, strict=True)),
    )
    bands = tuple(row[0].text for row in head if is_title(row))
    return Block(grid, (header,), transposed([sizes, *body])[1:], near_titles(grid) + bands, False, bands)
