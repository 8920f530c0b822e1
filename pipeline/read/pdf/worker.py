"""A process that reads the pages whose numbers arrive on its input, and answers each with a line of JSON."""

import gc
import sys
from pathlib import Path
from typing import BinaryIO

import pypdfium2

from pipeline.processes import answer_stream
from pipeline.read.pdf.annotations import annotated_page
from pipeline.read.pdf.engines import finder_for
from pipeline.read.pdf.opening import document_of
from pipeline.read.pdf.page import read_page
from pipeline.read.pdf.results import PageResult
from pipeline.read.pdf.witnesses import witnessed

# PDFium keeps fonts and decoded objects for as long as a document is open.
_PAGES_PER_OPENING = 40


def serve(path: Path, engine: str, requests: BinaryIO, answers: BinaryIO) -> None:
    gc.set_threshold(100_000)
    document = document_of(path)
    for count, request in enumerate(requests, 1):
        if count % _PAGES_PER_OPENING == 0:
            document.close()
            document = document_of(path)
        answers.write(read_numbered(document, path, int(request), engine).to_json().encode() + b"\n")
        answers.flush()


def read_numbered(document: pypdfium2.PdfDocument, path: Path, number: int, engine: str) -> PageResult:
    """`engine` is one that finds tables, or "ocr", or a witness with its region: "camelot@40,100,300,400"."""
    try:
        page = annotated_page(document, path, number)
        try:
            if engine == "ocr":
                return read_page(page, ocr=True)
            if "@" in engine:
                name, region = engine.split("@")
                left, top, right, bottom = map(float, region.split(","))
                return witnessed(name, path, number, page, (left, top, right, bottom))
            return read_page(page, finder_for(engine, path, number, page))
        finally:
            page.close()
    except Exception as error:  # whatever goes wrong costs this page only
        return PageResult.failed(f"{type(error).__name__}: {error}")


if __name__ == "__main__":
    serve(Path(sys.argv[1]), sys.argv[2], sys.stdin.buffer, answer_stream())
