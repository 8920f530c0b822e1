"""Fills the blanks that an export leaves where cells were merged over several rows."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from pipeline.notation.elements import bare_hardness, element_in
from pipeline.notation.numbers import figure, is_dash
from pipeline.profile.context import Context, size_key
from pipeline.records import Finding
from pipeline.tables import BORES, KEYS, Entry, Row, Table
from schemas.quantities import QUANTITIES

_MOSTLY = 0.6
_FEWEST_GROUPS = 3
_STEM = re.compile(r"\D*\d+")
_TABLE_WIDE = ("dk_w_deg", "psi", "v_r")


def fill_table_wide(table: Table) -> Table:
    """An element's label, and a lone figure that need not change with size, hold for the rows below them."""
    leading = [index for index in table.indices("type") if index < min(table.indices("size"), default=0)]
    merged = table.indices("element") + table.lone_columns() + leading
    rows = [table.rows[0]]
    for row in table.rows[1:]:
        rows.append(
            tuple(
                above.inherited() if index in merged and above.text and not entry.text else entry
                for index, (entry, above) in enumerate(zip(row, rows[-1], strict=True))
            )
        )
    return replace(table, rows=tuple(rows))


def fill_part_speeds(table: Table) -> Table:
    """The speed of a part is printed once for the sizes that share that part, which the column after the size names."""
    part = min(table.indices("size"), default=0) + 1
    rows = [list(row) for row in table.rows]
    for index in table.indices("part_speed") if part < len(table.columns) else ():
        for at in (at for at, row in enumerate(table.rows) if not row[index].text and row[part].text):
            beside = table.rows[max(at - 1, 0) : at + 2]
            sharing = _printed([row for row in beside if row[part].text == table.rows[at][part].text], index)
            if len(sharing) == 1:
                rows[at][index] = next(iter(sharing.values())).inherited()
    return replace(table, rows=tuple(map(tuple, rows)))


def with_plain_blanks(table: Table, *, only_at_ends: bool) -> Table:
    """In an intact table a blank rating is not offered, like a dash. In an export that is sure only of several blanks
    at the top or foot of a column."""
    lanes = []
    for column, lane in table.lanes():
        filled = [at for at, entry in enumerate(lane) if entry.text]
        plain = set(range(len(lane))) - set(filled)
        # A blank among the figures of one of two speeds could hide the lower speed.
        rivals = [one for one in table.columns if (one.quantity, one.element) == (column.quantity, column.element)]
        if only_at_ends or (len(rivals) > 1 and column.quantity == "n_max_rpm"):
            runs = [range(filled[0]), range(filled[-1] + 1, len(lane))] if len(filled) > 1 else []
            plain = {at for run in runs if len(run) > only_at_ends for at in run if table.text(table.rows[at], "size")}
        is_rating = column.quantity in QUANTITIES and column.quantity not in (*KEYS, *_TABLE_WIDE)
        lanes.append(
            (
                column,
                tuple(
                    entry._replace(text="-") if is_rating and at in plain else entry for at, entry in enumerate(lane)
                ),
            )
        )
    return table.with_columns(lanes)


def with_spread_sizes(table: Table) -> Table | None:
    """Sizes across whose labels each stand over the same number of columns; None unless they do."""
    labelled = [at for at, row in enumerate(table.rows) if table.text(row, "size")]
    step = len(table.rows) // len(labelled) if labelled else 0
    if (
        step < 2
        or len(labelled) < 2
        or [at // step for at in labelled] != list(range(len(labelled)))
        or len(table.rows) % step
    ):
        return None
    groups = [table.rows[start : start + step] for start in range(0, len(table.rows), step)]
    rows = [
        tuple(
            next(iter(found.values())).inherited()
            if not entry.text and len(found := _printed(group, index)) == 1
            else entry
            for index, entry in enumerate(row)
        )
        for group in groups
        for row in group
    ]
    return replace(table, rows=tuple(rows))


def fill_merged(table: Table, context: Context) -> Table:
    groups = None if context.is_known_export else _by_position(table)
    if groups is None:
        table = _without_keyless_rows(table, context)
        groups = _by_hardness_runs(table) or _by_labels(table, context)
    rows = _fill(table, groups)
    if not (context.is_known_export or table.grid.knows_spans or table.grid.page):
        rows = _fill_by_stem(table, rows)
    if not table.indices("t_kn_nm") or (table.across and not context.is_known_export):
        # A hub's figures are merged over all types and flanges of a size.
        same_size = groupby(rows, key=lambda row: size_key(table.text(row, "size"), context.profile))
        rows = _fill(table, [list(group) for _, group in same_size])
    filled = [
        new for row, was in zip(rows, table.rows, strict=True) for new, old in zip(row, was, strict=True) if new != old
    ]
    if filled:
        message = f"{len(filled)} blank cell(s) took the value of a cell merged over their size's rows"
        context.findings.append(Finding("info", "merged_cells", message, filled[0].place))
    return replace(table, rows=tuple(rows))


def _fill_by_stem(table: Table, rows: list[Row]) -> list[Row]:
    """`D52 N`, `D52 S` and `D52 W` differ in torque. What such groups print only once holds for all three."""
    groups = [list(group) for _, group in groupby(rows, key=lambda row: _STEM.findall(table.text(row, "size"))[:1])]
    several = [group for group in groups if len({table.text(row, "size") for row in group}) > 1]
    shared = {
        index
        for index in table.indices("n_max_rpm", *BORES)
        for counts in [[sum(bool(figure(row[index].text)) for row in group) for group in several]]
        if counts.count(1) >= _FEWEST_GROUPS and max(counts) == 1
    }
    return [row for group in groups for row in _filled(group, shared)] if shared else rows


def _without_keyless_rows(table: Table, context: Context) -> Table:
    keys = table.indices(*(key for key in KEYS if key != "element" or not context.is_known_export), "offered_flange")
    # With sizes at the head of their rows the first row has one; a row without one is then never the next size's.
    is_headed = bool(table.text(table.rows[0], "size")) or not table.indices("size")
    is_placed = context.is_known_export or is_headed or _by_hardness_runs(table) is not None
    kept = []
    for row in table.rows:
        # With a speed or a bore but no torque of its own, it is one more way to build the size above.
        has_bore = table.indices("t_kn_nm") and table.text(row, "bore_max_mm")
        is_variant = (table.text(row, "n_max_rpm") or has_bore) and not table.text(row, "t_kn_nm")
        is_variant = is_variant and not context.is_known_export
        if table.text(row, "size") or (is_placed and (is_variant or any(row[index].text for index in keys))):
            kept.append(row)
        elif printed := [entry for entry in row if entry.text and not is_dash(entry.text)]:
            message = "the row names no size, hardness, type or flange, and was left out"
            context.findings.append(Finding("warning", "unlabelled_row", message, printed[0].place))
    return replace(table, rows=tuple(kept))


def _by_hardness_runs(table: Table) -> list[list[Row]] | None:
    """Hardness rises within a size, which tells a size's rows wherever among them its label stands."""
    hardnesses = [_firmness(table.text(row, "hardness") or table.text(row, "element")) for row in table.rows]
    if not any(hardnesses) or not all(
        one or table.text(row, "size") for one, row in zip(hardnesses, table.rows, strict=True)
    ):
        return None
    cuts = [
        0,
        *(at for at in range(1, len(hardnesses)) if not 0 < hardnesses[at - 1] < hardnesses[at]),
        len(hardnesses),
    ]
    groups = [list(table.rows[start:end]) for start, end in pairwise(cuts)]
    return groups if all(len({table.text(row, "size") for row in group} - {""}) == 1 for group in groups) else None


def _firmness(text: str) -> float:
    """Shore D is harder than any Shore A."""
    element = bare_hardness(text) or element_in(text)
    return (element.hardness or 0) + 100 * (element.scale == "D")


def _by_position(table: Table) -> list[list[Row]] | None:
    """Where the first row has no size, each size stands in the middle of its rows, or at their foot."""
    labelled = [at for at, row in enumerate(table.rows) if table.text(row, "size")]
    if not labelled or labelled[0] == 0 or _by_hardness_runs(table):
        return None
    ends = [at + 1 for at in labelled]
    if ends[-1] != len(table.rows):
        ends = []
        for at in labelled:
            ends.append(2 * at + 1 - (ends[-1] if ends else 0))
    is_consistent = ends[-1] == len(table.rows) and all(end <= at for end, at in zip(ends, labelled[1:], strict=False))
    return [list(table.rows[start:end]) for start, end in pairwise([0, *ends])] if is_consistent else None


def _by_labels(table: Table, context: Context) -> list[list[Row]]:
    groups: list[list[Row]] = []
    early: list[Row] = []
    ends = [bool(table.text(row, "size")) for row in (*table.rows[:1], *table.rows[-1:])]
    # With a size in the first row and none in the last, each size heads its rows.
    is_headed = ends == [True, False] and not context.is_known_export
    for row, following in zip(table.rows, (*table.rows[1:], None), strict=False):
        label = table.text(row, "size")
        if not (label or is_headed) and groups and following and _belongs_below(table, groups[-1][-1], row, following):
            early.append(row)
        elif groups and not early and (not label or _shares_flange(table, groups[-1][0], row, context)):
            groups[-1].append(row)
        else:
            groups.append([*early, row])
            early = []
    return groups


def _shares_flange(table: Table, first: Row, row: Row, context: Context) -> bool:
    keys = {size_key(table.text(one, "size"), context.profile) for one in (first, row)}
    return len(keys) == 1 and bool(table.text(first, "sae_flange")) and not table.text(row, "sae_flange")


def _belongs_below(table: Table, above: Row, row: Row, below: Row) -> bool:
    """A label in the middle of its rows leaves the first of them under the previous size."""

    def shares_a_figure(other: Row) -> bool:
        return any(
            column.quantity not in KEYS and mine.text == theirs.text and mine.text and not is_dash(mine.text)
            for column, mine, theirs in zip(table.columns, row, other, strict=True)
        )

    if table.text(below, "size") and table.text(row, "hardness") == table.text(above, "hardness") != "":
        return table.text(row, "hardness") != table.text(below, "hardness")
    is_candidate = bool(table.text(below, "size")) and not table.indices("hardness")
    return is_candidate and shares_a_figure(below) and not shares_a_figure(above)


def _fill(table: Table, groups: list[list[Row]]) -> list[Row]:
    """A column counts as merged if most sizes print one value in it; one blank in any other column is a loss."""
    several = [group for group in groups if len(group) > 1]
    merged = {
        index
        for index, column in enumerate(table.columns)
        if column.quantity == "size"
        or sum(len(_printed(group, index)) <= 1 for group in several) >= _MOSTLY * len(several)
    } - set(table.indices("offered_flange"))
    return [row for group in groups for row in _filled(group, merged)]


def _filled(group: list[Row], merged: set[int]) -> list[Row]:
    sources = {index: next(iter(found.values())) for index in merged if len(found := _printed(group, index)) == 1}
    return [
        tuple(
            sources[index].inherited() if index in sources and not entry.text and not entry.lost else entry
            for index, entry in enumerate(row)
        )
        for row in group
    ]


def _printed(group: Sequence[Row], index: int) -> dict[str, Entry]:
    return {row[index].text: row[index] for row in reversed(group) if row[index].text}
