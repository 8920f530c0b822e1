"""The names of a series' types, as one would order them."""

from pipeline.assemble.series_names import telling_words
from pipeline.notation.vocabulary import plain, topics
from pipeline.tables import Row, Table


def type_names(offering: list[Table]) -> dict[tuple[Table, str | None], str | None]:
    """For each table and each of the types that share it. Equal names get the words that tell their tables apart."""
    short = {(table, code): _own_part(table, code) for table in offering for code in table.section.codes or (None,)}
    names: dict[tuple[Table, str | None], str | None] = {}
    for (table, code), name in short.items():
        alike = [
            other
            for (other, _), theirs in short.items()
            if (other.series, theirs) == (table.series, name) and (other is table or _share_sizes(table, other))
        ]
        description = table.section.description
        if len(alike) > 1 and [one.section.description for one in alike].count(description) > 1:
            words = telling_words(table, [one for one in alike if one.section.description == description])
            description = " ".join(dict.fromkeys(f"{description} {words}".split()))
        # One such word beside the code, as in `AFN-SB special`, is part of it.
        is_needed = len(alike) > 1 or not name or (" " not in description and "adds_other" in topics(description))
        names[table, code] = " ".join(filter(None, [name, description if is_needed else ""])) or None
    return names


def _own_part(table: Table, code: str | None) -> str:
    """Without what the name of the series says already."""
    said = (table.series or "").split()
    if len(table.section.codes) > 1 or not code:
        return code or ""
    if code in (table.series or "").split():
        return ""
    return " ".join(word for word in code.split() if word not in said)


def _share_sizes(one: Table, other: Table) -> bool:
    return not set(one.sizes).isdisjoint(other.sizes)


def full_type(name: str | None, table: Table, row: Row) -> str | None:
    """Of a heading's `B/F/H`, a row's `B` is the one meant."""
    own = _row_type(table, row)
    is_one_of_them = own and name and set(own.split("/")) <= set(name.split("/"))
    return own if is_one_of_them else " ".join(filter(None, [name, own])) or None


def _row_type(table: Table, row: Row) -> str:
    """What the row's own column of types says, unless the series is named so."""
    if hubs := hubs_of_row(table, row):
        return f"hubs {hubs}" if table.series else hubs
    text = plain(table.text(row, "type"))
    return "" if text in (table.series or "").replace("-", " ").split() else text


def hubs_of_row(table: Table, row: Row) -> str | None:
    """Where the column of types lists parts."""
    is_part = any("component" in table.columns[at].named for at in table.indices("type")[:1])
    return plain(table.text(row, "type")) or None if is_part else None
