"""Which concepts a piece of text names, in any of the vocabulary's languages."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from importlib.resources import files
from itertools import accumulate
from typing import Any

_WORD_FILES = ("columns.toml", "elements.toml", "tables.toml")
_SHORTEST_STEM = 5
_LONGEST_PHRASE = 3
_SUPERSCRIPT = re.compile(r"\^\{[^}]*\}")
_SUBSCRIPT = re.compile(r"_\{([^}]*)\}")
_HYPHENATED = re.compile(r"(?<=[^\W\d]{2})-\n(?=[a-zäöü])")


def load(name: str) -> dict[str, Any]:
    return tomllib.loads(files(__name__).joinpath(name).read_text(encoding="utf-8"))


def plain(text: str) -> str:
    """The text on one line, with subscripts run in and without superscripts, which are mostly footnote marks."""
    joined = _SUBSCRIPT.sub(lambda match: match[1].replace(" ", ""), _SUPERSCRIPT.sub(" ", text))
    return " ".join(joined.split())


def is_footnote(line: str) -> bool:
    return bool(re.match(r"\^\{|[*†•]|\(?\d\)", line))


def unhyphenated(text: str) -> str:
    return _HYPHENATED.sub("", text)


def words(text: str) -> list[str]:
    bare = plain(text).replace("®", " ").replace("™", " ").replace("∆", "Δ")
    decomposed = unicodedata.normalize("NFKD", bare).casefold()
    return re.findall(r"[^\W_]+", "".join(char for char in decomposed if not unicodedata.combining(char)))


@lru_cache(maxsize=65536)
def squash(text: str) -> str:
    """Letters and digits only, so that spacing, hyphenation and case make no difference."""
    return "".join(words(text))


@cache
def _terms() -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    """Whole words and stems, each with the concepts that it names. Only a term with a space may span words."""
    whole: dict[str, list[str]] = {}
    stems: dict[str, list[str]] = {}
    for concept, languages in (item for name in _WORD_FILES for item in load(name).items()):
        for term in (term for terms in languages.values() for term in terms):
            if term.startswith("=") or len(squash(term)) < _SHORTEST_STEM:
                for key in {squash(term), " ".join(words(term))}:
                    whole.setdefault(key, []).append(concept)
            else:
                stems.setdefault(squash(term), []).append(concept)
    return whole, stems


@lru_cache(maxsize=65536)
def concepts(text: str) -> tuple[str, ...]:
    """The concepts that the text names, in the order in which they first appear."""
    if not any(char.isalpha() for char in text):
        return ()
    hits = _hits(words(unhyphenated(text)))
    masks = [(start, end) for start, end, concept in hits if concept == "masked"]
    kept = [
        concept
        for start, end, concept in sorted(hits, key=lambda hit: hit[0])
        if concept != "masked" and not any(a <= start and end <= b and (a, b) != (start, end) for a, b in masks)
    ]
    return tuple(dict.fromkeys(kept))


def _hits(parts: list[str]) -> list[tuple[int, int, str]]:
    """Each term that is found, with its start and end in the squashed text."""
    whole, stems = _terms()
    starts = [0, *accumulate(map(len, parts))]
    hits = [
        (starts[first], starts[last], concept)
        for first in range(len(parts))
        for last in range(first + 1, min(first + _LONGEST_PHRASE, len(parts)) + 1)
        for concept in whole.get(" ".join(parts[first:last]), ())
    ]
    squashed = "".join(parts)
    for stem, named in stems.items():
        start = squashed.find(stem)
        while start >= 0:
            end = start + len(stem)
            # A stem may run over a line break, but not from the tail of one word into the next.
            if start in starts or not any(start < edge < end for edge in starts):
                hits += [(start, end, concept) for concept in named]
            start = squashed.find(stem, start + 1)
    return hits


def family(text: str, prefix: str) -> list[str]:
    """The members of one family of concepts that the text names: `family("Silikon", "material_")` is `["SI"]`."""
    return [concept.removeprefix(prefix) for concept in concepts(text) if concept.startswith(prefix)]
