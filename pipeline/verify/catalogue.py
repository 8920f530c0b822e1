"""Checks across a whole catalogue: flange diameters, the bands of factor tables, and sizes left without a design."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from pipeline.notation.numbers import sae_size
from pipeline.records import Coupling, Design, Factor, Finding, Reference, Value
from pipeline.verify.neighbours import grouped
from pipeline.verify.objection import Objection, trusted
from schemas.flanges import SAE_DIAMETERS_MM

_ROUNDING_MM = 0.6


def verify_references(references: list[Reference], findings: list[Finding]) -> list[Reference]:
    """Stores a value that is printed twice once, and withholds one that contradicts itself or SAE J620."""
    kept: dict[tuple[str, str, str, str], Reference] = {}
    repeated: dict[int | None, Finding] = {}
    for reference in references:
        value, key = reference.value, (reference.topic, reference.part, reference.item, reference.property)
        first = kept.setdefault(key, reference).value
        standard = (
            SAE_DIAMETERS_MM.get(sae_size(reference.item) or 0)
            if key[::3] == ("sae_flange", "outer_diameter_mm")
            else None
        )
        if standard and abs((value.number or 0) - standard) > _ROUNDING_MM:
            message = f"flange {reference.item} is printed as Ø{value.printed}, but SAE J620 has Ø{standard}"
        elif (first.number, first.text) != (value.number, value.text):
            message = (
                f"{reference.item} {reference.property} is {value.printed} here and {first.printed} at {first.place}"
            )
        else:
            if first is not value and value.place:
                finding = Finding(
                    "info", "repeated_table", f"it repeats the table at {first.place}; stored once", value.place
                )
                repeated.setdefault(value.place.table, finding)
            continue
        findings.append(Finding("error", "disagreement", f"{message}; withheld", value.place))
        kept[key] = replace(reference, value=replace(value, number=None, text=None))
    findings += repeated.values()
    return [one for one in kept.values() if one.value.number is not None or one.value.text]


def flanges_of_another_size(designs: list[Design]) -> Iterator[Objection]:
    """Where a lettered dimension is the flange's diameter in most rows of a table, it is so in all."""
    for members in grouped(designs, lambda design: design.place.table):
        standard = {
            index: SAE_DIAMETERS_MM[size]
            for index in members
            if (size := trusted(designs[index], "sae_flange")) in SAE_DIAMETERS_MM and size
        }
        fits = {
            (index, symbol): abs(dimension.value.number - diameter) <= _ROUNDING_MM
            for index, diameter in standard.items()
            for symbol, dimension in designs[index].dimensions.items()
            if dimension.value.number
        }
        votes = Counter(symbol for (_, symbol), fit in fits.items() if fit)
        for (index, symbol), fit in fits.items():
            if not fit and votes[symbol] > max(1, len(standard) / 2):
                printed = designs[index].dimensions[symbol].value.printed
                message = f"{symbol} is {printed}, but this SAE flange has Ø{standard[index]}"
                yield Objection(index, "sae_flange", "disagreement", message)


def without_repeated_factors(factors: list[Factor]) -> list[Factor]:
    """A factor table is often printed again where it is needed."""
    distinct: dict[Factor, Factor] = {}
    for factor in factors:
        distinct.setdefault(replace(factor, value=Value(factor.value.number, "", None)), factor)
    return list(distinct.values())


def uneven_bands(factors: list[Factor]) -> Iterator[Finding]:
    banded = [one for one in factors if one.variable not in (None, "cylinders") and one.lower != one.upper]
    for members in grouped(banded, lambda one: (one.symbol, one.series, one.material, one.load_class)):
        bands = sorted((banded[index] for index in members), key=lambda one: -1e9 if one.lower is None else one.lower)
        for below, above in pairwise(bands):
            if below.upper is not None and above.lower is not None and below.upper != above.lower:
                low, high = sorted((below.upper, above.lower))
                fault = "skip" if below.upper < above.lower else "overlap at"
                message = f"the bands of {above.symbol} {fault} {low:g} to {high:g}; the more severe value holds there"
                yield Finding("warning", "uneven_bands", message, above.value.place)


def unprinted_limits(couplings: list[Coupling]) -> Iterator[Finding]:
    for members in grouped(couplings, lambda coupling: (coupling.series, coupling.material)):
        first = couplings[members[0]]
        for quantity in ("n_max_rpm",) if first.peak_ratio else ("t_kmax_nm", "n_max_rpm"):
            if not any(quantity in couplings[index].ratings for index in members):
                message = f"no {quantity} was found for the {first.material or first.series} couplings"
                yield Finding("warning", "missing_value", message, first.place, first.series)


def sizes_without_designs(couplings: list[Coupling], designs: list[Design]) -> Iterator[Finding]:
    for members in grouped(couplings, lambda coupling: coupling.series):
        sizes = {couplings[index].key: couplings[index].size for index in members}
        series = couplings[members[0]].series
        for what, chosen in (
            ("design", designs),
            ("flange design", [one for one in designs if one.connection == "flange"]),
        ):
            served = {key for design in chosen for key in design.couplings if key in sizes}
            lacking = dict.fromkeys(size for key, size in sizes.items() if key not in served)
            if lacking and (what == "design" or 2 * len(served) > len(sizes)):
                message = f"no {what} is printed for {', '.join(lacking)}"
                yield Finding("info", "missing_design", message, series=series)
