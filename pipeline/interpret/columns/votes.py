"""Lets the figures of a column vote on the readings of its header."""

from itertools import pairwise
from statistics import median

from pipeline.notation.numbers import figure, stack
from pipeline.notation.weighing import Reading, ranked, weights
from pipeline.tables import Row, unit_kind

_RISING = ("torque", "power", "stiffness", "mass", "inertia")
_FEWEST_STEPS = 3
_SAMPLE = 40
_SLOWEST_RPM = 10
_RELIED_ON = ("t_kn_nm", "t_kmax_nm", "t_kw_nm", "n_max_rpm", "c_tdyn_nm_rad", "bore_max_mm")


def numbers_in(lane: Row, mark: str | None) -> list[float | None]:
    """Roughly: of a stack the first, and `1.200` as the larger unless the mark is known."""
    return [found.readings[0] if (found := figure(stack(entry.text)[0], mark)) else None for entry in lane]


def trend(lane: Row, mark: str | None) -> int:
    """1 if the figures rise down the column, -1 if they fall, and else 0."""
    numbers = [found for found in numbers_in(lane[:_SAMPLE], mark) if found]
    falls, rises = falls_in(numbers), falls_in(numbers[::-1])
    if falls + rises < _FEWEST_STEPS:
        return 0
    return 1 if rises >= 3 * falls else -1 if falls >= 3 * rises else 0


def falls_in(numbers: list[float]) -> int:
    return sum(second < first for first, second in pairwise(numbers))


def voted(readings: list[Reading], lane: Row, mark: str | None) -> list[Reading]:
    direction = trend(lane, mark) if readings else 0
    weighed = [_with_trend(reading, direction) for reading in readings]
    # Where the header names nothing but a speed, small figures are thousands.
    names_another = any(_measure(one) and unit_kind(one.name) not in (None, "speed", "length") for one in readings)
    return ranked((_with_magnitude(reading, lane) for reading in weighed) if names_another else weighed)


def _measure(reading: Reading) -> str | None:
    return next((what.removeprefix("word for ") for what, _ in reading.evidence if "word for" in what), None)


def _with_magnitude(reading: Reading, lane: Row) -> Reading:
    """One stray figure can end a trend, but it hardly moves the median."""
    if unit_kind(reading.name) != "speed":
        return reading
    numbers = [found for found in numbers_in(lane[:_SAMPLE], None) if found]
    if not numbers or median(numbers) >= _SLOWEST_RPM:
        return reading
    return reading.plus("its figures are too small for a speed", weights()["evidence"]["TOO_SMALL"])


def _with_trend(reading: Reading, direction: int) -> Reading:
    """Only between measures, since the figures of a screw's torque rise like the coupling's."""
    measure = _measure(reading)
    kind = unit_kind(reading.name) or measure
    expected = 1 if kind in _RISING else -1 if kind == "speed" else 0
    if not (expected and direction) or measure is None:
        return reading
    what = "its figures " + ("rise" if direction > 0 else "fall")
    return reading.plus(what, weights()["evidence"]["RUNS_RIGHT" if expected == direction else "RUNS_WRONG"])


def close_call(readings: list[Reading]) -> str:
    """The doubt that a close runner-up casts on a rating."""
    if len(readings) < 2 or readings[0].name not in _RELIED_ON:
        return ""
    is_close = readings[0].weight - readings[1].weight < weights()["close"]
    return f"its header could as well mean {readings[1].name}" if is_close else ""
