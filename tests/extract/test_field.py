"""Whole catalogues of other makers, without a profile: their series, designs and limits."""

import json
import math
from functools import cache

import pytest

from benchmarks.ratings import labelled, score
from pipeline.extract import extract
from pipeline.profile.library import Options
from pipeline.read.document import read_document
from schemas.errors import FileRefusedError
from tests.extract.editions import coupling, designs, limits, numbers


@cache
def _edition(path):
    return extract(read_document(path), Options(vendor="Test"))


@pytest.fixture
def field(shared):
    return lambda name: _edition(shared / "field/text" / name)


def series_of(edition):
    return [one.name for one in edition.series]


def test_no_labelled_value_is_wrong_and_nearly_all_are_found(shared, field):
    counts = [score(field(path.name), labels) for path, labels in labelled(shared / "field/text")]
    assert sum(one["wrong"] for one in counts) == 0
    assert sum(one["missing"] for one in counts) <= 1


@pytest.mark.parametrize("name", ["tollok-locking-assemblies.pdf", "leeson-brakemotors.pdf"])
def test_a_catalogue_of_other_machine_parts_loads_nothing(field, name):
    with pytest.raises(FileRefusedError, match="holds no coupling ratings"):
        field(name)


def test_sizes_of_one_name_in_two_series_stay_apart(field):
    thomas = field("thomas-disc.pdf")
    torques = {one.series: round(numbers(one)["t_kn_nm"]) for one in thomas.couplings if one.size == "225"}
    assert (torques["Thomas Series 52"], torques["Thomas CMR"], torques["Thomas ST"]) == (1977, 1760, 271)


def test_series_have_the_makers_names_and_their_kinds(field):
    assert series_of(field("ktr-polynorm-revolex.pdf")) == ["POLY-NORM", "POLY", "REVOLEX KX-D"]
    assert {one.kind for one in field("ktr-toolflex.pdf").series} == {"bellows"}
    assert {one.kind for one in field("falk-steelflex.pdf").series} == {"grid"}


def test_a_bare_number_is_the_size_of_each_type(field):
    omega = field("rexnord-omega.pdf")
    assert all(one.size.startswith("E") for one in omega.couplings)
    assert min(numbers(one)["bore_min_mm"] for one in designs(omega, "E70")) == pytest.approx(30.2, abs=0.1)


def test_a_type_is_built_of_its_own_parts(field):
    built = {(one.type, one.variant) for one in field("ktr-polynorm-revolex.pdf").designs if one.series == "POLY"}
    assert {one for one in built if one[0] != "PKA"} == {("PKZ", "parts 1/2Z"), ("PKD", "parts 1/2D")}
    built = {(one.type, one.variant) for one in designs(field("thomas-disc.pdf"), "50") if one.standard}
    assert {one for one in built if one[0] and one[0].startswith("DBZ")} == {
        ("DBZ", "Standard/Standard"),
        ("DBZ-A", "Standard/Extended"),
        ("DBZ-B", "Extended/Extended"),
    }


def test_an_angle_comes_from_a_sentence_and_never_from_the_static_one(field):
    assert {numbers(one)["dk_w_deg"] for one in field("rathi-rgd-rgs.html").couplings} == {0.75}
    cmr = [one for one in field("thomas-disc.pdf").couplings if one.series == "Thomas CMR"]
    assert {numbers(one)["dk_w_deg"] for one in cmr} == {0.3333}


def test_a_flywheel_type_has_a_design_for_each_flange(field):
    t90 = [one for one in designs(field("falk-steelflex.pdf"), "1050T") if one.series == "Steelflex T90"]
    assert [(one.connection, numbers(one)["sae_flange"]) for one in t90] == [("flange", size) for size in (6.5, 7.5, 8)]


def test_each_brake_has_its_own_diameter_and_speed(field):
    drums = designs(field("jaure-mtf.pdf"), "98")
    speed = numbers(coupling(field("jaure-mtf.pdf"), "98"))["n_max_rpm"]
    found = [(numbers(one)["outer_diameter_mm"], limits(one).get("n_max_rpm", speed)) for one in drums]
    assert found == [(315, 1800), (350, 1650), (400, 1450)]


def test_a_mark_for_a_flange_holds_for_its_own_row(shared):
    bowex = _edition(shared / "practice/ktr-bowex-flange-elastic.pdf")
    masses = {numbers(one)["sae_flange"]: numbers(one)["mass_kg"] for one in designs(bowex, "48", "HE-ZS")}
    assert masses == {6.5: 2.9, 7.5: 3.6, 8: 3.9, 10: 4.6}


@pytest.fixture(scope="module")
def rotex_db(shared, run, tmp_path_factory):
    path = tmp_path_factory.mktemp("rotex") / "rotex.duckdb"
    assert run("refresh", shared / "practice/ktr-rotex.pdf", "--vendor", "KTR", "--bare", "--db", path).exit_code == 0
    return path


@pytest.mark.parametrize(
    ("coupling_id", "design", "allowed", "forbidden", "failing"),
    [
        ("90-pur-92a", "SD", "--torque 500 --speed 1300", "--torque 500 --speed 3000", "speed"),
        ("65-pur-92a", "BTAN", "--torque 200 --speed 1500", "--torque 200 --speed 4500", "speed"),
        ("38-pur-64d", "clamping hubs", "--torque 60 --speed 900", "--torque 400 --speed 900", "friction_torque"),
    ],
)
def test_a_design_fails_beyond_its_own_limit(rotex_db, run, coupling_id, design, allowed, forbidden, failing):
    def best(drive):
        options = [*drive.split(), "--design", design, "--format", "json", "--db", rotex_db]
        return json.loads(run("check", f"ktr-rotex-{coupling_id}", *options).stdout)["candidates"][0]

    assert best(allowed)["verdict"] == "pass"
    assert [one["name"] for one in best(forbidden)["checks"] if one["status"] == "fail"] == [failing]


def test_each_kind_of_hub_has_its_own_smallest_bore(field):
    found = {one.type: round(numbers(one)["bore_min_mm"], 1) for one in designs(field("rexnord-omega.pdf"), "E140")}
    assert {bore for name, bore in found.items() if "TAPER-LOCK" in name} == {115.9}
    assert {bore for name, bore in found.items() if "QD" in name} == {74.6}


def test_a_row_of_subheadings_is_no_design(field):
    sure = [one for one in designs(field("rexnord-omega.pdf"), "E100") if one.quality == "ok"]
    assert [one.variant for one in sure] == [None] * 3


def test_bores_beyond_those_of_the_table_of_bores_are_doubted(field):
    bored = designs(field("rexnord-omega.pdf"), "E140", "with straight bore hubs")
    assert {one.quality: numbers(one)["bore_max_mm"] for one in bored} == {"ok": 234.95, "suspect": 279.4}


def test_a_speed_that_is_printed_only_for_the_balanced_design_is_not_the_plain_ones(field):
    largest = [one for one in designs(field("thomas-disc.pdf"), "1000") if one.series == "Thomas Series 52"]
    assert {one.variant: limits(one) for one in largest} == {None: {"n_max_rpm": None}, "balanced": {"n_max_rpm": 3250}}


def test_a_note_on_the_rim_speed_limits_the_designs_of_its_page(shared):
    (design,) = designs(_edition(shared / "practice/ktr-rotex.pdf"), "38", "AH")
    assert limits(design)["n_max_rpm"] * numbers(design)["outer_diameter_mm"] * math.pi / 60_000 == pytest.approx(
        25, 0.01
    )


def test_a_second_reading_of_a_table_cannot_cost_the_file(shared, run):
    result = run("refresh", shared / "field/text/rexnord-addax.pdf", "--vendor", "Test", "--bare", "--format", "json")
    assert json.loads(result.stdout)[0]["couplings"] == 13


@pytest.fixture
def rotex(shared):
    return _edition(shared / "practice/ktr-rotex.pdf")


def hubs(design):
    return [numbers(design).get(f"{hub}_{end}_mm") for hub in ("bore", "bore2") for end in ("min", "max")]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("SD", [12, 30, 0, 48]),
        ("DKM", [0, 48, None, None]),
        ("SP GN Standard (GJL) hubs 1a", [None, 42, 38, 48]),
        ("Clamping ring hubs steel", [20, 45, None, None]),
    ],
)
def test_a_type_takes_the_bores_that_it_leaves_to_another_table(rotex, name, expected):
    assert [hubs(one) for one in designs(rotex, "38", name)] == [expected]


def test_the_ordering_example_shows_two_hubs_to_be_versions(rotex):
    found = {one.variant: hubs(one) for one in designs(rotex, "19", "ZR")}
    assert found == {"hubs 1a": [None, 25, None, None], "hubs 7.5/7.6": [None, 20, None, None]}


def test_a_drop_out_coupling_has_a_spacer_only_if_its_length_shows_one(rotex, field):
    assert {one.additions for name in ("AH", "SH") for one in designs(rotex, "24", name)} == {()}
    (pka,) = designs(field("ktr-polynorm-revolex.pdf"), "8", "PKA")
    assert (pka.additions, numbers(pka)["spacer_min_mm"]) == (("spacer",), 100)


def test_an_element_and_its_temperatures_hold_for_the_sizes_that_it_is_made_in(rotex, field):
    assert [numbers(coupling(rotex, size, 92))["temp_max_c"] for size in ("90", "100")] == [90, 120]
    small, large = (coupling(field("ktr-polynorm-revolex.pdf"), size) for size in ("180", "200"))
    assert (small.material, small.hardness_shore, numbers(small)["temp_max_c"]) == ("NBR", 78, 80)
    assert (large.material, large.hardness_shore, numbers(large).get("temp_max_c")) == ("PUR", 84, None)


def test_brakes_may_run_across_the_top(field):
    steel = [one for one in designs(field("ktr-polynorm-revolex.pdf"), "105", "SB") if "Steel" in one.variant]
    assert [(numbers(one)["outer_diameter_mm"], limits(one)["n_max_rpm"]) for one in steel] == [
        (560, 2046),
        (630, 1818),
    ]


def test_one_smallest_bore_for_two_hubs_gives_way_to_each_hubs_own(field):
    (half,) = designs(field("falk-steelflex.pdf"), "1110T", "Half Spacer")
    assert hubs(half) == [51, 150, 42, 120]


def test_a_type_that_is_made_of_two_products_has_both_names_and_both_hubs(field):
    (shaft,) = (one for one in designs(field("falk-steelflex.pdf"), "1110T") if one.series == "Steelflex T10/G82")
    assert hubs(shaft) == [42, 120, 51, 164]
    assert "friction_nm" not in limits(shaft)


def test_a_floating_shaft_has_no_length_and_carries_what_its_shaft_does(field):
    (bmr,) = (one for one in designs(field("thomas-disc.pdf"), "162") if one.place.page == 24)
    assert "length_mm" not in bmr.figures
    assert limits(bmr)["t_kn_nm"] == pytest.approx(6.9 / 9.1 * 648.5, rel=0.001)


def test_a_damping_that_repeats_the_stiffness_is_not_stored(field):
    assert not any("psi" in one.ratings for one in field("centa-centastart-v.pdf").couplings)


def test_text_with_one_cell_on_each_line_is_named_by_its_running_heading(field):
    assert series_of(field("sati-sg.md")) == ["SG", "SG flexible", "SG-HRC"]


def test_a_spacers_flange_may_be_wider_than_the_cover(field):
    (spacer,) = designs(field("falk-steelflex.pdf"), "1120T", "Full Spacer")
    assert numbers(spacer)["outer_diameter_mm"] == 319.1


def test_a_type_that_may_have_the_standard_hub_takes_no_more_than_that(rotex):
    assert [hubs(one) for one in designs(rotex, "180", "BFN")] == [[None, 230, 85, 200]]


def test_a_wider_design_reaches_the_stated_rim_speed_sooner(rotex):
    (design,) = designs(rotex, "24", "SP GN Standard (St) hubs 1a")
    assert min(one.value.number for one in design.limits) == math.floor(40 * 60_000 / (math.pi * 61))


def test_special_elements_get_no_design_since_nothing_tells_their_hubs(rotex):
    linked = {key[2] for one in rotex.designs for key in one.couplings}
    assert {one.material for one in rotex.couplings} - linked == {"PA", "PEEK"}


def test_a_type_that_is_rated_like_one_hardness_names_the_one_that_it_is_ordered_with(rotex):
    small, large = (designs(rotex, size, "ZS-DKM-H")[0] for size in ("90", "100"))
    assert ([key[3] for key in small.couplings], limits(small)["t_kn_nm"]) == ([98], 2400)
    assert ["98 ShA-GS" in one.variant for one in (small, large)] == [True, False]


def test_a_lower_torque_for_one_hardness_leaves_the_others_alone(rotex):
    rings = designs(rotex, "55", "Clamping ring hubs steel")
    assert {key[3]: limits(one).get("t_kn_nm") for one in rings for key in one.couplings} == {92: 375, 98: None}


def test_a_note_sends_a_type_to_the_page_of_its_ratings(field):
    thomas = field("thomas-disc.pdf")
    (adjustable,) = designs(thomas, "262", "SN adjustable")
    assert [round(numbers(one)["t_kn_nm"]) for one in thomas.couplings if one.key in adjustable.couplings] == [2486]


def test_hubs_that_can_be_turned_round_count_with_the_longest_build(field):
    plain, _ = (one for one in designs(field("thomas-disc.pdf"), "162") if one.place.page == 15)
    assert [round(numbers(plain)[name]) for name in ("outer_diameter_mm", "length_mm")] == [114, 176]


def test_a_length_that_is_shorter_than_the_hub_is_not_the_overall_one(shared):
    bowex = _edition(shared / "practice/ktr-bowex-flange-elastic.pdf")
    lengths = {one.type: numbers(one).get("length_mm") for one in designs(bowex, "125 HE", flange=14)}
    assert lengths == {"HE3": 186, "HE4": None}


def test_a_matrix_gives_a_design_for_each_spacer(field):
    assert {numbers(one)["spacer_min_mm"] for one in designs(field("fundal-fa-d.csv"), "FA 8")} == {140, 180, 200, 250}


def test_a_speed_for_the_balanced_coupling_puts_balancing_in_the_name(field):
    assert all("balanced" in one.variant for one in field("jaure-mtf.pdf").designs)


def test_a_type_takes_the_elements_that_standard_hubs_of_its_metal_do(rotex):
    hardnesses = [{key[3] for key in designs(rotex, size, "SH")[0].couplings} for size in ("24", "38")]
    assert hardnesses == [{92, 98}, {92, 98, 64}]


@pytest.mark.parametrize(("axial", "status"), [(0.3, "pass"), (0.6, "unknown"), (0.8, "fail")])
def test_offsets_that_are_too_much_only_together_are_unknown(rotex_db, run, axial, status):
    drive = [
        "--torque",
        100,
        "--speed",
        1500,
        "--radial",
        0.14,
        "--axial",
        axial,
        "--design",
        "Steel (St) hubs 1b",
        "--format",
        "json",
    ]
    checks = json.loads(run("check", "ktr-rotex-38-pur-92a", *drive, "--db", rotex_db).stdout)["candidates"][0][
        "checks"
    ]
    assert [one["status"] for one in checks if one["name"] == "misalignment"] == [status]


@pytest.mark.parametrize(("design", "status"), [("Steel (St) hubs 1b", "pass"), ("ZS-DKM-H", "unknown")])
def test_two_elements_in_series_are_not_checked_with_the_stiffness_of_one(rotex_db, run, design, status):
    drive = ["--torque=100", "--speed=500", "--j-driver=0.1", "--j-load=0.1", "--excitation=2:20", "--format=json"]
    result = run("check", "ktr-rotex-38-pur-98a", *drive, "--design", design, "--db", rotex_db)
    checks = json.loads(result.stdout)["candidates"][0]["checks"]
    assert [one["status"] for one in checks if one["name"] == "resonance_margin"] == [status]


def of_series(edition, series, size):
    return [one for one in designs(edition, size) if one.series == series]


def test_a_maximum_torque_in_a_footnote_is_that_of_its_own_series(field):
    peaks = {one.series for one in field("thomas-disc.pdf").couplings if one.peak_ratio}
    assert peaks == {"Thomas THP"}
    (steelflex,) = (one for one in field("falk-steelflex.pdf").couplings if one.key[:2] == ("Steelflex T10", "1020T"))
    assert numbers(steelflex)["t_kmax_nm"] == 104


def test_a_type_with_a_lower_torque_has_a_lower_stated_peak(field):
    own = limits(designs(field("autogard-samiflex.pdf"), "A2D", "DO")[0])
    assert own["t_kmax_nm"] == pytest.approx(2 * own["t_kn_nm"])


def test_hydraulic_hubs_are_special_and_two_alike_have_no_printed_length(field):
    found = {
        one.variant: ("tapered" in one.additions, numbers(one).get("length_mm"))
        for one in of_series(field("thomas-disc.pdf"), "Thomas Series 63", "200")
    }
    assert found == {
        "Hydraulic H/Hydraulic H": (True, None),
        "Hydraulic H/Keyed K": (True, 259.08),
        "Keyed K/Keyed K": (False, None),
    }


def test_a_mill_motors_hub_is_tapered(field):
    assert {one.additions for one in field("rexnord-omega.pdf").designs if one.place.page == 10} == {("tapered",)}


def test_an_axial_limit_under_one_types_name_is_not_its_sisters(field):
    found = {one.type.split()[0]: limits(one) for one in of_series(field("thomas-disc.pdf"), "Thomas SN/SF/SV", "262")}
    assert (found["SN"], found["SF"], found["SV"]) == ({}, {"dk_a_mm": None}, {"dk_a_mm": None})


def test_a_spacer_has_its_longest_length(field):
    (tube,) = of_series(field("ktr-toolflex.pdf"), "TOOLFLEX ZR", "30")
    assert (numbers(tube)["spacer_min_mm"], numbers(tube)["spacer_max_mm"]) == (114, 3466)
    assert {numbers(one)["spacer_max_mm"] for one in designs(field("rexnord-addax.pdf"), "350.275")} == {2413}


def test_sizes_that_share_a_row_have_their_own_stiffness(field):
    pencoflex = field("rexnord-pencoflex.pdf")
    assert [numbers(coupling(pencoflex, size))["c_tdyn_nm_rad"] for size in ("155", "1420")] == [144e3, 298_400e3]


def test_a_tall_cell_in_two_units_holds_for_all_its_sizes(field):
    addax = field("rexnord-addax.pdf")
    assert {numbers(one)["bore_min_mm"] for size in ("650.425", "850.1275") for one in designs(addax, size)} == {25}
    assert numbers(designs(addax, "850.1275")[0])["bore_max_mm"] == 75


def test_a_size_that_the_matrix_of_spacers_leaves_out_has_one_all_the_same(field):
    assert all("spacer" in one.additions for one in field("fundal-fa-d.csv").designs if one.size == "FA 11")
    assert designs(field("fundal-fa-d.csv"), "FA 11")


def test_a_speed_to_ask_above_is_about_the_type_that_its_page_introduces(field):
    asked = {one.series for one in field("thomas-disc.pdf").factors if one.variable == "speed_rpm"}
    assert asked == {"Thomas SN/SF/SV"}


def test_two_inserts_with_one_rating_are_named_as_a_choice(field):
    assert {one.grade for one in field("autogard-samiflex.pdf").couplings} == {"STD/HT", "HD/HDT"}
