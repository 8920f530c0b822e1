"""Tables in text without tabs: columns aligned with spaces, and rows copied from a page."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby

from pipeline.read.aligned.pages import is_aligned, with_aligned_tables
from pipeline.read.blocks import Part, Row, Table, is_figure
from pipeline.read.grid import Line
from pipeline.read.markdown.spelling import Spelling, spelling_of
from pipeline.read.markdown.tables import piped_table
from pipeline.read.markup import canonical

_RULE = re.compile(r"[-=+|:_ ]{4,}")
_MIN_ROWS = 3
_MIN_FIGURES = 3


def with_spaced_tables(parts: list[Part], source: list[str]) -> list[Part]:
    """Turn the prose lines that form a table into one. `source` has the lines with their spacing."""
    parts = _with_found(partial(_piped, spelling=spelling_of(source)), parts, source)
    parts = [part for part in parts if not (isinstance(part, Line) and _RULE.fullmatch(part.text))]
    if is_aligned(source):
        return with_aligned_tables(parts, source)
    return _with_found(_copied, parts, source)


def _with_found(find: Callable[[dict[int, str]], Iterator[Table]], parts: list[Part], source: list[str]) -> list[Part]:
    found: list[Part] = []
    for is_prose, group in groupby(parts, key=lambda part: isinstance(part, Line)):
        run = list(group)
        lines = {part.place.line or 0: part for part in run if isinstance(part, Line)}
        tables = list(find({number: source[number - 1].replace("\xa0", " ") for number in lines}))
        taken = {row.line for table in tables for row in table.rows}
        placed: dict[int, Part] = {n: line for n, line in lines.items() if n not in taken}
        placed |= {table.rows[0].line: table for table in tables}
        found += [placed[number] for number in sorted(placed)] if is_prose else run
    return found


def _runs(numbers: list[int], step: int) -> Iterator[list[int]]:
    run: list[int] = []
    for number in numbers:
        if run and number - run[-1] > step:
            yield run
            run = []
        run.append(number)
    if run:
        yield run


def _piped(lines: dict[int, str], spelling: Spelling) -> Iterator[Table]:
    """Markdown's tables."""
    for run in _runs([number for number, line in lines.items() if line.count("|") >= 2], 1):
        if table := piped_table({n: lines[n] for n in run if not _RULE.fullmatch(lines[n])}, spelling):
            yield table


def _copied(lines: dict[int, str]) -> Iterator[Table]:
    """Rows with the same count of figures. Nothing tells where header words belong, so they stay outside."""
    split = {number: _split(line) for number, line in lines.items()}
    rows: list[Row] = []
    for number, cells in split.items():
        if rows and (len(cells) != len(rows[0].cells) if cells else len(lines[number].split()) > 3):
            yield from _copied_table(rows)
            rows = []
        if cells:
            if rows and number - rows[-1].line > 4:
                yield from _copied_table(rows)
                rows = []
            rows.append(Row(number, cells, True))
    yield from _copied_table(rows)


def _split(line: str) -> tuple[str, ...]:
    """The words before the figures, each figure, and the words after them; nothing if the line is no such row."""
    words = canonical(line).split()
    at = [index for index, word in enumerate(words) if is_figure(word)]
    if len(at) < _MIN_FIGURES or at[-1] - at[0] >= len(at) or len(words) > 2 * len(at) + 1:
        return ()
    return (" ".join(words[: at[0]]), *words[at[0] : at[-1] + 1], " ".join(words[at[-1] + 1 :]))


def _copied_table(rows: list[Row]) -> Iterator[Table]:
    if len(rows) >= _MIN_ROWS:
        start = 0 if any(row.cells[0] for row in rows) else 1
        yield Table(tuple(Row(row.line, row.cells[start:], True) for row in rows))
