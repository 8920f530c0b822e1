"""What the commands `select` and `check` share: their options, and how results look in a terminal."""
