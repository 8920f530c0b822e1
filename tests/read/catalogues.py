"""The bundled catalogues typeset as PDFs: as exported, or mended into what a maker would print."""

from itertools import pairwise
from pathlib import Path

from pipeline.read.document import read_document
from pipeline.read.grid import Grid
from tests.read.typeset import Book, Style

RAW = Path(__file__).parents[2] / "raw"
# The real speeds of the small CENTAMAX sizes are lost, so this stands in for them.
SPEED = 3300


def typeset(name, path, mend=None, style=Style(size=6, wrap=130)):  # noqa: B008
    """`mend` takes a table's rows, and gives rows and spans."""
    export = read_document(RAW / f"{name}.txt")
    book = Book(path, page=(1600, 1700))
    parts = [(grid.rows[0][0].place.line, grid) for grid in export.grids]
    for _, part in sorted(parts + [(line.place.line, line.text) for line in export.prose], key=lambda part: part[0]):
        if isinstance(part, Grid):
            book.table(*(mend(part.texts) if mend else (part.texts, ())), style)
        else:
            book.text(part, size=7)
    return book.save()


def merged(rows, first_row, columns):
    """Spans over each value of `columns` and the blanks below it."""
    spans = []
    for column in columns:
        starts = [r for r in range(first_row, len(rows)) if rows[r][column]]
        spans += [(r, column, end - r, 1) for r, end in zip(starts, [*starts[1:], len(rows)], strict=True)]
    return [span for span in spans if span[2] > 1]


def intact_stemin(rows):
    """A row for each hardness, and merged cells where the export has stacks and blanks."""
    if any("17-A" in row for row in rows):
        return rows, merged(rows, 4, range(len(rows[0])))
    if rows[0][1] != "°Shore A":
        return rows, ()
    unstacked, spans = [rows[0]], []
    for row in rows[1:]:
        stacks = [[row[0]], *(cell.split() or [""] for cell in row[1:])]
        height = max(map(len, stacks))
        spans += [(len(unstacked), c, height, 1) for c, stack in enumerate(stacks) if len(stack) == 1 < height]
        unstacked += [[stack[r] if r < len(stack) else "" for stack in stacks] for r in range(height)]
    return unstacked, spans


def intact_stromag(rows):
    """With its row of symbols and units, and no row out of place."""
    if not any(row[0] == "311 R" for row in rows):
        return rows, ()
    units = "T_{KN}\nNm|T_{Kmax1}\nNm|T_{Kmax2}\nNm|T_{KW}\nNm|n_{max}\nmin^{-1}|ΔK_{a}\nmm|F_{a}\nkN|ΔK_{r}\nmm|"
    units += "ΔK_{r max}\nmm|C_{r}\nkN/mm|C_{Tdyn}\nkNm/rad|ψ|P_{KV60}\nW"
    body = rows[2:]
    for above, row in pairwise(body):
        if not row[1]:
            shifted = row[0].endswith("3 R")
            row[1:] = [*row[2:], above[-1]] if shifted else [str(round(int(row[2]) / 1.5)), *row[2:]]
    return [rows[0], ["", *units.split("|")], *body], [(0, 0, 2, 1), (0, 2, 1, 2)]


def intact_centamax(rows):
    """With merged cells, a speed for each size, and a row of its own for each flange."""
    if rows[0][0] != "CENTAMAX size":
        return rows, ()
    header = [
        [*rows[0][:9], "Mass moments of inertia", ""],
        [*rows[1][:9], "primary\nprimär", "secondary\nsekundär"],
        [*rows[2][:8], "n_{max} [min^{-1}]", "J [kgm^{2}]", "J [kgm^{2}]"],
    ]
    body = [row[:11] for row in rows[3:]]
    for row in body:
        if row[0] and row[7] == "SAE J620":
            row[7:9] = ["21", row[8]] if row[8].isdigit() else ["14", str(SPEED)]
        elif not row[0]:
            row[7:] = ["24", "", row[10], ""] if row[8] == "24" else [""] * 4
    whole = header + body
    return whole, [(0, 9, 1, 2), *merged(whole, 3, [0, 5, 7, 8, 9, 10])]


def intact_sks(rows):
    """With a merged cell for each element, and every row whole. Lost torques follow from the ratios of size 19."""
    if not rows[0][0].startswith("Jousto"):
        return rows, ()
    last = rows[-1]
    if rows[2][0].startswith("92"):
        rows[-1] = ["", *last[:4], "", *last[4:10]]
    else:
        for row in rows[3:-1]:
            _, size, rated, peak, hard_vibratory, _, *speeds = row[:8]
            hard = round(int(hard_vibratory) / 0.26)
            soft = [rated, peak, rated if rated == "-" else str(round(0.26 * int(rated)))]
            row[:] = ["", size, *soft, "", size, str(hard), str(2 * hard), hard_vibratory, *speeds]
        rows[-1] = ["", *last[:4], "", *last[:6]]
    header = [(0, c, 2, 1) for c in (0, 1, 5, 6)] + [(0, 2, 1, 3), (0, 7, 1, 3), (0, 10, 1, 2)]
    return rows, header + merged(rows, 2, [0, 5])
