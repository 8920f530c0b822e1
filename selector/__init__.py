"""From a drive and the warehouse to verdicts."""
