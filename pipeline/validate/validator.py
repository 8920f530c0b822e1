"""Runs pandera on another core. It takes long to load, and can do that while a document is extracted."""

import contextlib
import json
import pickle
import subprocess
import sys
from collections.abc import Callable

from pipeline import processes
from pipeline.validate.rows import Rows


class Validator:
    """Without a process, or with one that fails, it does the same work in this one."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def start(self) -> None:
        """Starts a process, if that would save time. It serves until `close`."""
        if self._process is None and _saves_time():
            with contextlib.suppress(OSError):
                self._process = processes.start(processes.module_command("pipeline.validate.worker"))

    def first_fault(self, rows: Rows, meanwhile: Callable[[], object]) -> str | None:
        """`meanwhile` is called if there is a process to wait for."""
        if self._process:
            try:
                return _ask(self._process, rows, meanwhile)
            except (OSError, ValueError):
                self.close()
            except BaseException:
                self.close()  # Or the answer that it owes would be taken for the next edition's.
                raise
        from pipeline.validate.faults import first_fault

        return first_fault(rows)

    def close(self) -> None:
        if process := self._process:
            self._process = None
            processes.end(process)


def _saves_time() -> bool:
    return processes.usable_cores() > 1 and "pandera" not in sys.modules


def _ask(process: subprocess.Popen[bytes], rows: Rows, meanwhile: Callable[[], object]) -> str | None:
    assert process.stdin
    assert process.stdout
    pickle.dump(rows, process.stdin)
    process.stdin.flush()
    meanwhile()
    # A process that has died gives no line, which is no JSON, and so cannot pass for "no fault".
    fault: str | None = json.loads(process.stdout.readline())
    return fault
