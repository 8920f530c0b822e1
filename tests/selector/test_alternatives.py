import json

import pytest

from selector.lookup import the_coupling
from selector.replacing import find_alternatives


def alternatives(couplings, name, sae=None, shaft=None):
    return find_alternatives(couplings, the_coupling(couplings, name), sae, shaft, everything=True).candidates


def test_each_has_the_ratings_flange_and_bore(couplings):
    found = alternatives(couplings, "SK 2500 60 16-B")
    assert {each.coupling.series.vendor for each in found} == {"CENTA", "Stromag"}
    for each in found:
        coupling, design = each.coupling, each.design
        assert (design.sae_flange, coupling.t_kn_nm >= 3150, coupling.t_kmax_nm >= 7500) == (14, True, True)
        assert (coupling.t_kw_nm >= 1100, (design.bore_max_mm or 110) >= 110) == (True, True)
        assert each.verdict == "unverified" if coupling.n_max_rpm is None else coupling.n_max_rpm >= 2700


def test_the_differences(couplings):
    found = {each.designation: each for each in alternatives(couplings, "SK 2500 60 16-B")}
    one = found["CENTA CENTAMAX-S 5000-S NR 50 ShA, SCB1 SAE 14"]
    assert one.stiffness_change == pytest.approx(17000 / 18800 - 1)
    assert one.inertia_change == pytest.approx((0.3161 + 0.2344) / (0.393 + 0.305) - 1)
    assert one.length_change_mm == 159 - 225
    assert found["Stromag TRI-R 423 R NR, TEF W-RR SAE 14"].stiffness_change == pytest.approx(20000 / 18800 - 1)


def test_the_real_shaft_admits_smaller_hubs(couplings):
    def smallest_hub(**given):
        return min(each.design.bore_max_mm or 999 for each in alternatives(couplings, "SK 2500 60 16-B", **given))

    assert smallest_hub(shaft="80") < 110 == smallest_hub()


def test_shaft_to_shaft_stays_so(couplings):
    found = alternatives(couplings, "SK 400 50 21-A")
    assert {each.design.connection for each in found if each.design} == {"shaft"}


def test_the_command(run, db):
    result = run("alternatives", "SK 2500 60", "--design", "16-B")
    assert result.exit_code == 0
    assert "-10 %    -21 %   -66 mm" in result.stdout
    rows = json.loads(run("alternatives", "SK 2500 60", "--sae", 14, "--format", "json").stdout)
    assert {row["design"]["sae_flange"] for row in rows} == {14}
    assert run("alternatives", "TRI-R 1243").exit_code == 1


def test_a_rating_that_the_original_has_lost_is_a_doubt(couplings):
    found = alternatives(couplings, "TRI-R 413", sae=14, shaft=80)
    assert found
    assert all("no continuous power loss to compare" in map(str, each.doubts) for each in found)


def test_a_lower_rare_maximum_is_pointed_out(couplings):
    original = the_coupling(couplings, "TRI-R 311 TEF W-R")._replace(t_kmax_rare_nm=10_000.0)
    best = find_alternatives(couplings, original, 11.5, 60, everything=False).candidates[0]
    assert f"rare maximum torque {1.5 * best.coupling.t_kmax_nm:g} instead of 10000 Nm" in map(str, best.remarks)


def test_with_none_it_says_what_the_nearest_lack(run, db):
    result = run("alternatives", "4000-S 50", "--sae", 14, "--shaft", 90)
    assert result.exit_code == 1
    assert "continuous power loss 280 instead of" in " ".join(result.stdout.split())
    assert "With --shaft" not in result.stdout
