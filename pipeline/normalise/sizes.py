"""Size labels: which series they belong to, and which labels of different tables name one size."""

import re
from collections import Counter
from collections.abc import Collection

from pipeline.profile.model import Profile, SeriesSection
from pipeline.recognise.naming import size_prefix
from pipeline.recognise.numbers import is_dash
from pipeline.recognise.table import Table
from pipeline.recognise.vocabulary import plain, squash

_FOOTNOTE = re.compile(r"^[*•●]\s*|(?:\s*(?:[*†‡•●■▲#]+|(?<=\s)[1-9]\)|\((?:[1-9]|\*+)\)))+$")


def size_label(text: str, *, keep_lines: bool = False) -> str:
    """Without footnote marks. The lines of a cell may be several sizes."""
    lines = [_FOOTNOTE.sub("", plain(line)) for line in (text.split("\n") if keep_lines else [text])]
    return "" if is_dash(text) else "\n".join(filter(None, lines))


def prefix_of(table: Table) -> str:
    return size_prefix(tuple(table.text(row, "size") for row in table.rows)) or ""


def size_id(label: str) -> str:
    """Without spaces and punctuation, but for a decimal mark: 1.5 and 15 can be sizes of one series."""
    return ".".join(map(squash, re.split(r"(?<=\d)[.,](?=\d)", label)))


def size_key(label: str, profile: Profile | None) -> str:
    """The label without spaces and punctuation, cut down by the profile's pattern where that fits."""
    key = size_id(label)
    match = re.fullmatch(profile.size_key, key, re.IGNORECASE) if profile and profile.size_key else None
    return "".join(filter(None, match.groups())) or key if match else key


def split_type(label: str) -> tuple[str, str | None]:
    """`120 SB1` is size 120 in type SB1."""
    match = re.fullmatch(r"(.*\d)\s+([A-Za-z]{2,}\d*)", label)
    return (match[1], match[2]) if match else (label, None)


def rated_keys(label: str, rated: Collection[str], profile: Profile | None, prefix: str = "") -> list[str]:
    """Which of the ratings' size keys a label of another table stands for.

    `19/24` is size 19 with its largest bore, `65 / T 65` is two sizes, and either table may leave out the letters
    that its sizes share.
    """
    if size_key(label, profile) in rated:
        return [size_key(label, profile)]
    listed = re.split(r"\n| / |, | & ", label)
    if len(listed) > 1 and all(re.search(r"\d", part) for part in listed):
        return [key for part in listed for key in rated_keys(part, rated, profile, prefix)]
    bare = split_type(" ".join(label.split()))[0]
    keys = [size_key(text, profile) for text in (label, bare, bare.split("/")[0])]
    if found := next((key for key in keys if key in rated), None):
        return [found]
    ends = Counter(match.groups() for key in rated if (match := re.fullmatch(r"(\D*).*\d(\D*)", key)))
    (before, after), count = ends.most_common(1)[0] if ends else (("", ""), 0)
    shared_before = before if all(key.startswith(before) for key in rated) else ""
    cores = [
        key.removeprefix(squash(prefix))
        for key in keys
        if not (prefix and shared_before) or _share_letters(prefix, before)
    ]
    options = [shared_before + core + end for core in cores for end in ("", after if 3 * count > len(rated) else "")]
    if not any(end for _, end in ends):
        # `40B` and `40F` are size 40 with two kinds of hub.
        options += [shared_before + re.sub(r"(?<=\d)[a-z]{1,2}$", "", core) for core in cores]
    return [key for key in options if key in rated][:1]


def _share_letters(prefix: str, other: str) -> bool:
    return squash(prefix).startswith(other) or other.startswith(squash(prefix))


def series_of(label: str, series: list[SeriesSection]) -> SeriesSection:
    """The series whose pattern fits the label, else the first without a pattern."""
    fitting = [one for one in series if one.sizes and re.fullmatch(one.sizes, squash(label), re.IGNORECASE)]
    return (fitting or [one for one in series if not one.sizes] or series or [SeriesSection(name="unnamed")])[0]
