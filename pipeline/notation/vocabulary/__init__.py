"""Which concepts a piece of text names, in any of the vocabulary's languages."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from importlib.resources import files
from itertools import accumulate, filterfalse
from typing import Any, NamedTuple

_TABLE_WORDS = ("columns.toml", "elements.toml", "tables.toml")
_HEADING_WORDS = ("headings.toml",)
_SHORTEST_STEM = 5
_LONGEST_PHRASE = 4
# A word that is one letter away from a long term of one of these is taken for it.
_OFTEN_MISSPELT = (
    "torque",
    "stiffness",
    "inertia",
    "misalignment",
    "maximum",
    "minimum",
    "nominal",
    "mass",
    "dimension",
)
_SHORTEST_MISSPELT = 6
# Of two that share a word, the later counts.
_OFTEN_CUT = (*_OFTEN_MISSPELT, "speed", "bore", "peak", "vibratory", "radial", "axial", "angular", "dynamic")
_ABBREVIATION = re.compile(r"([^\W\d_]{5,})\.(?!$)|^([^\W\d_]{5,})\.$")
_LONGEST_HEADER = 80
# Chinese and Japanese set no spaces between words, and Korean few. Its syllables are compared in their parts.
UNSPACED = re.compile("[\u1100-\u11ff\u3040-\u30ff\u3400-\u9fff\uac00-\ud7a3]+")
_WORD = re.compile(r"[^\W_]+")
_CIRCLED = re.compile("[①-⑳➀-➓❶-❿]")
_PLAIN_LETTERS = str.maketrans("ıł", "il")
_SUPERSCRIPT = re.compile(r"\^\{[^}]*\}")
_SUBSCRIPT = re.compile(r"_\{([^}]*)\}")
_HYPHENATED = re.compile(r"(?<=[^\W\d]{2})-\n(?=[a-zäöü])")


@cache
def load(name: str) -> dict[str, Any]:
    return tomllib.loads(files(__name__).joinpath(name).read_text(encoding="utf-8"))


@lru_cache(maxsize=65536)
def plain(text: str) -> str:
    """The text on one line, with subscripts run in and without superscripts, which are mostly footnote marks."""
    if text.isascii() and "{" not in text:
        return " ".join(text.split())
    joined = _SUBSCRIPT.sub(lambda match: match[1].replace(" ", ""), _SUPERSCRIPT.sub(" ", text))
    return " ".join(_CIRCLED.sub(" ", joined).split())


@lru_cache(maxsize=65536)
def is_footnote(line: str) -> bool:
    return bool(re.match(r"\^\{|[*†•]|\(?\d\)", line) or _CIRCLED.match(line))


def unhyphenated(text: str) -> str:
    return _HYPHENATED.sub("", text) if "-\n" in text else text


@lru_cache(maxsize=65536)
def words(text: str) -> tuple[str, ...]:
    if text.isascii():
        return tuple(_WORD.findall(plain(text).lower()))
    bare = plain(text).replace("®", " ").replace("™", " ").replace("∆", "Δ")
    decomposed = unicodedata.normalize("NFKD", UNSPACED.sub(r" \g<0> ", bare)).casefold().translate(_PLAIN_LETTERS)
    if not decomposed.isascii():
        decomposed = "".join(filterfalse(unicodedata.combining, decomposed))
    return tuple(_WORD.findall(decomposed))


@lru_cache(maxsize=65536)
def squash(text: str) -> str:
    """Letters and digits only, so that spacing, hyphenation and case make no difference."""
    return "".join(words(text))


class _Terms(NamedTuple):
    """Each term with the concepts that it names. Only a whole term with a space may span words."""

    whole: dict[str, list[str]]
    first_words: set[str]
    """Those that the whole terms start with."""
    stems: dict[str, list[tuple[str, str]]]
    """By their first letters; a short Chinese or Japanese term by its first sign."""
    initial: set[str]
    """The stems that count only from the start of a word."""
    near: dict[str, tuple[str, str]]
    """By the term itself, and by the term less any one letter."""
    cut: dict[str, str]
    """The concept for each start of a long word, which counts where a full stop follows it."""


@cache
def _terms(word_files: tuple[str, ...]) -> _Terms:
    terms = _Terms({}, set(), {}, set(), {}, {})
    for concept, languages in (item for name in word_files for item in load(name).items()):
        for term in (term for listed in languages.values() for term in listed):
            key = squash(term)
            if term.startswith("=") or (len(key) < _SHORTEST_STEM and not UNSPACED.search(key)):
                for spelling in {key, " ".join(words(term))}:
                    terms.whole.setdefault(spelling, []).append(concept)
                    terms.first_words.add(spelling.partition(" ")[0])
            else:
                terms.stems.setdefault(key[:_SHORTEST_STEM] if len(key) >= _SHORTEST_STEM else key[0], []).append(
                    (key, concept)
                )
            terms.initial.update([key] * term.startswith("<"))
            is_one_word = term.removeprefix("<").isalpha()
            if concept in _OFTEN_MISSPELT and len(key) >= _SHORTEST_MISSPELT and is_one_word:
                terms.near.update(dict.fromkeys(_shortened(key), (key, concept)))
            if concept in _OFTEN_CUT and is_one_word:
                terms.cut.update({key[:end]: concept for end in range(_SHORTEST_STEM, len(key))})
    return terms


def _shortened(word: str) -> list[str]:
    return [word, *(word[:at] + word[at + 1 :] for at in range(len(word)))]


@lru_cache(maxsize=65536)
def concepts(text: str) -> tuple[str, ...]:
    """The concepts of tables that the text names, in the order in which they first appear."""
    return _named(text, _TABLE_WORDS)


@lru_cache(maxsize=65536)
def topics(text: str) -> tuple[str, ...]:
    """The same for the concepts of headings and captions."""
    return _named(text, _HEADING_WORDS)


def _named(text: str, word_files: tuple[str, ...]) -> tuple[str, ...]:
    if not any(map(str.isalpha, text)):
        return ()
    hits = _hits(words(unhyphenated(text)), _terms(word_files))
    if not hits and "." not in text:
        return ()
    masks = [(start, end) for start, end, concept in hits if concept == "masked"]
    kept = [
        concept
        for start, end, concept in sorted(hits, key=lambda hit: hit[0])
        if concept != "masked" and not any(a <= start and end <= b and (a, b) != (start, end) for a, b in masks)
    ]
    cut = _ABBREVIATION.findall(text) if "." in text and len(text) <= _LONGEST_HEADER else []
    kept += filter(None, (_terms(word_files).cut.get(squash("".join(found))) for found in cut))
    return tuple(dict.fromkeys(kept))


def _hits(parts: tuple[str, ...], terms: _Terms) -> list[tuple[int, int, str]]:
    """Each term that is found, with its start and end in the squashed text."""
    starts = [0, *accumulate(map(len, parts))]
    hits = [
        (starts[first], starts[last], concept)
        for first in range(len(parts))
        if parts[first] in terms.first_words
        for last in range(first + 1, min(first + _LONGEST_PHRASE, len(parts)) + 1)
        for concept in terms.whole.get(" ".join(parts[first:last]), ())
    ]
    squashed = "".join(parts)
    openings = [
        (at, opening)
        for at in range(len(squashed) - _SHORTEST_STEM + 1)
        if (opening := squashed[at : at + _SHORTEST_STEM]) in terms.stems
    ]
    openings += enumerate(squashed) if UNSPACED.search(squashed) else []
    for start, opening in openings:
        for stem, concept in terms.stems.get(opening, ()):
            end = start + len(stem)
            # A stem may run over a line break, but not from the tail of one word into the next.
            if squashed.startswith(stem, start) and (
                start in starts or not (stem in terms.initial or any(start < at < end for at in starts))
            ):
                hits.append((start, end, concept))
    for word, start in zip(parts, starts, strict=False):
        end = start + len(word)
        meant = terms.near and _misspelt(word)
        if meant and not any(first < end and last > start for first, last, _ in hits):
            hits.append((start, end, meant))
    return hits


@lru_cache(maxsize=65536)
def _misspelt(word: str) -> str | None:
    """The first letter must be right, since "height" is no weight; but a capital I is often typed as l."""
    if len(word) < _SHORTEST_MISSPELT - 1:
        return None
    for spelling in _shortened(word):
        term, concept = _terms(_TABLE_WORDS).near.get(spelling, ("", ""))
        if term and (term[0] == word[0] or (term[0], word[0]) == ("i", "l")):
            return concept
    return None


def family(text: str, prefix: str) -> list[str]:
    """The members of one family of concepts that the text names: `family("Silikon", "material_")` is `["SI"]`."""
    return [concept.removeprefix(prefix) for concept in concepts(text) if concept.startswith(prefix)]
