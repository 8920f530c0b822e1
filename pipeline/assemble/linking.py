"""Links designs to their couplings where their own rows do not, as in a damaged export."""

from collections import Counter
from dataclasses import replace

from pipeline.assemble.repeats import trusted_figure
from pipeline.assemble.sizes import RatedSizes, shared_in, split_type
from pipeline.notation.vocabulary import squash
from pipeline.profile.context import Context, size_key
from pipeline.records import Coupling, CouplingKey, Design, Finding

_HUB = ("bore_min_mm", "bore_max_mm", "hub_diameter_mm")


def relabel_by_hub(designs: list[Design], findings: list[Finding]) -> list[Design]:
    """Gives a row to another size if two other tables print its hub under that size alone, and none under its own."""
    tables: dict[tuple[str, tuple[float | None, ...]], dict[str, set[int | None]]] = {}
    of_size: dict[str, set[int | None]] = {}
    for design in designs:
        of_size.setdefault(design.size, set()).add(design.place.table)
        tables.setdefault((design.series, _hub(design)), {}).setdefault(design.size, set()).add(design.place.table)
    relabelled = []
    for design in designs:
        here = {design.place.table}
        elsewhere = {size: found - here for size, found in tables[design.series, _hub(design)].items() if found - here}
        own_tables = of_size[design.size] - here
        size, found = next(iter(elsewhere.items()), (design.size, set()))
        if all(_hub(design)) and len(elsewhere) == 1 and size != design.size and min(len(found), len(own_tables)) > 1:
            reason = f"the row stands under size {design.size}, but other tables give its hub to size {size}"
            findings.append(
                Finding("warning", "slipped_label", f"{reason}; moved", design.place, design.series, design.size)
            )
            figures = {name: replace(value, how="repaired", reason=reason) for name, value in design.figures.items()}
            design = replace(design, size=size, figures=figures)
        relabelled.append(design)
    return relabelled


def _hub(design: Design) -> tuple[float | None, ...]:
    return tuple(trusted_figure(design, name) for name in _HUB)


def link_designs(designs: list[Design], couplings: list[Coupling], context: Context) -> list[Design]:
    """By size alone, once slipped labels are back in their places."""
    by_key: dict[tuple[str, str], list[Coupling]] = {}
    for coupling in couplings:
        by_key.setdefault((coupling.series, size_key(coupling.size, context.profile)), []).append(coupling)
    series = {design.series for design in designs}
    sizes = {
        name: RatedSizes((one.size for one in couplings if one.series == name), context.profile) for name in series
    }
    tables = {design.place.table for design in designs}
    shared = {table: shared_in(one.size for one in designs if one.place.table == table) for table in tables}
    linked = []
    for design in designs:
        keys = sizes[design.series].match(design.size, shared[design.place.table]).keys
        same_size = [one for key in keys for one in by_key[design.series, key]]
        names = list(dict.fromkeys(coupling.size for coupling in same_size))
        if design.type is None and squash(design.size) not in map(squash, names):
            size, type_ = split_type(design.size)
            design = replace(design, size=size, type=type_)
        if same_size and design.size not in names:
            message = f"size {design.size} of the dimension tables is {', '.join(names)} of the ratings"
            context.findings.append(Finding("info", "joined_size", message, None, design.series, design.size))
        linked.append(replace(design, couplings=tuple(coupling.key for coupling in same_size)))
    return linked


def with_unserved_elements(designs: list[Design], couplings: list[Coupling]) -> list[Design]:
    """A table may print the torque of the standard element only, while its hubs take the others too.

    A design that goes without one of the elements that other designs have is not given a further one.
    """
    served = {key for design in designs for key in design.couplings}
    unserved: dict[tuple[str, str], list[CouplingKey]] = {}
    for coupling in (one for one in couplings if one.key not in served):
        unserved.setdefault((coupling.series, coupling.size), []).append(coupling.key)
    counts = Counter(key[:2] for key in served)
    result = []
    for one in designs:
        size = one.couplings[0][:2]
        takes_any = len(one.couplings) == counts[size]
        result.append(replace(one, couplings=(*one.couplings, *unserved.get(size, ()))) if takes_any else one)
    return result


def relinked(designs: list[Design], old: list[Coupling], new: list[Coupling]) -> list[Design]:
    """For couplings whose element has changed, since that is part of the key that designs name."""
    keys = {before.key: after.key for before, after in zip(old, new, strict=True)}
    return [replace(one, couplings=tuple(keys[key] for key in one.couplings)) for one in designs]


def unrated_sizes(designs: list[Design]) -> list[Finding]:
    return [
        Finding(
            "warning", "unjoined_row", f"size {one.size} has dimensions but no ratings", one.place, one.series, one.size
        )
        for one in designs
        if not one.couplings
    ]
