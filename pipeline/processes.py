"""Helper processes: fresh interpreters, which start on every system and from any thread, and copies of this one."""

import contextlib
import gc
import os
import signal
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO, NoReturn

Work = Callable[[BinaryIO, BinaryIO], None]


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def module_command(module: str, *arguments: str) -> list[str]:
    # -P keeps the user's folder, which may hold a `pipeline` of its own, off the module path.
    return [sys.executable, "-P", "-m", module, *arguments]


def start(command: list[str]) -> subprocess.Popen[bytes]:
    root = str(Path(__file__).resolve().parents[1])
    paths = os.pathsep.join(filter(None, [os.environ.get("PYTHONPATH"), root]))
    return subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
    )


def answer_stream() -> BinaryIO:
    """A helper's output, set apart so that what a library prints cannot pass for an answer."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    return answers


def can_fork() -> bool:
    """A copy is safe only on Linux, and only while no other thread can hold a lock. It needs a core of its own."""
    try:
        is_alone = sys.platform == "linux" and len(list(Path("/proc/self/task").iterdir())) == 1
        # Where children are not waited for, the number of one that has ended may be another process's.
        return is_alone and usable_cores() > 1 and signal.getsignal(signal.SIGCHLD) == signal.SIG_DFL
    except OSError:
        return False


class Copy:
    """A copy of this process, which has all that this one has loaded. It does `work` with its input and its output."""

    def __init__(self, work: Work) -> None:
        self._pid = 0
        requests, self.stdin = _pipe()
        self.stdout, answers = _pipe()
        with requests, answers:
            # Ctrl-C is for this process alone. The copy would unwind a stack that is not its own.
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            try:
                with contextlib.suppress(OSError):  # Then it answers nothing, like one that has died.
                    self._pid = os.fork() or self._work_and_exit(work, requests, answers)
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def _work_and_exit(self, work: Work, requests: BinaryIO, answers: BinaryIO) -> NoReturn:
        try:
            gc.freeze()  # The parent's garbage is the parent's to finalise.
            self.stdin.close()  # So that it ends once the parent is gone.
            self.stdout.close()
            for stream in 1, 2:
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
            work(requests, answers)
        finally:
            os._exit(0)

    @property
    def has_started(self) -> bool:
        return bool(self._pid)

    def kill(self) -> None:
        if pid := self._pid:
            with contextlib.suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)

    def communicate(self) -> None:
        """Closes its pipes and waits for its end."""
        pid, self._pid = self._pid, 0
        self.stdout.close()
        with contextlib.suppress(OSError):
            self.stdin.close()
        if pid:
            os.waitpid(pid, 0)


def _pipe() -> tuple[BinaryIO, BinaryIO]:
    reading, writing = os.pipe()
    return os.fdopen(reading, "rb"), os.fdopen(writing, "wb")


Process = subprocess.Popen[bytes] | Copy


def end(process: Process) -> None:
    process.kill()
    with contextlib.suppress(OSError):
        process.communicate()
