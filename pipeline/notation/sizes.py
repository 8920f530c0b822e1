"""Size labels as catalogues print them."""

import re
from collections.abc import Iterable
from functools import lru_cache

from pipeline.notation.numbers import is_dash, without_run_in_marks
from pipeline.notation.vocabulary import concepts, plain, squash

SIZE_SPAN = r"(?P<first>\d+) ?(?:-|–|to|bis) ?(?P<last>\d+)"
_SPAN = re.compile(
    r"([^\W\d]*[ -]?)(?P<first>\d+)( ?[A-Z]*?) ?"
    r"(?:[-–~÷…]|\.{2,3}| (?:to|thru|through|bis|à|a) ) ?\1?(?P<last>\d+)\3?"
)
_TRADE_MARK = re.compile(r"^[^\W\d]{3,} ?(?:[®™]|\^\{[®™]\}) +(?=.*\d)")
_FOOTNOTE = re.compile(r"^[*•●]\s*|(?:\s*(?:[*†‡•●■▲�…]+|\.{2,}|(?<=\s)[1-9]\)|\((?:[1-9]|\*+)\)))+$")


@lru_cache(maxsize=65536)
def size_label(text: str, *, keep_lines: bool = False) -> str:
    """Without trade marks, footnote marks and placeholders. The lines of a cell may be several sizes."""
    text = without_run_in_marks(_TRADE_MARK.sub("", text))
    lines = [_FOOTNOTE.sub("", plain(line.replace("#", " "))) for line in (text.split("\n") if keep_lines else [text])]
    return "" if is_dash(text) else "\n".join(filter(None, lines))


@lru_cache(maxsize=65536)
def size_id(label: str) -> str:
    """Without spaces and punctuation, but for a decimal mark: 1.5 and 15 can be sizes of one series."""
    return ".".join(map(squash, re.split(r"(?<=\d)[.,](?=\d)", label)))


def size_number(label: str) -> int | None:
    """By which a range of sizes, such as `14 to 90`, is told."""
    found = re.search(r"\d+", label)
    return int(found[0]) if found else None


def _span_ends(label: str) -> tuple[int, int] | None:
    """The numbers of the first and last size in `T 2 to T 4`, `1020T-1070T` or `14 - 28`."""
    found = _SPAN.fullmatch(label)
    return (int(found["first"]), int(found["last"])) if found and int(found["first"]) < int(found["last"]) else None


def spans_among(labels: Iterable[str]) -> dict[str, tuple[int, int]]:
    """`19-24` and `24-28` share an end, so they are the double names of two sizes."""
    spans = {label: ends for label in labels if (ends := _span_ends(label))}
    firsts, lasts = ({ends[side] for ends in spans.values()} for side in (0, 1))
    return {} if firsts & lasts else spans


@lru_cache(maxsize=1024)
def size_prefix(labels: tuple[str, ...]) -> str | None:
    """The letters that all sizes start with, as in `FA 1` and `FA 2`."""
    matches = [
        re.match(r"[^\W\d]{2,}(?:[- ][^\W\d]+)*(?=[\s./-]*\d)|[A-Z](?=-\d)", plain(label))
        for label in labels
        if re.search(r"\d", label)
    ]
    prefixes = {match[0] if match else None for match in matches}
    prefix = prefixes.pop() if len(prefixes) == 1 else None
    return prefix if prefix and not {"size", "model", "type"} & set(concepts(prefix)) else None
