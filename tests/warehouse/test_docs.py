"""The examples in the documentation run, and print what it shows."""

import doctest
import re
import shlex
import subprocess
from pathlib import Path

import pytest

from couplingdb.cli import cli
from tests.warehouse.building import RAW, query

DOCS = Path(__file__).parents[2] / "docs"
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, languages):
    return re.findall(rf"^```({languages})\n(.*?)^```", (DOCS / page).read_text(encoding="utf-8"), re.M | re.S)


@pytest.mark.parametrize("sql", [text for _, text in blocks("queries.md", "sql")], ids=lambda sql: sql[:40])
def test_each_query_finds_rows(bundled_db, sql):
    assert query(bundled_db, sql)


def test_the_walk_through_of_a_new_edition(db, run, tmp_path, monkeypatch, user_folder):
    (tmp_path / "raw").symlink_to(RAW)
    monkeypatch.chdir(tmp_path)
    commands = 0
    for language, text in blocks("editions.md", "console|toml"):
        if language == "toml":
            (user_folder / "centa.toml").write_text(text, encoding="utf-8")
            continue
        for command, expected in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", text, re.M):
            program, *arguments = shlex.split(command)
            if program == "couplingdb":
                printed = run(*arguments).output
            else:
                printed = subprocess.run(command, shell=True, check=True, capture_output=True, text=True).stdout
            assert doctest.OutputChecker().check_output(expected, printed, LOOSELY), f"$ {command}\n{printed}"
            commands += 1
    assert commands >= 8


def test_the_python_example(db):
    ((_, text),) = blocks("commands.md", "pycon")
    example = doctest.DocTestParser().get_doctest(text, {}, "commands.md", None, 0)
    result = doctest.DocTestRunner(optionflags=LOOSELY).run(example)
    assert result.attempted and not result.failed


def test_every_command_and_each_option_of_the_data_commands_is_documented():
    page = (DOCS / "commands.md").read_text(encoding="utf-8")
    assert [name for name in cli.list_commands(None) if f"`{name}" not in page] == []
    for name in ("refresh", "sql", "show", "findings", "editions", "diff", "export"):
        options = [option for parameter in cli.get_command(None, name).params for option in parameter.opts]
        assert [option for option in options if option.startswith("--") and f"`{option}" not in page] == []
