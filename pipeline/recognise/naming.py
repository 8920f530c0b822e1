"""The names that a document gives: a table's series and type, the maker and the edition."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from pipeline.read.grid import Document
from pipeline.recognise.element import Element, element_in
from pipeline.recognise.table import Table
from pipeline.recognise.units import units_in
from pipeline.recognise.vocabulary import concepts, plain, squash, words

_TRADE_MARK = re.compile(r"([^\W_][\w-]*)\s?[®™]")
_CODE = re.compile(r"[A-Z][A-Z\d]*(?:[-+][A-Z\d]+)*|[A-Z][a-z]*[A-Z][\w-]*")
_SUFFIX = re.compile(r"\d+[ -]?([A-Z]+)")
_STANDARDS = {"DIN", "ISO", "EN", "SAE", "AGMA", "ANSI", "ATEX", "API", "IEC", "NEMA", "UNI", "CE", "PDF", "CAD"}
_INTRODUCERS = {"coupling", "series", "type", "model"}
_LISTING = {"-", "–", "/", "&", "+", "and", "und", "et", "en", "ja", "e", "y"}
_LONGEST_NAME_LINE = 70
_MOST_HEADING_LINES = 4
_DOMAIN = re.compile(r"(?:www\.|https?://(?:www\.)?|@)([a-z][\w-]+)\.[a-z]{2,}", re.IGNORECASE)


class Name(NamedTuple):
    series: str
    type: str | None = None
    is_sure: bool = False
    """A trade mark or the sizes give it, not a guess at a title."""


def name_of(table: Table, document: Document) -> Name | None:
    """From the nearest text that has one: a band, the heading of the sizes, the page's heading, a title."""
    headings = [text for at in table.indices("size") for text in table.columns[at].headings]
    titles = [title for title in table.titles if title not in table.bands]
    lines = [*reversed(table.bands), *headings, *titles[-1:], *_page_headings(table, document), *reversed(titles)]
    names = [(line, name) for line in lines if (name := _name_in(plain(line.replace("-\n", "-"))))]
    first = names[0][1] if names else None
    line, marked = next((one for one in names if one[1].is_sure), ("", None))
    prefix = size_prefix(tuple(table.text(row, "size") for row in table.rows))
    if prefix and (marked is None or line not in (*table.bands, *headings)):
        longer = (name.series for _, name in names if squash(name.series).startswith(squash(prefix)))
        return Name(prefix, next((name for name in longer if squash(name) != squash(prefix)), None), is_sure=True)
    if marked and first and not first.is_sure and names[0][0] in table.bands:
        return marked._replace(type=first.series)
    suffixes = {
        match and match[1] for row in table.rows for match in [_SUFFIX.fullmatch(plain(table.text(row, "size")))]
    }
    suffix = suffixes.pop() if len(suffixes) == 1 and len(table.rows) > 2 else None
    return marked or first or (Name(suffix) if suffix else None)


@lru_cache(maxsize=1024)
def size_prefix(labels: tuple[str, ...]) -> str | None:
    """The letters that all sizes start with, as in `FA 1` and `FA 2`."""
    matches = [
        re.match(r"[^\W\d]{2,}(?:[- ][^\W\d]+)*(?=[\s./-]*\d)", plain(label))
        for label in labels
        if re.search(r"\d", label)
    ]
    prefixes = {match[0] if match else None for match in matches}
    prefix = prefixes.pop() if len(prefixes) == 1 else None
    return prefix if prefix and not {"size", "model", "type"} & set(concepts(prefix)) else None


def _page_headings(table: Table, document: Document) -> list[str]:
    """The lines in the largest type above the table, on its page."""
    place = table.rows[0][0].place
    lines = [line for line in document.prose if line.place.page == place.page and line.size]
    above = [line for line in lines if not (line.place.box and place.box) or line.place.box[1] < place.box[1]]
    largest = max((line.size or 0 for line in lines), default=0)
    chosen = [line.text for line in above if (line.size or 0) > 0.95 * largest]
    return chosen[::-1] if len(chosen) <= _MOST_HEADING_LINES else []


def _is_code(token: str) -> bool:
    is_word = "-" not in token and (concepts(token) or units_in(token))
    return bool(_CODE.fullmatch(token)) and token not in _STANDARDS and not (is_word and len(token) > 2)


def _codes(tokens: Sequence[str]) -> Iterator[str]:
    for token in tokens:
        if not _is_code(token.rstrip(",:")):
            return
        yield token.rstrip(",:")
        if token[-1] in ",:":
            return


def _name_in(line: str) -> Name | None:
    marks = [mark for mark in _TRADE_MARK.finditer(line) if element_in(mark[1]) == Element()]
    if marks and marks[0].start() < 30 and len(line) < 2 * _LONGEST_NAME_LINE:
        rest = re.split(r" [–—] ", line[marks[0].end() :])[0].replace("®", "").split()
        codes = list(_codes(rest))
        if rest[len(codes) : len(codes) + 1] and rest[len(codes)] in _LISTING:
            codes = codes[:-1]  # It heads a list of types.
        rest = rest[len(codes) :]
        is_typed = bool(rest) and "type" in concepts(rest[0])
        type_ = " ".join(rest[is_typed:]).strip("-–, ")
        is_heading = bool({"size", "dimension"} & set(concepts(type_))) or not type_
        return Name(" ".join([marks[0][1], *codes]), None if is_heading else type_, True)
    if len(line) > _LONGEST_NAME_LINE or line.endswith("."):
        return None
    tokens = [token.strip("\"“”()«»'") for token in line.split()]
    for wanted in "series", "coupling", "model", "type", "size":
        for at, token in enumerate(tokens):
            if wanted in concepts(token):
                after = next((n for n in range(at + 1, len(tokens)) if not _is_filler(tokens[n])), len(tokens))
                codes = list(_codes(tokens[after:])) or list(_codes(tokens[:at][::-1]))[::-1]
                if codes and len(codes) <= 3:
                    return Name(" ".join(codes))
    return Name(line) if len(tokens) <= 2 and len(line) > 2 and all(map(_is_code, tokens)) else None


def _is_filler(token: str) -> bool:
    return token.islower() or bool(_INTRODUCERS & set(concepts(token))) or not squash(token)


def vendor_in(document: Document) -> str | None:
    """The name in the document's only web address, if the text also prints it by itself."""
    text = " ".join(line.text for line in document.prose)
    domains = {found.casefold().split("-")[0] for found in _DOMAIN.findall(text)}
    if len(domains) != 1:
        return None
    (name,) = domains
    spellings = [
        word for word in re.findall(r"\w+", _DOMAIN.sub(" ", text)) if words(word) == [name] and not word.islower()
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
