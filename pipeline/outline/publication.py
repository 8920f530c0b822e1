"""What a document says of itself: its maker and its edition."""

import re
from itertools import takewhile

from pipeline.notation.vocabulary import concepts, plain, squash, words
from pipeline.outline.tokens import is_ordinary, listed
from pipeline.read.grid import Document

_LONGEST_NAME_LINE = 70
_DOMAIN = re.compile(r"(?:www\.|https?://(?:www\.)?|@)([a-z][\w-]+)\.[a-z]{2,}", re.IGNORECASE)
_BARE_DOMAIN = re.compile(r"(?<![\w.@/-])([a-z][\w-]+)\.(?:com|net)\b", re.IGNORECASE)
_MOST_FIRM_WORDS = 3


def web_names_in(document: Document) -> set[str]:
    """The names in its web addresses, whole and up to a hyphen."""
    text = " ".join(word for line in document.prose if "." in line.text for word in line.text.split() if "." in word)
    found = {*_DOMAIN.findall(text), *_BARE_DOMAIN.findall(text)}
    return {squash(name) for domain in found for name in (domain, domain.split("-")[0]) if len(name) > 2}


def firms_in(document: Document) -> set[str]:
    """The first word of each name that ends in a legal form, such as "GmbH"."""
    forms = "|".join(sorted(listed("legal_forms")))
    ending = re.compile(rf" (?=[A-Z])(?i:{forms})(?:[,.]|$| [-–|·&•])")
    firms: set[str] = set()
    for text in {line.text for line in document.prose}:
        for match in ending.finditer(text):
            before = text[: match.start()].split()[::-1][:_MOST_FIRM_WORDS]
            name = [word for word in takewhile(lambda word: word[0].isupper(), before) if not is_ordinary(word)]
            firms.update(squash(word) for word in name[-1:] if len(squash(word)) > 2)
    return firms


def vendor_in(document: Document) -> str | None:
    """The name in the document's only web address, if the text also prints it by itself."""
    text = " ".join(line.text for line in document.prose)
    domains = {found.casefold().split("-")[0] for found in _DOMAIN.findall(text)}
    if len(domains) != 1:
        return None
    (name,) = domains
    spellings = [
        word for word in re.findall(r"\w+", _DOMAIN.sub(" ", text)) if words(word) == (name,) and not word.islower()
    ]
    return max(spellings, key=spellings.count, default=None)


def edition_in(document: Document) -> str | None:
    """What follows a word such as "Edition" or "Rev.", if the document has one such label."""
    labels = {
        match[2].rstrip(".")
        for line in document.prose
        for match in re.finditer(r"(?=\b([^\W\d]+(?: N[or])?)[.:]*\s+(\d[\w./-]*))", plain(line.text))
        if "edition" in concepts(match[1]) and len(line.text) <= _LONGEST_NAME_LINE
    }
    return labels.pop() if len(labels) == 1 else None
