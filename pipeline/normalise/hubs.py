"""The bores of a row: one hub, a hub for each shaft, or hubs to choose from."""

from dataclasses import dataclass
from itertools import combinations_with_replacement

from pipeline.normalise.values import read_value
from pipeline.recognise.numbers import is_dash
from pipeline.recognise.table import BORES, Row, Table
from pipeline.records import Finding, Value


@dataclass(frozen=True)
class Hub:
    name: str
    bores: dict[str, Value]

    def figures(self, prefix: str) -> dict[str, Value]:
        lowest = [self.bores[name] for name in ("bore_min_mm", "pilot_bore_mm") if name in self.bores]
        smallest = next((value for value in lowest if value.number is not None), lowest[0] if lowest else None)
        found = {f"{prefix}_min_mm": smallest, f"{prefix}_max_mm": self.bores.get("bore_max_mm")}
        return {name: value for name, value in found.items() if value is not None}


@dataclass(frozen=True)
class Pairing:
    """The hubs of one design. The row's mass is that of its only pairing, or of the one that has both its hubs."""

    variant: str | None
    figures: dict[str, Value]
    has_rows_mass: bool = True


def read_hubs(table: Table, row: Row, size: str, findings: list[Finding]) -> list[Hub]:
    hubs: list[Hub] = []
    for index in table.indices(*BORES):
        column = table.columns[index]
        role = column.quantity or ""
        if not hubs or role in hubs[-1].bores or column.variant != hubs[-1].name:
            hubs.append(Hub(column.variant, {}))
        hubs[-1].bores[role] = read_value(row[index], column, table, size, findings)
    return hubs


def pairings(hubs: list[Hub]) -> list[Pairing]:
    if len(hubs) <= 2 and not any(hub.name for hub in hubs):
        sides = zip(hubs, ("bore", "bore2"), strict=False)
        return [Pairing(None, {name: value for hub, prefix in sides for name, value in hub.figures(prefix).items()})]
    offered = [hub for hub in hubs if "bore_max_mm" in hub.bores and not is_dash(hub.bores["bore_max_mm"].printed)]
    names = [hub.name or f"hub {at}" for at, hub in enumerate(offered, 1)]
    return [
        Pairing(
            f"{names[first]}/{names[second]}",
            offered[first].figures("bore") | (offered[second].figures("bore2") if first != second else {}),
            has_rows_mass=len({first, second}) == len(offered),
        )
        for first, second in combinations_with_replacement(range(len(offered)), 2)
    ]
