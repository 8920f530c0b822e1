"""Invented catalogues in the layouts that makers use, written out in each format and judged against their ratings.

In cases/*.txt a case starts with `=== title`. A line with `|` is a row of a table, in which `<` and `^` continue
the cell to the left and above, and `¶` breaks a line. `--> N` gives the number of couplings, and `suspect` if they
are. Each line after it names a coupling by its size, with its series before it or its element after it, and gives
T_KN, T_Kmax, T_KW, speed, stiffness and the largest bores; `-` is NULL.
"""

import csv
import html
import math
import re
from collections import Counter
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from pipeline.extract import extract
from pipeline.profile.library import Options
from pipeline.read.document import read_document
from pipeline.validate.checked import validate
from schemas.errors import FileRefusedError
from tests.read.typeset import Book, Style

QUANTITIES = ("t_kn_nm", "t_kmax_nm", "t_kw_nm", "n_max_rpm", "c_tdyn_nm_rad")
# The PDF's built-in font has no Greek, Cyrillic, Chinese, Japanese or Korean.
NOT_IN_PDF = re.compile("[ΔψΦ≤≥⌀\u0400-\u04ff\u3040-\ud7a3]")


@dataclass(frozen=True)
class Case:
    title: str
    parts: list
    count: int
    is_suspect: bool
    expected: dict
    formats: tuple


def cases():
    for path in sorted(Path(__file__).with_name("cases").glob("*.txt")):
        for block in path.read_text(encoding="utf-8").split("=== ")[1:]:
            title, text, outcome, expected = re.fullmatch(r"(.*?)\n(.*?)\n--> (.*?)\n(.*)", block, re.DOTALL).groups()
            parts = [
                [line.replace("¶", "\n").split("|") for line in lines] if is_table else "\n".join(lines).strip()
                for is_table, lines in groupby(text.split("\n"), key=lambda line: "|" in line)
            ]
            rows = dict(line.split(": ") for line in expected.strip().splitlines())
            formats = tuple(name for name in WRITERS if "pdf" not in name or not NOT_IN_PDF.search(text))
            formats = formats if "|" in text else ("txt",)
            yield Case(title, parts, int(outcome.split()[0]), "suspect" in outcome, rows, formats)


def _spans(rows):
    for r, row in enumerate(rows):
        for c, text in enumerate(row):
            width = 1 + next((n for n, cell in enumerate([*row[c + 1 :], ""]) if cell != "<"))
            height = 1 + next((n for n, below in enumerate([*rows[r + 1 :], [""] * len(row)]) if below[c] != "^"))
            if text not in ("<", "^") and width * height > 1:
                yield r, c, height, width


def _bare(rows):
    return [["" if text in ("<", "^") else text for text in row] for row in rows]


def _write_text(parts, path):
    def lines(part):
        rows = [] if isinstance(part, str) else _bare(part)
        return "\n".join("\t".join(row).replace("\n", " ") for row in rows) or part

    path.write_text("\n\n".join(map(lines, parts)) + "\n", encoding="utf-8")


def _write_csv(parts, path):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, delimiter=";")
        for part in parts:
            writer.writerows([[line.strip()] for line in part.split("\n")] if isinstance(part, str) else _bare(part))
            writer.writerow([])


def _write_html(parts, path):
    def markup(text):
        text = re.sub(r"_\{(.*?)\}", r"<sub>\1</sub>", html.escape(text).replace("\n", "<br>"))
        return re.sub(r"\^\{(.*?)\}", r"<sup>\1</sup>", text)

    def table(rows):
        sizes = {(r, c): f' rowspan="{height}" colspan="{width}"' for r, c, height, width in _spans(rows)}
        cells = [
            [f"<td{sizes.get((r, c), '')}>{markup(text)}</td>" for c, text in enumerate(row) if text not in ("<", "^")]
            for r, row in enumerate(rows)
        ]
        return "<table>" + "".join(f"<tr>{''.join(row)}</tr>" for row in cells) + "</table>"

    body = "".join(f"<p>{markup(part)}</p>" if isinstance(part, str) else table(part) for part in parts)
    path.write_text(f'<!doctype html><meta charset="utf-8"><body>{body}</body>', encoding="utf-8")


def _pdf_writer(rules):
    def write(parts, path):
        book = Book(path, page=(1000, 842))
        for part in parts:
            if isinstance(part, str):
                book.text(part)
            else:
                header_rows = max((r + height for r, _, height, _ in _spans(part) if r == 0), default=1)
                book.table(_bare(part), list(_spans(part)), Style(rules=rules, header_rows=header_rows, wrap=200))
        book.save()

    return write


WRITERS = {
    "txt": _write_text,
    "csv": _write_csv,
    "html": _write_html,
    "ruled.pdf": _pdf_writer("grid"),
    "lined.pdf": _pdf_writer("across"),
}


def read(case, form, folder):
    path = folder / f"catalogue.{form}"
    WRITERS[form](case.parts, path)
    try:
        return validate(extract(read_document(path), Options(vendor="Acme"))).edition
    except FileRefusedError:
        return None


def _names(coupling):
    elements = list(filter(None, [coupling.hardness_shore, coupling.material, coupling.grade])) or [None]
    return {coupling.size, f"{coupling.series} {coupling.size}", *(f"{coupling.size} {one}" for one in elements)}


def judge(case, edition):
    """Counts the values that are right, wrong and missing, and lists the faults."""
    counts, faults = Counter(), []
    couplings = edition.couplings if edition else ()
    if len(couplings) != case.count:
        faults.append(f"{len(couplings)} couplings, not {case.count}")
    if odd := [one.size for one in couplings if (one.quality == "suspect") != case.is_suspect]:
        faults.append(f"the quality of {odd}")
    for name, line in case.expected.items():
        named = [one for one in couplings if name in _names(one)]
        for quantity, text in zip((*QUANTITIES, "bore_max_mm"), line.split(), strict=True):
            wanted = [float(part) for part in text.split("/") if part != "-"]
            found = {value.number for one in named for value in values_of(edition, one, quantity)}
            # The other hub's bore may be listed too.
            if quantity == "bore_max_mm":
                found |= {value.number for one in named for value in values_of(edition, one, "bore2_max_mm")} & {
                    *wanted
                }
            stray = [one for one in found if not any(math.isclose(one, want, rel_tol=0.005) for want in wanted)]
            is_trusted = any(one.quality != "suspect" for one in named)
            outcome = "wrong" if stray and is_trusted else "missing" if stray or len(found) < len(wanted) else "right"
            counts[outcome] += bool(wanted) or outcome == "wrong"
            if outcome != "right":
                faults.append(f"{outcome}: {name} {quantity} is {sorted(found)}, not {text}")
    return counts, faults


def values_of(edition, coupling, quantity):
    holders = [coupling.ratings, *(design.figures for design in edition.designs if coupling.key in design.couplings)]
    return [values[quantity] for values in holders if quantity in values]
