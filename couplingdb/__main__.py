"""Starts the command."""

import gc
import sys

from couplingdb.interrupts import end_at_once_on_interrupt

_ALLOCATIONS_PER_COLLECTION = 2_000_000
# These make many small objects and hardly any cycles, and they end soon.
_SELDOM_COLLECTING = ("select", "check", "alternatives", "refresh", "draft")


def main() -> None:
    end_at_once_on_interrupt()
    if sys.argv[1:] and sys.argv[1] in _SELDOM_COLLECTING:
        gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
    from couplingdb import cli

    try:
        cli.main()
    finally:
        gc.freeze()  # Spares the collection at exit, which takes a tenth of a `select`.


if __name__ == "__main__":
    main()
