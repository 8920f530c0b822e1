"""The product and the type codes in one line of a heading."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pipeline.notation.vocabulary import concepts, squash, topics
from pipeline.outline.brands import Brands
from pipeline.outline.tokens import MARK, bare, is_code, is_sentence, tokens_in

_INTRODUCERS = {"series", "type", "model"}
_LISTING = {"/", "&", "+", "and", "und", "et", "en", "ja", "e", "y", "и", "AND", "UND"}
_DASHES = {"-", "–", "—"}
_LONGEST_LINE = 140
_MOST_CODE_WORDS = 3


class Name(NamedTuple):
    product: str | None = None
    codes: tuple[str, ...] = ()
    is_introduced: bool = False
    """A word such as "Type" stands beside the codes."""
    calls_series: bool = False
    rest: str = ""
    """The line without the name."""


def name_in(line: str, brands: Brands) -> Name:
    if len(line) > _LONGEST_LINE or "likened" in topics(line):
        return Name()
    tokens = tokens_in(line)
    at = _product_at(tokens, brands)
    if is_sentence(line) and (at is None or at > _MOST_CODE_WORDS or MARK not in tokens[at]):
        return Name()
    product = None if at is None else brands.usage.spelling(bare(tokens[at]))
    makers = [n for n, token in enumerate(tokens) if brands.is_maker(bare(token))]
    # A product is no code, and neither is its maker.
    hidden = [token.lower() if n in (at, *makers) or MARK in token else token for n, token in enumerate(tokens)]
    start, end, introducer = _find_codes(hidden, at)
    if end == start + 1 and len(tokens[start]) == 1 and "series" in concepts(" ".join(tokens[end : end + 1])):
        start, end, introducer = _type_after(hidden, end) or (start, end, introducer)
    used = {at, introducer, *range(start, end), *makers}
    rest = " ".join(token for n, token in enumerate(tokens) if n not in used).replace(MARK, "")
    calls_series = introducer is not None and "series" in concepts(tokens[introducer])
    return Name(product, _listed(tokens[start:end]), introducer is not None, calls_series, rest)


def name_by_coupling(line: str, brands: Brands) -> str | None:
    """The codes that follow the word "coupling", even in a sentence."""
    tokens = [token.lower() if brands.is_maker(bare(token)) else token for token in tokens_in(line)]
    starts = [at + 1 for at, token in enumerate(tokens) if "coupling" in concepts(token)]
    found = next(filter(None, (_listed(tokens[start : _run(tokens, start)]) for start in starts)), ())
    return "/".join(found) if found and len(found[0]) > 1 and "likened" not in topics(line) else None


def _product_at(tokens: list[str], brands: Brands) -> int | None:
    """The surest brand, and of two that are sure the first."""
    found = [at for at, token in enumerate(tokens) if brands.is_brand(bare(token))]
    return max(found, key=lambda at: brands.sureness(bare(tokens[at])), default=None)


def _run(tokens: Sequence[str], start: int, after: str = "") -> int:
    """Where the codes from `start` end, with the commas and words that list them."""
    end = at = start
    while at < len(tokens):
        word = bare(tokens[at])
        is_introduced = after in _INTRODUCERS if at == start else "type" in concepts(tokens[at - 1])
        is_announced = (at == start and after == "series" and word.isdigit()) or (
            is_introduced and at == len(tokens) - 1 and _is_pair(word)
        )
        if tokens[at].startswith("(") or not (is_code(word) or is_announced):
            break
        end = at = at + 1
        if tokens[at - 1].endswith(":"):
            break
        is_range = at + 1 < len(tokens) and tokens[at] in _DASHES and _range(word, bare(tokens[at + 1]))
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


def _type_after(tokens: list[str], series_at: int) -> tuple[int, int, int] | None:
    """In `A series … type DA` the letter is only the family, which has other types."""
    for at in range(series_at + 1, len(tokens)):
        if "type" in concepts(tokens[at]) and not _is_of_hub(tokens, at):
            end = _run(tokens, at + 1, "type")
            return (at + 1, end, at) if end > at + 1 else None
    return None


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
            codes += [[code] for code in _range(bare(tokens[at - 1]), bare(tokens[at + 1]))[1:-1]] + [[]]
        elif token in _LISTING:
            codes.append([])
        elif "type" not in concepts(token):
            codes[-1].append(bare(token))
            codes += [[]] if token.endswith(",") else []
    return tuple(dict.fromkeys(" ".join(words) for words in codes if 0 < len(words) <= _MOST_CODE_WORDS))
