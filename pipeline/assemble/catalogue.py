"""From what a document's tables mean to its series, couplings and designs."""

from dataclasses import dataclass, replace

from pipeline.assemble.accounts import final_accounts
from pipeline.assemble.angles import with_stated_angles
from pipeline.assemble.couplings import build_couplings
from pipeline.assemble.derating import doubt_without_designs
from pipeline.assemble.designs import build_designs
from pipeline.assemble.factor_owners import factors_by_series
from pipeline.assemble.flanges import with_flange_diameters
from pipeline.assemble.inertias import add_inertias
from pipeline.assemble.linking import (
    link_designs,
    relabel_by_hub,
    unrated_sizes,
    with_unserved_elements,
)
from pipeline.assemble.peaks import with_peak_ratios
from pipeline.assemble.provisos import (
    doubt_unmade_elements,
    provisos_by_series,
    with_speed_limits,
    with_stated_speeds,
    with_unread_grip,
)
from pipeline.assemble.repeats import without_repeats
from pipeline.assemble.roles import Roles
from pipeline.assemble.scope import Scopes, with_stated_elements
from pipeline.assemble.series import with_series
from pipeline.assemble.series_names import Naming
from pipeline.assemble.service_method import with_least_factor, with_service_method
from pipeline.assemble.sized_elements import with_sized_elements
from pipeline.assemble.stated import Evidence, series_with_rules, stated_factors, stated_resistance, with_stated_ratings
from pipeline.assemble.temperatures import with_rated_temperatures, with_temperatures
from pipeline.interpret.cells.nominal_torque import with_nominal_torques
from pipeline.interpret.cells.values import unit_findings
from pipeline.interpret.document import Interpretation
from pipeline.notation.elements import bare_hardness, elements_in
from pipeline.outline.outline import Outline
from pipeline.profile.context import Context
from pipeline.profile.model import Profile
from pipeline.read.grid import Document
from pipeline.records import Coupling, Design, Factor, Finding, Reference, Series, SourceTable
from pipeline.tables import Table


@dataclass(frozen=True)
class Assembly:
    """Values that are lost or not offered are still among the figures, without a number."""

    series: tuple[Series, ...]
    couplings: list[Coupling]
    designs: list[Design]
    factors: list[Factor]
    references: list[Reference]
    accounts: list[SourceTable]
    findings: list[Finding]
    tables: list[Table]


def assemble(
    found: Interpretation, document: Document, outline: Outline, profile: Profile | None, naming: Naming
) -> Assembly:
    context = Context(profile, profile.series if profile else [], [])
    tables = _tables_of_series(found.tables, naming, context)
    scopes = Scopes(tables, outline)
    if not context.is_known_export:
        tables = with_stated_elements(tables, document, scopes, context.findings)
    context.findings.extend(finding for table in tables for finding in (*table.findings, *unit_findings(table)))
    roles = Roles(tables, context)
    accounts = final_accounts(found, tables, roles, context.findings)
    rated = build_couplings(tables, roles, context)
    couplings = rated.couplings
    designs = _linked(build_designs(found, rated, roles, context), couplings, roles, context)
    designs = with_flange_diameters(designs, found.references, by_standard=not context.is_known_export)
    designs, inertias = add_inertias(designs, tables, context)
    factors = factors_by_series(found.factors, couplings, document, outline)
    references = list(found.references)
    if profile:
        evidence = Evidence(document, context.findings)
        couplings = with_stated_ratings(couplings, profile, evidence)
        factors += stated_factors(profile, evidence)
        references += stated_resistance(profile, evidence)
        context.findings.extend(Finding("info", remark.kind, remark.message) for remark in profile.remarks)
    couplings, designs = with_temperatures(couplings, designs, found.temperatures, scopes.is_about)
    if not context.is_known_export:
        couplings, designs = with_sized_elements(couplings, designs, document, scopes, context.findings)
    couplings = doubt_unmade_elements(couplings, found.offered_elements, scopes, context.findings)
    drafts = [draft for of_row in rated.by_row.values() for draft in of_row]
    couplings = doubt_without_designs(couplings, designs, drafts, context.findings)
    couplings = with_stated_speeds(couplings, found.speeds, tables, scopes)
    couplings = with_speed_limits(couplings, found.speed_limits, scopes)
    designs = with_unread_grip(designs, found.gripping, scopes)
    couplings = with_rated_temperatures(couplings, found.rated_temperatures)
    couplings = with_stated_angles(couplings, found.angles, tables, scopes)
    couplings = with_peak_ratios(couplings, found.peak_ratios, scopes)
    names = dict.fromkeys([one.series for one in couplings] + [one.series for one in designs])
    series = series_with_rules({name: _kind(name, tables, outline, context) for name in names}, profile, tables)
    series = tuple(with_service_method(one, factors, document, accounts, context.findings) for one in series)
    series = series if context.is_known_export else tuple(with_least_factor(one, tables) for one in series)
    factors += provisos_by_series(found.provisos, tables, scopes)
    references += [one for one in inertias if one.value.number is not None]
    findings = [_with_its_series(one, tables, context) for one in context.findings]
    return Assembly(series, couplings, designs, factors, references, accounts, findings, tables)


def _tables_of_series(tables: list[Table], naming: Naming, context: Context) -> list[Table]:
    """A profile with several series, and that of a damaged export, tells the series by the size."""
    if context.is_known_export:
        return tables
    if len(context.series) > 1:
        return with_nominal_torques(tables)
    return with_series(tables, naming._replace(given=context.series[0].name) if context.series else naming, context)


def _linked(designs: list[Design], couplings: list[Coupling], roles: Roles, context: Context) -> list[Design]:
    if context.is_known_export:
        designs = link_designs(relabel_by_hub(designs, context.findings), couplings, context)
    context.findings.extend(unrated_sizes(designs))
    if not context.is_known_export:
        usual = [one for one in couplings if one.place.table not in roles.special_ratings]
        designs = with_unserved_elements([design for design in designs if design.couplings], usual)
    return without_repeats(designs, context)


def _kind(name: str, tables: list[Table], outline: Outline, context: Context) -> str | None:
    stated = next((one.kind for one in context.series if one.name == name or len(context.series) == 1), None)
    if stated or context.is_known_export:
        return stated
    own = [table for table in tables if table.series in (name, None)]
    return outline.kind([table.section for table in own]) or ("jaw" if _has_spiders(own) else None)


def _has_spiders(tables: list[Table]) -> bool:
    """Only the spiders of jaw couplings come in 92 and in 98 Shore."""
    texts = [text for table in tables for column in table.columns for text in column.headings]
    texts += [table.text(row, key) for table in tables for row in table.rows for key in ("hardness", "element")]
    return {92, 98} <= {one.hardness for text in set(texts) for one in [bare_hardness(text), *elements_in(text)] if one}


def _with_its_series(finding: Finding, tables: list[Table], context: Context) -> Finding:
    number = finding.place.table if finding.place else None
    own = None if finding.series else next((one.series for one in tables if one.grid.number == number), None)
    return replace(finding, series=own) if own else finding
