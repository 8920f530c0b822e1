"""Reads, extracts and validates one file, in an order that keeps every core at work."""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from importlib import import_module
from pathlib import Path

from pipeline.profile.library import Options
from pipeline.read.document import read_document
from pipeline.read.grid import Document
from pipeline.validate.rows import Checked
from pipeline.validate.validator import Validator
from schemas.errors import CouplingDBError, FileRefusedError, is_interrupt
from schemas.text import printable


def prepare(
    path: Path, name: str, options: Options, progress: Callable[[int, int], None], validator: Validator | None = None
) -> Checked:
    """`name` is the file's own, where `path` is a copy of it."""
    is_debugging = bool(os.environ.get("COUPLINGDB_DEBUG"))
    try:
        document = replace(_read(path, progress), name=printable(name))
        from pipeline.refresh.extracting import checked_edition

        return checked_edition(path, document, options, validator, may_salvage=not is_debugging)
    except (CouplingDBError, OSError):
        raise
    except Exception as error:
        # A file that trips the program must not stop the rest of its folder.
        if is_debugging or is_interrupt(error):
            raise
        raise FileRefusedError(
            f"{name} could not be read, through a fault in couplingdb ({type(error).__name__}: {error})."
            " Please report it; COUPLINGDB_DEBUG=1 shows where it arose"
        ) from error


def _read(path: Path, progress: Callable[[int, int], None]) -> Document:
    def after_a_page(done: int, total: int) -> None:
        progress(done, total)
        if done < total:
            _load_later_stages()

    return read_document(path, progress=after_a_page)


@cache
def _load_later_stages() -> None:
    """Other processes read the pages, and this one would only wait for them."""
    from pipeline.notation.units import units_in
    from pipeline.notation.vocabulary import concepts, topics

    import_module("pipeline.refresh.extracting")
    for look_up in concepts, topics, units_in:
        look_up("torque")  # Each builds its index at its first use.
