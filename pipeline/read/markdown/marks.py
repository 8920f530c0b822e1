"""The lines of a Markdown file as they show, without the marks of their style."""

import re

_COMMENT = re.compile(r"<!--.*?-->")
_BREAK = re.compile(r"<br ?/?>", re.IGNORECASE)
_HIGHLIGHT = re.compile(r"</?mark>|`", re.IGNORECASE)
_ITALIC = re.compile(r"(?<![^\W_])(?<![{}])_(?=[^\s_{])([^_|<]{0,200}[^\s_|<])?([^\s_|<])_(?![^\W_]|\{)")
# A rule of the table that runs through a subscript is taken for a stroke through it.
_STRUCK_SUBSCRIPT = re.compile(r"(?<![^\W\d_]{3})(?<=[^\W\d_])~~([^\W\d_]\w{0,6})~~")
_END_OF_PICTURE = "<!-- End of picture text -->"
_ROW_OF_FIGURES = re.compile(r"(?:\d[\d.,]* ){4}")
_WORD = re.compile(r"[^\W\d_]{4}")
_QUOTE = re.compile(r"^> (?=\S)(?!\d+(?:[.,]\d+)?(?: |$))")


def shown_lines(lines: list[str]) -> tuple[list[str], list[int]]:
    """With the number that each has in the file. Outside a table `<br>` starts a line, as in the text of a picture."""
    shown: list[str] = []
    numbers: list[int] = []
    for number, line in enumerate(lines, 1):
        line_ends_picture = line.endswith(_END_OF_PICTURE)
        line = _HIGHLIGHT.sub("", _QUOTE.sub("", _COMMENT.sub("", line)))
        line = _STRUCK_SUBSCRIPT.sub(r"<sub>\1</sub>", _ITALIC.sub(r"\1\2", line))
        own = [line] if line.startswith("#") or "\t" in line or line.lstrip().startswith("|") else _BREAK.split(line)
        if line_ends_picture and not _ROW_OF_FIGURES.search(line):
            own = [text for text in own if _WORD.search(text)]  # The letters of a drawing name no product.
        shown += own
        numbers += [number] * len(own)
    return shown, numbers
