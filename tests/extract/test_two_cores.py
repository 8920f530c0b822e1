"""A long document gives the same on two cores as on one, whatever becomes of the second process."""

import subprocess
import sys
import threading

import pytest

from pipeline import processes

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only there is a process copied")

# In a process of its own, since that of the tests may have threads.
SCRIPT = """
import os, signal, sys
from pipeline import processes
from pipeline.extract import extract
from pipeline.interpret import document, sharing
from pipeline.profile.library import Options, bundled_files
from pipeline.read.document import read_document

read = read_document(next(path for path in bundled_files() if path.stem == "sks"))
parent, account, here = os.getpid(), document._Reader._account, []
processes.usable_cores = lambda: 1
alone = extract(read, Options())

def watched(self, grid):
    here.append(grid.number)
    if os.getpid() != parent:
        {in_the_copy}
    elif {interrupts}:
        os.killpg(0, signal.SIGINT)
    return account(self, grid)

processes.usable_cores, sharing._FEWEST_CELLS, document._Reader._account = lambda: 2, 1, watched
try:
    print("same" if extract(read, Options()) == alone else "differs")
    print("all" if len(set(here)) == len(read.grids) else "part")
except KeyboardInterrupt:
    print("interrupted")
try:
    os.wait()
except ChildProcessError:
    print("ended")
"""


def run(in_the_copy="pass", *, interrupts=False):
    script = SCRIPT.format(in_the_copy=in_the_copy, interrupts=interrupts)
    command = [sys.executable, "-c", script]
    done = subprocess.run(command, capture_output=True, text=True, check=True, start_new_session=True, timeout=120)
    assert not done.stderr
    return done.stdout.split()


def test_the_copy_takes_part_of_the_grids():
    assert run() == ["same", "part", "ended"]


@pytest.mark.parametrize("fault", ["raise IndexError", "os.kill(os.getpid(), signal.SIGKILL)"])
def test_the_grids_of_a_copy_that_fails_are_interpreted_here(fault):
    assert run(fault) == ["same", "all", "ended"]


def test_ctrl_c_ends_the_copy_and_is_reported_once():
    assert run("signal.pause()", interrupts=True) == ["interrupted", "ended"]


def test_a_process_with_threads_is_not_copied(monkeypatch):
    monkeypatch.setattr(processes, "usable_cores", lambda: 2)
    done = threading.Event()
    threading.Thread(target=done.wait).start()
    try:
        assert not processes.can_fork()
    finally:
        done.set()
