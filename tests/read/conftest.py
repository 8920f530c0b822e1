import pypdfium2
import pytest

from pipeline.read.document import read_document
from pipeline.read.pdf.assembly import grids_of
from pipeline.read.pdf.page import read_page
from tests.read.typeset import Book


@pytest.fixture
def book(tmp_path):
    return Book(tmp_path / "book.pdf")


@pytest.fixture
def grids():
    """The grids of a typeset book, read in this process, which spares the start of the workers."""

    def read(book):
        with pypdfium2.PdfDocument(book.save()) as document:
            return grids_of({number: read_page(page) for number, page in enumerate(document, 1)})

    return read


@pytest.fixture
def read(tmp_path):
    """Reads text or bytes as a file."""

    def saved_and_read(content, name="catalogue.txt"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_document(tmp_path / name)

    return saved_and_read
