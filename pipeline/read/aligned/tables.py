"""Builds each table from its lines of figures and the lines above them."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from pipeline.read.aligned.bands import bands, holds_figures, parting
from pipeline.read.aligned.columns import Cells, columns_of, extent_of
from pipeline.read.aligned.fields import Field, Lines, cells_of, cut_at, joined
from pipeline.read.aligned.header import headings_of, without_doubtful
from pipeline.read.aligned.heading import Heading
from pipeline.read.aligned.rows import rows_in_groups, rows_of
from pipeline.read.blocks import Part, Row, Table, in_position
from pipeline.read.exponents import with_raised_notes
from pipeline.read.grid import Line, Place, Span
from pipeline.read.header_words import heads_sizes, is_unit
from pipeline.read.markup import canonical
from pipeline.read.wrapped_labels import with_whole_labels

_MOST_HEADER_LINES = 15
_MARGIN = 12
_LONGEST_HEADING = 60
_LONGEST_CELL = 30
_FEWEST_OF_ONE_ROW = 5


def parts_in(lines: Lines) -> Iterator[Part]:
    """The tables, and the rest of the text around them."""
    rest = dict(lines)
    tables: dict[int, list[Part]] = {}
    for band in bands(lines):
        if not all(number in rest for number in band):
            continue
        if (x := parting(rest, band)) is not None:
            tables[band[0]] = [part for side in _sides(rest, band, x) for part in parts_in(side)]
        elif table := _table(rest, band):
            tables[table.rows[0].line] = [table]
    for number in sorted(rest.keys() | tables.keys()):
        yield from tables.get(number, [])
        if number in rest and (text := canonical(joined(rest[number]).text)):
            yield Line(text, Place(line=number))


def _sides(lines: Lines, band: list[int], x: int) -> tuple[Lines, Lines]:
    """Takes the band out of the lines, with the header above it, and cuts it in two."""
    start = band[0]
    while band[0] - start < _MOST_HEADER_LINES and not any(one.start < x < one.end for one in lines.get(start - 1, [])):
        start -= 1
    taken = {number: lines.pop(number) for number in range(start, band[-1] + 1) if number in lines}
    return cut_at(taken, x)


def _table(lines: Lines, band: list[int]) -> Table | None:
    """Takes its fields out of the lines."""
    columns = _without_margins(columns_of({number: cells_of(lines[number]) for number in band}), len(band))
    has_corner = any(heads_sizes(lines[n][0].text) for n in range(band[0] - _MOST_HEADER_LINES, band[0]) if n in lines)
    is_one_size = has_corner and len(band) <= 3 and any(len(lines[n]) >= _FEWEST_OF_ONE_ROW for n in band)
    if not (_is_a_table(columns, [lines[number] for number in band]) or (is_one_size and len(columns) > 1)):
        return None
    if _opens_with_subheadings(columns, band):
        band = band[1:]
    cells = [cell for column in columns for cell in column.values()]
    whole = Field("", min(cell.start for cell in cells), max(cell.end for cell in cells))
    body = {number: own for number in _body_lines(lines, band, whole) if (own := _take(lines, number, whole))}
    columns = columns_of({number: cells_of(fields) for number, fields in body.items()})
    extents = list(map(extent_of, columns))
    is_across = _runs_across(columns)
    above = _header_lines(lines, min(body), whole, extents[1])
    wide = Field("", whole.start - _MARGIN, whole.end + _MARGIN // 2)
    head = _header({number: _take(lines, number, wide) for number in above}, extents, whole, is_across)
    is_grouped = is_across and _has_two_labels(columns)
    rows = rows_in_groups(columns) if is_grouped else with_whole_labels(rows_of(columns))
    return Table(tuple(in_position([*head, *rows])), knows_spans=bool(head))


def _is_a_table(columns: list[Cells], rows: list[list[Field]]) -> bool:
    """The labels of a drawing share few columns, and figures that only single spaces part share none."""
    shared = [column for column in columns if len(column) > 1]
    has_figures = any(sum(cell.is_value for cell in column.values()) > 1 for column in shared)
    return has_figures and 2 * len(shared) > max(len(columns), 2) and 2 * sum(len(row) > 1 for row in rows) >= len(rows)


def _opens_with_subheadings(columns: list[Cells], band: list[int]) -> bool:
    """They may be figures, such as speeds or the numbers of types, but have no label."""
    if band[0] in columns[0] or len(band) < 3:
        return False
    is_worded = sum(
        not column[band[0]].is_value and column[band[1]].is_value for column in columns if {*band[:2]} <= column.keys()
    )
    return is_worded > 1 or all(number in columns[0] for number in band[1:4])


def _without_margins(columns: list[Cells], height: int) -> list[Cells]:
    """Text beside a table is no column of it."""

    def is_aside(column: Cells, neighbour: Cells) -> bool:
        if 2 * sum(cell.is_value for cell in column.values()) > len(column) > height / 4:
            return False
        is_far = extent_of(column).overlap(extent_of(neighbour)) < -_MARGIN
        is_prose = 2 * sum(len(cell.text) > _LONGEST_CELL for cell in column.values()) > len(column)
        return (len(column) < 0.6 * len(neighbour) and (is_far or is_prose)) or (is_far and len(column) <= height / 8)

    while len(columns) > 1 and is_aside(columns[0], columns[1]):
        columns = columns[1:]
    while len(columns) > 1 and is_aside(columns[-1], columns[-2]):
        columns = columns[:-1]
    return columns


def _body_lines(lines: Lines, band: list[int], whole: Field) -> range:
    """With the last lines, if they have only a label or a figure or two."""
    end = band[-1] + 1
    while end in lines and not holds_figures(lines[end]):
        own = [field for field in lines[end] if field.overlap(whole) > 0]
        is_of_body = (
            any(field.is_value for field in own) or 2 * sum(is_unit(field.text) for field in own) > len(own) > 2
        )
        if not is_of_body or any(len(field.text) > _LONGEST_CELL / 2 for field in own):
            break
        end += 1
    return range(band[0], end)


def _take(lines: Lines, number: int, extent: Field) -> list[Field]:
    fields = lines.pop(number, [])
    if aside := [field for field in fields if field.overlap(extent) <= 0]:
        lines[number] = aside
    return [field for field in fields if field.overlap(extent) > 0]


def _header_lines(lines: Lines, first: int, whole: Field, second: Field) -> list[int]:
    found: list[int] = []
    blanks = 0
    for number in range(first - 1, first - _MOST_HEADER_LINES - 1, -1):
        own = [field for field in lines.get(number, []) if field.overlap(whole) > 0]
        if not own:
            blanks += 1
            continue
        is_title = len(own) == 1 and _is_title(own[0], whole) and bool(found)
        is_caption = len(own) == 1 and own[0].start <= whole.start + 2 and (own[0].end > second.start or not found)
        is_prose = any(len(field.text) > _LONGEST_HEADING for field in own) and len(own) < 3
        may_skip = len(own) > 2 or (len(own) > 1 and own[0].start >= second.start)
        if blanks > may_skip + 2 * (not found) or (not is_title and (is_caption or is_prose)):
            break
        found.append(number)
        blanks = 0
        # Of two centred lines, the lower one heads a group.
        above = [field for field in lines.get(number - 1, []) if field.overlap(whole) > 0]
        if is_title and not (len(above) == 1 and _is_title(above[0], whole)):
            break
    return found[::-1]


def _is_title(field: Field, whole: Field) -> bool:
    return field.text.count(" ") > 1 and abs(field.centre - whole.centre) < (whole.end - whole.start) / 8


def _is_stacked_on(phrase: Field, below: list[Field]) -> bool:
    """Word over word, as the lines of narrow headings are."""
    words = phrase.words()
    return any(
        len(lower := other.words()) == len(words) and all(a.overlap(b) > 0 for a, b in zip(words, lower, strict=True))
        for other in below
    )


def _runs_across(columns: Sequence[Cells]) -> bool:
    """Its rows are labelled with words, and not with sizes."""
    first, second = ([cell.text for cell in column.values()] for column in columns[:2])
    is_worded = all(
        2 * sum(not re.search(r"\d", text) for text in lane) > len(lane)
        for lane in (first, max(first, second, key=len))
    )
    return is_worded or 2 * sum(map(is_unit, second)) > len(second)


def _has_two_labels(columns: Sequence[Cells]) -> bool:
    return len(columns) > 2 and 2 * sum(cell.is_value or is_unit(cell.text) for cell in columns[1].values()) < len(
        columns[1]
    )


def _header(lines: Lines, extents: Sequence[Field], whole: Field, is_across: bool) -> list[Row]:
    numbers = list(lines)
    rows = []
    if (
        len(numbers) > 1
        and len(top := lines[numbers[0]]) == 1
        and _is_title(top[0], whole)
        and not _is_stacked_on(top[0], lines[numbers[1]])
    ):
        title = Heading(top[0].text, 0, 0, len(extents) - 1)
        rows.append(_row(numbers.pop(0), [title], 1))
    if not numbers:
        return rows
    headings = headings_of([lines[number] for number in numbers], extents)
    headings = headings if is_across else without_doubtful(headings, len(extents))
    if not headings:
        return rows
    levels = headings if is_across else _stacked(headings, len(extents))
    depth = max(one.level for one in levels) + 1
    for level, group in groupby(sorted(levels, key=lambda one: one.level), lambda one: one.level):
        rows.append(_row(numbers[level], list(group), 1 if is_across else depth - level))
    return rows


def _stacked(headings: list[Heading], width: int) -> list[Heading]:
    """The lines over the same columns make one heading, below those of the groups that it is in."""
    texts: dict[tuple[int, int], list[str]] = {(at, at): [] for at in range(width)}
    for heading in headings:
        texts.setdefault((heading.first, heading.last), []).append(heading.text)
    stacked: list[Heading] = []
    for (first, last), own in sorted(texts.items(), key=lambda item: item[0][0] - item[0][1]):
        level = max((one.level + 1 for one in stacked if one.first <= last and first <= one.last), default=0)
        stacked += [Heading("\n".join(own), level, first, last)] if own else []
    return stacked


def _row(number: int, headings: list[Heading], rows_left: int) -> Row:
    """The heading of one column reaches down to the figures."""
    cells = [""] * (max(one.last for one in headings) + 1)
    spans = []
    for one in headings:
        cells[one.first] = canonical(with_raised_notes(f"{cells[one.first]} {one.text}"))
        spans.append(Span(0, one.first, rows_left if one.first == one.last else 1, len(one.columns)))
    return Row(number, tuple(cells), True, merged=tuple(spans))
