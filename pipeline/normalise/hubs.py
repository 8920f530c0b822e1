"""The bores of a row: one hub, a hub for each shaft, or hubs to choose from."""

from dataclasses import dataclass
from itertools import combinations_with_replacement

from pipeline.normalise.values import read_value
from pipeline.recognise.numbers import is_dash
from pipeline.recognise.table import BORES, Row, Table
from pipeline.records import Finding, Value

_MOST_MIXED = 4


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
        named = [hub for hub in hubs if column.variant and hub.name == column.variant and role not in hub.bores]
        if not named and (not hubs or role in hubs[-1].bores or column.variant != hubs[-1].name):
            hubs.append(Hub(column.variant, {}))
        (named or hubs)[-1].bores[role] = read_value(row[index], column, table, size, findings)
    return _with_shared_minimum(hubs)


def _with_shared_minimum(hubs: list[Hub]) -> list[Hub]:
    """One smallest bore before several largest ones serves them all."""
    if len(hubs) < 2 or any(set(hub.bores) != {"bore_max_mm"} for hub in hubs[1:]):
        return hubs
    least = {role: value for role, value in hubs[0].bores.items() if role != "bore_max_mm"}
    return [Hub(hub.name, least | hub.bores) for hub in hubs if "bore_max_mm" in hub.bores]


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
        if first == second or len(offered) <= _MOST_MIXED
    ]
