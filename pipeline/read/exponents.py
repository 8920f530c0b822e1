"""Plain text has no raised figures, so a converter writes 4.86x10^3 as `4.86x103` or `4.86x10 3`."""

import re
from collections.abc import Sequence

POWER_OF_TEN = re.compile(r"(\d+(?:[.,]\d+)?) ?[x×·•] ?10\s*(?:\^\{)?([-−]?[1-9])\}?")


def with_exponents(cells: Sequence[str]) -> list[str]:
    """`65x105` may be two lengths, so all products among the cells must be of this form, and one have decimals."""
    products = [cell for cell in cells if re.match(r"[\d.,]+ ?[x×·•] ?\d", cell)]
    powers = [found for cell in products if (found := POWER_OF_TEN.fullmatch(cell))]
    if len(powers) < 0.8 * len(products) or all(found[1].isdigit() for found in powers):
        return list(cells)
    return [POWER_OF_TEN.sub(r"\1x10^{\2}", cell) if POWER_OF_TEN.fullmatch(cell) else cell for cell in cells]


def with_raised_notes(heading: str) -> str:
    """
    >>> with_raised_notes("Torque [Nm] 2)"), with_raised_notes("(hub 2)")
    ('Torque [Nm]^{2)}', '(hub 2)')
    """
    if heading.count(")") <= heading.count("("):
        return heading
    return re.sub(r"(?<=[^\s\d(]) ?([1-9]\))(?!\S)", r"^{\1}", heading)
