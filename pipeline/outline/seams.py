"""The pages at which a catalogue turns to another product."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator

from pipeline.notation.vocabulary import topics
from pipeline.outline.brands import Brands
from pipeline.outline.headings import Headings
from pipeline.outline.products import Products
from pipeline.read.grid import Document

_OF_A_COUPLING = {"BY_COUPLING", "LEADS_COUPLING"}
# A chapter goes on if a heading names its product again within so many pages.
_LONGEST_DIGRESSION = 8
_FEWEST_PAGES = 3
_MOST_PAGES = 0.6


def seams_in(document: Document, headings: Headings, brands: Brands, products: Products) -> Iterator[int]:
    """The first page of each chapter but the first. Every chapter has a table.

    A chapter ends once its product heads no more pages, and either another does, or a new code does and the name that
    stood on most of its pages stands on no later one.
    """
    with_tables = sorted({grid.page for grid in document.grids if grid.page})
    pages = range(1, with_tables[-1] + 1) if with_tables else range(0)
    headed = {page: _products_named(headings.on(page), brands, products) for page in pages}
    pages_of = products.pages_naming
    start, own = 1, Counter[str]()
    for page in pages:
        if leader := max(own, key=own.__getitem__, default=None):
            # A product that heads only its cover goes on as long as the text names it.
            named_on = [at for at in pages if leader in headed[at]] if own[leader] > 1 else pages_of(leader)
            is_over = not any(page <= at < page + _LONGEST_DIGRESSION for at in named_on)
            is_replaced = _has_vanished(pages_of(leader), start, page) and any(
                page in pages_of(code)[:1] for code in _bare_codes(headings.on(page), products)
            )
            is_seam = is_over and bool(headed[page] - set(own) or is_replaced)
        else:
            is_seam = any(page in pages_of(brand)[:1] for brand in headed[page])
        if is_seam and bisect_left(with_tables, start) < bisect_left(with_tables, page):
            yield page
            start, own = page, Counter()
        own.update(sorted(headed[page]))


def _products_named(lines: list[str], brands: Brands, products: Products) -> set[str]:
    """The brand of a bush or a grease opens no chapter."""
    return {
        product.casefold()
        for line in lines
        if (product := products.name(line).product)
        and (brands.evidence(product) & _OF_A_COUPLING or "foreign_product" in topics(line))
    }


def _bare_codes(lines: list[str], products: Products) -> list[str]:
    """After "Type" a code is more likely one of the same product."""
    names = (name for name in map(products.name, lines) if not name.is_introduced)
    return [code.split()[0].casefold() for name in names for code in name.codes if len(code) > 1]


def _has_vanished(named_on: list[int], start: int, page: int) -> bool:
    count = sum(start <= one < page for one in named_on)
    return count >= max(_FEWEST_PAGES, _MOST_PAGES * (page - start)) and named_on[-1] < page
