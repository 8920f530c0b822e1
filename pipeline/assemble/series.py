"""Gives each table its series, under the name that one would order it by."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from pipeline.assemble.families import group_tables
from pipeline.assemble.labels import with_ordering_labels
from pipeline.assemble.relations import Family
from pipeline.notation.sizes import size_prefix
from pipeline.notation.vocabulary import concepts, plain, squash, topics
from pipeline.outline.section import Section
from pipeline.profile.context import Context
from pipeline.tables import Table

_SUFFIX = re.compile(r"\d+[ -]?([A-Z]+)")
_MOST_TELLING_WORDS = 5


def with_series(tables: list[Table], source: str, given: str | None, context: Context) -> list[Table]:
    """In the order of the document, without those whose sizes are of no coupling."""
    sized = with_ordering_labels([table for table in tables if table.indices("size")])
    named = _with_inherited_codes([_with_product(table, context) for table in sized])
    families = group_tables(named, context)
    names = _distinct_names(families, source, given)
    placed = [
        replace(table, series=name) for family, name in zip(families, names, strict=True) for table in family.tables
    ]
    by_hardness = [table for table in tables if not table.indices("size")]
    return sorted([*placed, *by_hardness], key=lambda table: (table.grid.number, table.rows[0][0].place.row or 0))


def _with_product(table: Table, context: Context) -> Table:
    """Where the headings name no product, their codes or the letters of the sizes do."""
    section, prefix = table.section, size_prefix(table.sizes)
    codes = "/".join(section.codes)
    if stated := context.hint(table).series:
        section = replace(section, product=stated, is_sure=True, codes=())
    elif section.product:
        is_new = prefix and not section.codes and squash(prefix) not in squash(section.product)
        section = replace(section, codes=(prefix,)) if prefix and is_new and table.indices("t_kn_nm") else section
    elif prefix and not squash(codes).startswith(squash(prefix)):
        section = replace(section, product=prefix, is_sure=True)
    else:
        section = replace(section, product=codes or _suffix(table), is_sure=bool(prefix), codes=())
    return replace(table, section=section)


def _suffix(table: Table) -> str | None:
    suffixes = {match and match[1] for size in table.sizes for match in [_SUFFIX.fullmatch(plain(size))]}
    return suffixes.pop() if len(suffixes) == 1 and len(table.rows) > 2 else None


def _with_inherited_codes(tables: list[Table]) -> list[Table]:
    """Ratings with no name of their own are those of the type whose table they follow under the same heading."""
    result = tables[:1]
    for table in tables[1:]:
        before = result[-1]
        follows = before.section.has_own_codes and before.section.headings == table.section.headings != ()
        if follows and table.indices("t_kn_nm") and not (table.section.has_own_codes or before.indices("t_kn_nm")):
            table = replace(table, section=replace(table.section, codes=before.section.codes, has_own_codes=True))
        result.append(table)
    return result


def _name(family: Family) -> str | None:
    section = next((one.section for one in family.tables if one.section.product and one.indices("t_kn_nm")), None)
    section = section or next((one.section for one in family.tables if one.section.product), Section())
    if not section.product:
        return None
    if family.is_one_type:
        code = ("Series " if section.calls_series else "") + "/".join(section.codes)
    else:
        # A code that all its tables have is part of its name.
        tables = [one for one in family.tables if one.indices("t_kn_nm", "bore_max_mm")]
        firsts = {code.split()[0] for one in tables for code in one.section.codes}
        whole = {one.section.codes for one in tables if one.section.codes}
        code = "" if not section.codes or len(firsts) > 1 else section.codes[0] if len(whole) == 1 else firsts.pop()
    return f"{section.product} {code}".strip()


def _distinct_names(families: list[Family], source: str, given: str | None) -> list[str]:
    own = [_name(family) for family in families]
    names = [_renamed(name, given, len(set(own) - {None})) or PurePath(source).stem for name in own]
    taken: Counter[str] = Counter()
    result = []
    for family, name in zip(families, names, strict=True):
        alike = [other.main for other, theirs in zip(families, names, strict=True) if squash(theirs) == squash(name)]
        is_plain = family.main is alike[0] and not family.main.section.codes and not family.main.bands
        code = "/".join(code for code in family.main.section.codes if code not in name)
        words = "" if is_plain or len(alike) < 2 else code or telling_words(family.main, alike)
        name = f"{name} {words}".strip()
        taken[squash(name)] += 1
        result.append(name if taken[squash(name)] == 1 else f"{name} ({taken[squash(name)]})")
    return result


def _renamed(name: str | None, given: str | None, count: int) -> str | None:
    """A given name replaces the only one, and stands before each of several."""
    if not given or name is None or count < 2:
        return given or name
    return name if squash(name).startswith(squash(given)) else f"{given} {name}"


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
