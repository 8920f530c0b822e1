"""Helper processes. Each is a fresh interpreter, so it starts alike on every system and from any thread."""

import contextlib
import os
import subprocess
import sys
from pathlib import Path
from typing import BinaryIO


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
