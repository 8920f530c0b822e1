"""Shaft-coupling catalogues in DuckDB, and selection by DIN 740-2.

warehouse = couplingdb.open()
selection = warehouse.select(couplingdb.Drive(power=400, speed=1500, temperature=45))
"""

from __future__ import annotations

from importlib import import_module
from os import PathLike
from typing import TYPE_CHECKING

from schemas.errors import CouplingDBError, FileRefusedError, InputError, WarehouseError

if TYPE_CHECKING:
    from couplingdb.warehouse import Warehouse
    from selector.drive import Drive

__version__ = "0.1.0"
__all__ = ["CouplingDBError", "Drive", "FileRefusedError", "InputError", "Warehouse", "WarehouseError", "open"]

# Every command imports this package, and most need neither.
_LAZY = {"Drive": "selector.drive", "Warehouse": "couplingdb.warehouse"}


def open(path: str | PathLike[str] | None = None) -> Warehouse:
    """The warehouse at `path`, else at COUPLINGDB_DB, else in the user's data directory.

    If it does not exist, its first use creates it with the bundled catalogues.
    """
    from couplingdb.warehouse import Warehouse

    return Warehouse(path)


def __getattr__(name: str) -> object:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_LAZY[name]), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
