"""Which concepts a piece of text names, in any of the vocabulary's languages."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

_SHORTEST_STEM = 5
_SUPERSCRIPT = re.compile(r"\^\{[^}]*\}")
_FLYWHEEL_STANDARD = re.compile(r"\bJ[\s-]*620", re.IGNORECASE)  # Its J is no inertia.
_SUBSCRIPT = re.compile(r"_\{([^}]*)\}")


def load(name: str) -> dict[str, Any]:
    return tomllib.loads(files(__name__).joinpath(name).read_text(encoding="utf-8"))


def plain(text: str) -> str:
    """The text on one line, with subscripts run in and without superscripts, which are mostly footnote marks."""
    joined = _SUBSCRIPT.sub(lambda match: match[1].replace(" ", ""), _SUPERSCRIPT.sub(" ", text))
    return " ".join(joined.split())


def words(text: str) -> list[str]:
    decomposed = unicodedata.normalize("NFKD", plain(text).replace("®", " ").replace("™", " ")).casefold()
    return re.findall(r"[^\W_]+", "".join(char for char in decomposed if not unicodedata.combining(char)))


def squash(text: str) -> str:
    """Letters and digits only, so that spacing, hyphenation and case make no difference."""
    return "".join(words(text))


@cache
def _terms() -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    """Whole words and stems, each with the concepts that it names."""
    whole: dict[str, list[str]] = {}
    stems: dict[str, list[str]] = {}
    for concept, languages in load("words.toml").items():
        for term in (term for terms in languages.values() for term in terms):
            key = squash(term)
            is_whole = term.startswith("=") or (len(key) < _SHORTEST_STEM and " " not in term)
            (whole if is_whole else stems).setdefault(key, []).append(concept)
    return whole, stems


@lru_cache(maxsize=65536)
def concepts(text: str) -> tuple[str, ...]:
    """The concepts that the text names, in the order in which they first appear."""
    if not any(char.isalpha() for char in text):
        return ()
    whole, stems = _terms()
    found: list[tuple[int, str]] = []
    squashed = ""
    for word in words(_FLYWHEEL_STANDARD.sub("", text)):
        found += [(len(squashed), concept) for concept in whole.get(word, ())]
        squashed += word
    found += [(squashed.index(stem), concept) for stem, named in stems.items() if stem in squashed for concept in named]
    return tuple(dict.fromkeys(concept for _, concept in sorted(found, key=lambda hit: hit[0])))


def family(text: str, prefix: str) -> list[str]:
    """The members of one family of concepts that the text names: `family("Silikon", "material_")` is `["SI"]`."""
    return [concept.removeprefix(prefix) for concept in concepts(text) if concept.startswith(prefix)]
