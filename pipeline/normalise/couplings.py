"""Ratings tables to couplings. Tables without a nominal torque add their figures by size or by hardness."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from pipeline.normalise.candidates import Candidate, settle
from pipeline.normalise.context import Context
from pipeline.normalise.sizes import rated_key, series_of, size_key, size_label
from pipeline.normalise.values import as_printed, read_value
from pipeline.read.grid import Place
from pipeline.recognise.element import Element, element_in, shore_scale, temperatures_in
from pipeline.recognise.numbers import is_dash, number_range
from pipeline.recognise.table import Row, Table
from pipeline.recognise.vocabulary import squash
from pipeline.records import Coupling, Finding
from schemas.quantities import FURTHER_FIGURES, RATINGS

RATED_QUANTITIES = tuple(column.name for column in RATINGS + FURTHER_FIGURES)


@dataclass
class _Draft:
    series: str
    size: str
    element: Element
    place: Place
    candidates: list[Candidate] = field(default_factory=list)


def build_couplings(tables: list[Table], context: Context) -> list[Coupling]:
    drafts: dict[tuple[str, str, Element], _Draft] = {}
    for table in tables:
        if table.indices("t_kn_nm") and table.indices("size"):
            for draft in _drafts(table, context):
                known = drafts.setdefault((draft.series, squash(draft.size), draft.element), draft)
                if known is not draft:
                    _add_repeat(known, draft, context)
    for table in tables:
        if not table.indices("t_kn_nm") and table.indices(*RATED_QUANTITIES):
            _join(table, list(drafts.values()), context)
    return [_coupling(draft, context) for draft in drafts.values()]


def _drafts(table: Table, context: Context) -> Iterator[_Draft]:
    of_table = context.element_of(table)
    for row in table.rows:
        size = size_label(table.text(row, "size"))
        if not size:
            continue
        series = series_of(size, context.series)
        of_series = Element(series.material, scale=series.hardness_scale)
        of_row = _element_of_row(table, row, size)
        if of_row is None:
            message = f'the hardness "{table.text(row, "hardness")}" cannot be read, so the row was left out'
            context.findings.append(Finding("error", "unreadable_cell", message, row[0].place, series.name, size))
            continue
        for of_column in _elements_of_columns(table):
            element = of_column.over(of_row).over(of_table).over(of_series)
            element = element if element.hardness else replace(element, scale=None)
            candidates = _candidates(table, row, of_column, size, context)
            nominal = [one.value for one in candidates if one.quantity == "t_kn_nm"]
            printed = [one.value.printed for one in candidates if one.quantity in ("t_kn_nm", "t_kmax_nm")]
            is_offered = any(text and not is_dash(text) for text in printed) or any(entry.lost for entry in row)
            if is_offered and nominal and not all(is_dash(value.printed) for value in nominal):
                yield _Draft(series.name, size, element, nominal[0].place or row[0].place, candidates)


def _elements_of_columns(table: Table) -> list[Element]:
    """One coupling per row for each hardness that has a nominal torque column of its own."""
    return list(dict.fromkeys(table.columns[index].element for index in table.indices("t_kn_nm")))


def _element_of_row(table: Table, row: Row, size: str) -> Element | None:
    element = element_in(table.text(row, "element"), size)
    for index in table.indices("hardness"):
        text = row[index].text
        bare = re.fullmatch(r"[A-Za-z]?\s*(\d\d)\s*°?", text)
        found = Element(hardness=int(bare[1])) if bare else element_in(text, size)
        if not found.hardness:
            return None
        element = found.over(Element(scale=shore_scale(table.columns[index].header))).over(element)
    return element


def _candidates(table: Table, row: Row, element: Element, size: str | None, context: Context) -> list[Candidate]:
    candidates = [
        Candidate(column.quantity, read_value(entry, column, table, size, context.findings), column)
        for column, entry in zip(table.columns, row, strict=True)
        if column.quantity in RATED_QUANTITIES and _fits(column.element, element)
    ]
    if label := table.entry(row, "element"):
        ranges = temperatures_in(label.text)
        candidates += [Candidate(quantity, as_printed(label, degrees)) for quantity, degrees in ranges.items()]
    return candidates


def _fits(wanted: Element, element: Element) -> bool:
    """Nothing that both state differs."""
    return wanted.over(element) == element.over(wanted)


def _add_repeat(known: _Draft, repeat: _Draft, context: Context) -> None:
    if known.place.table == repeat.place.table and known.place != repeat.place:
        message = "the row is printed twice; stored once"
        context.findings.append(Finding("warning", "repeated_row", message, repeat.place, known.series, known.size))
    known.candidates += repeat.candidates


def _join(table: Table, drafts: list[_Draft], context: Context) -> None:
    of_table = context.element_of(table)
    keys = [size_key(draft.size, context.profile) for draft in drafts]
    for row in table.rows:
        label = size_label(table.text(row, "size"))
        if table.indices("size"):
            series = series_of(label, context.series).name
            exact = [draft for draft in drafts if squash(draft.size) == squash(label)]
            key = rated_key(label, keys, context.profile)
            same_size = exact or [draft for draft, own in zip(drafts, keys, strict=True) if own == key]
            targets = [draft for draft in same_size if draft.series == series]
        else:
            targets = drafts
        targets = [draft for draft in targets if _fits(of_table, draft.element) and _has_hardness(table, row, draft)]
        for draft in targets:
            joined = _candidates(table, row, draft.element, label or None, context)
            if not label:
                # A table by hardness alone speaks in general; a size's own figure comes first.
                own = {one.quantity for one in draft.candidates}
                joined = [one.inherited("printed per hardness") for one in joined if one.quantity not in own]
            draft.candidates += joined
        if not targets:
            message = "no coupling has this size or hardness, so the row's figures are not stored"
            context.findings.append(Finding("warning", "unjoined_row", message, row[0].place, size=label or None))
    how = "size" if table.indices("size") else "hardness"
    context.findings.append(Finding("info", "joined_table", f"joined to the ratings by {how}", table.rows[0][0].place))


def _has_hardness(table: Table, row: Row, draft: _Draft) -> bool:
    if shores := number_range(table.text(row, "hardness")):
        return shores[0] <= (draft.element.hardness or 0) <= shores[1]
    element = _element_of_row(table, row, draft.size)
    return element is not None and element.hardness in (None, draft.element.hardness) and _fits(element, draft.element)


def _coupling(draft: _Draft, context: Context) -> Coupling:
    element = draft.element
    bare = Coupling(
        draft.series, draft.size, element.material, element.hardness, element.scale, element.grade, {}, draft.place
    )
    return settle(bare, draft.candidates, context.findings)
