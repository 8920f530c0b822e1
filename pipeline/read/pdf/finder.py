"""All tables of a page: first those that rules frame, then those between horizontal rules, then the unruled."""

from collections.abc import Iterator

from pipeline.read.grid import Box
from pipeline.read.pdf.checks import is_open_table, is_plainly_a_table, is_ruled_table
from pipeline.read.pdf.filler import without_filler
from pipeline.read.pdf.frames import Frame, find_frames
from pipeline.read.pdf.gutters import side_by_side
from pipeline.read.pdf.paragraphs import paragraph_phrases
from pipeline.read.pdf.phrases import Phrase, TextLine, is_caption, text_lines
from pipeline.read.pdf.regions import find_regions
from pipeline.read.pdf.rules import barrier_of
from pipeline.read.pdf.shapes import PageTable, Rule, Rules, Word, area, bounds, shared_area, words_in
from pipeline.read.pdf.table import build_table
from pipeline.read.pdf.zones import rule_zones


def find_tables(words: list[Word], rules: Rules, art: list[Box]) -> list[PageTable]:
    words, rules = without_filler(words, rules)
    search = _Search(words, rules, art)
    frames = sorted(find_frames(rules, words), key=lambda frame: area(frame.box))
    partial = [frame for frame in frames if _goes_on_outside(frame, frames, words, rules.across)]
    for frame in frames:
        if frame not in partial:
            search.try_frame(frame)
    for zone in rule_zones([rule for rule in rules.across if not search.is_taken(rule)]):
        search.try_zone(zone)
    search.try_rest()
    for frame in partial:
        search.try_frame(frame)
    return search.tables


class _Search:
    def __init__(self, words: list[Word], rules: Rules, art: list[Box]) -> None:
        self.words, self.rules, self.art = words, rules, art
        self.barrier = barrier_of(rules.down)
        self.tables: list[PageTable] = []
        self.text: tuple[list[TextLine], set[Phrase]] | None = None

    def is_taken(self, rule: Rule) -> bool:
        boxes = (table.box for table in self.tables)
        return any(b[1] - 3 < rule.at < b[3] + 3 and b[0] < (rule.start + rule.end) / 2 < b[2] for b in boxes)

    def try_frame(self, frame: Frame) -> None:
        if not self._overlaps(frame.box):
            words = words_in(frame.box, self.words)
            table = build_table(words, self._rules_of(frame), frame.box)
            if table and is_ruled_table(table, self.art) and not self._is_figure(table):
                self._take(table, words)

    def try_zone(self, zone: list[Rule]) -> None:
        if sum(not self.is_taken(rule) for rule in zone) < 2:
            return
        left, right = min(rule.start for rule in zone), max(rule.end for rule in zone)
        lines, prose = self._text()
        inside = [part for line in lines if (part := [p for p in line if p.right > left and p.left < right])]
        for box in self._regions(inside):
            n_rules = len({round(rule.at / 4) for rule in zone if box[1] - 3 < rule.at < box[3] + 3})
            if n_rules > 1 and not _leaves_out_labels(box, lines, prose):
                self._try_region(box, words_in(box, self.words), n_rules)

    def try_rest(self) -> None:
        lines, prose = self._text()
        stops = [phrase.box for line in lines for phrase in line if phrase in prose]
        for part in side_by_side([rest for line in lines if (rest := [p for p in line if p not in prose])]):
            for box in self._regions(part, stops):
                wide = [r for r in self.rules.within(box).across if r.end - r.start > 0.8 * (box[2] - box[0])]
                inside = words_in(box, self.words)
                if len(inside) < 3 * len(words_in(box, (w for line in part for p in line for w in p.words))):
                    self._try_region(box, inside, min(len({round(rule.at / 4) for rule in wide}), 2))

    def _text(self) -> tuple[list[TextLine], set[Phrase]]:
        """The lines that no table has taken yet, and those of their phrases that are running text."""
        if self.text is None:
            lines = text_lines(self.words, self.barrier)
            self.text = lines, paragraph_phrases(lines)
        return self.text

    def _regions(self, lines: list[TextLine], stops: list[Box] | None = None) -> Iterator[Box]:
        found = find_regions(lines, self.rules.across, [table.box for table in self.tables] + (stops or []))
        return (_with_turned_headings(box, self.words) for box in found)

    def _try_region(self, box: Box, words: list[Word], n_rules: int) -> None:
        if not self._overlaps(box):
            table = build_table(words, self.rules.within(box), box)
            if table and is_open_table(table, self.art, n_rules) and not self._is_figure(table):
                self._take(table, words)

    def _is_figure(self, table: PageTable) -> bool:
        """Whether a doubtful table stands under the caption of a figure."""
        if is_plainly_a_table(table):
            return False
        left, top, right, _ = table.box
        above = text_lines(words_in((left - 150, top - 80, right, top), self.words), self.barrier)
        captions = [line[0].text.lower() for line in above if is_caption(line[0].text)]
        return bool(captions) and captions[-1].startswith(("fig", "chart", "abb"))

    def _rules_of(self, frame: Frame) -> Rules:
        """A frame's own rules, and the long ones inside it that stop short of them."""
        left, _, right, _ = frame.box
        loose = [r for r in self.rules.within(frame.box).across if r.end - r.start > 0.7 * (right - left)]
        return Rules(list({*frame.rules.across, *loose}), frame.rules.down, self.rules.pieces)

    def _overlaps(self, box: Box) -> bool:
        return any(shared_area(box, table.box) > 0.2 * min(area(box), area(table.box)) for table in self.tables)

    def _take(self, table: PageTable, words: list[Word]) -> None:
        self.tables.append(table)
        self.text = None
        taken = set(words)
        self.words = [word for word in self.words if word not in taken]


def _leaves_out_labels(box: Box, lines: list[TextLine], prose: set[Phrase]) -> bool:
    """Rules over sums run only across the figures, and then do not tell the table's width."""
    rows = [line for line in lines if box[1] < line[0].y < box[3]]
    starts = [first for line in rows if (first := next((p for p in line if box[0] <= p.x <= box[2]), None))]
    nearest = (next((p for p in reversed(line) if p.right < box[0]), None) for line in rows)
    labels = [phrase for phrase in nearest if phrase and not phrase.is_figure and phrase not in prose]
    labelled = sum(start.is_figure and any(abs(p.y - start.y) < 0.7 * p.size for p in labels) for start in starts)
    return labelled > len(starts) / 2


def _is_next_stripe(line: TextLine, frame: Box, across: list[Rule]) -> bool:
    """Whether a line stands right below a frame, above a rule or an edge of shading with the same ends."""
    left, _, right, bottom = frame
    y, size = line[0].y, line[0].size
    below = (rule for rule in across if 0 < rule.at - y < 2.5 * size)
    return y - bottom < 2 * size and any(abs(rule.start - left) < 3 and abs(rule.end - right) < 3 for rule in below)


def _with_turned_headings(box: Box, words: list[Word]) -> Box:
    """Regions are made of upright lines, so headings that run upward stick out at the top."""
    left, top, right, bottom = box
    turned = [word for word in words if word.turn % 2 and left - word.size < word.x < right + word.size]
    while len(near := [w for w in turned if w.y < top + 3 * w.size and top - w.size < w.bottom < bottom]) > 2:
        if (highest := min(word.top for word in near) - 0.5) >= top:
            break
        left, top, right = min(left, *(w.left for w in near)), highest, max(right, *(w.right for w in near))
    return left, top, right, bottom


def _has_neighbours(frame: Box, words: list[Word], size: float) -> bool:
    """Whether there is more around a frame than a title and notes, which have no wide gaps. This spares much time."""
    left, top, right, bottom = frame
    if len(words_in((left - 15 * size, top, left, bottom), words)) > 2:
        return True
    above, below = (left, top - 1.6 * size, right, top), (left - 20 * size, bottom, right, bottom + 7 * size)
    return any(len(line) > 1 for box in (above, below) for line in text_lines(words_in(box, words), lambda *_: False))


def _goes_on_outside(frame: Frame, frames: list[Frame], words: list[Word], across: list[Rule]) -> bool:
    """Whether the frame is only a table's header, one of its stripes, or its figures without their labels."""
    left, top, right, bottom = frame.box
    words = words_in((left - 300, top - 30, right, bottom + 100), words)
    own = words_in(frame.box, words)
    if not own or not _has_neighbours(frame.box, words, max(word.size for word in own)):
        return False
    inside = text_lines(own, barrier_of(frame.rules.down))
    if not inside:
        return False
    size, n_columns = inside[-1][0].size, max(map(len, inside))
    others = [other.box for other in frames if other is not frame and other.box[3] - other.box[1] > 5 * size]

    def lines_in(box: Box) -> list[TextLine]:
        near = words_in(box, words)
        return text_lines([w for w in near if not any(words_in(other, [w]) for other in others)], lambda *_: False)

    is_header = len(inside) < 8 and sum(any(phrase.is_figure for phrase in line) for line in inside) < 2
    for line in lines_in((left - 20 * size * is_header, bottom, right, bottom + (7 if is_header else 3.2) * size)):
        if is_caption(line[0].text):
            break
        is_first_row = is_header and len(line) > 3 and line[0].y - bottom < 1.5 * size
        if (is_first_row or len(line) >= max(2, n_columns / 2)) and sum(phrase.is_figure for phrase in line) >= len(
            line
        ) / 2:
            return True
        if len(inside) < 12 and len(line) >= max(3, n_columns / 2) and _is_next_stripe(line, frame.box, across):
            return True
    above = lines_in((left, top - 1.6 * size, right, top))
    if above and len(above[-1]) >= max(3, n_columns - 1) and bounds(above[-1])[2] <= right + size:
        return True
    if sum(line[0].is_figure for line in inside) < len(inside) / 2:
        return False
    beside = lines_in((left - 15 * size, top, left, bottom))
    labelled = sum(any(abs(line[0].y - other[-1].y) < 1.5 and len(other) == 1 for other in beside) for line in inside)
    return labelled >= max(3, 0.7 * len(inside)) and len(beside) <= 1.3 * len(inside)
