"""Which size of the ratings a label of another table stands for."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from pipeline.notation.sizes import size_id, size_prefix
from pipeline.notation.vocabulary import squash
from pipeline.profile.context import size_key
from pipeline.profile.model import Profile

_CODED = re.compile(r"(\D*\d+)[^\W\d]{2,3}\d")


class Match(NamedTuple):
    keys: tuple[str, ...] = ()
    rest: str = ""
    """What the label says besides the size, such as the `SP` of `A1-SP`."""


def split_type(label: str) -> tuple[str, str | None]:
    """`120 SB1` is size 120 in type SB1."""
    match = re.fullmatch(r"(.*\d)\s+([A-Za-z]{2,}\d*)", label)
    return (match[1], match[2]) if match else (label, None)


class Shared(NamedTuple):
    """The letters that most labels of one table start and end with."""

    prefix: str = ""
    suffix: str = ""


@lru_cache(maxsize=1024)
def _shared_in(labels: tuple[str, ...]) -> Shared:
    ends = Counter(match[0] for label in labels if (match := re.search(r"(?<=\d)[^\W\d]+$", size_id(label))))
    suffix, count = ends.most_common(1)[0] if ends else ("", 0)
    initials = {re.split(r"\d", size_id(label))[0] for label in labels if re.search(r"\d", label)}
    prefix = squash(size_prefix(labels) or "") or (initials.pop() if len(initials) == 1 else "")
    return Shared(prefix, suffix if 2 * count > len(labels) else "")


def shared_in(labels: Iterable[str]) -> Shared:
    return _shared_in(tuple(dict.fromkeys(filter(None, labels))))


class RatedSizes:
    """The sizes of one series.

    `19/24` is size 19 with its largest bore, `65 / T 65` is two sizes, `A1-SP` is size A1 in a type, and either table
    may leave out the letters that its sizes share.
    """

    def __init__(self, labels: Iterable[str], profile: Profile | None = None) -> None:
        self._profile = profile
        listed = list(dict.fromkeys(labels))
        self.keys = {size_key(label, profile) for label in listed}
        ends = Counter(match.groups() for key in self.keys if (match := re.fullmatch(r"(\D*).*\d(\D*)", key)))
        (before, after), count = ends.most_common(1)[0] if ends else (("", ""), 0)
        self._before = before if all(key.startswith(before) for key in self.keys) else ""
        self._after = after if 3 * count > len(self.keys) else ""
        self._is_bare = not any(end for _, end in ends)
        self._by_number = _by_number(self.keys)
        self._by_stem = _by_stem(self.keys)
        remarked = (label for label in listed if label.endswith(")"))
        self._without_remark = {size_id(label.rpartition("(")[0]): size_key(label, profile) for label in remarked}

    def match(self, label: str, shared: Shared) -> Match:
        if (key := size_key(label, self._profile)) in self.keys:
            return Match((key,))
        listed = re.split(r"\n| / |, | & | and | et | und ", label)
        if len(listed) > 1 and all(re.search(r"\d", part) for part in listed):
            return Match(tuple(key for part in listed for key in self.match(part, shared).keys))
        if len(self._by_stem.get(key, ())) > 1:
            return Match(tuple(self._by_stem[key]))
        for text, rest in _cuts(" ".join(label.split())):
            if found := self._key_of(size_key(text, self._profile), shared):
                return Match((found,), rest)
        return Match(tuple(self._by_number.get(key, ())))

    def _key_of(self, key: str, shared: Shared) -> str | None:
        options = [key, self._without_remark.get(key, "")]
        shares_letters = shared.prefix.startswith(self._before) or self._before.startswith(shared.prefix)
        if shares_letters:
            core = self._before + key.removeprefix(shared.prefix)
            options += [core, core + self._after, core.removesuffix(shared.suffix) if shared.suffix else ""]
            if self._is_bare:  # `40B` and `40F` are size 40 with two kinds of hub.
                options.append(re.sub(r"(?<=\d)[a-z]{1,2}$", "", core))
        return next((option for option in options if option in self.keys), None)


def _by_number(keys: set[str]) -> dict[str, list[str]]:
    """Where the sizes are `E10` and `ES10`, a bare `10` is both."""
    parts = [match for key in sorted(keys) if (match := re.fullmatch(r"([^\W\d]+)(\d+)", key))]
    found: dict[str, list[str]] = {}
    if len({match[1][0] for match in parts}) == 1:
        for match in parts:
            found.setdefault(match[2], []).append(match[0])
    return found


def _by_stem(keys: set[str]) -> dict[str, list[str]]:
    """Where every size ends in the code of its element or type, `AL-14` is both `AL-14-R` and `AL-14-Y`."""
    parts = [re.fullmatch(r"(.*\d)[^\W\d]{1,2}", key) or _CODED.fullmatch(key) for key in sorted(keys)]
    found: dict[str, list[str]] = {}
    for match in filter(None, parts) if all(parts) else ():
        found.setdefault(match[1], []).append(match[0])
    return found


def _cuts(label: str) -> list[tuple[str, str]]:
    """The ways to take the label as a size and a rest, the longest size first."""
    breaks = [found for found in re.finditer(r"\s*[-/]\s*|\s+", label) if re.search(r"\d", label[: found.start()])]
    cuts = [(label[: found.start()], label[found.end() :]) for found in reversed(breaks)]
    # The number after a stroke is a bore, or the size's other name.
    other = [(rest, "") for size, rest in cuts if f"{size}/{rest}" == label and size.isdigit() and rest[:1].isdigit()]
    named = [
        (size, "" if rest[:1].isdigit() else rest) for size, rest in cuts if not rest[:1].isdigit() or "/" in label
    ]
    return [(label, ""), *named, *(one for one in other if not one[0].isdigit())]
