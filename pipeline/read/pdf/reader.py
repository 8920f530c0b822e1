"""A PDF file as a `Document`."""

import contextlib
import hashlib
from collections.abc import Callable, Collection
from pathlib import Path

from pipeline.read.grid import Document, Problem
from pipeline.read.limits import MAX_PAGES
from pipeline.read.pdf.assembly import grids_of, problems_of, prose_of
from pipeline.read.pdf.cache import PageCache
from pipeline.read.pdf.continued import marked_continued
from pipeline.read.pdf.opening import opened
from pipeline.read.pdf.pool import read_pages, worker_command
from schemas.errors import FileRefusedError, InputError

_NOTHING_READ = {
    "needs_ocr": "the tables on {} have no text layer and need OCR; run OCR on the file, or ask for the original PDF",
    "unmapped_glyphs": "the fonts on {} map their glyphs to no characters, so the file needs OCR",
    "page_failed": "{} could not be read; print the file to a new PDF",
}


def read_pdf(
    path: Path, *, pages: Collection[int] | None, engine: str, progress: Callable[[int, int], None] | None
) -> Document:
    numbers = _page_numbers(path, pages)
    with path.open("rb") as file:
        sha256 = hashlib.file_digest(file, "sha256").hexdigest()
    cache = PageCache(sha256, engine)
    results = {number: result for number in numbers if (result := cache.get(number))}
    missing = [number for number in numbers if number not in results]
    with contextlib.closing(read_pages(worker_command(path, engine), missing)) as fresh:
        for number, result in fresh:
            results[number] = result
            if not result.has_failed:
                cache.put(number, result)
            if progress:
                progress(len(results), len(numbers))
    grids, problems = marked_continued(grids_of(results), results), problems_of(results)
    readable = any(
        character.isalnum() for grid in grids for row in grid.rows for cell in row for character in cell.text
    )
    if not readable:
        _refuse_unread(
            problems, has_text=any(c.isalnum() for r in results.values() for line in r.prose for c in line.text)
        )
    if not grids and not any(result.prose for result in results.values()) and pages is None:
        raise FileRefusedError("it has no text layer, so it needs OCR; run OCR on it, or ask for the original PDF")
    return Document(path.name, sha256, tuple(grids), prose_of(results), problems)


def _page_numbers(path: Path, pages: Collection[int] | None) -> list[int]:
    with opened(path) as document:
        count = len(document)
    if beyond := [number for number in pages or () if not 1 <= number <= count]:
        raise InputError(f"{path.name} has no page {beyond[0]}; its pages are 1 to {count}")
    numbers = sorted(set(pages)) if pages is not None else list(range(1, count + 1))
    if len(numbers) > MAX_PAGES:
        raise FileRefusedError(f"it has {count:,} pages, over the limit of {MAX_PAGES:,}; split it")
    return numbers


def _refuse_unread(problems: tuple[Problem, ...], has_text: bool) -> None:
    """No table must not pass for an empty catalogue when there are tables that could not be read."""
    for kind, message in _NOTHING_READ.items():
        numbers = sorted({problem.place.page or 0 for problem in problems if problem.kind == kind})
        if numbers and not (kind == "unmapped_glyphs" and has_text):
            raise FileRefusedError(message.format(f"page{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers))}"))
