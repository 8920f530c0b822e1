"""Sentences that say for which drives the ratings do not hold as printed."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pipeline.interpret.service.cases import pattern, says
from pipeline.notation.elements import Element, element_in
from pipeline.notation.units import stated_speed
from pipeline.notation.vocabulary import concepts, topics
from pipeline.read.grid import Line
from pipeline.records import Factor, Value
from schemas.method import PROVISO, REVERSING

_REASON = "the text says that the ratings do not hold for such a drive"
_CELSIUS = r"\+?\s?(\d{2,3})\s*[°º]\s?C"
_LONGEST_SENTENCE = 260
_EXAMPLE_SENTENCES = 12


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
        # In `A is standard, and B is limited to …` the limit is not A's.
        clause = re.split(r"(?:\b(?:is|are|ist|sind)\b[^,;]*)[,;] ", one.text)[-1]
        speed, element = stated_speed(clause), element_in(clause)
        is_a_condition = {"balanced", "torque", "power"} & set(concepts(one.text))
        if speed and speed > 1 and element != Element() and not is_a_condition:
            value = Value(speed, one.text, one.place, "stated", "the text limits this element")
            found.append(SpeedLimit(element, value))
    return found


def stated_speeds(sentences: list[Line]) -> list[Value]:
    """Those of `Maximum speed: 3000 rpm`. One with "up to" may hold for only the smallest size."""
    found = []
    for at, one in enumerate(sentences):
        speed = stated_speed(one.text) if says("highest_speed", one.text) else None
        if speed and element_in(one.text) == Element() and not is_in_an_example(sentences[:at], one):
            found.append(Value(speed, one.text, one.place, "stated", "stated in the catalogue's text"))
    return found


def is_in_an_example(before: list[Line], sentence: Line) -> bool:
    near = [one.text for one in before[-_EXAMPLE_SENTENCES:] if one.place.page == sentence.place.page]
    return any("example" in concepts(text) or "about_example" in topics(text) for text in near)


def torque_by_bore(sentences: list[Line]) -> list[Line]:
    return [one for one in sentences if len(one.text) <= _LONGEST_SENTENCE and says("by_bore", one.text)]


def _provisos(sentence: Line) -> Iterator[Factor]:
    text, value = sentence.text, Value(None, sentence.text, sentence.place, "stated", _REASON)
    if says("reversing", text) and says("derating", text):
        yield Factor(PROVISO, value, None, load_class=REVERSING)
    if not says("refusal", text):
        return
    for variable, subject, figure in (
        ("starts_per_hour", "starts", r"(\d{1,4})(?!\d|[.,]\d|\s*[°º%])"),
        ("temperature_c", "temperature", _CELSIUS),
        ("speed_rpm", "speed", r"(\d{1,2}[,. ]\d00|\d{3,5}) ?(?:rpm|r\.p\.m|(?:rev|r|U|1)/min|min-1)"),
    ):
        edges = re.findall(rf"(?:{pattern('beyond').pattern})\s*{figure}", text, re.IGNORECASE)
        if len(edges) == 1 and says(subject, text):
            edge = float(re.sub(r"\D", "", edges[0]))
            yield Factor(PROVISO, value, None, variable=variable, lower=edge, lower_included=False)
