"""Runs a drive's checks on candidates, and no check twice."""

from collections.abc import Iterator, Mapping

from selector.checks.case import ROUNDING, Case
from selector.checks.oscillator import natural_frequencies
from selector.checks.rules import rules_for
from selector.drive import Drive
from selector.factors import Factors
from selector.records import Coupling, Design
from selector.results import Candidate, Check


class Examiner:
    def __init__(self, drive: Drive, overrides: Mapping[str, float]) -> None:
        self.drive = drive
        self.rules, self.not_checked = rules_for(drive)
        self._overrides = overrides
        self._factors: dict[tuple[int, str, str | None], Factors] = {}
        self._checks: dict[tuple[int, str, str | None], dict[str, Check | None]] = {}

    def case(self, coupling: Coupling, design: Design | None) -> Case:
        key = (coupling.series.edition_id, coupling.series.series, coupling.material)
        if key not in self._factors:
            self._factors[key] = Factors(self.drive, coupling.series, coupling.material, self._overrides)
        return Case(self.drive, coupling, design, self._factors[key])

    def too_weak(self, coupling: Coupling) -> bool:
        """Whether it cannot carry the nominal torque. Where T_KN is lost, it was no more than T_Kmax."""
        rating = coupling.t_kn_nm or coupling.t_kmax_nm
        s_t = self.case(coupling, None).factors["S_t"]
        return rating is not None and self.drive.t_n * s_t.value > rating * ROUNDING

    def checks(self, coupling: Coupling, design: Design | None, by_design: bool) -> Iterator[Check]:
        """Those that differ between designs, or the others. One at a time, so that a caller can stop early."""
        case = self.case(coupling, design)
        owner = (coupling.series.edition_id, coupling.coupling_id, design.design_id if design and by_design else None)
        done = self._checks.setdefault(owner, {})
        for rule in self.rules:
            if rule.by_design is by_design:
                if rule.name not in done:
                    done[rule.name] = rule.check(case)
                if check := done[rule.name]:
                    yield check

    def candidate(self, coupling: Coupling, design: Design | None) -> Candidate:
        checks = (*self.checks(coupling, None, by_design=False), *self.checks(coupling, design, by_design=True))
        return Candidate(coupling, design, checks, natural_frequencies(self.case(coupling, design)))

    def candidates(self, coupling: Coupling) -> list[Candidate]:
        return [self.candidate(coupling, design) for design in coupling.designs or (None,)]
