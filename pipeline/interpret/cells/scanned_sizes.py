"""Sizes that OCR has cut apart, in a column of rising numbers."""

from dataclasses import replace

from pipeline.tables import Entry, Table


def with_whole_sizes(table: Table) -> Table:
    """`1 090` between `1080` and `1100` is `1090`. A number that does not lie between them is doubted."""
    if not any(row[at].place.ocr for at in table.indices("size") for row in table.rows):
        return table
    rows = list(table.rows)
    for at in table.indices("size")[:1]:
        for index, (above, row, below) in enumerate(zip(table.rows, table.rows[1:], table.rows[2:], strict=False), 1):
            rows[index] = (*row[:at], _between(row[at], above[at].text, below[at].text), *row[at + 1 :])
    return replace(table, rows=tuple(rows))


def _between(entry: Entry, above: str, below: str) -> Entry:
    digits = entry.text.replace(" ", "")
    are_numbers = all(text.isdecimal() for text in (above, digits, below))
    if not (entry.place.ocr and are_numbers and len(above) == len(below) and int(above) < int(below)):
        return entry
    if not int(above) <= int(digits) <= int(below):
        reason = "OCR read a size that does not lie between those beside it"
        return entry._replace(doubted=True, reason=reason) if len(digits) != len(above) else entry
    return entry._replace(text=digits)
