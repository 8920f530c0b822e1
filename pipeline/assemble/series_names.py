"""The name that one would order a series by, without its maker's and unlike that of any other."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from pipeline.assemble.relations import Family
from pipeline.notation.sizes import size_label, size_prefix
from pipeline.notation.vocabulary import concepts, family, plain, squash, topics
from pipeline.outline.section import Section
from pipeline.tables import Table

_MOST_TELLING_WORDS = 5
_SIZE_SUFFIX = re.compile(r".*\d[ -]?([A-Z]+)")


class Naming(NamedTuple):
    """What is known of the names besides the tables."""

    given: str | None
    vendor_words: tuple[str, ...]
    last_resort: str

    def is_vendor(self, word: str) -> bool:
        return squash(word) in self.vendor_words


def series_names(families: list[Family], naming: Naming) -> list[str]:
    own = [_without_vendor(_name(one), one.main, naming) for one in families]
    names = [_renamed(name, naming.given, len(set(own) - {None})) or naming.last_resort for name in own]
    taken: Counter[str] = Counter()
    result = []
    for one, name in zip(families, names, strict=True):
        alike = [other.main for other, theirs in zip(families, names, strict=True) if squash(theirs) == squash(name)]
        is_plain = one.main is alike[0] and not one.main.section.codes and not one.main.bands
        name = name if is_plain or len(alike) < 2 else f"{name} {_difference(one.main, alike, name)}".strip()
        taken[squash(name)] += 1
        result.append(name if taken[squash(name)] == 1 else f"{name} ({taken[squash(name)]})")
    return result


def _name(one: Family) -> str | None:
    named = [table for table in one.tables if table.section.product]
    section = next((table.section for table in named if table.indices("t_kn_nm")), None)
    section = section or next((table.section for table in named), Section())
    if not section.product:
        return None
    is_bare = not section.codes and (len(section.product) == 1 or section.product.isdigit())
    if section.calls_series and is_bare and not one.main.sizes[0].startswith(section.product):
        return f"Series {section.product}"
    if one.is_one_type:
        code = ("Series " if section.calls_series else "") + "/".join(section.codes)
    else:
        # A code that all its tables have is part of its name.
        tables = [table for table in one.tables if table.indices("t_kn_nm", "bore_max_mm")]
        firsts = {code.split()[0] for table in tables for code in table.section.codes}
        whole = {table.section.codes for table in tables if table.section.codes}
        code = "" if not section.codes or len(firsts) > 1 else section.codes[0] if len(whole) == 1 else firsts.pop()
    return f"{section.product} {code}".strip()


def _without_vendor(name: str | None, main: Table, naming: Naming) -> str | None:
    """A maker's only product may have no other name."""
    first, _, rest = (name or "").partition(" ")
    return (rest or size_prefix(main.sizes) or name) if naming.is_vendor(first) else name


def _renamed(name: str | None, given: str | None, count: int) -> str | None:
    """A given name replaces the only one, and stands before each of several."""
    if not given or name is None or count < 2:
        return given or name
    return name if squash(name).startswith(squash(given)) else f"{given} {name}"


def _difference(table: Table, alike: Sequence[Table], name: str) -> str:
    """What tells it from its namesakes: a code, words of a heading, the letters of its sizes, or a material."""
    others = [other for other in alike if other is not table]
    code = "/".join(code for code in table.section.codes if code not in name)
    suffix = size_suffix(table)
    own_suffix = suffix if suffix not in map(size_suffix, others) else None
    theirs = {squash(word) for other in others for word in _materials(other)}
    materials = [word for word in _materials(table) if squash(word) not in theirs]
    return code or telling_words(table, alike) or own_suffix or "/".join(materials)


def size_suffix(table: Table) -> str | None:
    """The capitals that all its sizes end in."""
    suffixes = {match and match[1] for size in table.sizes for match in [_SIZE_SUFFIX.fullmatch(size_label(size))]}
    return suffixes.pop() if len(suffixes) == 1 and len(table.rows) > 2 else None


def _materials(table: Table) -> list[str]:
    printed = dict.fromkeys(word for column in table.columns for word in plain(column.header).split())
    return [word.strip("(),") for word in printed if family(word, "material_") or family(word, "metal_")]


def telling_words(table: Table, alike: Sequence[Table]) -> str:
    """The part of its nearest heading that the others' headings lack."""
    others = [
        {squash(word) for line in _lines(other) for word in line.split()} for other in alike if other is not table
    ]
    for line in _lines(table):
        words = re.split(r" - |[;:]", line)[0].split()
        own = [
            at for at, word in enumerate(words) if squash(word) and not all(squash(word) in other for other in others)
        ]
        text = " ".join(words[own[0] : own[-1] + 2]) if own else ""
        text = " ".join(word for word in text.split() if "coupling" not in concepts(word))
        is_generic = "caption" in topics(text) or all(
            ("ordinary" in topics(word) and len(word) > 6) or "dimension" in concepts(word) for word in text.split()
        )
        if re.search(r"[^\W\d]{2}|^[A-Z\d]+$", text) and len(text.split()) <= _MOST_TELLING_WORDS and not is_generic:
            return (text.lower() if text.isupper() and len(text) > 3 else text).strip("-–, ")
    return ""


def _lines(table: Table) -> list[str]:
    lines = [*table.section.captions, *table.section.headings, *table.titles[-1:]]
    return [plain(line).replace("®", "") for line in lines]
