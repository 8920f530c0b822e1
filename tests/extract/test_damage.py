"""Each kind of damage, in a catalogue that has no profile and in the bundled ones."""

import pytest

from benchmarks.fault_injection import run
from tests.extract.editions import changed, coupling, designs, from_table, kinds, numbers

DOWN = """
Size|Nominal torque [Nm]|Max. torque [Nm]|Vibratory torque [Nm]|Max. speed [rpm]|Stiffness [Nm/rad]|Damping
10|100|300|25|6000|1500|0,9
20|250|750|63|5200|3900|0,9
30|630|1890|158|4400|9500|0,9
40|1600|4800|400|3600|24000|0,9
50|4000|12000|1000|2900|61000|0,9
60|10000|30000|2500|2300|150000|0,9
"""
CLEAN = {"t_kn_nm": 630, "t_kmax_nm": 1890, "t_kw_nm": 158, "n_max_rpm": 4400, "c_tdyn_nm_rad": 9500, "psi": 0.9}
ROW = "30|630|1890|158|4400|9500|0,9"


def without(*names):
    return {name: number for name, number in CLEAN.items() if name not in names}


@pytest.mark.parametrize(
    ("row", "expected", "quality", "kind"),
    [
        ("30||630|1890|158|4400|9500", without("psi"), "repaired", "shifted_row"),
        ("30|630|1890|4400|9500|0,9|", without("t_kw_nm"), "repaired", "shifted_row"),
        ("30|630|1890|158|44OO|9500|0,9", without("n_max_rpm"), "ok", "unreadable_cell"),
        ("30|630|1890|158|Max. speed|9500|0,9", without("n_max_rpm"), "ok", "unreadable_cell"),
        ("30|630|1890|158|4400|9500|90", without("psi"), "ok", "impossible_value"),
        ("30|6300|1890|158|4400|9500|0,9", CLEAN | {"t_kn_nm": 6300}, "suspect", "unsteady_ratio"),
        ("30|630|2100|158|4400|9500|0,9", CLEAN | {"t_kmax_nm": 2100}, "suspect", "unsteady_ratio"),
        ("30|630|1890|158|44000|9500|0,9", CLEAN | {"n_max_rpm": 44000}, "suspect", "outlier"),
        ("30|630|1890|158|4400|9,5|0,9", without("c_tdyn_nm_rad"), "ok", "implausible_twist"),
        (f"{ROW}\n{ROW}", CLEAN, "ok", "repeated_row"),
        (f"{ROW}\n30|630|1890|158|4000|9500|0,9", CLEAN | {"n_max_rpm": 4000}, "suspect", "disagreement"),
    ],
)
def test_one_damaged_row_costs_only_that_row(row, expected, quality, kind):
    edition = from_table(DOWN.replace(ROW, row))
    damaged = coupling(edition, "30")
    assert (numbers(damaged), damaged.quality) == (expected, quality)
    assert kind in kinds(edition, "30")
    assert {one.quality for one in edition.couplings if one is not damaged} == {"ok"}


def test_a_clean_table_has_no_complaint():
    assert {finding.severity for finding in from_table(DOWN).findings} <= {"info"}


def test_a_row_copied_over_its_neighbour_makes_both_suspect():
    edition = from_table(DOWN.replace(ROW, "30|250|750|63|5200|3900|0,9"))
    assert [one.size for one in edition.couplings if one.quality == "suspect"] == ["20", "30"]


def test_a_column_without_its_unit_is_withheld():
    edition = from_table(DOWN.replace(" [Nm/rad]", ""))
    assert numbers(coupling(edition, "30")) == without("c_tdyn_nm_rad")
    assert "lost_unit" in kinds(edition)


def test_a_cell_that_fits_two_columns_is_withheld():
    edition = changed("sks", "B 65|380|760|4000|±1|±0,6|", "B 65|380|760|4000|±0,6||")
    assert not {"dk_a_mm", "dk_r_mm"} & set(coupling(edition, "B 65").ratings)


@pytest.mark.parametrize("row", ["||120000|18|2500|1,9970", "|120000|18|2500|19,970|2,2436"])
def test_one_stray_figure_does_not_turn_its_column_into_another_quantity(row):
    # The export has "n max" under the inertias, which only their figures tell from speeds.
    edition = changed("centa-centamax-s", "|6400|2000|120000|18|2500|1,9970|2,2436", f"|6400|2000{row}")
    speeds = {
        numbers(one).get("n_max_rpm") for one in edition.couplings if one.size == "5000-S" and one.material == "NR"
    }
    assert speeds == {3000}


def test_a_lost_standard_speed_does_not_leave_the_higher_one():
    edition = changed("sks", "|42|560|1120|145|6000|8000", "|42|560|1120|145|6OOO|8000")
    assert "n_max_rpm" not in coupling(edition, "42", 92).ratings


def test_one_misprinted_speed_does_not_turn_its_rows_decimal_mark():
    edition = changed("stemin-sk", "|2.300|2.500|2.300", "|2.300|25|2.300")
    assert (numbers(coupling(edition, "400", 50))["n_max_rpm"], coupling(edition, "4002", 50).quality) == (
        4200,
        "suspect",
    )


def test_one_misprinted_stiffness_is_not_moved_into_a_blank_column():
    found = numbers(coupling(changed("centa-centamax-s", "|2000||27000|", "|2000||270|"), "5000-S", 60))
    assert (found["p_kv_w"], found.get("c_tdyn_nm_rad")) == (500, None)


def test_a_shifted_row_takes_its_element_label_back_too():
    edition = changed("sks", "|19|10|20|2,6|64° Shore D", "|19||10|20|2,6|64° Shore D")
    assert (numbers(coupling(edition, "19", 92))["t_kn_nm"], numbers(coupling(edition, "24", 64))["t_kn_nm"]) == (
        10,
        75,
    )


def test_a_torque_row_across_the_sizes_is_realigned_by_the_other_torques():
    edition = changed("stemin-sk", "|350 440 440|560 700 700|", "|560 700 700|")
    found = {one.size: numbers(one).get("t_kw_nm") for one in edition.couplings if one.hardness_shore == 50}
    assert (found["630"], found["1000"], found["1600"], found["6302"]) == (220, None, 560, 4400)


def test_a_row_across_the_sizes_that_nothing_can_place_is_withheld():
    edition = changed("stemin-sk", "|65|90|120|160|210|", "|65|90|120|210|")
    assert not any("p_kv_w" in one.ratings for one in edition.couplings)


def test_a_flange_diameter_of_another_size_is_doubted():
    edition = changed("stromag-tri-r", "|352.4|466.7|352.4|466.7|466.7|517.5|", "|352.4|466.7|352.4|466.7|517.5|517.5|")
    assert designs(edition, "41", "TEF W-R", 14)[0].quality == "suspect"


def test_a_misprinted_flange_table_is_withheld():
    edition = changed("stemin-sk", "|14|466,7|", "|14|446,7|")
    assert ("14", "outer_diameter_mm") not in {(one.item, one.property) for one in edition.references}


def test_a_bore_wider_than_its_hub_is_withheld():
    edition = changed("stemin-sk", "400|21-A|20|48|", "400|21-A|20|84|")
    assert "bore_max_mm" not in designs(edition, "400", "21-A")[0].figures


def test_no_injected_fault_slips_through():
    _, totals = run(count=56, seed=1)
    assert totals["serious"] > 30
    assert totals["slipped through"] == 0


def test_small_figures_under_a_multiplier_are_still_speeds():
    table = "Size|Nominal torque [Nm]|Max. speed [10³ rpm]\n10|100|6,0\n20|250|5,2\n30|630|4,4\n40|1600|3,6"
    assert numbers(coupling(from_table(table), "30"))["n_max_rpm"] == 4400
