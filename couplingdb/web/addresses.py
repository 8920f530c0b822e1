"""Reads and writes addresses. The drive and a chosen language travel along in every link."""

from collections.abc import Iterable, Sequence
from typing import Generic, NamedTuple, TypeVar
from urllib.parse import urlencode

from flask import abort, g, request, url_for

from couplingdb.web.stock import pick_of
from selector.drive.fields import FIELD_BY_NAME

Pairs = list[tuple[str, str]]
Item = TypeVar("Item")

PAGE_LENGTH = 100


class Page(NamedTuple, Generic[Item]):
    rows: Sequence[Item]
    number: int
    last: int
    total: int


def filled() -> Pairs:
    return [(name, value.strip()) for name, value in request.args.items(multi=True) if value.strip()]


def carried() -> Pairs:
    if "carried" not in g:
        g.carried = [(name, value) for name, value in filled() if name in FIELD_BY_NAME or name == "lang"]
    return list(g.carried)


def link(endpoint: str, /, **parameters: object) -> str:
    return _address(url_for(endpoint), carried(), parameters)


def here(**changes: object) -> str:
    """This page with some parameters replaced; None removes one."""
    return _address(request.path if request.endpoint else "/", filled(), changes)


def whole_number(name: str, default: int | None = None) -> int:
    typed = request.args.get(name, "")
    if typed.isascii() and typed.isdigit() and len(typed) < 10:
        return int(typed)
    return abort(404) if default is None else default


def paged(rows: Sequence[Item]) -> Page[Item]:
    last = max(1, -(-len(rows) // PAGE_LENGTH))
    number = min(max(whole_number("page", 1), 1), last)
    return Page(rows[(number - 1) * PAGE_LENGTH : number * PAGE_LENGTH], number, last, len(rows))


def _address(path: str, kept: Iterable[tuple[str, str]], parameters: dict[str, object]) -> str:
    given = [(name, value) for name, value in parameters.items() if value not in (None, "")]
    query = urlencode([*given, *(pair for pair in kept if pair[0] not in parameters)], doseq=True, safe=":,")
    return f"{path}?{query}" if query else path


GLOBALS = {"link": link, "here": here, "carried": carried, "pick_of": pick_of}
