"""Has a copy of this process interpret the later grids of a long document, while this one does the earlier.

The copy only fills the memory of grids. What it gives is checked as any memory is, and what it fails to give is
interpreted here, so the result is the same with it and without.
"""

import os
import pickle
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import accumulate
from typing import Any, BinaryIO, TypeVar

from pipeline import processes
from pipeline.interpret.memory import Given, GridMemory
from pipeline.profile.context import Context
from pipeline.read.grid import Grid
from pipeline.records import SourceTable
from pipeline.tables import Block

_FEWEST_CELLS = 4000
# The copy also has to pack up what it found.
_OWN_SHARE = 0.52
_Found = TypeVar("_Found")


def on_two_cores(
    interpret: Callable[[GridMemory], _Found],
    grids: Sequence[Grid],
    memory: GridMemory,
    core_is_free: Callable[[], None],
) -> _Found:
    """The same as `interpret(memory)`. It calls `core_is_free` as soon as it has no more use for a second one."""
    later = _later_grids(grids)
    if not later or memory.entries or not processes.can_fork():
        core_is_free()
        return interpret(memory)
    copy = processes.Copy(lambda _, answer: _serve(interpret, later, answer))
    try:
        return interpret(_ReceivingMemory(memory, later, copy.stdout, core_is_free))
    finally:
        processes.end(copy)


def _later_grids(grids: Sequence[Grid]) -> dict[int, Grid]:
    totals = list(accumulate(sum(map(len, grid.rows)) for grid in grids))
    if not totals or totals[-1] < _FEWEST_CELLS:
        return {}
    with_cells_before = zip(grids[1:], totals, strict=False)
    return {grid.number: grid for grid, cells in with_cells_before if cells >= _OWN_SHARE * totals[-1]}


def _serve(interpret: Callable[[GridMemory], object], later: dict[int, Grid], answer: BinaryIO) -> None:
    interpret(_SendingMemory(later, answer))


class _SendingMemory(GridMemory):
    """The copy's. It passes over the earlier grids, and ends the process once it has sent the later ones."""

    def __init__(self, later: dict[int, Grid], answer: BinaryIO) -> None:
        super().__init__()
        self._later, self._answer = later, answer

    def recall(self, grid: Grid, previous: Block | None, context: Context) -> Given | None:
        return None if grid.number in self._later else Given(SourceTable(grid, "skipped", ""), [], {}, None)

    def keep(self, given: Given, previous: Block | None, context: Context) -> None:
        super().keep(given, previous, context)
        if len(self.entries) == len(self._later):
            pickler = pickle.Pickler(self._answer)
            # A grid goes as its number, since the memory knows it by its identity.
            pickler.dispatch_table = {Grid: lambda one: (Grid, (one.number,))}
            pickler.dump(self.entries)
            self._answer.flush()
            os._exit(0)


class _ReceivingMemory(GridMemory):
    """Waits for the copy's answer when it is first asked for one of the later grids."""

    def __init__(
        self, memory: GridMemory, later: dict[int, Grid], answer: BinaryIO, received: Callable[[], None]
    ) -> None:
        self.entries = memory.entries
        self._awaited, self._answer, self._received = later, answer, received

    def recall(self, grid: Grid, previous: Block | None, context: Context) -> Given | None:
        if grid.number in self._awaited:
            later, self._awaited = self._awaited, {}
            with suppress(EOFError, pickle.UnpicklingError):
                self.entries |= _Unpickler(self._answer, later).load()
            self._received()
        return super().recall(grid, previous, context)


class _Unpickler(pickle.Unpickler):
    def __init__(self, answer: BinaryIO, grids: dict[int, Grid]) -> None:
        super().__init__(answer)
        self._grids = grids

    def find_class(self, module: str, name: str) -> Any:
        found = super().find_class(module, name)
        return self._grids.__getitem__ if found is Grid else found
