"""The unit of a column whose header prints none: from its cells, its neighbours, its titles or its figures."""

import math
import re
from dataclasses import replace
from statistics import median

from pipeline.interpret.columns.meaning import column_units
from pipeline.interpret.columns.votes import numbers_in
from pipeline.interpret.geometry.letters import has_sign
from pipeline.notation.numbers import fraction, is_inch_fraction, number
from pipeline.notation.units import Unit, multiplier, unit_named, units_in, units_of, without_units
from pipeline.notation.vocabulary import concepts
from pipeline.profile.model import Profile
from pipeline.tables import BORES, Column, Row, Table, transposed
from schemas.units import MM_PER_INCH

_LONGEST_UNIT_NOTE = 120
_ROUNDING = 0.02
# No series has its middle size's largest bore under this many mm, and hardly any over this many inches.
_LEAST_METRIC_BORE = 12
_WIDEST_IN_BORES = 15


def with_units(table: Table, profile: Profile | None) -> Table:
    printed = {
        unit
        for column in table.columns
        if column.quantity not in ("other", "size")
        for text in column.headings
        if multiplier(text) == 1
        for unit in units_in(text)
    }
    lanes = [(_with_unit(column, lane, table, printed, profile), lane) for column, lane in table.lanes()]
    lanes = [(_by_its_twin(column, lane, table), lane) for column, lane in lanes]
    return table.with_columns([(_lettered(column, lane, table, printed, profile), lane) for column, lane in lanes])


def _by_its_twin(column: Column, lane: Row, table: Table) -> Column:
    """A torque that is another column's in pounds, row by row, has lost only its unit."""
    if column.quantity not in ("t_kn_nm", "t_kmax_nm") or column.is_stated or column_units("torque", column.headings):
        return column
    own = numbers_in(lane, table.decimal_mark)
    for other, cells in (one for one in table.lanes() if one[0].headings[:1] == column.headings[:1] and one[0].unit):
        pairs = [(one, two) for one, two in zip(own, numbers_in(cells, table.decimal_mark), strict=True) if one and two]
        for unit in (one for one in units_of("torque") if one.is_imperial and other.unit and len(pairs) > 2):
            factor = unit.factor / (other.unit.factor if other.unit else 1)
            if unit != other.unit and all(math.isclose(one * factor, two, rel_tol=_ROUNDING) for one, two in pairs):
                return replace(column, unit=unit, unit_reason="it is another column in that unit")
    return column


def _lettered(column: Column, lane: Row, table: Table, printed: set[Unit], profile: Profile | None) -> Column:
    """A `J` that gets no unit of inertia from anywhere is a letter of the drawing."""
    if column.quantity != "inertia" or column.unit or "inertia" in column.named or column.is_stated:
        return column
    return _with_unit(replace(column, quantity="dimension", kind="length"), lane, table, printed, profile)


def with_common_units(tables: list[Table]) -> list[Table]:
    """A table that prints no unit for its lengths or torques has that of all the others, if its bores can be in it."""
    torques = {one.unit for table in tables for one in table.columns if one.quantity == "t_kn_nm" and one.unit}
    lengths = {one.unit for table in tables for one in table.columns if one.kind == "length" and one.unit}
    if len(lengths) != 1 and torques and not any(unit.is_imperial for unit in torques):
        lengths = {unit for unit in units_of("length") if not unit.is_imperial}
    common = [units.pop() for units in (torques, lengths) if len(units) == 1]
    result = []
    for table in tables:
        for unit in common:
            is_open = len(table.rows) > 1 and any(one.kind == unit.kind and not one.unit for one in table.columns)
            if is_open and (unit.kind == "torque" or _has_metric_bores(table) in (None, not unit.is_imperial)):
                table = replace(table, columns=tuple(_with_common(column, unit, table) for column in table.columns))
        result.append(table)
    return result


def _with_common(column: Column, unit: Unit, table: Table) -> Column:
    has_another = any(one.kind == unit.kind and one.unit not in (None, unit) for one in table.columns)
    if column.kind != unit.kind or column.unit or has_another or _prints_a_unit(column):
        return column
    return replace(column, unit=unit, unit_reason="the other tables use it")


def _with_unit(column: Column, lane: Row, table: Table, printed: set[Unit], profile: Profile | None) -> Column:
    if column.kind is None or column.unit is not None or _is_j_among_lengths(column):
        return column
    in_cells = _of_kind(column.kind, [re.sub(r"\d(?=\s*[°º])", "", entry.text) for entry in lane])
    if len(in_cells) == 1:
        # A cell that is only a scaled unit is a heading that has slipped among the figures.
        is_scaled = any(re.match(r"[(\[]?(10\^|[x×]\s*10)", entry.text) for entry in lane)
        return column if is_scaled else replace(column, unit=in_cells[0])
    nearby = [unit for unit in printed if unit.kind == column.kind]
    if profile and column.kind in profile.units:
        stated = unit_named(column.kind, profile.units[column.kind])
        if not nearby or nearby == [stated]:
            return replace(column, unit=stated, unit_reason="" if nearby else "the profile states it")
    if column.kind == "speed" and not nearby:  # Catalogues use no other.
        return replace(column, unit=unit_named("speed", "rpm") if multiplier(column.header) == 1 else None)
    is_twin = any(
        other.unit and other.headings[:-1] == column.headings[:-1] != ()
        for other in table.columns
        if other.quantity == column.quantity
    )
    if _prints_a_unit(column) or (is_twin and any(unit.is_imperial for unit in nearby)):
        return column
    if len(nearby) == 1:
        return replace(column, unit=nearby[0], unit_reason="the table's header prints no other of its kind")
    around = [text for text in (*table.titles, *table.grid.notes[:4], *table.section.headings) if _may_give_units(text)]
    if not nearby and len(in_titles := _of_kind(column.kind, around)) == 1:
        return replace(column, unit=in_titles[0], unit_reason="the table's title or note prints it")
    if column.kind != "length":
        return column
    return _by_the_bores(column, lane, table) if nearby else _in_the_tables_system(column, table, printed)


def _by_the_bores(column: Column, lane: Row, table: Table) -> Column:
    """Beside bores in both units, a bore or diameter is in mm if in inches it would be far too large for them."""
    metric = [cells for one, cells in table.lanes() if one.quantity == "bore_max_mm" and one.unit == _millimetres()]
    if not metric or not (column.quantity in (*BORES, "outer_diameter_mm") or has_sign(column)):
        return column
    pairs = zip(numbers_in(lane, table.decimal_mark), numbers_in(metric[0], table.decimal_mark), strict=True)
    in_bores = [length * MM_PER_INCH / bore for length, bore in pairs if length and bore]
    most = 2 if column.quantity in BORES else _WIDEST_IN_BORES
    if len(in_bores) > 2 and median(in_bores) > most:
        return replace(column, unit=_millimetres(), unit_reason="in inches it would be too large for the bores")
    return column


def _millimetres() -> Unit | None:
    return unit_named("length", "mm")


def _in_the_tables_system(column: Column, table: Table, printed: set[Unit]) -> Column:
    if _is_metric(table, printed):
        return replace(column, unit=_millimetres(), unit_reason="the table is metric")
    if _is_in_inches(table, printed):
        return replace(column, unit=unit_named("length", "in"), unit_reason="the table and its bores are imperial")
    return column


def _is_j_among_lengths(column: Column) -> bool:
    is_mere_letter = column.quantity == "inertia" and "inertia" not in column.named
    return is_mere_letter and bool(_of_kind("length", list(column.headings)))


def _of_kind(kind: str, texts: list[str]) -> list[Unit]:
    return list({unit: None for text in texts for unit in units_in(text) if unit.kind == kind})


def _may_give_units(text: str) -> bool:
    """A line such as "Dimensions in mm", not one that quotes a figure."""
    is_about_other = {"other_part", "other_subject"} & set(concepts(text))
    quotes = re.search(r"\d\s*(mm|k?nm|kg|kw|hp|in\b|lb|°)", text, re.IGNORECASE)
    return len(text) <= _LONGEST_UNIT_NOTE and multiplier(text) == 1 and not is_about_other and not quotes


def _prints_a_unit(column: Column) -> bool:
    """One that is not understood, or not alone; no other column's unit may then stand in."""
    own = column.header
    bracketed = (
        found
        for found in re.findall(r"\[([^\]]*)\]", own)
        if re.search(r"[^\W\d]", without_units(found)) and not concepts(found)
    )
    related = {column.kind, "torque"} if column.kind == "stiffness" else {column.kind}
    if column.kind == "torque" and _has_broken_unit(column):
        return True
    return multiplier(own) != 1 or any(bracketed) or any(unit.kind in related for unit in units_in(own))


def _has_broken_unit(column: Column) -> bool:
    """Half a torque's unit, as in `(Ib.-in.)`, or a few unknown letters in its place."""
    bracketed = re.findall(r"\(([^\d()]{2,9})\)", column.lowest)
    halves = any(unit.kind in ("length", "mass", "force") for unit in units_in(column.lowest))
    return halves or any(re.search(r"[a-zа-я]", text) and not concepts(text) for text in bracketed)


def _is_metric(table: Table, printed: set[Unit]) -> bool:
    is_si = any(unit.kind in ("torque", "power", "mass") and not unit.is_imperial for unit in printed)
    has_imperial = any(unit.is_imperial and unit.kind != "power" for unit in printed)
    return is_si and not has_imperial and _has_metric_bores(table) is not False


def _is_in_inches(table: Table, printed: set[Unit]) -> bool:
    """Its bores are too small for millimetres, and it has imperial units or fractions."""
    slashed = [row[at].text for at in table.indices("bore_max_mm") for row in table.rows if "/" in row[at].text]
    has_fractions = bool(slashed) and all(map(is_inch_fraction, slashed))
    is_imperial = any(unit.is_imperial and unit.kind != "power" for unit in printed)
    return (has_fractions or is_imperial) and _has_metric_bores(table) is False


def _has_metric_bores(table: Table) -> bool | None:
    """None if it has no bores."""
    lanes = transposed(table.rows)
    texts = [entry.text for at in table.indices("bore_max_mm") for entry in lanes[at]]
    bores = [found for text in texts if (found := number(text, ".") or fraction(text))]
    return median(bores) >= _LEAST_METRIC_BORE if bores else None
