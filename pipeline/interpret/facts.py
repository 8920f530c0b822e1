"""The facts in one row of a table: the couplings that it rates, and its figures for each."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from pipeline.interpret.cells.values import as_printed, read_value
from pipeline.interpret.temperatures import as_converted
from pipeline.notation.elements import Element, bare_hardness, elements_in, shore_scale, temperatures_in
from pipeline.notation.numbers import is_dash, is_numeric, last_digit
from pipeline.notation.sizes import size_label
from pipeline.notation.vocabulary import concepts, plain
from pipeline.profile.context import Context
from pipeline.read.grid import Place
from pipeline.records import Finding, Value
from pipeline.tables import DESIGN_LIMITS, RATED_QUANTITIES, Column, Row, Table

_AGREEMENT = 0.02
_NO_COLUMN = Column("")
_TELLING = {*RATED_QUANTITIES, *DESIGN_LIMITS, "element", None}
MAIN_RATINGS = ("t_kn_nm", "t_kmax_nm", "t_kw_nm", "n_max_rpm", "c_tdyn_nm_rad")


@dataclass(frozen=True)
class Fact:
    """A figure in SI with its place. Its column has the unit, element, conditions and evidence; its row, the size."""

    quantity: str
    value: Value
    column: Column = _NO_COLUMN
    variant: str = ""
    """What tells it from the same column's figure in another row or table."""

    def is_about(self, number: float) -> bool:
        """The same but for rounding, perhaps in another unit."""
        rounding = last_digit(self.value.printed, None) if self.value.how == "converted" else 0
        rounding += rounding and last_digit(f"{number:f}".rstrip("0").rstrip("."), ".")
        return math.isclose(self.value.number or 0, number, rel_tol=_AGREEMENT + rounding)

    def inherited(self, reason: str) -> "Fact":
        return replace(self, value=replace(self.value, how="inherited", reason=reason))


@dataclass(frozen=True)
class RatedRow:
    row: Row
    series: str
    size: str
    element: Element
    place: Place
    facts: list[Fact]


def rated_rows(table: Table, context: Context) -> Iterator[RatedRow]:
    of_table = context.element_of(table)
    grades = _grade_column(table)
    are_numbered = not context.is_known_export and sum(map(_is_a_word, table.sizes)) < len(table.rows) / 2
    for row in table.rows:
        size = size_label(table.text(row, "size"))
        if not size or (are_numbered and _is_a_word(size) and concepts(size)):
            continue
        series = context.series_of(table, size)
        of_series = Element(series.material, scale=series.hardness_scale)
        of_grade = Element(grade=_grade(table, row, grades)) if grades is not None else Element()
        of_rows = elements_of_row(table, row, size)
        if not of_rows:
            message = f'the hardness "{table.text(row, "hardness")}" cannot be read, so the row was left out'
            context.findings.append(Finding("error", "unreadable_cell", message, row[0].place, series.name, size))
        for of_column in dict.fromkeys(table.columns[index].element for index in table.indices("t_kn_nm")):
            facts = facts_of(table, row, of_column, size, context) if of_rows else []
            nominal = [one.value for one in facts if one.quantity == "t_kn_nm"]
            printed = [one.value.printed for one in facts if one.quantity in ("t_kn_nm", "t_kmax_nm")]
            is_offered = any(text and not is_dash(text) for text in printed) or any(entry.lost for entry in row)
            if not is_offered or all(is_dash(value.printed) for value in nominal):
                continue
            for of_row in of_rows:
                element = of_column.over(of_row).over(of_grade).over(of_table).over(of_series)
                element = element if element.hardness else element._replace(scale=None)
                own = [one for one in facts if one.column.element.fits(of_column.over(of_row))]
                yield RatedRow(row, series.name, size, element, nominal[0].place or row[0].place, own)


def _is_a_word(label: str) -> bool:
    """Among sizes with numbers, a row such as `Bolts` is of another table that has run into this one."""
    return not any(map(str.isdigit, label)) and bool(re.search(r"[a-z]{3}", label))


def _grade(table: Table, row: Row, at: int) -> str | None:
    text = plain(row[at].text)
    return f"SAE {text}" if table.columns[at].quantity == "sae_flange" and is_numeric(text) else text or None


def _grade_column(table: Table) -> int | None:
    """Where rows of one size and hardness differ in torque: the column of words that tells them apart."""
    torques, keys = table.indices("t_kn_nm"), table.indices("size", "hardness")

    types = [] if table.has_dimensions else table.indices("type")

    def clashes(by: list[int], figures: list[int] = torques) -> int:
        seen: dict[object, set[tuple[str, ...]]] = {}
        for row in (row for row in table.rows if any(row[index].text for index in figures)):
            key = (*(row[index].text for index in by), *elements_of_row(table, row, ""))
            seen.setdefault(key, set()).add(tuple(row[index].text for index in figures))
        return sum(len(found) > 1 for found in seen.values())

    if not clashes(keys):
        # With no designs to carry them, the other figures of two types need couplings of their own too.
        others = table.indices("dk_a_mm", "dk_r_mm", "dk_w_deg", "c_tdyn_nm_rad")
        return next((at for at in types if clashes(keys, others) and not clashes([*keys, at], others)), None)
    labels = [index for index, column in enumerate(table.columns) if column.quantity in ("element", "type", None)]
    labels.sort(key=lambda index: all(is_numeric(row[index].text) for row in table.rows))
    labels = table.indices("sae_flange") + labels
    few = [index for index in labels if len({row[index].text for row in table.rows}) <= len(table.rows) / 2]
    named = [index for index in labels if not any(is_numeric(row[index].text) for row in table.rows)]
    return next((index for index in few + named if not clashes([*keys, index])), None)


def elements_of_row(table: Table, row: Row, size: str) -> list[Element]:
    """Several where the row is for `95/98 Shore`; none if its hardness cannot be read."""
    elements = [Element()]
    for index in table.indices("element", "hardness"):
        text, column = row[index].text, table.columns[index]
        found = (
            [Element(scale=text)] if text in ("A", "D") and column.quantity == "hardness" else elements_in(text, size)
        )
        found = [table.element_codes[text]] if text in table.element_codes else found
        if column.quantity == "hardness" and not found[0].hardness:
            parts = [bare_hardness(part) for part in text.split("/")]
            if all(parts):
                found = [part.over(found[0]) for part in parts if part]
            elif found[0] == Element() and not is_dash(text):
                return []
        scale = Element(scale=shore_scale(column.header))
        elements = [one.over(scale).over(known) for one in found for known in elements]
    return list(dict.fromkeys(elements))


def facts_of(table: Table, row: Row, element: Element, size: str | None, context: Context) -> list[Fact]:
    facts = []
    rated = {table.columns[index].element for index in table.indices("t_kn_nm")}
    exact = {column.quantity for column in table.columns if column.element == element} if len(rated) > 1 else set()
    others = rated - {element}
    for column, entry in zip(table.columns, row, strict=True):
        if column.quantity not in _TELLING:
            continue
        # Beside the columns of a named grade, those with no name are the standard grade's.
        is_anothers = column.element in others and (column.quantity in exact or column.element != Element())
        if is_anothers or not column.element.fits(element):
            continue
        if column.quantity in RATED_QUANTITIES or column.quantity in DESIGN_LIMITS:
            facts.append(Fact(column.quantity, read_value(entry, column, table, size, context.findings), column))
        label = entry if column.quantity in ("element", None) else None
        if column.quantity == "t_kn_nm":
            label = entry._replace(text=next(filter(temperatures_in, column.headings), ""))
        elif label and "of_temperature_c" in concepts(column.header) and re.search(r"°\s*C", column.header):
            label = entry._replace(text=entry.text + " °C" * ("°" not in entry.text))
        ranges = temperatures_in(label.text) if label and "short_time" not in concepts(column.header) else {}
        facts += [Fact(name, as_converted(as_printed(label, degrees))) for name, degrees in ranges.items() if label]
    return facts
