import json
import shutil
import sys

import pytest

from pipeline.profile.library import bundled_files
from pipeline.warehouse.location import kept_pdf
from tests.warehouse.building import RAW, SK_2500, Export, digest, next_stemin, query

CORRECTION = """
format = 1
catalogue = "{catalogue}"

[[corrections]]
size = "{size}"
quantity = "n_max_rpm"
printed = "{printed}"
value = 2600
reason = "read from the printed page"
"""
CENTA_SPEED = "SELECT DISTINCT n_max_rpm FROM couplings WHERE vendor = 'CENTA' AND size = '4000-S'"
SK_SPEED = "SELECT DISTINCT n_max_rpm FROM couplings WHERE vendor = 'Stemin' AND size = '2500'"


def correct(folder, catalogue="centa-centamax-s", size="4000-S", printed="Max. Drehzahl"):
    (folder / "mine.toml").write_text(CORRECTION.format(catalogue=catalogue, size=size, printed=printed))


def statuses(result):
    return {row["source"]: row["status"] for row in json.loads(result.stdout)}


def test_the_bundled_catalogues_are_whole_and_every_value_has_its_provenance(bundled_db):
    counts = "SELECT series, count(t_kn_nm) FROM couplings GROUP BY 1"
    assert dict(query(bundled_db, counts)) == {"SK": 27, "TRI-R": 37, "CENTAMAX-S": 106, "jaw": 23, "gear": 9}
    for view, key in (("couplings", "coupling_id"), ("designs", "design_id")):
        values = f"UNPIVOT (SELECT {key}, COLUMNS('_(nm|w|rpm|rad|mm|deg|c|kg|kgm2)$') FROM {view}) ON * EXCLUDE {key}"
        traced = f"SELECT {key}, quantity, value FROM provenance WHERE variant = ''"
        assert len(query(bundled_db, values)) > 1000
        assert query(bundled_db, f"SELECT * FROM ({values}) EXCEPT {traced}") == []


def test_the_same_file_again_is_not_read_and_changes_nothing(db, run, tmp_path, monkeypatch):
    file = next_stemin(tmp_path)
    first = run("refresh", file)
    assert "1 rating lowered" in first.stdout
    before = digest(db)
    monkeypatch.setattr("pipeline.refresh.preparing.read_document", None)
    again = run("refresh", shutil.copy(file, tmp_path / "renamed.txt"), "--format", "json")
    assert statuses(again) == {"renamed.txt": "unchanged"}
    assert digest(db) == before


def test_the_full_exports_are_the_bundled_editions(db, run, shared):
    assert set(statuses(run("refresh", shared / "catalogs", "--format", "json")).values()) == {"unchanged"}
    assert query(db, "SELECT count(*) FROM editions") == [(5,)]


def test_a_plain_refresh_leaves_the_users_edition_current(db, run, tmp_path, user_folder):
    file = next_stemin(tmp_path)
    run("refresh", file)
    correct(user_folder, "stemin-sk", "2500", "2.700")
    assert statuses(run("refresh", "--format", "json"))["stemin-sk.txt"] == "kept"
    assert query(db, SK_2500) + query(db, SK_SPEED) == [(3000,), (2700,)]
    run("refresh", file)
    assert query(db, SK_2500) + query(db, SK_SPEED) == [(3000,), (2600,)]


def test_a_switch_back_outlasts_every_refresh_of_known_files(db, run, tmp_path):
    file = next_stemin(tmp_path)
    run("refresh", file)
    run("editions", "stemin", "--use", "02.02.10.380.08.02/02")
    result = run("refresh", file, "--accept")
    assert (result.exit_code, query(db, SK_2500)) == (0, [(3150,)])
    assert "couplingdb editions --use 6" in " ".join(result.stdout.split())


def test_a_withdrawn_maker_stays_out(db, run, user_folder):
    run("editions", "CENTA", "--withdraw", "CM-S-17-05")
    correct(user_folder)
    assert statuses(run("refresh", "--format", "json"))["centa-centamax-s.txt"] == "kept"
    assert query(db, CENTA_SPEED) == []


def test_a_file_as_windows_saves_it_is_the_same_edition(db, run, tmp_path):
    lines = (RAW / "sks.txt").read_text(encoding="utf-8").split("\n")
    file = tmp_path / "Kytkimet (kopio).TXT"
    file.write_bytes("\r\n".join(["Export", "", *(line.rstrip("\t") for line in lines)]).encode("utf-16"))
    assert statuses(run("refresh", file, "--format", "json")) == {file.name: "unchanged"}


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow no such file name")
def test_a_file_name_in_a_legacy_encoding_is_no_obstacle(db, run, tmp_path):
    assert run("refresh", next_stemin(tmp_path).rename(tmp_path / "gr\udcf6sse.txt")).exit_code == 0
    assert query(db, "SELECT source FROM editions WHERE edition_id = 6") == [("gr\ufffdsse.txt",)]


def test_a_correction_is_picked_up_and_can_be_taken_back(db, run, user_folder):
    correct(user_folder)
    assert "gained" in run("refresh").stdout
    assert query(db, CENTA_SPEED) == [(2600,)]
    (user_folder / "mine.toml").unlink()
    run("refresh")
    assert query(db, CENTA_SPEED) == [(None,)]
    assert query(db, "SELECT count(*) FROM editions") == [(6,)]


def test_a_correction_that_matches_nothing_is_reported(db, run, tmp_path):
    correct(tmp_path, printed="2500")
    result = run("refresh", RAW / "centa-centamax-s.txt", "--user-folder", tmp_path)
    assert "was not applied" in " ".join(result.stdout.split())
    assert query(db, "SELECT size FROM findings WHERE kind = 'stale_correction'") == [("4000-S",)]


def test_a_broken_correction_creates_no_partial_warehouse(run, user_folder, tmp_path):
    (user_folder / "mine.toml").write_text("catalogue = ")
    result = run("sql", "SELECT 1", "--db", tmp_path / "new.duckdb")
    assert result.exit_code == 1
    assert "mine.toml" in result.stderr
    assert not (tmp_path / "new.duckdb").exists()


def test_an_edition_that_loses_many_couplings_waits(db, run, tmp_path):
    file = Export("stromag-tri-r").drop(493, 513).save(tmp_path / "short.txt")
    count = "SELECT count(*) FROM couplings WHERE vendor = 'Stromag'"
    for _ in range(2):
        result = run("refresh", file)
        assert (result.exit_code, query(db, count)) == (1, [(42,)])
        assert "--accept" in result.stdout
    assert "21 couplings removed" in run("diff").stdout
    assert (run("refresh", file, "--accept").exit_code, query(db, count)) == (0, [(21,)])


def test_one_bad_file_does_not_stop_its_folder(db, run, tmp_path):
    folder = tmp_path / "inbox"
    next_stemin(folder)
    (folder / "a letter.txt").write_text("Dear Sir,\nplease find nothing enclosed.\n")
    (folder / "broken.pdf").write_bytes(b"%PDF-1.7 and no more")
    (folder / ".hidden.txt").write_text("passed over")
    result = run("refresh", folder, tmp_path / "absent.txt", "--format", "json")
    refused = dict.fromkeys(("a letter.txt", "broken.pdf", "absent.txt"), "refused")
    assert statuses(result) == refused | {"sk-2027.txt": "loaded"}
    assert (result.exit_code, result.stderr.count("Error:")) == (1, 3)
    assert query(db, SK_2500) == [(3000,)]


def test_a_fault_in_the_program_refuses_only_that_file(db, run, tmp_path, monkeypatch):
    monkeypatch.setattr("pipeline.refresh.extracting.extract", lambda *_: [][0])
    before = digest(db)
    result = run("refresh", next_stemin(tmp_path))
    assert (result.exit_code, digest(db)) == (1, before)
    assert "a fault in couplingdb (IndexError" in result.stderr


def test_a_dry_run_shows_the_reading_and_the_changes_and_stores_nothing(db, run, tmp_path):
    before = digest(db)
    shown = run("refresh", next_stemin(tmp_path), "--dry-run").stdout
    assert "lines 264-274: stored" in shown
    assert any("t_kn_nm" in line and "Nennmoment" in line for line in shown.splitlines())
    assert "1 rating lowered" in shown
    assert digest(db) == before


def test_bare_keeps_the_general_tables_and_a_dry_run_creates_nothing(run, tmp_path):
    path = tmp_path / "new" / "bare.duckdb"
    assert run("refresh", "--bare", "--dry-run", "--db", path).exit_code == 0
    assert not path.parent.exists()
    run("refresh", next_stemin(tmp_path), "--bare", "--edition", "2027", "--db", path)
    assert query(path, "SELECT vendor, edition FROM editions ORDER BY 1") == [("Stemin", "2027"), (None, "unlabelled")]
    run("refresh", "--db", path)
    assert query(path, "SELECT count(DISTINCT vendor) FROM couplings") == [(4,)]
    assert query(path, SK_2500) == [(3000,)]


@pytest.mark.parametrize(
    "arguments",
    [
        ["--vendor", "Acme"],
        ["x.txt", "--vendor", " "],
        ["x.txt", "--profile", "absent.toml"],
        ["--user-folder", "absent"],
    ],
)
def test_wrong_options_are_wrong_usage(db, run, arguments):
    result = run("refresh", *arguments)
    assert result.exit_code == 2
    assert arguments[-2] in result.stderr


def test_a_pdf_is_kept_beside_the_warehouse(db, run, tmp_path):
    from reportlab.platypus import SimpleDocTemplate, Table

    rows = [
        ["Size", "Nominal torque [Nm]", "Max. speed [rpm]"],
        *([size, size * 10, 9000 - size] for size in (10, 20, 30)),
    ]
    file = tmp_path / "acme.pdf"
    SimpleDocTemplate(str(file)).build([Table(rows, style=[("GRID", (0, 0), (-1, -1), 0.5, "black")])])
    assert run("refresh", file, "--vendor", "Acme", "--series", "Flex").exit_code == 0
    ((sha256,),) = query(db, "SELECT source_sha256 FROM editions WHERE vendor = 'Acme'")
    assert kept_pdf(db, sha256).read_bytes() == file.read_bytes()
    assert query(db, "SELECT DISTINCT source_page, reviewed FROM couplings WHERE vendor = 'Acme'") == [(1, False)]


def test_ctrl_c_in_an_import_is_not_blamed_on_the_file(db, run, tmp_path, monkeypatch):
    def interrupted(*_, **__):
        error = ImportError("initialization failed")
        error.__context__ = KeyboardInterrupt()
        raise error

    monkeypatch.setattr("pipeline.validate.validator.Validator.first_fault", interrupted)
    before = digest(db)
    result = run("refresh", next_stemin(tmp_path))
    assert (result.exit_code, result.stderr, digest(db)) == (130, "Interrupted.\n", before)


@pytest.mark.parametrize("name", ["letter.txt", "empty folder"])
def test_a_new_warehouse_is_whole_though_its_first_file_is_refused(run, tmp_path, name):
    (tmp_path / "letter.txt").write_text("Dear customer")
    (tmp_path / "empty folder").mkdir()
    new = tmp_path / "new.duckdb"
    result = run("refresh", tmp_path / name, "--db", new, "--format", "json")
    assert (result.exit_code, list(statuses(result).values())) == (1, ["refused"])
    assert query(new, "SELECT count(*) FROM editions") == [(len(bundled_files()),)]
