"""Ratings tables to couplings. Tables without a nominal torque add their figures by size or by hardness."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from pipeline.assemble.additions import is_special
from pipeline.assemble.drafts import Draft, DraftsBySize
from pipeline.assemble.joining import join, use_repeats
from pipeline.assemble.roles import Roles
from pipeline.assemble.settling import settle
from pipeline.interpret.facts import Fact, RatedRow, rated_rows
from pipeline.notation.sizes import size_id
from pipeline.notation.vocabulary import plain
from pipeline.profile.context import Context
from pipeline.records import Coupling, Finding
from pipeline.tables import DESIGN_LIMITS, RATED_QUANTITIES, Entry, Row, Table

_SAME_TORQUE = 0.02
_NEARLY_ALL = 0.8


@dataclass(frozen=True)
class Rated:
    couplings: list[Coupling]
    by_size: DraftsBySize
    by_row: dict[tuple[str, Row], list[Draft]]
    """For each series and row that prints a nominal torque, the couplings that it is for."""


def build_couplings(tables: list[Table], roles: Roles, context: Context) -> Rated:
    drafts: dict[tuple[object, ...], Draft] = {}
    by_row: dict[tuple[str, Row], list[Draft]] = {}
    rated = [table for table in tables if table.indices("t_kn_nm") and table.indices("size")]
    for table in sorted(rated, key=lambda table: table.is_secondary):
        earlier = DraftsBySize(drafts.values() if table.is_secondary else (), context)
        rows = [(row, _repeated_by(row, earlier.exactly(row.size, table))) for row in rated_rows(table, context)]
        unmentioned = _unmentioned(rows, drafts.values()) if table.is_secondary else []
        for row, repeated in rows:
            known = repeated or _misprinted(row, unmentioned, context)
            for draft in known:
                _compare(row, table, draft, context)
                draft.repeats += [(table, one) for one in row.facts]
            if not known:
                new = Draft(row.series, row.size, row.element, row.place, row.row)
                new.size_doubt = _size_doubt(row.row[table.indices("size")[0]])
                known = [drafts.setdefault((size_id(new.size), new.series, *new.key[2:]), new)]
                _add(known[0], row, table, context)
            by_row.setdefault((row.series, row.row), []).extend(known)
    by_size = DraftsBySize(drafts.values(), context)
    for table in tables:
        if not table.indices("t_kn_nm") and table.indices(*RATED_QUANTITIES, "angular_gap_mm"):
            join(table, list(drafts.values()), by_size, roles, context)
    for draft in drafts.values():
        use_repeats(draft, roles)
    return Rated([_settled(draft, context) for draft in drafts.values()], by_size, by_row)


def _size_doubt(label: Entry) -> str:
    if label.place.ocr == "unconfirmed":
        return "OCR read this size, and a second reading did not agree"
    return label.reason if label.place.ocr and label.doubted else ""


def _settled(draft: Draft, context: Context) -> Coupling:
    facts = [one for one in draft.facts if one.quantity not in DESIGN_LIMITS]
    if draft.size_doubt:
        message = f"{draft.size_doubt}; doubted"
        context.findings.append(Finding("error", "unconfirmed_ocr", message, draft.place, draft.series, draft.size))
    return settle(Coupling(*draft.key, {}, draft.place, doubted=bool(draft.size_doubt)), facts, context.findings)


def _nominal(row: RatedRow) -> list[Fact]:
    return [one for one in row.facts if one.quantity == "t_kn_nm" and one.value.number]


def _repeated_by(row: RatedRow, same_size: list[Draft]) -> list[Draft]:
    """A dimension table that gives T_KN without a hardness means the hardness that has it."""
    alike = [one for one in same_size if row.element.is_same_as(one.element)]
    printed = [one.value.number or 0 for one in _nominal(row)]
    agreeing = [
        one
        for one in alike
        if any(math.isclose(one.number("t_kn_nm") or 0, own, rel_tol=_SAME_TORQUE) for own in printed)
    ]
    return agreeing or alike


def _unmentioned(rows: list[tuple[RatedRow, list[Draft]]], drafts: Iterable[Draft]) -> list[Draft]:
    """Where a table repeats nearly all the couplings that it lists, those that it seems to leave out."""
    if sum(bool(known) for _, known in rows) < _NEARLY_ALL * len(rows):
        return []
    mentioned = {draft for _, known in rows for draft in known}
    series = {draft.series for draft in mentioned}
    return [draft for draft in drafts if draft.series in series and draft not in mentioned]


def _misprinted(row: RatedRow, unmentioned: list[Draft], context: Context) -> list[Draft]:
    """An unknown size with the very torque of the one that is left out is that size."""
    meant = [draft for draft in unmentioned if any(one.is_about(draft.number("t_kn_nm") or 0) for one in _nominal(row))]
    if meant:
        message = f'the size is printed as "{row.size}", but its torque is that of size {meant[0].size}; taken as that'
        context.findings.append(Finding("warning", "slipped_label", message, row.place, row.series, meant[0].size))
    return meant


def _compare(row: RatedRow, table: Table, draft: Draft, context: Context) -> None:
    """A type's lower torque is a limit of its design, and its higher one is not used.

    Where nothing explains the lower one and no peak torque backs the coupling's own, that may be the misprint.
    """
    own, main = _nominal(row), draft.number("t_kn_nm")
    if not own or not main or any(one.is_about(main) for one in own):
        return
    reason = f"t_kn_nm is {own[0].value.number:g} here and {main:g} at {draft.place}"
    is_lower = (own[0].value.number or 0) < main
    is_explained = is_lower and is_special(table.section)
    if is_lower and not is_explained and not draft.number("t_kmax_nm"):
        draft.facts = [
            replace(one, value=replace(one.value, doubted=True, reason=reason)) if one.quantity == "t_kn_nm" else one
            for one in draft.facts
        ]
    if not is_explained:
        message = f"{reason}; the lower one counts for this table's designs"
        context.findings.append(Finding("warning", "disagreement", message, own[0].value.place, row.series, row.size))


def _add(draft: Draft, row: RatedRow, table: Table, context: Context) -> None:
    """A second row of one coupling is another of its designs if more than the ratings differs."""
    facts = row.facts
    if draft.facts and draft.place.table == row.place.table and len(draft.row) == len(row.row):
        differing = [
            plain(entry.text)
            for column, entry, first in zip(table.columns, row.row, draft.row, strict=True)
            if column.quantity not in (*RATED_QUANTITIES, "size") and entry.text != first.text
        ]
        is_merged = any(row.row[index].how == "inherited" for index in table.indices("size"))
        if (differing or is_merged) and not context.is_known_export:
            name = next(filter(None, differing), str(row.place))
            known = {(one.quantity, one.column.header, one.value.number) for one in draft.facts}
            facts = [
                one if one.quantity == "t_kn_nm" else replace(one, variant=f"{one.column.header}, {name}")
                for one in facts
                if one.value.printed and (one.quantity, one.column.header, one.value.number) not in known
            ]
        elif draft.place != row.place:
            message = "the row is printed twice; stored once"
            context.findings.append(Finding("warning", "repeated_row", message, row.place, draft.series, draft.size))
    draft.facts += facts
    if any(one.quantity == "n_max_rpm" for one in facts):
        draft.speed_source = table
