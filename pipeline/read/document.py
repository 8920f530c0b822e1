"""The one way in: any supported file, told by its content, becomes a `Document`."""

import hashlib
import re
from collections.abc import Callable, Collection
from dataclasses import replace
from pathlib import Path

from pipeline.read.blocks import Part, Table, assemble
from pipeline.read.grid import Document, Place, Problem
from pipeline.read.limits import MAX_OTHER_BYTES, MAX_PDF_BYTES
from pipeline.read.lost_characters import lost_characters, may_have_lost_characters
from pipeline.read.ocr.extra import is_picture
from schemas.errors import FileRefusedError, InputError
from schemas.files.encoding import NotTextError, decode
from schemas.files.left_out import LeftOut
from schemas.files.office import office_kind
from schemas.files.size import check_file_size

Progress = Callable[[int, int], None]
"""Called with the number of pages read, and the number to read."""

ENGINES = ("auto", "native", "pdfplumber", "camelot")

_HTML = re.compile(
    r"\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype|!--|html|head|body|meta|table|div|h\d|p|section)", re.IGNORECASE
)
_WEB_ARCHIVE = re.compile(rb"\A(?=From: |MIME-Version: ).*?^Content-Type: multipart/related", re.DOTALL | re.MULTILINE)
_NAMED = {".pdf": "a PDF", ".xlsx": "a workbook", ".xls": "a workbook", ".ods": "a workbook", ".docx": "a Word file"}


def read_document(
    path: Path,
    *,
    pages: Collection[int] | None = None,
    engine: str | None = None,
    progress: Progress | None = None,
    join_pages: bool = True,
) -> Document:
    """Read the tables and prose of a file. The options apply to a PDF or a picture.

    `pages` count from 1. With `join_pages`, a table that runs over several pages is one grid.
    """
    if engine is not None and engine not in ENGINES:
        raise InputError(f"there is no engine {engine!r}; choose one of {', '.join(ENGINES)}")
    try:
        if has_pages(path):
            from pipeline.read.pdf.continued import joined
            from pipeline.read.pdf.reader import read_pdf

            check_file_size(path.stat().st_size, MAX_PDF_BYTES)
            document = read_pdf(path, pages=pages, engine=engine or "auto", progress=progress)
            return replace(document, grids=joined(document.grids)) if join_pages else document
        check_file_size(path.stat().st_size, MAX_OTHER_BYTES)
        data = path.read_bytes()
        left_out = LeftOut()
        parts, problems = _read_other(data, path.suffix.lower(), left_out)
        if +left_out:
            problems.append(Problem("hidden_text", f"left out: {left_out}", Place(), "info"))
        grids, prose = assemble(parts)
        if may_have_lost_characters(data):
            problems += lost_characters(grids)
    except OSError as error:
        raise FileRefusedError(f"{path} cannot be read: {error.strerror or error}") from None
    except FileRefusedError as error:
        raise FileRefusedError(f"{path.name}: {error}") from None
    return Document(path.name, hashlib.sha256(data).hexdigest(), grids, prose, tuple(problems))


def has_pages(path: Path) -> bool:
    """A picture is read as a scanned PDF is."""
    return is_pdf(path) or is_picture(path)


def is_pdf(path: Path) -> bool:
    if path.exists() and not path.is_file():
        raise FileRefusedError("it is a folder or a device; name a catalogue file")
    with path.open("rb") as file:
        return re.search(rb"%PDF-\d", file.read(1024)) is not None


def _read_other(data: bytes, suffix: str, left_out: LeftOut) -> tuple[list[Part], list[Problem]]:
    if b"\f" in data and not data.strip():
        raise FileRefusedError("it holds only page breaks, as the text of a scanned PDF does; load the PDF itself")
    if not data.strip():
        raise FileRefusedError("the file is empty; save or download it again")
    if (kind := office_kind(data)) == "docx":
        from pipeline.read.word.body import read_word

        return read_word(data, left_out), []
    if kind:
        from pipeline.read.workbook import read_workbook

        return read_workbook(data, kind, left_out)
    text = _text_of(data)
    is_html = _HTML.match(text) is not None or (suffix in (".html", ".htm", ".xls") and "<table" in text.lower())
    if is_html:
        from pipeline.read.webpage.page import read_webpage

        parts, problems = read_webpage(text, left_out), list[Problem]()
    else:
        from pipeline.read.text import read_text

        parts, problems = read_text(text, suffix)
    if suffix in _NAMED and not any(isinstance(part, Table) for part in parts):
        found = "a web page" if is_html else "plain text"
        raise FileRefusedError(f"it is not {_NAMED[suffix]} but {found}; download it again")
    return parts, problems


def _text_of(data: bytes) -> str:
    if _WEB_ARCHIVE.match(data[:4096]):
        from pipeline.read.webpage.archive import page_in

        return page_in(data)
    try:
        return decode(data)
    except NotTextError:
        raise FileRefusedError(
            "it is not a PDF, spreadsheet, Word file, web page or text; save the catalogue as one of these"
        ) from None
