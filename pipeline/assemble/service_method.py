"""Makes a method of a maker's service factors, where the way to combine them is certain."""

import re
from collections.abc import Iterable
from dataclasses import replace

from pipeline.interpret.service.cases import factor_in, pattern, says
from pipeline.read.grid import Document
from pipeline.records import Factor, Finding, Series, SourceTable
from pipeline.tables import Table
from schemas.method import DRIVER_FACTOR, HEAT_ADDEND, MACHINE_FACTOR

_SUM = re.compile(r"\b[A-Z]{1,2}(?:_\{)?\d\}?\s*\+\s*[A-Z]{1,2}(?:_\{)?\d")
_LONGEST_FACTOR_TABLE = 8


def with_service_method(
    series: Series, factors: list[Factor], document: Document, accounts: list[SourceTable], findings: list[Finding]
) -> Series:
    """A method that a profile states stays."""
    own = [one for one in factors if one.series in (None, series.name)]
    symbols = {one.symbol for one in own}
    if MACHINE_FACTOR not in symbols or series.rules.service_factors:
        return series
    known = [symbol for symbol in (MACHINE_FACTOR, DRIVER_FACTOR, HEAT_ADDEND) if symbol in symbols]
    pages = {one.value.place.page for one in own if one.machine and one.value.place}
    if symbols - set(known) or not _is_added(own, document) or _has_unread_factors(accounts, pages):
        message = (
            "the service factors by machine are stored but not applied, since it is not certain how they combine with"
            " the other factors; state that under [rules] in a profile, or select with --service-factor"
        )
        findings.append(Finding("info", "unapplied_factors", message, series=series.name))
        return series
    rules = replace(
        series.rules,
        service_factors=" ".join(known),
        service_limit="t_kn_nm",
        service_combination="sum",
        service_floor=_floor(line.text for line in document.prose if line.place.page in pages),
    )
    return replace(series, rules=rules)


def with_least_factor(series: Series, tables: list[Table]) -> Series:
    """A note under its ratings may ask for a least factor, also where the catalogue lists no others."""
    rated = [table for table in tables if table.series == series.name and table.indices("t_kn_nm")]
    floor = series.rules.service_floor or _floor(note for table in rated for note in table.grid.notes)
    return replace(series, rules=replace(series.rules, service_floor=floor))


def _is_added(factors: list[Factor], document: Document) -> bool:
    """The factors for drivers say so themselves, or a formula does."""
    of_drivers = [one.value.printed for one in factors if one.symbol == DRIVER_FACTOR]
    if all("+" in printed or says("addition", printed) for printed in of_drivers):
        return True
    return any(_SUM.search(line.text) for line in document.prose)


def _has_unread_factors(accounts: list[SourceTable], pages: set[int | None]) -> bool:
    """A small table of factors for starts, heat or shocks, beside those that were read."""
    near = pages | {page + step for page in pages if page for step in (-1, 1)}
    for account in accounts:
        grid = account.grid
        if account.status != "stored" and grid.page in near and len(grid.rows) <= _LONGEST_FACTOR_TABLE:
            header = " ".join([*grid.titles[-1:], *grid.texts[0], *(row[0] for row in grid.texts[:2])])
            figures = sum(factor_in(text) is not None for row in grid.texts for text in row)
            if figures > 1 and says("factor", header) and says("further_condition", header):
                return True
    return False


def _floor(lines: Iterable[str]) -> float | None:
    least = re.compile(pattern("least").pattern + r"(\d[.,]\d+)", re.IGNORECASE)
    return max((factor_in(found[1]) or 0 for text in lines if (found := least.search(text))), default=None) or None
