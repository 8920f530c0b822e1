"""Factor tables to factors. Cases and values are paired by their order, since exports lose their alignment."""

import math
import re
from collections.abc import Iterator
from dataclasses import asdict, replace
from itertools import pairwise

from pipeline.interpret.cells.values import as_printed
from pipeline.interpret.factor_cases import Case, band, bands_between, drivers, load_classes
from pipeline.interpret.layouts.orientation import filled_rows, near_titles
from pipeline.notation.numbers import decimal_mark, is_dash, number, number_range, stack
from pipeline.notation.vocabulary import concepts, family, plain, words
from pipeline.read.grid import Grid
from pipeline.records import Factor, Finding
from pipeline.tables import Entry, Row, transposed

_SYMBOLS = {
    **{"st": "S_t", "sθ": "S_t", "sz": "S_z", "sa": "S_A", "sn": "S_n", "sf": "S_f"},
    **{"sk": "S_k", "sb": "S_b", "k1": "K1", "k2": "K2", "k3": "K3"},
}
_VARIABLES = {
    **{"S_t": "temperature_c", "S_z": "starts_per_hour", "S_n": "speed_rpm", "S_f": "frequency_hz"},
    **{"S_b": "hours_per_day"},
}
_EDGES = {"temperature_c": (-200, 400), "speed_rpm": (10, 1e5), "hours_per_day": (0.1, 24), "starts_per_hour": (1, 1e4)}
_LARGEST_FACTOR = 20
_SMALLEST_FACTOR = 0.2
_LONGEST_UNNAMED = 12
_LIKE_A_SYMBOL = re.compile(r"S_\{|\b[Ss]\w\b|[Kk]\d")
_NO_TORQUE = {"loss", "stiffness", "damping", "speed", "misalignment"}
_Axis = list[tuple[Entry, list[Case]]]


def read_factors(grid: Grid, document_mark: str | None, findings: list[Finding]) -> list[Factor]:
    rows = filled_rows(grid)
    mark = decimal_mark(entry.text for row in rows for entry in row) or document_mark
    factors: list[Factor] = []
    for segment, titles in _segments(rows, near_titles(grid)):
        texts = [*reversed(titles), *(entry.text for row in segment for entry in row)]
        symbol, variable = _symbol(texts)
        # A bare `Sb` may be a code of anything.
        is_lettered = any(_symbols_in(text) and not re.fullmatch(r"S[a-z]", text) for text in texts)
        is_named = any("factor" in concepts(text) for text in texts)
        if symbol and (is_named or (is_lettered and len(grid.rows) <= _LONGEST_UNNAMED)):
            factors += (
                list(_read(segment, symbol, variable, mark))
                or list(_read(transposed(segment), symbol, variable, mark))
                or _cases_with_values(segment, symbol, mark)
            )
    if not _are_plausible(factors):
        return []
    if _derates(factors):
        is_of_torque = not _NO_TORQUE & {name for text in grid.titles[-1:] for name in concepts(text)}
        if not is_of_torque or any((one.value.number or 0) > 1 for one in factors if one.symbol == "S_t"):
            message = "the temperature factors fall below 1 and are not plainly of the torque, so they are not used"
            findings.append(Finding("warning", "unread_factors", message, factors[0].value.place))
            return [one for one in factors if one.symbol != "S_t"]
        factors = [_on_the_load(factor) if factor.symbol == "S_t" else factor for factor in factors]
    if moved := [factor.value for factor in factors if factor.value.how == "repaired"]:
        message = "the factors do not stand under their cases; they were paired by their order"
        findings.append(Finding("warning", "misaligned_factors", message, moved[0].place))
    return factors


def _are_plausible(factors: list[Factor]) -> bool:
    """A word such as "speed" in a list of machines, or a code such as `Sb`, does not make a table one of factors."""
    for one in factors:
        low, high = _EDGES.get(one.variable or "", (-math.inf, math.inf))
        if (
            any(edge and not low <= edge <= high for edge in (one.lower, one.upper))
            or (one.value.number or 1) < _SMALLEST_FACTOR
        ):
            return False
        is_reversed = one.lower is not None and one.upper is not None and one.lower > one.upper
        if is_reversed or (one.symbol in _VARIABLES and one.variable is None):
            return False
    return True


def _derates(factors: list[Factor]) -> bool:
    heat = [one for one in factors if one.symbol == "S_t" and one.value.number]
    hottest = max(heat, key=lambda one: one.upper if one.upper is not None else math.inf, default=None)
    return hottest is not None and (hottest.value.number or 0) < 1


def _on_the_load(factor: Factor) -> Factor:
    """A factor that lowers the rating is the reciprocal of one that raises the load."""
    if not (factor.value.number and factor.value_min):
        return factor
    reason = "the reciprocal of a factor that lowers the rating"
    value = replace(factor.value, number=round(1 / factor.value_min, 4), how="converted", reason=reason)
    return replace(factor, value=value, value_min=round(1 / factor.value.number, 4))


def _symbols_in(text: str) -> list[str]:
    return [_SYMBOLS[word] for word in words(text) if word in _SYMBOLS] if _LIKE_A_SYMBOL.search(text) else []


def _segments(rows: list[Row], titles: tuple[str, ...]) -> list[tuple[list[Row], tuple[str, ...]]]:
    """One grid may hold several factors, each starting at a row that names it."""
    starts = [
        at
        for at, row in enumerate(rows)
        if row[0].how == "printed" and _symbols_in(row[0].text) and len(words(row[0].text)) > 1
    ]
    if len({_symbols_in(rows[at][0].text)[0] for at in starts}) < 2:
        return [(rows, titles)] if rows else []
    return [(rows[start:end], ()) for start, end in pairwise([*starts, len(rows)])]


def _symbol(texts: list[str]) -> tuple[str | None, str | None]:
    """The symbol of the nearest title or cell that has one, else the usual symbol for the variable."""
    short = [text for text in texts if len(text) < 120]
    symbol = next((found[0] for text in short if (found := _symbols_in(text))), None)
    named = next((found[0] for text in short if (found := family(text, "of_"))), None)
    symbol = symbol or next((usual for usual, variable in _VARIABLES.items() if variable == named), None)
    return symbol, _VARIABLES.get(symbol or "", named)


def _read(lines: tuple[Row, ...] | list[Row], symbol: str, variable: str | None, mark: str | None) -> Iterator[Factor]:
    for at, line in enumerate(lines):
        axis = _axis(line, lines[at + 1 : at + 2], mark)
        if len(axis) < 2:
            continue
        last = max(line.index(entry) for entry, _ in axis if entry in line)
        rest = [tuple(entry for entry in line[last + 1 :] if len(stack(entry.text)) > 1), *lines[at + 1 :]]
        above = " ".join(entry.text for row in lines[: at + 1] for entry in row)
        refused = _refused(axis, rest, mark)
        for row in rest:
            values = _values(row, mark)
            if len(values) != len(axis) or any("band_edges" in concepts(entry.text) for entry in row):
                continue
            labels = [entry.text for entry in row if entry.text and not _values((entry,), mark)]
            classes = next(filter(None, map(load_classes, reversed(labels))), [""])
            materials = family(" ".join(labels), "material_") or family(above, "material_")[:1]
            for (heading, cases), (entry, low, high) in zip(axis, values, strict=True):
                if is_dash(entry.text) or (heading.place, *materials[:1], *classes) in refused:
                    continue
                if (heading.place.column != entry.place.column and heading.place.row != entry.place.row) or row is rest[
                    0
                ]:
                    entry = entry.moved("paired with its case by order")
                for case in cases:
                    of = "cylinders" if case.driver == "piston" else variable if case.is_band else None
                    base = Factor(
                        symbol,
                        as_printed(entry, high),
                        low,
                        material=next(iter(materials), None),
                        variable=of,
                        **asdict(case),
                    )
                    yield from (replace(base, load_class=name or case.load_class) for name in classes)
        return


def _refused(axis: _Axis, rows: list[Row], mark: str | None) -> set[tuple[object, ...]]:
    """Two compounds of one material share its factors, so a dash for either holds for both."""
    return {
        (heading.place, materials[0], "")
        for row in filter(None, rows)
        if (materials := family(row[0].text, "material_")) and len(values := _values(row, mark)) == len(axis)
        for (heading, _), (entry, _, _) in zip(axis, values, strict=True)
        if is_dash(entry.text)
    }


def _axis(line: Row, following: tuple[Row, ...] | list[Row], mark: str | None) -> _Axis:
    cells = list({entry.place: entry for entry in line if entry.text}.values())
    for read in (drivers, lambda text: [found] if (found := band(text, mark)) else [], _class_case):
        if len(axis := [(entry, cases) for entry in cells if (cases := read(entry.text))]) > 1:
            return axis
    points = [(entry, found) for entry in cells if (found := number(entry.text, mark)) is not None]
    labels = " ".join(entry.text for entry in cells)
    if "band_edges" in concepts(labels):
        # "Over" and "up to" may be two rows, or stacked in one.
        second = [entry for row in following if any("band_edges" in concepts(e.text) for e in row) for entry in row]
        edges = sorted({found for e in cells + second for part in stack(e.text) if (found := number(part, mark))})
        heads = [entry for entry in cells if stack(entry.text)[0] != entry.text or number(entry.text, mark)]
        return (
            [(heads[min(at, len(heads) - 1)], [case]) for at, case in enumerate(bands_between(edges))] if heads else []
        )
    rising = all(first[1] < second[1] for first, second in pairwise(points))
    if family(labels, "of_") and rising and points and points[-1][1] > _LARGEST_FACTOR:
        return [(entry, [Case(lower=point, upper=point)]) for entry, point in points]
    return []


def _class_case(text: str) -> list[Case]:
    return [] if re.search(r"\d$", text) else [Case(load_class=name) for name in family(text, "load_")[:1]]


def _values(row: Row, mark: str | None) -> list[tuple[Entry, float | None, float | None]]:
    """Each value of the row with its low and high end. A formula, a dash and "ask the maker" have neither."""
    values: list[tuple[Entry, float | None, float | None]] = []
    for entry in row:
        ends = number_range(entry.text, mark)
        formula = re.fullmatch(r"(?:S_\{?f\}?\s*=\s*)(.*)", entry.text, re.IGNORECASE)
        for part in [entry.text] if ends else stack(formula[1] if formula else entry.text):
            single = number(part, mark)
            low, high = ends or (single, single)
            has_no_figure = is_dash(part) or "√" in part or "ask_maker" in concepts(part)
            if has_no_figure or (low and high and 0 < low <= high <= _LARGEST_FACTOR):
                values.append((entry._replace(text=part), low, high))
    return values


def _cases_with_values(rows: list[Row], symbol: str, mark: str | None) -> list[Factor]:
    """Cells such as `light shocks 1,5`."""
    return [
        Factor(symbol, as_printed(entry, value), value, load_class=classes[0])
        for row in rows
        for entry in row
        if entry.how == "printed"
        and (classes := family(entry.text, "load_"))
        and (value := number(plain(entry.text).split()[-1], mark))
    ]
