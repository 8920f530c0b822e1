"""Tables with a column for each bore: what a keyless hub transmits there, or only a mark where it is made."""

from dataclasses import replace

from pipeline.interpret.columns.meaning import column_units, recast
from pipeline.interpret.columns.votes import numbers_in
from pipeline.notation.numbers import is_mark, number
from pipeline.notation.vocabulary import concepts
from pipeline.tables import Column, Row, Table, filled_texts

STOCK_BORES = "stock_bores"
_FEWEST_BORES = 4
_OTHER_MEASURES = {"mass", "inertia", "force", "length", "speed"}


def with_columns_by_bore(table: Table) -> Table:
    bores = {
        at: bore
        for at, column in enumerate(table.columns)
        if not column.is_stated and (bore := number(column.lowest.removesuffix("mm"), table.decimal_mark))
    }
    if len(bores) < _FEWEST_BORES or list(bores.values()) != sorted(set(bores.values())):
        return table
    first = table.columns[min(bores)]
    if "size" in first.named and "bore" not in first.named:
        return table
    cells = [tuple(row[at] for at in bores) for row in table.rows]
    if all(is_mark(text) for row in cells for text in filled_texts(row)):
        is_of_bores = "bore" in first.named or any("bore" in concepts(title) for title in table.titles[-1:])
        return _with_marked_bores(table, list(bores)) if is_of_bores else table
    return _with_friction_torques(table, bores, cells)


def _with_friction_torques(table: Table, bores: dict[int, float], cells: list[Row]) -> Table:
    """Where its own title and header do not speak of a torque in some unit, a note and the figures must."""
    first = table.columns[min(bores)]
    own = [*table.titles[-1:], *first.headings]
    further = [text for text in (*table.titles[-2:-1], *table.grid.notes[:2]) if "torque" in concepts(text)]
    said = set(concepts(" ".join(own)))
    is_of_another_measure = bool(said & _OTHER_MEASURES)
    around = own if "torque" in said or is_of_another_measure else [*further, *own]
    named = {concept for text in around for concept in concepts(text)}
    units = column_units("torque", around)
    if not ("torque" in named and ("bore" in named or first.lowest.startswith(tuple("Øø⌀")))) or len(units) > 1:
        return table
    if not (around is own and units) and not _is_staircase(cells, table.decimal_mark):
        return table
    why, unit = "a torque for each bore", next(iter(units), None)
    columns = [
        replace(recast(column, "friction_nm", why), unit=unit, at_bore=bores[at]) if at in bores else column
        for at, column in enumerate(table.columns)
    ]
    return _without_marks_on_request(replace(table, columns=tuple(columns)))


def _without_marks_on_request(table: Table) -> Table:
    """A mark that a note explains by "on request" promises no torque."""
    marks = {note[:1] for note in table.grid.notes if is_mark(note[:1]) and "ask_maker" in concepts(note)}
    rows = [tuple(one._replace(text="-") if one.text in marks else one for one in row) for row in table.rows]
    return replace(table, rows=tuple(rows))


def _is_staircase(cells: list[Row], mark: str | None) -> bool:
    """Each size has only some of the bores, and holds more on a larger one."""
    rows = [list(filter(None, numbers_in(row, mark))) for row in cells]
    is_sparse = any(len(row) < len(cells[0]) for row in rows)
    return is_sparse and any(len(row) > 1 for row in rows) and all(row == sorted(row) for row in rows)


def _with_marked_bores(table: Table, indices: list[int]) -> Table:
    """The first and the last mark of a row give its smallest and largest bore."""
    if table.indices("bore_max_mm"):
        return table
    first = table.columns[indices[0]]
    reason = "the bore that heads its mark"
    marked = [
        [row[at]._replace(text=table.columns[at].lowest, reason=reason) for at in indices if is_mark(row[at].text)]
        or [row[indices[0]]._replace(text="-")]
        for row in table.rows
    ]
    heading = Column(first.header.rpartition(" / ")[0], headings=first.headings[:-1])
    ends = [
        (recast(heading, quantity), tuple(row[end] for row in marked))
        for quantity, end in (("bore_min_mm", 0), ("bore_max_mm", -1))
    ]
    others = [lane for at, lane in enumerate(table.lanes()) if at not in indices]
    return table.with_columns([*others, *ends]).implying(STOCK_BORES)
