"""From a document to an edition: recognise, repair, normalise, correct, verify."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from pipeline.normalise.context import Context
from pipeline.normalise.couplings import build_couplings
from pipeline.normalise.designs import build_designs, link_designs, with_flange_diameters
from pipeline.normalise.inertias import add_inertias
from pipeline.normalise.merged import fill_merged, fill_table_wide
from pipeline.normalise.sizes import series_of, size_key
from pipeline.normalise.stated import Evidence, series_with_rules, stated_factors, with_stated_ratings
from pipeline.normalise.unfolding import split_side_by_side, unstack_columns, unstack_rows
from pipeline.normalise.values import unit_findings
from pipeline.profile.library import Options
from pipeline.profile.matching import choose_profile, corrections_for, edition_label
from pipeline.profile.model import Profile, SeriesSection
from pipeline.read.grid import Document
from pipeline.recognise.table import Table
from pipeline.recognise.vocabulary import words
from pipeline.records import Coupling, Design, Edition, Finding, Value
from pipeline.repair.corrections import apply_corrections
from pipeline.repair.headers import restore_bore_heading
from pipeline.repair.lanes import realign_lanes
from pipeline.repair.rows import realign_rows
from pipeline.repair.strays import withhold_strays
from pipeline.sorting import may_be_damaged, sort_grids
from pipeline.verify import catalogue
from pipeline.verify.couplings import verify_couplings
from pipeline.verify.designs import relabel_by_hub, verify_designs, without_repeats
from pipeline.verify.objection import uphold
from schemas.errors import FileRefusedError

_Key = TypeVar("_Key")


def extract(document: Document, options: Options) -> Edition:
    profile = choose_profile(document, options)
    findings = [Finding("error", problem.kind, problem.message, problem.place) for problem in document.problems]
    series = profile.series if profile and profile.series else [SeriesSection(name=options.series or "unnamed")]
    context = Context(profile, series, findings)

    found = sort_grids(document, profile, findings)
    tables = _whole_tables(found.tables, context)
    references = catalogue.verify_references(found.references, findings)
    couplings = build_couplings(tables, context)
    _refuse_if_empty(document, profile, bool(found.factors if profile and profile.general else couplings))
    vendor = profile.vendor if profile else options.vendor
    if not vendor and not profile:
        raise FileRefusedError(f"{document.name} has coupling ratings, but its maker cannot be told; add --vendor NAME")

    designs = link_designs(relabel_by_hub(build_designs(tables, context), findings), couplings, context)
    designs = with_flange_diameters(without_repeats(designs, findings), references)
    designs, unplaced_inertias = add_inertias(designs, tables, context)
    factors = catalogue.without_repeated_factors(found.factors)
    if profile:
        evidence = Evidence(document, findings)
        couplings = with_stated_ratings(couplings, profile, evidence)
        factors += stated_factors(profile, evidence)
        findings += [Finding("info", remark.kind, remark.message) for remark in profile.remarks]
    corrections = corrections_for(profile.catalogue if profile else "-".join(words(vendor or "")), profile, options)
    couplings, designs = apply_corrections(couplings, designs, corrections, findings)

    couplings = verify_couplings(couplings, lambda coupling: size_key(coupling.size, profile), findings)
    designs = verify_designs(designs, findings)
    designs = uphold(designs, catalogue.flanges_of_another_size(designs), findings)
    findings += [*catalogue.unprinted_limits(couplings), *catalogue.uneven_bands(factors)]
    findings += catalogue.sizes_without_designs(couplings, designs)

    names = [coupling.series for coupling in couplings] + [design.series for design in designs]
    return Edition(
        catalogue_id=profile.catalogue if profile else None,
        vendor=vendor,
        label=options.edition or edition_label(document, profile),
        source=document.name,
        source_sha256=document.sha256,
        reviewed=profile is not None,
        series=series_with_rules(list(dict.fromkeys(names)), profile),
        couplings=tuple(map(_final_coupling, couplings)),
        designs=tuple(map(_final_design, designs)),
        factors=tuple(factors),
        references=(*references, *(one for one in unplaced_inertias if one.value.number is not None)),
        tables=tuple(found.accounts),
        findings=_final_findings(findings, context),
    )


def _whole_tables(tables: list[Table], context: Context) -> list[Table]:
    """Repaired and unfolded, so that each row stands by itself."""
    findings = context.findings
    whole: list[Table] = []
    for table in tables:
        others = [other for other in tables if other is not table]
        damaged = may_be_damaged(table.grid, context.profile)
        if damaged and table.across:
            table = realign_lanes(table, findings)
        elif damaged:
            table = restore_bore_heading(table, others, findings)
            table = withhold_strays(realign_rows(table, others, findings), findings)
        for part in split_side_by_side(fill_table_wide(table)):
            part = fill_merged(part, context)
            if part.rows:
                findings += unit_findings(part)
                whole.append(unstack_rows(unstack_columns(part, findings), findings))
    return whole


def _refuse_if_empty(document: Document, profile: Profile | None, has_data: bool) -> None:
    if has_data:
        return
    problems = "".join(f" {problem.message.rstrip('.')}." for problem in document.problems[:3])
    wanted = "a factor table" if profile and profile.general else "a table with a column of sizes and a nominal torque"
    raise FileRefusedError(
        f"{document.name} holds no coupling ratings: looked for {wanted} among its {len(document.grids)} table(s)."
        f"{problems} See what was read with `couplingdb tables`, and name unusual headers in a profile"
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


def _final_findings(findings: list[Finding], context: Context) -> tuple[Finding, ...]:
    """Each once, with its series, in the order of the document, and without those that a correction has answered."""
    corrected = {finding.place for finding in findings if finding.kind == "corrected" and finding.place}
    named = [
        replace(finding, series=series_of(finding.size or "", context.series).name)
        if not finding.series
        and (finding.size or len(context.series) == 1)
        and not (context.profile and context.profile.general)
        else finding
        for finding in findings
        if finding.place not in corrected or finding.kind not in ("unreadable_cell", "missing_value")
    ]
    return tuple(
        sorted(
            dict.fromkeys(named), key=lambda one: (one.place.table or 0, one.place.row or 0) if one.place else (0, 0)
        )
    )
