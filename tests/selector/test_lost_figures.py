"""A figure that a check needs and a catalogue has lost never leaves a pass behind."""

import pytest

from selector.drive import Drive
from selector.engine import select_from
from selector.lookup import the_coupling
from selector.records import Coupling, Design, Series

ENGINE = {"power": 100, "speed": 1500, "cylinders": 6, "j_driver": 1.8, "j_load": 2.6, "excitation": "3:300"}
VIBRATION = ("resonance_margin", "resonance_passage", "vibratory_torque", "power_loss")
UNREVIEWED = Coupling(Series("Acme", "Flex", reviewed=False), "acme", "1", t_kn_nm=500.0, n_max_rpm=5000.0)


def statuses(candidate, names):
    return [check.status for check in candidate.checks if check.name in names]


def without(coupling, *quantities):
    return coupling._replace(designs=tuple(each._replace(**dict.fromkeys(quantities)) for each in coupling.designs))


@pytest.mark.parametrize(
    "quantity",
    [
        *("t_kn_nm", "t_kmax_nm", "t_kw_nm", "p_kv_w", "n_max_rpm", "c_tdyn_nm_rad", "psi", "material"),
        *("dk_r_mm", "dk_w_deg", "dk_a_mm", "temp_max_c"),
        *("sae_flange", "bore_max_mm", "outer_diameter_mm", "length_mm"),
    ],
)
def test_each_figure_that_the_checks_use(couplings, examine, quantity):
    whole = the_coupling(couplings, "SK 2500 60 16-B")
    drive = ENGINE | {"temperature": 45, "sae": 14, "shaft": 80, "max_diameter": 500, "max_length": 300}
    drive |= {"radial": 0.1, "angular": 0.1, "axial": 1, "exposure": "water", "peak_torque": "2x", "duty": "light"}
    damaged = without(whole, quantity) if quantity in Design._fields else whole._replace(**{quantity: None})
    assert [examine(each, **drive).verdict for each in (whole, damaged)] == ["pass", "unverified"]


def test_two_elements_without_their_middle_inertia_are_not_taken_for_one(couplings, examine):
    whole = the_coupling(couplings, "TRI-R 321 TEW W-RR")
    assert len(examine(whole, **ENGINE).natural_frequencies_hz) == 2
    damaged = examine(without(whole, "j_middle_kgm2"), **ENGINE)
    assert (statuses(damaged, VIBRATION), damaged.natural_frequencies_hz) == (["unknown"] * 4, ())
    assert "has no J_M" in str(damaged.reasons[0])


def test_a_lost_second_bore_is_not_taken_to_equal_the_first(couplings, checked):
    whole = the_coupling(couplings, "SK 400 50 21-A")
    damaged = without(whole, "bore2_min_mm", "bore2_max_mm")
    assert [checked("bore", each, shaft=[40, 40]).status for each in (whole, damaged)] == ["pass", "unknown"]
    assert checked("bore", damaged, shaft=40).status == "pass"


def test_a_stiffness_curve_that_breaks_off_holds_only_so_far(couplings, examine):
    whole = the_coupling(couplings, "CENTAMAX 4000 SI")
    cut = whole._replace(c_tdyn_nm_rad=None, stiffnesses=whole.stiffnesses[:2])
    assert statuses(examine(cut, **ENGINE), VIBRATION) == ["pass"] * 4
    assert statuses(examine(cut, **ENGINE | {"power": 200}), VIBRATION) == ["unknown"] * 4


def test_the_hub_table_of_a_flywheel_coupling_is_not_read_as_shaft_to_shaft(examine):
    hubs, flanged = Design("hubs", bore_max_mm=40.0), Design("flanged", connection="flange", sae_flange=10.0)
    assert examine(UNREVIEWED._replace(designs=(hubs,)), shaft=[30, 30]).verdict == "pass"
    flywheel = UNREVIEWED._replace(designs=(hubs, flanged))
    assert examine(flywheel, shaft=[30, 30]).verdict == "unverified"
    assert examine(flywheel, sae=14).verdict == "unverified"


def test_an_unverified_coupling_is_shown_with_the_flange_that_was_asked_for():
    designs = (Design("untold"), Design("flanged", connection="flange", sae_flange=10.0))
    selection = select_from([UNREVIEWED._replace(n_max_rpm=None, designs=designs)], Drive(power=1, speed=900, sae=10))
    assert selection.candidates[0].design.design_id == "flanged"


def test_of_two_axial_limits_the_tighter_holds(checked):
    coupling = UNREVIEWED._replace(dk_a_mm=1.0, designs=(Design("d", axial_float_mm=3.0),))
    assert checked("misalignment", coupling, axial=2).status == "fail"


def test_limits_of_unknown_speed_are_an_assumption_that_a_factor_replaces(checked):
    coupling = UNREVIEWED._replace(dk_r_mm=0.4)
    assumed, given = (checked("misalignment", coupling, radial=0.3, factor=factor) for factor in (None, "S_n=0.5"))
    assert (assumed.status, "at any speed" in str(assumed.assumptions[0])) == ("pass", True)
    assert (given.status, given.load) == ("fail", pytest.approx(1.5))
