"""Cuts a document into chapters. Each has its own title, type sizes and main product."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace

from pipeline.outline.chapter import Chapter, Subject
from pipeline.outline.section import Section
from pipeline.read.grid import Document, Grid


class Outline:
    def __init__(self, document: Document) -> None:
        self._whole = Chapter(document)
        self._seams = self._whole.seams()
        self._chapters = [self._whole]
        if self._seams:
            self._chapters = [Chapter(self._part(document, number)) for number in range(len(self._seams) + 1)]

    def _part(self, document: Document, chapter: int) -> Document:
        grids = tuple(grid for grid in document.grids if self.chapter_at(grid.page) == chapter)
        prose = tuple(line for line in document.prose if self.chapter_at(line.place.page) == chapter)
        return replace(document, grids=grids, prose=prose)

    def chapter_at(self, page: int | None) -> int:
        """They count from 0."""
        return bisect_right(self._seams, page or 0)

    @property
    def last_resort(self) -> str | None:
        return self._whole.last_resort

    @property
    def opens_with_a_product(self) -> bool:
        """Or else its first chapter may be front matter."""
        return self._chapters[0].product is not None

    def printed(self, vendor: str) -> tuple[str, ...]:
        return self._whole.printed(vendor)

    def names_on(self, page: int) -> set[str]:
        """The products that its headings name, or else their codes; squashed."""
        return self._chapters[self.chapter_at(page)].names_on(page)

    def subject(self, page: int | None) -> Subject:
        return self._chapters[self.chapter_at(page)].subject or self._whole.subject or "couplings"

    def kind(self, sections: Sequence[Section]) -> str | None:
        return self._chapters[sections[0].chapter if sections else 0].kind(sections)

    def section(
        self, grid: Grid, bands: Sequence[str] = (), corner: Sequence[str] = (), groups: Sequence[str] = ()
    ) -> Section:
        """`bands` are the titles within the table; `corner` heads its sizes, and `groups` several columns each."""
        number = self.chapter_at(grid.page)
        return replace(self._chapters[number].section(grid, bands, corner, groups), chapter=number)
