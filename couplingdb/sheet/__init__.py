"""The calculation sheet: one HTML page that needs nothing else, to print, sign and send to the maker."""

from couplingdb.sheet.page import calculation_sheet

__all__ = ["calculation_sheet"]
