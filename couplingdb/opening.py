"""Opens the warehouse for reading, after creating or migrating it where that is needed."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from pipeline.warehouse.connection import Connection, OutdatedError, reading
from pipeline.warehouse.location import PathLike, is_created, warehouse_path


@contextmanager
def connect(db: PathLike | None, *, sealed: bool = True) -> Iterator[Connection]:
    """A read-only connection, to be held no longer than one command or request."""
    path = warehouse_path(db)
    if not is_created(path):
        print(f"Creating {path} from the bundled catalogues.", file=sys.stderr)
        from pipeline.refresh.run import create

        create(path)
    with ExitStack() as stack:
        try:
            connection = stack.enter_context(reading(path, sealed=sealed))
        except OutdatedError:
            from pipeline.warehouse.writing import migrate

            migrate(path)
            connection = stack.enter_context(reading(path, sealed=sealed))
        yield connection
