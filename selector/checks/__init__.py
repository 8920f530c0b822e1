"""The checks, each a pure function of a drive and a coupling in one design."""
