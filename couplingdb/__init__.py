"""Shaft-coupling catalogues in DuckDB, and selection by DIN 740-2."""
