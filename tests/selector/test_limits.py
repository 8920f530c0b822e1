"""The limits of designs and hubs."""

import random

import pytest

from selector.drive import Drive
from selector.engine import select_from
from selector.records import Coupling, Design, FactorRow, Limit, Series, Unread, Variant

SERIES = Series("Acme", "Flex", reviewed=False, standard_connections=frozenset(["shaft"]))
RATINGS = {"t_kn_nm": 500.0, "t_kmax_nm": 1000.0, "n_max_rpm": 5000.0, "temp_min_c": -30.0, "temp_max_c": 90.0}
CELL = Unread("page 28, row 3", "1360/1500")
BY_BORE = [Limit("friction_nm", torque, bore_mm=bore) for bore, torque in ((20, 200), (25, 260), (30, 300))]


def design(*limits, name="B", **figures):
    return Design(name, name, connection="shaft", limits=limits, **{"bore_max_mm": 40.0} | figures)


def coupling(*limits, designs=(), size="1", **ratings):
    return Coupling(SERIES, f"acme-{size}", size, designs=designs or (design(*limits),), **RATINGS | ratings)


@pytest.mark.parametrize(
    ("name", "limits", "values", "status"),
    [
        ("speed", [Limit("n_max_rpm", 1360)], {"speed": 3000}, "fail"),
        ("speed", [Limit("n_max_rpm", 1360)], {"speed": 1360}, "pass"),
        ("speed", [Limit("n_max_rpm", 8000)], {"speed": 6000}, "fail"),
        ("speed", [Limit("n_max_rpm", 8000, replaces=True)], {"speed": 6000}, "pass"),
        ("speed", [Limit("n_max_rpm", 8000, replaces=True), Limit("n_max_rpm", 5500)], {"speed": 6000}, "fail"),
        ("speed", [Limit("n_max_rpm", 8000, hub=1, replaces=True)], {"speed": 6000}, "fail"),
        ("speed", [Limit("n_max_rpm", 8000, hub=hub, replaces=True) for hub in (1, 2)], {"speed": 6000}, "pass"),
        ("speed", [Limit("n_max_rpm", None, unread=CELL)], {"speed": 100}, "unknown"),
        ("speed", [Limit("n_max_rpm", None, unread=CELL)], {"speed": 6000}, "fail"),
        ("nominal_torque", [Limit("t_kn_nm", 300)], {"torque": 400}, "fail"),
        ("nominal_torque", [Limit("t_kn_nm", 700, replaces=True)], {"torque": 600}, "pass"),
        ("service_factor", [Limit("t_kn_nm", 300)], {"torque": 200, "service_factor": 2}, "fail"),
        ("peak_torque", [Limit("t_kmax_nm", 300)], {"peak_torque": 250}, "fail"),
        ("rare_peak_torque", [Limit("t_kmax_nm", 300)], {"rare_peak_torque": 500}, "fail"),
        ("rare_peak_torque", [Limit("t_kmax_nm", 1500, replaces=True)], {"rare_peak_torque": 2100}, "fail"),
        ("temperature", [Limit("temp_max_c", 60)], {"temperature": 70}, "fail"),
        ("temperature", [Limit("temp_min_c", -10)], {"temperature": -20}, "fail"),
        ("temperature", [Limit("temp_min_c", -50)], {"temperature": -40}, "fail"),
        ("temperature", [Limit("temp_max_c", None, unread=CELL)], {}, "unknown"),
        ("misalignment", [Limit("dk_a_mm", 1)], {"axial": 0.5}, "pass"),
        ("misalignment", [Limit("dk_a_mm", 1), Limit("dk_a_mm", None, unread=CELL)], {"axial": 0.5}, "unknown"),
    ],
)
def test_the_tightest_limit_counts(checked, name, limits, values, status):
    assert checked(name, coupling(*limits, t_kmax_rare_nm=2000.0), **values).status == status


@pytest.mark.parametrize(
    ("kind", "additions", "statuses"),
    [
        ("jaw", (), ["pass", "pass", "fail"]),
        ("jaw", ("brake",), ["pass", "unknown", "fail"]),
        ("disc", (), ["pass", "unknown", "fail"]),
        (None, (), ["pass", "unknown", "fail"]),
    ],
)
def test_only_an_elastomer_is_trusted_beyond_its_maximum_torque(checked, kind, additions, statuses):
    offered = coupling(designs=(design(additions=additions),))._replace(series=SERIES._replace(kind=kind))
    assert [
        checked("rare_peak_torque", offered, rare_peak_torque=peak).status for peak in (1000, 1400, 1600)
    ] == statuses


@pytest.mark.parametrize(
    ("shortest", "longest", "gap", "status"),
    [(100, None, 500, "pass"), (100, None, 5000, "unknown"), (400, None, 800, "pass"), (100, 6000, 5000, "pass")],
)
def test_a_long_spacer_needs_its_longest_length(checked, shortest, longest, gap, status):
    offered = coupling(designs=(design(spacer_min_mm=shortest, spacer_max_mm=longest),))
    assert checked("spacer", offered, spacer=gap).status == status


@pytest.mark.parametrize(("shaft", "status"), [(30, "unknown"), (50, "fail")])
def test_a_tapered_hub_passes_no_shaft(checked, shaft, status):
    assert checked("bore", coupling(designs=(design(additions=("tapered",)),)), shaft=[shaft]).status == status


def test_a_designs_figure_counts_alone_where_the_coupling_has_none(checked):
    assert checked("speed", coupling(Limit("n_max_rpm", 1500), n_max_rpm=None)).status == "pass"


def test_what_was_not_understood_says_where_to_look(checked):
    check = checked("speed", coupling(Limit("n_max_rpm", None, unread=CELL)))
    assert check.reason.text() == 'this design\'s maximum speed was not understood: "1360/1500" at page 28, row 3'


@pytest.mark.parametrize(
    ("values", "status"),
    [
        ({"torque": 260, "shaft": [25, 30]}, "pass"),
        ({"torque": 261, "shaft": [25, 30]}, "fail"),
        ({"torque": 230, "shaft": [24, 30]}, "fail"),
        ({"torque": 200, "shaft": [24, 30]}, "pass"),
        ({"torque": 10, "shaft": [25, 35]}, "unknown"),
        ({"torque": 10, "shaft": [19, 25]}, "unknown"),
        ({"torque": 200}, "pass"),
        ({"torque": 250}, "unknown"),
        ({"torque": 400}, "fail"),
        ({"torque": 250, "shaft": 30}, "unknown"),
        ({"torque": 150, "shaft": [25, 25], "service_factor": 2}, "fail"),
        ({"torque": 50, "shaft": [25, 25], "peak_torque": 250}, "fail"),
        ({"torque": 50, "shaft": [25, 25], "rare_peak_torque": 270}, "fail"),
    ],
)
def test_friction_torque_depends_on_the_bore(checked, values, status):
    assert checked("friction_torque", coupling(*BY_BORE), **values).status == status


def test_the_shaft_that_it_grips_goes_into_the_one_keyless_hub(examine):
    one_keyless = coupling(*(limit._replace(hub=2) for limit in BY_BORE))
    best = examine(one_keyless, torque=250, shaft=[30, 20])
    assert (best.verdict, best.bearable_service_factor) == ("pass", 300 / 250)
    assert best.order.text() == "Acme Flex 1, B, hub 1: bore 20 mm, hub 2: bore 30 mm"
    too_small = one_keyless._replace(designs=(one_keyless.designs[0]._replace(bore2_max_mm=25.0),))
    assert examine(too_small, torque=250, shaft=[30, 20]).governing == "friction_torque"


@pytest.mark.parametrize("of_design", [True, False])
@pytest.mark.parametrize(
    ("speed", "radial", "status"),
    [(400, 1.3, "pass"), (501, 1.2, "fail"), (1500, 0.8, "pass"), (1501, 0.1, "unknown"), (1501, 0.9, "fail")],
)
def test_misalignment_by_speed(checked, of_design, speed, radial, status):
    printed = {250: 1.9, 500: 1.3, 1500: 0.8}
    limits = [Limit("dk_r_mm", value, speed_rpm=rpm) for rpm, value in printed.items()]
    variants = tuple(Variant("dk_r_mm", f"{rpm} rpm", value) for rpm, value in printed.items())
    made = coupling(*limits) if of_design else coupling(dk_r_mm=0.8, variants=variants)
    assert checked("misalignment", made, speed=speed, radial=radial).status == status


@pytest.mark.parametrize(("replaces", "status"), [(True, "pass"), (False, "fail")])
def test_a_double_cardanic_design_takes_more(checked, replaces, status):
    made = coupling(Limit("dk_r_mm", 1.5, replaces=replaces), dk_r_mm=0.3)
    assert checked("misalignment", made, radial=1).status == status


def test_the_temperature_that_ratings_are_stated_for(checked):
    general = (FactorRow("S_t", 1.4, 1.4, "temperature_c", 30, 80, material="NR"),)
    rated = coupling(temp_rated_c=60.0, material="NR")._replace(series=SERIES._replace(general_factors=general))
    assert [checked("nominal_torque", rated, temperature=at).load for at in (60, 61)] == [100, 140]
    assert checked("nominal_torque", rated._replace(material="SI"), temperature=61).status == "unknown"
    own = rated._replace(series=SERIES._replace(own_factors=general))
    assert checked("nominal_torque", own, temperature=50).load == 140


def test_a_centrifugal_clutch_carries_nothing_below_its_speed(checked):
    clutch = coupling(n_min_rpm=1100.0)
    assert [checked("speed", clutch, speed=speed).status for speed in (600, 1100, 5001)] == ["fail", "pass", "fail"]


@pytest.mark.parametrize(
    ("figures", "statuses"),
    [
        ({"spacer_min_mm": 139.7, "spacer_max_mm": 139.7}, ["fail", "pass", "fail"]),
        ({"spacer_min_mm": 120.0}, ["fail", "pass", "pass"]),
        ({"additions": ("spacer",)}, ["unknown"] * 3),
        ({"standard": True}, ["fail"] * 3),
        ({}, ["unknown"] * 3),
    ],
)
def test_spacer(checked, figures, statuses):
    made = coupling(designs=(design(**figures),))
    assert [checked("spacer", made, spacer=gap).status for gap in (100, 140, 500)] == statuses


def test_a_longer_spacer_adds_to_the_length(checked):
    made = coupling(designs=(design(spacer_min_mm=100.0, length_mm=200.0),))
    assert [checked("envelope", made, spacer=300, max_length=room).status for room in (399, 400)] == ["fail", "pass"]


def sizes():
    def designs(size):
        return (
            design(name=f"standard {size}", standard=True, bore_max_mm=size),
            design(name=f"coated {size}", standard=False, additions=("coated",), bore_max_mm=size + 15, mass_kg=1.0),
            design(name=f"spacer {size}", standard=False, additions=("spacer",), bore_max_mm=size, spacer_min_mm=100.0),
        )

    return [coupling(designs=designs(size), size=f"{size:g}", t_kn_nm=10 * size) for size in (30.0, 40.0, 50.0)]


@pytest.mark.parametrize(
    ("values", "offered"),
    [
        ({}, ["standard 30.0", "standard 40.0", "standard 50.0"]),
        ({"shaft": 45}, ["standard 50.0"]),
        ({"shaft": 55}, ["coated 40.0", "coated 50.0"]),
        ({"shaft": 35, "spacer": 140}, ["spacer 40.0", "spacer 50.0"]),
    ],
)
def test_a_special_design_is_offered_only_if_asked_for_or_needed(values, offered):
    candidates = select_from(sizes(), Drive(torque=100, speed=1000, **values)).candidates
    assert [each.design.name for each in candidates] == offered
    assert {each.special for each in candidates} == {"coated" in offered[0]}


def random_series(rng):
    def limits():
        drawn = [
            Limit("n_max_rpm", rng.choice([2000, 9000]), replaces=rng.random() < 0.5),
            Limit("t_kn_nm", rng.choice([100, 900]), replaces=rng.random() < 0.5),
            Limit("n_max_rpm", None, unread=CELL),
            Limit("dk_r_mm", 0.4, speed_rpm=1500),
            Limit("temp_max_c", 25),
        ]
        return [limit for limit in drawn if rng.random() < 0.25] + (BY_BORE if rng.random() < 0.2 else [])

    def designs(size):
        return tuple(
            design(*limits(), name=f"{size}-{index}", standard=not index, bore_max_mm=rng.uniform(20, 45))
            for index in range(3)
        )

    return [coupling(designs=designs(size), size=f"{size}", t_kn_nm=100.0 * size) for size in range(1, 6)]


def test_the_search_finds_the_best_of_the_full_list():
    rng, verdicts = random.Random(5), set()
    for _ in range(300):
        couplings = random_series(rng)
        optional = {"shaft": [25, rng.uniform(20, 40)], "radial": 0.2, "temperature": 28, "service_factor": 1.3}
        values = {name: value for name, value in optional.items() if rng.random() < 0.5}
        drive = Drive(torque=rng.uniform(50, 600), speed=rng.choice([1000, 3000, 6000]), **values)
        best, short = select_from(couplings, drive, everything=True).candidates[0], select_from(couplings, drive)
        assert short.candidates[:1] == (() if best.verdict == "fail" else (best,))
        verdicts.add((best.verdict, best.special))
    assert len(verdicts) >= 5


@pytest.mark.parametrize(
    ("reviewed", "smallest", "shaft", "verdict"),
    [(False, None, 8, "unverified"), (False, None, 20, "pass"), (False, 6.0, 8, "pass"), (True, None, 8, "pass")],
)
def test_a_thin_shaft_needs_the_smallest_bore_of_an_unreviewed_hub(reviewed, smallest, shaft, verdict):
    series = Series("Acme", "Flex", reviewed=reviewed, standard_connections=frozenset(["shaft"]))
    offered = Coupling(series, "acme-1", "1", designs=(design(bore_min_mm=smallest),), **RATINGS)
    drive = Drive(torque=50, speed=1000, shaft=(shaft,))
    assert select_from([offered], drive, everything=True).candidates[0].verdict == verdict
