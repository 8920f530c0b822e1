"""Files of every format to the same grids."""
