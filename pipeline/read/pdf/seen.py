"""The words and rules that a person sees on a page, and the text that is there but does not count."""

from functools import cache
from typing import Any, NamedTuple

from pipeline.read.grid import Box
from pipeline.read.pdf.codes import fonts_in_ascii
from pipeline.read.pdf.glyphs import UNMAPPED, read_words
from pipeline.read.pdf.paths import Graphics, read_graphics
from pipeline.read.pdf.rendering import fitting_scale, rendered, sheet_of
from pipeline.read.pdf.rules import barrier_of, drawn_lines, visible_rules
from pipeline.read.pdf.scripts import with_scripts, without_doubles
from pipeline.read.pdf.shapes import Barrier, Rule, Rules, Word, turn_box, words_in
from pipeline.read.pdf.strokes import with_strokes_read
from pipeline.read.pdf.thousands import with_thousands_joined
from pipeline.read.pdf.visibility import Unseen, sight_of

_SMALLEST_LEGIBLE = 1.5


class Seen(NamedTuple):
    words: list[Word]
    rules: Rules
    graphics: Graphics
    hidden: list[Unseen]
    struck: list[Unseen]


def look_at(page: Any) -> Seen:
    sheet = sheet_of(page)
    graphics = read_graphics(page)

    @cache
    def barrier(turn: int) -> Barrier:
        return barrier_of(rules.turned(turn).down)

    with sight_of(page, graphics) as sight:
        if sight.layers_off:
            graphics = read_graphics(page, sight.layers_off)
        lines = drawn_lines(graphics)
        rules = visible_rules(lines, graphics).within(sheet)
        by_turn = read_words(sight.text_page, barrier, sight.replaced)
        if any(UNMAPPED in word.text for words in by_turn for word in words) and (
            fonts := fonts_in_ascii(page, sight.text_page)
        ):
            by_turn = read_words(sight.text_page, barrier, sight.replaced, fonts)
    seen = Seen([], rules, graphics, sight.unseen, [])
    for turn, words in enumerate(by_turn):
        legible = words_in(turn_box(sheet, turn), (word for word in words if word.size >= _SMALLEST_LEGIBLE))
        if len(legible) < len(words):
            seen.hidden.extend(_unseen(sorted(set(words).difference(legible)), turn))
        if legible:
            current = _without_struck(page, without_doubles(legible), lines.turned(turn), turn, seen)
            whole = with_thousands_joined(with_scripts(current, barrier(turn)), barrier(turn))
            seen.words.extend(word.turned(-turn % 4) for word in whole)
    # Hatching is sometimes set as glyphs, and clipped to its area.
    return seen._replace(hidden=[one for one in seen.hidden if one.text.strip(UNMAPPED)])


def _unseen(words: list[Word], turn: int) -> list[Unseen]:
    return [Unseen(word.text, turn_box(word.box, -turn)) for word in words]


def _without_struck(page: Any, words: list[Word], lines: Rules, turn: int, seen: Seen) -> list[Word]:
    """Moves the struck words to `seen.struck`, and takes the lines that belong to text out of `seen.rules`."""
    slashes = [] if turn else seen.graphics.slashes
    stroked = with_strokes_read(words, lines, slashes, lambda box: _shows_line(page, box, turn))
    seen.struck.extend(_unseen(stroked.struck, turn))
    if stroked.lines:
        taken: set[Rule] = {rule for side in Rules(list(stroked.lines), []).turned(-turn % 4)[:2] for rule in side}
        own = seen.rules.down if turn % 2 else seen.rules.across
        own[:] = [rule for rule in own if rule not in taken]
    return stroked.words


def _shows_line(page: Any, line: Box, turn: int) -> bool:
    """Whether a level line differs all along from the ground around it. It may be covered, or have no colour."""
    left, y, right, _ = line
    box = turn_box((left, y - 4, right, y + 4), -turn)
    picture = rendered(page, box, fitting_scale(box, 4)).convert("L").rotate(90 * turn, expand=True)
    counts = picture.histogram()
    ground, middle = counts.index(max(counts)), picture.height // 2
    band = picture.crop((0, middle - 3, picture.width, middle + 3)).tobytes()
    marked = sum(any(abs(value - ground) > 25 for value in band[x :: picture.width]) for x in range(picture.width))
    return marked >= 0.93 * (picture.width - 2)
