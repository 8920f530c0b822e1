"""Which series each table belongs to, by its name and by whether its sizes and ratings are those of another table."""

import math
from collections import Counter
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from pipeline.normalise.context import Context
from pipeline.normalise.designs import holds_designs
from pipeline.normalise.power import with_nominal_torque
from pipeline.normalise.rows import MAIN_RATINGS, RATED_QUANTITIES, rated_rows
from pipeline.normalise.sizes import prefix_of, rated_keys, size_id, size_label
from pipeline.read.grid import Document
from pipeline.recognise.element import Element
from pipeline.recognise.naming import Name, name_of
from pipeline.recognise.table import Table
from pipeline.recognise.vocabulary import plain, squash, words

_MOST_MISPRINTS = 0.3
_LONGEST_TYPE = 30
_Ratings = dict[str, list[tuple[Element, dict[str, float]]]]


@dataclass
class _Family:
    name: Name | None
    tables: list[Table] = field(default_factory=list)
    ratings: _Ratings = field(default_factory=dict)
    series: str = ""


def affiliate(tables: list[Table], document: Document, given: str | None, context: Context) -> list[Table | None]:
    """Each table with its series and type; None for one whose sizes are those of no coupling."""
    names = [
        Name(hint, is_sure=True) if (hint := context.hint(one).series) else name_of(one, document) for one in tables
    ]
    families: list[_Family] = []
    placed: dict[int, tuple[_Family, Table]] = {}
    sized = [at for at, table in enumerate(tables) if table.indices("size")]
    # The table with the most kinds of rating speaks for its series.
    for at in sorted(
        sized, key=lambda at: (not tables[at].indices("t_kn_nm"), -_richness(tables[at]), _is_imperial(tables[at]))
    ):
        table: Table | None = tables[at]
        if not tables[at].indices("t_kn_nm"):
            table = None if _rated_by(tables[at], names[at], families) else with_nominal_torque(tables[at])
        if table and (ratings := _ratings(table, context)):
            placed[at] = _place(table, names[at], ratings, families)
    for at in (at for at in sized if at not in placed):
        if family := _family_by_sizes(tables[at], names[at], families):
            type_ = _type(names[at], family)
            placed[at] = family, replace(tables[at], type=type_, is_secondary=holds_designs(tables[at]))
    _name_families(families, given, document)
    return [
        replace(placed[at][1], series=placed[at][0].series) if at in placed else None if at in sized else table
        for at, table in enumerate(tables)
    ]


def _richness(table: Table) -> int:
    return len({column.quantity for column in table.columns} & {*RATED_QUANTITIES})


def _is_imperial(table: Table) -> bool:
    return any(unit.is_imperial for at in table.indices("t_kn_nm") if (unit := table.columns[at].unit))


def _ratings(table: Table, context: Context) -> _Ratings:
    found: _Ratings = {}
    for row in rated_rows(table, replace(context, findings=[])):
        numbers: dict[str, float] = {}
        for one in row.candidates:
            if one.quantity in MAIN_RATINGS and one.value.number and one.column.load_share in (None, 1):
                numbers[one.quantity] = min(one.value.number, numbers.get(one.quantity, math.inf))
        found.setdefault(size_id(row.size), []).append((row.element, numbers))
    return found if any("t_kn_nm" in numbers for rows in found.values() for _, numbers in rows) else {}


def _kinship(one: Name | None, other: Name | None) -> int:
    """3 for one name, 2 where one extends the other, 1 where it cannot be told, 0 for two product lines."""
    if one is None or other is None:
        return 1
    first, second = words(one.series), words(other.series)
    if first == second:
        return 3
    shorter = min(len(first), len(second))
    return 2 if first[:shorter] == second[:shorter] else int(not (one.is_sure and other.is_sure))


def _place(table: Table, name: Name | None, ratings: _Ratings, families: list[_Family]) -> tuple[_Family, Table]:
    for family in sorted(families, key=lambda one: _closeness(table, name, one, families)):
        kinship, repeats = _kinship(name, family.name), _repeats(table, ratings, family)
        goes_on = repeats is None and (kinship == 3 or (name is None and family is _nearest(table, families)))
        if goes_on or (repeats and (kinship > 1 or (kinship == 1 and (name is None or _is_poorer(table, family))))):
            break
    else:
        family, repeats = _Family(name), None
        families.append(family)
    type_ = _type(name, family) if repeats or holds_designs(table) else None
    family.tables.append(table)
    for size, rows in ratings.items():
        key = next(iter(_keys(size, table, family)), size) if repeats else size
        known = family.ratings.setdefault(key, [])
        for element, numbers in rows:
            alike = [theirs for other, theirs in known if element.is_same_as(other)] if repeats else []
            known += [] if alike else [(element, numbers)]
            for theirs in alike:
                # A repeat may bring a speed that the family lacked, which the next table is then compared with.
                theirs.update(numbers | theirs if theirs.get("t_kn_nm") == numbers.get("t_kn_nm") else {})
    return family, replace(table, type=type_, is_secondary=bool(repeats))


def _is_poorer(table: Table, family: _Family) -> bool:
    return _richness(table) < _richness(family.tables[0])


def _keys(label: str, table: Table, family: _Family) -> list[str]:
    return rated_keys(label, family.ratings, None, prefix_of(table))


def _repeats(table: Table, ratings: _Ratings, family: _Family) -> bool | None:
    """Whether the table prints the family's ratings again; None if it has none of the family's couplings."""
    compared: Counter[str] = Counter()
    clashes: Counter[str] = Counter()
    for size, rows in ratings.items():
        known = [one for key in _keys(size, table, family) for one in family.ratings[key]]
        for element, numbers in rows:
            alike = [theirs for other, theirs in known if element.is_same_as(other)]
            for quantity, number in numbers.items():
                if others := [theirs[quantity] for theirs in alike if quantity in theirs]:
                    compared[quantity] += 1
                    clashes[quantity] += not any(math.isclose(number, other, rel_tol=0.03) for other in others)
    return all(clashes[name] <= _MOST_MISPRINTS * count for name, count in compared.items()) if compared else None


def _distance(table: Table, family: _Family) -> tuple[bool, bool, int]:
    """The same page comes first, then the tables before, the nearest first."""
    return min(
        (
            one.grid.page != table.grid.page,
            one.grid.number > table.grid.number,
            abs(one.grid.number - table.grid.number),
        )
        for one in family.tables
    )


def _nearest(table: Table, families: list[_Family]) -> _Family:
    return min(families, key=lambda family: _distance(table, family))


def _overlap(table: Table, family: _Family) -> float:
    labels = {label for row in table.rows if (label := size_label(table.text(row, "size"), keep_lines=True))}
    met = sum(bool(_keys(label, table, family)) for label in labels)
    return met / min(len(labels), max(len(family.ratings), 4)) if met else 0


def _rated_by(table: Table, name: Name | None, families: list[_Family]) -> bool:
    """A series that prints a torque needs none from a power, and one with another name is not this table's."""
    family = _family_by_sizes(table, name, families)
    return family is not None and (name is None or family.name is None or _kinship(name, family.name) > 1)


def _family_by_sizes(table: Table, name: Name | None, families: list[_Family]) -> _Family | None:
    least = {3: 0.3, 2: 0.5, 1: 0.6}
    fitting = [one for one in families if _overlap(table, one) >= least.get(_kinship(name, one.name), math.inf)]
    return min(fitting, key=lambda one: _closeness(table, name, one, families), default=None)


def _closeness(table: Table, name: Name | None, family: _Family, families: list[_Family]) -> tuple[int, ...]:
    return (-_kinship(name, family.name), _is_of_another_type(name, family, families), *_distance(table, family))


def _is_of_another_type(name: Name | None, family: _Family, families: list[_Family]) -> bool:
    """A series that was split off for one type takes only that type's tables."""
    first = next(one for one in families if _kinship(one.name, family.name) == 3 or one is family)
    own, wanted = family.name and family.name.type, name and name.type
    return own != wanted and (family is not first or any(one.name == name for one in families))


def _type(name: Name | None, family: _Family) -> str | None:
    if name is None:
        return None
    base = family.name.series if family.name else ""
    extra = name.series[len(base) :].strip("- ") if name.series.casefold().startswith(base.casefold()) else name.series
    return " ".join(filter(None, [extra, name.type])) or None


def _name_families(families: list[_Family], given: str | None, document: Document) -> None:
    """A second family of one name is told by its type, or else by a number."""
    taken: set[str] = set()
    own_names = {family.name.series for family in families if family.name}
    for family in families:
        name = family.name.series if family.name else given or PurePath(document.name).stem
        if given and not squash(name).startswith(squash(given)):
            name = given if len(own_names) < 2 else f"{given} {name}"
        elif given and len(own_names) < 2:
            name = given
        bands = [plain(band) for band in family.tables[0].bands[-1:] if len(band) <= _LONGEST_TYPE]
        typed = [f"{name} {one}" for one in filter(None, [family.name and family.name.type, *bands])]
        options = (name, *typed, *(f"{name} ({count})" for count in range(2, len(families) + 2)))
        family.series = next(option for option in options if squash(option) not in taken)
        taken.add(squash(family.series))
