"""The encoding of a text file that someone saved."""

import codecs
import re
from typing import BinaryIO

GUESSED = "cp1252"
_MARKS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32"}
_MARKS |= {codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}


def encoding_of(stream: BinaryIO) -> str:
    """What is not Unicode is read as Windows-1252. Another code page can garble a name, but not a number."""
    start = stream.read(200)
    stream.seek(0)
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    if start.count(0) * 3 > len(start):
        return "utf-16-be" if start[0] == 0 else "utf-16-le"
    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    broken = whole = 0
    while chunk := stream.read(1 << 16):
        text = decoder.decode(chunk)
        broken += text.count("\ufffd")
        whole += len(re.findall("[^\x00-\x7f\ufffd]", text))
    stream.seek(0)
    # A stray byte does not stop a file from being UTF-8.
    return GUESSED if broken > whole else "utf-8-sig"
