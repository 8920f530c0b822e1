"""The ways in which different programs put the same table into a PDF."""

import random
from itertools import pairwise

import pypdfium2
import pytest
from reportlab.pdfbase.pdfdoc import PDFArray
from reportlab.pdfbase.pdfmetrics import stringWidth

from pipeline.read.document import read_document
from tests.read.samples import PLAIN, PROSE
from tests.read.typeset import Book, Style


def texts(grids):
    return [grid.texts for grid in grids]


@pytest.mark.parametrize("rule", ["", "-" * 34, "------  --------  -------  -------"])
def test_a_typewritten_table(book, grids, rule):
    lines = [f"{size:<6}  {torque:>8}  {speed:>7}  {mass:>7}" for size, torque, speed, mass in PLAIN]
    text = book.canvas.beginText(60, 700)
    text.setFont("Courier", 10)
    text.textLines(
        ["The ratings hold at room temperature.  They fall in the heat.", "", lines[0], rule, *lines[1:]], trim=0
    )
    book.canvas.drawText(text)
    assert texts(grids(book)) == [PLAIN]


def test_glyphs_placed_one_by_one_in_any_order(book, grids):
    glyphs = []
    write = book.canvas.drawString
    book.canvas.drawString = lambda x, y, run: glyphs.append(
        [(x + book.canvas.stringWidth(run[:at]), y, letter) for at, letter in enumerate(run)]
    )
    book.table(PLAIN, (), Style("none", padding=6))
    random.Random(1).shuffle(glyphs)
    for run in glyphs:
        for glyph in run:
            write(*glyph)
    assert texts(grids(book)) == [PLAIN]


@pytest.mark.parametrize("rules", ["grid", "none"])
def test_the_first_glyph_of_a_cell_painted_with_the_last_of_the_next(book, grids, rules):
    runs = []
    canvas = book.canvas
    canvas.drawString = lambda x, y, run: runs.append((x, y, run))
    book.table(PLAIN, (), Style(rules, padding=6))
    del canvas.drawString
    for (x, y, run), (next_x, _, next_run) in zip(runs[::2], runs[1::2], strict=True):
        last_x = next_x + canvas.stringWidth(next_run[:-1])
        canvas.drawString(x, y, run[0] + next_run[-1], charSpace=last_x - x - canvas.stringWidth(run[0]))
        canvas.drawString(x + canvas.stringWidth(run[0]), y, run[1:])
        canvas.drawString(next_x, y, next_run[:-1])
    assert texts(grids(book)) == [PLAIN]


def test_a_form_drawn_in_very_small_units(book, grids):
    canvas = book.canvas
    canvas.beginForm("table", 0, 0, 1, 1)
    canvas.scale(1 / 900, 1 / 900)
    book.table(PLAIN)
    canvas.endForm()
    canvas.scale(900, 900)
    canvas.doForm("table")
    assert texts(grids(book)) == [PLAIN]


@pytest.mark.parametrize("spacing", [1, 2.6, 5])
@pytest.mark.parametrize("rules", ["grid", "across", "none"])
def test_letter_spacing(book, grids, rules, spacing):
    write = book.canvas.drawString
    book.canvas.drawString = lambda x, y, run: write(x, y, run, charSpace=spacing)
    assert texts(grids(book.table(PLAIN, (), Style(rules, align="left", narrowest=90)))) == [PLAIN]


def test_columns_set_by_character_spacing(book, grids):
    rows = [list("ABCD"), list("1234"), list("5678"), list("9012")]
    for index, row in enumerate(rows):
        book.canvas.drawString(60, 700 - 15 * index, "".join(row), charSpace=30)
    assert texts(grids(book)) == [rows]


@pytest.mark.parametrize("kind", ["rectangles", "dots", "dashes", "thick", "double"])
def test_rules_drawn_in_other_ways(book, grids, kind):
    canvas = book.canvas
    line = canvas.line

    def drawn(x0, y0, x1, y1):
        length = abs(x1 - x0) + abs(y1 - y0)
        if kind == "rectangles":
            canvas.rect(x0 - 0.25, y1 - 0.25, x1 - x0 + 0.5, y0 - y1 + 0.5, stroke=0, fill=1)
        for step in range(int(length) + 1) if kind == "dots" else ():
            canvas.rect(x0 + (x1 - x0) * step / length, y0 + (y1 - y0) * step / length, 0.5, 0.5, stroke=0, fill=1)
        canvas.setDash([2, 2] if kind == "dashes" else [])
        canvas.setLineWidth(2.5 if kind == "thick" else 0.4)
        for shift in {"dashes": [0], "thick": [0], "double": [-0.8, 0.8]}.get(kind, ()):
            line(x0 + shift, y0 + shift, x1 + shift, y1 + shift)

    canvas.line = drawn
    rows = [*PLAIN[:3], ["K 25", "on request", "", "1.9"], *PLAIN[3:]]
    (grid,) = grids(book.table(rows, [(3, 1, 1, 2)]))
    assert (grid.texts, grid.spans, grid.knows_spans) == (rows, ((3, 1, 1, 2),), True)


def test_a_page_placed_on_another_and_cropped(tmp_path):
    inner = Book(tmp_path / "inner.pdf").table(PLAIN).save()
    with pypdfium2.PdfDocument(inner) as source, pypdfium2.PdfDocument.new() as outer:
        form = source.page_as_xobject(0, outer).as_pageobject()
        form.transform(pypdfium2.PdfMatrix().scale(0.8, 0.8).translate(100, 50))
        page = outer.new_page(700, 900)
        page.insert_obj(form)
        page.gen_content()
        page.set_cropbox(100, 50, 600, 50 + 0.8 * 842)
        outer.save(tmp_path / "outer.pdf")
    (grid,) = read_document(tmp_path / "outer.pdf").grids
    assert grid.texts == PLAIN
    assert grid.rows[0][0].place.box[:2] == pytest.approx((32, 32), abs=0.5)


@pytest.mark.parametrize("rules", ["grid", "across", "none"])
def test_a_frame_around_the_page_and_a_watermark(book, grids, rules):
    book.canvas.rect(40, 30, 515, 790)
    book.canvas.line(40, 805, 555, 805)
    book.text(PROSE).table(PLAIN, (), Style(rules, padding=6)).text(PROSE)
    book.canvas.rotate(45)
    book.canvas.setFont("Helvetica", 60)
    book.canvas.drawString(500, 430, "DRAFT 123")
    assert texts(grids(book)) == [PLAIN]


def test_underlined_figures_in_a_ruled_table(book, grids):
    write = book.canvas.drawString

    def underlined(x, y, run):
        write(x, y, run)
        book.canvas.line(x, y - 1, x + book.canvas.stringWidth(run), y - 1)

    book.canvas.drawString = underlined
    rows = [["Size", "Rated\ntorque", "Top\nspeed", "Net\nmass"], *PLAIN[1:]]
    assert texts(grids(book.table(rows, (), Style(padding=6)))) == [rows]


@pytest.mark.parametrize("seed", [*range(30), 394])
def test_scattered_marks_never_fail_a_page_or_repeat_a_word(book, grids, seed):
    chance = random.Random(seed)
    words = [f"{chance.choice(['', '', 'w', '('])}{1000 + n}" for n in range(chance.randint(3, 150))]
    for word in words:
        book.write(
            chance.randrange(40, 400, 45), chance.randrange(500, 700, 6), word, Style(size=chance.choice([7, 7, 9]))
        )
    for _ in range(chance.randint(0, 40)):
        x, y, length = chance.randrange(35, 400, 45), chance.randrange(497, 700, 12), chance.choice([12, 45, 90, 400])
        book.canvas.line(x, y, *chance.choice([(x + length, y), (x, y - length)]))
    found = grids(book)
    text = " ".join(cell for grid in found for row in grid.texts for cell in row)
    assert all(text.count(word) <= 1 for word in words)
    for grid in found:
        slots = [(s.row + r, s.column + c) for s in grid.spans for r in range(s.n_rows) for c in range(s.n_columns)]
        assert len(slots) == len(set(slots))
        assert sum(bool(grid.texts[r][c]) for r, c in slots) == len(grid.spans)


@pytest.mark.parametrize(
    ("printed", "read"),
    [
        ("1^{3}/8", "1 3/8"),
        ("2^{11}/_{16}", "2 11/16"),
        ("^{1}/2", "1/2"),
        ("1^{3}_{8}", "1 3/8"),
        ("55^{+3}_{-8}", "55^{+3}_{-8}"),
    ],
)
def test_small_fractions(book, grids, printed, read):
    (grid,) = grids(book.table([*PLAIN, ["K 70", "2590", "8230", printed]]))
    assert grid.texts[-1][-1] == read


@pytest.mark.parametrize("rules", ["grid", "across", "none"])
def test_thousands_a_typewriter_space_apart(book, grids, rules):
    rows = [["Size", "Nominal", "Stiffness"], *([f"K{n}", f"{n} {n}50", f"{n * 90} 000"] for n in range(1, 7))]
    style = Style(rules, font="Courier", align="right", padding=12)
    assert texts(grids(book.table(rows, (), style))) == [rows]


def test_narrow_columns_are_no_thousands(book, grids):
    rows = [["Size", "d", "D", "Mass"], *([f"K{n}", f"{n}5", f"{n}20", f"{n}.5"] for n in range(1, 7))]
    book.canvas.setFont("Helvetica", 8)
    for index, row in enumerate(rows):
        for x, cell in zip((60, 120, 139, 200), row, strict=True):
            book.canvas.drawRightString(x, 700 - 12 * index, cell)
    assert texts(grids(book)) == [rows]


@pytest.mark.parametrize("angle", [30, 45, 60, -45])
@pytest.mark.parametrize("rules", ["grid", "across", "none"])
def test_headings_at_a_slant(book, grids, rules, angle):
    book.y = 700
    book.table(PLAIN[1:], (), Style(rules, narrowest=50))
    canvas = book.canvas
    canvas.drawCentredString(65, 715, "Size")
    for column, heading in enumerate(PLAIN[0][1:], 1):
        canvas.saveState()
        canvas.translate(65 + 50 * column, 704)
        canvas.rotate(angle)
        (canvas.drawString if angle > 0 else canvas.drawRightString)(0, 0, heading)
        canvas.restoreState()
    assert texts(grids(book)) == [PLAIN]


@pytest.mark.parametrize("rules", ["grid", "across"])
def test_columns_that_go_on_over_the_page(book, rules):
    right = [["Bore", "Length", "Width"], *([str(n * 8), str(n * 30), str(n * 11)] for n in range(1, 7))]
    book.table(PLAIN, (), Style(rules, padding=8)).new_page()
    (grid,) = read_document(book.table(right, (), Style(rules, padding=8)).save()).grids
    assert grid.texts == [a + b for a, b in zip(PLAIN, right, strict=True)]
    assert [(cell.place.page, cell.place.column) for cell in grid.rows[1][3:5]] == [(1, 3), (2, 4)]


@pytest.mark.parametrize("place", ["beside", "higher"])
def test_a_right_half_that_starts_with_a_unit_may_stand_elsewhere(book, place):
    right = [["Bore [mm]", "Length", "Width"], *([str(n * 8), str(n * 30), str(n * 11)] for n in range(1, 7))]
    top = book.text("Series K").y
    book.table(PLAIN)
    if place == "beside":
        book.x, book.y = 330, top
    else:
        book.new_page()
    assert texts(read_document(book.table(right).save()).grids) == [[a + b for a, b in zip(PLAIN, right, strict=True)]]


def test_a_table_with_sizes_of_its_own_is_no_other_half(book):
    other = [["Size", "Bore", "Length"], *([str(n * 8), str(n * 30), str(n * 11)] for n in range(1, 7))]
    book.table(PLAIN).new_page()
    assert texts(read_document(book.table(other).save()).grids) == [PLAIN, other]


WORDY = [
    ["Size of hub", "Rated torque", "Top speed"],
    ["K 10", "1.38", "4,100"],
    ["K 12", "10.1", "3,110"],
    ["K 14", "21.7", "2,150"],
]


def set_by_steps(book, shown):
    """Each cell is one array of glyphs and steps. `shown` gives the glyphs in the order of painting."""
    canvas = book.canvas

    def draw(x, y, run):
        glyphs = shown([(x + stringWidth(run[:at], "Helvetica", 8), letter) for at, letter in enumerate(run)])
        steps = [(a + width - b) * 125 for (a, _, width), (b, _, _) in pairwise(glyphs)]
        array = "".join(f"({glyph[1]}){step:.0f}" for glyph, step in zip(glyphs, [*steps, 0], strict=True))
        canvas.addLiteral(f"BT /F1 8 Tf {glyphs[0][0]} {y} Td [{array}] TJ ET")

    canvas.drawString = draw
    book.table(WORDY)


def test_glyphs_painted_from_right_to_left(book, grids):
    set_by_steps(book, lambda glyphs: [(x, one, stringWidth(one, "Helvetica", 8)) for x, one in reversed(glyphs)])
    assert texts(grids(book)) == [WORDY]


def test_a_font_that_gives_each_glyph_one_em(book, grids):
    set_by_steps(book, lambda glyphs: [(x, letter, 8) for x, letter in glyphs])
    font = book.canvas._doc.idToObject["F1"]
    font.FirstChar, font.LastChar, font.Widths = 32, 126, PDFArray([1000] * 95)
    assert texts(grids(book)) == [WORDY]
