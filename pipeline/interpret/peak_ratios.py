"""The maximum torque that a sentence gives as a multiple of the nominal one."""

import re
from functools import cache

from pipeline.interpret.provisos import is_in_an_example
from pipeline.interpret.service.cases import pattern, says
from pipeline.read.grid import Line
from pipeline.records import Value

_LONGEST_SENTENCE = 200
_LARGEST_RATIO = 4


def peak_ratios(sentences: list[Line]) -> list[Value]:
    found = []
    for at, one in enumerate(sentences):
        if len(one.text) > _LONGEST_SENTENCE or not (stated := _statement().search(one.text)):
            continue
        ratio = float((stated["before"] or stated["after"] or "2").replace(",", "."))
        is_of_a_drive = says("of_the_drive", one.text.replace("overload", "")) or is_in_an_example(sentences[:at], one)
        # In DIN 740, T_N is the drive's. Only a bound on a multiple of it can be about the coupling.
        is_of_a_drive |= bool(re.search(r"\b[TM] ?N\b", stated[0])) and "≤" not in stated[0] and "K" not in stated[0]
        if 1 < ratio <= _LARGEST_RATIO and not is_of_a_drive:
            found.append(Value(ratio, one.text, one.place, "stated"))
    return found


@cache
def _statement() -> re.Pattern[str]:
    names = "peak_rating", "equals", "nominal_rating", "times", "twice"
    peak, equals, nominal, times, twice = (f"(?:{pattern(name).pattern})" for name in names)
    figure = r"\d(?:[.,]\d\d?)?(?![.,]?\d)"
    multiple_first = rf"(?:(?:das )?(?P<before>{figure}) ?{times}|{twice}) ?{nominal}"
    multiple_last = rf"{nominal}[^\d=;]{{0,30}}?{times} ?(?P<after>{figure})"
    return re.compile(rf"{peak}[^\d=;.,]{{0,25}}?{equals} ?(?:{multiple_first}|{multiple_last})", re.IGNORECASE)
