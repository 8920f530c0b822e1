"""Tables that have only horizontal rules or shading."""

from dataclasses import replace

import pytest

from benchmarks.pdf_accuracy import blind_to
from tests.read.samples import PLAIN
from tests.read.typeset import Style

ROWS = Style("rows", shaded_header=True, padding=5)
SEAMS = pytest.mark.parametrize("seamless", [False, True], ids=["cell by cell", "seamless"])


def drawn(picture):
    """Rows and spans from lines of cells, in which < and ^ go on with a merged cell and ¶ breaks a line."""
    cells = [line.strip().replace("¶", "\n").split("|") for line in picture.strip().splitlines()]
    spans = []
    for r, row in enumerate(cells):
        for c, text in enumerate(row):
            n_columns = next(n for n in range(1, len(row) + 1) if row[c + n : c + n + 1] != ["<"])
            n_rows = next(n for n in range(1, len(cells) + 1) if r + n == len(cells) or cells[r + n][c] != "^")
            if text not in ("<", "^") and n_rows * n_columns > 1:
                spans.append((r, c, n_rows, n_columns))
    return [["" if text in "<^" else text for text in row] for row in cells], spans


def filled(rows, spans):
    """With the text of each merged cell in all its slots."""
    rows = [list(row) for row in rows]
    for r, c, n_rows, n_columns in spans:
        for row in rows[r : r + n_rows]:
            row[c : c + n_columns] = [rows[r][c]] * n_columns
    return rows


def meaning(rows, spans, n_body):
    """The words above each column, and the body."""
    rows = filled(rows, spans)
    return [" ".join(dict.fromkeys(column)).split() for column in zip(*rows[:-n_body], strict=True)], rows[-n_body:]


def assert_reads(book, grids, picture, style):
    rows, spans = drawn(picture)
    (grid,) = grids(book.table(rows, spans, style))
    n_body = len(rows) - style.header_rows
    assert meaning(grid.texts, grid.spans, n_body) == meaning(rows, spans, n_body)


NESTED = """
    Size|Rated¶torque|Speed|Dimensions in mm|<|<|<|<|<|Mass
    ^|^|^|Finished bore with keyway|<|<|<|||^
    ^|TKN|nmax|D1|<|D2|<|DA|LG|m
    ^|Nm|rpm|min.|max.|min.|max.|||kg
    K1|160|5300|10|48|12|38|110|83|3.5
    K2|240|5100|12|55|14|45|125|103|4.8
    K3|1360|4900|14|60|16|50|140|113|16.0
    K4|2560|4250|16|65|18|58|160|124|28.4
"""


@SEAMS
@pytest.mark.parametrize("align", ["flush", "centre"])
def test_a_group_heading_has_its_own_columns_and_not_its_neighbour(book, grids, align, seamless):
    style = replace(ROWS, header_rows=4, align=align, valign="top", seamless=seamless)
    assert_reads(book, grids, NESTED, style)


@SEAMS
@pytest.mark.parametrize("align", ["flush", "centre"])
def test_the_second_line_of_a_group_heading_stays_with_the_first(book, grids, align, seamless):
    picture = """
        Size|Torque|Permitted shaft misalignment at¶1500 rpm|<
        ^|Nm|Radial|Angular
        K1|160|0.25|0.15
        K2|240|0.3|0.125
        K3|1360|0.35|0.1
    """
    assert_reads(book, grids, picture, replace(ROWS, header_rows=2, align=align, valign="top", seamless=seamless))


@SEAMS
def test_a_short_heading_over_columns_of_unlike_width(book, grids, seamless):
    picture = """
        Size|D1|D2|<|L|Mass
        ^|mm|Min.|Largest with a key|mm|kg
        K1|263|20|50|82|5.1
        K2|314|25|60|95|8.0
        K3|352|30|70|108|12.3
    """
    assert_reads(book, grids, picture, replace(ROWS, header_rows=2, seamless=seamless))


def test_headings_that_nearly_touch_part_at_the_seams(book, grids):
    picture = """
        Size|Nominal torque|Rotational speed|Radial stiffness|Relative damping
        K1|520|6000|0.6|1.00
        K2|820|5000|0.7|1.13
        K3|1300|4100|0.9|1.13
    """
    assert_reads(book, grids, picture, replace(ROWS, padding=1.8))


SIZES_ACROSS = """
    Size||10|<|<|20|<|<|60|<|<
    Insert||A|B|C|A|B|C|A|B|C
    Torque|Nm|12.5|16|4|17|21|6|60|75|20
    Peak|Nm|25|32|6|34|42|12|120|150|35
    Bore|mm|4 - 16|<|<|8 - 25|<|<|12 - 32|<|<
    Speed|rpm|13000|<|<|12500|<|<|11000|<|<
"""


@SEAMS
def test_a_figure_that_serves_the_columns_of_one_size(book, grids, seamless):
    assert_reads(book, grids, SIZES_ACROSS, replace(ROWS, header_rows=2, seamless=seamless))


def test_sizes_in_a_band_above_ruled_columns_without_an_outer_border(book, grids):
    line, header_bottom = book.canvas.line, book.y - 13.2
    book.canvas.line = lambda x0, y0, x1, y1: (x0 != x1 or y0 < header_bottom + 1) and line(x0, y0, x1, y1)
    style = Style("inner", shaded_header=True, seamless=True)
    rows, spans = drawn(SIZES_ACROSS)
    (grid,) = grids(book.table(rows, spans, style))
    assert (grid.texts, list(grid.spans)) == (rows, spans)


@SEAMS
def test_a_figure_between_two_blanks_keeps_its_column(book, grids, seamless):
    picture = """
        Size|A|B|C|D|E|F
        K1|11|12|13|14|15|16
        K2||22|||25|
        K3|31|32|33||35|
        K4|41|42|43|44|45|46
    """
    assert_reads(book, grids, picture, replace(ROWS, narrowest=40, seamless=seamless))


@SEAMS
def test_short_rules_part_the_rows_of_one_size(book, grids, seamless):
    picture = "Coupling size|Shore|Torque|Largest speed|Moment of inertia|Mass"
    for n in range(1, 5):
        picture += f"\nK{n}|80|{n}07|{n}500|0.{n}|{n}6\n^|92|{n}12|^|^|^\n^|98|{n}20|^|^|^"
    assert_reads(book, grids, picture, replace(ROWS, seamless=seamless))


def test_merged_cells_that_follow_each_other_in_one_shade(book, grids):
    picture = "Size|Group|Torque|Speed"
    for n in range(1, 5):
        picture += f"\nK{n}1|G {n}|{n}52|{n}600\nK{n}2|^|{n}75|{n}500"
    assert_reads(book, grids, picture, Style("none", zebra=True, padding=6))


@pytest.mark.parametrize("rules", ["rows", "book", "none"])
def test_turned_headings_without_vertical_rules(book, grids, rules):
    rows = [["Size", "Nominal torque", "Largest speed", "Mass [kg]"], *PLAIN[1:]]
    (grid,) = grids(book.table(rows, (), replace(ROWS, rules=rules, turned_header=True)))
    assert grid.texts == rows


def test_a_header_keeps_its_top_line_though_a_label_reaches_across_columns(book, grids):
    picture = """
        Technical data and main dimensions|<|Size|<|<
        ^|^|16|25|40
        Torque|Nm|190|290|450
        Speed|rpm|13600|11800|10100
        Bore|mm|32|40|50
    """
    rows, spans = drawn(picture)
    (grid,) = grids(book.table(rows, spans, replace(ROWS, header_rows=2, header_font="Helvetica-Bold")))
    assert [row[2:] for row in filled(grid.texts, grid.spans)] == [row[2:] for row in filled(rows, spans)]


BOLTS = [["Size", "10", "20", "30", "40", "50"], ["Bolts", "6", "6", "8", "8", "10"], ["Thread", *"56789"]]


@pytest.mark.parametrize("between", ["title", "sentence", "gap"])
def test_a_table_close_below_another_is_its_own(book, grids, between):
    style = replace(ROWS, header_font="Helvetica-Bold")
    book.table(PLAIN, (), replace(style, narrowest=75))
    book.y += 10 if between == "gap" else 14
    if between != "gap":
        book.text(*{"title": ("Bolts", 11), "sentence": ("The bolts are to be set as is said here.", 8)}[between])
        book.y += 5
    found = grids(book.table(BOLTS, (), replace(style, narrowest=50)))
    assert [grid.texts for grid in found] == [PLAIN, BOLTS]


def test_a_ruled_header_goes_on_into_stripes_of_words(book, grids):
    rows = [["Motor", "Light", "Medium", "Heavy"], *([f"M {n}", f"K {n}", f"K {n + 1}", f"L {n}"] for n in range(1, 8))]
    line, header_bottom = book.canvas.line, book.y - 13.2
    book.canvas.line = lambda x0, y0, x1, y1: min(y0, y1) > header_bottom - 1 and line(x0, y0, x1, y1)
    book.canvas.setFillGray(0.9)
    for row in range(1, 8, 2):
        book.canvas.rect(40, book.y - 13.2 * (row + 1), 240, 13.2, stroke=0, fill=1)
    assert [grid.texts for grid in grids(book.table(rows, (), Style(narrowest=60)))] == [rows]


def test_a_table_of_one_row(book, grids):
    rows = [["Material", "Hardness", "Marking"], ["Nitrile rubber", "80 Shore A", "Blue stripe"]]
    assert [grid.texts for grid in grids(book.table(rows, (), replace(ROWS, padding=8)))] == [rows]


def test_headings_that_are_centred_in_a_tall_header_are_all_kept(shared):
    read = blind_to(lambda rules: rules._replace(down=[]))
    rows = read(shared / "field/text/falk-steelflex.pdf", [16])[0]["rows"]
    assert [" ".join(" ".join(row[at] for row in rows[:3]).split()[:2]) for at in range(1, 5)] == [
        "Torque Rating",
        "Allow Speed",
        "Max Bore",
        "Min Bore",
    ]
