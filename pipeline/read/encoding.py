"""Bytes to text, in the encodings that editors and spreadsheets save."""

import codecs
import re

from schemas.errors import FileRefusedError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_UTF8_LETTER = re.compile(rb"[\xc2\xc3\xce\xcf][\x80-\xbf]|\xe2[\x80-\xbf]{2}")
_FOREIGN_WORD = re.compile(rb"[\xc0-\xff]{4}")
_DECLARED = re.compile(rb"<meta[^>]+charset=[\"']?([\w-]+)", re.IGNORECASE)


def decode(data: bytes) -> str:
    """The text of a file, with "\\n" for every line end."""
    encoding = _encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if _CONTROL.search(data[:4096].decode("latin-1")) and not encoding.startswith(("utf-16", "utf-32")):
            raise _not_text() from None
        raise FileRefusedError(
            f"byte {error.start:,} is not valid {encoding.removesuffix('-sig').upper()}, so the file is cut short "
            "or mixes encodings; save it again as UTF-8"
        ) from None
    if len(_CONTROL.findall(text[:65536])) > min(len(text), 65536) / 100:
        raise _not_text()
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _not_text() -> FileRefusedError:
    return FileRefusedError("it is not a PDF, xlsx, CSV, HTML or text file; save the catalogue as one of these")


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 > 10 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    broken = data.decode("utf-8", "replace").count("\ufffd")
    if not broken or len(_UTF8_LETTER.findall(data)) > broken:
        return "utf-8"
    if (declared := _DECLARED.search(head)) and re.fullmatch(rb"windows-125\d|iso-8859-[2-9]", declared[1].lower()):
        return declared[1].decode()
    # Western text has single accented letters. Statistics confuse its code pages, so they decide only for the rest.
    if len(_FOREIGN_WORD.findall(data)) > 3 or re.search(rb"[\x81\x8d\x8f\x90\x9d]", data):
        from charset_normalizer import from_bytes

        if guess := from_bytes(data).best():
            return guess.encoding
    return "cp1252"
