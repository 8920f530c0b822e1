"""What becomes of a figure on which the two readings of OCR differed."""

from dataclasses import replace

import pytest

from pipeline.extract import extract
from pipeline.profile.library import Options
from pipeline.read.document import read_document
from tests.extract.editions import kinds

TABLE = """Size|Nominal torque (Nm)|Max. torque (Nm)|Max. speed (rpm)|Max. bore (mm)
19|10|20|14000|20
24|35|70|10600|28
28|{torque}|190|8500|38
38|190|380|7100|45
"""


def with_unconfirmed(tmp_path, column, torque=95):
    path = tmp_path / "scan.txt"
    path.write_text(TABLE.format(torque=torque).replace("|", "\t"), encoding="utf-8")
    document = read_document(path)
    (grid,) = document.grids
    rows = [list(row) for row in grid.rows]
    rows[3][column] = rows[3][column]._replace(place=rows[3][column].place._replace(ocr="unconfirmed"))
    grid = replace(grid, rows=tuple(map(tuple, rows)))
    return extract(replace(document, grids=(grid,)), Options(vendor="Acme"))


def suspects(records):
    return [one.size for one in records if one.quality == "suspect"]


@pytest.mark.parametrize(("column", "torque"), [(0, 95), (1, 96), (3, 95)], ids=["size", "torque", "speed"])
def test_an_unconfirmed_rating_or_size_is_doubted(tmp_path, column, torque):
    edition = with_unconfirmed(tmp_path, column, torque)
    assert (suspects(edition.couplings), "unconfirmed_ocr" in kinds(edition, "28")) == (["28"], True)


def test_a_torque_in_the_ratio_of_its_series_is_borne_out(tmp_path):
    assert suspects(with_unconfirmed(tmp_path, 1).couplings) == []


def test_an_unconfirmed_bore_makes_its_design_suspect(tmp_path):
    edition = with_unconfirmed(tmp_path, 4)
    assert (suspects(edition.couplings), suspects(edition.designs)) == ([], ["28"])


@pytest.mark.parametrize(("printed", "size", "doubted"), [("2 8", "28", []), ("2", "2", ["2"])])
def test_a_size_that_ocr_cut_apart_is_joined_or_doubted(tmp_path, printed, size, doubted):
    path = tmp_path / "scan.txt"
    path.write_text(TABLE.format(torque=95).replace("\n28|", f"\n{printed}|").replace("|", "\t"), encoding="utf-8")
    document = read_document(path)
    (grid,) = document.grids
    rows = tuple(tuple(cell._replace(place=cell.place._replace(ocr="confirmed")) for cell in row) for row in grid.rows)
    edition = extract(replace(document, grids=(replace(grid, rows=rows),)), Options(vendor="Acme"))
    assert (edition.couplings[2].size, suspects(edition.couplings)) == (size, doubted)
