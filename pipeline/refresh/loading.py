"""Reads files and stores what they give. Files are read before the warehouse is locked."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from pipeline.profile.library import Options, fingerprint, user_files
from pipeline.refresh.bundle import bundle_stamp
from pipeline.refresh.checksums import file_sha256, program_sha256, recipe_sha256
from pipeline.refresh.copies import keep_copy, kept_copy
from pipeline.refresh.remembered import Remembered, saved_options
from pipeline.refresh.request import Request
from pipeline.refresh.snapshots import from_snapshot
from pipeline.validate.rows import Checked
from pipeline.warehouse import location
from pipeline.warehouse.connection import Connection
from pipeline.warehouse.editions import StoredEdition, stored_editions
from pipeline.warehouse.outcome import INCOMPLETE, Outcome, Reading, unchanged
from pipeline.warehouse.storing import store
from pipeline.warehouse.summary import summaries
from pipeline.warehouse.writing import locked, writing
from schemas.errors import FileRefusedError


@dataclass(frozen=True)
class Job:
    """A file to read. `name` is its own, where `path` is a copy of it."""

    path: Path
    name: str
    options: Options
    is_bundled: bool = False
    may_use_snapshot: bool = False
    previous: StoredEdition | None = None
    """What an older reader made of it. The new reading may take the place of this edition, and of no other."""
    protects_previous: bool = False
    """Not even of this one, if that would lose a profile or correction."""
    read: Callable[[], Checked] | None = None
    """Gives its content, where the caller has read it already."""


@dataclass(frozen=True)
class _Prepared:
    job: Job
    reading: Reading
    checked: Checked
    profiles: str
    """The fingerprint of the profiles and corrections, from before they were read."""


def load(warehouse: Path, jobs: Sequence[Job], request: Request, known: Remembered) -> list[Outcome]:
    """Stores the files in one write. One that is `known` with the same recipe is not read."""
    is_new = not location.is_created(warehouse)
    steps: list[Outcome | _Prepared] = []
    for job in jobs:
        try:
            steps.append(_recall(warehouse, job, request, known) or _prepare(job, request))
        except FileRefusedError as error:
            if is_new and job.is_bundled:  # A warehouse that silently lacked a maker would pass for a whole one.
                raise
            steps.append(Outcome(job.name, "refused", str(error).replace(job.path.name, job.name)))
        except OSError as error:
            steps.append(Outcome(job.name, "refused", f"cannot read {job.path}: {error.strerror}"))
    if all(isinstance(step, Outcome) for step in steps):
        return [step for step in steps if isinstance(step, Outcome)]
    try:
        with writing(warehouse, request.say) as connection:
            return [
                step if isinstance(step, Outcome) else _store(warehouse, connection, step, request) for step in steps
            ]
    except FileRefusedError as error:
        return [Outcome(job.name, "refused", str(error)) for job in jobs]


def _reading(job: Job, sha256: str) -> Reading:
    origin, reader = (f"bundled:{job.name}", bundle_stamp()) if job.is_bundled else (sha256, program_sha256())
    options = saved_options(job.path, job.options)
    return Reading(origin, job.path.stat().st_size, recipe_sha256(sha256, job.options), reader, options)


def _recall(warehouse: Path, job: Job, request: Request, known: Remembered) -> Outcome | None:
    # The size comes first, so that a huge file is refused without being read through.
    if (
        request.dry_run
        or not job.path.is_file()
        or all(job.path.stat().st_size != one.source_bytes for one, _ in known)
    ):
        return None
    sha256 = file_sha256(job.path)
    wanted = _reading(job, sha256)._replace(options=None)
    edition = next((edition for one, edition in known if one._replace(options=None) == wanted), None)
    if edition is None or (edition.waiting and request.accept):
        return None
    if not job.is_bundled and edition.source_sha256 == sha256 and not kept_copy(warehouse, sha256):
        with locked(warehouse, request.say):
            keep_copy(job.path, sha256, warehouse)
        request.say(f"Restored the copy of {job.name} beside the warehouse.")
    return unchanged(job.name, edition)


def _prepare(job: Job, request: Request) -> _Prepared:
    profiles = fingerprint(job.options)
    if job.may_use_snapshot and not user_files(job.options) and (checked := from_snapshot(job.path)):
        # Without a recipe, so that a plain refresh still reads the catalogue itself.
        reading = Reading(f"bundled:{job.name}", 0, "", bundle_stamp(), saved_options(job.path, job.options))
        return _Prepared(job, reading, checked, profiles)

    from pipeline.refresh.preparing import prepare

    read = job.read or partial(
        prepare, job.path, job.name, job.options, partial(request.progress, job.name), request.validator
    )
    checked = read()
    reading = _reading(job, checked.edition.source_sha256)
    return _Prepared(job, reading._replace(reader=INCOMPLETE) if _failed_pages(checked) else reading, checked, profiles)


def _failed_pages(checked: Checked) -> int:
    return sum(row["kind"] == "page_failed" for row in checked.rows["finding"])


def _store(warehouse: Path, connection: Connection, step: _Prepared, request: Request) -> Outcome:
    # An answer that was given meanwhile may be stored already, and this reading would displace it.
    while step.profiles != fingerprint(step.job.options):
        step = _prepare(step.job, request)
    job, edition = step.job, step.checked.edition
    # Another process may have written since the file was chosen.
    stored = {one.edition_id: one for one in stored_editions(connection)} if job.previous else {}
    previous = stored[job.previous.edition_id] if job.previous else None
    if previous and previous.current and job.protects_previous and (lost := _lost(connection, previous, step.checked)):
        return _left_as_it_is(connection, step, previous, lost)
    accept = request.accept or (job.is_bundled and previous is not None)
    outcome = store(connection, step.checked, step.reading, accept=accept, after=previous)
    outcome = outcome if job.is_bundled else replace(outcome, series=summaries(step.checked.rows))
    if failed := _failed_pages(step.checked):
        pages = "A page" if failed == 1 else f"{failed} pages"
        message = f"{outcome.message}. {pages} could not be read; the next refresh tries again"
        outcome = replace(outcome, message=message, is_incomplete=True)
    if request.dry_run:
        return replace(outcome, content=edition, message=f"after a refresh: {outcome.message}")
    if not job.is_bundled and outcome.edition and outcome.edition.source_sha256 == edition.source_sha256:
        keep_copy(job.path, edition.source_sha256, warehouse)
        if job.options.profile:
            keep_copy(job.options.profile, file_sha256(job.options.profile), warehouse)
    return outcome


def _lost(connection: Connection, previous: StoredEdition, checked: Checked) -> str | None:
    """What of the user's the edition has, and the new reading lacks."""
    query = "SELECT count(approved) FROM store.series WHERE edition_id = ?"
    has_answers = connection.execute(query, [previous.edition_id]).fetchall() != [(0,)]
    if (previous.reviewed or has_answers) and not checked.edition.catalogue_id:
        return "its profile"
    if previous.reviewed and not checked.edition.reviewed:
        return "your approval"
    query = "SELECT DISTINCT quantity, value, reason FROM store.provenance WHERE edition_id = ? AND how = 'corrected'"
    held = set(connection.execute(query, [previous.edition_id]).fetchall())
    held -= {(row["quantity"], row["value"], row["reason"]) for row in checked.rows["provenance"]}
    return "your corrections" if held else None


def _left_as_it_is(connection: Connection, step: _Prepared, previous: StoredEdition, lost: str) -> Outcome:
    if step.job.is_bundled:  # Or every command would try again.
        query = "UPDATE store.reading SET reader = ? WHERE origin = ?"
        connection.execute(query, [step.reading.reader, step.reading.origin])
    cure = "--user-folder DIR" if step.job.is_bundled else f"{step.job.name} --profile FILE"
    message = (
        f"{previous} stays as it is, since a new reading would lose {lost}."
        f" Run `couplingdb refresh {cure}`, or `couplingdb refresh --accept` to do without"
    )
    return Outcome(step.job.name, "kept", message, previous)
