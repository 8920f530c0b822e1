"""The blocks of one grid: a band or a second header in the body starts another, and a missing header is borrowed."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from pipeline.interpret.layouts.copied import copied_header, copied_sizes
from pipeline.interpret.layouts.data_sheet import data_sheets
from pipeline.interpret.layouts.lined_header import lined_header
from pipeline.interpret.layouts.orientation import (
    block_readings,
    filled_rows,
    find_block,
    holds_figures,
    is_title,
    near_titles,
)
from pipeline.interpret.layouts.power_by_speed import power_by_speed
from pipeline.interpret.layouts.unit_run import unit_run_header
from pipeline.notation.elements import Element, element_in, temperature_ranges
from pipeline.notation.measures import is_measure, kind_named
from pipeline.notation.numbers import is_numeric
from pipeline.notation.units import units_in, without_units
from pipeline.notation.vocabulary import concepts, is_footnote, plain, squash
from pipeline.read.grid import Grid
from pipeline.tables import Block, Row, transposed, without_blank_columns

_LONGEST_BAND = 120


def layouts_of(grid: Grid, previous: Block | None, *, is_known_export: bool) -> Iterator[list[Block]]:
    """Each reading of the grid as blocks. In a known export, words among the figures are damage, not bands."""
    rows = filled_rows(grid)
    if not rows:
        return
    if is_known_export:
        yield from ([block] for block in block_readings(grid, rows))
        return
    packed = without_blank_columns(rows)
    special = _headless(grid, rows, previous) or power_by_speed(grid, packed)
    for block in [special] if special else chain(block_readings(grid, packed), data_sheets(grid, packed)):
        yield list(_split(block))


def _headless(grid: Grid, rows: list[Row], previous: Block | None) -> Block | None:
    first = next((row for row in rows if not is_title(row)), None)
    if first is None or not holds_figures(first):
        return None
    if any(is_measure(entry.text) for row in rows for entry in row[:2] if not is_title(row)):
        return copied_sizes(grid, rows) if is_measure(first[0].text) else None
    headed = [block for find in (copied_header, unit_run_header) if (block := find(grid, rows))]
    if copied := max(headed, key=lambda block: len(block.header[0]), default=None) or lined_header(grid, rows):
        return copied
    is_near = previous is not None and (grid.page or 0) - (previous.body[-1][0].place.page or 0) <= 1
    if previous is None or previous.across or not is_near or len(previous.header[0]) != len(first):
        return None
    # A header that was pieced together has only some of its grid's columns, and no other table's by their count.
    if len(previous.grid.rows[0]) != len(grid.rows[0]) and previous.grid.page is None:
        return None
    if not _same_shapes(previous.body, [row for row in rows if not is_title(row)]):
        return None
    own = near_titles(grid)
    # Its own title may name another element, so the title of the header's table holds only where it has none.
    keeps = not is_title(rows[0]) and not any(element_in(title) != Element() for title in own)
    titles, bands = (previous.titles, previous.bands) if keeps else (own, ())
    return Block(grid, previous.header, tuple(rows), titles, False, bands)


def _same_shapes(above: tuple[Row, ...], below: list[Row]) -> bool:
    """Letters stand in the same columns of both."""

    def lettered(lane: Row) -> bool | None:
        texts = [entry.text for entry in lane if any(map(str.isalnum, entry.text))]
        return 2 * sum(text[0].isalpha() for text in texts) > len(texts) if texts else None

    pairs = zip(map(lettered, transposed(above)), map(lettered, transposed(below)), strict=True)
    return all(None in pair or pair[0] == pair[1] for pair in pairs)


def _split(block: Block) -> Iterator[Block]:
    if block.across:
        yield from _split_across(block)
        return
    footers = [row for row in block.body if _is_footer(row)]
    units = [row for row in block.body[-2:] if _is_of_units(row)]
    rows = [row for row in block.body if not (_is_footer(row) or _is_sum(row) or row in units)]
    rows = [row for row, below in zip(rows, [*rows[1:], None], strict=False) if not _heads_its_own_figures(row, below)]
    header = (*(_as_heading(row) for row in footers), *block.header, *_as_one_heading(units))
    band: tuple[str, ...] = ()
    body: list[Row] = []
    for at, row in enumerate(rows):
        if _is_header(row, block):
            rest = find_block(block.grid, rows[at - 1 if at and is_title(rows[at - 1]) else at :])
            if body:
                yield _section(block, header, body, band)
            if rest:
                yield from _split(
                    rest if rest.bands else replace(rest, titles=block.titles + band, bands=block.bands + band)
                )
            return
        if _is_band(row):
            if body:
                yield _section(block, header, body, band)
            band, body = ((row[0].text,) if _is_caption(row[0].text) else band), []
        else:
            body.append(row)
    if body:
        yield _section(block, header, body, band)


def _section(block: Block, header: tuple[Row, ...], body: list[Row], band: tuple[str, ...]) -> Block:
    rows = _without_blank_twins((*header, *body), len(header))
    header, own = rows[: len(header)], rows[len(header) :]
    return replace(block, header=header, body=own, titles=block.titles + band, bands=block.bands + band)


def _without_blank_twins(rows: tuple[Row, ...], depth: int) -> tuple[Row, ...]:
    """Another section's columns may cut through this one's, which leaves blank columns under its merged headings."""
    lanes = transposed(rows)
    headings = [tuple(entry.text for entry in lane[:depth]) for lane in lanes]
    filled = [any(entry.text for entry in lane[depth:]) for lane in lanes]
    used = {heading for heading, is_filled in zip(headings, filled, strict=True) if is_filled and all(heading)}
    return transposed([lane for at, lane in enumerate(lanes) if filled[at] or headings[at] not in used])


def _split_across(block: Block) -> Iterator[Block]:
    """A long table across is often cut in two, the larger sizes under the smaller."""
    first = next((row for row in block.header if row[0].text), block.header[0])
    labels = [squash(entry.text) for entry in first]
    cuts = [at for at in range(1, len(labels)) if labels[at] == labels[0] != "" and first[at].how == "printed"]
    for start, end in zip([0, *cuts], [*cuts, len(labels)], strict=True):
        body = tuple(row[start:end] for row in block.body if any(entry.text for entry in row[start:end]))
        if body:
            yield replace(block, header=tuple(row[start:end] for row in block.header), body=body)


def _is_band(row: Row) -> bool:
    """A lone size is a row that has lost its figures, not a band."""
    text = row[0].text
    is_wordy = (
        row[1].text or len(re.findall(r"[^\W\d]", text)) > 4 or element_in(text) != Element()
        if is_title(row)
        else False
    )
    return bool(is_wordy)


def _heads_its_own_figures(row: Row, below: Row | None) -> bool:
    """A size from which on columns part in two may have their subheadings in a first row of its own."""
    if below is None or below[0].how != "inherited" or not all(entry.text for entry in below):
        return False
    worded = [
        above
        for above, entry in zip(row, below, strict=True)
        if re.match(r"\(?[^\W\d]{2}\D*$", plain(above.text)) and is_numeric(entry.text)
    ]
    return len(worded) > 1 and any(not entry.text for entry in row)


def _is_sum(row: Row) -> bool:
    return "overall" in concepts(row[0].text)[:1] and row[0].text.isalpha()


def _is_caption(text: str) -> bool:
    return len(text) <= _LONGEST_BAND and not is_footnote(text)


def _is_header(row: Row, block: Block) -> bool:
    if is_title(row) or holds_figures(row) or _is_footer(row):
        return False
    repeats = row[0].text and any(squash(row[0].text) == squash(above[0].text) for above in block.header)
    return bool(repeats) or kind_named(row[0].text) == "size" or len({e.text for e in row if is_measure(e.text)}) > 1


def _is_footer(row: Row) -> bool:
    """A row such as `Hardness | 95 Shore A | 92 Shore A` describes the columns above it."""
    texts = [entry.text for entry in row[1:] if entry.text]
    is_about_element = {"hardness", "element", "material", "of_temperature_c"} & set(concepts(row[0].text))
    describes = all(element_in(text) != Element() or temperature_ranges(text) for text in texts)
    return bool(is_about_element and texts) and describes and not is_title(row) and not re.search(r"\d", row[0].text)


def _is_of_units(row: Row) -> bool:
    units = [
        entry for entry in row[1:] if units_in(entry.text) and not re.search(r"\d\d|\w{3}", without_units(entry.text))
    ]
    return 2 * len(units) > len(row) and not is_title(row) and not any(map(str.isdigit, row[0].text))


def _as_one_heading(rows: list[Row]) -> list[Row]:
    """Two rows of units under a table are those of the two figures in each cell."""
    joined = [
        lane[0]._replace(text=" / ".join(dict.fromkeys(entry.text for entry in lane if units_in(entry.text))))
        for lane in transposed(rows)
    ]
    return [(joined[0].blanked(), *joined[1:])] if rows else []


def _as_heading(row: Row) -> Row:
    return (row[0].blanked(), *row[1:])
