"""Where and how a document writes each of its words."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from pipeline.notation.elements import Element, element_in
from pipeline.outline.tokens import MARK, bare, tokens_in

_FEWEST_MENTIONS = 3


class Mention(NamedTuple):
    line: str
    tokens: list[str]
    at: int

    @property
    def word(self) -> str:
        return bare(self.tokens[self.at])

    @property
    def before(self) -> str:
        return self.tokens[self.at - 1] if self.at else ""

    @property
    def after(self) -> list[str]:
        return self.tokens[self.at + 1 :]


class Usage:
    """Words are looked up in lower case. A line that is repeated gives one mention."""

    def __init__(self, lines: Mapping[str, int]) -> None:
        self._counts = lines
        self._places: defaultdict[str, list[tuple[str, list[str], int]]] = defaultdict(list)
        marked: set[str] = set()
        self.houses: set[str] = set()
        """Marks that stand before other marks, as a maker's does before its products'."""
        for line in lines:
            tokens = tokens_in(line)
            for at, token in enumerate(tokens):
                key = bare(token).casefold()
                self._places[key].append((line, tokens, at))
                if MARK in token and key and element_in(bare(token)) == Element():
                    is_house = token.endswith(MARK) and MARK in "".join(tokens[at + 1 : at + 2])
                    (self.houses if is_house else marked).add(key)
        self.marked = marked - self.houses

    def mentions(self, key: str) -> list[Mention]:
        return [Mention(*place) for place in self._places.get(key, ())]

    def spellings(self, key: str) -> Counter[str]:
        found: Counter[str] = Counter()
        for line, tokens, at in self._places.get(key, ()):
            found[bare(tokens[at])] += self._counts[line]
        return found

    def spelling(self, word: str) -> str:
        """Headings in capitals hide how a name is spelt."""
        mixed = [(count, one) for one, count in self.spellings(word.casefold()).items() if not one.isupper()]
        count, spelt = max(mixed, default=(0, word))
        return spelt if word.isupper() and count >= _FEWEST_MENTIONS and spelt[0].isupper() else word
