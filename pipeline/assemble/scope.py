"""Which pages are about which series, so that a sentence is applied only to its own product."""

from dataclasses import replace

from pipeline.interpret.legend import names_elements, stated_element
from pipeline.notation.vocabulary import squash
from pipeline.outline.outline import Outline
from pipeline.read.grid import Document, Place
from pipeline.records import Finding
from pipeline.tables import Table


class Scopes:
    """A page is about the product of its tables, else of its chapter's last tables before it, or first after it."""

    def __init__(self, tables: list[Table], outline: Outline) -> None:
        self._outline = outline
        self._products = {table.series: table.section.product for table in reversed(tables) if table.indices("t_kn_nm")}
        self._at: dict[int, set[str | None]] = {}
        for table in (one for one in tables if one.series):
            self._at.setdefault(table.grid.rows[0][0].place.page or 0, set()).add(self._products.get(table.series))

    def is_about(self, series: str | None, place: Place) -> bool:
        chapter = self._outline.chapter_at(place.page)
        pages = [at for at in self._at if self._outline.chapter_at(at) == chapter]
        if not pages and self._at and self._outline.subject(place.page) != "couplings":
            return False
        if len(set(self._products.values())) < 2:
            return True
        # A line of a text or web page could as well introduce the next table as close the last.
        if place.page is None:
            return False
        if not pages:
            return chapter == 0 and not self._outline.opens_with_a_product
        before = max((at for at in pages if at <= place.page), default=min(pages))
        return self._products.get(series) in (self._announced(before, place.page) or self._at[before])

    def _announced(self, after: int, page: int) -> set[str | None]:
        """The products that the last heading since those tables names."""
        for at in range(page, after, -1):
            named = self._outline.names_on(at)
            if found := {product for product in self._products.values() if product and squash(product) in named}:
                return {*found}
        return set()


def with_stated_elements(
    tables: list[Table], document: Document, scopes: Scopes, findings: list[Finding]
) -> list[Table]:
    """Where a series' ratings name no element, and its text names one, that is the one rated."""
    result = list(tables)
    for series in dict.fromkeys(table.series for table in tables):
        main = [one for one in tables if one.series == series and one.indices("t_kn_nm") and not one.is_secondary]
        if not main or any(map(names_elements, main)):
            continue
        lines = [line for line in document.prose if scopes.is_about(series, line.place) and "h" in line.text.casefold()]
        on_page = [line for line in lines if line.place.page == main[0].grid.page]
        if stated := stated_element(on_page) or stated_element(lines):
            element, line = stated
            message = f"the ratings are taken to be for {element.hardness} Shore, the only hardness that the text names"
            findings.append(Finding("info", "inferred_hardness", message, line.place, series))
            result = [replace(one, element=element) if one.series == series else one for one in result]
    return result
