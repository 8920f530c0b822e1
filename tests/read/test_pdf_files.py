import io
import os
import signal
import subprocess
import sys
import time

import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader

from pipeline.read.document import read_document
from pipeline.read.pdf import reader
from pipeline.read.pdf.picture import page_picture
from pipeline.read.pdf.pool import Allowance, read_pages
from pipeline.read.pdf.results import PageResult
from schemas.errors import FileRefusedError
from tests.read.samples import PLAIN, PROSE, RATINGS, RATINGS_SPANS
from tests.read.typeset import Book, Style

LONG = [PLAIN[0], *([f"K {n}", str(n * 37), str(9000 - n), f"{n / 7:.1f}"] for n in range(1, 61))]


@pytest.fixture(autouse=True)
def without_ocr(monkeypatch):
    monkeypatch.setenv("COUPLINGDB_OCR", "off")


def scan(book, tmp_path, rules="grid"):
    page = page_picture(Book(tmp_path / "original.pdf").table(LONG[:20], (), Style(rules, padding=8)).save(), 1)
    book.canvas.drawImage(ImageReader(io.BytesIO(page)), 0, -30, 595, 842)
    return book


def test_prose_has_its_size_and_a_table_its_notes(book):
    document = read_document(book.text("Series K", 18).table(PLAIN).text("^{1)} At 30 °C", 7).save())
    assert [(line.text, line.size, line.place.page) for line in document.prose] == [
        ("Series K", 18, 1),
        ("^{1)} At 30 °C", 7, 1),
    ]
    assert document.grids[0].notes == ("^{1)} At 30 °C",)


@pytest.mark.parametrize("header", [[], LONG[:1]])
def test_a_table_continued_on_the_next_page(book, header):
    book.table(LONG[:51], (), Style(narrowest=50)).new_page()
    path = book.table(header + LONG[51:], (), Style(narrowest=50)).save()
    (grid,) = read_document(path).grids
    assert grid.texts == LONG
    assert [(row[0].place.row, row[0].place.page) for row in grid.rows[50:52]] == [(50, 1), (51, 2)]
    assert [grid.continues for grid in read_document(path, join_pages=False).grids] == [None, 1]


def test_a_table_under_a_new_title_is_no_continuation(book):
    book.text("Type 17").table(LONG[:51]).new_page()
    assert len(read_document(book.text("Type 18").table(LONG[:1] + LONG[51:]).save()).grids) == 2


@pytest.mark.parametrize(("engine", "rules"), [("pdfplumber", "grid"), ("camelot", "none")])
def test_other_engines_keep_the_scripts(book, engine, rules):
    path = book.table(RATINGS, RATINGS_SPANS, Style(rules, padding=8)).save()
    (grid,) = read_document(path, engine=engine).grids
    assert grid.texts[-5:] == RATINGS[2:]


@pytest.mark.parametrize("rules", ["grid", "none"])
def test_a_table_that_fails_its_check_gets_a_second_try(book, monkeypatch, rules):
    import pypdfium2

    from pipeline.read.pdf import cuts, worker

    rows = [["Size", "Width", "Height"], *([f"K{n}", f"{n}.5", f"{n}.25"] for n in range(1, 7))]
    path = book.table(rows, (), Style(rules, padding=12)).save()
    columns, found = cuts._ruled_columns, cuts.text_cuts
    monkeypatch.setattr(cuts, "_ruled_columns", lambda *given: [c for i, c in enumerate(columns(*given)) if i != 2])
    monkeypatch.setattr(cuts, "text_cuts", lambda lines, ruled: found(lines, ruled)[:1] if len(ruled) == 2 else [])
    monkeypatch.setattr("pipeline.read.pdf.finder.is_open_table", lambda *_: True)
    with pypdfium2.PdfDocument(path) as document:
        widths = [
            len(worker.read_numbered(document, path, 1, engine).tables[0].xs) - 1 for engine in ("native", "auto")
        ]
    assert widths == [2, 3]


def test_a_truncated_file(book):
    path = book.table(PLAIN).save()
    whole = path.read_bytes()
    for length in 20, len(whole) // 2, len(whole) - 200:
        path.write_bytes(whole[:length])
        with pytest.raises(FileRefusedError, match=r"book\.pdf: the PDF is truncated"):
            read_document(path)


def test_a_password(tmp_path):
    with pytest.raises(FileRefusedError, match="password-protected"):
        read_document(Book(tmp_path / "locked.pdf", encrypt="secret").table(PLAIN).save())


def test_a_file_that_only_forbids_copying_is_read(tmp_path):
    from reportlab.lib.pdfencrypt import StandardEncryption

    book = Book(tmp_path / "flagged.pdf", encrypt=StandardEncryption("", "owner", canCopy=0))
    assert read_document(book.table(PLAIN).save()).grids[0].texts == PLAIN


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<html><body>Not found</body></html>", "not a PDF but a web page"),
        (b"", "empty"),
        (bytes(range(256)) * 9, "not a PDF"),
    ],
)
def test_a_file_that_is_no_pdf(read, content, cause):
    with pytest.raises(FileRefusedError, match=cause):
        read(content, "download.pdf")


@pytest.mark.parametrize("rules", ["grid", "none"])
def test_a_scan_with_only_a_heading_as_text_needs_ocr(book, tmp_path, rules):
    with pytest.raises(FileRefusedError, match=r"page 1 .* need OCR"):
        read_document(scan(book, tmp_path, rules).text("Technical data", 14).save())


def test_a_scanned_page_among_others_is_a_problem_and_a_photo_is_none(book, tmp_path):
    book.table(PLAIN).new_page()
    scan(book, tmp_path).new_page()
    book.canvas.drawImage(ImageReader(Image.effect_mandelbrot((300, 400), (-2, -1.5, 1, 1.5), 50)), 0, 0, 595, 842)
    document = read_document(book.save())
    assert [(problem.kind, problem.place.page) for problem in document.problems] == [("needs_ocr", 2)]


def test_unmapped_glyphs_are_a_problem_and_never_digits(book):
    book.canvas.setPageCompression(0)
    path = book.table(PLAIN).text(PROSE).save()
    plain = path.read_bytes().replace(b"/Encoding /WinAnsiEncoding", b"/Encoding<</Differences[55/g99]>>")
    path.write_bytes(plain)
    document = read_document(path)
    assert [problem.kind for problem in document.problems] == ["unmapped_glyphs"]
    assert document.grids[0].texts[1][1] == "3\ufffd0"


def test_a_page_that_hangs_or_crashes_costs_only_that_page():
    answer = PageResult([], [], []).to_json()
    script = f"""
import os, sys, time
for line in sys.stdin:
    if int(line) == 2: time.sleep(60)
    if int(line) == 4: os._exit(1)
    print({answer!r}, flush=True)
"""
    results = dict(read_pages([sys.executable, "-c", script], [1, 2, 3, 4, 5], Allowance(seconds=2)))
    assert {number: [p.message.split(": ")[1] for p in result.problems] for number, result in results.items()} == {
        1: [], 2: ["it took over 2 s"], 3: [], 4: ["it crashed the PDF library"], 5: [],
    }  # fmt: skip


@pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
def test_time_spent_suspended_is_no_time_out():
    worker = f"import os, signal; input(); os.killpg(0, signal.SIGSTOP); print({PageResult([], [], []).to_json()!r})"
    script = f"""
import sys
from pipeline.read.pdf.pool import Allowance, read_pages
print(dict(read_pages([sys.executable, "-c", {worker!r}], [1], Allowance(seconds=2)))[1].has_failed)
"""
    process = subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, start_new_session=True)
    os.waitpid(process.pid, os.WUNTRACED)
    time.sleep(2.5)
    os.killpg(process.pid, signal.SIGCONT)
    assert process.communicate(timeout=30)[0].strip() == b"False"


def test_a_damaged_page_is_reported(book):
    book.table(PLAIN).new_page()
    path = book.table(PLAIN).save()
    path.write_bytes(path.read_bytes().replace(b"/Count 2", b"/Count 3"))
    document = read_document(path)
    assert len(document.grids) == 2
    assert [(problem.kind, problem.place.page) for problem in document.problems] == [("page_failed", 3)]


def test_the_cache_follows_the_content_and_survives_damage(book, tmp_path, monkeypatch):
    monkeypatch.setenv("COUPLINGDB_CACHE", str(tmp_path / "cache"))
    asked = []
    monkeypatch.setattr(reader, "read_pages", lambda *given: asked.append(given[1]) or read_pages(*given))
    path = book.table(PLAIN).save()
    first = read_document(path)
    assert read_document(path.rename(tmp_path / "renamed.pdf")).grids == first.grids
    next((tmp_path / "cache").rglob("1-auto.json")).write_text("[[[1, 2")
    assert read_document(tmp_path / "renamed.pdf").grids == first.grids
    assert read_document(Book(tmp_path / "renamed.pdf").table(LONG[:5]).save()).grids[0].texts == LONG[:5]
    assert asked == [[1], [], [1], [1]]


@pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")
def test_ctrl_c_stops_the_command_and_its_workers(book, tmp_path):
    for _ in range(150):
        book.table(LONG[:50]).new_page()
    command = [sys.executable, "-m", "couplingdb", "tables", book.save()]
    cache = tmp_path / "cache"
    process = subprocess.Popen(
        command,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        env=os.environ | {"COUPLINGDB_CACHE": str(cache)},
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    while not cache.exists() and process.poll() is None:
        time.sleep(0.01)
    process.send_signal(signal.SIGINT)
    _, errors = process.communicate(timeout=30)
    assert process.returncode != 0
    assert b"Traceback" not in errors
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)


IN_COPIES = """
import os, sys, time
from pathlib import Path
from pipeline import processes
from pipeline.read.document import read_document
from pipeline.read.pdf import reader, worker
from pipeline.read.pdf.pool import Allowance

read = worker.read_numbered  # Only a copy of this process has the faults.

def faulty(document, path, number, engine):
    print("what a library prints", flush=True)
    if number == 1: time.sleep(60)
    if number == 2: os._exit(1)
    return read(document, path, number, engine)

worker.read_numbered, processes.usable_cores, reader.FOR_TEXT = faulty, lambda: 2, Allowance(seconds=5)
document = read_document(Path(sys.argv[1]))
print([one.message.split(": ")[1] for one in document.problems], sum(len(grid.rows) for grid in document.grids) > 0)
try:
    os.wait()
except ChildProcessError:
    print("ended")
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only there is a process copied")
def test_a_copy_that_hangs_or_crashes_costs_only_its_page(book, tmp_path):
    for _ in range(4):
        book.table(PLAIN).new_page()
    command = [sys.executable, "-c", IN_COPIES, book.save()]
    environment = os.environ | {"COUPLINGDB_CACHE": str(tmp_path / "cache")}
    done = subprocess.run(command, capture_output=True, text=True, check=True, env=environment, timeout=120)
    assert done.stdout.splitlines() == ["['it took over 5 s', 'it crashed the PDF library'] True", "ended"]
