"""Which series a table of factors serves. One with no series serves all."""

from dataclasses import replace

from pipeline.outline.outline import Outline
from pipeline.read.grid import Document, Place
from pipeline.records import Coupling, Factor


def factors_by_series(
    factors: list[Factor], couplings: list[Coupling], document: Document, outline: Outline
) -> list[Factor]:
    """The factors of a chapter are those of its own series."""
    rated: dict[int, list[Coupling]] = {}
    for coupling in couplings:
        rated.setdefault(outline.chapter_at(coupling.place.page), []).append(coupling)
    if len(rated) < 2:
        return _by_ratings_before(factors, couplings)
    printed: dict[int, list[Factor]] = {}
    for factor in factors:
        printed.setdefault(outline.chapter_at(_place(factor).page), []).append(factor)
    found = []
    for chapter, own in printed.items():
        names = list(dict.fromkeys(one.series for one in rated.get(chapter, ())))
        if not names or (len(printed) == 1 and _are_general(own, couplings, names[0], document)):
            found += own
            continue
        for factor in _by_ratings_before(own, rated[chapter]):
            found += [factor] if factor.series else [replace(factor, series=name) for name in names]
    return found


def _are_general(factors: list[Factor], couplings: list[Coupling], series: str, document: Document) -> bool:
    """They come before all ratings or after all, on pages that do not name their chapter's product."""
    pages, rated = {_place(one).page or 0 for one in factors}, [one.place.page or 0 for one in couplings]
    product = series.split()[0].casefold()
    is_named = any(line.place.page in pages and product in line.text.casefold() for line in document.prose)
    return (max(pages) < min(rated) or min(pages) > max(rated)) and not is_named


def _by_ratings_before(factors: list[Factor], couplings: list[Coupling]) -> list[Factor]:
    """Where several series have their own tables of a factor, each table serves the ratings before it."""
    starts = {coupling.place.table or 0: coupling.series for coupling in couplings}
    if not starts:
        return factors
    owners = [
        starts[max((at for at in starts if at <= (_place(one).table or 0)), default=min(starts))] for one in factors
    ]
    by_symbol: dict[str, set[str]] = {}
    for factor, owner in zip(factors, owners, strict=True):
        by_symbol.setdefault(factor.symbol, set()).add(owner)
    return [
        replace(factor, series=owner) if len(by_symbol[factor.symbol]) > 1 else factor
        for factor, owner in zip(factors, owners, strict=True)
    ]


def _place(factor: Factor) -> Place:
    return factor.value.place or Place()
