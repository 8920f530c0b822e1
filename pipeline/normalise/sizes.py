"""Size labels: which series they belong to, and which labels of different tables name one size."""

import re
from collections.abc import Collection

from pipeline.profile.model import Profile, SeriesSection
from pipeline.recognise.numbers import is_dash
from pipeline.recognise.vocabulary import plain, squash


def size_label(text: str) -> str:
    return "" if is_dash(text) else plain(text).rstrip("* ")


def size_key(label: str, profile: Profile | None) -> str:
    """The label without spaces and punctuation, cut down by the profile's pattern where that fits."""
    key = squash(label)
    match = re.fullmatch(profile.size_key, key, re.IGNORECASE) if profile and profile.size_key else None
    return "".join(filter(None, match.groups())) or key if match else key


def split_type(label: str) -> tuple[str, str | None]:
    """`120 SB1` is size 120 in type SB1."""
    match = re.fullmatch(r"(.*\d)\s+([A-Za-z]{2,}\d*)", label)
    return (match[1], match[2]) if match else (label, None)


def rated_key(label: str, rated: Collection[str], profile: Profile | None) -> str | None:
    """Which of the ratings' size keys a label of another table stands for. `19/24` is size 19 with its largest bore."""
    bare = split_type(label)[0]
    keys = (size_key(text, profile) for text in (label, bare, bare.split("/")[0]))
    return next((key for key in keys if key in rated), None)


def series_of(label: str, series: list[SeriesSection]) -> SeriesSection:
    """The series whose pattern fits the label, else the first without a pattern."""
    fitting = [one for one in series if one.sizes and re.fullmatch(one.sizes, squash(label), re.IGNORECASE)]
    return (fitting or [one for one in series if not one.sizes] or series)[0]
