"""The DuckDB file and its editions."""
