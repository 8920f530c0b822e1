"""Takes files through every stage into the warehouse."""
