"""The expected figures are read from the exports, not from the pipeline's output."""

from collections import Counter

import pytest

from pipeline.extract import extract
from pipeline.profile.library import Options
from pipeline.read.document import read_document
from tests.extract.editions import RAW, bundled, coupling, numbers

STEMIN, STROMAG, CENTA, SKS = "stemin-sk", "stromag-tri-r", "centa-centamax-s", "sks"
NAMES = ("t_kn_nm", "t_kmax_nm", "t_kw_nm", "n_max_rpm", "c_tdyn_nm_rad", "psi", "p_kv_w")


def export_rows(name, first, last):
    return [line.split("\t") for line in RAW[name].read_text(encoding="utf-8").split("\n")[first - 1 : last]]


def german(text):
    return float(text.lstrip("±+").replace(".", "").replace(",", "."))


def test_202_couplings_have_a_nominal_torque():
    rated = Counter(one.series for name in RAW for one in bundled(name).couplings if "t_kn_nm" in one.ratings)
    assert rated == {"SK": 27, "TRI-R": 37, "CENTAMAX-S": 106, "jaw": 23, "gear": 9}


def test_every_stemin_rating_equals_the_export():
    sizes, *rows = export_rows(STEMIN, 264, 274)
    names = ["t_kn_nm", "t_kmax_nm", "t_kw_nm", "n_max_rpm", "dk_a_mm", "dk_r_mm", "dk_w_deg"]
    for name, row in zip([*names, "c_tdyn_nm_rad", "p_kv_w", "psi"], rows, strict=True):
        for size, cell in zip(sizes[2:], row[2:], strict=True):
            for hardness, printed in zip((50, 60, 70), (cell.split() * 3)[:3], strict=True):
                assert numbers(coupling(bundled(STEMIN), size, hardness))[name] == german(printed)


def test_every_stromag_rating_equals_the_export():
    names = ["t_kn_nm", "t_kmax_nm", "t_kmax_rare_nm", "t_kw_nm", "n_max_rpm", "dk_a_mm", None, "dk_r_mm", None, None]
    scales = {"c_tdyn_nm_rad": 1000, "p_kv_w": 0.5}
    for size, *cells in export_rows(STROMAG, 472, 513):
        if size[-3] == "3" and not cells[0]:
            cells = [*cells[1:], ""]
        found = numbers(coupling(bundled(STROMAG), size))
        for name, cell in zip([*names, "c_tdyn_nm_rad", "psi", "p_kv_w"], cells, strict=True):
            if name:
                assert found.get(name) == (pytest.approx(german(cell) * scales.get(name, 1)) if cell else None)


def test_every_centamax_rubber_rating_equals_the_export():
    for row in export_rows(CENTA, 409, 445) + export_rows(CENTA, 472, 510) + export_rows(CENTA, 534, 548):
        if row[0]:
            size, loss, speed = row[0], float(row[5]), float(row[8]) if row[8].isdigit() else None
        found = numbers(coupling(bundled(CENTA), size, int(row[1])))
        psi = {"35": 0.52, "40": 0.52, "50": 1.05, "60": 1.1, "70": 1.15, "72": 1.3, "75": 1.3}[row[1]]
        assert [found.get(name) for name in NAMES] == [*map(float, row[2:5]), speed, float(row[6]), psi, loss]


def test_every_centamax_silicone_rating_equals_the_export():
    for size, *cells in export_rows(CENTA, 595, 609):
        silicone = coupling(bundled(CENTA), size)
        found = numbers(silicone)
        names = ("t_kn_nm", "t_kmax_nm", "t_kmax_rare_nm", "t_kw_nm", "p_kv_w")
        assert [found[name] for name in names] == list(map(float, cells[:5]))
        by_load = {share: value.number for share, value in silicone.stiffness_by_load.items()}
        assert by_load == dict(zip((0.1, 0.25, 0.5, 0.75, 1), map(float, cells[5:10]), strict=True))
        assert (silicone.material, silicone.hardness_shore, found["c_tdyn_nm_rad"]) == ("SI", 50, float(cells[9]))
        assert "n_max_rpm" not in found


def test_every_whole_sks_row_equals_the_export():
    for row in export_rows(SKS, 132, 141):
        for hardness, cells in (92, row[2:5]), (64, row[7:10]):
            if cells[0] != "-":
                found = numbers(coupling(bundled(SKS), row[1], hardness))
                assert [found[name] for name in NAMES[:4]] == [*map(german, cells), float(row[10])]
    for size, *cells in export_rows(SKS, 388, 396):
        found = numbers(coupling(bundled(SKS), size))
        names = ("t_kn_nm", "t_kmax_nm", "n_max_rpm", "dk_a_mm", "dk_r_mm", "dk_w_deg")
        assert [found[name] for name in names] == [*map(german, cells[:5]), 1]


@pytest.mark.parametrize(
    ("size", "hardness", "expected"),
    [
        ("19", 80, [4.9, 9.7, 1.3, 14000]),
        ("24", 80, [17, 34, None, 10600]),
        ("28", 80, [46, 92, None, 8500]),
        ("38", 80, [93, 186, None, 7100]),
        ("42", 80, [130, 260, None, 6000]),
        ("48", 80, [150, 300, None, 5600]),
        ("19", 98, [17, 34, 4.4, 14000]),
        ("100", 92, [3300, 6600, 858, 2500]),
    ],
)
def test_damaged_jaw_rows(size, hardness, expected):
    found = numbers(coupling(bundled(SKS), size, hardness))
    assert [found.get(name) for name in NAMES[:4]] == expected


def test_only_the_known_misprints_are_suspect():
    suspects = {
        (one.size, one.hardness_shore) for name in RAW for one in bundled(name).couplings if one.quality == "suspect"
    }
    slipped = {(f"{size}{grade} R", None) for size in (41, 42, 43, 51, 52) for grade in (1, 2)}
    assert suspects == slipped | {("48", 64)}


def test_a_repaired_value_says_why_and_where():
    value = coupling(bundled(STROMAG), "413 R").ratings["t_kn_nm"]
    assert (value.how, value.printed, value.place.line, value.place.column) == ("repaired", "4000", 480, 2)
    assert "too far right" in value.reason


def test_a_jaw_element_takes_its_range_and_both_speeds():
    jaw = coupling(bundled(SKS), "28", 64)
    assert (jaw.hardness_scale, numbers(jaw)["temp_min_c"], numbers(jaw)["temp_max_c"]) == ("D", -20, 120)
    assert (numbers(jaw)["n_max_rpm"], jaw.figures["n_max_rpm", "40 m/s"].number) == (8500, 11800)
    assert [numbers(jaw)[name] for name in ("dk_a_mm", "dk_r_mm", "dk_w_deg")] == [1.5, 0.25, 0.9]


def test_low_limits_that_break_a_ratio_are_kept_and_reported():
    reported = {
        (one.size, one.severity) for name in (STEMIN, SKS) for one in bundled(name).findings if "kept" in one.message
    }
    assert reported == {("6302", "warning"), ("55", "warning")}


@pytest.mark.parametrize("name", RAW)
def test_nothing_is_unread_or_carried_over(name):
    assert {table.status for table in bundled(name).tables} <= {"stored", "skipped"}
    assert "carried_over" not in {finding.kind for finding in bundled(name).findings}


@pytest.mark.parametrize("name", RAW)
def test_the_full_export_gives_the_same_data(name, shared):
    full, trimmed = extract(read_document(shared / "catalogs" / f"{name}.txt"), Options()), bundled(name)
    assert full.label == trimmed.label
    assert [(one.key, numbers(one)) for one in full.couplings] == [(one.key, numbers(one)) for one in trimmed.couplings]
    assert [numbers(one) for one in full.designs] == [numbers(one) for one in trimmed.designs]
    assert [one.value.number for one in full.factors] == [one.value.number for one in trimmed.factors]
    assert [one.value.number for one in full.references] == [one.value.number for one in trimmed.references]
    assert [table.reason for table in full.tables if table.status == "unread"] == []
