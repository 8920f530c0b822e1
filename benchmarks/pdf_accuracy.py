"""How well the PDF reader and its peers read real tables: python -m benchmarks.pdf_accuracy [--alone]

Rating rows: a labelled row of ../shared/practice counts if one row or column of a grid holds its size and each of its
ratings as a plain number. ICDAR 2013: the cell-adjacency F1 of ../shared/tools/score_tables.py.
"""

import argparse
import csv
import json
import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import pypdfium2

from benchmarks.pdf_readers import ENGINES, PEERS, SHARED, couplingdb
from pipeline.read.pdf.assembly import grids_of
from pipeline.read.pdf.finder import find_tables
from pipeline.read.pdf.page import read_page
from pipeline.read.pdf.shapes import Rules

RATINGS = ("t_kn_nm", "t_kmax_nm", "t_kw_nm", "n_max_rpm", "c_tdyn_nm_rad")
# Labels are in SI; the pages print that, or kilo-units, or horsepower at 100 rpm.
TO_SI = (1, 1000, 745.7 / (100 * math.tau / 60))
NUMBER = re.compile(r"(\d[\d.,]*)(?: ?x ?10\^\{(\d)\})?(?:\^\{\d\)\}|\*)*")


def readings(text):
    """What a cell may mean as one plain number, with either decimal mark."""
    found = NUMBER.fullmatch((text or "").strip())
    spellings = (found[1].replace(",", ""), found[1].replace(".", "").replace(",", ".")) if found else ()
    return [float(one) * 10 ** int(found[2] or 0) for one in spellings if one.count(".") < 2]


def lines_of(table):
    rows = [list(row) for row in table["rows"]]
    for r, c, n_rows, n_columns in table.get("spans", ()):
        for row in rows[r : r + n_rows]:
            row[c : c + n_columns] = [rows[r][c]] * n_columns
    return [*rows, *zip(*rows, strict=False)]


def holds(line, label):
    if "".join(label["size"].split()) not in ("".join((cell or "").split()).rstrip("*") for cell in line):
        return False
    numbers = [number * factor for cell in line for number in readings(cell) for factor in TO_SI]
    return all(
        any(math.isclose(float(right), number, rel_tol=1e-4) for right in label[name].split("|") for number in numbers)
        for name in RATINGS
        if label[name]
    )


def rating_rows(reader):
    """The labelled rows, and those of them that were not read right."""
    labels, missed = [], []
    for pdf in sorted(path for path in (SHARED / "practice").glob("*.pdf") if path.with_suffix(".labels.csv").exists()):
        own = list(csv.DictReader(pdf.with_suffix(".labels.csv").read_text(encoding="utf-8").splitlines()))
        tables = tolerantly(reader, pdf, sorted({int(label["page"]) for label in own}))
        lines = [(table["page"], line) for table in tables for line in lines_of(table)]
        labels += own
        missed += [one for one in own if not any(page == int(one["page"]) and holds(line, one) for page, line in lines)]
    return labels, missed


def icdar_f1(reader):
    truth = SHARED / "icdar2013-eu"
    with tempfile.TemporaryDirectory() as folder:
        for pdf in truth.glob("*.pdf"):
            (Path(folder) / f"{pdf.stem}.json").write_text(json.dumps({"tables": tolerantly(reader, pdf)}))
        command = [sys.executable, SHARED / "tools" / "score_tables.py", truth, folder]
        return float(subprocess.run(command, capture_output=True, check=True, text=True).stdout.split()[-1])


def tolerantly(reader, pdf, pages=None):
    try:
        return reader(pdf, pages)
    except Exception as error:  # a reader that fails on a file scores nothing for it
        print(f"  {pdf.name}: {type(error).__name__}", file=sys.stderr)
        return []


def blind_to(kept):
    """The reader with rules hidden from it, which stands in for documents that print none."""

    def finder(words, rules, art, turn):
        return find_tables(words, kept(rules), art)

    def read(path, pages=None):
        with pypdfium2.PdfDocument(path) as document:
            results = {n: read_page(document[n - 1], finder) for n in pages or range(1, len(document) + 1)}
        return [{"page": grid.page, "rows": grid.texts, "spans": grid.spans} for grid in grids_of(results)]

    return read


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--alone", action="store_true", help="without the slow peers and forced engines")
    readers = {
        "couplingdb": couplingdb,
        "couplingdb, blind to vertical rules": blind_to(lambda rules: Rules(rules.across, [])),
        "couplingdb, blind to all rules": blind_to(lambda rules: Rules([], [])),
    }
    for name, reader in (readers if parser.parse_args().alone else readers | ENGINES | PEERS).items():
        labels, missed = rating_rows(reader)
        right = len(labels) - len(missed)
        print(
            f"{name:38} rating rows {right:3} of {len(labels)} ({right / len(labels):6.1%})  F1 {icdar_f1(reader):.3f}",
            flush=True,
        )


if __name__ == "__main__":
    main()
