"""Turns an edition's records into the rows of the stored tables."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass
from functools import cached_property, lru_cache
from typing import Any

from pipeline.read.grid import Grid, Place
from pipeline.records import Coupling, Design, Edition, Factor, Finding, Limit, Reference, SourceTable, Value
from pipeline.validate.ids import coupling_ids, design_ids, factor_ids, limit_variants
from schemas.tables import EDITION_TABLES

Row = dict[str, Any]
Rows = dict[str, list[Row]]
"""By table name. The rows have every column but `edition_id`."""
_Made = Iterator[tuple[str, Row]]

_BLANK_ROWS = {table.name: dict.fromkeys(column.name for column in table.content) for table in EDITION_TABLES}


@dataclass(frozen=True)
class Checked:
    """An edition whose rows have passed validation."""

    edition: Edition
    rows: Rows
    content_sha256: str

    @cached_property
    def as_json(self) -> dict[str, list[str]]:
        """By table, a list for each column of its content. Storing these is as fast as a data frame, without pandas."""
        return {
            name: [json.dumps([row[column] for row in rows], allow_nan=False) for column in _BLANK_ROWS[name]]
            for name, rows in self.rows.items()
        }


def rows_of(edition: Edition) -> Rows:
    rows: Rows = {name: [] for name in _BLANK_ROWS}
    for table, row in _all_rows(edition):
        rows[table].append(_BLANK_ROWS[table] | row)
    return rows


def _all_rows(edition: Edition) -> _Made:
    for series in edition.series:
        yield (
            "series",
            {"series": series.name, "kind": series.kind, "approved": series.approved, **asdict(series.rules)},
        )
        yield from (("note", {"series": series.name, **asdict(note)}) for note in series.notes)
    couplings = list(zip(coupling_ids(edition.vendor, edition.couplings), edition.couplings, strict=True))
    ids_by_key: dict[object, list[str]] = {}
    for coupling_id, coupling in couplings:
        ids_by_key.setdefault(coupling.key, []).append(coupling_id)
        yield from _coupling(coupling_id, coupling)
    for design_id, design in zip(design_ids(edition.vendor, edition.designs), edition.designs, strict=True):
        yield from _design(design_id, design)
        for key in dict.fromkeys(design.couplings):
            for coupling_id in ids_by_key.get(key, ()):
                yield "coupling_design", {"coupling_id": coupling_id, "design_id": design_id}
    for factor_id, factor in zip(factor_ids(edition.vendor, edition.factors), edition.factors, strict=True):
        yield from _factor(factor_id, factor)
    yield from _references(edition.references)
    yield from (("source_table", _source_table(table)) for table in edition.tables)
    yield from (("finding", _finding(number, finding)) for number, finding in enumerate(edition.findings, 1))


def _coupling(coupling_id: str, coupling: Coupling) -> _Made:
    owner = {"coupling_id": coupling_id}
    described = _fields(coupling, "series size material hardness_shore hardness_scale grade quality")
    yield "coupling", {**owner, **described, **_numbers(coupling.ratings), "source_page": coupling.place.page}
    values = {(quantity, ""): value for quantity, value in coupling.ratings.items()}
    for share, value in coupling.stiffness_by_load.items():
        yield "stiffness", {**owner, "load_share": float(share), "c_tdyn_nm_rad": _number(value)}
        values["c_tdyn_nm_rad", f"{share:g}"] = value
    for (quantity, variant), value in coupling.figures.items():
        yield "figure", {**owner, "quantity": quantity, "variant": variant, "value": _number(value)}
        values.setdefault((quantity, variant), value)
    for (quantity, variant), value in values.items():
        yield _provenance("coupling", coupling_id, quantity, value, variant)


def _design(design_id: str, design: Design) -> _Made:
    owner = {"design_id": design_id}
    described = _fields(design, "series size type variant connection quality standard")
    additions = " ".join(sorted(set(design.additions))) or None
    yield "design", {**owner, **described, **_numbers(design.figures), "additions": additions}
    yield from _limits(design_id, design.limits)
    for quantity, value in design.figures.items():
        yield _provenance("design", design_id, quantity, value)
    named = {*design.figures, *(limit.quantity for limit in design.limits)}
    for symbol, dimension in design.dimensions.items():
        measured = _fields(dimension, "unit tolerance_plus tolerance_minus")
        yield "dimension", {**owner, "symbol": symbol, **_number_or_text(dimension.value), **measured}
        yield _provenance("design", design_id, symbol, dimension.value, "dimension" if symbol in named else "")


def _limits(design_id: str, limits: Iterable[Limit]) -> _Made:
    """A limit that is printed twice is stored once."""
    distinct: dict[object, Limit] = {}
    for one in limits:
        distinct.setdefault((one.quantity, _number(one.value), one.hub, one.bore_mm, one.speed_rpm, one.replaces), one)
    for variant, limit in zip(limit_variants(distinct.values()), distinct.values(), strict=True):
        described = _fields(limit, "quantity hub bore_mm speed_rpm replaces")
        yield "design_limit", {"design_id": design_id, "variant": variant, "value": _number(limit.value), **described}
        yield _provenance("design", design_id, limit.quantity, limit.value, variant)


def _factor(factor_id: str, factor: Factor) -> _Made:
    names = "series symbol material load_class machine driver variable lower upper lower_included upper_included"
    yield (
        "factor",
        {
            "factor_id": factor_id,
            **_fields(factor, names),
            "value_min": factor.value_min,
            "value_max": _number(factor.value),
        },
    )
    yield _provenance("factor", factor_id, factor.symbol, factor.value)


def _references(references: Iterable[Reference]) -> _Made:
    """A cell that is printed twice is stored once. If the two differ, the second goes into a part of its own."""
    seen: dict[tuple[str, ...], list[Row]] = {}
    for one in references:
        content = _number_or_text(one.value)
        earlier = seen.setdefault((one.topic, one.part, one.item, one.property), [])
        if content in earlier:
            continue
        earlier.append(content)
        part = one.part if len(earlier) == 1 else f"{one.part}~{len(earlier)}"
        yield "reference", {**_fields(one, "topic item property"), "part": part, **content}
        yield _provenance("reference", f"{one.topic}/{part}/{one.item}", one.property, one.value)


def _source_table(table: SourceTable) -> Row:
    grid = table.grid
    return {
        "table_no": grid.number,
        "title": grid.titles[-1][:200] if grid.titles else None,
        "locator": grid_locator(grid),
        "page": grid.page,
        "status": table.status,
        "reason": table.reason,
        "grid": json.dumps({"rows": grid.texts, "spans": grid.spans}, ensure_ascii=False, separators=(",", ":")),
    }


def grid_locator(grid: Grid) -> str:
    if grid.page is not None:
        return f"page {grid.page}"
    places = [row[0].place for row in grid.rows if row and row[0].place.line]
    if not places:
        return f"table {grid.number}"
    first, last = places[0], places[-1]
    return f"{f'sheet {first.sheet}, rows' if first.sheet else 'lines'} {first.line}-{last.line}"


def _finding(number: int, finding: Finding) -> Row:
    return {"finding_no": number, **_fields(finding, "series size severity kind message"), **_cell(finding.place)}


def _provenance(entity: str, entity_id: str, quantity: str, value: Value, variant: str = "") -> tuple[str, Row]:
    origin = (
        _printed_at(value.place)
        if value.place
        else {"locator": "correction" if value.how == "corrected" else "profile"}
    )
    return "provenance", {
        "entity": entity,
        "entity_id": entity_id,
        "quantity": quantity,
        "variant": variant,
        "value": _number(value),
        "reason": value.reason or None,
        "printed": value.printed,
        "how": value.how,
        "doubted": value.doubted,
        **origin,
    }


@lru_cache(maxsize=1024)
def _printed_at(place: Place) -> Row:
    """The designs of one size take many values from the same cells."""
    box = " ".join([f"{edge:.1f}" for edge in place.box]) if place.box else None
    return _cell(place) | {"page": place.page, "box": box}


def _cell(place: Place | None) -> Row:
    if place is None:
        return {}
    return {"locator": str(place), "table_no": place.table, "row_no": place.row, "column_no": place.column}


def _fields(record: object, names: str) -> Row:
    return {name: getattr(record, name) for name in names.split()}


def _number(value: Value) -> float | None:
    """Twelve digits drop the noise of a unit conversion, such as 6900.000000000001, and keep all that is printed."""
    return None if value.number is None else float(f"{value.number:.12g}")


def _numbers(values: Mapping[str, Value]) -> Row:
    return {name: _number(value) for name, value in values.items()}


def _number_or_text(value: Value) -> Row:
    return {"value": _number(value), "text": value.text}
