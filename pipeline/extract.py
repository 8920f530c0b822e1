"""From a document to an edition: outline, interpret, assemble, correct, verify."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import PurePath
from typing import TypeVar

from pipeline.assemble.approval import stale_answers, with_approval
from pipeline.assemble.catalogue import Assembly, assemble
from pipeline.assemble.corrections import apply_corrections
from pipeline.assemble.naming import Names
from pipeline.assemble.peaks import with_lower_peaks, with_stated_peaks, without_stated_peaks
from pipeline.assemble.series_names import Naming
from pipeline.assemble.stated import with_stated_method
from pipeline.examined import Examined, Memory
from pipeline.interpret.document import interpret
from pipeline.interpret.sharing import on_two_cores
from pipeline.outline.outline import Outline
from pipeline.outline.publication import vendor_in
from pipeline.profile.context import Context, series_of, size_key
from pipeline.profile.decisions import Correction
from pipeline.profile.library import Options
from pipeline.profile.matching import catalogue_names, choose_profile, corrections_for, edition_label
from pipeline.profile.model import Profile
from pipeline.read.grid import Document
from pipeline.records import Coupling, Design, Edition, Finding, Value
from pipeline.verify.catalogue import verify_references, without_repeated_factors
from pipeline.verify.edition import Damage, verify
from schemas.errors import FileRefusedError

_Key = TypeVar("_Key")
_WANTED = "a table with a column of sizes and a nominal torque, or a rated power at a stated speed,"


def extract(document: Document, options: Options, core_is_free: Callable[[], None] = lambda: None) -> Edition:
    examined = examine(document, options, Memory(core_is_free=core_is_free))
    refuse_unfit(examined)
    return examined.edition


def examine(document: Document, options: Options, memory: Memory) -> Examined:
    """What the document gives, even if that is no coupling and no maker."""
    profile = choose_profile(document, options, lambda one: _read(document, options, one, memory).couplings)
    return _examine(document, options, profile, memory)


def survey(document: Document, options: Options) -> Edition:
    """The same without a profile."""
    return _examine(document, options, None, Memory()).edition


def _read(document: Document, options: Options, profile: Profile | None, memory: Memory) -> Assembly:
    outline = memory.outline = memory.outline or Outline(document)
    vendor_words = outline.printed((profile.vendor if profile else options.vendor) or "")
    naming = Naming(options.series, vendor_words, outline.last_resort or PurePath(document.name).stem)
    key = repr((naming, profile.bearing_on_tables() if profile else {"reviewed": False}))
    if key not in memory.assemblies:
        findings: list[Finding] = []
        with_memory = partial(interpret, document, outline, profile)
        found = on_two_cores(with_memory, document.grids, memory.grids, memory.core_is_free)
        found.references = verify_references(found.references, findings)
        assembly = assemble(found, document, outline, profile, naming)
        memory.keep(key, replace(assembly, findings=[*findings, *found.findings, *assembly.findings]))
    return memory.assemblies[key]


def _decided(read: Assembly, names: Names, profile: Profile | None, corrections: list[Correction]) -> Assembly:
    """With what a person has decided about it."""
    findings, series = list(read.findings), read.series
    corrections = list(map(names.as_read, corrections))
    couplings, designs = apply_corrections(with_stated_peaks(read.couplings), read.designs, corrections, findings)
    if profile:
        series = tuple(
            with_approval(with_stated_method(one, profile), read, profile, names, findings) for one in series
        )
        findings += stale_answers(profile, read, names)
    stated = {one.name for one in series if one.rules.service_combination}
    findings = [one for one in findings if one.kind != "unapplied_factors" or one.series not in stated]
    return names.renamed(replace(read, series=series, couplings=couplings, designs=designs, findings=findings))


def _examine(document: Document, options: Options, profile: Profile | None, memory: Memory) -> Examined:
    findings = [Finding(one.severity, one.kind, one.message, one.place) for one in document.problems]
    read = _read(document, options, profile, memory)
    vendor = profile.vendor if profile else options.vendor or _inferred_vendor(document, findings)
    catalogues = catalogue_names(profile, vendor, [one.name for one in read.series])
    names = Names(profile.names if profile else [], read)
    assembly = _decided(read, names, profile, corrections_for(catalogues, profile, options, findings))
    findings += assembly.findings
    couplings, designs = without_stated_peaks(assembly.couplings), assembly.designs

    context = Context(profile, profile.series if profile else [], findings)
    damage = Damage(
        exports={grid.number for grid in document.grids if context.may_be_damaged(grid)},
        shifted_rows={(one.place.table, one.place.row) for one in findings if one.kind == "shifted_row" and one.place},
    )
    factors = without_repeated_factors(assembly.factors)
    couplings, designs, doubts = verify(couplings, designs, factors, lambda one: size_key(one.size, profile), damage)
    couplings, designs = with_stated_peaks(couplings), with_lower_peaks(designs, couplings)

    is_approved = bool(assembly.series) and all(one.approved for one in assembly.series)
    edition = Edition(
        catalogue_id=profile.catalogue if profile else None,
        vendor=vendor,
        label=options.edition or edition_label(document, profile),
        source=document.name,
        source_sha256=document.sha256,
        reviewed=profile is not None and (profile.reviewed or is_approved),
        series=assembly.series,
        couplings=tuple(map(_final_coupling, couplings)),
        designs=tuple(map(_final_design, designs)),
        factors=tuple(factors),
        references=tuple(assembly.references),
        tables=tuple(assembly.accounts),
        findings=_final_findings([*findings, *doubts], [one.name for one in assembly.series], context),
    )
    return Examined(document, profile, read, names, couplings, designs, edition)


def _inferred_vendor(document: Document, findings: list[Finding]) -> str | None:
    if vendor := vendor_in(document):
        findings.append(Finding("info", "inferred_vendor", f"the maker is taken to be {vendor}, from the web address"))
    return vendor


def refuse_unfit(examined: Examined) -> None:
    document, profile = examined.document, examined.profile
    _refuse_if_empty(document, profile, examined.read, examined.read.findings)
    if not (examined.edition.vendor or profile):
        raise FileRefusedError(f"{document.name} has coupling ratings, but its maker cannot be told; add --vendor NAME")


def _refuse_if_empty(document: Document, profile: Profile | None, assembly: Assembly, findings: list[Finding]) -> None:
    if assembly.factors if profile and profile.general else assembly.couplings:
        return
    causes = [problem.message for problem in document.problems if problem.severity == "error"]
    causes += [one.message for one in findings if one.kind == "lost_unit"]
    causes += [
        f"Table {one.grid.number} was skipped, since {one.reason}"
        for one in assembly.accounts
        if one.status == "skipped" and one.columns
    ][:1]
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


def _final_findings(findings: list[Finding], names: list[str], context: Context) -> tuple[Finding, ...]:
    """Each once, with its series, in the order of the document, and without those that a correction has answered."""
    corrected = {finding.place for finding in findings if finding.kind == "corrected" and finding.place}

    def series(finding: Finding) -> str | None:
        if len(context.series) > 1:
            return series_of(finding.size, context.series).name if finding.size else None
        return names[0] if len(names) == 1 else None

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
