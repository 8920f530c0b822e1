"""Sub- and superscripts, joined to the word they belong to, so that 10 with a raised 3 is never 103."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import pairwise

from pipeline.read.pdf.shapes import DESCENT, Barrier, Word

_SMALLER = 0.88
_ALWAYS_RAISED = set("®™©°*'\"′″")
_SLANTED_FRACTION = re.compile(r"(\d*)\^\{(\d{1,2}) ?(?:\}[/⁄]|[/⁄]\})(?:_\{(\d{1,2})\}|(\d{1,2})(?!\d))")
_STACKED_FRACTION = re.compile(r"(\d+)\^\{(\d?[13579])\}_\{(2|4|8|16|32|64)\}")


def without_doubles(words: list[Word]) -> list[Word]:
    """Some writers print a word twice, a hair apart, to make it bold."""
    seen: dict[tuple[str, int], list[Word]] = {}
    kept = []
    for word in words:
        text, row = word.text, int(word.top // 4)
        if near := [*seen.get((text, row - 1), ()), *seen.get((text, row), ()), *seen.get((text, row + 1), ())]:
            reach = min(0.15 * word.size, 0.4 * (word.right - word.left))
            if any(abs(other.left - word.left) < reach and abs(other.top - word.top) < reach for other in near):
                continue
        seen.setdefault((text, row), []).append(word)
        kept.append(word)
    return kept


def with_scripts(words: list[Word], barrier: Barrier) -> list[Word]:
    words = sorted(words)
    baselines = [word.bottom - DESCENT * word.size for word in words]
    # Words by the strip of the page that they end in; each strip is sorted by their right edges.
    strips: dict[int, list[tuple[float, int]]] = defaultdict(list)
    for index in sorted(range(len(words)), key=lambda index: words[index].right):
        strips[int(baselines[index] // 12)].append((words[index].right, index))
    hosts: dict[int, tuple[int, str]] = {}
    for index, word in enumerate(words):
        strip, baseline = int(baselines[index] // 12), baselines[index]
        best = None
        low, high = (word.left - 0.7 * word.size, 0), (word.left + 0.4 * word.size, 0)
        for ends in strips[strip - 1], strips[strip], strips[strip + 1]:
            for _, other in ends[bisect_left(ends, low) : bisect_right(ends, high)]:
                host, before = hosts.get(other, (other, ""))
                gap, rise = word.left - words[other].right, baselines[host] - baseline
                if other >= index or abs(rise) < 0.07 * word.size:
                    continue
                mark = _mark(word, words[host], gap, rise)
                if before and abs(baselines[other] - baseline) <= 0.1 * word.size:
                    mark = mark or (before if gap < 0.4 * word.size and word.text[0].isalpha() else "")
                elif mark == before:
                    continue
                if mark and not barrier(words[other].right - 0.3, word.left + 0.3, word.y):
                    best = min(best or (99.0, 0, ""), (abs(gap) + abs(rise), host, mark))
        if best:
            hosts[index] = best[1:]
    return _with_leading_marks(_joined(words, hosts), barrier)


def with_fractions(text: str) -> str:
    """A raised numerator is no power and no footnote: `1^{3}/8` is `1 3/8`."""

    def plain(found: re.Match[str]) -> str:
        whole, numerator, denominator = (part for part in found.groups() if part is not None)
        return f"{whole} {numerator}/{denominator}".lstrip() if int(numerator) < int(denominator) else found[0]

    return _STACKED_FRACTION.sub(plain, _SLANTED_FRACTION.sub(plain, text)) if "^" in text else text


def _mark(word: Word, host: Word, gap: float, rise: float) -> str:
    gap, rise = gap / host.size, rise / host.size
    if word.size > _SMALLER * host.size:
        # At full size only a few characters that touch their host can be told from a neighbouring cell.
        if word.size > 1.02 * host.size or abs(gap) > 0.08 or len(word.text) > 4 or not 0.15 < abs(rise) < 0.55:
            return ""
    elif gap > 0.45 or word.size < 0.35 * host.size:
        return ""
    return "^" if 0.14 < rise < 0.7 else "_" if -0.55 < rise < -0.06 else ""


def _joined(words: list[Word], hosts: dict[int, tuple[int, str]]) -> list[Word]:
    scripts: dict[int, dict[str, list[Word]]] = defaultdict(dict)
    for index, (host, mark) in hosts.items():
        scripts[host].setdefault(mark, []).append(words[index])
    joined = []
    for index, word in enumerate(words):
        if index in scripts:
            for mark, run in _in_order(scripts[index], word):
                text = run[0].text
                for before, after in pairwise(run):
                    text += " " * (after.left - before.right > 0.12 * after.size) + after.text
                text = text if set(text) <= _ALWAYS_RAISED and len(scripts[index]) == 1 else f"{mark}{{{text}}}"
                word = word._replace(text=word.text + text, right=max(word.right, run[-1].right))
        if index not in hosts:
            joined.append(word)
    return joined


def _in_order(scripts: dict[str, list[Word]], host: Word) -> list[tuple[str, list[Word]]]:
    """From the left. Of two that are stacked, a number has its upper tolerance first, and a symbol its index."""
    later = "_" if host.text[-1].isdigit() else "^"
    return sorted(scripts.items(), key=lambda script: script[1][0].left + (script[0] == later) * host.size / 2)


def _with_leading_marks(words: list[Word], barrier: Barrier) -> list[Word]:
    """A footnote's mark comes before its text."""
    lefts = [word.left for word in words]
    marked = list(words)
    for index, mark in enumerate(words):
        if len(mark.text) > 3:
            continue
        first = bisect_left(lefts, mark.right - 0.25 * mark.size)
        for word in words[first : bisect_right(lefts, mark.right + mark.size)]:
            if mark.size > _SMALLER * word.size or word.left - mark.right > 0.6 * word.size:
                continue
            rise = (word.bottom - DESCENT * word.size - mark.bottom + DESCENT * mark.size) / word.size
            if 0.2 < rise < 0.6 and mark.size > 0.4 * word.size and not barrier(mark.right, word.left, word.y):
                text = mark.text if set(mark.text) <= _ALWAYS_RAISED else f"^{{{mark.text}}}"
                marked[index] = word._replace(left=mark.left, right=mark.right, text=text)
                break
    return marked
