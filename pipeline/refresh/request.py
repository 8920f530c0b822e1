"""What a refresh is asked to do."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from pipeline.profile.library import Options
from pipeline.validate.validator import Validator
from pipeline.warehouse import location
from pipeline.warehouse.location import PathLike
from schemas.errors import InputError
from schemas.text import printable


class Request(NamedTuple):
    paths: Sequence[Path]
    options: Options
    bare: bool
    accept: bool
    dry_run: bool
    say: Callable[[str], None] = lambda _: None
    progress: Callable[[str, int, int], None] = lambda *_: None
    """Called with the name of the file, the pages done and the pages in all."""
    validator: Validator | None = None


def make_request(
    paths: Sequence[PathLike] = (),
    vendor: str | None = None,
    series: str | None = None,
    edition: str | None = None,
    profile: PathLike | None = None,
    user_folder: PathLike | None = None,
    bare: bool = False,
    accept: bool = False,
    dry_run: bool = False,
) -> Request:
    for name, value in {"vendor": vendor, "series": series, "edition": edition, "profile": profile}.items():
        if value is not None and not paths:
            raise InputError(f"--{name} applies to a file. Name one: couplingdb refresh FILE --{name} ...")
        if isinstance(value, str) and (not any(map(str.isalnum, value)) or printable(value) != value):
            raise InputError(f"--{name} needs a name of letters or digits, on one line")
    if user_folder is not None and not Path(user_folder).is_dir():
        raise InputError(f"--user-folder: {user_folder} is no folder. Create it, or correct the name")
    if profile is not None and not Path(profile).is_file():
        raise InputError(f"--profile: {profile} is no file. `couplingdb draft FILE` writes a profile to start from")
    options = Options(
        vendor=vendor and vendor.strip(),
        series=series and series.strip(),
        edition=edition and edition.strip(),
        profile=None if profile is None else Path(profile),
        user_folder=location.user_folder(user_folder),
    )
    return Request([Path(path) for path in paths], options, bare, accept, dry_run)
