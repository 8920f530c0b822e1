"""The version of the stored tables and views, and the way from each older one."""

SCHEMA_VERSION = 1

MIGRATIONS: dict[int, tuple[str, ...]] = {}
"""By version, the statements that take its tables to the next. The views are then made anew."""
