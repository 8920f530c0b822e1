"""The temperatures that a catalogue gives in a table of its elements, or in a sentence."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from pipeline.interpret.layouts.orientation import filled_rows
from pipeline.interpret.service.cases import says
from pipeline.notation.elements import Element, element_in, element_of_lane, is_in_fahrenheit, temperature_ranges
from pipeline.notation.sizes import SIZE_SPAN
from pipeline.notation.vocabulary import concepts, plain, topics
from pipeline.read.grid import Document, Grid, Line, Place
from pipeline.records import How, Value
from pipeline.tables import Row, transposed

_CELSIUS = re.compile(r"[°º]\s*C")
_ONE_TEMPERATURE = re.compile(r"(?<![\d.,-])\+?(\d{2,3})\s*[°º]\s*C")
_SAME_LINE_PT = 3
_SMALL_GRID = 12
_ROUNDING_K = 3


@dataclass(frozen=True)
class Range:
    element: Element
    low: float
    high: float
    printed: str
    place: Place
    how: How = "printed"
    sizes: tuple[int, int] | None = None
    """The first and last that its element is made in."""


def ranges_in_grid(grid: Grid) -> list[Range]:
    """Each row or column that names one element and prints ranges. The narrowest is the continuous one."""
    rows = filled_rows(grid)
    if not rows or any("factor" in concepts(entry.text) for entry in (*rows[0], *(row[0] for row in rows))):
        return []
    rows = [_with_unit(row) for row in rows if not _is_short_time(row[0].text)]
    return list(_ranges(rows)) or list(_ranges(transposed(rows))) or list(_lone_range(grid, rows))


def without_conversions(ranges: list[Range]) -> list[Range]:
    """A range in °F says nothing new where the same is printed in °C."""
    metric = [one for one in ranges if not is_in_fahrenheit(one.printed)]
    return [one for one in ranges if one in metric or not any(_is_same(one, other) for other in metric)]


def as_converted(value: Value) -> Value:
    if not is_in_fahrenheit(value.printed):
        return value
    how: How = "stated" if value.how == "stated" else "converted"
    return replace(value, how=how, reason="; ".join(filter(None, [value.reason, "from °F"])))


def _is_same(one: Range, other: Range) -> bool:
    return one.element == other.element and max(abs(one.low - other.low), abs(one.high - other.high)) <= _ROUNDING_K


def _is_short_time(label: str) -> bool:
    """A label may name the continuous range and the short-time one, for a cell that stacks both."""
    return "short_time" in concepts(label) and len(re.findall(r"(?i)temp", label)) == 1


def _with_unit(row: Row) -> Row:
    units = set(re.findall(r"[°º]\s*([CF])\b", row[0].text))
    if len(units) != 1:
        return row
    return (row[0], *(one if "°" in one.text else one._replace(text=f"{one.text} °{min(units)}") for one in row[1:]))


def _ranges(lanes: Sequence[Row]) -> Iterator[Range]:
    labels = [entry.text for entry in lanes[0]] if lanes else []
    for lane in lanes:
        spans = (
            re.fullmatch(SIZE_SPAN, plain(one.text))
            for one, label in zip(lane, labels, strict=True)
            if "size" in concepts(label)
        )
        sizes = next(((int(span["first"]), int(span["last"])) for span in spans if span), None)
        printed = [(entry, found) for entry in lane for found in temperature_ranges(entry.text)]
        if 0 < len(printed) <= 2 and (element := element_of_lane([entry.text for entry in lane])) != Element():
            entry, (_, low, high) = min(printed, key=lambda one: one[1][2] - one[1][1])
            yield Range(element, low, high, plain(entry.text), entry.place, sizes=sizes)


def _lone_range(grid: Grid, rows: list[Row]) -> Iterator[Range]:
    """A small table that is only the range, whose ends may have a cell each."""
    texts = [entry.text for row in rows for entry in row]
    if len(texts) <= _SMALL_GRID and "of_temperature_c" in concepts(" ".join([*grid.titles[-1:], *texts])):
        for row in rows:
            printed = " ".join(entry.text for entry in row)
            for _, low, high in temperature_ranges(printed):
                yield Range(Element(), low, high, plain(printed), row[0].place, "stated")


def ranges_in_prose(document: Document) -> list[Range]:
    found = []
    for before, line in zip((None, *document.prose), document.prose, strict=False):
        text = _with_its_value(line, document.prose)
        ranges = temperature_ranges(text) if re.search(r"[°º℃]|Grad|deg", text) else []
        named = {*concepts(text), *(concepts(before.text) if before and text == line.text else ())} if ranges else set()
        if len(ranges) == 1 and _is_of_service(text, named):
            found.append(Range(element_in(text), *ranges[0][1:], plain(text), line.place, "stated"))
    return found


def _is_of_service(text: str, named: set[str]) -> bool:
    if named & {"factor", "short_time"} or says("storage", text):
        return False
    if "of_temperature_c" in named:
        return True
    # Without the word, the range may be that of a grease, a seal or a special element.
    is_of_something_else = named & {"no_rating", "other_part", "ask_maker", "option"}
    return bool(named & {"element", "operation"} or element_in(text) != Element()) and not is_of_something_else


def _with_its_value(line: Line, prose: Sequence[Line]) -> str:
    """A name that ends in its unit has its figures further along the line."""
    if not (line.place.box and re.search(r"[\[(][°º]\s*C[\])]$", line.text)):
        return line.text
    _, top, right, _ = line.place.box
    beside = [
        (other.place.box[0], other.text)
        for other in prose
        if other.place.page == line.place.page and other.place.box
        if abs(other.place.box[1] - top) < _SAME_LINE_PT and other.place.box[0] > right
    ]
    return f"{line.text} {min(beside)[1]} °C" if beside else line.text


def rated_temperatures(document: Document) -> list[Value]:
    """Where a sentence says that the figures hold at an ambient temperature."""
    found = []
    for line in (line for line in document.prose if _CELSIUS.search(line.text)):
        degrees = _ONE_TEMPERATURE.findall(plain(line.text))
        is_stated = "stated_for" in topics(line.text) and "of_temperature_c" in concepts(line.text)
        if len(degrees) == 1 and is_stated and not temperature_ranges(line.text):
            reason = "the text states the ratings for this temperature"
            found.append(Value(float(degrees[0]), plain(line.text), line.place, "stated", reason))
    return found
