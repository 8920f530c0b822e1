"""Tables that count only as far as the others of their document bear them out."""

from pipeline.interpret.columns.by_bore import STOCK_BORES
from pipeline.interpret.columns.sizes import UNNAMED_SIZES
from pipeline.tables import Table


def without_strangers(tables: list[Table]) -> list[Table]:
    """Dimensions whose sizes have no name count only where the ratings have theirs under the same heading."""

    def heading(table: Table) -> list[str]:
        return [table.columns[at].lowest for at in table.indices("size")]

    rated = [heading(table) for table in tables if table.indices("t_kn_nm", "t_kmax_nm")]
    return [table for table in tables if UNNAMED_SIZES not in table.section.implied or heading(table) in rated]


def without_stock_limits(tables: list[Table]) -> list[Table]:
    """The bores that are kept in stock give only those ends of the range that no other table does."""
    stocked = [table for table in tables if STOCK_BORES in table.section.implied]
    others = [table for table in tables if table not in stocked]

    def is_printed(table: Table, *ends: str) -> bool:
        return any(one.indices(*ends) and not set(one.sizes).isdisjoint(table.sizes) for one in others)

    kept = []
    for table in tables:
        if table not in stocked or not is_printed(table, "bore_max_mm"):
            kept.append(table)
        elif not is_printed(table, "bore_min_mm", "pilot_bore_mm"):
            kept.append(table.with_columns([lane for lane in table.lanes() if lane[0].quantity != "bore_max_mm"]))
    return kept
