"""Grids to tables whose columns have a meaning."""
