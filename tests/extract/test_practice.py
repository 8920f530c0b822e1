"""Real catalogues of other makers, without a profile."""

import json
from functools import cache

import pytest

from benchmarks.ratings import labelled, score
from pipeline.extract import extract, survey
from pipeline.profile.drafting import draft_profile
from pipeline.profile.library import Options
from pipeline.read.document import read_document
from schemas.errors import FileRefusedError
from tests.extract.editions import coupling, numbers

document = cache(read_document)
COMPRESSOR = (
    "--power 160 --speed 1485 --load-torque 930 --peak-torque 2x --shock medium --shock-unloaded"
    " --j-driver 2.9673 --j-load 6.8673 --factor S_t=1.45 --vendor KTR --all --format json"
)


@cache
def edition(path):
    return extract(document(path), Options(vendor="Test"))


def test_every_labelled_value_is_right(shared):
    counts = {path.name: score(edition(path), labels) for path, labels in labelled(shared / "practice")}
    assert {name: dict(found) for name, found in counts.items() if set(found) != {"right"}} == {}
    assert sum(found["right"] for found in counts.values()) == 1051


def test_only_misprints_and_contradictions_are_suspect(shared):
    found = [
        (one.size, numbers(one).get("t_kn_nm"))
        for path, _ in labelled(shared / "practice")
        for one in edition(path).couplings
        if one.quality == "suspect"
    ]
    assert found == [("14M", None), ("15M", 20756)]


def test_one_file_holds_several_series(shared):
    series = [one.name for one in edition(shared / "practice/ktr-bowex-flange-elastic.pdf").series]
    assert sorted(series) == ["BoWex FLE-PA", "BoWex FLE-PAC", "BoWex-ELASTIC", "MONOLASTIC"]


def test_figures_are_joined_by_hardness(shared):
    rotex = edition(shared / "practice/ktr-rotex.pdf")
    wanted = ("dk_a_mm", "dk_r_mm", "dk_w_deg", "temp_min_c", "temp_max_c")
    assert [numbers(coupling(rotex, "38", 92))[name] for name in wanted] == [0.7, 0.28, 1.0, -40, 90]
    assert numbers(coupling(rotex, "38", 64))["dk_r_mm"] == 0.21
    assert max(one.upper for one in rotex.factors if one.material == "PUR") == 90


def test_an_unchanged_draft_gives_the_same_data(shared, tmp_path):
    for path, _ in labelled(shared / "practice"):
        profile = tmp_path / "draft.toml"
        profile.write_text(draft_profile(survey(document(path), Options(vendor="Test")), None), encoding="utf-8")
        with_it, without = extract(document(path), Options(profile=profile)), edition(path)
        for name in "vendor", "label", "series", "couplings", "designs", "factors", "findings":
            assert getattr(with_it, name) == getattr(without, name), (path.name, name)


def test_the_makers_worked_example_and_a_later_edition(shared, run):
    assert run("refresh", shared / "practice/ktr-rotex.pdf", "--vendor", "KTR", "--bare").exit_code == 0
    candidates = json.loads(run("select", *COMPRESSOR.split()).stdout)["candidates"]
    at_92 = [one for one in candidates if one["hardness_shore"] == 92]
    assert "pass" in {one["verdict"] for one in at_92 if one["size"] == "90"}
    assert {one["verdict"] for one in at_92 if one["size"] == "75"} == {"fail"}

    later = run("refresh", shared / "practice/ktr-rotex-spider.pdf", "--vendor", "KTR", "--accept", "--format", "json")
    assert json.loads(later.stdout)[0]["changes"] > 0
    assert (
        len({one["catalogue_id"] for one in json.loads(run("editions", "--format", "json").stdout) if one["vendor"]})
        == 1
    )


def test_a_report_with_other_tables_loads_nothing(shared):
    for path in sorted((shared / "icdar2013-eu").glob("*.pdf"))[::3]:
        with pytest.raises(FileRefusedError, match="looked for a table with a column of sizes"):
            extract(read_document(path), Options(vendor="Test"))


def test_ratings_above_a_matrix_of_brakes_are_a_series_with_those_brakes(shared):
    sheet = edition(shared / "practice/sibre-afc-a.pdf")
    own = [one for one in sheet.designs if (one.series, one.size) == ("AFC-AS", "AFC-65")]
    assert [(numbers(one)["outer_diameter_mm"], one.limits) for one in own] == [(d, ()) for d in (315, 355, 400, 450)]


def test_an_inertia_stays_with_its_own_series(shared):
    designs = edition(shared / "practice/ktr-bowex-flange-elastic.pdf").designs
    pages = {one.figures["j_secondary_kgm2"].place.page for one in designs if "j_secondary_kgm2" in one.figures}
    assert 15 in pages
    assert not [one for one in designs if "FLE" in one.series and "j_secondary_kgm2" in one.figures]


def test_a_long_shaft_has_two_joints_and_the_unread_grip_that_its_page_warns_of(shared):
    designs = [one for one in edition(shared / "practice/ktr-rotex.pdf").designs if one.type == "ZR"]
    assert {one.additions for one in designs} == {("spacer", "double-cardanic")}
    assert {limit.value.number for one in designs for limit in one.limits if limit.quantity == "friction_nm"} == {None}


def test_a_figure_on_the_edge_of_a_stripe_is_that_of_both_sizes(shared):
    catalogue = edition(shared / "practice/ktr-bowex-flange-elastic.pdf")
    assert [numbers(coupling(catalogue, size))["n_max_rpm"] for size in ("50-165", "50-170")] == [6000, 6000]


def test_a_braking_torque_below_the_maximum_leaves_the_peak_unknown(shared):
    designs = edition(shared / "practice/sibre-alc-as.pdf").designs
    unread = {one.size: limit.value.printed for one in designs for limit in one.limits if limit.quantity == "t_kmax_nm"}
    assert unread == {"38": "430", "42": "790", "48": "890", "55": "1000", "65": "1800"}
