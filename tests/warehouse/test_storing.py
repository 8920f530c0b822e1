from dataclasses import replace

import pytest

from pipeline.warehouse.storing import store_editions
from tests.warehouse.building import SIZES, coupling, digest, edition, query

TORQUES = "SELECT t_kn_nm FROM couplings ORDER BY coupling_id"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "it's a store.duckdb"


def statuses(path, *editions, accept=False):
    return [outcome.status for outcome in store_editions(path, editions, accept=accept)]


def test_other_content_under_one_label_is_a_revision_and_a_new_label_an_edition(path):
    changed = SIZES | {"10": 90}
    loads = [edition(label="A"), edition(label="a"), edition(changed, label="A"), edition(changed, label="B")]
    assert statuses(path, *loads) == ["loaded", "unchanged", "loaded", "loaded"]
    assert query(path, "SELECT edition, revision, current FROM editions ORDER BY edition_id") == [
        ("A", 1, False),
        ("A", 2, False),
        ("B", 1, True),
    ]


def test_changes_come_with_lowered_ratings_first(path):
    old = (
        coupling("10", t_kn_nm=100, c_tdyn_nm_rad=900, temp_min_c=-40),
        coupling("20", t_kn_nm=200, n_max_rpm=3000),
        *(coupling(size, t_kn_nm=500) for size in "3456"),
    )
    new = (
        coupling("10", t_kn_nm=95, c_tdyn_nm_rad=100, temp_min_c=-20),
        coupling("20", t_kn_nm=100, psi=1),
        *(coupling(size, t_kn_nm=600 if size == "4" else 500) for size in "4567"),
    )
    _, outcome = store_editions(path, [edition(couplings=old), edition(couplings=new)])
    assert [(one.change, one.id.split("-")[2], one.quantity, one.old, one.new) for one in outcome.changes] == [
        ("lowered", "20", "t_kn_nm", 200, 100),
        ("lowered", "10", "t_kn_nm", 100, 95),
        ("raised", "10", "temp_min_c", -40, -20),
        ("lowered", "10", "c_tdyn_nm_rad", 900, 100),
        ("lost", "20", "n_max_rpm", 3000, None),
        ("removed", "3", None, None, None),
        ("raised", "4", "t_kn_nm", 500, 600),
        ("gained", "20", "psi", None, 1),
        ("added", "7", None, None, None),
    ]


def test_a_fifth_may_go_but_more_waits(path):
    four, three = (dict(list(SIZES.items())[:count]) for count in (4, 3))
    assert statuses(path, edition(), edition(four), edition(three)) == ["loaded", "loaded", "waiting"]
    assert len(query(path, TORQUES)) == 4
    assert statuses(path, edition(three), accept=True) == ["loaded"]
    assert len(query(path, TORQUES)) == 3
    assert query(path, "SELECT count(*), count(*) FILTER (waiting) FROM editions") == [(3, 0)]


def test_couplings_that_lose_their_torque_count_as_lost(path):
    unrated = tuple(coupling(size, n_max_rpm=3000) for size in SIZES)
    assert statuses(path, edition(), edition(couplings=unrated)) == ["loaded", "waiting"]


def test_another_series_stands_beside_and_the_same_series_follows(path):
    later = edition(SIZES | {"10": 90}, vendor="ACME", series=("FLEX",))
    *_, outcome = store_editions(path, [edition(), edition(series=("Gear",)), edition(vendor="Bolt"), later])
    assert outcome.compared_with[0].edition_id == 1
    assert query(path, "SELECT catalogue_id, vendor, edition_id FROM editions WHERE current ORDER BY 1") == [
        ("acme-flex", "Acme", 4),
        ("acme-gear", "Acme", 2),
        ("bolt-flex", "Bolt", 3),
    ]


def test_a_profile_written_later_continues_the_catalogue(path):
    assert statuses(path, edition(), edition(catalogue_id="my-acme", reviewed=True)) == ["loaded", "loaded"]
    assert query(path, "SELECT DISTINCT catalogue_id FROM editions") == [("acme-flex",)]
    assert query(path, "SELECT reviewed, count(*) FROM couplings GROUP BY 1") == [(True, 5)]


def test_no_coupling_shows_twice_when_one_file_joins_two_catalogues(path, run):
    counts = "SELECT count(*), count(DISTINCT coupling_id) FROM couplings"
    store_editions(path, [edition(), edition(series=("Gear",)), edition(series=("Flex", "Gear"))])
    assert query(path, counts) == [(10, 10)]
    assert "in place of edition 3" in run("editions", "--use", 2, "--db", path).stderr
    assert query(path, counts) == [(5, 5)]
    run("editions", "--use", 1, "--db", path)
    assert query(path, counts) == [(10, 10)]


def test_a_file_loaded_under_a_mistyped_vendor_can_be_withdrawn(path, run):
    mistyped = edition(vendor="Amce")
    _, outcome = store_editions(path, [mistyped, replace(mistyped, vendor="Acme")])
    assert "--withdraw 1" in outcome.message
    assert run("editions", "--withdraw", 1, "--db", path).exit_code == 0
    assert query(path, "SELECT DISTINCT vendor FROM couplings") == [("Acme",)]
    assert run("editions", "--withdraw", 1, "--db", path).exit_code == 2
    run("editions", "--use", 1, "--db", path)
    assert len(query(path, TORQUES)) == 10


def test_a_file_read_again_under_another_series_name_replaces_itself(path):
    renamed = edition(series=("Gear",), source_sha256=edition().source_sha256)
    assert statuses(path, edition(), renamed, accept=True) == ["loaded", "loaded"]
    assert query(path, "SELECT DISTINCT series FROM couplings") == [("Gear",)]


def test_one_bad_edition_stores_none_of_its_rows(path, monkeypatch):
    store_editions(path, [edition()])
    before = digest(path)
    monkeypatch.setattr("pipeline.warehouse.storing.make_current", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        store_editions(path, [edition({"10": 1} | SIZES | {"60": 600})])
    assert digest(path) == before
    assert not list(path.parent.glob("*.draft*"))
