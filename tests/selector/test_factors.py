"""The edges of every factor band, with the values as the catalogues print them."""

import pytest

from selector.drive import Drive, DriveError
from selector.factors import Factors
from selector.lookup import the_coupling

STEMIN, STROMAG, SILICONE, JAW, GEAR = "SK 2500 60", "TRI-R 311", "CENTAMAX 800 SI", "jaw 90 92", "gear B 14"


def at_least(value):
    return value, False


BANDS = [
    (STEMIN, "S_t", "temperature", {}, {-40: 1, -20: 1, 29.9: 1, 30: 1.15, 35: 1.15, 40: 1.15, 49.9: 1.15}),
    (STEMIN, "S_t", "temperature", {}, {50: 1.5, 59.9: 1.5, 60: 2, 70: 2, 80: 2, 80.1: at_least(2)}),
    (STROMAG, "S_t", "temperature", {}, {-50: 1, -20: 1, 30: 1, 30.1: 1.1, 40: 1.1, 40.1: 1.4, 60: 1.4}),
    (STROMAG, "S_t", "temperature", {}, {60.1: 1.6, 80: 1.6, 80.1: at_least(1.6)}),
    (JAW, "S_t", "temperature", {}, {-40: 1, -25: 1, 30: 1, 30.1: 1.2, 40: 1.2, 40.1: 1.4, 60: 1.4, 60.1: 1.6}),
    (JAW, "S_t", "temperature", {}, {80: 1.6, 80.1: at_least(1.6)}),
    (SILICONE, "S_t", "temperature", {}, {-45: 2, 20: 2, 120: 2, 121: at_least(2)}),
    (GEAR, "S_t", "temperature", {}, {-20: 1, 30: 1, 30.1: at_least(1)}),
    (STEMIN, "S_z", "starts", {}, {0: 1, 120: 1, 121: 1.3, 240: 1.3, 241: at_least(1.3)}),
    (STROMAG, "S_z", "starts", {}, {120: 1, 121: 1.3, 240: 1.3, 241: at_least(1.3)}),
    (STEMIN, "S_z", "starts", {"reversing": True}, {60: 1, 61: 1.3, 121: at_least(1.3)}),
    (
        JAW,
        "S_z",
        "starts",
        {},
        {0: 1, 100: 1, 101: 1.2, 200: 1.2, 201: 1.4, 400: 1.4, 401: 1.6, 800: 1.6, 801: at_least(1.6)},
    ),
    (STEMIN, "S_b", "hours", {}, {1.9: 0.9, 2: 1, 7.9: 1, 8: 1.15, 16: 1.15, 16.1: 1.25, 24: 1.25}),
    (STEMIN, "S_n", "speed", {}, {100: 1, 500: 1, 1500: 1, 1501: 0.8, 2000: 0.8, 2001: 0.6, 2500: 0.6, 2501: 0.5}),
    (STEMIN, "S_n", "speed", {}, {3000: 0.5, 3001: at_least(0.5)}),
    (STEMIN, "S_k", "duty", {}, {"uniform": 1, "light": 1, "medium": 1.3, "heavy": 1.7, "very-heavy": 2}),
    (STEMIN, "S_k", "cylinders", {"duty": "medium"}, {1: 2, 2: 1.7, 3: 1.7, 4: 1.3, 16: 1.3}),
    (STEMIN, "S_A", "shock", {}, {"light": 1.6, "medium": 1.9, "heavy": 2.2}),
    (STROMAG, "S_L", "shock", {}, {"light": 1.6, "medium": 1.9, "heavy": 2.2}),
    (JAW, "S_A", "shock", {}, {"light": 1.5, "medium": 1.8, "heavy": 2.2}),
    (JAW, "K1", "duty", {}, {"uniform": 1.25, "light": 1.9, "medium": 2, "heavy": 2.3, "very-heavy": 3.1}),
    (JAW, "K1", "cylinders", {"duty": "medium"}, {1: 3.4, 2: 3, 3: 2.7, 4: 2.5, 8: 2.5}),
    (JAW, "K2", "hours", {}, {2: 0.9, 2.1: 1, 12: 1, 12.1: 1.1}),
    (
        JAW,
        "K3",
        "starts",
        {"duty": "light"},
        {10: 1, 11: 1.15, 40: 1.15, 41: 1.3, 125: 1.3, 126: 1.45, 500: 1.45, 501: 1.6},
    ),
    (
        JAW,
        "K3",
        "starts",
        {"duty": "medium"},
        {10: 1, 11: 1.05, 40: 1.05, 41: 1.1, 125: 1.1, 126: 1.15, 500: 1.15, 501: 1.2},
    ),
]


def factor(coupling, symbol, **values):
    drive = Drive(**{"torque": 100, "speed": 1000} | values)
    return Factors(drive, coupling.series, coupling.material, {})[symbol]


@pytest.mark.parametrize(("name", "symbol", "field", "others", "expected"), BANDS)
def test_band_edges(couplings, name, symbol, field, others, expected):
    coupling = the_coupling(couplings, name)
    found = {at: factor(coupling, symbol, **others, **{field: at}) for at in expected}
    assert {at: each.value if each.known else at_least(each.value) for at, each in found.items()} == expected


@pytest.mark.parametrize(
    ("material", "expected"),
    [("PUR", {30: 1, 31: 1.2, 40: 1.2, 41: 1.4, 60: 1.4, 61: 1.8, 80: 1.8}), ("NBR", {30: 1, 60: 1, 61: 1.2, 80: 1.2})],
)
def test_general_temperature_factors_of_other_materials(couplings, material, expected):
    coupling = the_coupling(couplings, STROMAG)._replace(material=material)
    assert {at: factor(coupling, "S_t", temperature=at).value for at in expected} == expected


def test_only_a_general_factor_is_an_assumption(couplings):
    assert factor(the_coupling(couplings, STEMIN), "S_t").assumption is None
    assert factor(the_coupling(couplings, STROMAG), "S_t").assumption is not None


def test_past_the_table_a_check_can_fail_but_not_pass(checked):
    unknown = checked("nominal_torque", STEMIN, torque=1500, temperature=85)
    assert (unknown.status, unknown.load, unknown.to_dict()["factors"][0]["value"]) == ("unknown", None, None)
    assert checked("nominal_torque", STEMIN, torque=1600, temperature=85).status == "fail"


@pytest.mark.parametrize("typed", ["S_t=2.1", "st=2,1", "S_ϑ = 2.1"])
def test_the_users_factor_replaces_an_unknown_one(checked, typed):
    check = checked("nominal_torque", STEMIN, torque=1500, temperature=85, factor=typed)
    assert (check.status, check.load) == ("pass", pytest.approx(3150))


def test_a_mistyped_factor_is_refused(examine):
    with pytest.raises(DriveError, match=r"S_tt.*did you mean S_t"):
        examine(STEMIN, factor="S_tt=1.2")
