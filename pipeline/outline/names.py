"""The product and the type codes in one line of a heading."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pipeline.notation.elements import Element, element_in
from pipeline.notation.units import units_in
from pipeline.notation.vocabulary import UNSPACED, concepts, plain, squash, topics

_MARK = "®"
_STANDARDS = {"DIN", "ISO", "EN", "SAE", "AGMA", "ANSI", "ATEX", "API", "IEC", "NEMA", "UNI", "CE", "PDF", "CAD", "UL"}
_STANDARDS |= {"GOST", "ГОСТ", "ТУ", "GB", "JB", "JIS", "BS", "AISI", "AISE", "USA", "DBSE"}
_INTRODUCERS = {"series", "type", "model"}
_LISTING = {"/", "&", "+", "and", "und", "et", "en", "ja", "e", "y", "и", "AND", "UND"}
_DASHES = {"-", "–", "—"}
_BRAND_ENDINGS = ("flex", "lastic", "max", "norm", "ex")
_LONGEST_CODE_PART = 5
_MOST_CODE_LETTERS = 4
_LONGEST_LINE = 140
_LONGEST_UNMARKED_LINE = 70
_MOST_CODE_WORDS = 3
_FEWEST_MENTIONS = 3


class Name(NamedTuple):
    product: str | None = None
    codes: tuple[str, ...] = ()
    is_introduced: bool = False
    """A word such as "Type" stands beside the codes."""
    calls_series: bool = False
    rest: str = ""
    """The line without the name."""


@dataclass(frozen=True)
class Usage:
    """How the document writes its words, which tells a brand from an ordinary word in capitals."""

    spellings: dict[str, Counter[str]]
    marked: frozenset[str]
    houses: frozenset[str]
    """Marks that stand before other marks, as a maker's does before its products'."""

    def spelling(self, word: str) -> str:
        """Headings in capitals hide how a name is spelt."""
        mixed = [(count, one) for one, count in self.spellings.get(word.casefold(), {}).items() if not one.isupper()]
        count, spelt = max(mixed, default=(0, word))
        return spelt if word.isupper() and count >= _FEWEST_MENTIONS and spelt[0].isupper() else word


def usage_in(texts: Iterable[str]) -> Usage:
    spellings: defaultdict[str, Counter[str]] = defaultdict(Counter)
    marked: set[str] = set()
    houses: set[str] = set()
    for text in texts:
        tokens = _tokens(text)
        for token, following in zip(tokens, [*tokens[1:], ""], strict=False):
            word = _bare(token)
            spellings[word.casefold()][word] += 1
            if _MARK in token and element_in(word) == Element():
                (houses if _MARK in following and token.endswith(_MARK) else marked).add(word.casefold())
    return Usage(dict(spellings), frozenset(marked - houses), frozenset(houses))


def _tokens(line: str) -> list[str]:
    if line.isascii() and "{" not in line:
        return line.replace("-\n", "-").split()
    marked = re.sub(r"\s?(?:\^\{\s*(?:[®™]|TM)\s*\}|[®™])(?!-)", f"{_MARK} ", line.replace("-\n", "-"))
    return UNSPACED.sub(r" \g<0> ", plain(marked)).replace(f"{_MARK} ,", f"{_MARK},").split()


def _bare(token: str) -> str:
    return token.replace(_MARK, "").strip("\"“”„()«»',:;.*")


def name_in(line: str, usage: Usage) -> Name:
    if len(line) > _LONGEST_LINE or "likened" in topics(line):
        return Name()
    tokens = _tokens(line)
    at = _product_at(tokens, usage)
    is_sentence = len(line) > _LONGEST_UNMARKED_LINE or line.rstrip().endswith(".")
    if is_sentence and (at is None or at > _MOST_CODE_WORDS or _MARK not in tokens[at]):
        return Name()
    product = None if at is None else usage.spelling(_bare(tokens[at]))
    # A product is no code, and neither is its maker.
    hidden = [token.lower() if n == at or _MARK in token else token for n, token in enumerate(tokens)]
    start, end, introducer = _find_codes(hidden, at)
    used = {at, *range(start, end), *([introducer] if introducer is not None else [])}
    rest = [token for n, token in enumerate(tokens) if n not in used and _bare(token).casefold() not in usage.houses]
    calls_series = introducer is not None and "series" in concepts(tokens[introducer])
    text = " ".join(rest).replace(_MARK, "")
    return Name(product, _listed(tokens[start:end]), introducer is not None, calls_series, text)


def _product_at(tokens: list[str], usage: Usage) -> int | None:
    words = [_bare(token) for token in tokens]
    for at, word in enumerate(words):
        if word.casefold() in usage.marked and word[:1].isupper():
            return at
    has_lower_case = any(word[1:].islower() for word in words)
    for at, word in enumerate(words):
        is_by_coupling = any("coupling" in concepts(other) for other in words[max(at - 1, 0) : at + 2])
        if word.casefold() not in usage.houses and _is_brand(word, usage, has_lower_case, is_by_coupling):
            return at
    return None


def _is_ordinary(word: str) -> bool:
    is_known = concepts(word) or topics(word) or (units_in(word) and len(word) > 2)
    return word in _STANDARDS or bool(is_known and len(word) > 2) or "ordinary" in topics(word)


def _is_brand(word: str, usage: Usage, has_lower_case: bool, is_by_coupling: bool) -> bool:
    stem, *more = word.split("-")
    if not (word[:1].isupper() and len(word) > _MOST_CODE_LETTERS and stem.isalpha()) or _is_code(word):
        return False
    spellings = usage.spellings.get(word.casefold(), Counter())
    if any(one.islower() for one in spellings):
        return False
    sounds_like_one = any(part.casefold().endswith(_BRAND_ENDINGS) for part in (stem, *more))
    if sounds_like_one and not (len(word) < 8 and _is_ordinary(word)):
        return True
    if _is_ordinary(word):
        return False
    has_inner_capital = not stem.isupper() and not stem[1:].islower()
    stands_out = (
        stem.isupper()
        and not any(map(str.islower, more))
        and (has_lower_case or bool(more and all(map(_is_code, more))))
    )
    return has_inner_capital or stands_out or (is_by_coupling and spellings.total() >= _FEWEST_MENTIONS)


def _is_code(word: str) -> bool:
    parts = re.split(r"[-+/.]", word)
    is_shaped = word.isupper() and all(part.isalnum() and len(part) <= _LONGEST_CODE_PART for part in parts)
    is_word = len(word) > 1 and len(parts) == 1 and _is_ordinary(word)
    is_long = any(part.isalpha() and len(part) > _MOST_CODE_LETTERS for part in parts)
    is_thread_or_date = re.fullmatch(r"M\d+(X\d+)?|\d+[-/]\w+|.*-(19|20)\d\d\b.*", word)
    return is_shaped and not (is_word or is_long or is_thread_or_date)


def _run(tokens: Sequence[str], start: int, after: str = "") -> int:
    """Where the codes from `start` end, with the commas and words that list them."""
    end = at = start
    while at < len(tokens):
        word = _bare(tokens[at])
        is_introduced = after in _INTRODUCERS if at == start else "type" in concepts(tokens[at - 1])
        is_announced = (at == start and after == "series" and word.isdigit()) or (
            is_introduced and at == len(tokens) - 1 and _is_pair(word)
        )
        if tokens[at].startswith("(") or not (_is_code(word) or is_announced):
            break
        end = at = at + 1
        if tokens[at - 1].endswith(":"):
            break
        is_range = at + 1 < len(tokens) and tokens[at] in _DASHES and _range(word, _bare(tokens[at + 1]))
        at += at < len(tokens) and (tokens[at] in _LISTING or bool(is_range))
        at += at < len(tokens) and "type" in concepts(tokens[at])
    return end


def _is_pair(word: str) -> bool:
    """Two capitals, which after "Type" are a code even if they spell a word."""
    return len(word) == 2 and word.isupper()


def _find_codes(tokens: list[str], product_at: int | None) -> tuple[int, int, int | None]:
    """Where the codes start and end, and the word that introduces them."""
    if product_at is not None and (end := _run(tokens, product_at + 1)) > product_at + 1:
        return product_at + 1, end, None
    for wanted in "series", "type", "model", "coupling":
        for at in (at for at, token in enumerate(tokens) if wanted in concepts(token) and not _is_of_hub(tokens, at)):
            introducer = at if wanted in _INTRODUCERS else None
            start = next((n for n in range(at + 1, len(tokens)) if not _is_filler(tokens[n], wanted)), len(tokens))
            if (end := _run(tokens, start, wanted if start == at + 1 else "")) > start:
                return start, end, introducer
            if before := [n for n in range(at) if _run(tokens[:at], n) == at]:
                return before[0], at, introducer
    # Codes at either end of the line need no word beside them, unless they are single letters.
    for start in range(len(tokens)):
        end = _run(tokens, start)
        is_at_an_end = start == 0 or (end == len(tokens) and not tokens[start - 1].islower())
        is_name = re.fullmatch(r"[^\W\d](\D|\d\d?(?!\d))+", tokens[start])  # With more digits it is a size.
        if end > start and is_at_an_end and is_name:
            return start, end, None
    return 0, 0, None


def _is_of_hub(tokens: list[str], at: int) -> bool:
    return bool({"hub", "element"} & set(concepts(" ".join(tokens[max(at - 1, 0) : at]))))


def _is_filler(token: str, after: str) -> bool:
    """An adjective may stand between "coupling" and its name, but no "with" or "for"."""
    is_adjective = after == "coupling" and token.islower() and len(token) > len("with")
    return is_adjective or not squash(token) or (bool(_INTRODUCERS & set(concepts(token))) and token.isalpha())


def _range(first: str, last: str) -> list[str]:
    """`HE1 - HE4` is four types."""
    low, high = (re.fullmatch(r"(\D+)(\d)", word) for word in (first, last))
    if not (low and high and low[1] == high[1]):
        return []
    return [f"{low[1]}{number}" for number in range(int(low[2]), int(high[2]) + 1)]


def _listed(tokens: Sequence[str]) -> tuple[str, ...]:
    codes: list[list[str]] = [[]]
    for at, token in enumerate(tokens):
        if token in _DASHES:
            codes += [[code] for code in _range(_bare(tokens[at - 1]), _bare(tokens[at + 1]))[1:-1]] + [[]]
        elif token in _LISTING:
            codes.append([])
        elif "type" not in concepts(token):
            codes[-1].append(_bare(token))
            codes += [[]] if token.endswith(",") else []
    return tuple(" ".join(words) for words in codes if 0 < len(words) <= _MOST_CODE_WORDS)
