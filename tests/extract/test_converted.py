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


def test_rows_that_ran_into_one_are_parted_and_a_lone_figure_is_no_ones(read):
    head = "Size|Nominal torque (Nm)|Max. torque (Nm)|Max. speed (rpm)"
    edition = loaded(read(piped(head, "FX 1<br>FX 2|100<br>200|200<br>400|9000", "FX 3|400|800|7000")))
    assert numbers(coupling(edition, "FX 2")) == {"t_kn_nm": 200, "t_kmax_nm": 400}


def test_a_figure_whose_comma_fell_into_the_next_row_is_left_out(read):
    document = read(piped("Size|Nominal torque (Nm)", "FX 1|125", "FX 2|,<br>250", "FX 3|500"))
    assert [row[1] for row in document.grids[0].texts[1:]] == ["�", "250", "500"]


def test_figures_that_were_cut_through_give_nothing(read):
    rows = "Size|Nominal torque (Nm)||Mass", "FX 1|4|30|1,2", "FX 2|0,|790|2,4", "FX 3|1,|250|4,8"
    with pytest.raises(FileRefusedError, match="columns are unknown"):
        loaded(read(piped(*rows)))


def test_cut_words_struck_subscripts_and_wrapped_labels_are_mended(read):
    rows = "Coupling Si|ze|FX-1|FX-2", "T~~kn~~|Nm|100|200", "Ø d|mm|12|16", "pilot bore|||", "max. bore|mm|24|38"
    edition = loaded(read(["Each <mark>size</mark> is in stock.", *piped(*rows)]))
    assert numbers(coupling(edition, "FX-2")) == {"t_kn_nm": 200}
    assert numbers(designs(edition, "FX-2")[0]) == {"bore_min_mm": 16, "bore_max_mm": 38}


@pytest.mark.parametrize(
    ("head", "between"), [("Bore (mm)<br>Min<br>Max", "<br>"), ("Min.<br>Bore (mm)|Max.", "|")], ids=["one", "two"]
)
def test_a_pair_of_limits_has_two_columns_under_its_heading(read, head, between):
    rows = [f"FX {n}|{n}00|1{n}{between}3{n}" for n in (1, 2, 3)]
    edition = loaded(read(piped(f"Size|Nominal torque (Nm)|{head}", *rows)))
    assert numbers(designs(edition, "FX 2")[0]) == {"bore_min_mm": 12, "bore_max_mm": 32}


GROUP = "Size|Torque [Nm]|Max. speed|[rpm]|Torsion angle|Mass|Rated|TKN|Max.|TK max|Vibratory|TKW"
STREAM = (
    "20|40|80|12|9000|4.5°|1.2",
    "25|80|160|24|8000|1.9",
    "32|160|320|48|7000|3.0°|3.1",
    "40|320|640|96|6000|5.2",
    *(f"{10 * n}|{130 * n}|{260 * n}|{39 * n}|{9000 - 700 * n}|{2 * n}.4" for n in range(5, 10)),
)


@pytest.mark.parametrize("form", ["a cell", "a row", "picture"])
def test_merged_cells_are_passed_over_and_the_figures_tell_a_group_its_columns(read, form):
    rows = STREAM if form == "a cell" else [row.replace("|", " ") for row in STREAM]
    lines = "|".join(["Spider of 92 Shore A", GROUP, *rows]).split("|")
    edition = loaded(read(["<br>".join(lines) + "<!-- End of picture text -->"] if form == "picture" else lines))
    assert numbers(coupling(edition, "32", 92)) == {"t_kn_nm": 160, "t_kmax_nm": 320, "t_kw_nm": 48, "n_max_rpm": 7000}
    assert len(edition.couplings) == len(STREAM)


RUN = "SIZE|Torque|Rating|Nm †|Allow|Speed|rpm ‡|Max|Bore|mm|Cplg Wt|kg|Screw"
SPACED = [
    "120K 520 4500 28 1,9 M6",
    "130K 990 4200 35 2,6 M6",
    "140K 2 050 3600 43 4,1 M8",
    "150K 3 730 3000 56 7,4 M8",
]


def test_headings_end_in_their_units_and_thousands_may_have_a_space(read):
    edition = loaded(read([*RUN.split("|"), *SPACED, "160K 6 080 2400 67 12,0 M10"]))
    assert numbers(coupling(edition, "150K")) == {"t_kn_nm": 3730, "n_max_rpm": 3000}


def test_a_header_above_figures_that_were_left_out_is_not_borrowed(read):
    document = read(
        [*RUN.split("|"), "5,65 15,8 32 35 3600 12,4 99,4 17 3", "Lengths", *SPACED[:2], "140K 1900 3600 43 4,1 M8"]
    )
    with pytest.raises(FileRefusedError, match="no coupling ratings"):
        loaded(document)


def test_hardnesses_give_one_torque_a_column_each(read):
    rows = [f"{10 * n} {20 * n * n} {30 * n * n} {12 * n} {40 * n}" for n in range(2, 8)]
    edition = loaded(read(["Size", "Torque TKN [Nm]", "Dimensions [mm]", "92 ShA 98 ShA D L", *rows]))
    assert [numbers(coupling(edition, "30", shore))["t_kn_nm"] for shore in (92, 98)] == [180, 270]


def test_figures_that_lost_their_table_are_named_as_the_cause(read):
    with pytest.raises(FileRefusedError, match="pdftotext -layout"):
        loaded(read(["Size", "Torque", *(str(7**n % 1009) for n in range(80))]))


def test_a_column_of_bushes_needs_no_place_in_the_run_of_units(read):
    lines = lined(*ROWS)
    del lines[len(lines) - 1 - lines[::-1].index("size")]
    assert {numbers(one)["bore_max_mm"] for one in designs(loaded(read(lines)), "AF60")} >= {45, 42}


def test_a_size_that_names_its_hubs_shares_only_their_bores(read):
    rows = []
    for n in 1, 2, 3:
        own = f"{5000 - 500 * n}|{30 + n}|12|TB1008|{25 + n}|9|104"
        rows += [f"AF{n}# #3|{n}.05|{n}00", f"AF{n}# #6|{n}.57|{n}50|{own}", f"AF{n}BB9|{n}.88|{n}80"]
    assert [numbers(one)["bore_max_mm"] for one in designs(loaded(read(lined(*rows))), "AF2BB9")] == [32]


def packed(*rows):
    return ["## Flexo couplings", "", f"|{rows[0]}|", "|---|---|", *(f"|{row}|" for row in rows[1:])]


def test_a_heading_in_the_middle_of_its_group_reaches_to_both_sides(read):
    head = "||Torque [kNm]||Max. speed<br>[rpm]", "Size|Rated|Max.|Vibratory|"
    edition = loaded(read(packed(*head, "FX 1|1|2|0.3|9000", "FX 2|2|4|0.6|8000", "FX 3|4|8|1.2|7000")))
    assert numbers(coupling(edition, "FX 2")) == {"t_kn_nm": 2000, "t_kmax_nm": 4000, "t_kw_nm": 600, "n_max_rpm": 8000}


def test_letters_that_fell_into_the_next_row_go_back_to_their_words(read):
    rows = "Size||FX-1|FX-2", "Tkn|Nm|100|200", "Ø d<br>ilt b|mm|12|16", "po ore<br>max. bore|mm|24|38"
    edition = loaded(read([*packed(*rows), "", "|Term|Meaning|", "|pilot bore|as supplied|"]))
    assert numbers(designs(edition, "FX-2")[0]) == {"bore_min_mm": 16, "bore_max_mm": 38}


def test_the_letters_of_a_header_name_no_series(read):
    edition = loaded(read([*RUN.split("|"), "DH", "ØD2", *SPACED, "160K 6 080 2400 67 12,0 M10"]))
    assert [one.name for one in edition.series] == ["K"]


def test_the_heading_of_a_group_may_stand_above_the_word_for_sizes(read):
    head = "Torque [kNm] Mass [kg]", "Size Rated Max. Vibratory Max. speed [rpm]", "TKN TK max TKW"
    edition = loaded(read([*head, *(row.replace("|", " ") for row in STREAM)]))
    assert numbers(coupling(edition, "32"))["t_kmax_nm"] == 320_000


@pytest.mark.parametrize(
    ("head", "figures"),
    [
        ("Torque o<br>TKN|f bellow<br>[Nm]", ("1|5", "3|5", "6|5")),
        ("Nominal torque<br>[Nm]|", ("20|00", "24|38", "35|00")),
    ],
)
def test_half_of_a_whole_number_is_no_figure(read, head, figures):
    rows = [f"FX {n}|{cut}||{9000 - 1000 * n}" for n, cut in enumerate(figures, 1)]
    document = read(packed(f"Size|{head}||Max. speed<br>[rpm]", *rows))
    assert document.grids[0].texts[-1][:3] == ["FX 3", "�", "�"]


def test_a_diameter_beside_the_speed_is_no_largest_bore(read):
    head = "Size|TN|n MAX|||Dimensions (mm)", "FX|Nm|rpm|D|D1|d1-d2<br>(Min-Max)"
    rows = "52|1780|2850|111|82|14-52", "62|2790|2300|141|104|17-62", "78|5600|1800|171|127|20-78"
    assert [numbers(one)["bore_max_mm"] for one in loaded(read(packed(*head, *rows))).designs] == [52, 62, 78]


def test_a_line_with_the_letters_of_several_columns_is_no_heading(read):
    head = ["Type", "FX-A", "Tkn", "Nm", "Tkmax", "Nm", "max ØD6 L1 L2 L3"]
    rows = [f"{10 * n} {300 * n} {600 * n} {9000 - 900 * n} {20 * n}" for n in range(1, 7)]
    assert not any("Tkn\nNm" in grid.texts[0] for grid in read([*head, *rows]).grids)
