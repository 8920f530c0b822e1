"""What a catalogue rules out in words does not pass."""

from functools import partial

import pytest

import couplingdb
from pipeline.interpret.provisos import read_provisos
from pipeline.interpret.sentences import sentences_in
from pipeline.read.grid import Line, Place
from tests.extract.editions import coupling, designs, from_table, limits, numbers

RATINGS = """Flex shaft couplings

Size|Nominal torque [Nm]|Max. speed [rpm]|Max. bore [mm]
100|100|6000|38
200|200|5000|48
400|400|4000|60

Temperature range -30 °C to +90 °C
"""


def loaded(db, folder, text):
    path = folder / "acme.txt"
    path.write_text("\n".join(line.strip() for line in text.split("\n")).replace("|", "\t"), encoding="utf-8")
    warehouse = couplingdb.open(db)
    warehouse.refresh(path, vendor="Acme", series="Flex")
    return warehouse


def verdict_of(warehouse, name, **drive):
    return warehouse.check(name, **drive).candidates[0].verdict


@pytest.mark.parametrize(
    ("sentence", "allowed", "ruled_out", "reason"),
    [
        ("For more than 20 starts per hour, consult us.", {"starts": 20}, {"starts": 21}, "above 20 starts an hour"),
        ("Bei Temperaturen über 25 °C Rückfrage.", {"temperature": 25}, {"temperature": 26}, "above 25 °C"),
        ("For speeds in excess of 3600 rev/min, consult us.", {"speed": 3600}, {"speed": 3700}, "above 3600 rpm"),
        ("For speeds above 3,600 rpm, consult us.", {"speed": 3600}, {"speed": 3700}, "above 3600 rpm"),
        ("Reduce the ratings by half for reversing drives.", {}, {"reversing": True}, "for reversing drives"),
    ],
)
def test_a_drive_that_a_sentence_rules_out_is_unverified(db, tmp_path, sentence, allowed, ruled_out, reason):
    warehouse = loaded(db, tmp_path, f"{RATINGS}\n{sentence}\n")

    def checked(values):
        return warehouse.check("Acme Flex 400", torque=50, service_factor=2, **{"speed": 1000} | values).candidates[0]

    assert checked(allowed).verdict == "pass"
    assert checked(ruled_out).verdict == "unverified"
    assert reason in str(next(one.reason for one in checked(ruled_out).checks if one.status == "unknown"))


def test_a_sentence_runs_on_in_its_own_column():
    columns = [
        ["• the number of starts per hour is more", "than 10 (consult factory).", "• the load is uneven."],
        ["• der Antrieb mehr als", "4 Zylinder hat", "(Rückfragen)."],
    ]
    prose = [
        Line(column[row], Place(page=1, box=(200 * at, 10 * row, 200 * at + 150, 10 * row + 8)), 8)
        for row in range(3)
        for at, column in enumerate(columns)
    ]
    assert [(one.variable, one.lower) for one in read_provisos(sentences_in(prose))] == [("starts_per_hour", 10)]


def test_an_element_is_doubted_in_the_sizes_that_a_note_leaves_out():
    edition = from_table("""Size|Nominal torque NBR (Nm)|Nominal torque Hytrel (Nm)|Max. bore (mm)
        095|21|52|28
        110|89|222|42
        225|265|662|65
        276|532|1330|75

        Hytrel for sizes 095 to 225
        """)
    assert [(one.size, one.material) for one in edition.couplings if one.quality == "suspect"] == [("276", "TPE")]


@pytest.mark.parametrize(
    ("line", "ends"),
    [
        ("Temperature range: -40°F to +212°F", (-40, 100)),
        ("Temperature range: -45°F to +200°F (-43°C to +93°C)", (-43, 93)),
        ("Temperature range -45 to 200 °F\nTemperature range -43 to 93 °C", (-43, 93)),
    ],
)
def test_fahrenheit_counts_where_celsius_is_not_printed(line, ends):
    found = numbers(coupling(from_table(RATINGS.replace("Temperature range -30 °C to +90 °C", line)), "200"))
    assert (found["temp_min_c"], found["temp_max_c"]) == ends


def test_a_power_that_lags_behind_the_speed_lowers_the_torque(db, tmp_path):
    text = """Size|Nominal torque [Nm]|Max. speed [rpm]|Max. bore [mm]
        C40|217|4800|22
        C50|562|3600|35

        Rated power in kW

        Size|Speed [rpm]|||
        |50|200|1000|3000
        C40|1.14|2.72|7.5|15
        C50|2.94|7.05|19.4|38.8
        """
    warehouse = loaded(db, tmp_path, text)
    verdict = partial(verdict_of, warehouse, "Acme Flex C50", shaft=30)
    assert verdict(torque=500, speed=40) == "pass"
    assert verdict(torque=180, speed=900) == "pass"
    assert verdict(torque=190, speed=900) == "fail"
    assert verdict(torque=50, speed=3200) == "fail"

    # An installed one may be turning slowly, so its replacement needs the full torque.
    rival = tmp_path / "rival.txt"
    rival.write_text(RATINGS.replace("|", "\t") + "\n", encoding="utf-8")
    warehouse.refresh(rival, vendor="Other", series="Jaw")
    found = warehouse.alternatives("Acme Flex C40").candidates
    assert [one.coupling.name for one in found if one.coupling.name.startswith("Other")] == ["Other Jaw 400"]


def test_a_torque_that_depends_on_the_bore_is_unknown_until_it_is_read(db, tmp_path):
    text = f"{RATINGS}\nThe transmissible torque depends on the bore diameter.\n"
    assert verdict_of(loaded(db, tmp_path, text), "Acme Flex 400", torque=50, speed=1000, shaft=30) == "unverified"


@pytest.mark.parametrize(("heading", "cell", "allowed"), [(" 1)", "", "0.8 · n max"), ("", " 1)", "4000 rpm")])
def test_a_footnote_lowers_the_speed_for_continuous_operation(heading, cell, allowed):
    edition = from_table(f"""Size|Nominal torque [Nm]|Max. speed{heading} [rpm]|Max. bore [mm]
        100|100|6000|38
        200|200|5000{cell}|48
        1) Continuous operation only up to {allowed}.
        """)
    assert numbers(coupling(edition, "200"))["n_max_rpm"] == 5000
    assert limits(designs(edition, "200")[0]) == {"n_max_rpm": 4000}


def test_a_lower_power_for_a_kind_of_load_leaves_the_torque_unknown():
    edition = from_table("""Size|Nominal torque [Nm]|Max. bore [mm]|kW per 100 rpm|kW per 100 rpm
        |||Smooth|Pulsating
        100|100|38|1.05|0.52
        200|200|48|2.09|1.05
        400|400|60|4.19|2.09
        """)
    assert limits(designs(edition, "200")[0]) == {"t_kn_nm": None}


@pytest.mark.parametrize(
    ("sentence", "peak"),
    [
        ("Peak torque capacity is two times the published rating.", 400),
        ("Maximum torque TKmax = TKN x 2,5; hubs of steel.", 500),
        ("Max. peak overload torque = 1.33 x max. cont. torque", 266),
        ("Das Maximaldrehmoment beträgt das 3-fache des Nenndrehmoments.", 600),
        ("Tmax ≤ 2 x TN", 400),
        ("Tmax = 2 x TN", None),
        ("The peak torque is 2.5 times the rated torque of the motor.", None),
        ("Peak torque is 20 x nominal torque.", None),
        ("If the peak torque is 3 times the nominal torque, consult the factory.", None),
        ("With direct-on-line starting, the peak torque is 2.5 times the rated torque.", None),
        ("The maximum torque of the gearbox is 3 times the rated torque.", None),
        ("Required TKmax >= 2 x TKN", None),
        ("Peak torque is 2 x rated torque for sizes up to 100.", None),
        ("Peak torque is twice the rated torque; except size 200.", None),
        ("Peak torque is 3 x rated torque.\nWith clamping hubs, the peak torque is 1.5 x rated torque.", None),
        ("Starting torque is twice the rated torque.", None),
    ],
)
def test_a_sentence_may_give_the_maximum_torque_as_a_multiple(sentence, peak):
    assert numbers(coupling(from_table(f"{RATINGS}\n{sentence}\n"), "200")).get("t_kmax_nm") == peak


@pytest.mark.parametrize(
    ("quantity", "printed", "value", "peak"),
    [
        ("t_kn_nm", "200", 180, 360),
        ("t_kmax_nm", "", 390, 390),
        ("t_kmax_nm", "Peak torque is twice the rated torque.", 390, 390),
    ],
)
def test_a_stated_maximum_follows_corrections(tmp_path, quantity, printed, value, peak):
    profile = tmp_path / "acme.toml"
    profile.write_text(
        'format = 1\ncatalogue = "acme"\nvendor = "Acme"\n[[corrections]]\nsize = "200"\nreason = "a misprint"\n'
        f'quantity = "{quantity}"\nprinted = "{printed}"\nvalue = {value}\n'
    )
    edition = from_table(f"{RATINGS}\nPeak torque is twice the rated torque.\n", profile=profile)
    assert numbers(coupling(edition, "200"))["t_kmax_nm"] == peak
    assert not any("no t_kmax_nm" in one.message for one in edition.findings)


def test_without_pages_a_sentence_on_peaks_or_speed_is_about_neither_of_two_series():
    second = "Flex B couplings\n\nSize|Nominal torque [Nm]|Max. bore [mm]\n100|150|38\n200|300|48\n400|600|60\n"
    sentences = "Peak torque is twice the rated torque.\n\nFor speeds above 3600 rpm, consult us."
    edition = from_table(f"{RATINGS}\n{second}\n{sentences}\n", series=None)
    assert len(edition.series) == 2
    assert not edition.factors
    assert not any("t_kmax_nm" in one.ratings for one in edition.couplings)
