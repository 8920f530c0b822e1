import json
import subprocess
import sys

import duckdb
import pytest

from tests.warehouse.building import digest


def rows(run, query):
    result = run("sql", query, "--format", "json")
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM store.provenance",
        "DROP VIEW couplings",
        "CREATE TEMP TABLE t AS SELECT 1",
        "WITH one AS (SELECT 1) INSERT INTO store.version FROM one",
        "SELECT 1; DROP VIEW couplings",
        "COPY couplings TO '{folder}/out.csv'",
        "COPY couplings TO '{db}' (FORMAT csv)",
        "EXPLAIN ANALYZE COPY couplings TO '{db}' (FORMAT csv)",
        "EXPLAIN (ANALYZE) COPY couplings TO '{db}.wal' (FORMAT csv)",
        "COPY (PIVOT couplings ON vendor USING count(*)) TO '{db}' (FORMAT csv)",
        "WITH p AS (PIVOT couplings ON vendor USING count(*)) INSERT INTO store.version SELECT 1 FROM p",
        "EXPORT DATABASE '{folder}/out'",
        "ATTACH '{folder}/out.duckdb'",
        "SET enable_external_access = true",
        "LOAD '{folder}/mine.duckdb_extension'",
        "FROM read_text('{folder}/private.csv')",
        "FROM '{folder}/private.csv'",
        "FROM glob('{folder}/*')",
        "FROM query('COPY couplings TO ''{db}''')",
        "FROM enable_logging(storage = 'file', storage_path = '{folder}/log')",
        "FROM enable_logging('QueryLog', storage = 'file', storage_path = '{db}.wal')",
        "FROM enable_profiling(format = 'json', save_location = '{folder}/profile.json')",
        "SELECT '\udcf6'",
        "",
    ],
)
def test_a_query_can_neither_write_nor_reach_files(db, run, tmp_path, query):
    (tmp_path / "private.csv").write_text("word\nconfidential\n")
    before = {path: path.is_file() and digest(path) for path in tmp_path.rglob("*")}
    result = run("sql", query.format(folder=tmp_path, db=db))
    assert {path: path.is_file() and digest(path) for path in tmp_path.rglob("*")} == before
    assert (result.exit_code, result.stdout) == (2, "")
    assert "confidential" not in result.stderr


def test_extensions_are_never_fetched(db, run):
    names = ("autoinstall_known_extensions", "autoload_known_extensions", "enable_external_access")
    (settings,) = rows(run, "SELECT " + ", ".join(f"current_setting('{name}')" for name in names))
    assert list(settings.values()) == [False] * 3


@pytest.mark.parametrize(
    "query",
    [
        "SHOW TABLES",
        "DESCRIBE designs;",
        "-- größe\nPIVOT (SELECT vendor, material FROM couplings) ON material USING count(*)",
        "EXPLAIN FROM couplings",
        "SELECT * FROM couplings c LEFT JOIN designs d USING (coupling_id)",
    ],
)
def test_every_kind_of_reading_works(db, run, query):
    assert rows(run, query)


def test_a_mistake_gets_duckdbs_hint(db, run):
    result = run("sql", "SELECT t_kn FROM couplings")
    assert result.exit_code == 2
    assert "t_kn_nm" in result.stderr


def test_json_keeps_every_column_and_stays_valid(db, run):
    assert rows(run, "SELECT 1.5 AS a, 'nan'::DOUBLE AS a, DATE '2026-01-02' AS b, [1] AS c, NULL AS d") == [
        {"a": 1.5, "a_1": None, "b": "2026-01-02", "c": [1], "d": None}
    ]
    assert rows(run, "FROM couplings WHERE false") == []


def test_text_reaches_neither_the_terminal_as_codes_nor_a_spreadsheet_as_formulas(db, run):
    query = "SELECT '=1+1' AS a, chr(27) || '[2J' || chr(155) AS b, -3.0::DOUBLE AS c, '-30' AS d"
    assert run("sql", query, "--format", "csv").stdout == "a,b,c,d\n'=1+1,\ufffd[2J\ufffd,-3,-30\n"
    for output_format in ("table", "json"):
        assert not {"\x1b", "\x9b"} & set(run("sql", query, "--format", output_format).stdout)


def test_a_table_aligns_numbers_and_wraps_to_the_terminal(db, run, monkeypatch):
    shown = run("sql", "-", input="FROM (VALUES ('a', 1.5::DOUBLE), ('bb', 1000), (NULL, NULL)) t(size, nm)").stdout
    assert shown.splitlines() == ["size    nm", "----  ----", "a      1.5", "bb    1000", ""]
    monkeypatch.setenv("COLUMNS", "60")
    assert max(map(len, run("sql", "SELECT kind, message FROM findings").stdout.splitlines())) <= 60


def test_a_plain_client_reads_the_views_under_any_file_name(db, tmp_path):
    with duckdb.connect(db.rename(tmp_path / "renamed.db"), read_only=True) as client:
        assert client.execute("SELECT count(t_kn_nm) FROM couplings").fetchall() == [(202,)]
        ((tags,),) = client.execute("SELECT tags FROM duckdb_databases() WHERE NOT internal").fetchall()
    assert tags["storage_version"] == "v1.2.0+"


@pytest.mark.parametrize(
    "arguments", [["sql", "FROM couplings"], ["select", "--power", "400", "--speed", "1500"], ["--help"]]
)
def test_reading_imports_nothing_slow(db, arguments):
    command = [sys.executable, "-X", "importtime", "-m", "couplingdb", *arguments]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "duckdb" in imported
    assert not imported & {"pandas", "numpy", "pandera", "pydantic", "camelot", "openpyxl", "flask"}
