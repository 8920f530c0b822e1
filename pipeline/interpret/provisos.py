"""Sentences that say for which drives the ratings do not hold as printed."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pipeline.interpret.service.cases import pattern, says
from pipeline.notation.elements import Element, element_in
from pipeline.notation.units import stated_speed
from pipeline.notation.vocabulary import concepts
from pipeline.read.grid import Line
from pipeline.records import Factor, Value
from schemas.method import PROVISO, REVERSING

_REASON = "the text says that the ratings do not hold for such a drive"
_CELSIUS = r"\+?\s?(\d{2,3})\s*[°º]\s?C"
_LONGEST_SENTENCE = 260


class SpeedLimit(NamedTuple):
    element: Element
    speed: Value


def read_provisos(sentences: list[Line]) -> list[Factor]:
    """Each is a row with no value, like the "ask the maker" of a factor table."""
    return [proviso for one in sentences if len(one.text) <= _LONGEST_SENTENCE for proviso in _provisos(one)]


def speed_limits(sentences: list[Line]) -> list[SpeedLimit]:
    """Those of `Bronze spiders are limited to 250 rpm`."""
    found = []
    for one in (one for one in sentences if len(one.text) <= _LONGEST_SENTENCE and says("limited", one.text)):
        speed, element = stated_speed(one.text), element_in(one.text)
        if (
            speed
            and speed > 1
            and element != Element()
            and not {"balanced", "torque", "power"} & set(concepts(one.text))
        ):
            found.append(
                SpeedLimit(element, Value(speed, one.text, one.place, "stated", "the text limits this element"))
            )
    return found


def stated_speeds(sentences: list[Line]) -> list[Value]:
    """Those of `Maximum speed: 3000 rpm`. One with "up to" may hold for only the smallest size."""
    return [
        Value(speed, one.text, one.place, "stated", "stated in the catalogue's text")
        for one in sentences
        if says("highest_speed", one.text) and (speed := stated_speed(one.text)) and element_in(one.text) == Element()
    ]


def torque_by_bore(sentences: list[Line]) -> list[Line]:
    return [one for one in sentences if len(one.text) <= _LONGEST_SENTENCE and says("by_bore", one.text)]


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
