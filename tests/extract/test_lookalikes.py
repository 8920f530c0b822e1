"""What only looks like a rating, a bore or a limit is not stored as one."""

import pytest

from pipeline.notation.vocabulary import concepts
from schemas.errors import FileRefusedError
from tests.extract.editions import coupling, designs, from_table, kinds, limits, numbers

HEAD = "Size|Nominal torque (Nm)|Max. speed (rpm)"
BORED = f"{HEAD}|Max. bore (mm)\n10|100|6000|28\n20|250|5000|38\n30|500|4000|48\n"
UNSPEEDED = "Size|Nominal torque (Nm)|Max. bore (mm)\n10|100|28\n20|250|38\n30|500|48\n"


def with_column(header, *cells):
    rows = ["10|100|6000", "20|250|5000", "30|500|4000"]
    return from_table("\n".join([f"{HEAD}|{header}", *map("|".join, zip(rows, cells, strict=True))]))


def bores(edition):
    return [value for design in edition.designs for name, value in numbers(design).items() if "bore" in name]


@pytest.mark.parametrize("header", ["Max. shaft penetration (mm)", "Max. shaft engagement (mm)", "Bohrtiefe max. (mm)"])
def test_a_length_of_the_shaft_is_no_bore(header):
    assert bores(with_column(header, "20", "25", "30")) == []


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Max. angle of twist (°)", "5"),
        ("Deflection angle at rated torque (°)", "5"),
        ("Flange offset (mm)", "2"),
        ("Angular misalignment (°)", "3 (on request)"),
    ],
)
def test_not_every_angle_or_offset_is_a_misalignment(header, cell):
    stored = numbers(coupling(with_column(header, cell, cell, cell), "20"))
    assert (stored.get("dk_w_deg"), stored.get("dk_r_mm")) == (None, None)


def test_a_bending_stiffness_is_no_torsional_one():
    edition = with_column("Stiffness C_{w} [kNm/°]", "0.2", "0.4", "0.8")
    assert "c_tdyn_nm_rad" not in numbers(coupling(edition, "20"))


def test_a_diameter_and_a_depth_are_no_range_of_bores():
    rows = "|||Diameter|Depth\n10|100|6000|14|28\n20|250|5000|20|38\n30|500|4000|25|48"
    assert 38 not in bores(from_table(f"{HEAD}|Bore (mm)|Bore (mm)\n{rows}"))


def test_two_metric_bores_in_one_cell_are_no_inches():
    assert max(bores(with_column("Max. bore", "28/32", "38", "42")), default=0) <= 42


@pytest.mark.parametrize(
    "sentence",
    [
        "Grease for operation from -40 °C to +150 °C.",
        "The element may be stored at -40 °C to +60 °C.",
        "Special elements for -60 °C to +200 °C are available on request.",
    ],
)
def test_the_temperatures_of_other_things_are_not_the_couplings(sentence):
    assert "temp_max_c" not in numbers(coupling(from_table(f"{BORED}\n{sentence}"), "20"))


@pytest.mark.parametrize(
    ("text", "speed"),
    [("Maximum speed: 3000 rpm", 3000), ("Selection example\n\nMaximum speed: 3000 rpm", None)],
)
def test_the_speed_of_an_example_is_no_rating(text, speed):
    assert numbers(coupling(from_table(f"{UNSPEEDED}\n{text}"), "20")).get("n_max_rpm") == speed


def test_double_names_that_share_an_end_are_no_spans_of_sizes():
    edition = from_table("""Size|Nominal torque (Nm)|Max. bore (mm)
        19|10|24
        24|35|28
        28|95|38
        38|190|45

        Size|Max. speed (rpm)
        19-24|14000
        24-28|10600
        28-38|8500
        38-45|7100
        """)
    assert numbers(coupling(edition, "24")).get("n_max_rpm") != 14000


def test_a_speed_in_thousands():
    edition = from_table("Size|Nominal torque (Nm)|Max. speed x1000 rpm\n10|10|12\n20|25|10\n30|50|8")
    assert numbers(coupling(edition, "20"))["n_max_rpm"] == 10000


def friction(edition, size):
    found = [one for design in designs(edition, size) for one in design.limits if one.quantity == "friction_nm"]
    return {one.bore_mm: one.value.number for one in found}


def test_a_dot_before_the_friction_torques_promises_none():
    matrix = "Size|Ø10|Ø14|Ø20|Ø28\n10|•|20|35|•\n20|-|•|60|85\n30|-|-|•|120"
    edition = from_table(f"{BORED}\nTransmissible torque by bore diameter (Nm)\n{matrix}")
    assert friction(edition, "10") == {10: None, 14: 20, 20: 35, 28: 100}


def test_a_note_on_torque_does_not_make_widths_torques():
    matrix = "Size|Ø10|Ø14|Ø20|Ø28\n10|3|5|6|8\n20|-|5|6|8\n30|-|-|6|8"
    edition = from_table(f"{BORED}\nKeyway width by bore (mm)\n{matrix}\nA key transmits the full torque (Nm).")
    assert friction(edition, "10") == {}


def test_a_factor_of_the_stiffness_is_not_put_on_the_load():
    factors = "Temperature|-30 °C +30 °C|+40 °C|+60 °C|+80 °C\nFactor|1.0|0.9|0.7|0.5"
    edition = from_table(f"{BORED}\nTemperature factor for the torsional stiffness\n{factors}")
    assert not edition.factors
    assert "unread_factors" in kinds(edition)


@pytest.mark.parametrize(
    ("note", "lowered"),
    [("reduce the speed by 60 %", {"n_max_rpm": 2000}), ("above 1500 rpm balancing is recommended", {})],
)
def test_what_a_footnote_leaves_of_the_speed(note, lowered):
    edition = from_table(f"{BORED.replace('(rpm)', '(rpm) 1)')}1) For continuous operation {note}")
    assert limits(designs(edition, "20")[0]) == lowered


def test_a_lowered_speed_with_no_design_to_hold_it_is_doubted():
    edition = from_table(f"{HEAD} 1)\n10|100|6000\n20|250|5000\n1) For continuous operation use 80 % of this speed")
    assert {one.quality for one in edition.couplings} == {"suspect"}


@pytest.mark.parametrize("machine", ["Motor size", "Drive size"])
def test_a_chart_that_picks_a_coupling_for_each_machine_rates_none(machine):
    chart = f"{machine}|Shaft (mm)|Torque (Nm)|Flex\n90L|24|9.6|10\n132M|38|48|20\n160L|42|96|30\n180L|48|140|30"
    assert [one.size for one in from_table(f"{BORED}\n{chart}").couplings] == ["10", "20", "30"]


def test_a_hub_for_one_side_makes_no_pair():
    rows = "|||Standard hub|Large hub\n10|100|6000|28|38\n20|250|5000|38|48\n30|500|4000|48|60"
    edition = from_table(f"{HEAD}|Max. bore (mm)|Max. bore (mm)\n{rows}\n1) The large hub fits on one side only.")
    pairs = {(numbers(one)["bore_max_mm"], numbers(one).get("bore2_max_mm")) for one in designs(edition, "20")}
    assert pairs == {(38, None), (38, 48)}


def test_the_length_of_a_shaft_end_is_no_overall_length():
    rows = "1|250|8500|24|90|52\n2|560|6300|35|120|82\n3|1250|4750|48|160|112\n4|2500|3800|63|195|142"
    edition = from_table(f"{HEAD}|Max. bore (mm)|D (mm)|L (mm)\n{rows}")
    assert [numbers(one).get("length_mm") for one in edition.designs] == [None] * 4


@pytest.mark.parametrize(
    ("word", "concept"),
    [
        ("rectangular", "angular"),
        ("derated", "nominal"),
        ("discontinuous", "continuous"),
        ("antistatic", "static"),
        ("accoppiamento", "torque"),
        ("desplazamiento", "maximum"),
        ("nécessaire", "other_speed"),
        ("Lebensdauer", "continuous"),
    ],
)
def test_the_tail_of_a_word_is_no_other_word(word, concept):
    assert concept not in concepts(word)


@pytest.mark.parametrize("ends", ["Min|Max", "max.|min."])
def test_a_torque_that_is_set_between_two_ends_is_no_rating(ends):
    cells = [("20", "60"), ("50", "150"), ("100", "300")]
    rows = [f"{size}|{'|'.join(pair[:: 1 if ends[0] == 'M' else -1])}" for size, pair in zip("123", cells, strict=True)]
    with pytest.raises(FileRefusedError, match="holds no coupling ratings"):
        from_table("\n".join(["Size|Torque (Nm)|Torque (Nm)", f"|{ends}", *rows]))


def test_the_grade_of_a_bolt_does_not_make_its_row_a_header():
    head = "Coupling|Nominal torque (Nm)|Max. speed (rpm)|A|B|Bolts"
    edition = from_table(
        f"{head}\nK10|100|6000|90|40|4 - Gr 8\nK20|250|5000|110|50|6 - Gr 8\nK30|500|4000|130|60|8 - Gr 8"
    )
    assert [one.size for one in edition.couplings] == ["K10", "K20", "K30"]


def test_a_diameter_that_could_not_carry_the_torque_is_withheld():
    edition = with_column("Outer diameter (mm)|Overall length (mm)|Hub length (mm)", "6|80|30", "8|90|35", "10|99|40")
    assert numbers(designs(edition, "20")[0]) == {"length_mm": 90}
    assert "impossible_value" in kinds(edition)


def test_a_footnote_mark_that_an_export_lowered_is_no_digit():
    edition = from_table(f"{HEAD}\n10|100|6000\n20|2501)|5000\n302)3)|500|4000")
    assert [(one.size, numbers(one)["t_kn_nm"]) for one in edition.couplings] == [("10", 100), ("20", 250), ("30", 500)]


def test_a_bare_max_is_the_bore_that_its_neighbour_names():
    edition = with_column("Bore (mm) Min.|Max.", "10|28", "12|38", "14|48")
    assert numbers(designs(edition, "20")[0]) == {"bore_min_mm": 12, "bore_max_mm": 38}


def test_a_length_with_the_hubs_turned_in_is_no_diameter():
    head = f"{HEAD}|Max. bore (mm)|A|B|C|F|F\n|||||||Inboard|Outboard"
    rows = [
        "10|100|6000|28|89|24|100|141|148",
        "20|250|5000|38|102|38|127|184|203",
        "30|500|4000|48|116|43|130|190|216",
    ]
    edition = from_table("\n".join([head, *rows, "40|900|3500|58|137|47|140|199|234"]))
    assert numbers(designs(edition, "20")[0])["outer_diameter_mm"] == 102


def test_a_table_with_figures_of_its_own_is_no_overview_of_types_that_disagree():
    head = "Size|Nominal torque (Nm)|Max. torque (Nm)|Max. speed (rpm)|Stiffness (Nm/rad)|Radial offset (mm)"
    main = f"{head}\n10|100|200|6000|9000|0.2\n20|250|500|5000|21000|0.3\n30|500|1000|4000|44000|0.4\n"
    other = UNSPEEDED.replace("|100|", "|900|").replace("|250|", "|2250|").replace("|500|", "|4500|")
    parts = ["Torvaflex technical data", main, "Torvaflex type AB", UNSPEEDED, "Torvaflex type CD", other]
    edition = from_table("\n".join(parts))
    assert [numbers(one).get("c_tdyn_nm_rad") for one in edition.couplings if one.size == "20"] == [21000, None]


def test_the_second_of_two_speeds_under_one_heading_is_no_rim_speed():
    rated = f"{HEAD}|Max. speed (rpm)\n10|100|6000|7000\n20|250|5000|5800\n30|500|4000|4600"
    wider = "Size|Max. bore (mm)|Outer diameter (mm)\n10|28|80\n20|38|100\n30|48|120"
    edition = from_table(f"Torvaflex technical data\n{rated}\n\nTorvaflex type AB\n{wider}")
    assert numbers(coupling(edition, "20"))["n_max_rpm"] == 5000
    assert [one.limits for one in designs(edition, "20")] == [()]


def test_an_exponent_that_an_export_lowered_is_read_in_a_stiffness():
    edition = with_column("Dynamic stiffness (Nm/rad)", "0.52x104", "1.35x104", "35 x 103")
    assert [numbers(one)["c_tdyn_nm_rad"] for one in edition.couplings] == [5200, 13500, 35000]


@pytest.mark.parametrize(("mass", "diameter"), [("Weight (kg)", 90), ("Weight w/o brake disc (kg)", None)])
def test_a_mass_that_leaves_out_a_brake_shows_that_the_diameter_does_too(mass, diameter):
    edition = with_column(f"Max. bore (mm)|Outer diameter (mm)|{mass}", "28|70|1.1", "38|90|2.3", "48|110|4.2")
    assert numbers(designs(edition, "20")[0]).get("outer_diameter_mm") == diameter
