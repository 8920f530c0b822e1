"""How the ratings of a table relate to those that a series has so far."""

import math
from collections import Counter
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal

from pipeline.assemble.additions import is_special
from pipeline.assemble.sizes import RatedSizes, shared_in
from pipeline.interpret.facts import MAIN_RATINGS, rated_rows
from pipeline.notation.elements import Element
from pipeline.notation.sizes import size_id
from pipeline.profile.context import Context
from pipeline.tables import Table

_SAME = 0.03
_MOST_MISPRINTS = 0.3
_NEARLY_ALL = 0.8
_LOWEST_DERATING = 0.4
Ratings = dict[str, list[tuple[Element, dict[str, float]]]]
Relation = Literal["same", "lower", "other speeds", "other", "apart"]


@dataclass(eq=False)
class Family:
    """The tables of one series. The first is the one that speaks for it."""

    tables: list[Table] = field(default_factory=list)
    ratings: Ratings = field(default_factory=dict)
    is_one_type: bool = False
    """Its product's types differ in their ratings, so each is a series."""
    has_common_sizes: bool = False
    """They differ only in speed or by a derating, so a size means the same in all of them."""

    @property
    def main(self) -> Table:
        return self.tables[0]

    def sizes(self) -> RatedSizes:
        return _rated_sizes(tuple(self.ratings))


_rated_sizes = lru_cache(maxsize=256)(RatedSizes)


def is_covered(ratings: Ratings, family: Family) -> bool:
    shared = _shared_couplings(ratings, family)
    return sum(bool(theirs) for _, theirs in shared) >= _NEARLY_ALL * len(shared)


def ratings_of(table: Table, context: Context) -> Ratings:
    found: Ratings = {}
    for row in rated_rows(table, replace(context, findings=[])):
        numbers: dict[str, float] = {}
        for one in row.facts:
            if one.quantity in MAIN_RATINGS and one.value.number and one.column.load_share in (None, 1):
                numbers[one.quantity] = min(one.value.number, numbers.get(one.quantity, math.inf))
        found.setdefault(row.size, []).append((row.element, numbers))
    return found if any("t_kn_nm" in numbers for rows in found.values() for _, numbers in rows) else {}


def relation_to(table: Table, ratings: Ratings, family: Family) -> Relation:
    compared: Counter[str] = Counter()
    differing: Counter[str] = Counter()
    only_lower = is_special(table.section)
    for mine, theirs in _shared_couplings(ratings, family):
        for quantity, number in mine.items():
            others = [one[quantity] for one in theirs if quantity in one]
            compared[quantity] += bool(others)
            if others and not any(math.isclose(number, other, rel_tol=_SAME) for other in others):
                differing[quantity] += 1
                is_derated = quantity.startswith("t_k") and _LOWEST_DERATING <= number / max(others) < 1
                only_lower &= is_derated or quantity == "n_max_rpm"
    if not compared.total():
        return "apart"
    differ = {name for name, count in compared.items() if differing[name] > _MOST_MISPRINTS * count}
    if differ - {"n_max_rpm"}:
        return "lower" if only_lower else "other"
    return "other speeds" if differ and _is_a_peer(table, family.main) else "same"


def _is_a_peer(table: Table, main: Table) -> bool:
    """It stands beside the main table as another type, where a later page would give one design of it."""
    if table.section.codes and main.section.codes:
        return table.section.codes[0].split()[0] != main.section.codes[0].split()[0]
    return table.grid.page == main.grid.page and not is_special(table.section)


def _shared_couplings(ratings: Ratings, family: Family) -> list[tuple[dict[str, float], list[dict[str, float]]]]:
    """The table's figures for each coupling, with those that the family has for it."""
    sizes, shared = family.sizes(), shared_in(ratings)
    by_key = {size_id(size): rows for size, rows in family.ratings.items()}
    return [
        (numbers, [theirs for key in keys for other, theirs in by_key[key] if element.is_same_as(other)])
        for size, rows in ratings.items()
        for keys in [sizes.match(size, shared).keys]
        for element, numbers in rows
    ]


def gather(ratings: Ratings, family: Family, *, is_repeat: bool) -> None:
    """A repeat may bring a speed that the family lacked, which the next table is then compared with."""
    sizes, shared = family.sizes(), shared_in(ratings)
    labels = {size_id(size): size for size in family.ratings}
    for size, rows in ratings.items():
        keys = sizes.match(size, shared).keys if is_repeat else ()
        known = family.ratings.setdefault(next((labels[key] for key in keys), size), [])
        for element, numbers in rows:
            alike = [theirs for other, theirs in known if element.is_same_as(other)] if is_repeat else []
            known += [] if alike else [(element, dict(numbers))]
            for theirs in alike:
                theirs.update(numbers | theirs)
