"""Text with one cell on each line, whose headings are not in the order of their columns."""

import pytest

from pipeline.extract import survey
from pipeline.profile.library import Options
from pipeline.read.document import read_document
from tests.extract.editions import coupling, designs, numbers

TALL_FIRST = "Pilot bore|Max.|speed|(rpm)|Nominal|torque|(Nm)|Size|d|max|A|B|C"
ROWS = (
    "KL 16 ..|-|16|42|31|60|12000|12",
    "KL 22 ..|-|22|55|40|74|9500|36",
    "KL 30 ..|10|30|70|52|92|7500|95",
    "KL 40 ..|14|40|92|68|118|5600|230",
    "KL 52 ..|20|52|118|86|150|4400|520",
)


@pytest.fixture
def load(tmp_path):
    def loaded(header, rows):
        lines = ["Flexible couplings for pumps and fans", *"|".join([header, *rows]).split("|")]
        (tmp_path / "page.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")
        return survey(read_document(tmp_path / "page.txt"), Options(vendor="Acme"))

    return loaded


def test_the_figures_tell_the_torque_the_speed_and_the_bore_that_the_size_repeats(load):
    edition = load(TALL_FIRST, ROWS)
    assert numbers(coupling(edition, "KL 40")) == {"t_kn_nm": 230, "n_max_rpm": 5600}
    assert numbers(designs(edition, "KL 40")[0]) == {"bore_min_mm": 14, "bore_max_mm": 40}


def test_a_size_that_repeats_the_outer_diameter_gives_no_bore(load):
    rows = [f"KL {cells[3]}|{'|'.join(cells[1:])}" for row in ROWS for cells in [row.split("|")]]
    edition = load(TALL_FIRST, rows)
    assert numbers(coupling(edition, "KL 92"))["t_kn_nm"] == 230
    assert not edition.designs


def test_a_mass_is_told_from_the_torque(load):
    rows = [f"{row}|{mass}" for row, mass in zip(ROWS, (0.2, 0.5, 1.2, 2.9, 6.4), strict=True)]
    assert numbers(coupling(load(f"{TALL_FIRST}|Weight|kg", rows), "KL 40"))["t_kn_nm"] == 230


def test_a_mass_does_not_stand_in_for_a_torque_that_was_lost(load):
    rows = [f"{row.rpartition('|')[0]}|{mass}" for row, mass in zip(ROWS, (0.2, 0.5, 1.2, 2.9, 6.4), strict=True)]
    assert not load(f"{TALL_FIRST}|Weight|kg", rows).couplings


@pytest.mark.parametrize("other", ["Tightening|torque|(Nm)", "Slip torque", "Torsional stiffness"])
def test_one_steep_column_is_no_ones_where_the_header_names_two(load, other):
    assert not load(f"{TALL_FIRST}|{other}", ROWS).couplings


def test_a_unit_alone_heads_no_column_of_a_locking_assembly(load):
    header = "Dimensions (mm)|Torque|Pressure|(N/mm2)|Screws|Torque|Code|d|D|H|(Nm)|Shaft|Hub|(Nm)"
    rows = ("LA020|20|47|28|290|320|130|13", "LA030|30|55|28|570|280|150|14", "LA045|45|75|35|1700|290|170|32")
    assert not load(header, (*rows, "LA060|60|90|35|2600|250|160|32", "LA070|70|110|46|4900|260|165|65")).couplings


def test_prose_before_the_header_does_not_hide_its_torque(load):
    header = (
        "Size|Bolt on end plates|Coupling|Power|Torque|Speed|Bore A|size|/100rpm nominal|max|Max Min|kW|Nm|rpm|mm mm"
    )
    rows = (
        "AF40|0.52|50|4500|30|12",
        "AF50|1.05|100|4200|38|15",
        "AF60|1.57|150|4000|45|18",
        "AF70|2.62|250|3600|55|22",
    )
    edition = load(header, rows)
    assert numbers(coupling(edition, "AF60")) == {"t_kn_nm": 150, "n_max_rpm": 4000}
    assert numbers(designs(edition, "AF60")[0]) == {"bore_min_mm": 18, "bore_max_mm": 45}


@pytest.mark.parametrize("other", ["Weight|(g)", "Weight", "Inertia|(kg mm²)"])
def test_a_mass_or_inertia_in_small_units_is_not_taken_for_the_torque(load, other):
    rows = [f"{row}|{mass}" for row, mass in zip(ROWS, (200, 500, 1200, 2900, 6400), strict=True)]
    assert not load(f"{TALL_FIRST}|{other}", rows).couplings


def test_a_size_that_repeats_the_hub_gives_no_bore(load):
    rows = [row.split("|") for row in ROWS]
    rows = ["|".join([cells[0], str(round(0.6 * int(cells[2]))), *cells[2:]]) for cells in rows]
    edition = load(TALL_FIRST, rows)
    assert edition.couplings
    assert not edition.designs


@pytest.mark.parametrize("title", ["Freewheels", "Torque limiters", "Universal joints"])
def test_a_short_title_of_other_parts_is_no_heading(load, title):
    assert not load(f"{title}|{TALL_FIRST}", ROWS).couplings


@pytest.mark.parametrize(("symbols", "third"), [("TKW|TKN|TKmax", 8), ("TKN|TKmax|TKmax", 3)])
def test_of_three_torques_that_rise_in_steps_none_is_taken_for_the_nominal_one(load, symbols, third):
    torques = {16: 6, 22: 18, 30: 48, 40: 115}
    rows = [f"KL {size}|{torque}|{2 * torque}|{third * torque}" for size, torque in torques.items()]
    assert not load(f"Size|Torque|[Nm]|{symbols}|of the standard element", rows).couplings
