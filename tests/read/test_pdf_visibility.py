"""What a page shows is read, and what it merely holds is not."""

import io

import pypdfium2
import pytest
from reportlab.lib.utils import ImageReader

from pipeline.read.pdf.assembly import grids_of
from pipeline.read.pdf.picture import page_picture
from pipeline.read.pdf.worker import read_numbered
from tests.read.handwritten import corner, rectangle, stream, table, text, write
from tests.read.samples import PLAIN
from tests.read.typeset import Book, Style

LAYERS = {
    "catalogue": "/OCProperties << /OCGs [10 0 R 11 0 R] /D << /OFF [11 0 R] >> >>",
    "resources": "/Properties << /on 10 0 R /off 11 0 R >> /XObject << /Old 12 0 R >>",
}
GROUPS = ["<< /Type /OCG /Name (metric) >>", "<< /Type /OCG /Name (inch) >>"]
FORM = "/Subtype /Form /BBox [0 0 595 842] /Resources 5 0 R"
AFTER_370 = 15.02


def changed(row, column, content):
    rows = [list(line) for line in PLAIN]
    rows[row][column] = content
    return rows


def read_first(path):
    with pypdfium2.PdfDocument(path) as document:
        result = read_numbered(document, path, 1, "native")
    return [grid.texts for grid in grids_of({1: result})], result


@pytest.fixture
def seen(tmp_path):
    """The tables of a page, and the kinds of its problems."""

    def read(content, **parts):
        tables, result = read_first(write(tmp_path / "page.pdf", content, **parts))
        return tables, [problem.kind for problem in result.problems]

    return read


@pytest.mark.parametrize(
    "hiding",
    [
        "3 Tr",
        "7 Tr",
        "1 g",
        "0.99 g",
        "0 0 0 0 k",
        "1 G 1 Tr",
        "/Clear gs",
        "0 0 9 9 re W n",
        "0 0 m 595 0 l 595 842 l W n",
    ],
)
def test_a_digit_that_does_not_show(seen, hiding):
    clear = "/ExtGState << /Clear << /ca 0 >> >>"
    assert seen(table() + text(1, 1, "0", hiding, AFTER_370), resources=clear) == ([PLAIN], ["hidden_text"])


def test_a_digit_too_small_to_see(seen):
    assert seen(table() + text(1, 1, "0", shift=AFTER_370, font="F1 0.8")) == ([PLAIN], ["hidden_text"])


def test_the_finding_counts_and_quotes_what_is_left_out(tmp_path):
    _, result = read_first(
        write(tmp_path / "page.pdf", table() + text(8, 0, "K 70", "3 Tr") + text(8, 1, "2590", "1 g"))
    )
    (problem,) = result.problems
    assert problem.message == 'left out 7 characters that are in the file but not shown: "K 70", "2590"'
    assert problem.severity == "warning"


@pytest.mark.parametrize(("ground", "ink"), [("0 g", "1 g"), ("0.2 0.3 0.6 rg", "1 1 0 rg"), ("0.85 g", "0.7 g")])
def test_text_counts_by_its_contrast_with_the_ground(seen, ground, ink):
    cell = f"q {ground} {rectangle(1, 1)} f Q " + text(1, 1, "370", ink)
    assert seen(table(without=[(1, 1)]) + cell) == ([PLAIN], [])
    assert seen(table(without=[(1, 1)]) + cell + text(1, 1, "0", ground, AFTER_370)) == ([PLAIN], ["hidden_text"])


@pytest.mark.parametrize("new", ["310", "370"])
@pytest.mark.parametrize(
    "cover",
    [
        f"1 g {rectangle(1, 1)} f",
        "1 G 12 w 123 673 m 190 673 l S",
        "70 0 0 14 122 666 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID FF> EI",
    ],
)
def test_a_figure_painted_over_and_written_anew(seen, cover, new):
    tables, _ = seen(table(without=[(1, 1)]) + text(1, 1, "370") + f"q {cover} Q " + text(1, 1, new))
    assert tables == [changed(1, 1, new)]


@pytest.mark.parametrize("state", ["/ca 0.3", "/BM /Multiply"])
def test_a_highlight_hides_nothing(seen, state):
    highlight = f"/Marker gs 1 1 0 rg {rectangle(1, 0, 4)} f"
    assert seen(table() + highlight, resources=f"/ExtGState << /Marker << {state} >> >>") == ([PLAIN], [])


def test_a_rule_painted_over_merges_its_cells(tmp_path):
    x, y = corner(2, 0)
    content = table(without=[(1, 0), (2, 0)]) + f"1 g {x + 1} {y + 1} 78 34 re f 0 g " + text(1, 0, "K 10")
    _, result = read_first(write(tmp_path / "page.pdf", content))
    assert grids_of({1: result})[0].spans == ((1, 0, 2, 1),)


def test_text_that_overflows_its_clipped_cell(seen):
    long = text(1, 0, "K 10" + " " * 22 + "99", f"{rectangle(1, 0)} W n")
    assert seen(table(without=[(1, 0)]) + long) == ([PLAIN], ["hidden_text"])


def test_a_figure_cut_through_a_digit_is_no_figure(seen):
    tables, _ = seen(table(without=[(1, 1)]) + text(1, 1, "370", "120 664 21.9 18 re W n"))
    assert tables == [changed(1, 1, "37…")]


def test_a_figure_painted_once_for_each_clipped_patch(seen):
    halves = text(1, 1, "370", "120 664 17 18 re W n") + text(1, 1, "370", "137 664 40 18 re W n")
    assert seen(table(without=[(1, 1)]) + halves) == ([PLAIN], [])


def test_rows_cropped_from_a_form_or_from_the_page(seen):
    bottom = corner(4, 0)[1] - 1
    form = stream(table(), f"/Subtype /Form /BBox [0 {bottom} 595 842] /Resources 5 0 R")
    assert seen("/T Do", resources="/XObject << /T 10 0 R >>", objects=[form]) == ([PLAIN[:5]], ["hidden_text"])
    assert seen(table(), page=f"/CropBox [0 {bottom} 595 842]") == ([PLAIN[:5]], ["hidden_text"])


@pytest.mark.parametrize("off", [f"/OC /off BDC {text(1, 1, '273')} {text(7, 0, 'K 70')} EMC", "/Old Do"])
def test_a_layer_that_is_off(seen, off):
    old = stream(text(1, 1, "273") + text(7, 0, "K 70"), f"{FORM} /OC 11 0 R")
    content = f"{off} /OC /on BDC {table()} EMC"
    assert seen(content, **LAYERS, objects=[*GROUPS, old]) == ([PLAIN], ["hidden_text"])


def test_a_cover_or_a_stroke_on_a_layer_that_is_off_does_nothing(seen):
    content = table() + f"/OC /off BDC 129 673 m 146 673 l S 1 g {rectangle(2, 1)} f EMC"
    assert seen(content, **LAYERS, objects=[*GROUPS, "null"]) == ([PLAIN], [])


@pytest.mark.parametrize("text_first", [False, True])
def test_the_text_that_ocr_laid_on_a_scan_counts(book, tmp_path, text_first):
    scan = ImageReader(io.BytesIO(page_picture(Book(tmp_path / "original.pdf").table(PLAIN).save(), 1)))
    if not text_first:
        book.canvas.drawImage(scan, 0, 0, 595, 842)
        write_string = book.canvas.drawString
        book.canvas.drawString = lambda x, y, run: write_string(x, y, run, mode=3)
    book.table(PLAIN, (), Style("none"))
    if text_first:
        book.canvas.drawImage(scan, 0, 0, 595, 842)
    tables, result = read_first(book.save())
    assert (tables, result.problems) == ([PLAIN], [])


def test_an_invisible_table_on_a_blank_picture_does_not(seen):
    blank = "q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID EE> EI Q "
    assert seen(blank + table(ruled=False, before="3 Tr")) == ([], ["hidden_text"])


def annotation(entries, row=1, column=1):
    x, y = corner(row, column)
    return f"/Annots [<< /Type /Annot /Rect [{x + 2} {y + 2} {x + 78} {y + 16}] /DA (/Helv 9 Tf 0 g) {entries} >>]"


CORRECTION = stream("1 g 0 0 76 14 re f 0 g BT /F1 9 Tf 8 4 Td (310) Tj ET", "/BBox [0 0 76 14] /Resources 5 0 R")


@pytest.mark.parametrize("kind", ["/FreeText", "/Stamp", "/Widget /FT /Tx /T (torque) /V (310)"])
def test_an_annotation_that_corrects_a_figure(seen, kind):
    page = annotation(f"/Subtype {kind} /F 4 /AP << /N 10 0 R >>")
    assert seen(table(), page=page, objects=[CORRECTION]) == ([changed(1, 1, "310")], ["hidden_text"])


@pytest.mark.parametrize("hiding", ["/F 2", "/F 36", "/OC 11 0 R"])
def test_an_annotation_that_does_not_show(seen, hiding):
    page = annotation(f"/Subtype /FreeText {hiding} /AP << /N 12 0 R >>")
    assert seen(table(), page=page, **LAYERS, objects=[*GROUPS, CORRECTION]) == ([PLAIN], [])


@pytest.mark.parametrize("kind", ["/FreeText /Contents (370)", "/Widget /FT /Tx /T (torque) /V (370)"])
def test_a_field_that_the_viewer_has_to_set(seen, kind):
    assert seen(table(without=[(1, 1)]), page=annotation(f"/Subtype {kind} /F 4")) == ([PLAIN], [])


@pytest.mark.parametrize("stroke", ["129 673 m 146 673 l S", "129 672.5 17 0.7 re f", "129 669 m 146 678 l S"])
def test_a_struck_figure_gives_way_to_the_one_beside_it(seen, stroke):
    assert seen(table() + stroke + " " + text(1, 1, "310", shift=20)) == ([changed(1, 1, "310")], ["struck_text"])


def test_a_figure_struck_by_an_annotation(seen):
    quad = "/QuadPoints [129 679 146 679 129 667 146 667] /Rect [129 667 146 679]"
    page = f"/Annots [<< /Type /Annot /Subtype /StrikeOut /C [1 0 0] /F 4 {quad} >>]"
    assert seen(table(), page=page) == ([changed(1, 1, "")], ["struck_text"])


@pytest.mark.parametrize("ruled", [True, False])
def test_a_row_struck_with_one_line(seen, ruled):
    assert seen(table(ruled=ruled) + " 42 583 m 358 583 l S") == ([PLAIN[:-1]], ["struck_text"])


def test_a_minus_sign_drawn_as_a_line(seen):
    assert seen(table() + "124.5 672.5 4.5 0.6 re f") == ([changed(1, 1, "-370")], [])


@pytest.mark.parametrize("unit", [0.1, 10, 72])
def test_a_page_with_a_unit_of_its_own(seen, unit):
    content = f"{1 / unit:.8f} 0 0 {1 / unit:.8f} 0 0 cm " + table()
    assert seen(content, box=f"0 0 {595 / unit} {842 / unit}", page=f"/UserUnit {unit}") == ([PLAIN], [])


SEGMENTS = ["abcdef", "bc", "abged", "abgcd", "fgbc", "afgcd", "afgecd", "abc", "abcdefg", "abcdfg"]
BARS = {
    "a": "5 62 45 8", "b": "42 35 8 35", "c": "42 0 8 35", "d": "5 0 45 8",
    "e": "5 0 8 35", "f": "5 35 8 35", "g": "5 31 45 8",
}  # fmt: skip
FIGURES = [[str(1234 * n), str(9876 - 505 * n), str(60 + n)] for n in range(1, 7)]


def type_3(shapes, scale):
    """A font of seven-segment digits with meaningless glyph names. `shapes` has the digit that each code draws."""
    names = " ".join(f"/a{n}" for n in range(10))
    procedures = " ".join(f"/a{n} {11 + n} 0 R" for n in range(10))
    font = (
        f"<< /Type /Font /Subtype /Type3 /FontBBox [0 0 55 70] /FontMatrix [{scale} 0 0 {scale} 0 0] /FirstChar 48"
        f" /LastChar 57 /Widths [{'55 ' * 10}] /Encoding << /Differences [48 {names}] >>"
        f" /CharProcs << {procedures} >> >>"
    )
    glyphs = [stream("55 0 0 0 55 70 d1 " + " ".join(f"{BARS[bar]} re f" for bar in SEGMENTS[int(d)])) for d in shapes]
    return {"fonts": "/T3 10 0 R", "objects": [font, *glyphs]}


@pytest.mark.parametrize(("scale", "size"), [(0.01, 9), (1, 0.09)])
def test_a_type_3_font_in_ascii(seen, scale, size):
    assert seen(table(FIGURES, font=f"T3 {size}"), **type_3("0123456789", scale)) == ([FIGURES], [])


def test_square_glyphs_of_a_type_3_font_keep_their_size(tmp_path):
    font = (
        "<< /Type /Font /Subtype /Type3 /FontBBox [0 0 100 80] /FontMatrix [0.01 0 0 0.01 0 0] /FirstChar 65"
        " /LastChar 65 /Widths [100] /Encoding << /Differences [65 /g] >> /CharProcs << /g 11 0 R >>"
        " /ToUnicode 12 0 R >>"
    )
    characters = "1 begincodespacerange <00> <FF> endcodespacerange 1 beginbfchar <41> <578B> endbfchar"
    objects = [font, stream("100 0 0 0 100 80 d1 5 0 90 80 re f"), stream(characters)]
    path = write(tmp_path / "square.pdf", text(0, 0, "AA", font="T3 9"), fonts="/T3 10 0 R", objects=objects)
    with pypdfium2.PdfDocument(path) as document:
        (line,) = read_numbered(document, path, 1, "native").prose
    assert (line.text, line.size) == ("型型", 9)


def test_a_type_3_font_whose_codes_lie_is_not_believed(seen):
    tables, problems = seen(table(FIGURES, font="T3 9"), **type_3("1234567890", 0.01))
    assert not any(character.isdigit() for rows in tables for row in rows for cell in row for character in cell)
    assert problems == ["unmapped_glyphs"]
