"""A page of aligned text: its margin, its heading, and the two halves of a spread."""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise, takewhile

from pipeline.read.aligned.bands import holds_figures
from pipeline.read.aligned.fields import Lines, cut_at, fields_of, stretches
from pipeline.read.aligned.tables import parts_in
from pipeline.read.blocks import Part, Table
from pipeline.read.grid import Line
from pipeline.read.header_words import heads_sizes
from pipeline.read.headings import heading_size
from pipeline.read.renumbering import renumbered

_WIDE_GAP = re.compile(r"\d[ \xa0]{2,}(?=\d)")
_NARROW_GAP = re.compile(r"\d[ \n](?=[\d.,]+(?!\S))")
_BLANKS_BEFORE_TURNED_TEXT = 4
_NARROWEST_SPREAD = 160
_HEADING_LINES = 2
_CAPTION_LINES = 3
_LONGEST_HEADING = 80


def is_aligned(source: list[str]) -> bool:
    """More figures follow another after a wide gap than after one space or on the next line."""
    text = "\n".join(line for line in source if "|" not in line and "\t" not in line)
    return len(_WIDE_GAP.findall(text)) > len(_NARROW_GAP.findall(text))


def with_aligned_tables(parts: list[Part], source: list[str]) -> list[Part]:
    """`source` has the lines with their spacing. A form feed opens a page."""
    has_pages = any(line.startswith("\f") for line in source)
    found: list[Part] = []
    for is_prose, group in groupby(parts, key=lambda part: isinstance(part, Line)):
        run = list(group)
        if not is_prose:
            found += run
            continue
        numbers = [part.place.line or 0 for part in run if isinstance(part, Line)]
        starts = [number for number in range(numbers[0] + 1, numbers[-1] + 1) if source[number - 1].startswith("\f")]
        kept = set(numbers)
        for start, end in pairwise([numbers[0], *starts, numbers[-1] + 1]):
            page = {n: source[n - 1].lstrip("\f").replace("\xa0", " ") if n in kept else "" for n in range(start, end)}
            found += _page(_without_margin(page), has_heading=has_pages)
    return found


def _without_margin(page: dict[int, str]) -> dict[int, str]:
    """Turned text in the margin, such as the tabs of all products, comes after blank lines wherever it stands."""
    width = max(len(line.rstrip()) for line in page.values())
    kept = dict(page)
    numbers = list(page)
    for at, number in enumerate(numbers):
        before = numbers[max(at - _BLANKS_BEFORE_TURNED_TEXT, 0) : at]
        indent = len(page[number]) - len(page[number].lstrip())
        if page[number].strip() and indent > 0.8 * width and not any(page[other].strip() for other in before):
            for other in (*before, number):
                kept.pop(other, None)
    return kept


def _page(page: dict[int, str], has_heading: bool) -> Iterator[Part]:
    lines = fields_of(dict(enumerate(page.values(), 1)))
    halves = _halves(lines)
    for half in halves:
        parts = list(parts_in(half))
        heading = _heading(parts) if has_heading else []
        if len(halves) == 1:
            parts[: len(heading)] = [line._replace(size=heading_size(at)) for at, line in enumerate(heading, 1)]
        parts = _with_captions(parts, heading, half)
        yield from renumbered(parts, list(page))


def _heading(parts: list[Part]) -> list[Line]:
    """Text has no type sizes, so the first lines of a page are taken for its heading."""
    opening = takewhile(lambda part: isinstance(part, Line), parts[:_HEADING_LINES])
    own = [line for line in opening if isinstance(line, Line)]
    return list(takewhile(lambda line: len(line.text) <= _LONGEST_HEADING, own))


def _with_captions(parts: list[Part], heading: list[Line], lines: Lines) -> list[Part]:
    """The heading is said again before each table, or else the labels of a drawing would be taken for its name."""
    captioned: list[Part] = []
    for part in parts:
        if isinstance(part, Table):
            has_caption = bool(captioned) and _is_caption(captioned[-1], part, lines)
            start = len(captioned) - 1 if has_caption else len(captioned)
            if captioned[start - 1 : start] != heading[-1:]:
                captioned[start:start] = [line._replace(size=None) for line in heading]
        captioned.append(part)
    return captioned


def _is_caption(part: Part, table: Table, lines: Lines) -> bool:
    """A few words in one piece, just above the table."""
    number = (part.place.line or 0) if isinstance(part, Line) else 0
    fields = lines.get(number, [])
    return table.rows[0].line - number <= _CAPTION_LINES and len(fields) == 1 and " " in fields[0].text


def _halves(lines: Lines) -> list[Lines]:
    """Two pages side by side: nothing crosses the middle, and each has a heading or sizes of its own."""
    filled = stretches(field for fields in lines.values() for field in fields)
    width = filled[-1].end if filled else 0
    gutters = [(right.start - left.end, (left.end + right.start) // 2) for left, right in pairwise(filled)]
    for _, x in sorted(gutters, reverse=True) if width >= _NARROWEST_SPREAD else ():
        left, right = cut_at(lines, x)
        if 0.3 < x / width < 0.7 and _corners(left) & _corners(right):
            return [left, right]
    return [lines]


def _corners(lines: Lines) -> set[str]:
    """Its first words, and what heads the sizes of its tables."""
    has_figures = any(map(holds_figures, lines.values()))
    firsts = [fields[0].text for fields in lines.values() if has_figures]
    return {*firsts[:1], *filter(heads_sizes, firsts)}
