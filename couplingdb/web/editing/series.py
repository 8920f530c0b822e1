"""One series: its ratings, its names, its maker's service factors, and its approval."""

from typing import Any

from flask import Blueprint, request
from flask.typing import ResponseReturnValue

from couplingdb.web.editing import typed
from couplingdb.web.editing.opened import Opened, with_form
from couplingdb.web.editing.overview import approval
from couplingdb.web.text import t
from pipeline.examined import Examined
from pipeline.notation.vocabulary import squash
from pipeline.records import Factor
from pipeline.review.questions import lacks_method
from schemas.method import PROVISO
from schemas.quantities import DESIGN_FIGURE_NAMES, RATING_NAMES
from selector.drive.fields import DUTIES

pages = Blueprint("series", __name__)

_ALWAYS_SHOWN = ("t_kn_nm", "t_kmax_nm", "n_max_rpm")
# The first two are part of DIN 740's own checks of shocks and misalignment.
_NO_SERVICE_FACTORS = ("S_n", "S_f", PROVISO)


def _types(examined: Examined, read_name: str) -> dict[str, str]:
    """The stored name of each type, by the name as it is read."""
    designs = (one for one in examined.read.designs if one.series == read_name)
    return {one.type or "": examined.names.type(read_name, one.type) or "" for one in designs}


def _factors(examined: Examined, series: str) -> dict[str, list[Factor]]:
    by_symbol: dict[str, list[Factor]] = {}
    for one in examined.edition.factors:
        if one.series in (None, series) and one.symbol not in _NO_SERVICE_FACTORS:
            by_symbol.setdefault(one.symbol, []).append(one)
    return by_symbol


def _classes(factors: dict[str, list[Factor]]) -> list[str]:
    """The maker's classes of duty. Those of S_A are classes of shock, which a drive names itself."""
    listed = (one for symbol, rows in factors.items() if symbol != "S_A" for one in rows)
    return list(dict.fromkeys(one.load_class for one in listed if one.load_class))


def _answer(own: Opened) -> ResponseReturnValue:
    series, read_name = own.series()
    action = typed.choice("action", ("name", "type", "method", "approve"))
    if action == "name":
        name = typed.text("name")
        if any(squash(one.name) == squash(name) for one in own.examined.edition.series if one is not series):
            raise typed.FormError(t("series.name_taken", name=name), "name")
        then = own.link("series.page", line=name, done="names")
        return own.answered("names", [{"series": read_name, "name": name}], then)
    if action == "type":
        kind = typed.choice("type", _types(own.examined, read_name))
        return own.answered("names", [{"series": read_name, "type": kind, "name": typed.text("name")}])
    if action == "method":
        whose = {} if "everywhere" in request.form else {"series": read_name}
        return own.answered("methods", [whose | _method(_factors(own.examined, series.name))])
    entry = approval(read_name, own.examined)
    if entry["checksum"] != request.form.get("checksum"):
        raise typed.FormError(t("series.changed"))
    return own.answered("approved", [entry], own.link("overview.page", done="approved"))


def _method(factors: dict[str, list[Factor]]) -> dict[str, Any]:
    combination = typed.choice("combination", ("product", "sum", "none"))
    if combination == "none":
        return {"combination": combination}
    symbols = [symbol for symbol in factors if symbol in request.form.getlist("factors")]
    if not symbols:
        raise typed.FormError(t("series.needs_factors"), "factors")
    # In a sum the first is the base, which depends on the driven machine or on its duty.
    symbols.sort(key=lambda symbol: not any(one.machine or one.load_class for one in factors[symbol]))
    method: dict[str, Any] = {"combination": combination, "factors": symbols}
    method["limit"] = typed.choice("limit", ("t_kn_nm", "t_kmax_nm"))
    method["torque"] = typed.choice("torque", ("nominal", "maximum"))
    if floor := typed.bounded("floor", 1, 20):
        method["floor"] = floor
    if classes := _classes({symbol: factors[symbol] for symbol in symbols}):
        method["duty_classes"] = [typed.choice(f"duty-{duty}", classes) for duty in DUTIES]
    return method


@pages.route("/review/series", methods=["GET", "POST"], endpoint="page")
@with_form(_answer)
def series_page(own: Opened) -> str:
    examined, (series, read_name) = own.examined, own.series()
    couplings = [one for one in examined.couplings if one.series == series.name]
    designs = [one for one in examined.designs if one.series == series.name]
    printed = {name for one in couplings for name in one.ratings} | set(_ALWAYS_SHOWN)
    factors = _factors(examined, series.name)
    numbers = {one.place.table for one in couplings} | {one.place.table for one in designs}
    return own.page(
        "series.html",
        series=series,
        couplings=couplings,
        ratings=[name for name in RATING_NAMES if name in printed],
        unprinted=[name for name in RATING_NAMES if name not in printed],
        design_figures=[name for name in DESIGN_FIGURE_NAMES if name != "sae_flange"] if designs else [],
        limits=dict.fromkeys(limit.quantity for one in designs for limit in one.limits),
        types=_types(examined, read_name),
        designs=designs,
        tables=sorted(filter(None, numbers)),
        factors=factors,
        classes=_classes(factors),
        duties=DUTIES,
        lacks_method=lacks_method(examined, series.name),
        checksum=approval(read_name, examined)["checksum"],
        doubted=sum(one.quality == "suspect" for one in couplings) + sum(one.quality == "suspect" for one in designs),
    )
