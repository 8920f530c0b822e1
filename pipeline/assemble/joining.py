"""Gives couplings the figures that other tables print for their size or hardness."""

import math
from collections import Counter
from dataclasses import replace

from pipeline.assemble.drafts import Draft, DraftsBySize
from pipeline.assemble.roles import Roles, codes_named
from pipeline.interpret.facts import Fact, elements_of_row, facts_of
from pipeline.notation.elements import Element
from pipeline.notation.numbers import number_range
from pipeline.notation.sizes import size_id, size_label, size_number, spans_among
from pipeline.profile.context import Context
from pipeline.records import Finding
from pipeline.tables import Row, Table
from schemas.quantities import LIMIT_NAMES

_MOST_MISPRINTS = 0.3


def join(table: Table, drafts: list[Draft], by_size: DraftsBySize, roles: Roles, context: Context) -> None:
    joined: list[tuple[Draft, Row, Fact]] = []
    spans = {} if table.has_dimensions else spans_among(map(size_label, table.sizes))
    for row in table.rows:
        label = size_label(table.text(row, "size"), keep_lines=True)
        targets = _of_sizes(label, spans.get(label), table, drafts, by_size) if table.indices("size") else drafts
        targets = _of_hardness(table, row, _confirmed(context.elements_of(table), targets))
        for draft in targets:
            found = _for_element(facts_of(table, row, draft.element, label or None, context), draft, targets)
            if not label:
                # A table by hardness alone speaks in general; a size's own figure comes first.
                own = {one.quantity for one in draft.facts}
                found = [one.inherited("printed per hardness") for one in found if one.quantity not in own]
            joined += [(draft, row, one) for one in found]
        if not targets:
            message = "no coupling has this size or hardness, so the row's figures are not stored"
            context.findings.append(Finding("warning", "unjoined_row", message, row[0].place, size=label or None))
    if roles.is_of_one_type(table):
        for draft, _, one in joined:
            draft.repeats.append((table, one))
    else:
        _add_to_series(table, joined, roles, context)
    how = "size" if table.indices("size") else "hardness"
    context.findings.append(Finding("info", "joined_table", f"joined to the ratings by {how}", table.rows[0][0].place))


def _of_sizes(
    label: str, ends: tuple[int, int] | None, table: Table, drafts: list[Draft], by_size: DraftsBySize
) -> list[Draft]:
    """A table without dimensions may have one row for `14 to 28`."""
    found = by_size.exactly(label, table)
    if not ends or any(size_id(one.size) == size_id(label) for one in found):
        return found
    low, high = ends
    return [one for one in drafts if one.series == table.series and low <= (size_number(one.size) or -1) <= high]


def _add_to_series(table: Table, joined: list[tuple[Draft, Row, Fact]], roles: Roles, context: Context) -> None:
    """A column for other types than the main one is left to their designs."""
    codes, main = roles.codes, roles.main_codes(table.series)
    others = [column for column in table.columns if main and (named := codes_named(column, codes)) and not named & main]
    joined = [one for one in joined if one[2].column not in others]
    differing = set() if context.is_known_export else _other_figures(joined)
    for draft, _, one in joined:
        draft.facts.append(_named_after(table, one) if one.quantity in differing else one)


def _confirmed(elements: list[Element], drafts: list[Draft]) -> list[Draft]:
    """A table for 92 Shore serves a coupling of no stated hardness only if no coupling of that size states one."""
    fitting = [draft for draft in drafts if any(element.fits(draft.element) for element in elements)]
    sure = [draft for draft in fitting if any(element.confirms(draft.element) for element in elements)]
    return sure or (fitting if len(fitting) == len(drafts) else [])


def _of_hardness(table: Table, row: Row, drafts: list[Draft]) -> list[Draft]:
    # On a page, a blank beside a size of one hardness is the rest of a merged cell.
    if table.grid.page and len(drafts) == 1 and table.indices("hardness") and not table.text(row, "hardness"):
        return drafts if table.text(row, "size") else []
    if shores := number_range(table.text(row, "hardness")):
        return [draft for draft in drafts if shores[0] <= (draft.element.hardness or 0) <= shores[1]]
    return [
        draft
        for draft in drafts
        for elements in [elements_of_row(table, row, draft.size)]
        if any(one.hardness in (None, draft.element.hardness) and one.fits(draft.element) for one in elements)
    ]


def _for_element(facts: list[Fact], draft: Draft, targets: list[Draft]) -> list[Fact]:
    """Columns for red and for yellow say nothing of couplings that are known only by their hardness."""
    kinds = Counter(quantity for quantity, _ in {(one.quantity, one.column.element) for one in facts})
    return [
        one
        for one in facts
        if one.column.element.confirms(draft.element) or (kinds[one.quantity] == 1 and len(targets) == 1)
    ]


def _other_figures(joined: list[tuple[Draft, Row, Fact]]) -> set[str]:
    """The quantities in which the table differs from the earlier ones too often for misprints."""
    compared: Counter[str] = Counter()
    clashes: Counter[str] = Counter()
    known: dict[tuple[Draft, str, str], float | None] = {}
    for draft, _, one in joined:
        earlier = known.setdefault(
            (draft, one.quantity, one.column.header), draft.number(one.quantity) or one.value.number
        )
        if earlier and one.value.number:
            compared[one.quantity] += 1
            clashes[one.quantity] += not math.isclose(abs(earlier), abs(one.value.number), rel_tol=0.01)
    return {quantity for quantity, count in compared.items() if clashes[quantity] > max(1, _MOST_MISPRINTS * count)}


def _named_after(table: Table, one: Fact) -> Fact:
    if one.column.at_speed and one.column.variant:
        return one
    name = "/".join(table.section.codes) or table.section.description or str(one.value.place)
    return replace(one, variant=f"{name}: {one.column.header} = {one.value.printed}")


def use_repeats(draft: Draft, roles: Roles) -> None:
    """The tables of the standard type give what the main ones lack; what the others print is their designs' own."""
    own = {one.quantity for one in draft.facts if one.value.printed}
    lacking = [(table, one) for table, one in draft.repeats if one.quantity not in own and one.value.printed]
    usable = [
        (table, one) for table, one in lacking if roles.speaks_for_series(table) or one.quantity not in LIMIT_NAMES
    ]
    for table, one in usable:
        rivals = {other.value.number for _, other in usable if other.quantity == one.quantity}
        is_rival = len(rivals) > 1 and one.column.load_share is None
        draft.facts.append(_named_after(table, one) if is_rival else one)
        if one.quantity == "n_max_rpm":
            draft.speed_source = table
