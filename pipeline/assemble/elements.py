"""Which elements a type is made with, where its own table does not say."""

import re
from dataclasses import replace

from pipeline.assemble.limits import TORQUES
from pipeline.assemble.options import with_variant
from pipeline.interpret.legend import names_elements
from pipeline.notation.elements import element_in, elements_in
from pipeline.notation.sizes import SIZE_SPAN, size_number
from pipeline.notation.vocabulary import concepts, plain
from pipeline.read.grid import Line
from pipeline.records import Coupling, Design, Limit
from pipeline.tables import Table

_SOME_SIZES = re.compile(rf"(\w+) {SIZE_SPAN}\b")


def with_elements_of(designs: list[Design], alike: list[Design]) -> list[Design]:
    """Hubs of one metal take only the elements that the `alike` ones of that metal do."""
    taken = {key[2:] for one in alike for key in one.couplings}
    return [
        replace(one, couplings=tuple(key for key in one.couplings if key[2:] in taken) or one.couplings)
        for one in designs
    ]


def with_ordered_elements(
    designs: list[Design], table: Table, ordered: list[Line], couplings: list[Coupling]
) -> list[Design]:
    """The table prints one torque without a hardness, and the example on its page orders a hardness with another."""
    name = next((one.text for one in ordered if one.place.page == table.grid.page), None)
    if not name or not table.indices("t_kn_nm") or names_elements(table):
        return designs
    hardness = element_in(name).hardness
    notes = [plain(note) for note in table.grid.notes if any(one.hardness == hardness for one in elements_in(note))]
    spans = [span for note in notes if (span := _SOME_SIZES.match(note)) and "size" in concepts(span[1])]
    result = []
    for design in designs:
        of_size = (
            [one for one in couplings if (one.series, one.size) == design.couplings[0][:2]] if design.couplings else []
        )
        rated = [one for one in of_size if one.key in design.couplings]
        supplied = [one for one in of_size if one.hardness_shore == hardness and one.key not in design.couplings]
        is_listed = all(int(span["first"]) <= (size_number(design.size) or 0) <= int(span["last"]) for span in spans)
        is_other = is_listed and len(rated) == len(supplied) == 1
        result.append(_supplied_with(design, rated[0], supplied[0], name) if is_other else design)
    return result


def _supplied_with(design: Design, rated: Coupling, supplied: Coupling, name: str) -> Design:
    """It keeps the torques of the element that it is rated like."""
    torques = [Limit(quantity, rated.ratings[quantity]) for quantity in TORQUES if quantity in rated.ratings]
    return with_variant(replace(design, couplings=(supplied.key,), limits=(*design.limits, *torques)), f"with {name}")
