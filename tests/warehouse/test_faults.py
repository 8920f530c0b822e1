"""Faults of the machine and of other programs, with real processes."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager

import duckdb
import pytest

from tests.warehouse.building import SK_2500, Export, digest, next_stemin, query

pytest.importorskip("resource", reason="needs POSIX signals and limits")

# The real command, except that the process stops itself on reaching a function.
STOPPING = """
import os, pkgutil, signal, sys
from couplingdb.cli import main
owner, name = sys.argv.pop(1).rsplit(".", 1)
owner = pkgutil.resolve_name(owner)
function = getattr(owner, name)
def stop(*args, **options):
    setattr(owner, name, function)
    os.kill(os.getpid(), signal.SIGSTOP)
    return function(*args, **options)
setattr(owner, name, stop)
signal.signal(signal.SIGINT, signal.default_int_handler)
main()
"""
WITH_LITTLE_ROOM = """
import resource, sys
from couplingdb.cli import main
resource.setrlimit(resource.RLIMIT_FSIZE, (int(sys.argv.pop(1)),) * 2)
main()
"""
CLIENT = """
import duckdb, sys
connection = duckdb.connect(sys.argv[1], read_only=sys.argv[2] == "read")
connection.execute(sys.argv[3])
print("ready", flush=True)
sys.stdin.read()
"""
WHILE_COPYING = "shutil.copymode"
WHILE_INSERTING = "pipeline.warehouse.storing.make_current"
BEFORE_RENAMING = "pipeline.warehouse.writing._publish"


def start(*arguments, program=("-m", "couplingdb")):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen([sys.executable, *program, *map(str, arguments)], text=True, **pipes)


def finish(process):
    stdout, stderr = process.communicate(timeout=120)
    assert "Traceback" not in stderr
    return process.returncode, stdout + stderr


@contextmanager
def refresh_stopped(function, file):
    with start(function, "refresh", file, program=("-c", STOPPING)) as process:
        try:
            assert os.WIFSTOPPED(os.waitpid(process.pid, os.WUNTRACED)[1]), process.stderr.read()
            yield process
        finally:
            process.kill()


@contextmanager
def client(db, mode, statement="SELECT 1"):
    with start(db, mode, statement, program=("-c", CLIENT)) as process:
        try:
            assert process.stdout.readline() == "ready\n"
            yield process
        finally:
            process.kill()


@pytest.fixture
def file(tmp_path):
    return next_stemin(tmp_path)


@pytest.mark.parametrize("moment", [WHILE_COPYING, WHILE_INSERTING, BEFORE_RENAMING])
def test_a_killed_refresh_leaves_the_data_whole_and_the_next_one_works(db, run, file, moment):
    before = digest(db)
    with refresh_stopped(moment, file):
        assert list(db.parent.glob("*.draft"))
    assert digest(db) == before
    assert run("refresh", file).exit_code == 0
    assert query(db, SK_2500) == [(3000,)]
    assert not list(db.parent.glob("*.draft*"))


def test_ctrl_c_ends_quietly_and_cleans_up(db, file):
    before = digest(db)
    with refresh_stopped(WHILE_INSERTING, file) as process:
        process.send_signal(signal.SIGINT)
        process.send_signal(signal.SIGCONT)
        assert finish(process) == (130, "Interrupted.\n")
    assert digest(db) == before
    assert not list(db.parent.glob("*.draft*"))


@pytest.mark.parametrize("room", [0.5, 1], ids=["while copying", "while storing"])
def test_a_full_disk_leaves_the_data_whole(db, run, file, room):
    before = digest(db)
    limit = int(db.stat().st_size * room)
    status, output = finish(start(limit, "refresh", file, program=("-c", WITH_LITTLE_ROOM)))
    assert (status, digest(db)) == (1, before)
    assert "free space" in output
    assert not list(db.parent.glob("*.draft*"))
    assert run("refresh", file).exit_code == 0


def test_select_works_during_a_refresh_and_a_second_refresh_waits_its_turn(db, run, file, tmp_path):
    other = Export("sks").set(390, 4, "8500", "8000").save(tmp_path / "sks.txt")
    with refresh_stopped(WHILE_INSERTING, file) as first, start("refresh", other) as second:
        try:
            assert second.stderr.readline() == "Waiting for another refresh to finish.\n"
            assert run("select", "--power", 400, "--speed", 1500, "--temperature", 45).exit_code == 0
            assert query(db, SK_2500) == [(3150,)]
            with pytest.raises(duckdb.IOException, match="lock"):  # Its commits would be lost in the rename.
                duckdb.connect(db)
        finally:
            first.send_signal(signal.SIGCONT)
        assert (finish(first)[0], finish(second)[0]) == (0, 0)
    current = "SELECT source FROM editions WHERE current AND edition_id > 5 ORDER BY edition_id"
    assert query(db, current) == [("sk-2027.txt",), ("sks.txt",)]


def test_two_first_runs_at_once_create_one_warehouse(tmp_path):
    path = tmp_path / "new.duckdb"
    processes = [start("refresh", "--bare", "--db", path) for _ in range(2)]
    assert [finish(process)[0] for process in processes] == [0, 0]
    assert query(path, "SELECT count(*) FROM editions") == [(1,)]


def test_a_warehouse_held_by_a_writer_is_named_and_left_alone(db, run, file):
    with client(db, "write") as holder:
        before = digest(db)
        for arguments in (["refresh", file], ["sql", "SELECT 1"], ["editions", "--use", "1"]):
            result = run(*arguments)
            assert result.exit_code == 1
            assert "held open for writing" in result.stderr
            assert f"PID {holder.pid}" in result.stderr
        assert digest(db) == before


def test_a_reader_does_not_hold_up_a_refresh(db, run, file):
    with client(db, "read"):
        assert run("refresh", file).exit_code == 0
    assert query(db, SK_2500) == [(3000,)]


def test_the_commits_of_a_client_that_died_are_kept(db, run, file):
    with client(db, "write", "CREATE TABLE my_prices AS SELECT 42 AS euros"):
        pass
    assert db.with_name(f"{db.name}.wal").exists()
    assert run("refresh", file).exit_code == 0
    assert query(db, "FROM my_prices") + query(db, SK_2500) == [(42,), (3000,)]


def test_the_log_of_a_deleted_warehouse_does_not_spoil_the_new_one(db, run):
    with client(db, "write", "CREATE TABLE my_prices AS SELECT 42 AS euros"):
        pass
    db.unlink()
    assert run("refresh", "--bare").exit_code == 0
    assert query(db, "SELECT count(*) FROM editions") == [(1,)]


def execute(db, statement):
    with duckdb.connect(db) as connection:
        connection.execute(statement)


def scramble(db):
    content = bytearray(db.read_bytes())
    with duckdb.connect(db, read_only=True) as connection:
        ((block,),) = connection.execute("SELECT max(block_id) FROM pragma_storage_info('store.provenance')").fetchall()
    start = 3 * 4096 + block * 16384 + 100
    content[start : start + 100] = b"\xaa" * 100
    db.write_bytes(content)


SPOILERS = {
    "text": (lambda db: db.write_text("size,torque\n1,2\n" * 2000), "is damaged, or is no warehouse"),
    "cut short": (lambda db: db.write_bytes(db.read_bytes()[:50_000]), "is damaged"),
    "one bad block": (scramble, "is damaged"),
    "newer": (lambda db: execute(db, "UPDATE store.version SET schema_version = 999"), "newer release"),
    "foreign": (lambda db: (db.unlink(), execute(db, "CREATE TABLE prices (a INT)")), "not one of couplingdb"),
}


@pytest.mark.parametrize(("spoil", "message"), SPOILERS.values(), ids=SPOILERS)
def test_an_unusable_warehouse_gets_a_message_and_is_not_overwritten(db, run, file, spoil, message):
    spoil(db)
    before = digest(db)
    for arguments in (["refresh", file], ["refresh"], ["sql", "FROM store.provenance"]):
        result = run(*arguments)
        assert result.exit_code == 1
        assert message in result.stderr
    status, output = finish(start("refresh", file))
    assert (status, digest(db)) == (1, before)
    assert message in output


def test_a_closed_pipe_ends_quietly(db):
    with start("sql", "FROM provenance", "--format", "csv") as process:
        assert process.stdout.readline().startswith("vendor,")
        process.stdout.close()
        assert (process.wait(timeout=60), process.stderr.read()) == (141, "")
