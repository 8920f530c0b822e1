"""Sorts a document's grids into tables by size, factor tables and reference tables, and accounts for each grid."""

from dataclasses import dataclass, field

from pipeline.normalise.couplings import RATED_QUANTITIES
from pipeline.normalise.designs import holds_designs
from pipeline.normalise.factors import read_factors
from pipeline.normalise.references import read_references
from pipeline.profile.model import Profile
from pipeline.read.grid import Document, Grid
from pipeline.recognise.columns import recognise_table
from pipeline.recognise.layout import find_block
from pipeline.recognise.numbers import decimal_mark
from pipeline.recognise.skipped import skip_reason
from pipeline.recognise.table import Table
from pipeline.records import ColumnReading, Factor, Finding, Reference, SourceTable
from pipeline.repair.headers import mend_header
from pipeline.repair.labels import mend_labels


@dataclass
class Sorted:
    tables: list[Table] = field(default_factory=list)
    factors: list[Factor] = field(default_factory=list)
    references: list[Reference] = field(default_factory=list)
    accounts: list[SourceTable] = field(default_factory=list)


def may_be_damaged(grid: Grid, profile: Profile | None) -> bool:
    """In a grid that knows its merged cells, a blank is a blank, unless it was typeset from a known export."""
    return not grid.knows_spans or profile is not None


def sort_grids(document: Document, profile: Profile | None, findings: list[Finding]) -> Sorted:
    mark = decimal_mark(text for grid in document.grids for row in grid.texts for text in row)
    result = Sorted()
    for grid in document.grids:
        account = _sort(grid, profile, mark, result, findings)
        result.accounts.append(account)
        if account.status == "unread":
            findings.append(Finding("warning", "unread_table", account.reason, grid.rows[0][0].place))
        elif account.reason == "conversions":
            message = "the catalogue's unit conversions are not used"
            findings.append(Finding("info", "skipped_table", message, grid.rows[0][0].place))
    return result


def _sort(
    grid: Grid, profile: Profile | None, mark: str | None, result: Sorted, findings: list[Finding]
) -> SourceTable:
    skipped = skip_reason(grid)
    if skipped != "conversions" and (references := read_references(grid)):
        result.references += references
        return SourceTable(grid, "stored", references[0].topic)
    mended: list[Finding] = []
    table = _table(grid, profile, mark, mended)
    holds = _holds(table) if table else []
    if table and holds:
        result.tables.append(table)
        findings += mended
        return SourceTable(grid, "stored", " and ".join(holds), _readings(table))
    if factors := read_factors(grid, mark, findings):
        result.factors += factors
        return SourceTable(grid, "stored", "factors " + ", ".join(dict.fromkeys(one.symbol for one in factors)))
    if skipped:
        return SourceTable(grid, "skipped", skipped)
    reason = "no column was understood as a rating or dimension" if table else "no column of sizes was found"
    return SourceTable(grid, "unread", f"the table was not read: {reason}", _readings(table) if table else ())


def _table(grid: Grid, profile: Profile | None, mark: str | None, findings: list[Finding]) -> Table | None:
    block = find_block(grid)
    if block is None:
        return None
    if may_be_damaged(grid, profile):
        block = mend_labels(block, findings) if block.across else mend_header(block, findings)
    return recognise_table(block, profile, mark)


def _holds(table: Table) -> list[str]:
    rated = bool(table.indices(*RATED_QUANTITIES)) and bool(table.indices("size", "hardness"))
    return [name for name, held in (("ratings", rated), ("designs", holds_designs(table))) if held]


def _readings(table: Table) -> tuple[ColumnReading, ...]:
    return tuple(
        ColumnReading(
            column.header,
            column.quantity,
            column.unit.name if column.unit else None,
            ", ".join(
                filter(
                    None,
                    [
                        column.variant,
                        f"{column.load_share:.0%} load" if column.load_share else "",
                        f"{column.element.hardness} Shore" if column.element.hardness else "",
                        f"unit: {column.unit_reason}" if column.unit_reason else "",
                    ],
                )
            ),
        )
        for column in table.columns
        if column.header
    )
