"""Gives each table of a chapter its section: the product and types that the nearest headings name."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import islice, pairwise, takewhile
from typing import Literal, NamedTuple

from pipeline.notation.vocabulary import concepts, family, is_footnote, plain, squash, topics
from pipeline.outline.brands import Brands
from pipeline.outline.headings import Headings
from pipeline.outline.names import Name
from pipeline.outline.products import Products
from pipeline.outline.seams import seams_in
from pipeline.outline.section import Section
from pipeline.read.grid import Document, Grid

_NEAR_LINES = 3
_LETTER_OF_DRAWING = r"[Øø]?([A-Za-z]|N?[DdLl][A-Z])\d?"
_FARTHEST_LINES = 40
_LINED_HEADER = 10
_FARTHEST_RUNNING = 400
_MOST_COUNTED_LINES = 4000
_LONGEST_DESCRIPTION = 42
_MOST_BOXED_ROWS = 5
_LONGEST_SUBTITLE = 5
_FOREIGN_OVER_OWN = 2
_FEWEST_MENTIONS = 3
_MANY_MENTIONS = 20
Subject = Literal["couplings", "many products", "other products"]


class _Around(NamedTuple):
    headings: tuple[str, ...]
    captions: list[str]
    further: list[Name]
    """The names that count if neither the table nor its headings have one."""


class Chapter:
    def __init__(self, document: Document) -> None:
        self._headings = Headings(document)
        self._brands = Brands(document, self._headings)
        self._products = Products(document, self._brands, self._headings)
        self._name = self._products.name
        self.product = self._products.main
        self._texts = self._brands.texts[:: 1 + len(self._brands.texts) // _MOST_COUNTED_LINES]
        self._document = document

    def seams(self) -> list[int]:
        return list(seams_in(self._document, self._headings, self._brands, self._products))

    @cached_property
    def last_resort(self) -> str | None:
        return self._products.last_resort()

    def printed(self, vendor: str) -> tuple[str, ...]:
        """The words of a maker's name that the document prints, and its whole name if that stands as one word."""
        parts = vendor.casefold().split()
        spellings = dict.fromkeys([*parts, "".join(parts), "-".join(parts), squash(vendor)])
        found = [squash(one) for one in spellings if self._brands.usage.mentions(one)]
        return tuple(word for word in found if len(word) > 1)

    def names_on(self, page: int) -> set[str]:
        names = map(self._name, self._headings.on(page))
        return {squash(word) for name in names for word in ([name.product] if name.product else name.codes)}

    def _says_much(self, heading: str) -> bool:
        return _has_name(self._name(heading)) or bool(topics(heading))

    def _boxed(self, grid: Grid) -> list[str]:
        """A heading may be set as a small table of words, in a column for each language."""
        before = [one for one in self._document.grids if one.page == grid.page and one.number < grid.number]
        return [
            text for one in before[-1:] if len(one.rows) <= _MOST_BOXED_ROWS for text in one.texts[0] if " " in text
        ][:1]

    def _subtitle(self, grid: Grid, headings: Sequence[str]) -> list[str]:
        """The one line that says what a bare code stands for. It may be set no larger than the text."""
        if any(self._name(line).rest for line in headings):
            return []
        lines = [line for line in self._headings.lines_over(grid) if _is_subtitle(line)]
        return lines if len(lines) == 1 else []

    def _running_name(self, grid: Grid) -> list[Name]:
        """Text with one cell on each line puts a table far below the heading that its pages repeat.

        A nearer line that opens with another product ends that heading's reach.
        """
        repeated = self._headings.repeated_before(grid, _FARTHEST_RUNNING)
        line, name = next(((line, name) for line in repeated if (name := self._as_running(line))), ("", None))
        if name is None:
            return []
        nearer = takewhile(lambda other: other != line, self._headings.lines_before(grid, _FARTHEST_RUNNING))
        opening = (own for other in nearer if (own := self._name(other)).product and _opens(other, own.product))
        return [next((own for own in islice(opening, 1) if own.product != name.product), name)]

    def _as_running(self, line: str) -> Name | None:
        name = self._name(line)
        if name.product and not name.rest:
            return name
        if "coupling" in concepts(line) and name.codes:
            lead = list(takewhile(lambda word: "coupling" not in concepts(word), line.split()))
            is_qualified = lead[:1] == [name.codes[0]] and len(lead) == 2
            return Name(" ".join(lead) if is_qualified else name.codes[0])
        return None

    @cached_property
    def subject(self) -> Subject | None:
        """None if its words say too little."""
        foreign = sum("foreign_product" in topics(text) for text in self._texts)
        own = sum("coupling" in concepts(text) for text in self._texts)
        if foreign >= _FEWEST_MENTIONS and foreign > _FOREIGN_OVER_OWN * own:
            return "other products"
        if foreign > max(own, _MANY_MENTIONS):
            return "many products"
        return "couplings" if own >= max(_FEWEST_MENTIONS, foreign) else None

    def kind(self, sections: Sequence[Section]) -> str | None:
        """The kind of coupling that the headings of these sections name, else the title, else nearly all the text."""
        headings = [text for section in sections for text in (*section.headings, *section.captions)]
        wider = (
            [(self._headings.title, 1), (self._texts, _FEWEST_MENTIONS)]
            if self.product or not (self._brands.usage.marked or self._titles_another(sections))
            else []
        )
        for texts, fewest in (headings, 1), *wider:
            named = Counter(topic for text in texts for topic in topics(text) if topic.startswith("kind_"))
            for topic, count in named.most_common(1):
                if count >= fewest and 4 * count >= 3 * named.total():
                    return topic.removeprefix("kind_").replace("-", " ")
        return None

    def _titles_another(self, sections: Sequence[Section]) -> bool:
        """In sheets that are bound together, the title is only the first one's."""
        titled = {squash(code) for line in self._headings.title for code in self._name(line).codes}
        own = {squash(name) for one in sections for name in (one.product or "", *one.codes) if name}
        return bool(titled and own) and not any(a.startswith(b) or b.startswith(a) for a in titled for b in own)

    def _types_side_by_side(self, codes: tuple[str, ...], groups: Sequence[str]) -> tuple[str, ...]:
        """Where a heading names one type and groups of columns name it and others, the table is about them all."""
        named = tuple(
            dict.fromkeys(code for text in groups for code in self._name(text).codes if "type" in concepts(text))
        )
        return named if codes and set(codes) < set(named) else codes

    def _around(self, grid: Grid) -> _Around:
        headings = self._headings.above(grid)
        near = [title for title in reversed(grid.titles[-_NEAR_LINES:]) if not is_footnote(title)]
        if grid.page is None:
            return self._around_unpaged(grid, headings, near)
        worded = [line for line in near if not re.fullmatch(_LETTER_OF_DRAWING, plain(line))]
        further = [name for line in worded if (name := self._name(line)).is_introduced or not self.product]
        near = [] if any(map(self._says_much, headings)) else [*self._boxed(grid), *near[:1]]
        return _Around(headings, near + self._subtitle(grid, headings), further)

    def _around_unpaged(self, grid: Grid, headings: tuple[str, ...], near: list[str]) -> _Around:
        """Without a page, no label of a drawing stands between a caption and its table."""
        if _has_lined_header(grid) and (running := self._running_name(grid)):
            return _Around(headings, [], running)  # The lines above it are the cells of its header.
        if _has_lined_header(grid) and not any(self._name(line).product for line in near):
            above = [self._name(line) for line in self._headings.lines_before(grid, _FARTHEST_RUNNING)]
            named = [name for name in above if name.product or (name.is_introduced and len("".join(name.codes)) > 1)]
            return _Around(headings, [], named[:1])
        if headings and headings[0] in near:
            near = near[: near.index(headings[0]) + 1]
        before = self._headings.lines_before(grid, _FARTHEST_LINES)
        labels = self._labels_of_drawings([line for line in grid.titles if line in before]) - set(headings)
        near = [line for line in near if line not in labels]
        earlier = [line for line in before if line not in labels and not line[:1].islower()]
        earlier = [line for line in earlier if _is_clear(self._name(line))]
        captioned = next(([line] for line in near if _has_name(self._name(line))), near[:1] if not earlier else [])
        headings = tuple(dict.fromkeys([*captioned, *headings] if headings else [*(captioned or earlier[:1])]))
        return _Around(headings, near, [self._name(line) for line in earlier] or self._running_name(grid))

    def _labels_of_drawings(self, lines: Sequence[str]) -> set[str]:
        """One line "Type B" heads a table, but not with "Type F" right beside it."""
        types = {line for line in lines if (name := self._name(line)).is_introduced and not (name.rest or name.product)}
        return {line for pair in pairwise(lines) if len(types.intersection(pair)) == 2 for line in pair}

    def section(self, grid: Grid, bands: Sequence[str], corner: Sequence[str], groups: Sequence[str]) -> Section:
        headings, near, further = self._around(grid)
        own = [*map(self._name, reversed(bands)), *(name for text in corner if _is_clear(name := self._name(text)))]
        above = [self._name(line) for line in headings]
        if not bands and any(_joins_two(code, (*corner, *groups)) for name in above for code in name.codes):
            own = []
        names = [*own, *above] if any(map(_has_name, [*own, *above])) else further
        products = self._products.ranked(names, grid)
        if not products:
            names = _led_by_a_code(names)
            products = [name.product for name in names if name.product]
        coded = next((name for name in names if name.codes), Name())
        product = products[0] if products else None
        if standing := product and self._products.standing_code(product):
            product = f"{product} {standing}"
            coded = next((name for name in names if name.codes not in ((), (standing,))), Name())
        of_metal = [self._name(text) for text in corner[:-1] if family(text, "metal_")]
        described = [name.rest for name in (*own[: len(bands)], *of_metal, *above, *map(self._name, near[:1]))]
        return Section(
            product=product,
            is_sure=product is not None,
            runner_up=next(iter(products[1:]), None),
            codes=self._types_side_by_side(coded.codes, groups),
            has_own_codes=any(name.codes for name in own),
            calls_series=coded.calls_series,
            description=next(filter(None, map(_description, described)), ""),
            captions=(*reversed(bands), *near),
            headings=headings,
        )


def _has_lined_header(grid: Grid) -> bool:
    above = grid.titles[-_LINED_HEADER:]
    return sum(len(line.split()) <= 2 for line in above) >= 0.8 * _LINED_HEADER


def _opens(line: str, product: str) -> bool:
    return squash(line).startswith(squash(product))


def _is_subtitle(line: str) -> bool:
    words = line.split()
    is_title = 1 < len(words) <= _LONGEST_SUBTITLE and line[:1].isupper() and "coupling" in concepts(words[-1])
    return is_title and any(topic.startswith(("adds_", "mounts_")) for topic in topics(line))


def _joins_two(code: str, headers: Sequence[str]) -> bool:
    """Type `T10/G82` is made of two products, each of which heads columns of its own."""
    words = {word for text in headers for word in plain(text).split()}
    return "/" in code and set(code.split("/")) <= words


def _has_name(name: Name) -> bool:
    return bool(name.product or name.codes)


def _is_clear(name: Name) -> bool:
    """Among other words, a code needs one that introduces it."""
    is_alone = not name.rest or (set(concepts(name.rest)) & {"coupling", "size"} and len(name.rest.split()) < 3)
    return bool(name.product or (name.codes and (name.is_introduced or is_alone)))


def _led_by_a_code(names: list[Name]) -> list[Name]:
    """In `POLY PKZ and PKD`, with no other product named, the first word is the product."""
    result = []
    for name in names:
        first, *rest = name.codes[0].split() if name.codes and not name.is_introduced else [""]
        result.append(name._replace(product=first, codes=(" ".join(rest), *name.codes[1:])) if rest else name)
    return result


def _description(rest: str) -> str:
    """The words of a heading that tell a design from the plain one, up to the first dash or stroke."""
    text = re.split(r" [-–—|] |/(?=\w{4})| / ", plain(rest).strip("-–—:,/ "))[0].strip(":, ")
    named = [topic for topic in topics(text) if topic.startswith("adds_")]
    is_telling = named or family(text, "metal_") or {"hub", "type"} & set(concepts(text)) == {"hub"}
    if not is_telling or len(text) > _LONGEST_DESCRIPTION:
        return ""
    words = [
        word
        for word in re.sub(r"(?i)^(as|als|shaft(?= coupling)) ", "", text).split()
        if "coupling" not in concepts(word)
    ]
    text = re.sub(
        r"(?i)^(hub )?material (\w+)(?=$| \()", lambda found: found[2] + " hubs" * bool(found[1]), " ".join(words)
    )
    return text.lower() if text.isupper() else text
