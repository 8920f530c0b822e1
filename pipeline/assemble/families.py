"""Groups the tables that rate the same couplings, by their product's name and by whether their ratings agree."""

from dataclasses import replace

from pipeline.assemble.owners import closeness, distance, is_akin, owners_of, product_key
from pipeline.assemble.relations import Family, Ratings, Relation, gather, is_covered, ratings_of, relation_to
from pipeline.interpret.cells.nominal_torque import with_nominal_torque
from pipeline.interpret.columns.meaning import recast
from pipeline.notation.sizes import size_prefix
from pipeline.profile.context import Context
from pipeline.tables import BORES, RATED_QUANTITIES, Table

_FAR_RICHER = 3


def group_tables(tables: list[Table], context: Context) -> list[Family]:
    """A table whose sizes are those of no coupling is in none, and a table of a whole product can be in several."""
    families: list[Family] = []
    # The table with the most kinds of rating speaks for its series.
    ordered = sorted(tables, key=lambda one: (not one.indices("t_kn_nm"), -_richness(one), _is_imperial(one)))
    rated = {table: found for table in ordered if table.indices("t_kn_nm") and (found := ratings_of(table, context))}
    by_type = _products_of_several_series(rated)
    unplaced = []
    for table in sorted(ordered, key=lambda one: product_key(one) in by_type and not one.section.codes):
        if product_key(table) in by_type and table in rated and _is_overview(table, rated[table], families):
            unplaced += [_without_ratings(table)] if by_type[product_key(table)] else []
        elif table in rated:
            _place(table, rated[table], families, by_type)
        elif (_is_own_series(table, by_type) or not _is_rated_by(table, families)) and (
            derived := _derived(table, context)
        ):
            _place(*derived, families, by_type)
        else:
            unplaced.append(table)
    for table in unplaced:
        for family in owners_of(table, families):
            family.tables.append(replace(_as_type_of(table, family), is_secondary=bool(table.indices("t_kn_nm"))))
    return families


def _is_own_series(table: Table, by_type: dict[str, bool]) -> bool:
    """Where each type is a series, so is one that prints a power in place of a torque."""
    is_whole = table.indices("bore_max_mm") and table.indices("n_max_rpm")
    return product_key(table) in by_type and len(table.section.codes) == 1 and bool(is_whole)


def _is_overview(table: Table, ratings: Ratings, families: list[Family]) -> bool:
    """It rates types that have their own tables."""
    every_type = Family()
    for family in (one for one in families if product_key(one.main) == product_key(table)):
        gather(family.ratings, every_type, is_repeat=True)
    return not table.section.codes and is_covered(ratings, every_type)


def _without_ratings(table: Table) -> Table:
    """What is left of an overview for every type: no speed or bore, since it does not say whose they are."""
    repeated = ("t_kn_nm", "n_max_rpm", "power_kw", *BORES)
    return table.with_columns(
        [(recast(one, "other") if one.quantity in repeated else one, lane) for one, lane in table.lanes()]
    )


def _richness(table: Table) -> int:
    return len({column.quantity for column in table.columns} & {*RATED_QUANTITIES})


def _is_imperial(table: Table) -> bool:
    return any(unit.is_imperial for at in table.indices("t_kn_nm") if (unit := table.columns[at].unit))


def _derived(table: Table, context: Context) -> tuple[Table, Ratings] | None:
    derived = None if table.indices("t_kn_nm") else with_nominal_torque(table)
    ratings = ratings_of(derived, context) if derived else {}
    return (derived, ratings) if derived and ratings else None


def _products_of_several_series(rated: dict[Table, Ratings]) -> dict[str, bool]:
    """Those whose types differ in their ratings or are called series, each with whether the types have common sizes."""
    found = {}
    for key in {product_key(table) for table in rated} - {""}:
        own = [table for table in rated if product_key(table) == key]
        typed = [table for table in own if table.section.codes]
        main = Family(typed[:1], rated[typed[0]]) if typed else Family()
        relations = {
            "other" if table.section.calls_series else relation_to(table, rated[table], main)
            for table in typed
            if table.section.codes != main.main.section.codes
        }
        # A richer table of the whole product speaks for it, unless the types print nearly all of it again.
        richer = own[: own.index(typed[0])] if typed else []
        every_type = Family()
        for table in typed if relations & {"other", "other speeds"} else ():
            gather(rated[table], every_type, is_repeat=True)
        has_own_figures = any(_richness(table) >= _richness(typed[0]) + _FAR_RICHER for table in richer)
        if every_type.ratings and not has_own_figures and all(is_covered(rated[one], every_type) for one in richer):
            found[key] = "other" not in relations
    return found


def _place(table: Table, ratings: Ratings, families: list[Family], by_type: dict[str, bool]) -> None:
    akin = sorted((one for one in families if is_akin(table, one)), key=lambda one: closeness(table, one))
    relations = [(family, relation_to(table, ratings, family)) for family in akin]
    taker = next((one for one in relations if _takes(table, *one, families)), None)
    is_one_type = product_key(table) in by_type
    if taker is None and any(relation == "other" and _is_bare(table, family) for family, relation in relations):
        return
    family, relation = taker or (Family([], {}, is_one_type, by_type.get(product_key(table), False)), "apart")
    if taker is None:
        families.append(family)
    family.tables.append(replace(_as_type_of(table, family), is_secondary=relation != "apart"))
    gather(ratings, family, is_repeat=relation != "apart")


def _is_bare(table: Table, family: Family) -> bool:
    """A nameless torque, and nothing else, for sizes that are rated otherwise: it is the torque of something else."""
    has_name = table.section.codes or table.section.product not in (None, family.main.section.product)
    is_nominal = any("nominal" in table.columns[at].named for at in table.indices("t_kn_nm"))
    return _richness(table) == 1 < _richness(family.main) and not (
        has_name or is_nominal or table.indices("bore_max_mm")
    )


def _as_type_of(table: Table, family: Family) -> Table:
    """What was guessed to be its product is a type of the series that it has joined."""
    own = table.section.product
    if not (own and family.tables) or product_key(table) == product_key(family.main) or not family.main.section.product:
        return table
    codes = () if own == size_prefix(table.sizes) == size_prefix(family.main.sizes) else (own,)
    return replace(table, section=replace(table.section, product=family.main.section.product, codes=codes))


def _takes(table: Table, family: Family, relation: Relation, families: list[Family]) -> bool:
    is_unnamed = not table.section.product
    has_its_name = product_key(table) == product_key(family.main) and not is_unnamed
    if relation == "apart":
        if len({_initial(table), _initial(family.main)} - {""}) > 1:
            return False
        # Further sizes go with the series under the same heading, else with the plain one, which comes first.
        namesakes = [one for one in families if is_akin(table, one) and product_key(one.main) == product_key(table)]
        beside = [one for one in namesakes if one.main.section.headings == table.section.headings]
        return (has_its_name and family in (beside or namesakes[:1])) or (
            is_unnamed
            and table.section.chapter == family.main.section.chapter
            and family is min(families, key=lambda one: distance(table, one))
        )
    is_poorer = _richness(table) < _richness(family.main)
    return relation in ("same", "lower") and (
        has_its_name or is_unnamed or is_poorer or not family.main.section.product
    )


def _initial(table: Table) -> str:
    """The letter that all its sizes start with. Sizes `L050` do not continue `F120`."""
    initials = {size[0] for size in table.sizes if size}
    return initials.pop() if len(initials) == 1 and min(initials).isalpha() else ""


def _is_rated_by(table: Table, families: list[Family]) -> bool:
    """A series that prints a torque needs none from a power, and one with another name is not this table's."""
    return any(
        not (table.section.is_sure and one.main.section.product) or product_key(table) == product_key(one.main)
        for one in owners_of(table, families)
    )
