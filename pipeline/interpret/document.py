"""Takes each grid for what the evidence says it is: a table of sizes, factors or references, or nothing of use."""

from dataclasses import dataclass, field, replace

from pipeline.interpret.angles import angles_in_prose
from pipeline.interpret.balancing import with_balancing
from pipeline.interpret.cells.rows import whole_tables
from pipeline.interpret.columns.table import table_of
from pipeline.interpret.columns.units import with_common_units
from pipeline.interpret.element_codes import with_element_codes
from pipeline.interpret.examples import ordered_elements, with_hubs_to_choose
from pipeline.interpret.factors import read_factors
from pipeline.interpret.fittings import (
    Brake,
    Flange,
    Spacer,
    read_brakes,
    read_brakes_across,
    read_flanges,
    read_spacers,
)
from pipeline.interpret.layouts.blocks import layouts_of
from pipeline.interpret.layouts.data_sheet import listed_in_text
from pipeline.interpret.legend import SizedElement, offered_elements, with_legend
from pipeline.interpret.memory import Given, GridMemory
from pipeline.interpret.peak_ratios import peak_ratios
from pipeline.interpret.provisos import SpeedLimit, read_provisos, speed_limits, stated_speeds, torque_by_bore
from pipeline.interpret.purpose import other_purpose, skip_reason
from pipeline.interpret.readings import column_readings
from pipeline.interpret.references import read_references
from pipeline.interpret.rim_speeds import rim_speeds_in_prose
from pipeline.interpret.sentences import sentences_in
from pipeline.interpret.service.additions import for_their_drivers, read_driver_additions, read_heat_additions
from pipeline.interpret.service.machines import read_machine_factors
from pipeline.interpret.spacers import with_long_shafts
from pipeline.interpret.temperatures import (
    Range,
    ranges_in_grid,
    ranges_in_prose,
    rated_temperatures,
    without_conversions,
)
from pipeline.interpret.weak_tables import without_stock_limits, without_strangers
from pipeline.mend.headers import mend_header
from pipeline.mend.labels import mend_labels
from pipeline.notation.measures import kind_named
from pipeline.notation.numbers import decimal_mark, is_numeric
from pipeline.outline.outline import Outline
from pipeline.profile.context import Context
from pipeline.profile.model import Profile
from pipeline.read.grid import Document, Grid, Line
from pipeline.records import Factor, Finding, Reference, SourceTable, Value
from pipeline.tables import BORES, DESIGN_LIMITS, RATED_QUANTITIES, Block, Table

_UNDERSTOOD = (*RATED_QUANTITIES, *BORES, *DESIGN_LIMITS)
# A later reading of the layout has to understand this many more columns than the one that the words suggest.
_HEAD_START = 0.5
# No table that is read the wrong way round explains this much.
_BEYOND_DOUBT = 5


@dataclass
class Interpretation:
    tables: list[Table] = field(default_factory=list)
    """Each row stands by itself, and each column is one figure."""
    factors: list[Factor] = field(default_factory=list)
    references: list[Reference] = field(default_factory=list)
    temperatures: list[Range] = field(default_factory=list)
    rated_temperatures: list[Value] = field(default_factory=list)
    rim_speeds: list[Value] = field(default_factory=list)
    angles: list[Value] = field(default_factory=list)
    brakes: list[Brake] = field(default_factory=list)
    flanges: list[Flange] = field(default_factory=list)
    spacers: list[Spacer] = field(default_factory=list)
    ordered_elements: list[Line] = field(default_factory=list)
    offered_elements: list[SizedElement] = field(default_factory=list)
    provisos: list[Factor] = field(default_factory=list)
    speed_limits: list[SpeedLimit] = field(default_factory=list)
    speeds: list[Value] = field(default_factory=list)
    peak_ratios: list[Value] = field(default_factory=list)
    gripping: list[Line] = field(default_factory=list)
    """The sentences that say that the torque depends on the bore."""
    accounts: list[SourceTable] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def interpret(document: Document, outline: Outline, profile: Profile | None, memory: GridMemory) -> Interpretation:
    reader = _Reader(document, outline, profile, memory)
    found = reader.found
    found.accounts += map(reader.account_for, document.grids)
    if not any(table.indices("t_kn_nm") for table in found.tables) and (listed := listed_in_text(document)):
        account = reader.account_for(listed)
        found.accounts += [account] if account.status == "stored" else []
    if pages := {one.value.place.page for one in found.factors if one.machine and one.value.place}:
        found.factors = for_their_drivers(found.factors + read_driver_additions(document, pages), outline)
    tables = found.tables
    if not reader.context.is_known_export:
        tables = with_long_shafts(with_legend(with_common_units(tables), document))
        sentences = sentences_in(document.prose)
        tables = with_element_codes(without_stock_limits(without_strangers(tables)), document, sentences)
        tables = with_balancing(with_hubs_to_choose(tables, document), document)
        found.temperatures = without_conversions(found.temperatures + ranges_in_prose(document))
        found.rated_temperatures = rated_temperatures(document)
        found.rim_speeds = rim_speeds_in_prose(document)
        found.angles = angles_in_prose(document)
        found.ordered_elements = ordered_elements(document)
        found.speed_limits, found.speeds = speed_limits(sentences), stated_speeds(sentences)
        found.gripping, found.peak_ratios = torque_by_bore(sentences), peak_ratios(sentences)
        found.offered_elements, found.provisos = offered_elements(sentences), read_provisos(sentences)
    found.tables = [
        part
        for one in tables
        for part in whole_tables(one, [other for other in tables if other is not one], reader.context)
    ]
    return found


class _Reader:
    def __init__(self, document: Document, outline: Outline, profile: Profile | None, memory: GridMemory) -> None:
        self.found = Interpretation()
        self.context = Context(profile, profile.series if profile else [], self.found.findings)
        self._outline = outline
        self._mark = decimal_mark(text for grid in document.grids for row in grid.texts for text in row)
        self._last_block: Block | None = None
        self._memory = memory
        self._tried: list[Table] = []

    def account_for(self, grid: Grid) -> SourceTable:
        previous, lists = self._last_block, vars(self.found)
        if given := self._memory.recall(grid, previous, self.context):
            for name, added in given.added.items():
                lists[name] += added
            self._last_block = given.last_block
            return given.account
        lengths, self._tried = {name: len(listed) for name, listed in lists.items()}, []
        account = self._account(grid)
        additions = {name: lists[name][length:] for name, length in lengths.items() if name != "accounts"}
        self._memory.keep(Given(account, self._tried, additions, self._last_block), previous, self.context)
        return account

    def _account(self, grid: Grid) -> SourceTable:
        skipped = skip_reason(grid)
        previous, self._last_block = self._last_block, None
        if skipped != "conversions" and (topic := self._lists(grid)):
            return SourceTable(grid, "stored", topic)
        blocks, tables = ([], []) if skipped in ("example", "conversions") else self._best_layout(grid, previous)
        if any(self.context.hint(table).skip for table in tables):
            return SourceTable(grid, "skipped", "the profile skips it", column_readings(tables))
        brakes = [] if self.context.is_known_export else read_brakes_across(grid, self._outline)
        self.found.brakes += brakes
        if useful := [table for table in tables if _is_of_use(table)]:
            self._last_block = blocks[-1]
            return self._of_sizes(grid, useful)
        if topic := "brakes by size" if brakes else self._conditions(grid):
            return SourceTable(grid, "stored", topic)
        if skipped:
            return SourceTable(grid, "skipped", skipped)
        is_keyed = any(table.indices("size", "hardness") for table in tables)
        reason = "no column was understood as a rating or dimension" if is_keyed else "no column of sizes was found"
        return SourceTable(grid, "unread", f"the table was not read: {reason}", column_readings(tables))

    def _lists(self, grid: Grid) -> str | None:
        if references := read_references(grid):
            self.found.references += references
            return references[0].topic
        if self.context.is_known_export:
            return None
        if factors := read_machine_factors(grid) or read_heat_additions(grid, self.found.findings):
            self.found.factors += factors
            return "service factors"
        if spacers := read_spacers(grid, self._outline):
            self.found.spacers += spacers
            return "spacers by size"
        brakes, flanges = read_brakes(grid, self._outline), read_flanges(grid)
        self.found.brakes += brakes
        self.found.flanges += flanges
        if brakes and _has_ratings_above(grid, brakes):
            return None
        return "brakes by size" if brakes else "flanges by size" if flanges else None

    def _conditions(self, grid: Grid) -> str | None:
        if factors := read_factors(grid, self._mark, self.found.findings):
            self.found.factors += factors
            return "factors " + ", ".join(dict.fromkeys(one.symbol for one in factors))
        if not self.context.is_known_export and (ranges := ranges_in_grid(grid)):
            self.found.temperatures += ranges
            return "temperature ranges"
        return None

    def _of_sizes(self, grid: Grid, tables: list[Table]) -> SourceTable:
        is_reviewed = self.context.profile and self.context.profile.reviewed
        subject = "couplings" if is_reviewed else self._outline.subject(grid.page)
        reasons = [None if self.context.is_known_export else other_purpose(table, subject) for table in tables]
        self.found.tables += [table for table, reason in zip(tables, reasons, strict=True) if not reason]
        if all(reasons):
            return SourceTable(grid, "skipped", reasons[0] or "", column_readings(tables))
        return SourceTable(grid, "stored", "", column_readings(tables))

    def _best_layout(self, grid: Grid, previous: Block | None) -> tuple[list[Block], list[Table]]:
        best: tuple[float, list[Block], list[Table]] = (-1, [], [])
        for blocks in layouts_of(grid, previous, is_known_export=self.context.is_known_export):
            tables = [self._table(block) for block in blocks]
            self._tried += tables
            weight = max(map(_weight, tables), default=0)
            if weight > best[0] + _HEAD_START:
                best = (weight, blocks, tables)
            if weight >= _BEYOND_DOUBT:
                break
        return best[1:]

    def _table(self, block: Block) -> Table:
        findings: list[Finding] = []
        if self.context.may_be_damaged(block.grid):
            block = mend_labels(block, findings) if block.across else mend_header(block, findings)
        return replace(table_of(block, self._outline, self.context.profile, self._mark), findings=tuple(findings))


def _has_ratings_above(grid: Grid, brakes: list[Brake]) -> bool:
    """A matrix of brakes may be the last rows of its coupling's table."""
    first = min((one.diameter.place.row or 0 for one in brakes if one.diameter.place), default=0)
    return any(kind_named(row[0]) == "torque" for row in grid.texts[:first])


def _weight(table: Table) -> float:
    """How much of the table this reading explains: the quantities that it finds, with figures under them."""
    if not table.indices("size", "hardness"):
        return 0
    lanes = [(column, lane) for column, lane in table.lanes() if column.quantity in _UNDERSTOOD]
    found = {column.quantity for column, lane in lanes if any(_has_figure(entry.text) for entry in lane[:20])}
    return len(found) + ("t_kn_nm" in found) + table.has_dimensions


def _has_figure(text: str) -> bool:
    return is_numeric(text) or text.lstrip("≤± ")[:1].isdigit()


def _is_of_use(table: Table) -> bool:
    figures = [table.columns[at] for at in table.indices(*RATED_QUANTITIES, *DESIGN_LIMITS)]
    is_rated = any(one.unit or one.quantity != "power_kw" for one in figures) and bool(
        table.indices("size", "hardness")
    )
    return is_rated or table.has_dimensions
