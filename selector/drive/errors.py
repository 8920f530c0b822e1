"""Faults in a drive's description."""

from collections.abc import Iterable

from schemas.errors import InputError
from selector.message import Message, say


class UnreadableError(Exception):
    """A value cannot be read. Whoever knows its field turns this into a `DriveError`."""

    def __init__(self, key: str, /, **arguments: object) -> None:
        super().__init__(key)
        self.problem = say(key, **arguments)


class DriveError(InputError):
    """`problem` is the message without the field's name, for a form that shows it beside the field."""

    def __init__(self, field: str, problem: Message) -> None:
        super().__init__(f"{option_name(field)}: {problem}", field)
        self.problem = problem


def option_name(field: str) -> str:
    return "--" + field.replace("_", "-")


def nearest(typed: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    import difflib

    by_folded = {name.casefold(): name for name in known}
    matches = difflib.get_close_matches(typed.casefold(), by_folded, 1, cutoff)
    return by_folded[matches[0]] if matches else None


def not_one_of(typed: str, known: Iterable[str]) -> UnreadableError:
    choices = tuple(known)
    if guess := nearest(typed, choices):
        return UnreadableError("input.did_you_mean", typed=typed, guess=guess, choices=choices)
    return UnreadableError("input.not_a_choice", typed=typed, choices=choices)
