"""Which elements a type is made with, where its own table does not say."""

import re
from dataclasses import replace

from pipeline.assemble.options import with_variant
from pipeline.interpret.legend import names_elements
from pipeline.notation.elements import element_in, elements_in
from pipeline.notation.sizes import size_number
from pipeline.notation.vocabulary import concepts, plain
from pipeline.read.grid import Line
from pipeline.records import Design
from pipeline.tables import Table

_SOME_SIZES = re.compile(r"(\w+) (\d+) ?(?:-|–|to|bis) ?(\d+)\b")


def with_elements_of(designs: list[Design], alike: list[Design]) -> list[Design]:
    """Hubs of one metal take only the elements that the `alike` ones of that metal do."""
    taken = {key[2:] for one in alike for key in one.couplings}
    return [
        replace(one, couplings=tuple(key for key in one.couplings if key[2:] in taken) or one.couplings)
        for one in designs
    ]


def with_ordered_elements(designs: list[Design], table: Table, ordered: list[Line]) -> list[Design]:
    """The table prints one torque without a hardness, and the example on its page orders a hardness with another."""
    name = next((one.text for one in ordered if one.place.page == table.grid.page), None)
    if not name or not table.indices("t_kn_nm") or names_elements(table):
        return designs
    hardness = element_in(name).hardness
    notes = [plain(note) for note in table.grid.notes if any(one.hardness == hardness for one in elements_in(note))]
    spans = [span for note in notes if (span := _SOME_SIZES.match(note)) and "size" in concepts(span[1])]

    def has_it(design: Design) -> bool:
        is_listed = all(int(span[2]) <= (size_number(design.size) or 0) <= int(span[3]) for span in spans)
        return is_listed and all(rated not in (None, hardness) for _, _, _, rated, _, _ in design.couplings)

    return [with_variant(one, f"ordered with {name}") if has_it(one) else one for one in designs]
