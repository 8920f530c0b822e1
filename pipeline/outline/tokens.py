"""The words of a line, and which of them are ordinary words or type codes."""

import re
from functools import cache, lru_cache

from pipeline.notation.units import units_in
from pipeline.notation.vocabulary import UNSPACED, concepts, load, plain, squash, topics

MARK = "®"
MOST_CODE_LETTERS = 4
_STANDARDS = {"DIN", "ISO", "EN", "SAE", "AGMA", "ANSI", "ATEX", "API", "IEC", "NEMA", "UNI", "CE", "PDF", "CAD", "UL"}
_STANDARDS |= {"GOST", "ГОСТ", "ТУ", "GB", "JB", "JIS", "BS", "AISI", "AISE", "USA", "DBSE"}
_LONGEST_CODE_PART = 5
_LONGEST_UNMARKED_LINE = 70
_COMPOUND = re.compile(r"([A-Z]{2}|[®™}])-([A-Z][a-z]{5,})")
_CHAPTER_NUMBER = re.compile(r"^[A-Z]?\d+([-.]\d+)*\.\s")


@cache
def listed(name: str) -> frozenset[str]:
    return frozenset(map(squash, load("names.toml")["words"][name]))


def tokens_in(line: str) -> list[str]:
    """A trade mark's sign stays with its word, and so does an addition such as "Plus"."""
    text = _CHAPTER_NUMBER.sub("", line.replace("-\n", "-"))
    text = _COMPOUND.sub(_parted, text) if "-" in text else text
    if not text.isascii() or "{" in text:
        marked = re.sub(r"\s?(?:\^\{\s*(?:[®™]|TM)\s*\}|[®™])(?!-)", f"{MARK} ", text)
        text = UNSPACED.sub(r" \g<0> ", plain(marked)).replace(f"{MARK} ,", f"{MARK},")
    tokens = text.split()
    if listed("additions").isdisjoint(text.replace(MARK, "").lower().split()):
        return tokens
    joined = tokens[:1]
    for token in tokens[1:]:
        if bare(token).lower() in listed("additions") and token[0].isupper() and _may_take_addition(joined[-1]):
            joined[-1] += f" {token}"
        else:
            joined.append(token)
    return joined


def _parted(compound: re.Match[str]) -> str:
    """`FLEXO-Kupplung` is a name and a noun."""
    return f"{compound[1]} {compound[2]}" if "coupling" in concepts(compound[2]) else compound[0]


def _may_take_addition(token: str) -> bool:
    return token[0].isupper() and len(token) > MOST_CODE_LETTERS and ("-" in token or not is_ordinary(bare(token)))


def bare(token: str) -> str:
    return token.replace(MARK, "").strip("\"“”„()«»',:;.*")


def is_sentence(line: str) -> bool:
    return len(line) > _LONGEST_UNMARKED_LINE or line.rstrip().endswith((".", "。"))


@lru_cache(maxsize=16384)
def is_ordinary(word: str) -> bool:
    is_known = concepts(word) or topics(word) or (units_in(word) and len(word) > 2)
    return word in _STANDARDS or bool(is_known and len(word) > 2) or "ordinary" in topics(word)


def is_code(word: str) -> bool:
    if not word.isupper():
        return False
    parts = re.split(r"[-+/.]", word)
    is_word = len(word) > 1 and len(parts) == 1 and is_ordinary(word)
    is_thread_or_date = re.fullmatch(r"M\d+(X\d+)?|\d+[-/]\w+|.*-(19|20)\d\d\b.*", word)
    return all(map(_is_code_part, parts)) and not (is_word or is_thread_or_date)


def _is_code_part(part: str) -> bool:
    if part.isalpha():
        return len(part) <= MOST_CODE_LETTERS
    return part.isalnum() and (len(part) <= _LONGEST_CODE_PART or bool(re.fullmatch(r"[A-Z]{4}\d\d", part)))


def is_short_for(letters: str, word: str) -> bool:
    """As `FX` is for `Flexo`: the same first letter, and the others in their order."""
    pattern = ".*".join(map(re.escape, squash(letters)))
    return 1 < len(letters) < len(word) and bool(re.match(pattern, squash(word)))
