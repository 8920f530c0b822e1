"""The refresh. Each of the user's files is stored before the next is read."""

import shutil
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from pipeline.profile.library import Options, bundled_files, general_files
from pipeline.refresh.files import catalogues_in
from pipeline.refresh.loading import Job, load
from pipeline.refresh.remembered import remembered
from pipeline.refresh.request import Request, make_request
from pipeline.refresh.rereading import bundled_job, own_jobs, upgrade_jobs
from pipeline.validate.validator import Validator
from pipeline.warehouse import location
from pipeline.warehouse.connection import reading
from pipeline.warehouse.outcome import Outcome
from pipeline.warehouse.writing import verify_blocks
from schemas.errors import FileRefusedError


def refresh(warehouse: Path, request: Request) -> Iterator[Outcome]:
    with closing(Validator()) as validator:
        request = request._replace(validator=validator)
        yield from _dry_run(warehouse, request) if request.dry_run else _refresh(warehouse, warehouse, request)


def _dry_run(warehouse: Path, request: Request) -> Iterator[Outcome]:
    with TemporaryDirectory() as folder:
        scratch = Path(folder, warehouse.name)
        if location.is_created(warehouse):
            with reading(warehouse, any_older=True) as connection:
                verify_blocks(connection)
                shutil.copyfile(warehouse, scratch)
        yield from _refresh(scratch, warehouse, request)


def create(warehouse: Path, request: Request | None = None) -> None:
    request = request or make_request()
    load(warehouse, _first_jobs(request), request, [])


def _first_jobs(request: Request) -> list[Job]:
    """What a new warehouse starts with."""
    options = Options(user_folder=request.options.user_folder)
    files = general_files() if request.bare else bundled_files()
    return [Job(path, path.name, options, True, may_use_snapshot=True) for path in files]


def upgrade(warehouse: Path) -> list[Outcome]:
    """Migrates the warehouse, and brings its bundled catalogues up to this release."""
    request = make_request()
    jobs = list(upgrade_jobs(warehouse, request.options, remembered(warehouse)))
    return load(warehouse, jobs, request, [])


def _refresh(warehouse: Path, beside: Path, request: Request) -> Iterator[Outcome]:
    is_created = location.is_created(warehouse)
    known = remembered(warehouse, verify=True) if is_created else []
    if not request.paths:
        files = general_files() if request.bare else bundled_files()
        yield from load(warehouse, [bundled_job(path, request, known) for path in files], request, known)
        for job in list(own_jobs(warehouse, beside, request, known)):
            yield from [job] if isinstance(job, Outcome) else load(warehouse, [job], request, known)
        return
    if not is_created and not request.dry_run:
        request.say(f"Creating {warehouse} from the bundled {'general tables' if request.bare else 'catalogues'}.")
    for path in request.paths:
        for file in catalogues_in(path) if path.is_dir() else [path]:
            if isinstance(file, FileRefusedError):
                yield Outcome(str(path), "refused", str(file))
            else:
                yield _load_own(warehouse, Job(file, file.name, request.options), request)
    if not location.is_created(warehouse):
        create(warehouse, request)


def _load_own(warehouse: Path, job: Job, request: Request) -> Outcome:
    """A new warehouse is made in the write that stores its first file."""
    if location.is_created(warehouse):
        return load(warehouse, [job], request, remembered(warehouse))[-1]
    return load(warehouse, [*_first_jobs(request), job], request, [])[-1]
