"""Tells `1.200` from `1,200` by the other figures of its column, since one table may use a point for both jobs."""

import math
import re
from dataclasses import replace
from itertools import pairwise

from pipeline.notation.numbers import decimal_mark, figure, stack
from pipeline.tables import Column, Row, Table
from schemas.quantities import QUANTITIES

_UNIT = re.compile(r"(?<=\d)\s*[A-DF-Za-wyz][^\d]*$")
_FALL = 3
_DECISIVE = math.log(50)
# Figures of these kinds often pass a thousand, and seldom have three decimals.
_LARGE_KINDS = ("torque", "speed", "stiffness")


def with_column_marks(table: Table) -> Table:
    marks = [column_mark(column, lane) if column.kind else None for column, lane in table.lanes()]
    of_large = {mark for mark, column in zip(marks, table.columns, strict=True) if mark and column.kind in _LARGE_KINDS}
    lent = of_large.pop() if len(of_large) == 1 else None
    has_own = bool(lent and decimal_mark(entry.text for row in table.rows for entry in row))
    columns = []
    for column, own in zip(table.columns, marks, strict=True):
        mark = own or (lent if lent and _borrows(column, table, has_own=has_own) else None)
        columns.append(column if mark == column.decimal_mark else replace(column, decimal_mark=mark))
    return replace(table, columns=tuple(columns))


def _borrows(column: Column, table: Table, *, has_own: bool) -> bool:
    """A mark that only the rest of the document shows counts less than the table's own columns."""
    return table.decimal_mark is None or column.kind == "torque" or (column.kind in _LARGE_KINDS and not has_own)


def column_mark(column: Column, lane: Row) -> str | None:
    """The mark that makes the column run smoothly, or that alone makes its figures possible."""
    if not any("." in entry.text or "," in entry.text for entry in lane):
        return None
    texts = [part for entry in lane for part in stack(_UNIT.sub("", entry.text))[:1] if figure(part)]
    doubtful = [text for text in texts if len(_readings(text, None)) > 1]
    if not doubtful:
        return None
    # Before smoothness, which one misprinted figure can turn.
    fitting = [mark for mark in ".," if any(is_possible(_readings(text, mark)[0], column) for text in doubtful)]
    if len(fitting) == 1:
        return fitting[0]
    rough = {mark: _roughness([_readings(text, mark)[0] for text in texts], column) for mark in ".,"}
    if abs(rough["."] - rough[","]) > _DECISIVE:
        return min(rough, key=lambda mark: rough[mark])
    possible = [mark for mark in ".," if all(is_possible(_readings(text, mark)[0], column) for text in doubtful)]
    return possible[0] if len(possible) == 1 else decimal_mark(texts)


def _readings(text: str, mark: str | None) -> tuple[float, ...]:
    found = figure(text, mark)
    return found.readings if found else ()


def _roughness(numbers: list[float], column: Column) -> float:
    """Torques rise with size, so a fall counts for more."""
    fall = _FALL if column.kind == "torque" else 1
    logs = [math.log(abs(number)) for number in numbers if number]
    return sum(max(second - first, fall * (first - second)) for first, second in pairwise(logs))


def is_possible(printed: float, column: Column) -> bool:
    limits = QUANTITIES[column.quantity].limits if column.quantity in QUANTITIES else None
    return limits is None or limits[0] <= printed * (column.unit.factor if column.unit else 1) <= limits[1]
