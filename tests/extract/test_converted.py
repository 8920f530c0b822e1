"""Tables that a converter turned into Markdown or into one cell on each line."""

import pytest

from pipeline.extract import extract
from pipeline.profile.library import Options
from pipeline.read.document import read_document
from schemas.errors import FileRefusedError
from tests.extract.editions import coupling, designs, numbers


@pytest.fixture
def read(tmp_path):
    def saved(lines):
        (tmp_path / "page.md").write_text("\n".join(lines) + "\n", encoding="utf-8")
        return read_document(tmp_path / "page.md")

    return saved


def piped(*rows):
    lines = [f"| {row.replace('|', ' | ')} |" for row in rows]
    return ["## Flexo couplings", "", lines[0], "| --- | --- |", *lines[1:]]


def loaded(document):
    return extract(document, Options(vendor="Acme"))


@pytest.mark.parametrize("padding", [("", ""), ("|", "|||")])
def test_a_heading_that_lost_its_span_covers_the_columns_that_are_alike(read, padding):
    head = ["Size|Nominal torque (Nm)|Bore (mm)|Max. speed (rpm)" + padding[0], "Min|Max" + padding[1]]
    edition = loaded(read(piped(*head, "FX 1|260|18|30|4500", "FX 2|640|22|38|4000", "FX 3|1250|28|48|3600")))
    assert numbers(coupling(edition, "FX 2")) == {"t_kn_nm": 640, "n_max_rpm": 4000}
    assert numbers(designs(edition, "FX 2")[0]) == {"bore_min_mm": 22, "bore_max_mm": 38}


def test_where_either_heading_could_have_the_span_nothing_is_read(read):
    head = ["Size|Torque (Nm)|Bore (mm)", "A|B"]
    document = read(piped(*head, "FX 1|20|25|30", "FX 2|30|36|44", "FX 3|40|50|60"))
    assert [one.kind for one in document.problems] == ["row_not_placed"]
    with pytest.raises(FileRefusedError):
        loaded(document)


def test_a_row_that_lost_its_merged_cells_keeps_its_columns(read):
    head = "Size|Max. speed (rpm)|Shore A|Nominal torque (Nm)"
    edition = loaded(read(piped(head, "FX 1|9000|92|350", "98|600", "FX 2|8000|92|950", "98|1600")))
    assert numbers(coupling(edition, "FX 2", 98)) == {"t_kn_nm": 1600, "n_max_rpm": 8000}


def lined(*rows):
    header = "Coupling|Power|Torque|Speed|Type B|Type F|size|/100rpm nominal|max|Bore|Bush|Bore"
    units = "kW|Nm|rpm|Max|Min|size|Max|Min|mm"
    return ["Acmeflex", "A coupling for any drive.", "Acmeflex", *"|".join([header, units, *rows]).split("|")]


ROWS = (
    "AF40 # #|0.52|50|4500|30|12|TB1008|25|9|104",
    "AF50 # #|1.05|100|4200|38|15|TB1210|32|11|133",
    "AF60 # #|1.57|150|4000|45|18|TB1610|42|14|165",
    "AF70 # #|2.62|250|3600|55|22|TB2012|50|14|187",
)


def test_a_run_of_units_heads_the_columns_from_the_left(read):
    edition = loaded(read(lined(*ROWS)))
    assert [one.name for one in edition.series] == ["Acmeflex AF"]
    assert numbers(coupling(edition, "AF60")) == {"t_kn_nm": 150, "n_max_rpm": 4000}
    bores = {
        one.variant: (numbers(one)["bore_min_mm"], numbers(one)["bore_max_mm"]) for one in designs(edition, "AF60")
    }
    assert (bores["B/B"], bores["F/F"]) == ((18, 45), (14, 42))


def test_one_empty_line_stands_for_the_cells_that_a_row_shares(read):
    edition = loaded(read(lined(*ROWS[:2], "AF55 # #|1.26|120||140", *ROWS[2:])))
    assert numbers(coupling(edition, "AF55"))["t_kn_nm"] == 120
    assert numbers(coupling(edition, "AF55")).get("n_max_rpm") is None


def test_what_a_group_of_sizes_prints_once_holds_for_all_of_it(read):
    rows = []
    for size, speed in (1, 4500), (2, 4000), (3, 3500):
        own = f"{speed}|{30 + size}|12|TB1008|{25 + size}|9|104"
        rows += [
            f"AF{size} N|{size}.05|{size}00",
            f"AF{size} S|{size}.57|{size}50|{own}",
            f"AF{size} W|{size}.88|{size}80",
        ]
    edition = loaded(read(lined(*rows)))
    assert numbers(coupling(edition, "AF2 W")) == {"t_kn_nm": 280, "n_max_rpm": 4000}
    assert coupling(edition, "AF2 W").ratings["n_max_rpm"].how == "inherited"


def test_part_numbers_are_passed_over_and_bores_are_told_by_the_row_above(read):
    header = "Coupling|Product|Power|Torque|Speed|Bore A1|Bore A2|size|no|/100rpm nominal max|Max|Min|Max|Min"
    rows = [f"GF{n}0|690810{n}|{1.05 * n:.2f}|{n}00|{8 - n}000|{40 + n}|14|{50 + n}|16|{100 + n}" for n in range(1, 5)]
    edition = loaded(read("|".join([header, "kW|Nm|rpm|mm|mm|mm|mm|mm", *rows]).split("|")))
    assert numbers(coupling(edition, "GF20")) == {"t_kn_nm": 200, "n_max_rpm": 6000}
    assert list(numbers(designs(edition, "GF20")[0]).values()) == [14, 42, 16, 52]


def test_a_table_of_part_numbers_does_not_borrow_a_header_that_was_pieced_together(read):
    spares = [f"AF{size}0 # #|" + "|".join(f"6448{size}{part}" for part in range(7)) for size in range(4, 8)]
    edition = loaded(read(lined(*ROWS, "Spares for each of these sizes are sold under the numbers below.", *spares)))
    assert [numbers(one)["t_kn_nm"] for one in edition.couplings] == [50, 100, 150, 250]
