"""Numbers as people type them: `1,5`, `1 500`, `1.500,5`, `1 1/8`, `2e3`."""

import math
import re
import unicodedata

from selector.drive.errors import UnreadableError

_FRACTION = re.compile(r"(?:(\d+)[ -]+)?(\d+)/(\d+)(?![\d.,])")
_DECIMAL = re.compile(r"(\d{1,3}(?:[ ']\d{3})+(?![\d/])(?:[.,]\d+)?|[.,]?\d+(?:[.,]\d+)*\.?)([eE][-+]?\d+)?")
_PLAIN_SIGNS = str.maketrans({"−": "-", "–": "-", "⁄": "/", "’": "'", "′": "'", "″": '"', "”": '"', "“": '"', "º": "°"})
_DENOMINATORS = (2, 3, 4, 6, 8, 16, 32, 64)


def tidy(text: str) -> str:
    """The same text in plain characters, with single spaces."""
    if not text.isascii():
        text = re.sub("(?<=[0-9])(?=[¼-¾⅛-⅞])", " ", text).translate(_PLAIN_SIGNS)
        text = unicodedata.normalize("NFKC", text).translate(_PLAIN_SIGNS)
        text = "".join(character for character in text if unicodedata.category(character) != "Cf")
    return " ".join(text.split())


def split_number(text: str) -> tuple[float, str]:
    """The number that a tidy text starts with, and what follows it.

    >>> split_number('1 1/8"'), split_number("1,5 kW")
    ((1.125, '"'), (1.5, 'kW'))
    """
    sign = -1 if text.startswith("-") else 1
    digits = re.sub(r"^(\+/?-|[-+±]) ?", "", text)
    if (match := _FRACTION.match(digits)) and len(match[0]) < 20:
        whole, numerator, denominator = (int(part or 0) for part in match.groups())
        # `60/70` is two shafts, and no fraction that anybody writes.
        if denominator not in _DENOMINATORS or numerator > denominator or math.gcd(numerator, denominator) > 1:
            raise UnreadableError("input.not_a_number", typed=text)
        return sign * (whole + numerator / denominator), digits[match.end() :].strip()
    if match := _DECIMAL.match(digits):
        return sign * float(_with_decimal_point(match[1], text) + (match[2] or "")), digits[match.end() :].strip()
    raise UnreadableError("input.not_a_number", typed=text)


def ambiguous(digits: str) -> UnreadableError:
    whole, fraction = re.split("[.,]", digits)
    small = f"{whole}.{fraction}".rstrip("0").rstrip(".")
    # Three decimals would be refused again.
    typable = small if fraction.endswith("0") else small + "0"
    return UnreadableError("input.ambiguous", typed=digits, large=whole + fraction, small=typable)


def _with_decimal_point(digits: str, typed: str) -> str:
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        raise ambiguous(digits)
    digits = digits.replace(" ", "").replace("'", "")
    if digits.count(",") + digits.count(".") <= 1:
        return digits.replace(",", ".")
    if re.fullmatch(r"\d{1,3}(,\d{3})+(\.\d+)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"\d{1,3}(\.\d{3})+(,\d+)?", digits):
        return digits.replace(".", "").replace(",", ".")
    raise UnreadableError("input.not_a_number", typed=typed)
