"""The names of series in invented catalogues: the product's, and not the maker's, a kind's or a type's."""

import pytest

from pipeline.extract import extract
from pipeline.profile.library import Options
from pipeline.read.document import read_document
from tests.extract.editions import from_text
from tests.read.typeset import Book

TEXT = "The elements damp shocks and can be changed without moving either of the machines that they connect."


def ratings(label="{}", torque=1, extra=None):
    header = ["Size", "Nominal torque [Nm]", "Max. speed [rpm]", "Max. bore [mm]"]
    rows = [
        [label.format(size), str(size * size * torque), str(9000 - 100 * size), str(size + 5)]
        for size in (20, 30, 40, 50)
    ]
    return [[*header, extra], *([*row, "yes"] for row in rows)] if extra else [header, *rows]


@pytest.fixture
def read(tmp_path):
    """A page is a list of tables and lines, with `#` before a heading. `heads` and `foot` stand on every page."""

    def edition(*pages, heads=(), foot="", vendor="Somebody"):
        book = Book(tmp_path / "catalogue.pdf")
        for page in pages:
            book.canvas.setFont("Helvetica", 11)
            for x, head in zip((40, 420), heads, strict=False):
                book.canvas.drawString(x, 820, head)
            book.canvas.setFont("Helvetica", 7)
            book.canvas.drawString(40, 20, foot)
            book.y -= 30
            for part in page:
                if isinstance(part, list):
                    book.table(part)
                elif part.startswith("#"):
                    book.text(part[1:], size=17)
                    book.text(f"{TEXT}\n{TEXT}")
                else:
                    book.text(part)
            book.new_page()
        book.save()
        return extract(read_document(book.path), Options(vendor=vendor))

    return edition


def names(edition):
    return [one.name for one in edition.series]


INTRO = ["#General"]
DATA = ["#Technical data", ratings()]


@pytest.mark.parametrize(
    ("heads", "expected"),
    [
        (("HOLMBERG®", "TORVA-FLEX Couplings"), "TORVA-FLEX"),
        (("HOLMBERG®", "Tor-Vex®"), "Tor-Vex"),
        (("TORVALASTIK L", "HOLMBERG COUPLINGS"), "TORVALASTIK L"),
        (("Klauen-Kupplungen®", "TorVa®"), "TorVa"),
        (("FLEXIBLE COUPLINGS / N-TORVA SERIES", "HOLMBERG"), "N-TORVA"),
        (("ELASTISCHE KUPPLUNGEN / BAUREIHE TORVA", "HOLMBERG"), "TORVA"),
        (("Holmberg Torvaflex Couplings",), "Torvaflex"),
        (("Holmberg Torva® Elastomeric Couplings",), "Torva"),
        (("Torva Elastomeric Couplings", "HOLMBERG"), "Torva"),
        (("Tor-Flex Plus® Couplings",), "Tor-Flex Plus"),
        (("Q-Flex Couplings", "Holmberg"), "Q-Flex"),
        (("torvaflex®", "holmberg®"), "torvaflex"),
        (("Torva XQRS52 Spacer Type Disc Coupling", "HOLMBERG"), "Torva XQRS52"),
        (("TORVA S", "HOLMBERG"), "TORVA S"),
        (("Torva®",), "Torva"),
        (("TOVA S", "HOLMBERG COUPLINGS"), "TOVA S"),
        (("TORVA®-Kupplungen", "HOLMBERG"), "TORVA"),
    ],
)
def test_the_running_head_names_the_product_and_not_the_logo(read, heads, expected):
    assert names(read(INTRO, DATA, INTRO, heads=heads)) == [expected]


@pytest.mark.parametrize(
    "head",
    [
        "Oldham Couplings",
        "Roller Chain Couplings",
        "Acoplamientos Rígidos",
        "Drehstarre Kupplungen",
        "HOLMBERG®",
        "Holmberg Couplings",
    ],
)
def test_a_kind_or_a_logo_is_no_product(read, head):
    assert names(read(INTRO, ["#Technical data", ratings("QX {}")], INTRO, heads=[head])) == ["QX"]


def test_a_type_letter_does_not_name_the_series(read):
    pages = ["#Type A", ratings()], ["#Type B", ratings()]
    edition = read(*pages, heads=["FLEXIBLE COUPLINGS / N-TORVEX SERIES", "HOLMBERG"])
    assert names(edition) == ["N-TORVEX"]
    assert {one.type for one in edition.designs} == {"A", "B"}


@pytest.mark.parametrize("foot", ["www.holmberg-drives.example", "holmberg.com", "Holmberg Antriebe GmbH, Kiel"])
def test_the_maker_of_the_imprint_is_no_part_of_the_name(read, foot):
    assert names(read(["#HOLMBERG QX Couplings", ratings()], foot=foot)) == ["QX"]


@pytest.mark.parametrize(("vendor", "expected"), [("Holmberg AB", "QX"), ("Somebody", "HOLMBERG QX")])
def test_the_given_vendor_is_no_part_of_the_name(read, vendor, expected):
    assert names(read(["#HOLMBERG QX Couplings", ratings()], vendor=vendor)) == [expected]


def test_the_given_vendor_gives_way_to_another_brand(read):
    edition = read(["#Holmflex® Couplings", ratings()], INTRO, heads=["Torva Couplings"], vendor="Holmflex")
    assert names(edition) == ["Torva"]


@pytest.mark.parametrize("foot", ["", "www.holmberg.com"])
def test_a_product_with_no_other_name_keeps_its_makers(read, foot):
    assert names(read(["#HOLMBERG Couplings", ratings()], foot=foot, vendor="Holmberg")) == ["HOLMBERG"]


def test_a_bare_letter_is_called_a_series(read):
    assert names(
        read(["#Series H Gear Couplings", ratings()], INTRO, heads=["HOLM-FLEX®"], foot="www.holmflex.com")
    ) == ["Series H"]


def test_an_ordering_example_tells_the_product_from_the_logo(read):
    page = [*DATA, "Ordering example: Torva G 30 with bores of 20 and 25 mm"]
    assert names(read(INTRO, page, heads=["Holmberg®", "Torva®"])) == ["Torva"]


def test_the_number_of_a_chapter_is_no_code(read):
    assert names(read(["#B2-3. QXP COUPLINGS", ratings()])) == ["QXP"]


def test_the_first_product_does_not_name_those_of_later_pages(read):
    pages = ["#Torvaflex Couplings", ratings("T{}")], ["#QRC Couplings", ratings(torque=3)]
    assert names(read(*pages)) == ["Torvaflex", "QRC"]


def test_a_later_product_does_not_name_the_first(read):
    pages = ["#Technical data", ratings("QX {}")], ["#Torvaflex® Couplings", ratings(torque=3)]
    assert names(read(*pages)) == ["QX", "Torvaflex"]


def test_a_name_in_a_heading_does_not_displace_the_product(read):
    pages = ["#Torvaflex® Couplings"], ["#Flanges for KOMAX engines", ratings()]
    assert names(read(*pages, heads=["Torvaflex®"])) == ["Torvaflex"]


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        (ratings(extra="EPDM sleeve"), ratings(torque=3, extra="Hytrel sleeve"), "Torvaflex Hytrel"),
        (ratings("{} N"), ratings("{} HD", torque=3), "Torvaflex HD"),
    ],
)
def test_namesakes_are_told_apart_by_what_their_tables_print(read, first, second, expected):
    assert names(read(["#Torvaflex Couplings", first, second])) == ["Torvaflex", expected]


def test_types_that_the_rows_name_are_not_paired_with_those_of_the_heading(read):
    header, *rows = ratings()
    table = [[header[0], "Type", *header[1:]], *([row[0], kind, *row[1:]] for row in rows for kind in "BF")]
    assert {one.type for one in read(["#Torvaflex flanges, types B and F", table]).designs} == {"B", "F"}


def text_names(*lines, label):
    table = "\n".join("\t".join(row) for row in ratings(label))
    return names(from_text("\n".join([*lines, "", table, ""]), vendor="Somebody"))


def test_plain_text_is_named_by_a_title_far_above_its_table():
    lines = ["Torvaflex A series Double Engagement type DA", *[TEXT] * 50]
    assert text_names(*lines, label="TF{}DA") == ["Torvaflex DA"]


def test_a_type_names_a_table_better_than_the_letter_of_its_family():
    assert text_names("Torvaflex A series Vertical type VA", label="{}") == ["Torvaflex VA"]


def test_the_labels_of_drawings_are_no_types_of_the_table():
    assert text_names("Torvaflex", TEXT, "Type B", "Type F", label="{}") == ["Torvaflex"]


def test_a_code_in_sentences_is_better_than_the_name_of_the_file():
    lines = ["These are the bellows couplings QXB AKN, for servo drives.", "All QXB hubs are made of steel."]
    assert text_names(*lines, label="{}") == ["QXB AKN"]


def test_the_number_of_a_sheet_is_no_product():
    assert text_names("FLEXIBLE COUPLING QXC-A", "M 1501 337 E-EN-2007-09", label="QXC-{}") == ["QXC-A"]
