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
        if not names:
            found += own
            continue
        elsewhere = {one.symbol for other, theirs in printed.items() if other != chapter for one in theirs}
        general = _general_pages(own, rated[chapter], document, is_first=chapter == min(rated))
        general -= {_place(one).page for one in own if one.symbol in elsewhere}
        found += [one for one in own if _place(one).page in general]
        for factor in _by_ratings_before([one for one in own if _place(one).page not in general], rated[chapter]):
            found += [factor] if factor.series else [replace(factor, series=name) for name in names]
    return found


def _general_pages(
    factors: list[Factor], couplings: list[Coupling], document: Document, *, is_first: bool
) -> set[int | None]:
    """Those after a chapter's ratings, or before the very first, that do not name its product."""
    rated = [one.place.page or 0 for one in couplings]
    product = couplings[0].series.split()[0].casefold()
    naming = {line.place.page for line in document.prose if product in line.text.casefold()}
    pages = {page for one in factors if (page := _place(one).page)} - naming
    return {page for page in pages if page and (page > max(rated) or (is_first and page < min(rated)))}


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
