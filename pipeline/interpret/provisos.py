"""Sentences that say for which drives the ratings do not hold as printed."""

import re
from collections.abc import Iterator

from pipeline.interpret.service.cases import pattern, says
from pipeline.read.grid import Line
from pipeline.records import Factor, Value
from schemas.method import PROVISO, REVERSING

_REASON = "the text says that the ratings do not hold for such a drive"
_CELSIUS = r"\+?\s?(\d{2,3})\s*[°º]\s?C"
_LONGEST_SENTENCE = 260


def read_provisos(sentences: list[Line]) -> list[Factor]:
    """Each is a row with no value, like the "ask the maker" of a factor table."""
    return [proviso for one in sentences if len(one.text) <= _LONGEST_SENTENCE for proviso in _provisos(one)]


def _provisos(sentence: Line) -> Iterator[Factor]:
    text, value = sentence.text, Value(None, sentence.text, sentence.place, "stated", _REASON)
    if says("reversing", text) and says("derating", text):
        yield Factor(PROVISO, value, None, load_class=REVERSING)
    if not says("refusal", text):
        return
    for variable, subject, figure in (
        ("starts_per_hour", "starts", r"(\d{1,3})(?![\d.,]\d|\s*[°º%])"),
        ("temperature_c", "temperature", _CELSIUS),
    ):
        edges = re.findall(rf"(?:{pattern('beyond').pattern})\s*{figure}", text, re.IGNORECASE)
        if len(edges) == 1 and says(subject, text):
            yield Factor(PROVISO, value, None, variable=variable, lower=float(edges[0]), lower_included=False)
