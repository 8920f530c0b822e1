"""A converter that lays a grid over a PDF page cuts through the words and figures that do not keep to it."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import groupby, pairwise, takewhile

from pipeline.read.blocks import Row, holds_figures, in_position
from pipeline.read.grid import UNREADABLE, Span

_TAIL, _HEAD = re.compile(r"[^\W\d_]+$"), re.compile(r"[^\W\d_]*")
_LONE_MARK = re.compile(r"^[.,]$", re.MULTILINE)
_CUT_FIGURE = re.compile(r"\d+[.,]")
_FEWEST_CUTS = 2
_WHOLE_NUMBER = re.compile(r"\d{2,}")


def with_whole_headings(rows: Sequence[Row], words: Collection[str]) -> list[Row]:
    """`Dimen|sions` is one heading over two columns, if the file has that word elsewhere."""
    head = list(takewhile(lambda row: not holds_figures(row), rows))
    return in_position([*(part for row in head for part in _rejoined(row, words)), *rows[len(head) :]])


def _rejoined(row: Row, words: Collection[str]) -> list[Row]:
    """Where the cut cells have more lines, those are the subheadings, and make a row of their own."""
    tops = [cell.partition("\n")[0] for cell in row.cells]
    starts = [at for at in range(len(tops)) if not _goes_on(tops, at, words)]
    spans = [Span(0, start, 1, end - start) for start, end in pairwise([*starts, len(tops)]) if end - start > 1]
    if not spans:
        return [row]
    upper, lower = list(row.cells), [""] * len(tops)
    for span in spans:
        cut = slice(span.column, span.column + span.n_columns)
        upper[cut] = ["".join(tops[cut]), *[""] * (span.n_columns - 1)]
        lower[cut] = [cell.partition("\n")[2] for cell in row.cells[cut]]
    joined = replace(row, cells=tuple(upper), merged=tuple(spans))
    return [joined, replace(row, cells=tuple(lower))] if any(lower) else [joined]


def _goes_on(cells: list[str], at: int, words: Collection[str]) -> bool:
    """A word may be cut more than once."""
    if not at or not cells[at][:1].isalpha() or not cells[at - 1][-1:].isalpha():
        return False
    tails = [found[0] for start in range(max(at - 3, 0), at) if (found := _TAIL.search("".join(cells[start:at])))]
    heads = [found[0] for end in range(at + 1, at + 4) if (found := _HEAD.match("".join(cells[at:end])))]
    # Such a converter also drops spaces, so the word may be the end of the one or the start of the other.
    tails += re.findall(r"[A-Z][a-z]+$", tails[-1])
    heads += [heads[0][:length] for length in range(3, len(heads[0]))]
    is_cut = cells[at][0].islower() or (tails[-1].isupper() and heads[0].isupper() and len(heads[0]) > 1)
    return is_cut and any((tail + head).casefold() in words for tail in tails for head in heads)


def without_parted_figures(rows: Sequence[Row]) -> list[Row]:
    """A comma that hangs low falls into the row below, or on a line of its own, and leaves `307` for 30,7."""
    mended = []
    for row, below in zip(rows, [*rows[1:], None], strict=False):
        cells = list(row.cells)
        for at, cell in enumerate(cells):
            under = below.cells[at] if below and at < len(below.cells) else ""
            lines = cell.split("\n")
            if _LONE_MARK.match(under) and _WHOLE_NUMBER.fullmatch(lines[-1]):
                lines[-1] = UNREADABLE
            for index in range(1, len(lines)):
                if _LONE_MARK.match(lines[index]) and _WHOLE_NUMBER.fullmatch(lines[index - 1]):
                    lines[index - 1] = UNREADABLE
            cells[at] = "\n".join(line for line in lines if not _LONE_MARK.match(line))
        mended.append(replace(row, cells=tuple(cells)))
    return mended


def without_cut_whole_numbers(rows: Sequence[Row]) -> list[Row]:
    """`20|00` is 2000, and the same edge may cut `24|38` in the rows around it."""
    mended: list[Row] = []
    for _, group in groupby(rows, key=holds_figures):
        run = list(group)
        cut = {at for at in range(max(len(row.cells) for row in run) - 1) if _cuts_numbers(run, at, mended)}
        lost = cut | {at + 1 for at in cut}
        mended += [
            replace(row, cells=tuple(UNREADABLE if cell and at in lost else cell for at, cell in enumerate(row.cells)))
            for row in run
        ]
    return mended


def _cuts_numbers(rows: list[Row], at: int, above: list[Row]) -> bool:
    pairs = [row.cells[at : at + 2] for row in rows if len(row.cells) > at + 1 and row.cells[at + 1]]
    are_whole = all(re.fullmatch(r"[\d\n]+", cell) for pair in pairs for cell in pair)
    has_zeros = sum(right.startswith("00") for _, right in pairs) >= _FEWEST_CUTS
    # A column of single zeros may be a smallest bore, but not beside figures that fall as speeds do.
    lefts = [int(left) for left, right in pairs if right == "0" and left.isdecimal()]
    ends_speeds = len(lefts) == len(pairs) > _FEWEST_CUTS and lefts[0] > lefts[-1] and any(one % 10 for one in lefts)
    are_last_digits = {len(right) for _, right in pairs} in ({1}, {2})
    return are_whole and (has_zeros or ends_speeds or (are_last_digits and _cuts_lowest_heading(above, at)))


def _cuts_lowest_heading(above: list[Row], at: int) -> bool:
    head = takewhile(lambda row: not holds_figures(row), reversed(above))
    left, right = next((row.cells[at : at + 2] for row in head if any(row.cells[at + 1 : at + 2])), ("", ""))
    return bool(re.search(r"[a-z]$", left.partition("\n")[0]) and re.match(r"[a-z]+ ?[a-z]{3}", right))


def without_cut_figures(rows: Sequence[Row]) -> list[Row]:
    """Cells such as `0,|046` show columns that are another table's. Down to the last of them, `4|30` may be one too."""
    cut = [
        at
        for at, row in enumerate(rows)
        if any(_CUT_FIGURE.fullmatch(a) and b[:1].isdigit() for a, b in pairwise(row.cells))
    ]
    if len(cut) < _FEWEST_CUTS:
        return list(rows)
    end = next((at for at in range(cut[-1], len(rows)) if not holds_figures(rows[at])), len(rows))
    return [*(replace(row, cells=row.cells[:1]) for row in rows[:end]), *rows[end:]]
