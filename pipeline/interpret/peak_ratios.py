"""The maximum torque that a sentence gives as a multiple of the nominal one."""

import re
from functools import cache

from pipeline.interpret.provisos import is_in_an_example
from pipeline.interpret.service.cases import pattern, says
from pipeline.read.grid import Line
from pipeline.records import Value

_LARGEST_RATIO = 4
_FIGURE = r"\d(?:[.,]\d\d?)?"
# In DIN 740, T_N is the drive's. Only a bound on a multiple of it can be about the coupling.
_OF_THE_DRIVE = re.compile(r"^[^≤]*\b[TM] ?N\b")


def peak_ratios(sentences: list[Line]) -> list[Value]:
    """Only from a sentence that says nothing else: any further word may tie it to a drive, a size or an element."""
    stated = [(at, one, found) for at, one in enumerate(sentences) if (found := _statement().search(one.text))]
    ratios = []
    for at, one, found in stated:
        ratio = _ratio(found)
        has_lower = any(other.place.page == one.place.page and _ratio(said) < ratio for _, other, said in stated)
        is_of_a_drive = _OF_THE_DRIVE.match(one.text) or is_in_an_example(sentences[:at], one)
        if 1 < ratio <= _LARGEST_RATIO and _says_no_more(found) and not (has_lower or is_of_a_drive):
            ratios.append(Value(ratio, one.text, one.place, "stated"))
    return ratios


def _ratio(statement: re.Match[str]) -> float:
    return float((statement["before"] or statement["after"] or "2").replace(",", "."))


def _says_no_more(statement: re.Match[str]) -> bool:
    """It may have a footnote's mark, and go on to another subject."""
    if not re.fullmatch(r"\W*(\d\) ?)?", statement.string[: statement.start()]):
        return False
    rest = statement.string[statement.end() :]
    return bool(re.fullmatch(r"\.?|[;.] .*", rest)) and not says("exception", rest)


@cache
def _statement() -> re.Pattern[str]:
    def words(name: str) -> str:
        return f"(?:{pattern(name).pattern})"

    def named(name: str) -> str:
        """In words, by its symbol, or both."""
        return rf"(?:{words('article')} )?{words(name)}(?: {words('of_the_coupling')})?(?: {words(name)})?"

    peak, nominal, times = named("peak_rating"), named("nominal_rating"), words("times")
    multiple_first = rf"(?:(?:das )?(?P<before>{_FIGURE}) ?{times}|{words('twice')}) ?{nominal}"
    multiple_last = rf"{nominal} ?{times} ?(?P<after>{_FIGURE})"
    return re.compile(rf"\b{peak} ?{words('equals')} ?(?:{multiple_first}|{multiple_last})", re.IGNORECASE)
