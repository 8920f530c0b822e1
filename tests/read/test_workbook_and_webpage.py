import datetime
import io

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from schemas.errors import FileRefusedError


def saved(workbook):
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def workbook_of(*rows):
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append(row)
    return workbook


def test_sheets_and_merged_cells(read):
    symbol = CellRichText("T", TextBlock(InlineFont(vertAlign="subscript"), "KN"))
    workbook = workbook_of(["Series K"], [], ["Size", "Torque"], [None, symbol, "max"], [19, 10, 20.5], [None, 17, 34])
    for cells in "A1:C1", "A3:A4", "B3:C3", "A5:A6":
        workbook.active.merge_cells(cells)
    for name, state in ("Bolts", "visible"), ("Old", "hidden"):
        sheet = workbook.create_sheet(name)
        sheet.append(["M8", 25])
        sheet.sheet_state = state
    first, second = read(saved(workbook), "a.xlsx").grids
    assert first.texts == [["Size", "Torque", ""], ["", "T_{KN}", "max"], ["19", "10", "20.5"], ["", "17", "34"]]
    assert (first.spans, first.titles) == (((0, 0, 2, 1), (0, 1, 1, 2), (2, 0, 2, 1)), ("Series K",))
    assert str(second.rows[0][1].place) == "sheet Bolts, row 1, column 2"


def test_a_heading_merged_over_all_but_the_first_column_is_a_row(read):
    workbook = workbook_of([None, "Torque [Nm]"], ["Size", "rated", "max"], [19, 10, 20])
    workbook.active.merge_cells("B1:C1")
    (grid,) = read(saved(workbook), "a.xlsx").grids
    assert (grid.texts[0], grid.spans) == (["", "Torque [Nm]", ""], ((0, 1, 1, 2),))


def test_a_stored_number_cannot_be_taken_for_thousands(read):
    (grid,) = read(saved(workbook_of([1.125, 1125, 0.1 + 0.2, 1e-7])), "a.xlsx").grids
    assert grid.texts == [["1.1250", "1125", "0.3", "0.0000001"]]


def test_converted_dates_and_unsaved_formulas_are_problems(read):
    workbook = workbook_of(["Size", "Torque"], [datetime.date(2024, 5, 11), "=2*5"], [24, 35])
    workbook.active["A2"].number_format = "d-mmm"
    assert [problem.kind for problem in read(saved(workbook), "a.xlsx").problems] == [
        "formula_without_value",
        "date_in_table",
    ]


def test_a_workbook_cut_short(read):
    with pytest.raises(FileRefusedError, match="damaged or cut short"):
        read(saved(workbook_of([1, 2]))[:-100], "a.xlsx")


def test_rowspan_colspan_and_unclosed_tags(read):
    page = """<!DOCTYPE html><title>K</title><script>let t = "<table>";</script><h2>Series&nbsp;K</h2>
    <table><caption>Ratings</caption>
    <tr><th rowspan=2>Size<th colspan="2">Torque<br>[Nm]
    <tr><th>T<sub>KN</sub><th>T<sub>Kmax</sub>
    <tr><td rowspan=0><span style="display: none">0019</span>19<td>4.86x10<sup>3</sup><td>&lt; 20
    <tr><td>17<td><b>3</b>4
    </table><p>At 30 &deg;C"""
    (grid,) = read(page, "page.txt").grids
    assert grid.texts == [
        ["Size", "Torque\n[Nm]", ""],
        ["", "T_{KN}", "T_{Kmax}"],
        ["19", "4.86x10^{3}", "< 20"],
        ["", "17", "34"],
    ]
    assert grid.spans == ((0, 0, 2, 1), (0, 1, 1, 2), (2, 0, 2, 1))
    assert (grid.titles[-2:], grid.notes, grid.rows[2][0].place.line) == (("Series K", "Ratings"), ("At 30 °C",), 5)


def test_a_table_that_only_lays_out_the_page(read):
    inner = "<table><tr><td>Size<td>Torque<tr><td>19<td>10</table>"
    (grid,) = read(f"<html><table><tr><td><h1>Series K</h1>{inner}</td></tr></table>", "a.html").grids
    assert (grid.texts, grid.titles) == ([["Size", "Torque"], ["19", "10"]], ("Series K",))


def test_absurd_spans_are_refused(read):
    with pytest.raises(FileRefusedError, match="over the limit"):
        read("<table><tr>" + "<td colspan=99999>x" * 50, "a.html")
