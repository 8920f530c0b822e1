"""The refresh. Files are read before the warehouse is locked, and each is stored before the next is read."""

from __future__ import annotations

import shutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from pipeline.profile.library import Options, bundled_files, general_files
from pipeline.refresh.files import catalogues_in, file_sha256, keep_pdf, recipe_sha256
from pipeline.refresh.request import Request, make_request
from pipeline.warehouse import location
from pipeline.warehouse.connection import OutdatedError, reading
from pipeline.warehouse.editions import StoredEdition, stored_editions
from pipeline.warehouse.outcome import Outcome, Reading, unchanged
from pipeline.warehouse.writing import migrate, verify_blocks, writing
from schemas.errors import FileRefusedError

if TYPE_CHECKING:
    from pipeline.validate.checked import Checked


@dataclass(frozen=True)
class _Prepared:
    path: Path
    reading: Reading
    checked: Checked


def refresh(warehouse: Path, request: Request) -> Iterator[Outcome]:
    if not request.dry_run:
        yield from _refresh(warehouse, request)
        return
    with TemporaryDirectory() as folder:
        scratch = Path(folder, warehouse.name)
        if location.is_created(warehouse):
            with reading(warehouse, any_older=True) as connection:
                verify_blocks(connection)
                shutil.copyfile(warehouse, scratch)
        yield from _refresh(scratch, request)


def create(warehouse: Path) -> None:
    list(refresh(warehouse, make_request()))


def _refresh(warehouse: Path, request: Request) -> Iterator[Outcome]:
    bundled = general_files() if request.bare else bundled_files()
    plain = request._replace(options=Options(user_folder=request.options.user_folder))
    if not request.paths:
        yield from _load(warehouse, bundled, plain, bundled=True)
    elif not location.is_created(warehouse):
        if not request.dry_run:
            request.say(f"Creating {warehouse} from the bundled {'general tables' if request.bare else 'catalogues'}.")
        _load(warehouse, bundled, plain, bundled=True)
    else:
        _remembered(warehouse, verify=True)
    for path in request.paths:
        try:
            files = catalogues_in(path) if path.is_dir() else [path]
        except FileRefusedError as error:
            yield Outcome(str(path), "refused", str(error))
            continue
        for file in files:
            yield from _load(warehouse, [file], request, bundled=False)


def _load(warehouse: Path, files: Sequence[Path], request: Request, *, bundled: bool) -> list[Outcome]:
    """Stores the files in one write."""
    is_new = not location.is_created(warehouse)
    remembered = {} if is_new or request.dry_run else _remembered(warehouse, verify=bundled)
    steps: list[Outcome | _Prepared] = []
    for path in files:
        try:
            steps.append(_recall(path, request, remembered, bundled) or _prepare(path, request, bundled))
        except FileRefusedError as error:
            if is_new:  # A warehouse that silently lacked a maker would pass for a whole one.
                raise
            steps.append(Outcome(path.name, "refused", str(error)))
        except OSError as error:
            steps.append(Outcome(path.name, "refused", f"cannot read {path}: {error.strerror}"))
    if all(isinstance(step, Outcome) for step in steps):
        return [step for step in steps if isinstance(step, Outcome)]
    try:
        return _store(warehouse, steps, request)
    except FileRefusedError as error:
        return [Outcome(path.name, "refused", str(error)) for path in files]


def _store(warehouse: Path, steps: Sequence[Outcome | _Prepared], request: Request) -> list[Outcome]:
    from pipeline.warehouse.storing import store

    outcomes = []
    with writing(warehouse, request.say) as connection:
        for step in steps:
            if isinstance(step, Outcome):
                outcomes.append(step)
                continue
            edition = step.checked.edition
            outcome = store(connection, step.checked, step.reading, accept=request.accept)
            is_stored = outcome.edition is not None and outcome.edition.source_sha256 == edition.source_sha256
            if request.dry_run:
                outcome = replace(outcome, content=edition, message=f"after a refresh: {outcome.message}")
            elif is_stored and any(table.grid.page for table in edition.tables):
                keep_pdf(step.path, edition.source_sha256, warehouse)
            outcomes.append(outcome)
    return outcomes


def _remembered(warehouse: Path, *, verify: bool) -> dict[Reading, StoredEdition]:
    try:
        with reading(warehouse) as connection:
            if verify:
                verify_blocks(connection)
            editions = {one.edition_id: one for one in stored_editions(connection)}
            rows = connection.execute(f"SELECT edition_id, {', '.join(Reading._fields)} FROM store.reading").fetchall()
            return {Reading(*fields): editions[edition_id] for edition_id, *fields in rows}
    except OutdatedError:
        migrate(warehouse)
        return _remembered(warehouse, verify=False)


def _reading(path: Path, sha256: str, options: Options, bundled: bool) -> Reading:
    return Reading(f"bundled:{path.name}" if bundled else sha256, path.stat().st_size, recipe_sha256(sha256, options))


def _recall(path: Path, request: Request, remembered: dict[Reading, StoredEdition], bundled: bool) -> Outcome | None:
    # The size comes first, so that a huge file is refused without being read through.
    if not path.is_file() or path.stat().st_size not in {one.source_bytes for one in remembered}:
        return None
    edition = remembered.get(_reading(path, file_sha256(path), request.options, bundled))
    return None if edition is None or (edition.waiting and request.accept) else unchanged(path.name, edition)


def _prepare(path: Path, request: Request, bundled: bool) -> _Prepared:
    from pipeline.refresh.preparing import prepare

    checked = prepare(path, request.options, lambda done, total: request.progress(path.name, done, total))
    return _Prepared(path, _reading(path, checked.edition.source_sha256, request.options, bundled), checked)
