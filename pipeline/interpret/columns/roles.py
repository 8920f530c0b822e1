"""What a column means beside the others and by its own cells: speeds, elements and flanges."""

import re

from pipeline.interpret.columns.bores import with_bores
from pipeline.interpret.columns.meaning import column_units, recast
from pipeline.notation.elements import Element, bare_hardness, element_in
from pipeline.notation.measures import DIAMETER_SIGN
from pipeline.notation.numbers import is_numeric, sae_size, sae_sizes
from pipeline.notation.units import units_in
from pipeline.notation.vocabulary import concepts, plain, squash
from pipeline.tables import BORES, Column, Lane, Row, Table, filled_texts, mostly

_MARKS = "xX•●■✓√*o+ \n"
_MISALIGNMENTS = ("dk_a_mm", "dk_r_mm", "dk_w_deg", "angular_gap_mm")
_VOLUME = re.compile(r"[cd]m3?|l|ml")


def settle_roles(table: Table) -> Table:
    lanes = _without_rated_speeds(table.lanes())
    lanes = [(column if column.is_stated else _by_content(column, lane, table), lane) for column, lane in lanes]
    return table.with_columns(with_bores(_with_elements_of_headers(lanes)))


def _without_rated_speeds(lanes: list[Lane]) -> list[Lane]:
    """Beside a power or a maximum speed, a rated speed is the one that the power is stated at."""
    has_other = any(
        one.quantity == "power_kw" or (one.quantity == "n_max_rpm" and "maximum" in one.named) for one, _ in lanes
    )
    return [
        (recast(one, "other", "another column is the limit") if has_other and _is_rated_speed(one) else one, lane)
        for one, lane in lanes
    ]


def _is_rated_speed(column: Column) -> bool:
    if column.quantity == "n_max_rpm" and column.unit and column.unit.name != "rpm" and not column.is_stated:
        return not column.named & {"speed", "maximum"}  # A frequency.
    return (
        column.quantity == "n_max_rpm" and not column.is_stated and column.named & {"nominal", "maximum"} == {"nominal"}
    )


def _by_content(column: Column, lane: Row, table: Table) -> Column:
    texts = filled_texts(lane)
    is_marks = not any(text.strip(_MARKS) and squash(text) for text in texts)
    if column.quantity == "sae_flange" or (is_marks and _is_among_flanges(column, table)):
        return _of_flanges(column, texts, is_marks=is_marks)
    if not texts or (column.quantity == "type" and not any(map(squash, texts))):
        return recast(column, "other") if column.quantity in ("hardness", "element", "type") else column
    if is_one_remark(lane):
        return column if column.quantity == "element" else recast(column, "other", "it is one remark")
    is_of_flywheel = "mounts_flange" in table.section.topics and column.quantity in (None, "dimension", "other")
    sae = [size for text in texts if (size := sae_size(text))] if is_of_flywheel else []
    if len(set(sae)) > 2 and 4 * len(sae) > 3 * len(texts) and not column.symbol:
        return recast(column, "sae_flange", "its figures are SAE sizes")
    if column.quantity in _MISALIGNMENTS and _is_for_mounting(column, table):
        return recast(column, "other", "its title says that it is a tolerance for mounting")
    is_tiny = column.quantity == "n_max_rpm" and all(re.fullmatch(r"\d([.,]\d\d?)?|0[.,]\d+", one) for one in texts)
    if is_tiny and not (column.unit and column.unit.factor > 1):
        return recast(column, "other", "its figures are too small for a speed")
    return _mistaken(column, lane, table) or _of_elements(column, lane, texts)


def _mistaken(column: Column, lane: Row, table: Table) -> Column | None:
    """Its cells show that it does not hold what its header says."""
    if column.quantity in BORES and mostly(lane, r"[\d.,]+\s*[x×]\s*[\d.,]+$") and "other_part" in column.named:
        return recast(column, "other", "its cells are the widths and depths of keys")
    if column.kind == "torque" and not column_units("torque", column.headings) and len(column.headings) > 1:
        is_unit = units_in(column.lowest) or _VOLUME.fullmatch(plain(column.lowest))
        twins = (one for one in table.columns if one.headings[:-1] == column.headings[:-1])
        if is_unit and any(one.unit for one in twins):
            return recast(column, "other", "its unit is no torque's, so the heading is its neighbour's")
    if column.quantity == "psi" and len(set(filled_texts(lane))) > 2:
        stiffnesses = (other for one, other in table.lanes() if one.kind == "stiffness")
        if any(filled_texts(other) == filled_texts(lane) for other in stiffnesses):
            return recast(column, "other", "it repeats the stiffnesses")
    return None


def _is_for_mounting(column: Column, table: Table) -> bool:
    named = {concept for title in table.titles[-1:] if len(title.split()) < 9 for concept in concepts(title)}
    return "installation" in named and "operation" not in named | column.named and not table.indices("t_kn_nm")


def is_one_remark(lane: Row) -> bool:
    """One sentence runs down the whole column."""
    texts = set(filled_texts(lane))
    return len(lane) > 2 and len(texts) == 1 and len(texts.pop().split()) > 3 and lane[-1].how == "inherited"


def _is_among_flanges(column: Column, table: Table) -> bool:
    return column.quantity is None and bool(sae_size(column.lowest)) and "mounts_flange" in table.section.topics


def _of_flanges(column: Column, texts: list[str], *, is_marks: bool) -> Column:
    """The word "flange" also stands over dimensions, and over a column for each flange."""
    if is_marks:
        is_named = sae_size(column.lowest) or (texts and DIAMETER_SIGN.match(column.lowest))
        return recast(column, "offered_flange" if is_named else "other")
    if all(map(is_numeric, texts)) and not any(map(sae_sizes, texts)):
        return recast(column, "dimension", "its figures are no SAE sizes")
    is_of_flywheels = re.search(r"(?i)SAE|fly|schwung", column.header) and not column.named & {"other_part", "material"}
    if sae_size(column.lowest) or not (is_of_flywheels or any(map(sae_sizes, texts))):
        return recast(column, "other")
    return column


def _of_elements(column: Column, lane: Row, texts: list[str]) -> Column:
    """The word "element" also stands over dimensions, and a column of hardnesses needs no word."""
    naming = sum(element_in(text) != Element() for text in texts)
    if column.quantity in (None, "type") and 2 * naming > len(texts) and "hub" not in column.named:
        is_element = "material" not in column.named or naming == len(texts)
        return recast(column, "element", "its cells name elements") if is_element else column
    if not all(map(is_numeric, texts)):
        return column
    names_one_type = len(column.headings) > 1 and len(column.lowest.split()) > 1
    if column.quantity == "type" and names_one_type and not column.named & {"size", "component"}:
        return recast(column, None)
    if column.quantity == "element":
        if column.symbol:
            return recast(column, "dimension")
        if all(map(bare_hardness, texts)) and len(set(texts)) <= len(lane) / 2:
            return recast(column, "hardness", "its figures are hardnesses")
        # One figure in a blank column is a cell of a shifted row.
        return column if len(texts) == 1 and len(lane) > 3 else recast(column, None)
    return recast(column, None) if column.quantity == "hardness" and column.element.hardness else column


def _with_elements_of_headers(lanes: list[Lane]) -> list[Lane]:
    """Columns such as `EPDM sleeves` list the codes of the elements that each row is for. They become one."""
    listing = [
        (plain(column.header), lane)
        for column, lane in lanes
        if column.quantity is None and column.element.material and mostly(lane, r"[A-Z]{1,3}\b\D*$")
    ]
    is_open = all(column.element == Element() for column, _ in lanes if column.quantity == "t_kn_nm")
    if not (listing and is_open) or any(column.quantity in ("element", "hardness") for column, _ in lanes):
        return lanes
    cells = [
        entry._replace(text=" / ".join(name for name, lane in listing if filled_texts(lane[at : at + 1])))
        for at, entry in enumerate(listing[0][1])
    ]
    return [*lanes, (Column("", "element"), tuple(cells))]
