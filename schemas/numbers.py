"""What a run of digits and marks can mean, in a catalogue or as typed: `1.000`, `0,75`, `1 500,5`."""

import re

EITHER_MARK = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
"""Its one mark may part thousands or decimals."""
VULGAR_FRACTIONS = str.maketrans(
    {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8", "⁄": "/"}
)


def readings(digits: str, mark: str | None) -> tuple[float, ...]:
    """Two, the larger first, where the decimal `mark` is unknown and matters; none for what is no number."""
    if digits.isdecimal():
        return (float(digits),)
    digits = digits.replace(" ", "").replace("'", "").replace("’", "")
    if either := EITHER_MARK.fullmatch(digits):
        whole = float(digits.replace(either[1], ""))
        return (whole, whole / 1000) if mark is None else (whole / 1000 if mark == either[1] else whole,)
    if re.fullmatch(r"\d+(?:[.,]\d+)?|\.\d+", digits):
        return (float(digits.replace(",", ".")),)
    if re.fullmatch(r"[1-9]\d?(?:,\d\d)+,\d{3}", digits):  # Lakhs.
        return (float(digits.replace(",", "")),)
    for group, decimal in (".", ","), (",", "."):
        if re.fullmatch(rf"[1-9]\d{{0,2}}(?:[{group}]\d{{3}})+(?:[{decimal}]\d+)?", digits):
            return (float(digits.replace(group, "").replace(",", ".")),)
    return ()
