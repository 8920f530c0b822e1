"""Shaft-coupling catalogues in DuckDB, and selection by DIN 740-2."""

__version__ = "0.1.0"
