"""All couplings, with filters and a chart."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from flask import Blueprint, render_template, request

from couplingdb.web.addresses import paged
from couplingdb.web.scatter import torque_against_stiffness
from couplingdb.web.stock import stock
from selector.drive import DriveError
from selector.drive.fields import FIELD_BY_NAME
from selector.drive.model import read_field
from selector.message import Message
from selector.records import Coupling

pages = Blueprint("browse", __name__)

COLUMNS = ("t_kn_nm", "t_kmax_nm", "t_kw_nm", "p_kv_w", "n_max_rpm", "c_tdyn_nm_rad", "psi")
# Their names differ from the fields of a drive, which the address may hold as well.
_CHOICES: dict[str, Callable[[Coupling], Sequence[Any]]] = {
    "line": lambda each: [each.series.name],
    "material": lambda each: [each.material],
    "flange": lambda each: [design.sae_flange for design in each.designs],
    "quality": lambda each: [each.quality],
}
# The field whose units each takes, the rating that it bounds, and from which side.
_BOUNDS = {
    "torque_from": ("torque", "t_kn_nm", 1),
    "torque_to": ("torque", "t_kn_nm", -1),
    "speed_from": ("speed", "n_max_rpm", 1),
}


@pages.get("/couplings", endpoint="page")
def browse_page() -> tuple[str, int]:
    everything = stock().couplings()
    errors: dict[str, Message] = {}
    conditions = list(_conditions(errors))
    shown = [] if errors else [each for each in everything if all(holds(each) for holds in conditions)]
    order = request.args.get("sort", "")
    if (column := order.removeprefix("-")) in COLUMNS:
        sign = -1 if order.startswith("-") else 1
        shown.sort(key=lambda each: (getattr(each, column) is None, sign * (getattr(each, column) or 0)))
    choices = {
        name: [_spelt(value) for value in sorted({value for each in everything for value in of(each) if value})]
        for name, of in _CHOICES.items()
    }
    page = render_template(
        "browse.html",
        listing=paged(shown),
        total=len(everything),
        filtered=bool(conditions or errors),
        scatter=torque_against_stiffness(shown, everything),
        columns=COLUMNS,
        order=order,
        choices=choices,
        errors=errors,
    )
    return page, 400 if errors else 200


def _conditions(errors: dict[str, Message]) -> Iterator[Callable[[Coupling], bool]]:
    for name in ("q", *_CHOICES, *_BOUNDS):
        if typed := request.args.get(name, "").strip():
            try:
                yield _condition(name, typed)
            except DriveError as error:
                errors[name] = error.problem


def _condition(name: str, typed: str) -> Callable[[Coupling], bool]:
    if name in _CHOICES:
        return lambda each: typed in map(_spelt, _CHOICES[name](each))
    if name in _BOUNDS:
        field, rating, side = _BOUNDS[name]
        bound = read_field(FIELD_BY_NAME[field], typed)
        return lambda each: getattr(each, rating) is not None and side * (getattr(each, rating) - bound) >= 0
    words = typed.casefold().split()
    return lambda each: all(word in f"{each.name} {each.coupling_id}".casefold() for word in words)


def _spelt(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)
