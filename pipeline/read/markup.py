"""Every spelling of a symbol, brought to the canonical text of a grid: `T_{KN}`, `min^{-1}`, `73^{+11}_{-7}`."""

import html
import re
import unicodedata

from pipeline.read.latex import without_latex

_SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱ", "0123456789+-=()ni", strict=True))
_SUBSCRIPTS = dict(zip("₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢᵣᵤᵥⱼ", "0123456789+-=()aeoxhklmnpstiruvj", strict=True))
_LIGATURES = {"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "ﬅ": "st", "ﬆ": "st"}
_SPACES = "\t\v\f\r\xa0\u1680\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B)))
_INVISIBLE = (
    *range(0x0A), *range(0x0E, 0x20), *range(0x7F, 0xA0), 0xAD, *range(0x200B, 0x2010), *range(0x202A, 0x202F),
    *range(0x2060, 0x206A), *range(0xD800, 0xE000), 0xFEFF, 0xFFFE, 0xFFFF,
)  # fmt: skip
_PLAIN = str.maketrans(
    dict.fromkeys(map(chr, _INVISIBLE), "")
    | dict.fromkeys(_SPACES, " ")
    | _LIGATURES
    | {chr(wide): chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)}
    | {"\u2010": "-", "\u2011": "-", "\u2028": "\n", "\u2029": "\n", "\u2206": "Δ"}
)
_UNICODE_SCRIPTS = [
    (mark, re.compile(f"[{''.join(letters)}]+(?:[.,][{''.join(letters)}]+)*"), str.maketrans(letters))
    for mark, letters in (("^", _SUPERSCRIPTS), ("_", _SUBSCRIPTS))
]
# A base of one or two letters tells the symbol `T_KN` from a name such as `max_speed`.
_BARE_SUBSCRIPT = re.compile(r"(?<![\w@.])(Δ?[^\W\d_]{1,2}) ?_([^\W_]{1,7})(?![\w@])")
_BARE_SUPERSCRIPT = re.compile(r"(?<=[\w})\]]) ?\^([-+−]?\d+(?:[.,]\d+)?|\*+)")
_BRACKETED_NOTE = re.compile(r"\^\{ *\[(\w{1,2})\] *\}|(?<=\d)\[([1-9a-f])\]")
_LOOSE_SCRIPT = re.compile(r" *([_^])\{ *([^{}]*?) *\}")
_SPLIT_SCRIPT = re.compile(r"([_^])\{([^{}]*)\}\1\{")
_SCRIPT_TAG = re.compile(r"<(sub|sup)>([^<]*)</\1>", re.IGNORECASE)
_STYLE_TAG = re.compile(r"</?(?:i|b|u|em|strong|span|small)>|<(?:span|input|img) [^<>]*>", re.IGNORECASE)
_BREAK_TAG = re.compile(r"<br ?/?>", re.IGNORECASE)
COLOUR_CODE = re.compile(r"\x1b\[[\d;]*m")
_ENTITY = re.compile(r"&#?\w+;")
_BOLD = re.compile(r"(?:(?<![\w*])\*\*(?=[^\s*)])|(?<!\d)\*\*(?=[^\W\d]))([^*\t]{0,500}[^\s*(])\*\*(?!\w)")
_ORDINARY = re.compile(r"[A-Za-z0-9.,()/+%-]*")


def canonical(text: str) -> str:
    """Canonical text from an export, which may hold LaTeX, Markdown or HTML.

    >>> canonical("d ₁₀"), canonical("$T _{kN} \\\\leq 5$"), canonical("11,5**")
    ('d_{10}', 'T_{kN} ≤ 5', '11,5**')
    """
    if _ORDINARY.fullmatch(text):
        return text
    text = COLOUR_CODE.sub("", text)
    if "<" in text:
        text = _SCRIPT_TAG.sub(lambda tag: ("_" if tag[1].lower() == "sub" else "^") + "{" + tag[2] + "}", text)
        text = _STYLE_TAG.sub("", _BREAK_TAG.sub("\n", text))
    if "$" in text or "\\" in text:
        text = without_latex(text.translate(_PLAIN))
    return printed(without_bold(_ENTITY.sub(lambda entity: html.unescape(entity[0]), text)))


def printed(text: str) -> str:
    """Canonical text from characters that stand for themselves, as on a page."""
    if _ORDINARY.fullmatch(text):
        return text
    text = text.translate(_PLAIN)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
        for mark, run, plain in _UNICODE_SCRIPTS:
            text = _braced(text, mark, run, plain)
    text = "\n".join(filter(None, (" ".join(line.split()) for line in text.split("\n"))))
    if "]" in text:
        text = _BRACKETED_NOTE.sub(lambda note: f"^{{{note[1] or note[2]})}}", text)
    if "_" in text or "^" in text:
        text = _BARE_SUPERSCRIPT.sub(r"^{\1}", _BARE_SUBSCRIPT.sub(r"\1_{\2}", text))
        text = _LOOSE_SCRIPT.sub(lambda script: f"{script[1]}{{{script[2]}}}" if script[2] else "", text)
        text = _SPLIT_SCRIPT.sub(r"\1{\2", text)
    return text


def without_bold(text: str) -> str:
    """Drop the stars of `**bold**`, which may run over lines, and keep those of footnotes."""
    return _BOLD.sub(_unbolded, text) if "**" in text else text


def _braced(text: str, mark: str, run: re.Pattern[str], plain: dict[int, str]) -> str:
    return run.sub(lambda found: f"{mark}{{{found[0].translate(plain)}}}", text)


def _unbolded(bold: re.Match[str]) -> str:
    before = bold.string[bold.start() - 1 : bold.start()]
    return " " + bold[1] if before.isalpha() or before == "*" else bold[1]
