"""Regions that rules mark out as tables: nets of touching rules, parted where one table sits on another."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from pipeline.read.grid import Box
from pipeline.read.pdf.phrases import is_caption, is_note, text_lines
from pipeline.read.pdf.shapes import Rule, Rules, Word, words_in

_TOUCH = 2.5
_MIN_WIDTH, _MIN_HEIGHT = 40, 12


class Frame(NamedTuple):
    box: Box
    rules: Rules


class _Band(NamedTuple):
    """The strip between two horizontal rules, with the vertical rules that run through it."""

    top: float
    bottom: float
    walls: frozenset[float]


def find_frames(rules: Rules, words: list[Word]) -> Iterator[Frame]:
    for net in _nets(rules):
        box = _extent(net)
        if box[2] - box[0] < _MIN_WIDTH or box[3] - box[1] < _MIN_HEIGHT:
            continue
        inside = words_in(box, words)
        for bands in _stacked(_bands(net, box, inside), box, inside):
            top, bottom = bands[0].top, bands[-1].bottom
            own = Rules(
                [rule for rule in net.across if top - 1 <= rule.at <= bottom + _TOUCH],
                [rule for rule in net.down if rule.start < bottom - _TOUCH and rule.end > top + _TOUCH],
            )
            inner = [rule for rule in own.across if top + _TOUCH < rule.at < bottom - _TOUCH]
            left, _, right, _ = _extent(Rules(inner if len(inner) > 1 else own.across, own.down))
            yield Frame((left, top, right, bottom), own)


def _nets(rules: Rules) -> list[Rules]:
    down = sorted(rules.down)
    positions = [rule.at for rule in down]
    starts, ends = [rule.start for rule in down], [rule.end for rule in down]
    leaders = list(range(len(down)))

    def leader(index: int) -> int:
        while leaders[index] != index:
            leaders[index] = index = leaders[leaders[index]]
        return index

    touching: list[tuple[Rule, int]] = []
    for rule in rules.across:
        reach = range(bisect_left(positions, rule.start - _TOUCH), bisect_right(positions, rule.end + _TOUCH))
        low, high = rule.at - _TOUCH, rule.at + _TOUCH
        if met := [index for index in reach if starts[index] <= high and ends[index] >= low]:
            touching.append((rule, met[0]))
            first = leader(met[0])
            for index in met:
                leaders[leader(index)] = first
    nets: dict[int, Rules] = {}
    for rule, index in touching:
        nets.setdefault(leader(index), Rules([], [])).across.append(rule)
    for index, rule in enumerate(down):
        if net := nets.get(leader(index)):
            net.down.append(rule)
    return list(nets.values())


def _extent(net: Rules) -> Box:
    xs = [x for rule in net.across for x in (rule.start, rule.end)] + [rule.at for rule in net.down]
    ys = [y for rule in net.down for y in (rule.start, rule.end)] + [rule.at for rule in net.across]
    return min(xs), min(ys), max(xs), max(ys)


def _bands(net: Rules, box: Box, words: list[Word]) -> list[_Band]:
    if len(words) < 3:
        return []
    # Only a rule with text on both sides parts columns.
    left, right = min(word.x for word in words), max(word.x for word in words)
    walls: list[Rule] = []
    for rule in sorted(rule for rule in net.down if left < rule.at < right):
        walls.append(rule._replace(at=walls[-1].at) if walls and rule.at - walls[-1].at < _TOUCH else rule)
    ys = [box[1]]
    for at in [*sorted(rule.at for rule in net.across), box[3]]:
        if at - ys[-1] > _TOUCH:
            ys.append(at)
    ys[-1] = box[3]
    return [
        _Band(top, bottom, frozenset(r.at for r in walls if r.start < bottom - 2 and r.end > (top + bottom) / 2))
        for top, bottom in pairwise(ys)
    ]


def _stacked(bands: list[_Band], box: Box, words: list[Word]) -> Iterator[list[_Band]]:
    """Runs of bands that share their columns. A band of prose belongs to none."""
    run: list[_Band] = []
    walls: set[float] = set()
    for index, band in enumerate(bands):
        is_prose = not band.walls and _is_prose(band, words_in((box[0], band.top, box[2], band.bottom), words))
        coming = set().union(*(other.walls for other in bands[index : index + 3]))
        changes = min(len(walls - coming), len(coming - walls))
        if is_prose or (band.walls - walls and changes > len(walls & coming) and (changes > 1 or len(run) > 2)):
            titles: list[_Band] = []
            while run and not run[-1].walls and not is_prose:
                titles.insert(0, run.pop())
            if walls:
                yield run
            run, walls = titles, set()
        if not is_prose:
            run.append(band)
            walls |= band.walls
    if walls:
        yield run


def _is_prose(band: _Band, words: list[Word]) -> bool:
    lines = text_lines(words, lambda *_: False)
    if not lines:
        return band.bottom - band.top > 30
    if is_caption(lines[0][0].text) or is_note(lines[0][0].text):
        return True
    plain = [line for line in lines if not any(phrase.is_figure for phrase in line[1:]) and len(line) < 3]
    return len(plain) > len(lines) / 2 and (len(words) > 30 or band.bottom - band.top > 6 * lines[0][0].size)
