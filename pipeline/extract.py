"""From a document to an edition: recognise, repair, normalise, correct, verify."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from pipeline.normalise.affiliation import affiliate
from pipeline.normalise.context import Context
from pipeline.normalise.couplings import build_couplings
from pipeline.normalise.designs import build_designs, link_designs, with_flange_diameters
from pipeline.normalise.factors import with_series
from pipeline.normalise.inertias import add_inertias
from pipeline.normalise.legend import sole_hardness, with_legend
from pipeline.normalise.power import with_nominal_torques
from pipeline.normalise.sizes import series_of, size_key
from pipeline.normalise.stated import Evidence, series_with_rules, stated_factors, with_stated_ratings
from pipeline.normalise.temperatures import ranges_in_prose, with_temperatures
from pipeline.normalise.values import unit_findings
from pipeline.normalise.whole import whole_tables
from pipeline.profile.library import Options
from pipeline.profile.matching import catalogue_names, choose_profile, corrections_for, edition_label
from pipeline.profile.model import Profile
from pipeline.read.grid import Document
from pipeline.recognise.naming import vendor_in
from pipeline.recognise.table import Table
from pipeline.records import Coupling, Design, Edition, Finding, Value
from pipeline.repair.corrections import apply_corrections
from pipeline.sorting import final_accounts, sort_grids
from pipeline.verify import catalogue
from pipeline.verify.couplings import verify_couplings
from pipeline.verify.designs import relabel_by_hub, verify_designs, without_repeats
from pipeline.verify.objection import uphold
from pipeline.verify.shafts import torque_against_bore
from schemas.errors import FileRefusedError

_Key = TypeVar("_Key")
_WANTED = "a table with a column of sizes and a nominal torque, or a rated power at a stated speed,"


def extract(document: Document, options: Options) -> Edition:
    return _extract(document, options, choose_profile(document, options), is_draft=False)


def survey(document: Document, options: Options) -> Edition:
    """What the document gives without a profile, even if that is no coupling and no maker."""
    return _extract(document, options, None, is_draft=True)


def _extract(document: Document, options: Options, profile: Profile | None, *, is_draft: bool) -> Edition:
    findings = [Finding("error", problem.kind, problem.message, problem.place) for problem in document.problems]
    context = Context(profile, profile.series if profile else [], findings)

    found = sort_grids(document, context)
    tables = _used_tables(found.tables, document, options, context)
    accounts = final_accounts(found.accounts, found.tables, tables, context)
    references = catalogue.verify_references(found.references, findings)
    couplings, offers = build_couplings(tables, context)
    vendor = profile.vendor if profile else options.vendor or _inferred_vendor(document, findings)
    if not is_draft:
        _refuse_if_empty(document, profile, bool(found.factors if profile and profile.general else couplings), findings)
    if not (vendor or profile or is_draft):
        raise FileRefusedError(f"{document.name} has coupling ratings, but its maker cannot be told; add --vendor NAME")

    designs = link_designs(relabel_by_hub(build_designs(tables, offers, context), findings), couplings, context)
    designs = with_flange_diameters(without_repeats(designs, findings), references)
    designs, unplaced_inertias = add_inertias(designs, tables, context)
    factors = catalogue.without_repeated_factors(with_series(found.factors, couplings))
    if profile:
        evidence = Evidence(document, findings)
        couplings = with_stated_ratings(couplings, profile, evidence)
        factors += stated_factors(profile, evidence)
        findings += [Finding("info", remark.kind, remark.message) for remark in profile.remarks]
    if not context.is_known_export:
        couplings, designs = with_temperatures(couplings, designs, found.temperatures, ranges_in_prose(document))
    names = list(dict.fromkeys([one.series for one in couplings] + [one.series for one in designs]))
    corrections = corrections_for(catalogue_names(profile, vendor, names), profile, options, findings)
    couplings, designs = apply_corrections(couplings, designs, corrections, findings)

    exports = {grid.number for grid in document.grids if context.may_be_damaged(grid)}
    couplings = verify_couplings(couplings, lambda coupling: size_key(coupling.size, profile), exports, findings)
    designs = verify_designs(designs, exports, findings)
    designs = uphold(designs, catalogue.flanges_of_another_size(designs), findings)
    couplings = uphold(couplings, torque_against_bore(couplings, designs), findings)
    findings += [*catalogue.unprinted_limits(couplings), *catalogue.uneven_bands(factors)]
    findings += catalogue.sizes_without_designs(couplings, designs)

    return Edition(
        catalogue_id=profile.catalogue if profile else None,
        vendor=vendor,
        label=options.edition or edition_label(document, profile),
        source=document.name,
        source_sha256=document.sha256,
        reviewed=profile is not None,
        series=series_with_rules(names, profile, tables),
        couplings=tuple(map(_final_coupling, couplings)),
        designs=tuple(map(_final_design, designs)),
        factors=tuple(factors),
        references=(*references, *(one for one in unplaced_inertias if one.value.number is not None)),
        tables=tuple(accounts),
        findings=_final_findings(findings, tables, context),
    )


def _used_tables(found: list[Table], document: Document, options: Options, context: Context) -> list[Table]:
    if not context.is_known_export:
        found = sole_hardness(with_legend(found, document), document, context.findings)
    whole = [
        part for one in found for part in whole_tables(one, [other for other in found if other is not one], context)
    ]
    tables: list[Table | None] = [table for table, _ in whole]
    if not context.is_known_export and len(context.series) < 2:
        given = context.series[0].name if context.series else options.series
        tables = affiliate([table for table, _ in whole], document, given, context)
    elif not context.is_known_export:
        tables = with_nominal_torques([table for table, _ in whole])
    for table, (_, findings) in zip(tables, whole, strict=True):
        context.findings.extend([*findings, *unit_findings(table)] if table else [])
    return [table for table in tables if table]


def _inferred_vendor(document: Document, findings: list[Finding]) -> str | None:
    if vendor := vendor_in(document):
        findings.append(Finding("info", "inferred_vendor", f"the maker is taken to be {vendor}, from the web address"))
    return vendor


def _refuse_if_empty(document: Document, profile: Profile | None, has_data: bool, findings: list[Finding]) -> None:
    if has_data:
        return
    causes = [problem.message for problem in document.problems] + [
        one.message for one in findings if one.kind == "lost_unit"
    ]
    problems = "".join(f" {cause.rstrip('.')}." for cause in causes[:3])
    wanted = "a factor table" if profile and profile.general else _WANTED
    raise FileRefusedError(
        f"{document.name} holds no coupling ratings: looked for {wanted} among its {len(document.grids)} table(s)."
        f"{problems} See what was read with `couplingdb draft`, and name unusual headers in that profile"
    )


def _present(values: Mapping[_Key, Value]) -> dict[_Key, Value]:
    return {key: value for key, value in values.items() if value.number is not None}


def _final_coupling(coupling: Coupling) -> Coupling:
    by_load = _present(coupling.stiffness_by_load)
    return replace(
        coupling, ratings=_present(coupling.ratings), figures=_present(coupling.figures), stiffness_by_load=by_load
    )


def _final_design(design: Design) -> Design:
    dimensions = {
        name: one for name, one in design.dimensions.items() if one.value.number is not None or one.value.text
    }
    return replace(design, figures=_present(design.figures), dimensions=dimensions)


def _final_findings(findings: list[Finding], tables: list[Table], context: Context) -> tuple[Finding, ...]:
    """Each once, with its series, in the order of the document, and without those that a correction has answered."""
    corrected = {finding.place for finding in findings if finding.kind == "corrected" and finding.place}
    by_table = {table.grid.number: table.series for table in reversed(tables) if table.series}

    def series(finding: Finding) -> str | None:
        if by_table or not context.series:
            only = set(by_table.values())
            own = by_table.get(finding.place.table or 0) if finding.place else None
            return own or (only.pop() if len(only) == 1 else None)
        return series_of(finding.size or "", context.series).name if finding.size or len(context.series) == 1 else None

    named = [
        replace(finding, series=finding.series or series(finding))
        for finding in findings
        if finding.place not in corrected or finding.kind not in ("unreadable_cell", "missing_value")
    ]
    return tuple(
        sorted(
            dict.fromkeys(named), key=lambda one: (one.place.table or 0, one.place.row or 0) if one.place else (0, 0)
        )
    )
