"""Validation in another process gives the answers that it gives in this one, whatever becomes of that process."""

import subprocess
import sys
from contextlib import closing

import pytest

from pipeline import processes
from pipeline.validate import faults, validator
from pipeline.validate.checked import InvalidContentError, validate
from pipeline.validate.validator import Validator
from tests.warehouse.building import coupling, edition

GOOD = edition({"10": 100})
BAD = edition(couplings=(coupling("10", t_kn_nm=-5),))
FAULT = "acme-flex-10-nr-60a has t_kn_nm = -5.0"


@pytest.fixture
def started(monkeypatch):
    """The processes that the test has started."""
    started, start = [], processes.start
    monkeypatch.setattr(validator, "_saves_time", lambda: True)
    monkeypatch.setattr(processes, "start", lambda command: started.append(start(command)) or started[-1])
    return started


@pytest.fixture
def aside(started):
    with closing(Validator()) as one:
        yield one


def test_one_process_answers_for_several_editions_and_is_ended(aside, started, monkeypatch):
    expected = validate(GOOD)
    monkeypatch.setattr(faults, "first_fault", None)
    for _ in range(2):
        aside.start()
        assert validate(GOOD, aside) == expected
        with pytest.raises(InvalidContentError, match=FAULT):
            validate(BAD, aside)
    aside.close()
    assert [process.returncode is not None for process in started] == [True]


@pytest.mark.parametrize("script", ["", "import sys; sys.stdin.buffer.read(1)", "print('Welcome')"])
def test_a_process_that_fails_lets_no_fault_through(aside, monkeypatch, script):
    monkeypatch.setattr(processes, "module_command", lambda _: [sys.executable, "-c", script])
    aside.start()
    with pytest.raises(InvalidContentError, match=FAULT):
        validate(BAD, aside)


def test_the_answer_to_an_interrupted_question_is_not_taken_for_the_next(aside, started, monkeypatch):
    def interrupt():
        raise KeyboardInterrupt

    aside.start()
    monkeypatch.setattr(started[0].stdout, "readline", interrupt)
    with pytest.raises(KeyboardInterrupt):
        validate(GOOD, aside)
    assert started[0].returncode is not None
    with pytest.raises(InvalidContentError, match=FAULT):
        validate(BAD, aside)


def test_the_process_ends_with_its_input():
    process = processes.start(processes.module_command("pipeline.validate.worker"))
    assert process.communicate(timeout=60) == (b"", None)


@pytest.mark.parametrize("cores", [1, 2])
def test_a_refresh_imports_pandas_itself_only_on_one_core(db, tmp_path, cores):
    path = tmp_path / "acme.csv"
    path.write_text("Size,Nominal torque [Nm]\n10,100\n20,250\n30,630\n")
    script = f"""
import sys, couplingdb, pipeline.processes
pipeline.processes.usable_cores = lambda: {cores}
(outcome,) = couplingdb.Warehouse(sys.argv[1]).refresh(sys.argv[2], vendor="Acme")
print(outcome.status, "pandas" in sys.modules)
"""
    done = subprocess.run([sys.executable, "-c", script, db, path], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["loaded", str(cores == 1)]
