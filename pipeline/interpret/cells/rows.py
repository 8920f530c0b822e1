"""Repairs and unfolds the tables, so that each row stands by itself and each column is one figure."""

from dataclasses import replace

from pipeline.interpret.cells.merged import (
    fill_merged,
    fill_part_speeds,
    fill_table_wide,
    with_plain_blanks,
    with_spread_sizes,
)
from pipeline.interpret.cells.scanned_sizes import with_whole_sizes
from pipeline.interpret.cells.stacks import split_listed_elements, split_side_by_side, unstack_columns, unstack_rows
from pipeline.interpret.cells.suffixes import with_suffixes_as_types, with_twin_sizes_apart
from pipeline.interpret.cells.two_units import merge_twins, with_distinct_variants
from pipeline.mend.headers import restore_bore_heading
from pipeline.mend.lanes import realign_lanes
from pipeline.mend.rows import realign_rows
from pipeline.mend.strays import withhold_strays
from pipeline.profile.context import Context
from pipeline.records import Finding
from pipeline.tables import RATED_QUANTITIES, Table


def whole_tables(table: Table, others: list[Table], context: Context) -> list[Table]:
    findings: list[Finding] = []
    context = replace(context, findings=findings)
    damaged = context.may_be_damaged(table.grid)
    table = table if context.is_known_export else with_suffixes_as_types(with_whole_sizes(table))
    if table.across and not context.is_known_export and (spread := with_spread_sizes(table)):
        table, damaged = spread, False
    if not context.is_known_export and damaged:
        table = with_plain_blanks(table, only_at_ends=True)
    if damaged and table.across:
        table = realign_lanes(table, findings)
    elif damaged:
        table = restore_bore_heading(table, others, findings)
        table = withhold_strays(realign_rows(table, others, findings), findings)
    if not table.rows:
        return []
    parts = []
    for part in split_side_by_side(fill_part_speeds(fill_table_wide(table))):
        part = fill_merged(part, context)
        if part.rows:
            part = part if damaged else with_plain_blanks(part, only_at_ends=False)
            part = merge_twins(unstack_rows(unstack_columns(part, findings), findings), findings)
            part = part if context.is_known_export else with_twin_sizes_apart(part)
            parts.append(with_distinct_variants(split_listed_elements(part), RATED_QUANTITIES))
    return [replace(part, findings=(*table.findings, *findings)) for part in parts]
