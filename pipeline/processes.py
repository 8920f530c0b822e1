"""Helper processes: fresh interpreters, which start on every system and from any thread, and copies of this one."""

import contextlib
import gc
import os
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import BinaryIO, NoReturn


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


def end(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    with contextlib.suppress(OSError):
        process.communicate()


def answer_stream() -> BinaryIO:
    """A helper's output, set apart so that what a library prints cannot pass for an answer."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    return answers


def can_fork() -> bool:
    """A copy is safe only on Linux, and only while no other thread can hold a lock. It needs a core of its own."""
    try:
        return sys.platform == "linux" and usable_cores() > 1 and len(list(Path("/proc/self/task").iterdir())) == 1
    except OSError:
        return False


@contextlib.contextmanager
def forked(work: Callable[[BinaryIO], None]) -> Iterator[BinaryIO]:
    """Yields what a copy of this process writes in `work`: nothing, if there can be none. The block's end ends it."""
    reading, writing = os.pipe()
    with os.fdopen(reading, "rb") as answer, os.fdopen(writing, "wb") as target, contextlib.ExitStack() as stack:
        # Ctrl-C is for this process alone. The copy would unwind a stack that is not its own.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            with contextlib.suppress(OSError):
                if not (child := os.fork()):
                    _work_and_exit(work, answer, target)
                stack.callback(_end_copy, child)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        target.close()
        yield answer


def _work_and_exit(work: Callable[[BinaryIO], None], answer: BinaryIO, target: BinaryIO) -> NoReturn:
    try:
        gc.disable()  # The parent's garbage is the parent's to finalise.
        answer.close()  # So that writing fails once the parent is gone.
        work(target)
    finally:
        os._exit(0)


def _end_copy(child: int) -> None:
    with contextlib.suppress(ChildProcessError):  # A program that ignores SIGCHLD has none to wait for.
        if os.waitpid(child, os.WNOHANG) == (0, 0):
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)
