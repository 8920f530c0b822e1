import json

import pytest
from PIL import Image

from tests.read.samples import GROUPED, GROUPED_SPANS, PLAIN


@pytest.fixture
def pdf(book):
    book.table(PLAIN).new_page()
    return book.text("Ratings").table(GROUPED, GROUPED_SPANS).save()


def test_json(run, pdf):
    tables = json.loads(run("tables", pdf, "--format", "json").stdout)["tables"]
    assert [(table["page"], table["rows"]) for table in tables] == [(1, PLAIN), (2, GROUPED)]
    assert tables[1]["spans"] == [list(span) for span in GROUPED_SPANS]


def test_pages_and_the_terminal_listing(run, pdf):
    lines = run("tables", pdf, "--pages", "2").stdout.splitlines()
    assert lines[0] == "Table 1, page 2: Ratings"
    assert lines[5].split() == ["^", "60", "140", "500", "^"]


def test_csv_holds_no_formula(run, tmp_path):
    (tmp_path / "a.txt").write_text("Size\tNote\n19\t=1+1\n")
    assert run("tables", tmp_path / "a.txt", "--format", "csv").stdout.splitlines()[-1] == "1,,2,19,'=1+1"


def test_draw_marks_the_cells(run, pdf, tmp_path):
    assert run("tables", pdf, "--pages", "1", "--draw", tmp_path / "out").exit_code == 0
    picture = Image.open(tmp_path / "out" / "book-page-1.png")
    assert picture.getpixel((84, 84)) != picture.getpixel((70, 70)) == (255, 255, 255)


@pytest.mark.parametrize(
    ("pages", "message"), [("3", "its pages are 1 to 2"), ("2-1", "rising"), ("x", "'x'"), ("0", "from 1")]
)
def test_wrong_pages(run, pdf, pages, message):
    result = run("tables", pdf, "--pages", pages)
    assert (result.exit_code, message in result.stderr) == (2, True)


def test_a_refused_file(run, tmp_path):
    result = run("tables", tmp_path / "absent.pdf")
    assert (result.exit_code, result.stdout) == (1, "")
    assert "absent.pdf" in result.stderr
