"""Which series a table without ratings describes: by its name, its sizes and its place."""

from pipeline.assemble.relations import Family
from pipeline.assemble.roles import codes_named
from pipeline.assemble.sizes import shared_in
from pipeline.notation.sizes import size_id, size_label, size_number, size_prefix, spans_among
from pipeline.notation.vocabulary import squash, topics, words
from pipeline.tables import Table

_LEAST_OVERLAP = {True: 0.3, False: 0.6}


def product_key(table: Table) -> str:
    return squash(table.section.product or "")


def is_akin(table: Table, family: Family) -> bool:
    """Their names do not say that they are two product lines."""
    own, theirs = table.section, family.main.section
    if product_key(table) == product_key(family.main):
        is_any_type = not (family.is_one_type and own.codes) or (
            family.has_common_sizes and not table.indices("t_kn_nm")
        )
        is_listed = set(own.codes) & set(theirs.codes) or (own.headings == theirs.headings and not own.has_own_codes)
        is_listed = is_listed and not table.indices("t_kn_nm")
        return bool(is_any_type or is_listed or own.codes == theirs.codes)
    return not (own.is_sure and theirs.is_sure)


def distance(table: Table, family: Family) -> tuple[bool, bool, int]:
    """The same page comes first, then the tables before, the nearest first."""
    number, page = table.grid.number, table.grid.page
    return min(
        (one.grid.page != page, one.grid.number > number, abs(one.grid.number - number)) for one in family.tables
    )


def closeness(table: Table, family: Family) -> tuple[object, ...]:
    is_beside = any(one.section.headings == table.section.headings for one in family.tables)
    has_its_code = any(set(one.section.codes) & set(table.section.codes) for one in family.tables)
    return (product_key(table) != product_key(family.main), not has_its_code, not is_beside, *distance(table, family))


def _overlap(table: Table, family: Family) -> float:
    labels = {label for size in table.sizes if (label := size_label(size, keep_lines=True))}
    sizes, shared = family.sizes(), shared_in(sorted(labels))
    numbers = set() if table.has_dimensions else set(map(size_number, family.ratings))
    spans = {label for label, ends in spans_among(labels).items() if set(ends) <= numbers}
    met = sum(label in spans or bool(sizes.match(label, shared).keys) for label in labels)
    return met / min(len(labels), max(len(family.ratings), 4)) if met else 0


def _refers_to(table: Table, family: Family) -> bool:
    """A note under it sends the reader to the page of these ratings."""
    notes = [note for note in table.grid.notes if {"refers_to_page", "caption"} <= set(topics(note))]
    return any(str(family.main.grid.page) in words(note) for note in notes)


def _titled(table: Table, families: list[Family]) -> list[Family]:
    """The series that its title lists by their last word, as in "AKD / AKN"."""
    listed = set(words(" ".join((*table.titles[-1:], *table.section.headings[:1]))))
    return [
        one
        for one in families
        for section in [one.main.section]
        if set(words(" ".join((section.product or "", *section.codes)))[-1:]) & listed and _overlap(table, one)
    ]


def _prints_its_sizes(table: Table, family: Family) -> bool:
    return {size_id(size_label(size)) for size in table.sizes if size} <= set(map(size_id, family.ratings))


def owners_of(table: Table, families: list[Family]) -> list[Family]:
    """The series that a table without a nominal torque describes."""
    families = [one for one in families if one.main.section.chapter == table.section.chapter] or families
    fitting = [
        family
        for family in families
        if is_akin(table, family)
        and _overlap(table, family) >= _LEAST_OVERLAP[product_key(table) == product_key(family.main) != ""]
    ]
    # Sizes such as `HRC70` say whose they are, whatever the heading above them is taken for.
    fitting = fitting or [one for one in families if size_prefix(table.sizes) and _prints_its_sizes(table, one)]
    fitting.sort(key=lambda one: closeness(table, one))
    if table.indices("friction_nm") and (titled := _titled(table, families)):
        return titled
    if not fitting or not fitting[0].is_one_type:
        return fitting[:1]
    # Types of one product share their sizes, so only a name or a common heading tells whose table it is.
    beside = [one for one in fitting if any(table.section.headings == other.section.headings for other in one.tables)]
    named = [one for one in fitting if set(table.section.codes) & set(one.main.section.codes)]
    if not named and not table.section.codes:  # Its columns may name them.
        codes = frozenset(code for one in fitting for code in one.main.section.codes)
        headed = {code for column in table.columns for code in codes_named(column, codes)}
        named = [one for one in fitting if headed & set(one.main.section.codes)] if len(headed) > 1 else []
    if named:
        named = [one for one in named if one in beside or _refers_to(table, one)] or named
        # A type of its own is built on one series, where a table of several types serves each.
        return named[:1] if table.indices("bore_max_mm") and len(table.section.codes) == 1 else named
    if fitting[0].has_common_sizes and not beside:
        # The type that it describes is built on the main one; a table of no type holds for all.
        is_a_type = table.section.codes and table.indices("bore_max_mm", "n_max_rpm")
        return [min(fitting, key=families.index)] if is_a_type else fitting
    return beside or (fitting if len(fitting) == 1 else [])
