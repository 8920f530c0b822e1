"""The LaTeX that text exports use for symbols and formulas, as plain Unicode."""

import re
import unicodedata

_SYMBOLS = {
    "leq": "≤", "le": "≤", "geq": "≥", "ge": "≥", "neq": "≠", "approx": "≈", "sim": "~", "pm": "±", "mp": "∓",
    "cdot": "·", "times": "×", "div": "÷", "dots": "...", "ldots": "...", "cdots": "...", "infty": "∞",
    "emptyset": "Ø", "varnothing": "Ø", "diameter": "Ø", "partial": "∂", "circ": "°", "degree": "°", "sum": "Σ",
    "to": "→", "rightarrow": "→", "prime": "′", "vartheta": "ϑ", "varphi": "φ", "varepsilon": "ε", "lambda": "λ",
    "Lambda": "Λ", "quad": " ", "qquad": " ", "left": "", "right": "", "sin": "sin", "cos": "cos", "tan": "tan",
    "min": "min", "max": "max", "log": "log", "ln": "ln",
}  # fmt: skip
# The lookbehind spares paths such as C:\temp\pi.
_COMMAND = re.compile(r"(?<!:)\\([A-Za-z]+)")
_GROUP = r"\{([^{}]*)\}"
_FONT = re.compile(r"\\(?:text(?:bf|it|rm)?|math(?:rm|bf|it|sf)|operatorname|mbox)\s*" + _GROUP)
_FRACTION = re.compile(r"\\[dt]?frac\s*" + _GROUP + r"\s*" + _GROUP)
_ROOT = re.compile(r"\\sqrt\s*" + _GROUP)
_SCRIPT = re.compile(r"([_^])" + _GROUP)
_DEGREE = re.compile(r"\^\s*(?:\{\s*\\circ\s*\}|\\circ(?![a-z]))\s*(?=\\text\{[CFK]|[CFK]\b)|\^(?:\{\\circ\}|\\circ)")
# As in Markdown, a formula hugs its dollar signs, which tells it from two prices.
_FORMULA = re.compile(r"\$\$(.+?)\$\$|\$(?=\S)([^$]*[^$\s])\$(?!\d)")
_OPEN, _CLOSE = "\ufdd0", "\ufdd1"
_MAX_NESTING = 12


def without_latex(text: str) -> str:
    r"""Spell out formulas and commands.

    >>> without_latex(r"$S_f = \sqrt{\frac{f}{10}}$")
    'S_f = √(f/10)'
    """
    text = _FORMULA.sub(lambda found: re.sub(r"\\[ ,;:\\]", " ", found[1] or found[2]), text)
    if "\\" not in text:
        return text
    text = _COMMAND.sub(_in_small_letters, text)
    text = _COMMAND.sub(_symbol, _DEGREE.sub("°", re.sub(r"\\Delta (?=[A-Za-z]\b|[A-Za-z]_)", "Δ", text)))
    for _ in range(_MAX_NESTING):
        inner = _FONT.sub(r"\1", _SCRIPT.sub(rf"\1{_OPEN}\2{_CLOSE}", text))
        inner = _FRACTION.sub(lambda found: f"{_operand(found[1])}/{_operand(found[2])}", inner)
        inner = _ROOT.sub(lambda found: f"√({found[1].strip()})", inner)
        if inner == text:
            break
        text = inner
    return re.sub(r"\\([%&#$])", r"\1", text).replace(_OPEN, "{").replace(_CLOSE, "}")


def _in_small_letters(command: re.Match[str]) -> str:
    """For a file that was set in capitals as a whole."""
    is_known = command[1].lower() in (*_SYMBOLS, "text", "frac", "sqrt")
    return command[0].lower() if command[1].isupper() and is_known else command[0]


def _symbol(command: re.Match[str]) -> str:
    name = command[1]
    if name in _SYMBOLS:
        return _SYMBOLS[name]
    try:
        return unicodedata.lookup(f"GREEK {'CAPITAL' if name[0].isupper() else 'SMALL'} LETTER {name.upper()}")
    except KeyError:
        return command[0]


def _operand(text: str) -> str:
    text = text.strip()
    return f"({text})" if re.search(r"[\s+/·×]|(?<=\w)-|\d[^\W\d]", text) else text
