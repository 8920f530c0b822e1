import pytest

from tests.extract.editions import bundled, kinds


def bands(name, symbol, **wanted):
    return [
        (one.lower, one.upper, one.value.number)
        for one in bundled(name).factors
        if one.symbol == symbol and all(getattr(one, key) == value for key, value in wanted.items())
    ]


@pytest.mark.parametrize(
    ("name", "symbol", "wanted", "expected"),
    [
        ("stemin-sk", "S_t", {}, [(-20, 30, 1), (40, 50, 1.15), (50, 70, 1.5), (60, 80, 2)]),
        ("stemin-sk", "S_b", {}, [(None, 2, 0.9), (2, 8, 1), (8, 16, 1.15), (16, None, 1.25)]),
        ("stemin-sk", "S_z", {}, [(None, 120, 1), (120, 240, 1.3), (240, None, None)]),
        ("stemin-sk", "S_k", {"load_class": "very-heavy"}, [(None, None, 2), (4, None, 2), (2, 3, 2.3), (1, 1, 2.7)]),
        ("stemin-sk", "S_A", {"load_class": "medium"}, [(None, None, 1.9)]),
        ("stemin-sk", "S_n", {"lower": 2500}, [(2500, 2500, 0.6)]),
        ("sks", "K1", {"load_class": "f", "lower": 3}, [(3, 3, 3.6)]),
        ("sks", "K2", {}, [(None, 2, 0.9), (2, 12, 1), (12, None, 1.1)]),
        (
            "sks",
            "K3",
            {"load_class": "e"},
            [(None, 10, 1), (10, 40, 1.05), (40, 125, 1.1), (125, 500, 1.15), (500, None, 1.2)],
        ),
        ("sks", "S_z", {}, [(100, 100, 1), (200, 200, 1.2), (400, 400, 1.4), (800, 800, 1.6)]),
        ("sks", "S_t", {"material": "PUR"}, [(-25, 30, 1), (30, 40, 1.2), (40, 60, 1.4), (60, 80, 1.6)]),
        ("sks", "S_A", {}, [(None, None, 1.5), (None, None, 1.8), (None, None, 2.2)]),
        ("din740-terms", "S_t", {"material": "NR"}, [(-20, 30, 1), (30, 40, 1.1), (40, 60, 1.4), (60, 80, 1.6)]),
        ("din740-terms", "S_t", {"material": "NBR", "lower": 60}, [(60, 80, 1.2)]),
        ("centa-centamax-s", "S_f", {}, [(None, 10, 1), (10, None, None)]),
    ],
)
def test_factors(name, symbol, wanted, expected):
    assert bands(name, symbol, **wanted) == expected


def test_gaps_overlaps_and_lost_alignment_are_findings():
    assert "uneven_bands" in kinds(bundled("stemin-sk"))
    assert {"misaligned_factors", "misaligned_header", "repeated_table"} <= kinds(bundled("sks"))


@pytest.mark.parametrize(
    ("name", "key", "expected"),
    [
        ("stemin-sk", ("sae_flange", "", "18", "bolt_circle_mm"), 542.9),
        ("centa-centamax-s", ("sae_flange", "", "6.5", "holes"), 6),
        ("stemin-sk", ("bolts", "Z2 bolts inch 8.8", "SAE 14", "tightening_torque_nm"), 110),
        ("stemin-sk", ("bolts", "Z4 bolts DIN 933 8.8", "6300", "count"), 6),
        ("sks", ("bore_code", "1:8", "N/4g", "bore_mm"), 28.45),
        ("sks", ("bore_code", "inch", "SB", "bore_in"), 1.125),
        ("sks", ("bore_code", "inch", "K", "bore_fit"), "M7"),
        ("din740-terms", ("resistance", "", "NR", "oil"), 5),
        ("din740-terms", ("elastomer", "", "SI", "temp_max_c"), 180),
        ("din740-terms", ("mechanical_property", "", "SI", "wear_resistance"), 5),
        ("din740-terms", ("peripheral_speed", "550 N/mm²", "Steel", "v_max_m_s"), 91),
        ("din740-terms", ("glossary", "", "relative damping", "symbol"), "ψ"),
    ],
)
def test_reference_is_stored_once(name, key, expected):
    found = [one.value for one in bundled(name).references if (one.topic, one.part, one.item, one.property) == key]
    assert [value.text or value.number for value in found] == [expected]
