"""Heads a table whose converter put each line of each heading on a line of its own, often in several languages.

Nothing in such a list says how many columns a heading has, or even their order. So it only tells which ratings the
table holds, and in which unit. A column gets a heading only if its figures fit that rating, and those of no other do.
"""

import re

from pipeline.interpret.layouts.copied_run import header_lines
from pipeline.interpret.layouts.header_list import HeaderList, header_start, names_other_parts
from pipeline.interpret.layouts.signatures import (
    FEWEST_SIZES,
    Columns,
    are_smallest_bores,
    bores_in_sizes,
    columns_of,
    has_power,
    is_speed,
    keeps_ratio,
    lone_torque,
)
from pipeline.notation.elements import bare_hardness
from pipeline.notation.units import Unit
from pipeline.read.grid import Grid
from pipeline.tables import Block, Entry, Row, transposed

_MOST_LINES = 160
_PEAK_OVER_NOMINAL = (1.4, 3.5)
_FURTHER_STEP = (1.4, 6)
_VIBRATORY_SHARE = (0.1, 0.6)
_STIFFNESS_OVER_TORQUE = 20
# With one of these in the header, the steepest column need not be the nominal torque.
_RIVALS = {"peak", "vibratory", "other_torque", "friction", "stiffness", "braking", "motor", "force"}
# In these units their figures are far below a torque's.
_SMALL_BESIDE_NM = {"mass": "kg", "inertia": "kg m²", "power": "kW"}
_Headings = dict[int, str]


def lined_header(grid: Grid, rows: list[Row]) -> Block | None:
    above = header_lines(grid.titles, _MOST_LINES)
    start = None if len(rows) < FEWEST_SIZES or grid.knows_spans else header_start(above)
    if start is None:
        return None
    header, lanes = HeaderList(above[start:]), transposed(rows)
    if "maximum" not in header.named or names_other_parts(above, start):
        return None
    columns = columns_of(lanes)
    headings = _torques(columns, header)
    headings |= _speeds(columns, header) | _hardness(columns, lanes, header) if headings else {}
    headings |= _bores(columns, lanes, header)
    if not headings:
        return None
    brand = [word for line in above[max(start - 1, 0) : start + 1] for word in line.split()[:1] if word.endswith("®")]
    headings[0] = " ".join([*brand, "Coupling size" if "coupling" in header.named else "Size"])
    top = tuple(Entry(headings[at], lanes[at][0].place) for at in sorted(headings))
    titles = tuple(line for line in above[max(start - 2, 0) : start] if len(line.split()) > 1)[-1:]
    return Block(grid, (top,), transposed([lanes[at] for at in sorted(headings)]), titles, False, titles)


def _torques(columns: Columns, header: HeaderList) -> _Headings:
    unit = header.torque_unit
    if unit is None or len(header.shores) > 1:
        return {}
    has_symbols = {"rating_symbol", "nominal", "peak"} <= header.named
    names = ["TKN", "TKmax"] if has_symbols else ["Nominal torque", "Max. torque"]
    nominal = _first_of_pair(columns, header, unit, has_symbols=has_symbols)
    if nominal is None:
        nominal, names = _only_torque(columns, header, unit), names[:1]
    elif "vibratory" in header.named and keeps_ratio(columns[nominal], columns.get(nominal + 2, {}), _VIBRATORY_SHARE):
        names.append("TKW")
    if nominal is None:
        return {}
    return {at: " ".join([name, f"[{unit.name}]", *header.shores]) for at, name in enumerate(names, nominal)}


def _first_of_pair(columns: Columns, header: HeaderList, unit: Unit, *, has_symbols: bool) -> int | None:
    """The first of two columns that keep the ratio of nominal and maximum torque.

    Unless the header names both and there is one such pair, powers at the header's speeds must confirm it.
    """
    pairs = [at for at in columns if keeps_ratio(columns[at], columns.get(at + 1, {}), _PEAK_OVER_NOMINAL)]
    if "stiffness" in header.named:
        pairs = [
            at for at in pairs if max(columns[at].values()) < _STIFFNESS_OVER_TORQUE * max(columns[pairs[0]].values())
        ]
    # Of three that rise in steps, either the first or the second may be the nominal torque.
    threes = [at for at in pairs if keeps_ratio(columns[at + 1], columns.get(at + 2, {}), _FURTHER_STEP)]
    pairs = [at for at in pairs if at not in threes and at - 1 not in threes]
    names_both = has_symbols or (
        header.calls_torque("nominal") and header.calls_torque("maximum") and not _RIVALS & header.named
    )
    if not (names_both and len(pairs) == 1):
        words = [word for line in header.lines for word in line.split()]
        speeds = {float(word) for word in words if re.fullmatch(r"[1-9]\d{2,3}", word)}
        in_nm = {at: {row: one * unit.factor for row, one in columns[at].items()} for at in pairs}
        pairs = [at for at in pairs if sum(has_power(columns, in_nm[at], speed) for speed in speeds) >= 3]
        pairs = pairs if any(one.name == "kW" for one in header.units) else []
    return pairs[0] if len(pairs) == 1 else None


def _only_torque(columns: Columns, header: HeaderList, unit: Unit) -> int | None:
    """In a larger unit it could not be told from a mass."""
    is_only = len(header.units_of("torque")) == 1 and not _RIVALS & header.named and not header.calls_torque("maximum")
    if not (is_only and header.calls_torque("nominal")) or unit.name != "Nm":
        return None
    others = _SMALL_BESIDE_NM.keys() & {*header.named, *(one.kind for one in header.units)}
    are_small = all({one.name for one in header.units_of(kind)} == {_SMALL_BESIDE_NM[kind]} for kind in others)
    return lone_torque(columns, len(others)) if are_small else None


def _speeds(columns: Columns, header: HeaderList) -> _Headings:
    """One column that falls with size, or one for each rim speed that the header names."""
    falling = [at for at, figures in columns.items() if is_speed(figures)]
    rim_speeds = sum(line.count("m/s") for line in header.lines)
    if (
        "engagement" in header.named
        or not (header.units_of("speed") or rim_speeds)
        or len(falling) != max(rim_speeds, 1)
    ):
        return {}
    return dict.fromkeys(falling, "Max. speed [rpm]")


def _hardness(columns: Columns, lanes: tuple[Row, ...], header: HeaderList) -> _Headings:
    alike = [at for at in columns if len(set(columns[at].values())) == 1 and bare_hardness(lanes[at][0].text)]
    return {alike[0]: "Shore"} if "hardness" in header.named and len(alike) == 1 else {}


def _bores(columns: Columns, lanes: tuple[Row, ...], header: HeaderList) -> _Headings:
    """Those that the sizes are numbered after, with the smallest bores before them."""
    is_metric = all(unit.name == "mm" for unit in header.units_of("length"))
    largest = bores_in_sizes(lanes[0], columns) if "bore" in header.named and is_metric else []
    if not largest or largest[0] > 2 * len(largest) + 1:
        return {}
    hubs = [f"Hub {number} " * (len(largest) > 1) for number in range(1, len(largest) + 1)]
    headings = {at: f"{hub}max. bore [mm]" for at, hub in zip(largest, hubs, strict=True)}
    smallest = [at - len(largest) for at in largest]
    if largest[0] == 1:
        return headings
    if (
        smallest[0] < 1
        or not header.names_smallest_bore()
        or not all(are_smallest_bores(lanes[low], columns[at]) for low, at in zip(smallest, largest, strict=True))
    ):
        return {}
    return headings | {at: f"{hub}min. bore [mm]" for at, hub in zip(smallest, hubs, strict=True)}
