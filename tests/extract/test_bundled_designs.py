import pytest

from tests.extract.editions import bundled, designs, kinds, numbers

STEMIN, STROMAG, CENTA, SKS = "stemin-sk", "stromag-tri-r", "centa-centamax-s", "sks"


@pytest.mark.parametrize(
    ("name", "size", "type", "flange", "expected"),
    [
        (
            STEMIN,
            "630",
            "12",
            11.5,
            {"j_primary_kgm2": 0.085, "j_secondary_kgm2": 0.03, "mass_kg": 12, "bore_max_mm": 70},
        ),
        (STEMIN, "630", "16-A", 11.5, {"bore_max_mm": 70, "j_primary_kgm2": 0.085}),
        (STEMIN, "2500", "16-A", 18, {"j_primary_kgm2": 0.653, "j_secondary_kgm2": 0.305}),
        (STEMIN, "2500", "16-B", 14, {"j_primary_kgm2": 0.393, "length_mm": 225, "outer_diameter_mm": 466.7}),
        (STEMIN, "1000", "15-B", 11.5, {"bore_max_mm": 85, "mass_kg": 17.5}),
        (STEMIN, "630", "15-A", 11.5, {"bore_max_mm": 70, "j_primary_kgm2": None}),
        (STEMIN, "400-2", "22", None, {"bore_max_mm": 110, "bore2_max_mm": 110, "mass_kg": 95}),
        (STROMAG, "31", "TEF W-R", 11.5, {"mass_kg": 24.2, "j_primary_kgm2": 0.216, "j_middle_kgm2": None}),
        (STROMAG, "42", "TEF W-R", 18, {"mass_kg": None, "j_primary_kgm2": 1.354}),
        (STROMAG, "64", "TEF W-RR", 18, {"mass_kg": 170.9, "j_middle_kgm2": 2.75, "j_secondary_kgm2": 3.178}),
        (STROMAG, "94", "TEF W-RR", None, {"bore_max_mm": 200, "outer_diameter_mm": 804}),
        (STROMAG, "84", "TEF W-RR", 24, {"bore_max_mm": 185}),
        (STROMAG, "52", "TEW W-RR", None, {"bore2_max_mm": 150, "j_middle_kgm2": 1.402}),
        (CENTA, "120", "SB1", 7.5, {"bore_min_mm": 12, "bore_max_mm": 42, "mass_kg": None, "j_primary_kgm2": None}),
        (CENTA, "800", "SB1", 11.5, {"axial_float_mm": 3, "bore_max_mm": 70}),
        (CENTA, "2600", "SCB4", 16, {"length_mm": 139, "bore_max_mm": 110}),
        (CENTA, "5000", "SCB1", 14, {"bore_max_mm": 110, "j_primary_kgm2": 0.3161, "mass_kg": 35.5}),
        (CENTA, "4000", "SD1", 14, {"bore_max_mm": 150, "mass_kg": 66.9}),
        (CENTA, "800", "SB3", 10, {"bore_max_mm": 70, "mass_kg": 9.9}),
        (CENTA, "18000", "SCB1", 24, {"j_primary_kgm2": 4.501, "j_secondary_kgm2": 2.177}),
        (CENTA, "12000", "SCE", 21, {"bore_max_mm": None}),
        (CENTA, "9000", "SCE", 18, {"bore_min_mm": None, "bore_max_mm": 170}),
        (CENTA, "240", "SBE", 10, {"bore_max_mm": None}),
        (SKS, "B 14", None, None, {"bore_min_mm": 6, "bore_max_mm": 14, "outer_diameter_mm": 40, "mass_kg": 0.18}),
    ],
)
def test_design(name, size, type, flange, expected):
    (design,) = designs(bundled(name), size, type, flange)
    assert {figure: numbers(design).get(figure) for figure in expected} == expected


def test_slipped_size_labels_give_no_size_another_sizes_bore():
    bores = {size: {numbers(one)["bore_max_mm"] for one in designs(bundled(STEMIN), size)} for size in ("400", "630")}
    assert bores == {"400": {48, 60}, "630": {56, 70}}
    assert not designs(bundled(STEMIN), "400", flange=11.5)
    assert "slipped_label" in kinds(bundled(STEMIN), "400")


def test_a_row_above_its_label_does_not_go_to_the_size_before():
    assert not designs(bundled(CENTA), "7000", flange=14)


@pytest.mark.parametrize(
    ("name", "size", "type", "sizes"),
    [
        (STEMIN, "630-2", "22", {"6302"}),
        (STROMAG, "31", "TEW W-R", {"311 R", "312 R", "313 R"}),
        (CENTA, "4000", "SCE", {"4000-S", "4000"}),
        (CENTA, "4000", "SDE", {"4000-SD"}),
        (SKS, "19/24", "GG", {"19"}),
    ],
)
def test_designs_join_their_couplings(name, size, type, sizes):
    assert {key[1] for design in designs(bundled(name), size, type) for key in design.couplings} == sizes


def test_thin_and_thick_hubs_have_their_own_bores():
    found = {one.variant: numbers(one) for one in designs(bundled(SKS), "19/24", "Al")}
    assert {name: (one["bore_max_mm"], one.get("bore2_max_mm"), one.get("mass_kg")) for name, one in found.items()} == {
        "thin/thin": (19, None, None),
        "thin/thick": (19, 24, 0.11),
        "thick/thick": (24, None, None),
    }


def test_lettered_dimensions_keep_their_tolerances_and_text():
    (generator,) = (one for one in designs(bundled(CENTA), "240", "SB1", 10) if one.variant)
    spacing = generator.dimensions["C"]
    assert (spacing.value.number, spacing.tolerance_plus, spacing.tolerance_minus) == (73, 11, -7)
    assert designs(bundled(SKS), "B 65")[0].dimensions["g"].value.text == "M10"
    assert designs(bundled(STROMAG), "31", "TEF W-R", 11.5)[0].dimensions["m_1"].value.number == 10.8
    assert "E" not in designs(bundled(CENTA), "1600", "SBE", 16)[0].dimensions
