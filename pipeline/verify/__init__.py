"""Physical and catalogue invariants, the same for every maker."""
