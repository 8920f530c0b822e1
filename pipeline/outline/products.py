"""Chooses among the brands of a table's headings, of its page and of the whole document."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from operator import itemgetter

from pipeline.notation.vocabulary import concepts, load
from pipeline.outline.brands import Brands
from pipeline.outline.headings import Headings
from pipeline.outline.names import Name, name_by_coupling, name_in
from pipeline.outline.tokens import MARK, bare, is_code, is_sentence, tokens_in
from pipeline.read.grid import Document, Grid

_FEWEST_HEADINGS = 3
_MOST_OPENING_LINES = 150
_MOST_TITLE_LINES = 10


class Products:
    def __init__(self, document: Document, brands: Brands, headings: Headings) -> None:
        self._document = document
        self._pages_with_tables = {grid.page for grid in document.grids}
        self._brands = brands
        self._headings = headings
        self._names: dict[str, Name] = {}
        self._pages: dict[str, list[int]] = {}
        self._weights = load("names.toml")
        # Where no type size tells the headings, any short line could be one.
        opening = [text for text in brands.texts[:_MOST_OPENING_LINES] if not is_sentence(text)]
        self._lines = [*headings.all, *sorted(headings.running)] if headings.all else opening
        self.main = self._main()
        """That of the whole document, unless several headings are about another."""

    def name(self, line: str) -> Name:
        if line not in self._names:
            self._names[line] = name_in(line, self._brands)
        return self._names[line]

    def _named_in(self, lines: Sequence[str]) -> list[str]:
        return [product for line in lines if (product := self.name(line).product)]

    def _may_be_main(self, product: str) -> bool:
        is_prominent = bool({"TITLE", "HEADING", "RUNNING_HEAD"} & self._brands.evidence(product))
        is_repeated = len(self._brands.usage.mentions(product.casefold())) > 1
        return self._brands.weight(product) >= self._weights["MAIN"] and (is_prominent or is_repeated)

    def _main(self) -> str | None:
        named = self._named_in(self._lines)
        weighty = [one for one in dict.fromkeys(named) if self._may_be_main(one)]
        weighty.sort(key=lambda one: -len(self._brands.usage.mentions(one.casefold())))
        best = max([*self._named_in(self._headings.title), *weighty], key=self._brands.sureness, default=None)
        if best is None:
            return None
        counts = Counter(product.casefold() for product in self._named_in(self._headings.all) or named)
        least = self._brands.sureness(best) - self._weights["distance"]["DOCUMENT"]
        rivals = {one.casefold() for one in named if self._brands.sureness(one) > least} - {best.casefold()}
        return None if any(counts[one] >= _FEWEST_HEADINGS for one in rivals) else best

    def ranked(self, names: Sequence[Name], grid: Grid) -> list[str]:
        """The likeliest first. `names` are those of the table and its headings, the nearest first."""
        distance = self._weights["distance"]
        near = [name.product for name in names if name.product]
        found = [(product, at * distance["EACH_HEADING"]) for at, product in enumerate(near)]
        found += [(product, distance["PAGE"]) for product in self._of_page(grid)]
        found += [(carried, distance["DOCUMENT"])] if (carried := self._carried(names, grid)) else []
        found.sort(key=lambda one: one[1] - self._brands.sureness(one[0]))
        spellings = {product.casefold(): product for product, _ in reversed(found)}
        return [spellings[key] for key in dict.fromkeys(product.casefold() for product, _ in found)]

    def _carried(self, names: Sequence[Name], grid: Grid) -> str | None:
        """The product of the text that the table stands in."""
        if grid.page is not None:
            return self.main if self.main and self._is_of_main(grid.page) else None
        place = grid.rows[0][0].place
        # Among several products, a code in the table's own heading may be one more.
        may_be_another = self.main is None and any(name.codes for name in names)
        return self.main if place.sheet or not place.line or may_be_another else self._carried_to(place.line)

    def _is_of_main(self, page: int) -> bool:
        """It holds from the page that names it, up to a heading such as "HRC couplings" on a page that does not."""
        named_on = self.pages_naming(self.main or "")
        last = max((one for one in named_on if one <= page), default=None)
        if last is None:
            return False
        since = [self.name(line) for one in range(last + 1, page + 1) for line in self._headings.on(one)]
        has_tables = not self._pages_with_tables.isdisjoint(named_on)
        return not (has_tables and any(map(_is_other_product, since)))

    def pages_naming(self, word: str) -> list[int]:
        key = word.casefold()
        if key not in self._pages:
            lines = {one.line for one in self._brands.usage.mentions(key)}
            pages = {line.place.page for line in self._document.prose if line.text in lines and line.place.page}
            self._pages[key] = sorted(pages)
        return self._pages[key]

    def _carried_to(self, line: int) -> str | None:
        return self._sections[bisect_left(self._sections, line, key=itemgetter(0)) - 1][1]

    @cached_property
    def _sections(self) -> list[tuple[int, str | None]]:
        """Without pages, the product from each line on. "Flexo couplings" holds up to a heading with another brand.

        Unless it is the title's product, it also ends at a heading of its own rank that names another type.
        """
        is_titled = self.main in self._named_in([*self._headings.title, *self._brands.texts[:_MOST_TITLE_LINES]])
        headings = [one for one in self._headings.unpaged if self._opens_a_section(one.text)]
        has_own_section = self.main in self._named_in([one.text for one in headings])
        sections, rank = [(0, self.main if is_titled or not has_own_section else None)], math.inf
        for heading in headings:
            name, line, size = self.name(heading.text), heading.place.line or 0, heading.size or 0
            if name.product:
                sections.append((line, name.product))
                rank = math.inf if is_titled and name.product == self.main else size
            elif name.codes and size >= rank:
                sections.append((line, None))
        return sections

    def _opens_a_section(self, heading: str) -> bool:
        name = self.name(heading)
        return "coupling" in concepts(heading) or (name.product is not None and not name.rest)

    def _of_page(self, grid: Grid) -> list[str]:
        """Several brands in the margins of a page are the tabs of a catalogue's chapters."""
        named = self._named_in(self._headings.running_on(grid.page))
        return named if len({product.casefold() for product in named}) < _FEWEST_HEADINGS else []

    def standing_code(self, product: str) -> str | None:
        """The code that follows it in its running head and in every other heading."""
        return self._standing.get(product)

    @cached_property
    def _standing(self) -> dict[str, str]:
        codes: dict[str, set[tuple[str, ...]]] = {}
        for name in map(self.name, self._lines):
            if name.product and (name.codes or not name.rest):
                codes.setdefault(name.product, set()).add(name.codes)
        running = [name for name in map(self.name, self._headings.running) if not name.is_introduced]
        return {
            name.product: name.codes[0]
            for name in running
            if name.product and len(name.codes) == 1 and codes.get(name.product) == {name.codes}
        }

    def last_resort(self) -> str | None:
        """For a series that nothing else names: a code that is repeated after "coupling", else the maker's name."""
        lines = self._brands.texts[:_MOST_OPENING_LINES]
        for code in filter(None, (name_by_coupling(line, self._brands) for line in lines)):
            if len(self._brands.usage.mentions(code.split()[0].casefold())) > 1:
                return code
        for tokens in filter(None, map(tokens_in, self._lines)):
            word = bare(tokens[0])
            is_alone = len(tokens) == 1 and (MARK in tokens[0] or is_code(word))
            if (is_alone or "coupling" in concepts(" ".join(tokens[1:2]))) and self._brands.is_maker(word):
                return word
        return None


def _is_other_product(name: Name) -> bool:
    is_coded = len(name.codes) == 1 and len(name.codes[0]) > 1 and not name.is_introduced
    return is_coded and "coupling" in concepts(" ".join(name.rest.split()[:2]))
