"""Markdown tables that were converted from a web page. A merged cell is one cell there, so its row is too short."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, takewhile
from statistics import fmean, multimode

from pipeline.read.blocks import Row, Table, is_figure
from pipeline.read.lined.cells import CLEAR_LEAD, SMOOTH, distance, roughness

_MOST_HEADINGS = 14
_MOST_GROUPS = 4
_SAMPLE = 8


def with_lost_spans(rows: Sequence[Row]) -> Table:
    """Puts the cells of short rows under their own columns. A row that cannot be placed keeps only its first cell."""
    head = list(takewhile(lambda row: not _holds_figures(row), rows))
    body = rows[len(head) :]
    if not body:
        return Table(tuple(rows))
    width = max(*multimode(len(row.cells) for row in body), len(body[0].cells))
    if head and 1 < len(head[-1].cells) < width > len(body[0].cells):
        head, body = [*head, body[0]], body[1:]  # Subheadings may be figures, such as hardnesses.
    whole = [row for row in body if len(row.cells) == width]
    placed, printed = [*_header(_unpadded(head), whole, width), *_body(body, width)], set(rows)
    if printed.issuperset(placed):
        return Table(tuple(placed))
    # A band is one cell too, but has lost nothing.
    padded = (_with_cells(row, (*row.cells, "")) if row in printed else row for row in placed)
    return Table(tuple(padded), is_rebuilt=True)


def _holds_figures(row: Row) -> bool:
    figures = sum(map(is_figure, row.cells))
    return figures > 0 and 2 * figures >= len(row.cells) - 1


def _with_cells(row: Row, cells: Sequence[str]) -> Row:
    return Row(row.line, tuple(cells), True)


def _unpadded(head: list[Row]) -> list[Row]:
    """Some converters fill the short rows up with blanks, so that both rows start at the left and end blank."""
    if len(head) != 2 or not all(row.cells[0] and not row.cells[-1] for row in head):
        return head
    filled = [_with_cells(row, list(takewhile(bool, row.cells))) for row in head]
    is_packed = all(not any(row.cells[len(cut.cells) :]) for row, cut in zip(head, filled, strict=True))
    return filled if is_packed and len(filled[0].cells) > 1 else head


def _header(head: list[Row], whole: list[Row], width: int) -> list[Row]:
    bands = list(takewhile(lambda row: len(row.cells) == 1, head))
    levels = head[len(bands) :]
    if all(len(row.cells) >= width for row in levels):
        return head
    if len(levels[0].cells) >= width:
        return [*bands, *(row for row in levels if len(row.cells) >= width)]
    top = levels[0]
    spans = _spans(top.cells, levels[1].cells, whole[:_SAMPLE], width) if len(levels) == 2 else None
    if spans is None:
        # Any heading but the first could stand over another column than its place in the row says.
        return [*bands, _with_cells(top, top.cells[:1])]
    below = iter(levels[1].cells)
    upper = [text for text, span in zip(top.cells, spans, strict=True) for _ in range(span)]
    lower = [next(below) if span > 1 else "" for span in spans for _ in range(span)]
    return [*bands, _with_cells(top, upper), _with_cells(levels[1], lower)]


def _spans(top: Sequence[str], below: Sequence[str], rows: list[Row], width: int) -> list[int] | None:
    """How many columns each heading has. The columns under one heading hold figures that are alike."""
    count = len(top) + len(below) - width
    if not (0 < count <= _MOST_GROUPS and len(top) <= _MOST_HEADINGS and len(below) <= 2 * _MOST_HEADINGS):
        return None
    steps = [fmean(_difference(row.cells[at], row.cells[at + 1]) for row in rows) for at in range(width - 1)]
    ranked = sorted((_unlikeness(spans, steps), spans) for spans in _partings(len(top), below, count))
    is_clear = len(ranked) == 1 or (len(ranked) > 1 and ranked[1][0] > CLEAR_LEAD * ranked[0][0])
    return ranked[0][1] if is_clear else None


def _difference(one: str, other: str) -> float:
    """A list of figures is not like one figure, nor a fraction like a whole number."""
    return distance(one, other) + (("/" in one) != ("/" in other)) + (one.isdigit() != other.isdigit()) / 2


def _partings(headings: int, below: Sequence[str], count: int) -> Iterator[list[int]]:
    """Each choice of `count` headings after the first, with each way to share out the subheadings among them."""
    for cuts in combinations(range(2, len(below) - 1), count - 1):
        groups = [below[start:end] for start, end in pairwise([0, *cuts, len(below)])]
        if all(len(set(group)) == len(group) > 1 for group in groups):
            for chosen in combinations(range(1, headings), count):
                sizes = dict(zip(chosen, map(len, groups), strict=True))
                yield [sizes.get(at, 1) for at in range(headings)]


def _unlikeness(spans: list[int], steps: list[float]) -> float:
    within, start = [], 0
    for span in spans:
        within += steps[start : start + span - 1]
        start += span
    return fmean(within)


def _body(body: Sequence[Row], width: int) -> Iterator[Row]:
    above: Row | None = None
    for row in body:
        is_short = 1 < len(row.cells) < width and _holds_figures(row)
        yield _placed(row, above) if is_short and above else row
        above = row if len(row.cells) == width else above


def _placed(row: Row, above: Row) -> Row:
    """It lacks cells at its start, its end, or one stretch between; of the places that differ, one must be clear."""
    gap = len(above.cells) - len(row.cells)
    cuts = sorted(
        (roughness(row.cells, above.cells[:at] + above.cells[at + gap :]), at) for at in range(len(row.cells) + 1)
    )
    (best, at), (second, _) = cuts[:2]
    if best >= SMOOTH or second <= CLEAR_LEAD * best:
        return _with_cells(row, row.cells[:1] if at else ("",))
    return _with_cells(row, row.cells[:at] + ("",) * gap + row.cells[at:])
