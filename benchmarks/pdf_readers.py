"""The readers that the PDF benchmarks compare. Each gives tables as `couplingdb tables --format json` does."""

import logging
import warnings
from functools import partial
from pathlib import Path

from pipeline.read.document import read_document

SHARED = Path(__file__).parents[2] / "shared"


def couplingdb(path, pages=None, engine="auto"):
    document = read_document(path, pages=pages, engine=engine, join_pages=False)
    return [{"page": grid.page, "rows": grid.texts, "spans": grid.spans} for grid in document.grids]


def camelot(path, pages=None, **options):
    import camelot

    logging.disable(logging.WARNING)
    with warnings.catch_warnings(action="ignore"):
        found = camelot.read_pdf(str(path), pages=",".join(map(str, pages)) if pages else "all", **options)
    return [{"page": int(table.page), "rows": table.data} for table in found]


def pdfplumber(path, pages=None):
    import pdfplumber

    logging.disable(logging.WARNING)
    tables = []
    with pdfplumber.open(path, pages=pages) as document:
        for page in document.pages:
            tables += [{"page": page.page_number, "rows": rows} for rows in page.extract_tables()]
            page.close()
    return tables


PEERS = {
    "camelot hybrid, vector": partial(camelot, flavor="hybrid", engine="vector"),
    "camelot lattice, vector": partial(camelot, flavor="lattice", engine="vector"),
    "pdfplumber": pdfplumber,
}
ENGINES = {
    f"couplingdb --engine {name}": partial(couplingdb, engine=name) for name in ("native", "pdfplumber", "camelot")
}
