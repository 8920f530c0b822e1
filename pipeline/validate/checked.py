"""The last check before an edition is stored. What fails here slipped through verification, and is not stored."""

import hashlib
import json
from contextlib import suppress
from functools import cache, partial

from pipeline.records import Edition
from pipeline.validate.rows import Checked, Row, Rows, rows_of
from pipeline.validate.validator import Validator
from schemas.errors import FileRefusedError
from schemas.tables import DATA_TABLES

_ADVICE = "Nothing of this file was stored. Enter a correction for that value, or name its column in a profile"


class InvalidContentError(FileRefusedError):
    def __init__(self, source: str, fault: str) -> None:
        super().__init__(f"{source}: {fault}. {_ADVICE}")
        self.fault = fault


def validate(edition: Edition, validator: Validator | None = None) -> Checked:
    rows = rows_of(edition)
    ready = cache(partial(_ready_to_store, edition, rows))
    if fault := (validator or Validator()).first_fault(rows, meanwhile=ready):
        raise InvalidContentError(edition.source, fault)
    return ready()


def _ready_to_store(edition: Edition, rows: Rows) -> Checked:
    checked = Checked(edition, rows, _content_sha256(edition, rows))
    with suppress(ValueError):  # pandera has a better message for a number that JSON cannot hold.
        _ = checked.as_json
    return checked


def _content_sha256(edition: Edition, rows: Rows) -> str:
    """Of the data alone: not of their order or place, nor of empty columns, which a later schema may add."""
    encode = json.JSONEncoder(sort_keys=True, check_circular=False).encode

    def canonical(row: Row) -> str:
        cells = {name: float(one) if type(one) is int else one for name, one in row.items() if one is not None}
        cells.pop("source_page", None)
        return encode(cells)

    tables = {table.name: sorted(map(canonical, rows[table.name])) for table in DATA_TABLES if rows[table.name]}
    # A figure that the document no longer backs is not the same data, though its value is.
    carried_over = sum(finding.kind == "carried_over" for finding in edition.findings)
    return hashlib.sha256(encode([edition.reviewed, carried_over, tables]).encode()).hexdigest()
