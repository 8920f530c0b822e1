"""Gives each table its series."""

import re
from dataclasses import replace

from pipeline.assemble.families import group_tables
from pipeline.assemble.labels import with_ordering_labels
from pipeline.assemble.series_names import Naming, series_names, size_suffix
from pipeline.notation.sizes import size_prefix
from pipeline.notation.vocabulary import plain, squash, words
from pipeline.outline.tokens import is_short_for
from pipeline.profile.context import Context
from pipeline.tables import Table


def with_series(tables: list[Table], naming: Naming, context: Context) -> list[Table]:
    """In the order of the document, without those whose sizes are of no coupling."""
    sized = _with_runners_up(with_ordering_labels([table for table in tables if table.indices("size")]), naming)
    named = _with_inherited_codes([_with_product(_without_types_of_rows(table), context) for table in sized])
    families = group_tables(named, context)
    names = series_names(families, naming)
    placed = [
        replace(table, series=name) for family, name in zip(families, names, strict=True) for table in family.tables
    ]
    by_hardness = [table for table in tables if not table.indices("size")]
    return sorted([*placed, *by_hardness], key=lambda table: (table.grid.number, table.rows[0][0].place.row or 0))


def _with_runners_up(tables: list[Table], naming: Naming) -> list[Table]:
    """The vendor's name gives way to another brand, if all the ratings under it have one."""
    of_vendor = [table for table in tables if naming.is_vendor(table.section.product or "")]
    others = {table.section.runner_up for table in of_vendor if table.indices("t_kn_nm", "power_kw")}
    if not others or None in others:
        return tables
    usual = others.pop() if len(others) == 1 else None
    return [
        replace(table, section=replace(table.section, product=table.section.runner_up or usual))
        if table in of_vendor
        else table
        for table in tables
    ]


def _without_types_of_rows(table: Table) -> Table:
    """Under "types B, F and H", a row that says which it is stands for no other."""
    codes = table.section.codes
    if len(codes) < 2 or not table.section.product or not table.indices("type"):
        return table
    of_rows = {word for row in table.rows for word in words(table.text(row, "type"))}
    return replace(table, section=replace(table.section, codes=())) if set(map(squash, codes)) <= of_rows else table


def _with_product(table: Table, context: Context) -> Table:
    """Where the headings name no product, their codes or the letters of the sizes do."""
    section, prefix = table.section, size_prefix(table.sizes)
    codes = "/".join(section.codes)
    if stated := context.hint(table).series:
        section = replace(section, product=stated, is_sure=True, codes=())
    elif section.product and (code := _code_after_sizes(table)):
        section = replace(section, codes=(code,))
    elif section.product:
        is_new = prefix and not section.codes and squash(prefix) not in squash(section.product)
        section = replace(section, codes=(prefix,)) if prefix and is_new and table.indices("t_kn_nm") else section
    elif prefix and not squash(codes).startswith(squash(prefix)):
        section = replace(section, product=prefix, is_sure=True)
    else:
        suffix = size_suffix(table) if all(re.fullmatch(r"\d+\D+", plain(size)) for size in table.sizes) else None
        section = replace(section, product=codes or suffix, is_sure=bool(prefix), codes=())
    return replace(table, section=section)


def _code_after_sizes(table: Table) -> str | None:
    """In `FX10DA` of a product Flexo, the first letters only repeat the product, and the last are its type."""
    prefix, suffix, section = size_prefix(table.sizes), size_suffix(table), table.section
    if not (prefix and suffix and len(suffix) > 1 and is_short_for(prefix, section.product or "")):
        return None
    return suffix if not section.codes or any(suffix in plain(line).split() for line in section.headings) else None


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
