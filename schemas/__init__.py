"""Every table and column of the warehouse, defined once."""
