"""Makers' own tables of service factors are read, and applied where that is certain."""

import json

import pytest

import couplingdb
from pipeline.profile.model import RulesSection
from schemas.method import RULE_NAMES

RATINGS = """Flex shaft couplings

Size|Nominal torque TKN [Nm]|Max. torque TKmax [Nm]|Max. speed [rpm]|Max. bore [mm]
100|100|200|6000|38
200|200|400|5000|48
400|400|800|4000|60
800|800|1600|3500|75
"""
LISTED = """Service factors for electric motors

Application|Service factor
BLOWERS|
Centrifugal|1.0
Lobe or Vane|1.5
CRUSHERS|3.0
GENERATORS (not welding)|1.25
PUMPS|
Centrifugal|1.0
Reciprocating|Consult us
SCREENS|
Air washing|1.0
"""
ADDED = "For 6 or more cylinders, add 0.5\nFor 4 cylinders, add 1.0\n"
BY_DRIVER = """Service factors

Driven machine|Electric motor|Combustion engine, 4 or more cylinders|Combustion engine, 1 to 3 cylinders
Even load such as centrifugal pumps, belt conveyors, light duty mixers|1.0|1.5|2.0
Uneven load such as screw compressors, hoists, bucket elevators|1.5|2.0|2.5
Heavy shock such as stone crushers, ball mills, piston pumps|2.5|3.0|Consult us
"""
STARTS = "Start factor Sz\n\nStarts per hour|Z ≤ 100|100 < Z ≤ 400\nSz|1.0|1.3\n"
# The factors of Rathi's HY couplings, whose example this is.
SIDE_BY_SIDE = """Design power = power x (SF1 + SF2)

Service factor table

Driver machine (SF1)||Driven machine (SF2)|
Diesel engine||Compressor|
1 Cylinder|3.5|Centrifugal|1.5
4 Cylinder|2.0|Reciprocating|3.0
6 Cylinder|1.7|Pump|
More than 6 Cylinder|1.5|Centrifugal|1.25
Electric motor|0|Gear|2.0
||Fan|
||Centrifugal|1.5
||Alternator/Generator|1.5
||Generator - Welding|2.2
"""


@pytest.fixture
def load(db, tmp_path):
    def loaded(*parts, **options):
        path = tmp_path / "acme.txt"
        path.write_text("\n\n".join(parts).replace("|", "\t"), encoding="utf-8")
        warehouse = couplingdb.open(db)
        warehouse.refresh(path, **options or {"vendor": "Acme", "series": "Flex"})
        return warehouse

    return loaded


def service(warehouse, **values):
    best = warehouse.check("Acme Flex 800", **{"torque": 100, "speed": 1000} | values).candidates[0]
    return next(check for check in best.checks if check.name == "service_factor")


def factors(warehouse, drives):
    checks = (service(warehouse, application=name, cylinders=cylinders) for name, cylinders in drives)
    return [check.load / 100 if check.status == "pass" else check.status for check in checks]


def test_a_list_under_headings_is_for_electric_motors(load):
    expected = {
        ("centrifugal pump", None): 1,
        ("Drehschiebergebläse", None): 1.5,
        ("stone crusher", None): 3,
        ("generator", None): 1.25,
        ("welding generator", None): "unknown",
        ("reciprocating pump", None): "unknown",
        ("washing machine", None): "unknown",
        ("centrifugal pump", 6): "unknown",
    }
    assert factors(load(RATINGS, LISTED), expected) == list(expected.values())


def test_a_row_without_a_factor_is_named(load):
    reason = service(load(RATINGS, LISTED), application="piston pump").reason
    assert "Acme's table gives no certain figure for PUMPS: Reciprocating" in str(reason)


def test_what_is_added_for_an_engine(load):
    drives = [("lobe blower", cylinders) for cylinders in (None, 12, 5, 4, 2)]
    assert factors(load(RATINGS, LISTED, ADDED), drives) == [1.5, 2, 2.5, 2.5, "unknown"]


def test_classes_of_machines_by_driver(load):
    expected = {("hoist", None): 1.5, ("belt conveyor", 6): 1.5, ("belt conveyor", 2): 2, ("ball mill", 4): 3}
    expected |= {("ball mill", 1): "unknown", ("mixer", None): "unknown"}
    assert factors(load(RATINGS, BY_DRIVER), expected) == list(expected.values())


def test_the_mildest_machine_is_a_lower_bound_that_no_factor_of_the_users_lifts(load):
    warehouse = load(RATINGS, BY_DRIVER)
    for more in ({}, {"service_factor": 1}, {"duty": "light", "service_factor": 1}, {"application": "loom"}):
        assert service(warehouse, torque=500, cylinders=2, **more).status == "fail"
    assert service(warehouse, application="loom", service_factor=2).status == "pass"


def test_an_engine_does_not_escape_a_table_for_electric_motors(load):
    warehouse = load(RATINGS, LISTED.replace("|1.0", "|1.5"))
    assert [service(warehouse, torque=700, cylinders=count).status for count in (None, 6)] == ["fail", "fail"]


def test_a_table_with_further_factors_is_shown_and_not_applied_until_a_profile_says_how(load, tmp_path):
    warehouse = load(RATINGS, LISTED, STARTS)
    check = service(warehouse, application="stone crusher")
    assert check.status == "unknown"
    assert [str(each) for each in check.advice] == [
        "Acme's table has CRUSHERS: 3.",
        "Work out the factor by the maker's catalogue, and give it with --service-factor.",
    ]
    profile = tmp_path / "acme.toml"
    head = 'catalogue = "acme-flex"\nvendor = "Acme"\n[[series]]\nname = "Flex"\n'
    profile.write_text(head + '[rules]\nservice_factors = ["S_m", "S_z"]\nservice_limit = "t_kn_nm"\n')
    stated = load(RATINGS, LISTED, STARTS, profile=profile)
    assert service(stated, application="lobe blower", starts=200).load == pytest.approx(100 * 1.5 * 1.3)


def test_factors_that_are_printed_a_line_too_high_are_not_taken(load):
    slipped = LISTED + "MIXERS|1.0\nConcrete|2.0\nDough|\nSTOKERS|1.5\n"
    assert factors(load(RATINGS, slipped), [("concrete mixer", None), ("stoker", None)]) == ["unknown", 1.5]


def test_rathis_example_of_a_sum(load, shared):
    ratings = (shared / "practice/rathi-hy.txt").read_text(encoding="utf-8")
    warehouse = load(ratings, SIDE_BY_SIDE, vendor="Rathi")
    drive = {"power": 800, "speed": 1000, "cylinders": 6, "application": "centrifugal pump", "sae": 21, "shaft": 145}
    best = warehouse.select(**drive, vendor="Rathi").candidates[0]
    assert (best.coupling.size, best.verdict) == ("HY-3860", "pass")
    assert best.governing_check.load == pytest.approx(2.95 * 9550 * 800 / 1000)


def test_a_machine_without_a_heading_is_not_put_under_the_last_one(load):
    drives = [("generator", None), ("welding generator", None), ("gear pump", 8)]
    assert factors(load(RATINGS, SIDE_BY_SIDE), drives) == pytest.approx([1.5, 2.2, 3.5])


def test_without_the_formula_a_drivers_factor_is_not_guessed_to_be_added(load):
    warehouse = load(RATINGS, SIDE_BY_SIDE.partition("\n")[2])
    assert service(warehouse, application="centrifugal pump", cylinders=6).status == "unknown"


def test_a_profile_can_state_every_rule():
    assert set(RulesSection.model_fields) == set(RULE_NAMES)


@pytest.mark.parametrize(("torque", "verdict"), [(160, "pass"), (170, "fail")])
def test_a_least_factor_in_a_note_holds_without_a_table_of_factors(run, tmp_path, torque, verdict):
    rows = ["Size|Nominal torque (Nm)|Max. torque (Nm)|Max. speed (rpm)", "10|100|900|6000", "20|250|2000|5000"]
    text = "\n".join([*rows, "30|600|4800|4000", "* Minimum application factor to be applied = 1.5.", ""])
    (tmp_path / "disc.txt").write_text(text.replace("|", "\t"), encoding="utf-8")
    options = ["--db", tmp_path / "disc.duckdb"]
    assert run("refresh", tmp_path / "disc.txt", "--vendor", "Acme", "--bare", *options).exit_code == 0
    result = run("check", "acme-disc-20", "--torque", torque, "--speed", 1500, "--format", "json", *options)
    (candidate,) = json.loads(result.stdout)["candidates"]
    assert candidate["verdict"] == verdict
    assert {one["name"] for one in candidate["checks"] if one["status"] == "fail"} <= {"service_factor"}
