"""One file under review. Its state is always what the user's folder makes of it, so it equals the command line's."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from pipeline.examined import Examined, Memory
from pipeline.extract import examine, refuse_unfit
from pipeline.profile.editing import Entry, with_entries, with_keys, without_entries
from pipeline.profile.library import Options, bundled_profiles, fingerprint, user_files
from pipeline.profile.loading import load_file, text_of
from pipeline.profile.matching import catalogue_names
from pipeline.profile.model import FORMAT, Profile
from pipeline.read.document import read_document
from pipeline.refresh.loading import Job, load
from pipeline.refresh.request import Request
from pipeline.refresh.salvaging import is_of_a_table, without_bad_tables
from pipeline.review.answers import Answer, answers_in, changing, save
from pipeline.review.changes import Effect, effect_of
from pipeline.review.identity import free_path, new_profile, with_identity
from pipeline.review.questions import Question, questions_of
from pipeline.validate.checked import validate
from pipeline.validate.rows import Checked
from pipeline.warehouse.editions import StoredEdition
from pipeline.warehouse.outcome import Outcome
from schemas.errors import FileRefusedError, InputError


@dataclass(frozen=True)
class State:
    examined: Examined

    @cached_property
    def questions(self) -> list[Question]:
        return questions_of(self.examined)

    @cached_property
    def checked(self) -> Checked:
        refuse_unfit(self.examined)
        return validate(self.examined.edition)


class Review:
    def __init__(self, job: Job, catalogue: str | None, progress: Callable[[int, int], None]) -> None:
        """`catalogue` is the id that the file is stored under, if it is."""
        assert job.options.user_folder is not None
        self.job, self._folder, self._catalogue = job, job.options.user_folder, catalogue
        self.document = replace(read_document(job.path, progress=progress), name=job.name)
        self._memory = Memory()
        self._lock = threading.RLock()
        self._state: tuple[object, State] | None = None

    def prepare(self) -> None:
        """Interprets the file. As in a refresh, a table that would stop it is left out."""
        try:
            _ = self.state().checked
        except Exception as error:
            if is_of_a_table(error) and (rest := without_bad_tables(self.document, self.options)):
                self.document, self._memory, self._state = rest, Memory(), None

    @property
    def options(self) -> Options:
        """A profile that was given by name yields to its copy in the user's folder, which has the answers."""
        options = self.job.options
        is_copied = options.profile and any(
            isinstance(file, Profile) and self.document.sha256 in file.files
            for file in map(load_file, user_files(options))
        )
        return replace(options, profile=None) if is_copied else options

    def state(self) -> State:
        with self._lock:
            options = self.options
            key = (options, fingerprint(options))
            if self._state is None or self._state[0] != key:
                self._state = key, State(examine(self.document, options, self._memory))
            return self._state[1]

    def agrees_with(self, stored: StoredEdition) -> bool:
        """Not after a kill, a change by hand, or with a newer reader."""
        try:
            return self.state().checked.content_sha256 == stored.content_sha256
        except FileRefusedError:
            return False

    def name_vendor(self, vendor: str) -> None:
        self.job = replace(self.job, options=replace(self.job.options, vendor=vendor))

    def files(self) -> list[Path]:
        """The user's that apply to it, the profile first."""
        examined = self.state().examined
        series = [one.name for one in examined.read.series]
        names = catalogue_names(examined.profile, examined.edition.vendor, series)
        loaded = {path: load_file(path) for path in user_files(self.options)}
        profiles = [path for path, file in loaded.items() if file == examined.profile]
        return profiles[:1] + [
            path for path, file in loaded.items() if not isinstance(file, Profile) and file.catalogue in names
        ]

    def answers(self) -> list[Answer]:
        return [answer for file in self.files() for answer in answers_in(file)]

    def answer(self, section: str, entries: list[Entry]) -> Effect:
        with self._changing() as before:
            file, text = self._file_for(section, before)
            self._change(file, with_entries(text, section, entries))
            return effect_of(before.edition, self.state().examined.edition)

    def undo(self, answer_id: str) -> Effect:
        with self._changing() as before:
            if answer := next((one for one in reversed(self.answers()) if one.id == answer_id), None):
                text = without_entries(text_of(answer.file), answer.section, set(answer.positions))
                if text in map(text_of, bundled_profiles()):
                    answer.file.unlink()  # Or it would hide what a later release adds to the bundled profile.
                else:
                    self._change(answer.file, text)
            return effect_of(before.edition, self.state().examined.edition)

    def store(self, warehouse: Path) -> Outcome:
        """The person has seen what it changes, so it never waits to be accepted."""
        if (profile := self.state().examined.profile) and not profile.reviewed:
            with self._changing():
                self._keep_identity()
        job = replace(self.job, options=self.options, read=lambda: self.state().checked)
        (outcome,) = load(warehouse, [job], Request([], job.options, bare=False, accept=True, dry_run=False), [])
        return outcome

    @contextmanager
    def _changing(self) -> Iterator[Examined]:
        with self._lock, changing(self._folder):
            yield self.state().examined

    def _own_profile(self) -> Path | None:
        return next((path for path in self.files()[:1] if isinstance(load_file(path), Profile)), None)

    def _file_for(self, section: str, examined: Examined) -> tuple[Path, str]:
        """The file that takes such an answer, and its text. A bundled or named profile is never changed, but copied."""
        profile = examined.profile
        if own := self._own_profile():
            return own, text_of(own)
        if profile is None:
            if not examined.edition.vendor:
                raise InputError("the maker cannot be told from the file; name it first")
            catalogue, text = new_profile(examined, self.options, self._catalogue)
            return free_path(self._folder, catalogue), text
        if section == "corrections":
            if files := self.files():
                return files[-1], text_of(files[-1])
            text = with_keys("", {"format": FORMAT, "catalogue": profile.catalogue})
            return free_path(self._folder, f"{profile.catalogue}-corrections"), text
        return free_path(self._folder, profile.catalogue), self._copy_of(profile)

    def _copy_of(self, profile: Profile) -> str:
        if bundled := next((path for path in bundled_profiles() if load_file(path) == profile), None):
            return text_of(bundled)
        for path in user_files(self.options):
            if isinstance(file := load_file(path), Profile) and file.catalogue == profile.catalogue:
                raise InputError(f"{path} is another profile of this catalogue; load the file again without --profile")
        assert self.options.profile is not None
        return with_keys(text_of(self.options.profile), {"files": [*profile.files, self.document.sha256]})

    def _change(self, file: Path, text: str) -> None:
        """An answer that the reader cannot cope with is taken back, or the file could never be opened again."""
        old = text_of(file) if file.exists() else None
        save(file, text)
        try:
            self.state()
        except Exception:
            if old is None:
                file.unlink()
            else:
                save(file, old)
            raise
        self._keep_identity()

    def _keep_identity(self) -> None:
        if (own := self._own_profile()) and (text := with_identity(text_of(own), self.state().examined)) != text_of(
            own
        ):
            save(own, text)
