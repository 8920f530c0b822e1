"""`show`, `findings`, `editions` and `diff`."""

import json

import pytest

from pipeline.warehouse.storing import store_editions
from tests.warehouse.building import SIZES, edition


@pytest.fixture
def listed(db, run):
    return lambda *arguments: json.loads(run(*arguments, "--format", "json").stdout)


def test_show_traces_each_value_and_names_the_missing(run, listed):
    values = {row["quantity"]: row for row in listed("show", "TRI-R 413 R") if not row["design_id"]}
    torque = values["t_kn_nm"]
    assert (torque["value"], torque["printed"], torque["how"]) == (4000, "4000", "repaired")
    assert (torque["source"], torque["locator"]) == ("stromag-tri-r.txt", "line 480, column 3")
    assert torque["reason"]
    assert values["p_kv_w"]["value"] is None
    text = run("show", "tri-r", "413").stdout
    assert "line 480, column 3" in text
    assert "Not printed, or withheld: p_kv_w" in text
    assert max(map(len, text.splitlines())) <= 100


def test_show_traces_the_dimensions_of_a_named_design(db, run):
    lines = run("show", "SKS gear B 14").stdout.splitlines()
    assert any(line.split()[:5] == ["mass_kg", "0.18", "kg", "0,18", "line"] for line in lines)


def test_findings_come_worst_first_and_can_be_narrowed(listed):
    severities = [row["severity"] for row in listed("findings")]
    assert list(dict.fromkeys(severities)) == ["error", "warning", "info"]
    assert len(listed("findings", "--severity", "warning")) == len(severities) - severities.count("info")
    (finding,) = listed("findings", "--vendor", "stromag", "--size", "413 r", "--kind", "shifted_row")
    assert finding["locator"].startswith("line 480")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["show", "SK 2600 60"], "2500"),
        (["findings", "--vendor", "Stromak"], 'Did you mean "Stromag"?'),
        (["editions", "stemim"], 'Did you mean "Stemin"?'),
        (["editions", "--use", "99"], 'no edition "99"'),
        (["editions", "--use", "unlabelled"], "Give its number"),
        (["diff", "stromak"], 'Did you mean "Stromag"?'),
        (["sql", "FROM coupling"], 'Did you mean "couplings"?'),
        (["selcet"], "Did you mean 'select'?"),
    ],
)
def test_a_mistyped_name_gets_the_nearest(db, run, arguments, message):
    result = run(*arguments)
    assert result.exit_code == 2
    assert message in result.stderr


def test_diff_compares_any_two_editions(db, listed):
    assert listed("diff") == []
    store_editions(
        db, [edition(SIZES | {"10": torque}, label=label) for label, torque in zip("ABC", (100, 90, 95), strict=True)]
    )
    expected = {
        (): (90, 95),
        ("acme",): (90, 95),
        ("a",): (100, 95),
        ("6", "7"): (100, 90),
        ("Acme", "C", "A"): (95, 100),
    }
    for arguments, change in expected.items():
        assert [(row["old"], row["new"]) for row in listed("diff", *arguments)] == [change]
    assert [row["current"] for row in listed("editions", "--use", "B")] == [False, True, False]
