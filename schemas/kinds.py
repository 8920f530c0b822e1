"""How couplings work, what can reach their elements, and what a design can have beyond the plain coupling."""

KINDS = ("jaw", "pin", "tyre", "highly flexible", "gear", "grid", "disc", "bellows")
EXPOSURES = ("oil", "ozone", "oxygen", "weather", "water", "acids", "alkali", "solvents")
ELASTOMERIC = ("jaw", "pin", "tyre", "highly flexible")
TORSIONALLY_RIGID = ("gear", "disc", "bellows")
ADDITIONS = (
    "spacer",
    "brake",
    "double-cardanic",
    "shiftable",
    "limiter",
    "bush",
    "clamping",
    "coated",
    "balanced",
    "vertical",
    "sliding",
    "tapered",
    "other",
)
