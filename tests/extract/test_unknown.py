"""What a catalogue without a profile gives besides its ratings."""

import pytest

from schemas.errors import FileRefusedError
from tests.extract.editions import coupling, designs, from_table, kinds, limits, numbers

RATED = """
Size|Nominal torque [Nm]|Max. torque [Nm]|Max. speed [rpm]
19|10|20|14000
24|35|70|10600
28|95|190|8500
38|190|380|7100
"""
POWERED = """
Size|Torque (Nm)|Torque (lb-in)|kW at 100 rpm
1|95|841|1.0
2|160|1416|1.7
3|430|3806|4.5
4|860|7612|9.0
"""


def unnamed(text, **options):
    return from_table(text, **{"series": None} | options)


@pytest.mark.parametrize(
    ("title", "series"),
    [
        ("Flexo® Type A", "Flexo A"),
        ("Technical data of Flexo® GS", "Flexo GS"),
        ("KX COUPLINGS", "KX"),
        ("Acoplamiento elástico NB", "NB"),
        ("Baureihe TZ-K", "TZ-K"),
    ],
)
def test_the_series_comes_from_the_title(title, series):
    assert [one.name for one in unnamed(f"{title}\n{RATED}").series] == [series]


def test_the_maker_is_told_only_by_its_web_address_and_its_name_together():
    assert unnamed(f"Ask ZORBA for more.\nwww.zorba.com\n{RATED}", vendor=None).vendor == "ZORBA"
    for text in "www.zorba.com", "ZORBA, www.zorba.com, sold by www.dealer.com":
        with pytest.raises(FileRefusedError, match="--vendor"):
            unnamed(f"{text}\n{RATED}", vendor=None)


def test_the_edition_label_is_read_only_if_there_is_one():
    assert unnamed(f"Edition 03/2024\n{RATED}").label == "03/2024"
    assert unnamed(f"Edition 03/2024\nRev. 2\n{RATED}").label is None


def test_two_units_check_each_other():
    edition = from_table(POWERED.replace("430|3806", "430|4806"))
    assert [one.size for one in edition.couplings if one.quality == "suspect"] == ["3"]


def test_the_power_checks_the_torque():
    edition = from_table(POWERED.replace("430|3806", "730|6461"))
    assert [one.size for one in edition.couplings if one.quality == "suspect"] == ["3"]
    assert "disagreement" in kinds(edition, "3")


def test_a_torque_from_a_power_says_so():
    value = coupling(from_table("Size|hp at 1750 rpm\n1|5\n2|12\n3|30"), "2").ratings["t_kn_nm"]
    assert (round(value.number, 1), value.how, value.printed, value.reason) == (
        48.8,
        "converted",
        "12",
        "from hp at 1750 rpm",
    )


def test_an_ambiguous_decimal_mark_withholds():
    with pytest.raises(FileRefusedError, match="no coupling ratings"):
        from_table("Size|Nominal torque [Nm]\n1|1.250\n2|2.500\n3|5.000")


def test_a_unit_that_is_not_known_is_not_replaced_by_a_neighbours():
    edition = from_table(RATED.replace("Max. torque [Nm]", "Max. torque [tf·m]"))
    assert numbers(coupling(edition, "24")) == {"t_kn_nm": 35, "n_max_rpm": 10600}


def test_both_speeds_are_kept_and_the_lower_is_the_rating():
    edition = from_table("Size|T_KN [Nm]|Speed balanced [rpm]|Speed unbalanced [rpm]\n1|10|9000|5000\n2|30|8000|4000")
    one = coupling(edition, "2")
    assert (numbers(one)["n_max_rpm"], sorted(value.number for value in one.figures.values())) == (4000, [4000, 8000])


def test_misalignment_is_joined_with_the_speed_that_it_holds_at():
    edition = from_table(f"""{RATED}
        Size|19|24|28|38
        Axial displacement [mm]|+1.2/-0.5|+1.4/-0.5|+1.5/-0.7|+1.8/-0.7
        Radial displacement at 1500 rpm [mm]|0.2|0.22|0.25|0.28
        Angular displacement [°]|1°30'|1°|0.9|0.9
        Angular displacement [mm]|0.8|0.9|1.1|1.4
        """)
    found = numbers(coupling(edition, "19"))
    assert (found["dk_a_mm"], found["dk_r_mm"], found["dk_w_deg"]) == (0.5, 0.2, 1.5)
    rules = edition.series[0].rules
    assert (rules.radial_speed_law, rules.angular_speed_law, rules.reference_speed_rpm) == ("reference", "none", 1500)


def test_the_temperature_range_comes_from_a_sentence_only_if_there_is_one():
    said = "Operating temperature: -30 °C to +80 °C\n"
    found = numbers(coupling(from_table(said + RATED), "24"))
    assert (found["temp_min_c"], found["temp_max_c"]) == (-30, 80)
    assert "temp_max_c" not in coupling(from_table(f"{said}Temperature: -40 °C to +120 °C\n{RATED}"), "24").ratings


def test_temperature_factors_are_stored_as_factors_on_the_load():
    table = f"{RATED}\nTemperature factor|-30 °C +30 °C|+40 °C|+60 °C\nPUR|1.0|1.2|1.4"
    assert [(one.symbol, one.upper, one.value.number) for one in from_table(table).factors] == [
        ("S_t", 30, 1),
        ("S_t", 40, 1.2),
        ("S_t", 60, 1.4),
    ]
    derating = from_table(table.replace("1.2|1.4", "0.8|0.5")).factors
    assert [(one.value.number, one.value.how) for one in derating[1:]] == [(1.25, "converted"), (2, "converted")]


def test_a_design_takes_the_figures_that_its_headers_name():
    edition = from_table(
        f"""{RATED}
        Size|SAE flange|<|Max. bore (mm)|Outside diameter (mm)|Overall length (mm)|Weight (kg)
        |8"|10"||||
        28|x||38|270|90|4.1
        38||x|45|320|114|6.5
        """.replace("<", "")
    )
    expected = {"sae_flange": 10, "bore_max_mm": 45, "outer_diameter_mm": 320, "length_mm": 114, "mass_kg": 6.5}
    assert [(one.connection, numbers(one)) for one in designs(edition, "38")] == [("flange", expected)]


def test_a_type_with_lower_ratings_keeps_them_as_its_limits():
    edition = from_table(f"""{RATED}
        Size|T_KN [Nm]|T_Kmax [Nm]|Max. bore [mm]
        19|10|20|20
        24|35|70|28
        28|95|190|38
        38|150|300|45
        """)
    assert (numbers(coupling(edition, "38"))["t_kn_nm"], coupling(edition, "38").quality) == (190, "ok")
    assert [limits(one) for one in edition.designs] == [{}, {}, {}, {"t_kn_nm": 150, "t_kmax_nm": 300}]


def test_a_type_with_a_lower_speed_keeps_it_as_its_limit():
    edition = from_table(f"{RATED}\nSize|Max. bore [mm]|Max. speed [rpm]\n19|20|14000\n24|28|10600\n28|38|6000")
    assert [limits(one) for one in edition.designs] == [{}, {}, {"n_max_rpm": 6000}]
    assert numbers(coupling(edition, "28"))["n_max_rpm"] == 8500


def test_the_only_hardness_in_the_text_is_the_rated_one():
    assert coupling(from_table(f"{RATED}\nThe spider has 98 Shore A."), "24").hardness_shore == 98
    assert coupling(from_table(f"{RATED}\nSpider of 64 Shore D on request."), "24").hardness_shore is None


@pytest.mark.parametrize(
    ("table", "kind"),
    [
        ("Size|T_KN [kNm]|Max. bore [mm]\n1|100|24\n2|300|32\n3|900|48", "implausible_shaft"),
        ("Size|T_KN [Nm]|Speed [rpm]\n1|100|1000\n2|300|1500\n3|900|3000", "implausible_speed"),
        ("Size|T_KN [Nm]|T_KN [Nm]\n1|100|150\n2|300|450\n3|900|1350", "derived_rating"),
    ],
)
def test_a_column_that_cannot_be_what_its_header_says_is_doubted(table, kind):
    edition = from_table(table)
    assert ({one.quality for one in edition.couplings}, kind in kinds(edition)) == ({"suspect"}, True)


@pytest.mark.parametrize(("catalogue", "speed"), [("acme", 9999), ("acme-x", 9999), ("acme-y", 10600)])
def test_a_correction_needs_no_profile(tmp_path, catalogue, speed):
    (tmp_path / "mine.toml").write_text(f"""catalogue = "{catalogue}"
        [[corrections]]
        size = "24"
        quantity = "n_max_rpm"
        printed = "10600"
        value = 9999
        reason = "the maker's letter"
        """)
    edition = from_table(RATED, user_folder=tmp_path)
    assert (numbers(coupling(edition, "24"))["n_max_rpm"], edition.reviewed) == (speed, False)
