"""Many drives from one spreadsheet, a row at a time."""
