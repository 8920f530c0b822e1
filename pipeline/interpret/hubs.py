"""The hubs of a row, each with its own smallest and largest bore."""

from dataclasses import dataclass

from pipeline.interpret.cells.values import read_value
from pipeline.interpret.columns.rivals import own_words
from pipeline.notation.numbers import is_dash
from pipeline.records import Finding, Value
from pipeline.tables import Column, Row, Table


@dataclass(frozen=True)
class Hub:
    column: Column
    """That of its largest bore. Its `variant` names a hub that is offered in place of the others."""
    name: str
    smallest: Value | None
    largest: Value | None

    @property
    def is_offered(self) -> bool:
        return self.largest is not None and not is_dash(self.largest.printed)

    @property
    def is_tapered(self) -> bool:
        return "hydraulic" in self.column.named

    def figures(self, prefix: str) -> dict[str, Value]:
        found = {f"{prefix}_min_mm": self.smallest, f"{prefix}_max_mm": self.largest}
        return {name: value for name, value in found.items() if value is not None}


@dataclass(frozen=True)
class HubColumns:
    name: str
    largest: int | None
    smallest: tuple[int, ...]
    """The smallest bore, then the pilot bore."""


def hub_columns(table: Table) -> list[HubColumns]:
    largest = table.indices("bore_max_mm")
    if not largest:
        smallest = (*table.indices("bore_min_mm")[:1], *table.indices("pilot_bore_mm")[:1])
        return [HubColumns("", None, smallest)] if smallest else []
    names = own_words([table.columns[at] for at in largest])
    lows = [_paired(table, largest, table.indices(role)) for role in ("bore_min_mm", "pilot_bore_mm")]
    return [
        HubColumns(name, at, tuple(low[at] for low in lows if at in low))
        for name, at in zip(names, largest, strict=True)
    ]


def hub_labels(names: list[str]) -> list[str]:
    """What a profile calls the hubs of a table: by their names if those tell them apart, else by their order."""
    are_distinct = all(names) and len(set(names)) == len(names)
    return names if are_distinct else [f"hub {number}" for number in range(1, len(names) + 1)]


def _paired(table: Table, largest: list[int], lows: list[int]) -> dict[int, int]:
    """For each column of largest bores, that of the smallest: by its name, else by its place. One alone serves all."""
    columns = table.columns
    if len(lows) == len(largest):
        return dict(zip(largest, lows, strict=True))
    paired = {}
    for at in largest:
        named = [low for low in lows if _is_of_one_hub(columns[low], columns[at])]
        unnamed = [low for low in lows if not columns[low].variant and len(lows) == 1]
        nearest = [low for low in lows if low < at and not columns[low].variant][-1:]
        for low in (named or unnamed or nearest)[:1]:
            paired[at] = low
    return paired


def _is_of_one_hub(low: Column, high: Column) -> bool:
    return bool(low.variant and low.variant == high.variant) or bool(low.symbol and low.symbol == high.symbol)


def read_hubs(table: Table, layout: list[HubColumns], row: Row, size: str, findings: list[Finding]) -> list[Hub]:
    hubs = []
    for one in layout:
        lows = [read_value(row[at], table.columns[at], table, size, findings) for at in one.smallest]
        smallest = next((value for value in lows if value.number is not None), lows[0] if lows else None)
        column = table.columns[one.smallest[0] if one.largest is None else one.largest]
        largest = None if one.largest is None else read_value(row[one.largest], column, table, size, findings)
        hubs.append(Hub(column, one.name, smallest, largest))
    return hubs
