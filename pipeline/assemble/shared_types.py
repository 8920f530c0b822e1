"""Which columns and sizes are whose, where several types share one table."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

from pipeline.assemble.roles import codes_named
from pipeline.interpret.geometry.envelope import Envelope
from pipeline.notation.numbers import is_dash
from pipeline.notation.sizes import size_label, size_prefix
from pipeline.notation.vocabulary import plain
from pipeline.tables import BORES, Column, Row, Table

_T = TypeVar("_T")


@dataclass(frozen=True)
class TypeIn:
    """One of the types of a table. Its `code` is None where the table names none, or a profile names the type."""

    table: Table
    code: str | None = None
    known_codes: frozenset[str] = frozenset()
    """Those of the whole catalogue."""

    @property
    def codes(self) -> tuple[str, ...]:
        return self.table.section.codes

    def has(self, column: Column) -> bool:
        if len(self.codes) == 1 and column.quantity in BORES:
            return True  # It may be built with the hub of another type.
        # What the series is called says nothing of its types.
        said = set((self.table.series or "").split())
        named = codes_named(column, self.known_codes) - said if self.code else set()
        return not named or self.code in named

    def leaves_out(self, column: Column) -> bool:
        """Its heading names others of the table's types, and not this one."""
        sisters = set(self.codes) - {self.code}
        return not self.has(column) and bool(sisters & codes_named(column, self.known_codes))

    def is_made_in(self, row: Row, size: str) -> bool:
        """A type whose own columns or whose mass are empty is not made in this size."""
        if not self.code or len(self.codes) < 2:
            return True
        if (own_type := plain(self.table.text(row, "type"))) in self.codes:
            return self.code == own_type
        if (prefix := size_prefix(self.table.sizes)) in self.codes:
            return self.code == prefix
        cells = [
            (column, named, entry.text)
            for column, entry in zip(self.table.columns, row, strict=True)
            if self.code in (named := codes_named(column, self.known_codes))
        ]
        own = [text for _, named, text in cells if len(named) == 1]
        masses = [text for column, _, text in cells if column.quantity == "mass_kg"]
        if any(texts and all(not text or is_dash(text) for text in texts) for texts in (own, masses)):
            return False
        is_lettered = any(size in sizes for sizes in self._lettered_sizes.values())
        return is_lettered == (self.code in self._lettered_sizes)

    @cached_property
    def _lettered_sizes(self) -> dict[str, set[str]]:
        """Where only some sizes carry the `D` of type `HE-D`, it is made in those alone."""
        found = {}
        for code in (code for code in self.codes if "-" in code):
            pattern = rf"\d ?{re.escape(code.rpartition('-')[2])}\b|\b{re.escape(code)}$"
            if sizes := {size_label(one) for one in self.table.sizes if re.search(pattern, plain(one))}:
                found[code] = sizes
        return found

    def own_of(self, listed: Sequence[_T]) -> Sequence[_T]:
        """Three types over three pairs of hubs, or over three overall lengths, have one each."""
        if self.code in self.codes and len(self.codes) == len(listed) == 3:
            return [listed[self.codes.index(self.code)]]
        return listed

    def own_envelope(self, envelope: Envelope) -> Envelope:
        return replace(envelope, lengths={at: envelope.lengths[at] for at in self.own_of(sorted(envelope.lengths))})
