"""A PDF file, or a picture, as a `Document`."""

import contextlib
import hashlib
from collections.abc import Callable, Collection, Iterator
from functools import partial
from pathlib import Path

from pipeline.read.grid import Document, Problem
from pipeline.read.limits import MAX_PAGES
from pipeline.read.ocr import extra
from pipeline.read.pdf.assembly import grids_of, problems_of, prose_of
from pipeline.read.pdf.cache import PageCache
from pipeline.read.pdf.continued import marked_continued
from pipeline.read.pdf.opening import opened
from pipeline.read.pdf.pool import FOR_OCR, FOR_TEXT, read_pages, worker_command, worker_copy
from pipeline.read.pdf.results import PageResult
from schemas.errors import FileRefusedError, InputError

_CURED_BY_OCR = ("needs_ocr", "unmapped_glyphs")
_NOTHING_READ = {
    "page_failed": "{} could not be read; try again, or print the file to a new PDF",
    "needs_ocr": "the tables on {} have no text layer and need OCR",
    "unmapped_glyphs": "the fonts on {} map their glyphs to no characters, so the file needs OCR",
}


def read_pdf(
    path: Path, *, pages: Collection[int] | None, engine: str, progress: Callable[[int, int], None] | None
) -> Document:
    numbers = _page_numbers(path, pages)
    with path.open("rb") as file:
        sha256 = hashlib.file_digest(file, "sha256").hexdigest()
    has_ocr = extra.is_available()
    report = progress or (lambda done, total: None)
    results: dict[int, PageResult] = {}
    done = 0
    for number, result in cached_or_read(path, sha256, engine, numbers):
        results[number] = result
        done += not (has_ocr and result.lacks)
        report(done, len(numbers))
    if has_ocr and done < len(numbers):
        wanted = _pages_for_ocr(results)
        for done, (number, result) in enumerate(
            cached_or_read(path, sha256, "ocr", wanted), len(numbers) - len(wanted) + 1
        ):
            results[number] = result
            report(done, len(numbers))
        if not wanted:
            report(len(numbers), len(numbers))
    grids, problems = marked_continued(grids_of(results), results), problems_of(results)
    cure = "" if has_ocr else f"; {extra.cure()}"
    if not any(character.isalnum() for grid in grids for row in grid.texts for text in row for character in text):
        has_text = any(c.isalnum() for result in results.values() for line in result.prose for c in line.text)
        _refuse_unread(problems, has_text, cure)
    if not grids and not any(result.prose for result in results.values()) and pages is None:
        raise FileRefusedError("OCR found no text in it" if has_ocr else f"it has no text layer and needs OCR{cure}")
    if not has_ocr:
        problems = tuple(_with_cure(problem) for problem in problems)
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


def cached_or_read(path: Path, sha256: str, engine: str, numbers: list[int]) -> Iterator[tuple[int, PageResult]]:
    """A page that failed is not kept, so that the next run tries it again."""
    cache = PageCache(sha256, engine)
    cached = {number: result for number in numbers if (result := cache.get(number))}
    yield from cached.items()
    missing = [number for number in numbers if number not in cached]
    allowance = FOR_OCR if engine == "ocr" else FOR_TEXT
    # OCR starts threads, whose number only a fresh process can be told.
    copy = None if engine == "ocr" else partial(worker_copy, path, engine)
    with contextlib.closing(read_pages(worker_command(path, engine), missing, allowance, copy)) as fresh:
        for number, result in fresh:
            if not result.has_failed:
                cache.put(number, result)
            yield number, result


def _pages_for_ocr(results: dict[int, PageResult]) -> list[int]:
    """Those with unread tables. In a scanned document also all without text, but not the photos of any other."""
    with_tables = [number for number, result in results.items() if result.lacks == "tables"]
    textless = [number for number, result in results.items() if result.lacks == "text"]
    is_scanned = len(with_tables + textless) > len(results) / 2 or not any(one.tables for one in results.values())
    return sorted(with_tables + textless if is_scanned else with_tables)


def _with_cure(problem: Problem) -> Problem:
    if problem.kind in _CURED_BY_OCR and problem.severity == "error":
        return problem._replace(message=f"{problem.message}. OCR would read it; {extra.cure()}")
    return problem


def _refuse_unread(problems: tuple[Problem, ...], has_text: bool, cure: str) -> None:
    """No table must not pass for an empty catalogue when there are tables that could not be read."""
    for kind, message in _NOTHING_READ.items():
        numbers = sorted({one.place.page or 0 for one in problems if one.kind == kind and one.severity == "error"})
        if numbers and not (kind == "unmapped_glyphs" and has_text):
            where = f"page{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers))}"
            raise FileRefusedError(message.format(where) + (cure if kind in _CURED_BY_OCR else ""))
