"""Heads a table whose converter put each line of each heading on a line of its own, often in several languages.

Nothing in such a list says how many columns a heading has, or even their order. So it only tells which ratings the
table holds, and in which unit. A column gets a heading only if its figures fit that rating, and those of no other do.
"""

import re
from functools import cached_property
from itertools import product

from pipeline.interpret.layouts.copied_run import KEY_WORDS, SHORE, header_lines
from pipeline.interpret.layouts.signatures import (
    FEWEST_SIZES,
    Columns,
    bores_in_sizes,
    columns_of,
    has_power,
    is_speed,
    keeps_ratio,
    lies_below,
    lone_torque,
)
from pipeline.notation.elements import bare_hardness
from pipeline.notation.units import Unit, multiplier, units_in
from pipeline.notation.vocabulary import concepts
from pipeline.read.grid import Grid
from pipeline.tables import Block, Entry, Row, transposed

_FEWEST_WORDS, _MOST_LINES = 8, 160
_LONGEST_LINE = 70
_LONGEST_HEADING = 3
_PEAK_OVER_NOMINAL = (1.4, 3.5)
_VIBRATORY_SHARE = (0.1, 0.6)
_STIFFNESS_OVER_TORQUE = 20
# With one of these in the header, the steepest column need not be the nominal torque.
_RIVALS = {"peak", "vibratory", "other_torque", "friction", "stiffness", "braking", "motor", "force"}
_Headings = dict[int, str]


class _Header:
    """What a list of header lines names."""

    def __init__(self, lines: tuple[str, ...]) -> None:
        self.lines = lines
        self.named = {concept for line in lines for concept in concepts(line)}
        self.units = [unit for line in lines for unit in units_in(line)]
        self.shores = list(dict.fromkeys(SHORE.findall(" ".join(lines))))

    def units_of(self, kind: str) -> list[Unit]:
        return [unit for unit in self.units if unit.kind == kind]

    @cached_property
    def torque_unit(self) -> Unit | None:
        # `kg cm` is that of an inertia whose exponent stands on the next line.
        units = {unit for unit in self.units_of("torque") if not (unit.name.startswith("kgf") and "2" in self.lines)}
        return units.pop() if len(units) == 1 and all(multiplier(line) == 1 for line in self.lines) else None

    def calls_torque(self, qualifier: str) -> bool:
        """In one line, or in the next or last one if that is no more than the word."""
        lines = [set(concepts(line)) for line in self.lines]
        return any(
            "torque" in own and (qualifier in own or {qualifier} in lines[max(at - 1, 0) : at + 2])
            for at, own in enumerate(lines)
        )


def lined_header(grid: Grid, rows: list[Row]) -> Block | None:
    above = header_lines(grid.titles, _MOST_LINES)
    start = None if len(rows) < FEWEST_SIZES or grid.knows_spans else _header_start(above)
    if start is None:
        return None
    header, lanes = _Header(above[start:]), transposed(rows)
    if "maximum" not in header.named or "foreign_column" in header.named:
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


def _header_start(titles: tuple[str, ...]) -> int | None:
    """The last line that heads sizes and has a torque named in or after it, or else a bore."""
    first = next((at + 1 for at in reversed(range(len(titles))) if _is_prose(titles[at])), 0)
    corners = [at for at in reversed(range(first, len(titles))) if _is_corner(titles[at])]
    # The headings of groups and of tall columns may come before that of the sizes.
    starts = [*corners, *(_first_heading(titles, at) for at in corners[:1])]
    for measure, start in product(("torque", "bore"), starts):
        lines = titles[start:]
        if any(measure in concepts(line) for line in lines) and len(" ".join(lines).split()) >= _FEWEST_WORDS:
            is_grouped = start and "torque" in concepts(titles[start - 1]) and units_in(titles[start - 1])
            return start - 1 if is_grouped else start
    return None


def _is_prose(line: str) -> bool:
    return len(line) > _LONGEST_LINE and not units_in(line)


def _is_corner(line: str) -> bool:
    opening = " ".join(line.split()[:2])
    return bool(KEY_WORDS & set(concepts(opening))) or opening.partition(" ")[0].endswith("size")


def _first_heading(titles: tuple[str, ...], at: int) -> int:
    while at and len(titles[at - 1].split()) <= _LONGEST_HEADING:
        at -= 1
    return at


def _torques(columns: Columns, header: _Header) -> _Headings:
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


def _first_of_pair(columns: Columns, header: _Header, unit: Unit, *, has_symbols: bool) -> int | None:
    """The first of two columns that keep the ratio of nominal and maximum torque.

    Unless the header names both and there is one such pair, powers at the header's speeds must confirm it.
    """
    pairs = [at for at in columns if keeps_ratio(columns[at], columns.get(at + 1, {}), _PEAK_OVER_NOMINAL)]
    if "stiffness" in header.named:
        pairs = [
            at for at in pairs if max(columns[at].values()) < _STIFFNESS_OVER_TORQUE * max(columns[pairs[0]].values())
        ]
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


def _only_torque(columns: Columns, header: _Header, unit: Unit) -> int | None:
    """In a larger unit it could not be told from a mass."""
    is_only = len(header.units_of("torque")) == 1 and not _RIVALS & header.named and not header.calls_torque("maximum")
    if not (is_only and header.calls_torque("nominal")) or unit.name != "Nm":
        return None
    others = {"mass", "inertia", "power"} & {*header.named, *(one.kind for one in header.units)}
    return lone_torque(columns, len(others))


def _speeds(columns: Columns, header: _Header) -> _Headings:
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


def _hardness(columns: Columns, lanes: tuple[Row, ...], header: _Header) -> _Headings:
    alike = [at for at in columns if len(set(columns[at].values())) == 1 and bare_hardness(lanes[at][0].text)]
    return {alike[0]: "Shore"} if "hardness" in header.named and len(alike) == 1 else {}


def _bores(columns: Columns, lanes: tuple[Row, ...], header: _Header) -> _Headings:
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
    if smallest[0] < 1 or not all(
        lies_below(lanes[low], columns[at]) for low, at in zip(smallest, largest, strict=True)
    ):
        return {}
    return headings | {at: f"{hub}min. bore [mm]" for at, hub in zip(smallest, hubs, strict=True)}
