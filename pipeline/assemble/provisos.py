"""Applies what the text rules out: drives for which the ratings do not hold, speeds, and elements of some sizes."""

from dataclasses import replace

from pipeline.assemble.scope import Scopes
from pipeline.assemble.temperatures import element_of
from pipeline.interpret.legend import SizedElement
from pipeline.interpret.provisos import SpeedLimit
from pipeline.notation.sizes import size_number
from pipeline.read.grid import Line, Place
from pipeline.records import Coupling, Design, Factor, Finding, Limit, Value
from pipeline.tables import Table


def provisos_by_series(provisos: list[Factor], tables: list[Table], scopes: Scopes) -> list[Factor]:
    """One that stands by the ratings of some series holds for those alone."""
    rated = [(table.grid.page, table.series) for table in tables if table.indices("t_kn_nm") and table.series]
    found = []
    for proviso in provisos:
        place = proviso.value.place or Place()
        beside = [series for page, series in rated if page == place.page]
        about = beside or [series for _, series in rated if scopes.is_about(series, place)]
        if proviso.variable == "speed_rpm" and not (beside and place.page) and len(set(about)) > 1:
            # Types differ in their speeds, so it is about the one that its page introduces.
            about = [series for page, series in rated if place.page and page == place.page + 1]
        found += [replace(proviso, series=series) for series in dict.fromkeys(about)]
    return found


def with_stated_speeds(
    couplings: list[Coupling], speeds: list[Value], tables: list[Table], scopes: Scopes
) -> list[Coupling]:
    """For a series whose tables print none, the lowest that the text states."""
    printed = {table.series for table in tables if table.indices("n_max_rpm")}
    result = []
    for one in couplings:
        own = [speed for speed in speeds if scopes.is_about(one.series, speed.place or Place())]
        if own and one.series not in printed:
            one = replace(one, ratings={"n_max_rpm": min(own, key=lambda speed: speed.number or 0), **one.ratings})
        result.append(one)
    return result


def with_speed_limits(couplings: list[Coupling], limits: list[SpeedLimit], scopes: Scopes) -> list[Coupling]:
    """They only lower a printed speed, since a large size may bear less than its element does."""
    result = []
    for coupling in couplings:
        speeds = [
            speed
            for element, speed in limits
            if element.confirms(element_of(coupling)) and scopes.is_about(coupling.series, speed.place or Place())
        ]
        printed = coupling.ratings.get("n_max_rpm")
        if speeds and printed and printed.number:
            lowest = min([printed, *speeds], key=lambda one: one.number or 0)
            coupling = replace(coupling, ratings={**coupling.ratings, "n_max_rpm": lowest})
        result.append(coupling)
    return result


def with_unread_grip(designs: list[Design], sentences: list[Line], scopes: Scopes) -> list[Design]:
    """Where the text says that the torque depends on the bore, a hub with no such figures has an unknown one."""
    with_figures = [one for one in designs if any(limit.quantity == "friction_nm" for limit in one.limits)]
    gripped, gripped_pages = {one.series for one in with_figures}, {one.place.page for one in with_figures}
    clamped = {one.series for one in designs if "clamping" in one.additions}
    result = []
    for design in designs:
        said = [one for one in sentences if scopes.is_about(design.series, one.place)]
        if "clamping" not in design.additions:
            said = [one for one in said if one.place.page == design.place.page and design.series not in clamped]
        if design.series in gripped:
            beside = [one for one in sentences if one.place.page == design.place.page]
            said = [] if design.place.page in gripped_pages else beside
        if said:
            unknown = Value(None, said[0].text, said[0].place, reason="the torque depends on the bore")
            design = replace(design, limits=(*design.limits, Limit("friction_nm", unknown)))
        result.append(design)
    return result


def doubt_unmade_elements(
    couplings: list[Coupling], offered: list[SizedElement], scopes: Scopes, findings: list[Finding]
) -> list[Coupling]:
    """A table may rate an element for every size, and a note offer it for only some."""
    result = []
    for coupling in couplings:
        element = element_of(coupling)
        own = [one for one in offered if one.element.confirms(element) and scopes.is_about(coupling.series, one.place)]
        size = size_number(coupling.size)
        is_unmade = size is not None and bool(own) and not any(one.smallest <= size <= one.largest for one in own)
        if is_unmade:
            message = f"the text offers this element only for sizes {own[0].smallest:g} to {own[0].largest:g}; doubted"
            findings.append(Finding("error", "disagreement", message, own[0].place, coupling.series, coupling.size))
        result.append(replace(coupling, doubted=True) if is_unmade else coupling)
    return result
