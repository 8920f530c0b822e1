"""Pages on which tables stand close to each other or to drawings, and cells that look like several."""

from dataclasses import replace

import pytest

from tests.read.samples import PLAIN
from tests.read.test_pdf_open_tables import ROWS, SEAMS, assert_reads, drawn
from tests.read.typeset import Style

BOLD = replace(ROWS, header_font="Helvetica-Bold")
STRIPED = Style("none", zebra=True, header_font="Helvetica-Bold", padding=6)
UNRULED = Style("none", padding=8)


def test_headings_above_a_rule_that_parts_them_from_their_units(book, grids):
    picture = """
        Size|Rated¶torque|Peak¶torque|Highest¶speed
        ^|Nm|Nm|rpm
        K1|160|320|5300
        K2|240|480|5100
        K3|360|720|4900
    """
    line, top = book.canvas.line, book.y
    book.canvas.line = lambda x0, y0, x1, y1: y0 < top and line(x0, y0, x1, y1)
    assert_reads(book, grids, picture, Style("across", header_rows=2, valign="top", narrowest=60))


def test_a_title_parts_a_table_from_one_that_is_headed_by_figures(book, grids):
    bores = [["Size", *map(str, range(10, 22))], *([f"K{n}", *"•" * 12] for n in range(1, 5))]
    style = Style("rows", seamless=True, narrowest=35)
    book.table(PLAIN, (), replace(style, narrowest=35 * 13 / 4))
    book.y += 13
    book.text("Bores", 11).y += 8
    assert [grid.texts for grid in grids(book.table(bores, (), style))] == [PLAIN, bores]


def test_a_striped_table_right_below_a_wider_one(book, grids):
    wide = [["Size", *"ABCDEFGHK"], *([f"K{n}", *(str(10 * n + c) for c in range(9))] for n in range(1, 6))]
    keyways = [["Over", "To", "Width"], *([str(n), str(n + 7), str(n // 3)] for n in (12, 19, 26, 33))]
    book.table(wide, (), replace(STRIPED, narrowest=42)).y += 12
    assert [grid.texts for grid in grids(book.table(keyways, (), replace(STRIPED, narrowest=140)))] == [wide, keyways]


@pytest.mark.parametrize("rules", ["grid", "rows"])
def test_a_list_of_bores_is_one_cell(book, grids, rules):
    bores = ["4 5 6 6.35", "5 6 6.35 8 10", "6 8 10 11 12 14", "8 10 12 14 15 16 18", "14 15 16 18 20"]
    rows = [["Size", "Bores", "Torque"], *([f"K{n}", text, f"{n}5"] for n, text in enumerate(bores, 1))]
    book.canvas.drawString = _with_wide_spaces(book.canvas.drawString)
    style = Style(rules, padding=40, wrap=300)
    assert [grid.texts for grid in grids(book.table(rows, (), style))] == [rows]


def _with_wide_spaces(draw):
    return lambda x, y, text: draw(x - 2.2 * text.count(" "), y, text.replace(" ", "   "))


@SEAMS
def test_merged_labels_have_a_column_beside_the_labels_of_their_rows(book, grids, seamless):
    picture = """
        Size|<|Unit|10|20|30
        Torque|soft|Nm|15|25|35
        ^|hard|Nm|30|50|70
        Speed|steel|rpm|9000|8000|7000
        ^|iron|rpm|6000|5000|4000
        Length||mm|40|50|60
        Mass||kg|1.5|2.5|3.5
    """
    rows, spans = drawn(picture)
    (grid,) = grids(book.table(rows, spans[1:], replace(ROWS, align="left", narrowest=70, seamless=seamless)))
    assert grid.texts[1:] == rows[1:]


def test_a_vertical_rule_that_breaks_off_merges_cells_of_unruled_rows(book, grids):
    picture = """
        Size|K1|<|K2|<
        Flange|8|10|11|14
        Diameter|263|314|352|466
        Bore|45|<|60|<
        Length|64|<|80|<
        Mass|4.9|5.2|6.7|7.4
    """
    assert_reads(book, grids, picture, Style("down", narrowest=40))


def test_a_figure_in_brackets_stays_with_the_one_above(book, grids):
    rows = [["Size", "Torque", "Speed", "Bore"]]
    rows += [[f"K{n}", f"{n}90\n({n}1.5)", f"{9 - n}500", f"{n}.50\n({n}8)"] for n in range(1, 6)]
    assert [grid.texts for grid in grids(book.table(rows, (), Style("book", padding=8)))] == [rows]


def test_a_rule_under_several_headings_makes_no_group_of_the_longest(book, grids):
    picture = """
        Size|Flange|Pilot bore¶as delivered|Length|Mass
        ^|mm|mm|mm|^
        K1|215|15|69|4.4
        K2|263|19|75|6.1
        K3|314|24|88|9.3
    """
    line, top = book.canvas.line, book.y
    book.canvas.line = lambda x0, y0, x1, y1: None
    rows, spans = drawn(picture)
    book.table(rows, spans, Style("none", header_rows=2, valign="top", narrowest=60))
    for left, right, depth in (40, 340, 0), (100, 280, 22.4), (40, 340, 35.6), (40, 340, 75.2):
        line(left, top - depth, right, top - depth)
    (grid,) = grids(book)
    assert [span for span in grid.spans if span.n_columns > 1] == []
    assert grid.texts[0][2] == "Pilot bore\nas delivered"


def test_a_wrapped_heading_set_flush_right_keeps_to_its_column(book, grids):
    picture = """
        Size|Power|Rated¶torque|Speed|Bore|Total¶mass|Gap
        K1|0.31|194|4300|30|1.7|3
        K2|0.59|371|4300|35|2.6|3
        K3|0.89|558|3600|45|3.8|4
    """
    assert_reads(book, grids, picture, replace(BOLD, align="right", valign="bottom", narrowest=55, seamless=True))


def test_an_unruled_table_is_not_cut_at_a_wide_gap_after_merged_rows(book, grids):
    picture = "Size|Spider|Torque|Peak|Cyclic|Speed|Bore|Length|Gap|Mass"
    for n in range(1, 5):
        picture += f"\nK{n}|92¶98|{n}0¶{n}7|{n}20¶{n}34|{n}.1¶{n}.7|{9 - n}00|{n}4|{n}60|{n}|{n}.3"
    (grid,) = grids(book.table(*drawn(picture), replace(UNRULED, narrowest=55)))
    assert grid.texts[0] == drawn(picture)[0][0]


def test_a_name_beside_the_sizes_shows_which_rows_a_figure_serves(book, grids):
    picture = "Size|Group|Torque|Speed|Stiffness"
    for n in range(1, 4):
        picture += f"\nK{n}4|G {n}0|{n}16|{9 - n}000|{n}.4\nK{n}1|^|{n}18|^|{n}.7\nK{n}5|^|{n}20|^|{n}.9"
    assert_reads(book, grids, picture, UNRULED)


def test_a_row_that_the_table_above_has_too_starts_no_table(book, grids):
    def picture(torque):
        return f"""
            Size||19|24|28|38
            Torque|rated|{torque}0|{torque}5|{torque}7|{torque}9
            ^|peak|{torque}00|{torque}50|{torque}70|{torque}90
            Speed|iron|9000|8000|7000|6000
            ^|steel|9900|8800|7700|6600
            Bore||24|32|38|45
        """

    for torque in (1, 2):
        book.table(*drawn(picture(torque)), replace(UNRULED, header_font="Helvetica-Bold")).y -= 20
    assert [len(grid.texts) for grid in grids(book)] == [6, 6]


def test_an_unruled_data_sheet_of_names_and_values(book, grids):
    rows = [["Model", "B25"], ["Material", "Aluminium"], ["Bore", "10 mm"], ["Outside diameter", "25 mm"]]
    rows += [["Rated torque", "3.4 Nm"], ["Highest speed", "6000 rpm"], ["Fastening", "Clamp"]]
    assert [grid.texts for grid in grids(book.table(rows, (), replace(UNRULED, align="left")))] == [rows]


def test_the_gutter_between_two_tables_does_not_cut_a_third(book, grids):
    wide = [["Size", *"ABCDE"], *([f"K{n}", *(str(100 * n + c) for c in range(5))] for n in range(1, 5))]
    style = replace(UNRULED, narrowest=70)
    book.table(wide, (), style).y -= 30
    top, long = book.y, [["Shaft", "Key", "Depth"], *([f"S{n}", f"{n}2", f"{n}.5"] for n in range(1, 12))]
    book.table(long, (), style)
    book.x, book.y = book.right, top - 4
    found = grids(book.table(long, (), style))
    assert sorted(grid.texts for grid in found) == sorted([wide, long, long])


def test_the_symbols_between_dimension_lines_are_no_table(book, grids):
    picture = """
        D1|||||D4
        ^||||D2|^
        ^|||L||
        ^|S|<|L1|<|
    """
    assert grids(book.table(*drawn(picture), Style(narrowest=30))) == []


def test_addresses_are_no_table(book, grids):
    rows = [["North office", "South office", "West office"], ["Mill Lane", "Quay Street", "Forge Road"]]
    rows += [["Northtown", "Southport", "Westbury"], [f"Phone +00 555 010 00{n}" for n in range(3)]]
    assert grids(book.table(rows, (), replace(UNRULED, align="left", wrap=200))) == []
