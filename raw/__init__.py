"""The tables of the bundled catalogues as exported, and their profiles."""
