"""The things on a page, in points with y running down. Distances between words are measured in ems."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, Protocol

from pipeline.read.grid import Box

ASCENT, DESCENT = 0.75, 0.2

Barrier = Callable[[float, float, float], bool]
"""Whether a vertical rule runs between two x at a y."""


class Boxed(Protocol):
    @property
    def box(self) -> Box: ...


class Word(NamedTuple):
    """`turn` counts the clockwise quarter turns of its writing direction."""

    left: float
    top: float
    right: float
    bottom: float
    text: str
    size: float
    turn: int = 0
    bold: bool = False

    @property
    def box(self) -> Box:
        return self.left, self.top, self.right, self.bottom

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    def turned(self, turns: int) -> "Word":
        """The word as seen by someone to whom writing with `turns` is upright."""
        if not turns:
            return self
        return Word(*turn_box(self.box, turns), self.text, self.size, (self.turn - turns) % 4, self.bold)


class Rule(NamedTuple):
    """A line at `at`, from `start` to `end`. One that is not `drawn` is only the edge of a shaded area."""

    at: float
    start: float
    end: float
    drawn: bool = True


class Rules(NamedTuple):
    """`pieces` are the strokes across and the shaded rectangles as they were painted, which is often cell by cell."""

    across: list[Rule]
    down: list[Rule]
    pieces: Sequence[Box] = ()

    def turned(self, turns: int) -> "Rules":
        if not turns:
            return self
        across, down = (self.down, self.across) if turns % 2 else (self.across, self.down)
        flips_y, flips_x = turns in (1, 2), turns in (2, 3)
        pieces = [turn_box(box, turns) for box in self.pieces]
        return Rules(_flipped(across, at=flips_y, ends=flips_x), _flipped(down, at=flips_x, ends=flips_y), pieces)

    def within(self, box: Box, margin: float = 2) -> "Rules":
        left, top, right, bottom = box
        return Rules(
            [r for r in self.across if top - margin <= r.at <= bottom + margin and r.start < right and r.end > left],
            [r for r in self.down if left - margin <= r.at <= right + margin and r.start < bottom and r.end > top],
            self.pieces,
        )


def _flipped(rules: list[Rule], *, at: bool, ends: bool) -> list[Rule]:
    sign = -1 if at else 1
    if ends:
        return [Rule(sign * position, -end, -start, drawn) for position, start, end, drawn in rules]
    return [Rule(sign * position, start, end, drawn) for position, start, end, drawn in rules]


class Slots(NamedTuple):
    """A rectangle of a table's slots; `end_row` and `end_column` lie just outside it."""

    row: int
    column: int
    end_row: int
    end_column: int


class PageTable(NamedTuple):
    """The cuts between columns and rows, outer edges included, and the text of each cell that has any."""

    xs: list[float]
    ys: list[float]
    cells: dict[Slots, str]
    knows_spans: bool

    @property
    def box(self) -> Box:
        return self.xs[0], self.ys[0], self.xs[-1], self.ys[-1]


def turn_box(box: Box, turns: int) -> Box:
    left, top, right, bottom = box
    for _ in range(turns % 4):
        left, top, right, bottom = top, -right, bottom, -left
    return left, top, right, bottom


def bounds(things: Iterable[Boxed]) -> Box:
    return hull([thing.box for thing in things])


def hull(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def middle(box: Box) -> tuple[float, float]:
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def rounded(box: Box) -> Box:
    return round(box[0], 1), round(box[1], 1), round(box[2], 1), round(box[3], 1)


def holds(box: Box, x: float, y: float) -> bool:
    return box[0] <= x <= box[2] and box[1] <= y <= box[3]


def words_in(box: Box, words: Iterable[Word]) -> list[Word]:
    left, top, right, bottom = (2 * edge for edge in box)
    return [w for w in words if top <= w.top + w.bottom <= bottom and left <= w.left + w.right <= right]


def area(box: Box) -> float:
    return max(0, box[2] - box[0]) * max(0, box[3] - box[1])


def shared_area(a: Box, b: Box) -> float:
    return area((max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3])))
