"""Sorts a document's grids into tables by size, factor tables and reference tables, and accounts for each grid."""

from dataclasses import dataclass, field, replace

from pipeline.normalise.context import Context
from pipeline.normalise.designs import holds_designs
from pipeline.normalise.factors import read_factors
from pipeline.normalise.references import read_references
from pipeline.normalise.rows import RATED_QUANTITIES
from pipeline.normalise.temperatures import Range, ranges_in_grid
from pipeline.read.grid import Document, Grid
from pipeline.recognise.columns import recognise_table
from pipeline.recognise.numbers import decimal_mark
from pipeline.recognise.sections import blocks_of
from pipeline.recognise.skipped import skip_reason
from pipeline.recognise.table import Block, Column, Table
from pipeline.records import ColumnReading, Factor, Finding, Reference, SourceTable
from pipeline.repair.headers import mend_header
from pipeline.repair.labels import mend_labels


@dataclass
class Sorted:
    tables: list[Table] = field(default_factory=list)
    factors: list[Factor] = field(default_factory=list)
    references: list[Reference] = field(default_factory=list)
    temperatures: list[Range] = field(default_factory=list)
    accounts: list[SourceTable] = field(default_factory=list)
    last_block: Block | None = None


def sort_grids(document: Document, context: Context) -> Sorted:
    mark = decimal_mark(text for grid in document.grids for row in grid.texts for text in row)
    result = Sorted()
    for grid in document.grids:
        result.accounts.append(_sort(grid, mark, result, context))
    return result


def _sort(grid: Grid, mark: str | None, result: Sorted, context: Context) -> SourceTable:
    skipped = skip_reason(grid)
    previous, result.last_block = result.last_block, None
    if skipped != "conversions" and (references := read_references(grid)):
        result.references += references
        return SourceTable(grid, "stored", references[0].topic)
    mended: list[Finding] = []
    blocks = [] if skipped == "example" else blocks_of(grid, previous, is_known_export=context.is_known_export)
    tables = [recognise_table(_mended(block, context, mended), context.profile, mark) for block in blocks]
    if any(context.hint(table).skip for table in tables):
        return SourceTable(grid, "skipped", "the profile skips it")
    if useful := [table for table in tables if _holds(table)]:
        result.tables += useful
        result.last_block = blocks[-1]
        context.findings.extend(mended)
        return account_of(useful)
    if factors := read_factors(grid, mark, context.findings):
        result.factors += factors
        return SourceTable(grid, "stored", "factors " + ", ".join(dict.fromkeys(one.symbol for one in factors)))
    if not context.is_known_export and (ranges := ranges_in_grid(grid)):
        result.temperatures += ranges
        return SourceTable(grid, "stored", "temperature ranges")
    if skipped:
        return SourceTable(grid, "skipped", skipped)
    keyed = [table for table in tables if table.indices("size", "hardness")]
    reason = "no column was understood as a rating or dimension" if keyed else "no column of sizes was found"
    return SourceTable(grid, "unread", f"the table was not read: {reason}", _readings(tables))


def _mended(block: Block, context: Context, findings: list[Finding]) -> Block:
    if not context.may_be_damaged(block.grid):
        return block
    return mend_labels(block, findings) if block.across else mend_header(block, findings)


def _holds(table: Table) -> list[str]:
    rated = bool(table.indices(*RATED_QUANTITIES)) and bool(table.indices("size", "hardness"))
    return [name for name, held in (("ratings", rated), ("designs", holds_designs(table))) if held]


def account_of(tables: list[Table]) -> SourceTable:
    held = " and ".join(dict.fromkeys(name for table in tables for name in _holds(table)))
    series = ", ".join(dict.fromkeys(table.series for table in tables if table.series))
    return SourceTable(tables[0].grid, "stored", held + f" of {series}" * bool(series), _readings(tables))


def final_accounts(
    accounts: list[SourceTable], found: list[Table], used: list[Table], context: Context
) -> list[SourceTable]:
    """Says which series each table served, and which tables were about no coupling after all."""
    final = []
    for account in accounts:
        own = [table for table in used if table.grid is account.grid]
        if any(table.series for table in own):
            account = account_of(own)
        elif not own and any(table.grid is account.grid for table in found):
            reason = "the table was not read: it has no nominal torque, and its sizes are not those of a rated coupling"
            account = replace(account, status="unread", reason=reason)
        place = account.grid.rows[0][0].place
        if account.status == "unread":
            context.findings.append(Finding("warning", "unread_table", account.reason, place))
        elif account.reason == "conversions":
            context.findings.append(
                Finding("info", "skipped_table", "the catalogue's unit conversions are not used", place)
            )
        final.append(account)
    return final


def _readings(tables: list[Table]) -> tuple[ColumnReading, ...]:
    readings = [
        [
            ColumnReading(column.header, column.quantity, column.unit.name if column.unit else None, _detail(column))
            for column in table.columns
            if column.header or column.quantity == "size"
        ]
        for table in tables
    ]
    return tuple(reading for listed in dict.fromkeys(map(tuple, readings)) for reading in listed)


def _detail(column: Column) -> str:
    element = column.element
    details = [
        column.variant,
        f"{column.load_share:.0%} load" if column.load_share else "",
        f"{element.hardness} Shore" if element.hardness else "",
        *([element.material, element.grade, element.colour] if column.quantity in RATED_QUANTITIES else []),
        f"unit: {column.unit_reason}" if column.unit_reason else "",
        column.derivation,
        column.doubt,
    ]
    return ", ".join(filter(None, details))
