"""Ratings tables to couplings. Tables without a nominal torque add their figures by size or by hardness."""

import math
from dataclasses import replace

from pipeline.normalise.candidates import Candidate, settle
from pipeline.normalise.context import Context
from pipeline.normalise.drafts import Draft, Offer, same_size
from pipeline.normalise.joining import join, use_repeats
from pipeline.normalise.rows import MAIN_RATINGS, RATED_QUANTITIES, RatedRow, rated_rows
from pipeline.normalise.sizes import size_id
from pipeline.recognise.element import Element
from pipeline.recognise.table import Row, Table
from pipeline.recognise.vocabulary import plain
from pipeline.records import Coupling, Finding


def build_couplings(tables: list[Table], context: Context) -> tuple[list[Coupling], dict[Row, Offer]]:
    """Also returns, for each row that prints ratings beside its dimensions, the couplings that it is for."""
    drafts: dict[tuple[object, ...], Draft] = {}
    offers: dict[Row, Offer] = {}
    rated = [table for table in tables if table.indices("t_kn_nm") and table.indices("size")]
    for table in sorted(rated, key=lambda table: table.is_secondary):
        earlier = list(drafts.values()) if table.is_secondary else []
        for row in rated_rows(table, context):
            known = _repeated_by(row, table, earlier, context)
            is_rated = any(one.quantity == "t_kn_nm" and one.value.number for one in row.candidates)
            if known and is_rated and all(_dissent(row, draft) for draft in known):
                row, known = _as_grade(row, table, known[0], context), []
            if known:
                for draft in known:
                    draft.repeats += [(table, row.row, one) for one in row.candidates]
            else:
                new = Draft(row.series, row.size, row.element, row.place, row.row)
                known = [drafts.setdefault((size_id(new.size), new.series, *new.key[2:]), new)]
                _add(known[0], row, table, context)
            offers.setdefault(row.row, Offer()).drafts += known
    for table in tables:
        if not table.indices("t_kn_nm") and table.indices(*RATED_QUANTITIES):
            join(table, list(drafts.values()), context)
    for draft in drafts.values():
        use_repeats(draft, offers, context)
    couplings = [settle(Coupling(*one.key, {}, one.place), one.candidates, context.findings) for one in drafts.values()]
    return couplings, offers


def _repeated_by(row: RatedRow, table: Table, drafts: list[Draft], context: Context) -> list[Draft]:
    """A dimension table that gives T_KN without a hardness means the hardness that has it."""
    alike = [one for one in same_size(row.size, table, drafts, context) if row.element.is_same_as(one.element)]
    printed = [one.value.number for one in row.candidates if one.quantity == "t_kn_nm" and one.value.number]
    agreeing = [one for one in alike if any(math.isclose(one.number("t_kn_nm") or 0, t, rel_tol=0.02) for t in printed)]
    return agreeing or alike[:1]


def _dissent(row: RatedRow, draft: Draft) -> list[tuple[Candidate, float]]:
    """The ratings of a repeating row that are not the coupling's, each with the coupling's."""
    found = []
    for quantity in MAIN_RATINGS:
        own = [
            one
            for one in row.candidates
            if one.quantity == quantity and one.value.number and one.column.load_share in (None, 1)
        ]
        theirs = [one.value.number for one in draft.candidates if one.quantity == quantity and one.value.number]
        if own and theirs and not any(one.is_about(number) for one in own for number in theirs):
            found.append((own[0], draft.number(quantity) or theirs[0]))
    return found


def _as_grade(row: RatedRow, table: Table, draft: Draft, context: Context) -> RatedRow:
    """A type with a lower rating is a coupling of its own. A higher one may be a misprint, so it is doubted.

    If the lower one is T_KN and no peak torque backs the coupling's own, that may be the misprint.
    """
    candidates = list(row.candidates)
    for one, main in _dissent(row, draft):
        reason = f"{one.quantity} is {one.value.number:g} here and {main:g} at {draft.place}"
        is_higher = (one.value.number or 0) > main
        if is_higher:
            candidates[candidates.index(one)] = replace(one, value=replace(one.value, doubted=True, reason=reason))
        elif one.quantity == "t_kn_nm" and not draft.number("t_kmax_nm"):
            draft.candidates = [
                replace(own, value=replace(own.value, doubted=True, reason=reason))
                if own.quantity == "t_kn_nm"
                else own
                for own in draft.candidates
            ]
        message = f"{reason}; stored as a coupling of its own" + ", and doubted" * is_higher
        context.findings.append(Finding("warning", "disagreement", message, one.value.place, row.series, row.size))
    element = Element(grade=table.type or f"table {table.grid.number}").over(row.element).over(draft.element)
    return replace(row, size=draft.size, element=element, candidates=candidates)


def _add(draft: Draft, row: RatedRow, table: Table, context: Context) -> None:
    """A second row of one coupling is another of its designs if more than the ratings differs."""
    candidates = row.candidates
    if draft.candidates and draft.place.table == row.place.table and len(draft.row) == len(row.row):
        differing = [
            plain(entry.text)
            for column, entry, first in zip(table.columns, row.row, draft.row, strict=True)
            if column.quantity not in (*RATED_QUANTITIES, "size") and entry.text != first.text
        ]
        is_merged = any(row.row[index].how == "inherited" for index in table.indices("size"))
        if (differing or is_merged) and not context.is_known_export:
            name = next(filter(None, differing), str(row.place))
            known = {(one.quantity, one.column.header, one.value.number) for one in draft.candidates}
            candidates = [
                one if one.quantity == "t_kn_nm" else replace(one, variant=f"{one.column.header}, {name}")
                for one in candidates
                if one.value.printed and (one.quantity, one.column.header, one.value.number) not in known
            ]
        elif draft.place != row.place:
            message = "the row is printed twice; stored once"
            context.findings.append(Finding("warning", "repeated_row", message, row.place, draft.series, draft.size))
    draft.candidates += candidates
