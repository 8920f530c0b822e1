"""What a maker adds to its service factor for a piston engine, or for heat."""

import re
from collections.abc import Collection, Iterator
from dataclasses import asdict, replace

from pipeline.interpret.service.cases import cylinders_in, factor_in, says
from pipeline.notation.vocabulary import plain
from pipeline.outline.outline import Outline
from pipeline.read.grid import Cell, Document, Grid
from pipeline.records import Factor, Finding, Value
from schemas.method import DRIVER_FACTOR, HEAT_ADDEND

# No maker adds less. `.025` has lost its place.
_SMALLEST_ADDITION = 0.1
_ADDED = re.compile(r"(?:\badd|\+)\s*(\d?[.,]\d+|\d)\s*$", re.IGNORECASE)


def read_heat_additions(grid: Grid, findings: list[Finding]) -> list[Factor]:
    """From a table of temperatures, each with what is added at it."""
    if len(grid.rows) < 3 or len(grid.rows[0]) != 2:
        return []
    (left, right), *body = grid.rows
    above = " ".join([*grid.titles[-2:], right.text])
    temperatures = [re.search(r"(\d+) ?° ?C", row[0].text) for row in body]
    if not (says("temperature", left.text) and says("factor", above) and says("addition", above) and all(temperatures)):
        return []
    factors = []
    for found, (_, cell) in zip(filter(None, temperatures), body, strict=True):
        added, at = factor_in(cell.text), float(found[1])
        if added is not None and 0 < added < _SMALLEST_ADDITION:
            message = f'"{cell.text}" is too little to add to a service factor; at {at:g} °C the addition stays unknown'
            findings.append(Finding("warning", "unread_factors", message, cell.place))
            added = None
        if added != 0:
            value = Value(added, cell.text, cell.place)
            factors.append(Factor(HEAT_ADDEND, value, added, variable="temperature_c", lower=at, upper=at))
    return factors


def read_driver_additions(document: Document, pages: Collection[int | None]) -> list[Factor]:
    """From lines such as `For 6 cylinders, add 1.0` on the pages of the tables of machines."""
    factors = []
    for line in _lines(document, pages):
        found, case = _ADDED.search(line.text), cylinders_in(line.text)
        if found and case and (added := factor_in(found[1])):
            value = Value(added, line.text, line.place)
            factors.append(Factor(DRIVER_FACTOR, value, added, variable="cylinders", **asdict(case)))
    return factors


def for_their_drivers(factors: list[Factor], outline: Outline) -> list[Factor]:
    """A list of machines that names no driver, and whose chapter has nothing to add for one, is for electric motors."""

    def chapter(factor: Factor) -> int:
        return outline.chapter_at(factor.value.place.page if factor.value.place else None)

    with_drivers = {chapter(one) for one in factors if one.symbol == DRIVER_FACTOR}
    return [
        replace(one, driver=one.driver or "electric") if one.machine and chapter(one) not in with_drivers else one
        for one in factors
    ]


def _lines(document: Document, pages: Collection[int | None]) -> Iterator[Cell]:
    """Of prose, of cells, and of rows whose last cell is the addition."""
    yield from (Cell(plain(line.text), line.place) for line in document.prose if line.place.page in pages)
    for row in (row for grid in document.grids if grid.page in pages for row in grid.rows):
        yield from (Cell(plain(line), cell.place) for cell in row for line in cell.text.split("\n"))
        if len(row) > 1 and row[-1].text.startswith("+"):
            yield Cell(plain(f"{row[0].text} {row[-1].text}"), row[-1].place)
