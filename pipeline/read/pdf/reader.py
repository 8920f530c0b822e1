"""A PDF file as a `Document`."""

from collections.abc import Callable, Collection
from pathlib import Path

from pipeline.read.grid import Document
from schemas.errors import FileRefusedError


def read_pdf(
    path: Path, *, pages: Collection[int] | None, engine: str | None, progress: Callable[[int, int], None] | None
) -> Document:
    raise FileRefusedError("PDF files cannot be read yet; export the tables as text")
