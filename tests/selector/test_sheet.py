import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from couplingdb.opening import connect
from couplingdb.sheet import calculation_sheet
from couplingdb.sheet.charts import speed_chart
from couplingdb.sheet.plot import Axis, Line, line_chart
from selector.drive import Drive
from selector.engine import select_from
from selector.lookup import the_coupling
from selector.sources import Sources

EXAMPLES = Path(__file__).parents[2] / "examples"
GENSET = {"power": 300, "speed": 1500, "cylinders": 6, "j_driver": 1.8, "j_load": 2.6, "excitation": "3:900", "sae": 14}


@pytest.fixture
def sheet(run, db, tmp_path):
    def written(*arguments):
        run(*arguments, "--report", tmp_path / "sheet.html")
        return (tmp_path / "sheet.html").read_text(encoding="utf-8")

    return written


def visible(page):
    return " ".join(re.sub(r"<style.*?</style>|<[^>]+>", "", page, flags=re.S).replace("&nbsp;", " ").split())


def test_the_sheet_works_through_each_check(sheet):
    page = sheet("check", "SK 2500 60 16-B", *Drive(**GENSET).arguments())
    text = visible(page)
    assert "TAi · MA · VR = 900 · 0.56983 · 7.0526 = 3616.9 Nm" in text
    assert "3150 Nm3.150 stemin-sk.txt, edition 02.02.10.380.08.02/02, line 265" in text.replace("2.500 3.150 ", "")
    for words in ("300 kW", "Assumptions", "Not checked", "Campbell diagram", "Power loss over speed", "signature"):
        assert words in text
    charts = re.findall(r"</figcaption>(<svg.*?)</figure>", page, flags=re.S)
    assert [ElementTree.fromstring(chart).get("role") for chart in charts] == ["img"] * 4
    assert not re.search(r"<script|<link|src=|href=|url\(", page)


def test_a_tolerance_is_shown_as_printed(sheet):
    page = sheet("check", "CENTAMAX 4000 SI SCA3 SAE 14", "--torque", 100, "--speed", 1000, "--axial", 1)
    assert "93<sup>+2</sup><sub>-10</sub>" in page


def test_the_german_sheet(sheet):
    text = visible(sheet("select", "--drive", EXAMPLES / "marine.toml", "--lang", "de"))
    for words in ("Rangfolge", "Eigenfrequenz", "447,42 kW", "1800 1/min", "Zeile 265", "nicht nachgewiesen"):
        assert words in text
    assert not re.findall(r"\b(?:the|and|with|rpm|pass|line)\b", text)


@pytest.mark.parametrize(
    "arguments", [("--torque", 1e6, "--speed", 100), ("--torque", 10, "--speed", 100, "--sae", 6.5)]
)
def test_a_sheet_where_nothing_passes(sheet, arguments):
    assert "No coupling passes" in sheet("select", *arguments)


def test_text_stays_text(bundled_db, couplings):
    markup = '<img src=x onerror="alert(1)">'
    coupling = the_coupling(couplings, "SK 2500 60 16-B")
    series = coupling.series._replace(vendor=markup, edition=markup)
    hostile = coupling._replace(series=series, size=markup, designs=(coupling.designs[0]._replace(type=markup),))
    selection = select_from([hostile], Drive(**GENSET, name=markup + "\x1b"))
    with connect(bundled_db) as connection:
        page = calculation_sheet(connection, selection)
    page += speed_chart(selection.drive, selection.candidates * 2, "power_loss")
    assert "&lt;img" in page
    assert not re.search("<img|\x1b", page)


def test_every_figure_and_table_factor_has_its_place(bundled_db, couplings):
    drive = Drive(**GENSET, duty="light", peak_torque="2x", radial=0.1, axial=1, angular=0.1, shaft=70, exposure="oil")
    candidates = select_from(couplings[::9], drive, everything=True).candidates
    with connect(bundled_db) as connection:
        sources = Sources(connection, candidates)
    used = [(each, check) for each in candidates for check in each.checks]
    figures = [(each, figure) for each, check in used for figure in check.figures if figure.value is not None]
    assert {figure.quantity for each, figure in figures if not sources.of_figure(each, figure)} == set()
    assert {
        factor.symbol for _, check in used for factor in check.factors if factor.row and not sources.of_factor(factor)
    } == set()


def test_a_narrow_chart_has_fewer_ticks():
    wide, narrow = (line_chart("", Axis("n", 1725), Axis("f", 1), [], width=width) for width in (680, 360))
    assert ('viewBox="0 0 360 ' in narrow, ">250<" in wide, ">250<" in narrow) == (True, True, False)


def test_a_long_legend_wraps_in_a_narrow_chart():
    line = Line([(0, 0), (1, 1)], label="CENTA CENTAMAX-S 2800-S NR 50 ShA, SCA4 SAE 14 DIN 6281")
    wide, narrow = (line_chart("", Axis("n", 1), Axis("f", 1), [line], width=width) for width in (680, 360))
    assert (line.label in wide, line.label in narrow, "6281<" in narrow) == (True, False, True)
