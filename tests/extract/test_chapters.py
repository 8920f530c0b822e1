"""A catalogue of several products gives each its own name, sentences and factors."""

import pypdfium2
import pytest

from pipeline.extract import extract
from pipeline.profile.library import Options
from pipeline.read.document import read_document
from tests.extract.editions import numbers
from tests.read.typeset import Book

TEXT = "The elements damp shocks and can be changed without moving either of the machines that they connect."
MACHINES = [["Driven machine", "Service factor"], ["Agitators", "1.5"], ["Blowers", "1.25"], ["Crushers", "2.5"]]
MACHINES += [["Conveyors", "1.5"], ["Fans", "1.0"], ["Generators", "1.0"], ["Mixers", "1.75"], ["Pumps", "1.0"]]


def ratings(torque):
    rows = [[str(size), str(size * size * torque), str(9000 - 100 * size), str(size + 5)] for size in (20, 30, 40, 50)]
    return [["Size", "Nominal torque [Nm]", "Max. speed [rpm]", "Max. bore [mm]"], *rows]


def loaded(path):
    return extract(read_document(path), Options(vendor="Somebody"))


@pytest.fixture
def read(tmp_path):
    """A page is a list of tables and lines, with `#` before a heading."""

    def edition(*pages):
        book = Book(tmp_path / "catalogue.pdf")
        for page in pages:
            for part in [*page, TEXT, TEXT]:
                if isinstance(part, list):
                    book.table(part)
                else:
                    book.text(part.removeprefix("#"), size=17 if part.startswith("#") else 9)
            book.new_page()
        book.save()
        return loaded(tmp_path / "catalogue.pdf")

    return edition


def hottest(edition):
    return {one.series: numbers(one).get("temp_max_c") for one in edition.couplings}


def with_factors(edition):
    return {one.series for one in edition.factors if one.machine}


def test_the_page_that_opens_a_chapter_is_about_the_ratings_after_it(read):
    first = ["#Torvaflex couplings", "#Technical data", ratings(1)]
    second = ["#Gearlex® couplings", "Operating temperature: -20 °C to +120 °C"], ["#Technical data", ratings(7)]
    assert hottest(read(first, *second)) == {"Torvaflex": None, "Gearlex": 120}


def test_a_heading_with_only_a_code_announces_its_ratings_too(read):
    second = ["#RX couplings", "Operating temperature: -20 °C to +120 °C"], ["#RX couplings", ratings(7)]
    assert hottest(read(["#QX couplings", ratings(1)], *second)) == {"QX": None, "RX": 120}


def test_factors_before_the_ratings_of_their_chapter_serve_only_those(read):
    first = ["#Torvaflex couplings", ratings(1)]
    edition = read(first, ["#Gearlex® couplings", MACHINES], ["#Technical data", ratings(7)])
    assert with_factors(edition) == {"Gearlex"}


def test_factors_of_an_appendix_serve_every_product(read):
    pages = ["#Torvaflex couplings", ratings(1)], ["#Gearlex® couplings", ratings(7)], ["#Selection", MACHINES]
    assert with_factors(read(*pages)) == {None}


def test_factors_between_two_chapters_serve_both_unless_the_other_has_its_own(read):
    first, second = (
        [["#Torvaflex couplings", ratings(1)], ["#Selection", MACHINES]],
        ["#Gearlex® couplings", ratings(7)],
    )
    assert with_factors(read(*first, second)) == {None}
    assert with_factors(read(*first, [*second, MACHINES])) == {"Torvaflex", "Gearlex"}


def test_a_sentence_of_the_front_matter_serves_every_product(read):
    front = ["#General notes", "Operating temperature of all couplings: -20 °C to +80 °C", MACHINES]
    edition = read(front, ["#Torvaflex couplings", ratings(1)], ["#Gearlex® couplings", ratings(7)])
    assert hottest(edition) == {"Torvaflex": 80, "Gearlex": 80}


def test_a_name_that_every_page_had_ends_with_the_last_of_them(read):
    own = [["#Torvaflex couplings", ratings(1)], ["Torvaflex hubs are of steel."], ["Torvaflex needs no grease."]]
    edition = read(*own, ["#QX with brake drum", ratings(7)])
    assert [one.name for one in edition.series] == ["Torvaflex", "QX"]
    edition = read(*own, ["#Type QX", ratings(7)])
    assert [one.name for one in edition.series] == ["Torvaflex", "Torvaflex QX"]


def test_two_real_catalogues_bound_together_give_what_each_gives_alone(shared, tmp_path):
    paths = [shared / "field/text" / name for name in ("rexnord-omega.pdf", "rexnord-addax.pdf")]
    with pypdfium2.PdfDocument.new() as bound:
        for path in paths:
            with pypdfium2.PdfDocument(path) as part:
                bound.import_pages(part)
        bound.save(tmp_path / "bound.pdf")

    def content(*editions):
        couplings = [(one.key, numbers(one)) for edition in editions for one in edition.couplings]
        return couplings, {one.name: one.rules for edition in editions for one in edition.series}

    assert content(loaded(tmp_path / "bound.pdf")) == content(*map(loaded, paths))


def markdown(tmp_path, *parts):
    def lines(part):
        rows = [f"| {' | '.join(row)} |" for row in part] if isinstance(part, list) else []
        return [rows[0], "| --- | --- | --- | --- |", *rows[1:], ""] if rows else [part, "", TEXT, ""]

    (tmp_path / "page.md").write_text("\n".join(line for part in parts for line in lines(part)), encoding="utf-8")
    return [one.name for one in loaded(tmp_path / "page.md").series]


def test_without_pages_a_product_holds_up_to_the_heading_of_the_next(tmp_path):
    second = "# Gearlex® couplings", "# Technical data", ratings(7)
    assert markdown(tmp_path, "# Torvaflex couplings", ratings(1), *second) == ["Torvaflex", "Gearlex"]


def test_the_brand_of_one_section_names_none_of_those_beside_it(tmp_path):
    first, last = ["## QX type coupling", ratings(1)], ["## RX type coupling", ratings(20)]
    filler = [f"Its hubs come in {count} lengths." for count in range(2, 8)]
    names = markdown(tmp_path, *first, *filler, "## Torvaflex coupling", ratings(5), *last)
    assert names == ["QX", "Torvaflex", "RX"]
