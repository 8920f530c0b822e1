"""Running text, which must not be taken for a column of a table that stands beside it."""

from collections.abc import Iterator

from pipeline.read.pdf.phrases import Phrase, TextLine
from pipeline.read.pdf.shapes import bounds

_MIN_WORDS = 5
_MAX_CELL_LINES = 6


def paragraph_phrases(lines: list[TextLine]) -> set[Phrase]:
    """The lines of paragraphs: three or more of one width, with sentences that run from one into the next."""
    chains: list[list[Phrase]] = []
    open_chains: list[list[Phrase]] = []
    labels, labelled = set(), set()
    for line in lines:
        open_chains = [chain for chain in open_chains if line[0].y - chain[-1].y < 2.1 * chain[-1].size]
        for index, phrase in enumerate(line):
            chain = next((chain for chain in open_chains if _follows(chain, phrase)), None)
            if chain:
                chain.append(phrase)
            elif len(phrase.words) >= _MIN_WORDS:
                chains.append([phrase])
                open_chains.append(chains[-1])
            if index + 1 < len(line) and line[index + 1].is_figure:
                labels.add(phrase)
            if index and len(line[0].words) < _MIN_WORDS:
                labelled.add(phrase)
    # A short paragraph that starts level with a short entry on its left is a cell of that entry's row.
    cells = {chain[0] for chain in chains if len(chain) <= _MAX_CELL_LINES and chain[0] in labelled}
    paragraphs = [
        chain for chain in chains if _is_paragraph(chain, labels) and not (len(cells) > 1 and chain[0] in cells)
    ]
    return {phrase for chain in paragraphs for phrase in (*chain, *_rest_of_column(chain, lines))}


def _rest_of_column(paragraph: list[Phrase], lines: list[TextLine]) -> Iterator[Phrase]:
    """On a page of several columns, the headings and short paragraphs above and below one."""
    left, _, right, _ = bounds(paragraph)
    beside = [line for line in lines if paragraph[0].y - 1 < line[0].y < paragraph[-1].y + 1]
    if not any(phrase.right < left or phrase.left > right for line in beside for phrase in line):
        return
    for start, step in (paragraph[0], -1), (paragraph[-1], 1):
        for line in lines[::step]:
            inside = [p for p in line if p.left < right and p.right > left and (p.y - start.y) * step > 2]
            if len(inside) > 1 or any(abs(p.left - left) > 4 * p.size or p.right > right + 3 * p.size for p in inside):
                break
            yield from inside


def _follows(chain: list[Phrase], phrase: Phrase) -> bool:
    last = chain[-1]
    is_full = last.right > max(other.right for other in chain[-4:]) - 0.25 * (last.right - last.left)
    aligned = -3 * last.size < phrase.left - last.left < (2 * last.size if len(chain) == 1 else 2)
    return is_full and aligned and phrase.y - last.y > 0.7 * last.size and abs(phrase.size - last.size) < 0.6


def _is_paragraph(chain: list[Phrase], labels: set[Phrase]) -> bool:
    if len(chain) < 3:
        return False
    wrapped = sum(phrase.text[0].islower() for phrase in chain[1:]) / (len(chain) - 1)
    words = sum(len(phrase.words) for phrase in chain[:-1]) / (len(chain) - 1)
    labelling = sum(phrase in labels for phrase in chain)
    return words >= _MIN_WORDS and wrapped >= 0.4 and (not labelling or (len(chain) > 4 and wrapped > 0.6))
