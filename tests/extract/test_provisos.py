"""What a catalogue rules out in words does not pass."""

import pytest

import couplingdb
from pipeline.interpret.provisos import read_provisos
from pipeline.interpret.sentences import sentences_in
from pipeline.read.grid import Line, Place
from tests.extract.editions import coupling, from_table, numbers

RATINGS = """Flex shaft couplings

Size|Nominal torque [Nm]|Max. speed [rpm]|Max. bore [mm]
100|100|6000|38
200|200|5000|48
400|400|4000|60

Temperature range -30 °C to +90 °C
"""


@pytest.mark.parametrize(
    ("sentence", "allowed", "ruled_out", "reason"),
    [
        ("For more than 20 starts per hour, consult us.", {"starts": 20}, {"starts": 21}, "above 20 starts an hour"),
        ("Bei Temperaturen über 25 °C Rückfrage.", {"temperature": 25}, {"temperature": 26}, "above 25 °C"),
        ("Reduce the ratings by half for reversing drives.", {}, {"reversing": True}, "for reversing drives"),
    ],
)
def test_a_drive_that_a_sentence_rules_out_is_unverified(db, tmp_path, sentence, allowed, ruled_out, reason):
    path = tmp_path / "acme.txt"
    path.write_text(f"{RATINGS}\n{sentence}\n".replace("|", "\t"), encoding="utf-8")
    warehouse = couplingdb.open(db)
    warehouse.refresh(path, vendor="Acme", series="Flex")

    def checked(values):
        return warehouse.check("Acme Flex 400", torque=50, speed=1000, service_factor=2, **values).candidates[0]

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
