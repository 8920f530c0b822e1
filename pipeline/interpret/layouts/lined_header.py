"""Heads a table whose converter put each line of each heading on a line of its own, often in several languages.

Nothing in such a list says how many columns a heading has. So it only tells which ratings the table holds, and in
which unit. A column gets a heading only if its figures fit that rating, and those of no other column do.
"""

import math
import re
from itertools import pairwise

from pipeline.interpret.layouts.copied_run import KEY_WORDS, SHORE, header_lines
from pipeline.notation.elements import bare_hardness
from pipeline.notation.numbers import decimal_mark, number
from pipeline.notation.units import Unit, multiplier, units_in
from pipeline.notation.vocabulary import concepts
from pipeline.read.grid import Grid
from pipeline.tables import Block, Entry, Row, transposed
from schemas.units import NM_PER_KW_AT_1_RPM

Figures = dict[int, float]
"""Those of one column, by their row."""
Columns = dict[int, Figures]

_FEWEST_WORDS, _MOST_LINES = 8, 160
_LONGEST_LINE = 70
_FEWEST_SIZES = 4
_SPEEDS_RPM = (100, 60_000)
_PEAK_OVER_NOMINAL = (1.4, 3.5)
_VIBRATORY_SHARE = (0.1, 0.6)
_STIFFNESS_OVER_TORQUE = 20
# Lengths rise less than this from the smallest size to the largest.
_LEAST_RISE = 10


def lined_header(grid: Grid, rows: list[Row]) -> Block | None:
    above = header_lines(grid.titles, _MOST_LINES)
    start = _header_start(above)
    if start is None or len(rows) < _FEWEST_SIZES or grid.knows_spans:
        return None
    lines = above[start:]
    named = {concept for line in lines for concept in concepts(line)}
    units = {unit for line in lines for unit in units_in(line)}
    torque_units = [unit for unit in units if unit.kind == "torque"]
    if len(torque_units) != 1 or "maximum" not in named or any(multiplier(line) != 1 for line in lines):
        return None
    lanes = transposed(rows)
    columns = _columns(lanes)
    has_symbols = {"rating_symbol", "nominal", "peak"} <= named
    nominal = _nominal_torque(columns, lines, torque_units[0], has_symbols=has_symbols)
    if nominal is None or len(set(SHORE.findall(" ".join(lines)))) > 1:
        return None
    names = ["TKN", "TKmax"] if has_symbols else ["Nominal torque", "Max. torque"]
    if "vibratory" in named and _keeps_ratio(columns[nominal], columns.get(nominal + 2, {}), _VIBRATORY_SHARE):
        names.append("TKW")
    element = " ".join(SHORE.findall(" ".join(lines))[:1])
    headings = {at: f"{name} [{torque_units[0].name}] {element}".strip() for at, name in enumerate(names, nominal)}
    product = [word for line in above[max(start - 1, 0) : start + 1] for word in line.split()[:1] if word.endswith("®")]
    headings |= {0: " ".join([*product, "Coupling size" if "coupling" in named else "Size"])} | _speeds(columns, lines)
    hardnesses = [at for at in columns if len(set(columns[at].values())) == 1 and bare_hardness(lanes[at][0].text)]
    if "hardness" in named and len(hardnesses) == 1:
        headings[hardnesses[0]] = "Shore"
    header = tuple(Entry(headings[at], lanes[at][0].place) for at in sorted(headings))
    titles = tuple(line for line in above[max(start - 2, 0) : start] if len(line.split()) > 1)[-1:]
    return Block(grid, (header,), transposed([lanes[at] for at in sorted(headings)]), titles, False, titles)


def _header_start(titles: tuple[str, ...]) -> int | None:
    """The last line that heads sizes and has a torque named in or after it."""
    has_torque, count = False, 0
    for at in reversed(range(len(titles))):
        line = titles[at]
        if len(line) > _LONGEST_LINE and not units_in(line):
            return None
        has_torque |= "torque" in concepts(line)
        count += len(line.split())
        opening = " ".join(line.split()[:2])
        is_corner = KEY_WORDS & set(concepts(opening)) or opening.partition(" ")[0].endswith("size")
        if has_torque and is_corner and count >= _FEWEST_WORDS:
            # The headings of groups may stand a line higher.
            return at - 1 if at and "torque" in concepts(titles[at - 1]) and units_in(titles[at - 1]) else at
    return None


def _columns(lanes: tuple[Row, ...]) -> Columns:
    columns = {}
    for at, lane in enumerate(lanes[1:], 1):
        mark = decimal_mark(entry.text for entry in lane)
        figures = {row: figure for row, entry in enumerate(lane) if (figure := number(entry.text, mark))}
        if len(figures) >= _FEWEST_SIZES:
            columns[at] = figures
    return columns


def _speeds(columns: Columns, lines: tuple[str, ...]) -> dict[int, str]:
    """One column that falls with size, or one for each rim speed that the header names."""
    named = {concept for line in lines for concept in concepts(line)}
    falling = [at for at, figures in columns.items() if _is_speed(list(figures.values()))]
    rim_speeds = sum(line.count("m/s") for line in lines)
    has_unit = any(unit.kind == "speed" for line in lines for unit in units_in(line))
    if "engagement" in named or not (has_unit or rim_speeds) or len(falling) != max(rim_speeds, 1):
        return {}
    return dict.fromkeys(falling, "Max. speed [rpm]")


def _is_speed(figures: list[float]) -> bool:
    rises = sum(second > first for first, second in pairwise(figures))
    falls = figures[-1] < figures[0] and rises <= len(figures) / 10
    return falls and _SPEEDS_RPM[0] <= min(figures) and max(figures) <= _SPEEDS_RPM[1]


def _nominal_torque(columns: Columns, lines: tuple[str, ...], unit: Unit, *, has_symbols: bool) -> int | None:
    """The first of two columns that keep the ratio of nominal and maximum torque.

    Unless the header has the symbols of both and there is one such pair, powers at the header's speeds must confirm it.
    """
    pairs = [at for at in columns if _keeps_ratio(columns[at], columns.get(at + 1, {}), _PEAK_OVER_NOMINAL)]
    if any("stiffness" in concepts(line) for line in lines):
        pairs = [
            at for at in pairs if max(columns[at].values()) < _STIFFNESS_OVER_TORQUE * max(columns[pairs[0]].values())
        ]
    if not (has_symbols and len(pairs) == 1):
        speeds = {float(word) for line in lines for word in line.split() if re.fullmatch(r"[1-9]\d{2,3}", word)}
        pairs = [at for at in pairs if sum(_has_power(columns, at, unit, speed) for speed in speeds) >= 3]
        pairs = pairs if any(one.name == "kW" for line in lines for one in units_in(line)) else []
    return pairs[0] if len(pairs) == 1 else None


def _keeps_ratio(torques: Figures, others: Figures, limits: tuple[float, float]) -> bool:
    ratios = [others[row] / torque for row, torque in torques.items() if row in others]
    if len(ratios) < max(_FEWEST_SIZES, 0.8 * len(torques)):
        return False
    is_steady = limits[0] <= min(ratios) and max(ratios) <= min(1.2 * min(ratios), limits[1])
    rising = list(torques.values())
    return is_steady and rising[-1] >= _LEAST_RISE * rising[0] and all(a <= b for a, b in pairwise(rising))


def _has_power(columns: Columns, torques: int, unit: Unit, speed_rpm: float) -> bool:
    """Printed powers are rounded down, by up to a tenth for the smallest sizes."""
    powers_kw = {row: one * unit.factor * speed_rpm / NM_PER_KW_AT_1_RPM for row, one in columns[torques].items()}
    return any(
        all(math.isclose(figures.get(row, 0), power, rel_tol=0.15) for row, power in powers_kw.items())
        for figures in columns.values()
    )
