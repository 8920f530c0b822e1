"""Starts the command."""

import gc
import sys

from couplingdb.interrupts import end_at_once_on_interrupt

_ALLOCATIONS_PER_COLLECTION = 200_000


def main() -> None:
    end_at_once_on_interrupt()
    if sys.argv[1:2] in (["select"], ["check"], ["alternatives"], ["refresh"], ["draft"]):
        # They make many small objects and hardly any cycles.
        gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
    from couplingdb import cli

    try:
        cli.main()
    finally:
        gc.freeze()  # Spares the collection at exit, which takes a tenth of a `select`.


if __name__ == "__main__":
    main()
