"""Gives couplings the figures that other tables print for their size or hardness."""

import math
from collections import Counter
from dataclasses import replace

from pipeline.normalise.candidates import Candidate
from pipeline.normalise.context import Context
from pipeline.normalise.drafts import Draft, Offer, same_size
from pipeline.normalise.rows import candidates_of, elements_of_row
from pipeline.normalise.sizes import size_label
from pipeline.recognise.element import Element
from pipeline.recognise.numbers import number_range
from pipeline.recognise.table import Row, Table
from pipeline.records import Finding

_MOST_MISPRINTS = 0.3
_TORQUES = ("t_kn_nm", "t_kmax_nm", "t_kw_nm")
_MISALIGNMENTS = ("dk_a_mm", "dk_r_mm", "dk_w_deg")
_LIMITS = (*_TORQUES, *_MISALIGNMENTS, "n_max_rpm")


def join(table: Table, drafts: list[Draft], context: Context) -> None:
    joined: list[tuple[Draft, Row, Candidate]] = []
    for row in table.rows:
        label = size_label(table.text(row, "size"), keep_lines=True)
        targets = same_size(label, table, drafts, context) if table.indices("size") else drafts
        targets = _confirmed(context.elements_of(table), targets)
        targets = _of_hardness(table, row, targets)
        for draft in targets:
            found = _for_element(candidates_of(table, row, draft.element, label or None, context), draft, targets)
            if not label:
                # A table by hardness alone speaks in general; a size's own figure comes first.
                own = {one.quantity for one in draft.candidates}
                found = [one.inherited("printed per hardness") for one in found if one.quantity not in own]
            joined += [(draft, row, one) for one in found]
        if not targets:
            message = "no coupling has this size or hardness, so the row's figures are not stored"
            context.findings.append(Finding("warning", "unjoined_row", message, row[0].place, size=label or None))
    differing = set() if context.is_known_export else _other_figures(joined)
    for draft, row, one in joined:
        if table.is_secondary:
            draft.repeats.append((table, row, one))
        else:
            draft.candidates.append(_named_after(table, one) if one.quantity in differing else one)
    how = "size" if table.indices("size") else "hardness"
    context.findings.append(Finding("info", "joined_table", f"joined to the ratings by {how}", table.rows[0][0].place))


def _confirmed(elements: list[Element], drafts: list[Draft]) -> list[Draft]:
    """A table for 92 Shore serves a coupling of no stated hardness only if no coupling of that size states one."""
    fitting = [draft for draft in drafts if any(element.fits(draft.element) for element in elements)]
    sure = [draft for draft in fitting if any(element.confirms(draft.element) for element in elements)]
    return sure or (fitting if len(fitting) == len(drafts) else [])


def _of_hardness(table: Table, row: Row, drafts: list[Draft]) -> list[Draft]:
    if shores := number_range(table.text(row, "hardness")):
        return [draft for draft in drafts if shores[0] <= (draft.element.hardness or 0) <= shores[1]]
    return [
        draft
        for draft in drafts
        for elements in [elements_of_row(table, row, draft.size)]
        if any(one.hardness in (None, draft.element.hardness) and one.fits(draft.element) for one in elements)
    ]


def _for_element(candidates: list[Candidate], draft: Draft, targets: list[Draft]) -> list[Candidate]:
    """Columns for red and for yellow say nothing of couplings that are known only by their hardness."""
    kinds = Counter(quantity for quantity, _ in {(one.quantity, one.column.element) for one in candidates})
    return [
        one
        for one in candidates
        if one.column.element.confirms(draft.element) or (kinds[one.quantity] == 1 and len(targets) == 1)
    ]


def _other_figures(joined: list[tuple[Draft, Row, Candidate]]) -> set[str]:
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


def _named_after(table: Table, one: Candidate) -> Candidate:
    name = table.type or f"table {table.grid.number}"
    return replace(one, variant=f"{name}: {one.column.header} = {one.value.printed}")


def use_repeats(draft: Draft, offers: dict[Row, Offer], context: Context) -> None:
    """Secondary tables give what the main ones lack. A lower limit in one of them casts doubt on its design."""
    own = {one.quantity for one in draft.candidates if one.value.printed}
    types = {table.type for table, _, _ in draft.repeats}
    for table, row, one in draft.repeats:
        main, printed = draft.number(one.quantity), one.value.number
        if one.quantity not in own:
            # A type with two elements in series bends further than the plain coupling.
            if one.value.printed and not (one.quantity in _MISALIGNMENTS and table.type and len(types) > 1):
                rivals = {other.value.number for _, _, other in draft.repeats if other.quantity == one.quantity}
                is_rival = len(rivals) > 1 and one.column.load_share is None
                draft.candidates.append(_named_after(table, one) if is_rival else one)
        elif (one.column.at_speed or 0) > min(
            table.columns[at].at_speed or 0 for at in table.indices(one.quantity) or [0]
        ):
            continue  # Only the figure at the lowest speed compares with the main table's.
        elif main and printed and one.quantity in _LIMITS and printed < main and not one.is_about(main):
            offers.setdefault(row, Offer()).doubted = True
            message = f"{one.quantity} is {printed:g} here and {main:g} in the ratings; this design is doubted"
            context.findings.append(
                Finding("warning", "disagreement", message, one.value.place, draft.series, draft.size)
            )
