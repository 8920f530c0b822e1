"""One bad table costs that table: finds those that stop a document from being read, and leaves them out."""

from bisect import bisect_left
from dataclasses import replace

from pipeline.extract import survey
from pipeline.profile.library import Options
from pipeline.read.grid import Document, Grid, Problem
from pipeline.validate.checked import InvalidContentError, validate
from pipeline.validate.rows import grid_locator
from schemas.errors import CouplingDBError, is_interrupt

_MOST_TABLES = 5


def is_of_a_table(error: Exception) -> bool:
    """Whether leaving out a table might end it."""
    is_the_users = isinstance(error, CouplingDBError | OSError) or is_interrupt(error)
    return isinstance(error, InvalidContentError) or not is_the_users


def without_bad_tables(document: Document, options: Options) -> Document | None:
    """None if it fails without any table, or too many are to blame."""
    for _ in range(_MOST_TABLES + 1):
        if not _fault(document, options):
            return document
        if not (grid := _first_bad_table(document, options)):
            return None
        document = _without(document, grid, options)
    return None


def _first_bad_table(document: Document, options: Options) -> Grid | None:
    def fails(count: int) -> bool:
        return bool(_fault(replace(document, grids=document.grids[:count]), options))

    count = bisect_left(range(len(document.grids) + 1), True, key=fails)
    return document.grids[count - 1] if count else None


def _without(document: Document, grid: Grid, options: Options) -> Document:
    at = document.grids.index(grid)
    fault = _fault(replace(document, grids=document.grids[: at + 1]), options)
    message = (
        f"table {grid.number}, {grid_locator(grid)}, was left out: {fault}."
        " If it holds limits of these couplings, they are not checked; name its columns in a profile"
    )
    problem = Problem("failed_table", message, grid.rows[0][0].place._replace(table=None, row=None, column=None))
    return replace(
        document, grids=(*document.grids[:at], *document.grids[at + 1 :]), problems=(*document.problems, problem)
    )


def _fault(document: Document, options: Options) -> str | None:
    try:
        validate(survey(document, options))
    except InvalidContentError as error:
        return error.fault
    except CouplingDBError:
        return None  # The user's own files are at fault, and no table.
    except Exception as error:
        if is_interrupt(error):
            raise
        return f"a fault in couplingdb ({type(error).__name__}: {error})"
    return None
