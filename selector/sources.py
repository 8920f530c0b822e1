"""Where the figures and factors of a candidate's checks are printed."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from selector.factors import Factor
from selector.results import Candidate, Figure

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_QUERY = """
    SELECT edition_id, entity, entity_id, quantity, variant,
           vendor, label, source, locator, printed, how, reason, doubted
    FROM store.provenance JOIN store.edition USING (edition_id) JOIN store.catalogue USING (catalogue_id)
    WHERE edition_id = current_edition_id AND list_contains(?, entity_id)
"""


class Source(NamedTuple):
    """`vendor` is None for the general tables."""

    vendor: str | None
    edition: str
    file: str
    locator: str
    printed: str
    how: str
    reason: str | None
    doubted: bool


class Sources:
    def __init__(self, connection: "DuckDBPyConnection", candidates: Iterable[Candidate]) -> None:
        checks = [check for candidate in candidates for check in candidate.checks]
        owners = {figure.entity_id for check in checks for figure in check.figures}
        owners |= {factor.row.factor_id for check in checks for factor in check.factors if factor.row}
        rows = connection.execute(_QUERY, [["", *owners]]).fetchall()
        self._places = {row[:5]: Source(*row[5:]) for row in rows}

    def of_figure(self, candidate: Candidate, figure: Figure) -> Source | None:
        key = (figure.entity, figure.entity_id, figure.quantity, figure.variant)
        if own := self._places.get((candidate.coupling.series.edition_id, *key)):
            return own
        general = (source for place, source in self._places.items() if place[1:] == key and source.vendor is None)
        return next(general, None)

    def of_factor(self, factor: Factor) -> Source | None:
        row = factor.row
        return self._places.get((row.edition_id, "factor", row.factor_id, row.symbol, "")) if row else None
