"""Weighs what a whole document shows of a word: is it a product's name, the maker's, or neither?"""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import dropwhile

from pipeline.notation.vocabulary import concepts, load, squash, topics, words
from pipeline.outline.headings import Headings
from pipeline.outline.publication import firms_in, web_names_in
from pipeline.outline.tokens import (
    MARK,
    MOST_CODE_LETTERS,
    bare,
    is_code,
    is_ordinary,
    is_sentence,
    is_short_for,
    listed,
)
from pipeline.outline.usage import Mention, Usage
from pipeline.read.grid import Document

_MOST_MENTIONS = 40
_FEWEST_MENTIONS = 3
_SHORTEST_COMPOUND = 8
_SHORTEST_MAKER = 3
_MOST_ADJECTIVES = 4
_OF_MAKER = {"WEB_ADDRESS", "FIRM", "HOUSE_MARK", "LOGO"}
# Other words as short as this are codes.
_TWO_SYLLABLES = re.compile("(?:[b-df-hj-np-tv-z][aeiou]){2}", re.IGNORECASE)
_SIZE_LETTERS = re.compile(r"[A-Z]{2,4}(?=[ -]?\d)")


class Brands:
    def __init__(self, document: Document, headings: Headings) -> None:
        self._document = document
        tops = [cell.text for grid in document.grids for row in grid.rows[:2] for cell in row if cell.text]
        self.texts = [*(line.text for line in document.prose), *tops]
        self.usage = Usage(Counter(self.texts))
        self._tops = set(tops)
        self._headings = set(headings.all)
        self._title = set(headings.title or self.texts[:1])
        self._running = headings.running
        self._web_names = web_names_in(document)
        self._firms = firms_in(document)
        self._evidence: dict[str, frozenset[str]] = {}

    def weight(self, word: str) -> float:
        """0 for a word that is too short for a brand, or is no word."""
        return _total(self.evidence(word)) if self._may_be_brand(word) else 0

    def sureness(self, word: str) -> float:
        return float(min(self.weight(word), load("names.toml")["SURE"]))

    def is_brand(self, word: str) -> bool:
        return bool(self.weight(word) >= load("names.toml")["LEAST"])

    def is_maker(self, word: str) -> bool:
        """It would pass for a brand or a code, but for the evidence that it is the maker's name."""
        may_pass = self._may_be_brand(word) or is_code(word)
        if not may_pass or word in self._size_letters or self.is_brand(word):
            return False
        evidence = self.evidence(word)
        return bool(evidence & _OF_MAKER) and "KNOWN_WORD" not in evidence

    def evidence(self, word: str) -> frozenset[str]:
        key = word.casefold()
        if key not in self._evidence:
            mentions = self.usage.mentions(key)
            sample = mentions[:: 1 + len(mentions) // _MOST_MENTIONS]
            beside = (name for one in sample for name in self._around(one))
            self._evidence[key] = frozenset([*self._of_spelling(key), *self._of_owner(key, mentions), *beside])
        return self._evidence[key]

    def _may_be_brand(self, word: str) -> bool:
        key = word.casefold()
        if len(word) < 2 or not (word[:1].isupper() or self._is_styled(key)):
            return False
        if key in self.usage.marked:
            return "coupling" not in concepts(word)
        if _TWO_SYLLABLES.fullmatch(word):
            return True
        stem = re.split("[- ]", word)[0]
        is_a_number = len(stem) <= MOST_CODE_LETTERS and any(map(str.isdigit, word))
        is_a_word = len(word) > MOST_CODE_LETTERS and stem.isalpha() and not is_a_number
        return is_a_word and (_has_ending(key) or not is_code(word)) and "coupling" not in concepts(word)

    def _is_styled(self, key: str) -> bool:
        """Some brands are written in lower case, even at the head of a page."""
        if not (key in self.usage.marked or _has_ending(key)) or is_ordinary(key):
            return False
        openings = [one for one in self.usage.mentions(key) if one.at == 0 and one.line in self._headings]
        return any(one.word.islower() for one in openings)

    def _of_spelling(self, key: str) -> Iterator[str]:
        spellings, parts = self.usage.spellings(key), key.split("-")
        is_marked = key in self.usage.marked
        is_compound = _has_ending(key) and (len(key) >= _SHORTEST_COMPOUND or len(parts) > 1)
        found = {
            "TRADE_MARK": is_marked,
            "ENDING": _has_ending(key),
            "INNER_CAPITAL": any(map(_has_inner_capital, spellings)),
            "HYPHENATED": len(parts) > 1 and any(_is_capitalised_throughout(one) for one in spellings),
            "OFTEN": spellings.total() >= _FEWEST_MENTIONS,
            "ABBREVIATED": any(is_short_for(letters, key) for letters in self._size_letters),
            "LOWER_CASE": any(map(str.islower, spellings)) and not (is_marked or self._is_styled(key)),
            "KNOWN_WORD": not (is_marked or is_compound) and _is_known(key),
            "KNOWN_PARTS": len(parts) > 1 and all(len(part) > 1 and is_ordinary(part) for part in parts),
            "RUN_TOGETHER": any(map(self._is_run_together, spellings)),
            "PART": any(topic in ("adds_bush", "adds_clamping") for topic in topics(key)),
        }
        return (name for name, is_found in found.items() if is_found)

    def _is_run_together(self, word: str) -> bool:
        """A code and the word after it, as a web page's text may have them."""
        match = re.fullmatch("([A-Z]{2,4})([A-Z][a-z]+)", word)
        return bool(match and is_ordinary(match[2]) and self.usage.mentions(match[1].lower()))

    def _of_owner(self, key: str, mentions: list[Mention]) -> Iterator[str]:
        letters = squash(key)
        is_marginal = bool(mentions) and all(one.line in self._running for one in mentions)
        found = {
            "WEB_ADDRESS": len(letters) >= _SHORTEST_MAKER and any(one.startswith(letters) for one in self._web_names),
            "MAKERS_STEM": any(letters.startswith(one) and letters != one for one in self._web_names | self._firms),
            "FIRM": letters in self._firms,
            "HOUSE_MARK": key in self.usage.houses,
            "ATTACHED": bool(mentions) and all(squash(one.before) in listed("attaching") for one in mentions),
            "LOGO": is_marginal and all(len(one.tokens) == 1 for one in mentions),
            "MARGINAL": is_marginal and self._has_coded_product,
        }
        return (name for name, is_found in found.items() if is_found)

    def _around(self, mention: Mention) -> Iterator[str]:
        line, word = mention.line, mention.word
        if "likened" in topics(line):
            return iter(())
        following = mention.after[0] if mention.after and not mention.tokens[mention.at].endswith((",", ".")) else ""
        beside = {*concepts(mention.before), *concepts(following)}
        has_lower_case = any(token[1:].islower() for token in mention.tokens)
        found = {
            "CAPITALS": word.isupper() and has_lower_case and not mention.tokens[mention.at].endswith(":"),
            "PROPER_NOUN": word.istitle() and mention.before.islower() and is_sentence(line),
            "BY_COUPLING": "coupling" in beside,
            "LEADS_COUPLING": "coupling" not in beside and _leads_coupling(mention),
            "BY_SERIES": "series" in beside,
            "BEFORE_CODE": is_code(bare(following)),
            "BEFORE_BRAND": not _has_ending(word.casefold()) and self._is_plainly_brand(following),
            "TITLE": line in self._title,
            "HEADING": line in self._headings,
            "RUNNING_HEAD": line in self._running,
            "RUNS_WITH_CODE": line in self._running and len(mention.tokens) == 2 and is_code(following),
            "ORDERING_EXAMPLE": _is_ordered(mention),
            "CORNER": line in self._tops and "size" in beside,
        }
        return (name for name, is_found in found.items() if is_found)

    def _is_plainly_brand(self, token: str) -> bool:
        word = bare(token)
        return word[:1].isupper() and (MARK in token or (_has_ending(word.casefold()) and not is_ordinary(word)))

    @cached_property
    def _has_coded_product(self) -> bool:
        """Its sizes have letters, or a heading reads like "QX couplings"."""
        lines = [line for line in self._headings - self._running if "coupling" in concepts(line)]
        return bool(self._size_letters) or any(len(one) > 1 and is_code(one) for line in lines for one in line.split())

    @cached_property
    def _size_letters(self) -> set[str]:
        firsts = (row[0].text for grid in self._document.grids for row in grid.rows)
        counts = Counter(match[0] for text in firsts if (match := _SIZE_LETTERS.match(text)))
        return {letters for letters, count in counts.items() if count >= _FEWEST_MENTIONS}


def _total(evidence: frozenset[str]) -> float:
    weights = load("names.toml")["evidence"]
    return float(sum(weights[name] for name in sorted(evidence)))


def _is_known(key: str) -> bool:
    """The letter of `N-Flexo` is no unit."""
    return is_ordinary(re.sub(r"^\w-", "", key)) or squash(key) in listed("common") | listed("legal_forms")


@lru_cache(maxsize=16384)
def _has_ending(key: str) -> bool:
    endings = tuple(listed("endings"))
    return key not in endings and any(part.endswith(endings) for part in re.split("[- ]", key))


def _has_inner_capital(word: str) -> bool:
    """As in `FlexDrive` and `FLEXdrive`."""
    shape = "".join("A" if letter.isupper() else "a" for letter in re.split("[- ]", word)[0])
    return bool(re.fullmatch("(Aa+){2,}|A{3,}a{2,}|Aa+A{2,}", shape))


def _is_capitalised_throughout(word: str) -> bool:
    return all(part[:1].isupper() for part in word.split("-"))


def _leads_coupling(mention: Mention) -> bool:
    """As in `Flexo B Spacer Type Couplings`."""

    def describes(token: str) -> bool:
        return (is_ordinary(bare(token)) or is_code(bare(token))) and "coupling" not in concepts(token)

    noun = next(dropwhile(describes, mention.after[: _MOST_ADJECTIVES + 1]), "")
    return mention.at == 0 and "coupling" in concepts(noun)


def _is_ordered(mention: Mention) -> bool:
    """As in `Ordering example: Flexo B 40`."""
    has_size = any(letter.isdigit() for token in mention.after[:2] for letter in token)
    return has_size and not listed("ordering").isdisjoint(words(" ".join(mention.tokens[: mention.at])))
