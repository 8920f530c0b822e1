"""Runs every check on what was assembled."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from pipeline.records import Coupling, Design, Factor, Finding
from pipeline.verify import catalogue
from pipeline.verify.couplings import verify_couplings
from pipeline.verify.designs import verify_designs
from pipeline.verify.objection import uphold
from pipeline.verify.ocr import unconfirmed_dimensions, unconfirmed_ratings
from pipeline.verify.shafts import envelope_against_torque, speed_against_size, torque_against_bore


@dataclass(frozen=True)
class Damage:
    """What is known of the file's state, which decides how far a doubt reaches."""

    exports: Collection[int]
    """The tables whose cells can have slipped."""
    shifted_rows: Collection[tuple[int | None, int | None]]
    """By table and row."""


def verify(
    couplings: list[Coupling],
    designs: list[Design],
    factors: list[Factor],
    family: Callable[[Coupling], str],
    damage: Damage,
) -> tuple[list[Coupling], list[Design], list[Finding]]:
    """`family` gives the size that a coupling is one grade of."""
    findings: list[Finding] = []
    couplings = verify_couplings(couplings, family, damage.exports, damage.shifted_rows, findings)
    designs = verify_designs(designs, damage.exports, findings)
    designs = uphold(designs, catalogue.flanges_of_another_size(designs), findings)
    couplings = uphold(couplings, torque_against_bore(couplings, designs), findings)
    couplings = uphold(couplings, speed_against_size(couplings, designs), findings)
    designs = uphold(designs, envelope_against_torque(couplings, designs), findings)
    couplings = uphold(couplings, unconfirmed_ratings(couplings), findings)
    designs = uphold(designs, unconfirmed_dimensions(designs), findings)
    findings += [*catalogue.unprinted_limits(couplings), *catalogue.uneven_bands(factors)]
    findings += catalogue.sizes_without_designs(couplings, designs)
    return couplings, designs, findings
