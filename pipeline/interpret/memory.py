"""What each grid gave, so that after an answer only the grids that it touches are interpreted again."""

from typing import Any, NamedTuple

from pipeline.profile.context import Context
from pipeline.read.grid import Grid
from pipeline.records import SourceTable
from pipeline.tables import Block, Table


class Given(NamedTuple):
    """`tried` has the tables of every layout that was weighed; `added`, the additions to each list of the result."""

    account: SourceTable
    tried: list[Table]
    added: dict[str, list[Any]]
    last_block: Block | None


class GridMemory:
    def __init__(self) -> None:
        self.entries: dict[int, tuple[object, Given]] = {}

    def recall(self, grid: Grid, previous: Block | None, context: Context) -> Given | None:
        conditions, given = self.entries.get(grid.number, (None, None))
        is_valid = given and given.account.grid is grid and conditions == _conditions(given, previous, context)
        return given if is_valid else None

    def keep(self, given: Given, previous: Block | None, context: Context) -> None:
        self.entries[given.account.grid.number] = _conditions(given, previous, context), given


def _conditions(given: Given, previous: Block | None, context: Context) -> object:
    """All that a grid's interpretation takes from outside the document's own text."""
    profile = context.profile
    general = (profile.units, profile.damaged, profile.reviewed) if profile else ({}, False, False)
    origins = [origin for table in given.tried if (first := table.origin) for origin in first.of_each_column()]
    hints = [profile and profile.hint_for(origin) for origin in origins]
    return previous, general, hints, [context.hint(table).skip for table in given.tried]
