"""Applies what the text rules out: drives for which the ratings do not hold, and elements that a size lacks."""

from dataclasses import replace

from pipeline.assemble.scope import Scopes
from pipeline.interpret.legend import SizedElement
from pipeline.notation.elements import Element
from pipeline.notation.sizes import size_number
from pipeline.records import Coupling, Factor, Finding, Place
from pipeline.tables import Table


def provisos_by_series(provisos: list[Factor], tables: list[Table], scopes: Scopes) -> list[Factor]:
    """One that stands by the ratings of some series holds for those alone."""
    rated = [(table.grid.page, table.series) for table in tables if table.indices("t_kn_nm") and table.series]
    found = []
    for proviso in provisos:
        place = proviso.value.place or Place()
        beside = [series for page, series in rated if page == place.page]
        about = beside or [series for _, series in rated if scopes.is_about(series, place)]
        found += [replace(proviso, series=series) for series in dict.fromkeys(about)]
    return found


def doubt_unmade_elements(
    couplings: list[Coupling], offered: list[SizedElement], scopes: Scopes, findings: list[Finding]
) -> list[Coupling]:
    """A table may rate an element for every size, and a note offer it for only some."""
    result = []
    for coupling in couplings:
        element = Element(coupling.material, coupling.hardness_shore, coupling.hardness_scale, colour=coupling.grade)
        own = [one for one in offered if one.element.confirms(element) and scopes.is_about(coupling.series, one.place)]
        size = size_number(coupling.size)
        is_unmade = size is not None and bool(own) and not any(one.smallest <= size <= one.largest for one in own)
        if is_unmade:
            message = f"the text offers this element only for sizes {own[0].smallest:g} to {own[0].largest:g}; doubted"
            findings.append(Finding("error", "disagreement", message, own[0].place, coupling.series, coupling.size))
        result.append(replace(coupling, doubted=True) if is_unmade else coupling)
    return result
