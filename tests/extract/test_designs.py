"""Which designs a table offers, and what limits them, without a profile."""

import pytest

from pipeline.extract import extract
from pipeline.profile.library import Options
from pipeline.read.document import read_document
from tests.extract.editions import coupling, designs, from_table, limits, numbers
from tests.read.typeset import Book

RATED = "Size|Nominal torque (Nm)|Max. speed (rpm)"


def bores(design):
    return (numbers(design).get("bore_max_mm"), numbers(design).get("bore2_max_mm"))


def test_a_half_flexible_type_has_one_rigid_hub_and_takes_no_radial_offset():
    edition = from_table(f"""Gearo® Type FA and FH
        {RATED}|Max. bore flexible hub (mm)|Max. bore rigid hub (mm)|Radial misalignment (mm)
        10|930|8500|50|60|0.4
        15|2000|7700|64|80|0.5
        20|3500|6900|80|95|0.6
        """)
    found = {one.type: (bores(one), limits(one)) for one in designs(edition, "15")}
    assert found == {"FA": ((64, None), {}), "FH": ((64, 80), {"dk_r_mm": None})}


def test_friction_torques_under_a_heading_of_their_own_limit_the_clamping_hubs():
    edition = from_table(f"""Servo® clamp type
        {RATED}|Max. bore (mm)|D (mm)|L (mm)
        20|5|15000|8|20|30
        30|12|12000|14|30|35
        40|17|10000|20|40|66

        Transmissible torque by bore diameter (Nm)
        Size|Ø6|Ø8|Ø10|Ø14|Ø20
        20|2.5|3.2|-|-|-
        30|4.5|5.8|7|9|-
        40|-|12|15|20|27
        """)
    (design,) = designs(edition, "30")
    assert {one.bore_mm: one.value.number for one in design.limits} == {6: 4.5, 8: 5.8, 10: 7, 14: 9}


def test_the_length_is_the_sum_of_its_parts_and_the_diameter_the_largest_rest():
    edition = from_table(f"""{RATED}|Max. bore (mm)|A (mm)|B (mm)|C (mm)|Gap (mm)
        1020|52|4500|28|97|98.2|47.6|3
        1040|249|4500|43|114.3|104.6|50.8|3
        1050|435|4500|50|135.1|123.6|60.3|3
        """)
    figures = designs(edition, "1040")[0].figures
    assert (figures["outer_diameter_mm"].number, figures["length_mm"].number) == (114.3, 104.6)
    assert figures["length_mm"].reason == "B is the overall length, since it is C + C + Gap (mm)"


def test_a_torque_that_is_not_understood_leaves_the_designs_limit_unread():
    edition = from_table(f"""{RATED}|Max. bore (mm)|Qwerty (Nm)
        10|100|6000|28|80
        20|250|5000|38|190
        30|600|4000|48|420
        """)
    assert limits(designs(edition, "20")[0]) == {"t_kn_nm": None}


def test_groups_of_columns_under_sae_sizes_are_flanges():
    edition = from_table("""Size|Nominal torque (Nm)|Max. bore (mm)|Flywheel SAE|||
        |||11.5||14|
        |||G|L|G|L
        4|373|40|70|160||
        5|755|50|70|188|75|193
        6|1059|60|||75|200
        """)
    assert [(one.size, numbers(one)["sae_flange"]) for one in edition.designs] == [
        ("4", 11.5),
        ("5", 11.5),
        ("5", 14),
        ("6", 14),
    ]


@pytest.mark.parametrize(
    ("sentence", "angle"),
    [
        ("Angular misalignment up to 1.5°.", 1.5),
        ("Misalignment: 1/3° per disc pack", 0.3333),
        ("It takes a static misalignment of 1.5°. In operation the misalignment is limited to 0°30'.", 0.5),
        ("The keyways are offset by 5°.", None),
        ("Misalignment at installation must stay under 0.2°.", None),
    ],
)
def test_an_angle_in_a_sentence(sentence, angle):
    edition = from_table(f"{RATED}\n10|100|6000\n20|250|5000\n\n{sentence}")
    assert numbers(coupling(edition, "20")).get("dk_w_deg") == angle


def test_a_speed_that_no_bore_of_that_size_bears_is_doubted():
    edition = from_table(f"{RATED}|Max. bore (mm)\n10|100|90000|38\n20|250|71000|48\n30|600|60000|60")
    assert {one.quality for one in edition.couplings} == {"suspect"}


def test_hubs_in_rows_of_their_own_are_paired_where_neither_takes_both_shafts():
    edition = from_table("""Size|Component|Nominal torque (Nm)|Min. bore (mm)|Max. bore (mm)|Overall length (mm)
        19|1|10|6|19|66
        19|1a|10|19|24|66
        24|1|35|9|24|78
        24|1a|35|9|28|78
        28|1|95|10|28|90
        28|1b|95|28|38|140
        """)
    mixed = {
        one.size: (one.type, bores(one), numbers(one).get("length_mm")) for one in edition.designs if "/" in one.type
    }
    assert mixed == {"19": ("hubs 1/1a", (19, 24), 66), "28": ("hubs 1/1b", (28, 38), None)}


def test_a_flywheel_type_has_one_of_the_hubs_that_are_offered():
    edition = from_table(f"""Flexo® flywheel coupling
        {RATED}|Max. bore standard hub (mm)|Max. bore large hub (mm)
        10|100|6000|28|38
        20|250|5000|38|48
        30|600|4000|48|60
        """)
    assert [(one.connection, bores(one)) for one in designs(edition, "20")] == [
        ("flange", (38, None)),
        ("flange", (48, None)),
    ]


def test_a_line_in_small_type_says_what_a_bare_code_stands_for(tmp_path):
    book = Book(tmp_path / "flexo.pdf")
    book.text("WA90", size=24)
    book.text("Flywheel adapter coupling")
    book.text("It is supplied with clearance fit bores in all the sizes below, and with fasteners on request.")
    book.table([[*RATED.split("|"), "Max. bore (mm)"], ["10", "100", "6000", "28"], ["20", "250", "5000", "38"]])
    book.save()
    edition = extract(read_document(tmp_path / "flexo.pdf"), Options(vendor="Acme"))
    assert [one.connection for one in edition.designs] == ["flange", "flange"]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Max. bore, available bores (mm)", ("4-5-6.35-8", "6-8-9.525-12", "14")),
        ("d1, d2", ("4/5/6/8", "6/8/10/(12)", "14")),
        ("Bore (mm)", ("4, 6, 8", "6, 9.5, 12", "14")),
    ],
)
def test_a_list_of_bores_gives_the_smallest_and_the_largest(header, cells):
    rows = [f"{size}|{size}|9000|{cell}|{3 * size}" for size, cell in zip((10, 20, 30), cells, strict=True)]
    edition = from_table("\n".join([f"{RATED}|{header}|Length (mm)", *rows]))
    found = [(numbers(one)["bore_min_mm"], numbers(one)["bore_max_mm"]) for one in edition.designs]
    assert found == [(4, 8), (6, 12), (14, 14)]


def test_rows_with_other_bores_are_other_builds_of_the_size_above():
    edition = from_table("""Size|Bore (mm)|Overall length (mm)|Nominal torque (Nm)|Max. speed (rpm)
        M1|10-14|82|25|15000
        |15-22|92||
        M2|12-22|102|100|11000
        |24-32|142||
        """)
    assert [(bores(one)[0], numbers(one)["length_mm"]) for one in designs(edition, "M2")[:2]] == [(22, 102), (32, 142)]
    assert [bores(one) for one in designs(edition, "M2")[2:]] == [(22, 32)]


def test_each_kind_of_hub_has_its_own_overall_length():
    edition = from_table(f"""{RATED}|Max. bore, B|Max. bore, F/H|Overall L, B|Overall L, F/H|Outer dia. (mm)
        70|31|8100|32|25|65|60|69
        90|80|6500|42|28|82.5|69.5|85
        110|160|5200|55|42|119|82|112
        """)
    lengths = {one.variant: numbers(one)["length_mm"] for one in designs(edition, "110")}
    assert lengths == {"B/B": 119, "B/F H": 119, "F H/F H": 82}


def test_a_spelt_out_delta_kw_is_an_angle_and_no_power():
    edition = from_table(f"""{RATED}|Delta Kw (degree)|Delta Kr (mm)
        18|22|12700|1.5|0.2
        30|36|10200|1|0.1
        """)
    assert numbers(coupling(edition, "18")) == {"t_kn_nm": 22, "n_max_rpm": 12700, "dk_w_deg": 1.5, "dk_r_mm": 0.2}


def test_hubs_under_one_letter_are_the_choice_for_one_side():
    edition = from_table(f"""{RATED}|Standard hub|Large hub|Half
        Size|||ØE max. (mm)|ØE max. (mm)|Øe max. (mm)
        7|6300|2200|90|110|95
        8|7800|2000|100|130|110
        """)
    assert [bores(one) for one in designs(edition, "8")] == [(100, 110), (130, 110)]


def test_the_torques_of_several_materials_are_no_limits_of_each_other():
    edition = from_table("""Size|Synthetic rubber|Polyurethane|Max. bore (mm)
        Size|Rated torque (Nm)|Rated torque (Nm)|
        95|21|32|28
        99|46|69|30
        """)
    assert [(len(one.couplings), limits(one)) for one in designs(edition, "99")] == [(2, {})]


def test_sizes_that_all_start_with_one_of_the_headings_types_are_only_of_that_type():
    edition = from_table(f"""Cusho® Type HA and HR
        {RATED}|Max. bore (mm)
        HR-30|100|6000|28
        HR-35|250|5000|38
        """)
    assert [one.type for one in designs(edition, "HR-30")] == ["HR"]


CLAMPED = f"""Servo® clamp type
    {RATED}|Max. bore (mm)|D (mm)|L (mm)
    20|5|15000|10|20|30
    30|12|12000|14|30|35
    """


def friction(edition, size):
    return {one.bore_mm: one.value.number for one in designs(edition, size)[0].limits if one.quantity == "friction_nm"}


def test_friction_torques_may_have_their_bores_down_the_side():
    edition = from_table(f"""{CLAMPED}
        Transmissible torque by bore (Nm)
        Size|20|30
        Ø6|2.5|4.5
        Ø8|3.2|5.8
        Ø10|4|7
        Ø14|-|9
        """)
    assert friction(edition, "20") == {6: 2.5, 8: 3.2, 10: 4}


def test_a_mark_among_friction_torques_stands_for_the_nominal_torque():
    edition = from_table(f"""{CLAMPED}
        Transmissible torque by bore (Nm)
        Size|Ø6|Ø8|Ø10|Ø14
        20|2.5|●|●|-
        30|4.5|5.8|●|●
        """)
    assert friction(edition, "30") == {6: 4.5, 8: 5.8, 10: 12, 14: 12}


def test_a_table_in_inches_takes_the_smallest_bore_of_the_metric_one():
    edition = from_table("""Size|Nominal torque (Nm)|Min. bore (mm)|Max. bore (mm)|D (mm)|L (mm)|H (mm)
        110|62|10|38|110|80|57
        150|250|12|65|150|130|98

        Size|Nominal torque (lb-in)|Max. bore (in)|D (in)|L (in)|H (in)
        110|549|1.50|4.33|3.15|2.24
        150|2213|2.56|5.91|5.12|3.86
        """)
    assert [numbers(one).get("bore_min_mm") for one in designs(edition, "150")] == [12, 12]


def test_misalignments_hold_for_each_size_of_a_span_at_the_speed_of_their_title():
    edition = from_table(f"""{RATED}
        T 2|52|4500
        T 3|150|4500
        T 4|250|4500
        T 5|435|4000

        Misalignment at 1500 rpm
        Size|Radial (mm)|Angular
        T 2 to T 4|0.3|≤0°15'
        T 5|0.4|≤0°15'
        """)
    assert [numbers(coupling(edition, "T 3"))[name] for name in ("dk_r_mm", "dk_w_deg")] == [0.3, 0.25]
    assert edition.series[0].rules.reference_speed_rpm == 1500


def test_an_article_number_is_no_natural_rubber():
    assert coupling(from_table(f"Art.-Nr. 605\n{RATED}\n14|7.5|19000\n19|10|14000"), "14").material is None


def test_a_row_of_one_type_gives_no_design_of_the_others():
    edition = from_table(f"""Tyro® flanges types B, F and H
        {RATED}|Type|Max. bore (mm)
        40|24|4500|B|32
        40|24|4500|F|25
        40|24|4500|H|25
        """)
    assert {one.type: bores(one)[0] for one in edition.designs} == {"B": 32, "F": 25, "H": 25}


def test_bores_d1_and_d2_are_the_two_sides_whatever_stands_above_them():
    edition = from_table(f"""{RATED}|Bore with keyway D1 max. (mm)|Bore with keyway D2 max. (mm)
        68|34|7000|24|28
        80|60|6000|30|38
        """)
    assert [bores(one) for one in designs(edition, "80")] == [(30, 38)]


def test_stock_bores_give_the_smallest_bore_where_nothing_else_does():
    edition = from_table(f"""{RATED}|Max. bore (mm)|Outer diameter (mm)
        16|0.7|9000|6.35|16
        25|2|6000|12|25

        Stock bores (mm)
        Size|3|4|5|6|8
        16|●|●|●|●|
        25|||●|●|●
        """)
    assert [(numbers(one)["bore_min_mm"], bores(one)[0]) for one in designs(edition, "25")] == [(5, 12)]


def test_a_torque_under_an_unknown_word_beside_another_is_doubted():
    edition = from_table("Size|Névleges moment (Nm)|Legnagyobb moment (Nm)\n10|100|250\n20|200|500\n30|500|1250")
    assert {(numbers(one)["t_kn_nm"], one.quality) for one in edition.couplings if one.size == "20"} == {
        (200, "ok"),
        (500, "suspect"),
    }


def test_a_length_with_no_unit_beside_bores_in_both_is_told_by_its_size():
    edition = from_table(f"""{RATED}|Pilot bore|Max. bore (mm)|Max. bore (in)|ØA|OD
        40|24|4500|10|32|1.25|104|82
        50|66|4500|10|38|1.5|133|79
        60|127|4000|15|45|1.75|165|73
        70|250|3600|19|50|2|197|82
        """)
    found = numbers(designs(edition, "60")[0])
    assert (found["bore_min_mm"], found["outer_diameter_mm"]) == (15, 165)


def test_a_over_d_with_no_other_length_may_be_the_length():
    edition = from_table(f"""{RATED}|Max. bore (mm)|A (mm)|B (mm)|D (mm)
        1|900|6000|40|152|60|117
        2|1650|5000|55|186|77|152
        3|2800|4000|70|220|97|178
        """)
    assert "outer_diameter_mm" not in numbers(designs(edition, "2")[0])


def test_a_pilot_drill_is_the_smallest_bore_and_listed_gaps_are_spacers():
    edition = from_table(f"""{RATED}|Pilot Drill Size (mm)|Max. bore (mm)|DBSE (mm)
        95|21|6000|10|28|90, 100
        100|46|5000|12|38|90, 100, 140
        110|89|4000|15|42|90, 100, 140
        """)
    found = [(numbers(one)["bore_min_mm"], numbers(one)["spacer_max_mm"]) for one in designs(edition, "100")]
    assert found == [(12, 90), (12, 100), (12, 140)]


def test_a_table_of_elements_gives_its_temperatures_by_material():
    edition = from_table("""Size|Rated torque Polyurethane (Nm)|Rated torque Hytrel (Nm)|Max. bore (mm)
        95|31|52|28
        100|69|116|35
        110|133|222|42

        Material|Hardness|Temperature
        Polyurethane|90 ShA|-30 °C to +70 °C
        Hytrel|98 ShA|-50 °C to +120 °C
        """)
    assert {one.material: numbers(one)["temp_max_c"] for one in edition.couplings} == {"PUR": 70, "TPE": 120}


def test_a_long_length_with_no_unit_beside_bores_in_both_may_be_inches():
    edition = from_table(f"""{RATED}|Max. bore (mm)|Max. bore (in)|Overall length
        1|240|3000|32|1.25|36
        2|660|3000|38|1.5|36
        3|1270|3000|45|1.75|48
        """)
    assert "length_mm" not in numbers(designs(edition, "2")[0])


def test_a_list_of_spacers_in_its_own_unit_is_not_read_in_its_columns():
    edition = from_table(f"""{RATED}|Max. bore (mm)|DBSE (in)
        95|21|6000|28|100, 140 mm
        100|46|5000|38|100, 140 mm
        110|89|4000|42|100, 140 mm
        """)
    assert [numbers(one).get("spacer_min_mm") for one in designs(edition, "100")] == [None]
