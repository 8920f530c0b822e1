"""All the places where a table's rows and columns part, by rule or by white space."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import pairwise
from statistics import median

from pipeline.read.grid import Box
from pipeline.read.pdf.columns import split_at, text_cuts
from pipeline.read.pdf.edges import Edges, edges_by_centring, edges_by_seams, outer_edges, pieces_in
from pipeline.read.pdf.headers import header_length
from pipeline.read.pdf.headings import columns_of
from pipeline.read.pdf.lists import with_lists_joined
from pipeline.read.pdf.merges import merged_ranges
from pipeline.read.pdf.phrases import Phrase, TextLine, text_lines
from pipeline.read.pdf.rows import RowLine, body_cuts, holds_many_rows, row_line
from pipeline.read.pdf.rules import barrier_of
from pipeline.read.pdf.shapes import Rule, Rules, Word


class Kind(Enum):
    RULED = auto()
    """Where its rule is missing, the cells are merged."""
    OPEN = auto()
    """White space, which parts all cells that no text joins."""
    HEADING = auto()
    """Below a heading over several columns; it parts nothing else."""


@dataclass
class Cut:
    at: float
    kind: Kind
    rules: list[Rule] = field(default_factory=list)

    def ruled_at(self, positions: list[float]) -> list[bool]:
        """For each of the rising positions along the cut, whether a rule covers it."""
        covered = [False] * len(positions)
        for rule in self.rules:
            first, end = bisect_left(positions, rule.start), bisect_right(positions, rule.end)
            covered[first:end] = [True] * (end - first)
        return covered

    def share(self, start: float, end: float) -> float:
        """How much of the stretch its rules cover."""
        covered, reached = 0.0, start
        for low, high in sorted((rule.start, min(rule.end, end)) for rule in self.rules):
            if high > reached:
                covered, reached = covered + high - max(low, reached), high
        return covered / (end - start)


@dataclass(frozen=True)
class Layout:
    """`body_top` is where the header ends; `headings` has the columns of each phrase that has several."""

    columns: list[Cut]
    rows: list[Cut]
    lines: list[TextLine]
    headings: dict[Phrase, tuple[int, int]]
    body_top: float


def lay_out(words: list[Word], rules: Rules, box: Box) -> Layout:
    left, top, right, bottom = box
    size = median(word.size for word in words)
    columns = _ruled_columns(rules.down, words, box, size)
    lines, white = _lines_and_cuts(words, columns)
    columns += [Cut(at, Kind.OPEN) for at in white]
    columns.sort(key=lambda cut: cut.at)
    is_open = any(cut.kind is Kind.OPEN for cut in columns)
    start, end = outer_edges(box, rules.across)
    pieces = pieces_in(box, rules.pieces) if is_open else []
    seams = edges_by_seams([start, *(cut.at for cut in columns[1:-1]), end], lines, pieces) if is_open else None
    if seams:
        columns = _moved_to(seams[1:-1], columns, size)
    xs = [cut.at for cut in columns]
    lines = [split_at(line, [cut.at for cut in columns if cut.kind is Kind.OPEN]) for line in lines]
    rows = _ruled_rows(rules.across, words, box, size, [cut for cut in columns[1:-1] if cut.rules])
    row_lines = [row_line(line, xs) for line in lines]
    n_header = header_length(row_lines, [cut.at for cut in rows if cut.share(left, right) > 0.7])
    body_top = (row_lines[n_header - 1].y + row_lines[n_header].y) / 2 if n_header else top
    headings: dict[Phrase, tuple[int, int]] = {}
    if is_open or any(_has_no_walls(line, columns) for line in lines[:n_header]):
        edges = Edges([start, *xs[1:-1], end], are_true=bool(seams) or not is_open, are_open=is_open)
        if not edges.are_true and (centred := edges_by_centring(edges.xs, lines)):
            edges = edges._replace(xs=centred, are_true=True)
        headings = merged_ranges(lines, n_header, edges, rules.across, pieces)
    if is_open:
        rows = _with_short_rules(rows, rules.across, lines[n_header:])
    ys = [cut.at for cut in rows]
    found = [Cut(at, Kind.OPEN) for at in _open_rows(row_lines, n_header, ys, xs, is_open)]
    header = [phrase for line in lines[:n_header] for phrase in line]
    found += [Cut(at, Kind.HEADING) for at in _levels(header, headings, xs, ys)]
    return Layout(columns, sorted(rows + found, key=lambda cut: cut.at), lines, headings, min(body_top, bottom))


def _lines_and_cuts(words: list[Word], columns: list[Cut]) -> tuple[list[TextLine], list[float]]:
    """The lines of text, and where white space parts them between the ruled columns."""
    barrier, ruled = barrier_of([rule for cut in columns for rule in cut.rules]), [cut.at for cut in columns]
    lines = text_lines(words, barrier)
    cuts = text_cuts(lines, ruled)
    if cuts and (joined := with_lists_joined(lines, barrier)):
        return joined, text_cuts(joined, ruled)
    return lines, cuts


def _moved_to(true: list[float], columns: list[Cut], size: float) -> list[Cut]:
    """With the true edges in place of the cuts that white space showed."""
    ruled = [cut for cut in columns[1:-1] if cut.rules]
    inside = [at for at in true if columns[0].at < at < columns[-1].at]
    unruled = [Cut(at, Kind.OPEN) for at in inside if all(abs(at - cut.at) > size for cut in ruled)]
    return [columns[0], *sorted(ruled + unruled, key=lambda cut: cut.at), columns[-1]]


def _has_no_walls(line: TextLine, columns: list[Cut]) -> bool:
    return len(line) > 1 and not any(cut.ruled_at([line[0].y])[0] for cut in columns[1:-1])


def _gathered(rules: list[Rule], low: float, high: float, middles: list[float], size: float) -> list[Cut]:
    """Rules with no room for text between them, such as double rules, are one cut."""
    cuts = [Cut(low, Kind.RULED)]
    first = last = low
    for rule in [*sorted(rule for rule in rules if low <= rule.at <= high), Rule(high, 0, 0)]:
        empty = bisect_left(middles, last) == bisect_right(middles, rule.at)
        if rule.at - first > max(0.75 * size, 3) or (not empty and rule.at - first > 2.5):
            cuts.append(Cut(rule.at, Kind.RULED))
            first = rule.at
        last = rule.at
        if rule.end > rule.start:
            cuts[-1].rules.append(rule)
    for cut in cuts[1:]:
        if cut.rules:
            cut.at = max(cut.rules, key=lambda rule: (rule.drawn, rule.end - rule.start)).at
    if len(cuts) == 1:
        cuts.append(Cut(high, Kind.RULED))
    cuts[-1].at = high
    return cuts


def _ruled_columns(down: list[Rule], words: list[Word], box: Box, size: float) -> list[Cut]:
    left, top, right, bottom = box
    inside = [rule for rule in down if rule.end - rule.start > 0.8 * size and rule.start < bottom - 2]
    cuts = _gathered(inside, left, right, sorted(w.x for w in words), size)
    any_drawn = any(rule.drawn for cut in cuts[1:-1] for rule in cut.rules)
    kept = []
    for cut in cuts[1:-1]:
        share = cut.share(top, bottom)
        if share < 0.5:
            crossing = sum(word.left + 1 < cut.at < word.right - 1 for word in words)
            only_shade = not any(rule.drawn for rule in cut.rules)
            if only_shade and (any_drawn or crossing > 1):
                continue
            cut.kind = Kind.RULED if crossing > 2 else Kind.OPEN
        kept.append(cut)
    return [cuts[0], *kept, cuts[-1]]


def _ruled_rows(across: list[Rule], words: list[Word], box: Box, size: float, columns: list[Cut]) -> list[Cut]:
    left, top, right, bottom = box
    cuts = _gathered(across, top, bottom, sorted(word.y for word in words), size)
    kept = []
    for cut in cuts[1:-1]:
        drawn = Cut(cut.at, cut.kind, [rule for rule in cut.rules if rule.drawn])
        # Stripes often run on behind a merged cell, where the drawn rules stop.
        if drawn.share(left, right) > 0.4 or _meetings(drawn, columns) > 1:
            cut = drawn
        if cut.share(left, right) > 0.5 or _meetings(cut, columns) > _is_underline(cut, words):
            kept.append(cut)
    return [cuts[0], *kept, cuts[-1]]


def _with_short_rules(rows: list[Cut], across: list[Rule], body: list[TextLine]) -> list[Cut]:
    """Where full rules part the sizes, short ones part the rows of a size in the columns that differ between them."""
    if not body or sum(body[0][0].y < cut.at < body[-1][0].y for cut in rows) < 2:
        return rows
    size, phrases = body[0][0].size, [phrase for line in body for phrase in line]
    short: dict[int, Cut] = {}
    for rule in across:
        if rule.drawn and body[0][0].y < rule.at < body[-1][0].y and all(abs(rule.at - c.at) > size for c in rows):
            near = [p for p in phrases if abs(p.y - rule.at) < 2 * size and p.right > rule.start and p.left < rule.end]
            holds_whole = all(rule.start - 1 < p.left and p.right < rule.end + 1 for p in near)
            if holds_whole and len({phrase.y < rule.at for phrase in near}) == 2:
                short.setdefault(round(rule.at), Cut(rule.at, Kind.RULED)).rules.append(rule)
    words = [word for phrase in phrases for word in phrase.words] if short else []
    kept = [cut for cut in short.values() if not _is_underline(cut, words)]
    return sorted(rows + kept, key=lambda cut: cut.at) if len(kept) > 1 else rows


def _is_underline(row: Cut, words: list[Word]) -> bool:
    """Whether its one rule is as long as the text on it, like the bar of a fraction."""
    if len(row.rules) != 1:
        return False
    (rule,) = row.rules
    above = [w for w in words if abs(w.bottom - rule.at) < 0.3 * w.size and rule.start < w.x < rule.end]
    return bool(above) and min(w.left for w in above) - rule.start + rule.end - max(w.right for w in above) < 3


def _meetings(row: Cut, columns: list[Cut]) -> int:
    """How many ends of its rules lie on vertical rules."""
    return sum(abs(end - column.at) < 3 for rule in row.rules for end in (rule.start, rule.end) for column in columns)


def _open_rows(lines: list[RowLine], n_header: int, ys: list[float], xs: list[float], is_open: bool) -> list[float]:
    bands: dict[int, list[RowLine]] = {}
    for line in lines[n_header:]:
        bands.setdefault(bisect_left(ys, line.y), []).append(line)
    crowded = [band for band in bands.values() if holds_many_rows(band, len(bands))]
    cuts = []
    if sum(map(len, crowded)) > 0.4 * (len(lines) - n_header) or (len(bands) == 1 and (is_open or len(lines) > 5)):
        crowded = list(bands.values())
    for band in crowded:
        cuts += body_cuts(band, xs)
    if n_header and bisect_left(ys, lines[n_header - 1].y) == bisect_left(ys, lines[n_header].y):
        shares_band = any(band[0] is lines[n_header] for band in crowded)
        cuts += [(lines[n_header - 1].y + lines[n_header].y) / 2] * shares_band
    return cuts


def _levels(
    header: list[Phrase], headings: dict[Phrase, tuple[int, int]], xs: list[float], ruled: list[float]
) -> list[float]:
    """The fewest cuts that part each heading over several columns from the narrower ones above and below it."""
    ranges = {phrase: headings.get(phrase) or columns_of(phrase, xs) for phrase in header}
    gaps = []
    for phrase, (first, end) in ranges.items():
        if end - first > 1:
            others = [p.y for p, (a, b) in ranges.items() if a < end and first < b and (a, b) != (first, end)]
            own = [p.y for p, found in ranges.items() if found == (first, end)]
            for low, high in pairwise(sorted({*others, *own})):
                if (low in own) != (high in own) and high - low > 0.5 * phrase.size:
                    gaps.append((low, high))
    shared: list[tuple[float, float]] = []
    for low, high in sorted(gap for gap in gaps if not any(gap[0] < at < gap[1] for at in ruled)):
        if shared and low < shared[-1][1] - 1:
            shared[-1] = low, min(high, shared[-1][1])
        else:
            shared.append((low, high))
    return [(low + high) / 2 for low, high in shared]
