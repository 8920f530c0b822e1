"""Records to rows that pandera has checked."""
