"""A header whose converter put each line of each heading on a line of its own: where it starts, and what it names."""

from functools import cached_property
from itertools import pairwise, product

from pipeline.interpret.layouts.copied_run import KEY_WORDS, SHORE
from pipeline.notation.units import Unit, multiplier, units_in
from pipeline.notation.vocabulary import concepts, topics

_FEWEST_WORDS = 8
_LONGEST_LINE = 70
_LONGEST_HEADING = 3


class HeaderList:
    def __init__(self, lines: tuple[str, ...]) -> None:
        self.lines = lines
        self.named = {concept for line in lines for concept in concepts(line)}
        self.units = [unit for line in lines for unit in units_in(line)]
        self.shores = list(dict.fromkeys(SHORE.findall(" ".join(lines))))

    def units_of(self, kind: str) -> list[Unit]:
        return [unit for unit in self.units if unit.kind == kind]

    @cached_property
    def torque_unit(self) -> Unit | None:
        # `kg cm` is that of an inertia whose exponent stands on the next line.
        units = {unit for unit in self.units_of("torque") if not (unit.name.startswith("kgf") and "2" in self.lines)}
        return units.pop() if len(units) == 1 and all(multiplier(line) == 1 for line in self.lines) else None

    def names_smallest_bore(self) -> bool:
        """Some makers head the ends of the range "nom." and "max."."""
        return bool({"minimum", "pilot"} & self.named) or any(
            (concepts(first), concepts(second)) == (("nominal",), ("maximum",))
            for first, second in pairwise(self.lines)
        )

    def calls_torque(self, qualifier: str) -> bool:
        """In one line, or in the next or last one if that is no more than the word."""
        lines = [set(concepts(line)) for line in self.lines]
        return any(
            "torque" in own and (qualifier in own or {qualifier} in lines[max(at - 1, 0) : at + 2])
            for at, own in enumerate(lines)
        )


def header_start(titles: tuple[str, ...]) -> int | None:
    """The last line that heads sizes and has a torque named in or after it, or else a bore."""
    first = next((at + 1 for at in reversed(range(len(titles))) if _is_prose(titles[at])), 0)
    corners = [at for at in reversed(range(first, len(titles))) if _is_corner(titles[at])]
    # The headings of groups and of tall columns may come before that of the sizes.
    starts = [*corners, *(_first_heading(titles, at) for at in corners[:1])]
    for measure, start in product(("torque", "bore"), starts):
        lines = titles[start:]
        if any(measure in concepts(line) for line in lines) and len(" ".join(lines).split()) >= _FEWEST_WORDS:
            is_grouped = start and "torque" in concepts(titles[start - 1]) and units_in(titles[start - 1])
            return start - 1 if is_grouped else start
    return None


def _is_prose(line: str) -> bool:
    return len(line) > _LONGEST_LINE and not units_in(line)


def _is_corner(line: str) -> bool:
    opening = " ".join(line.split()[:2])
    return bool(KEY_WORDS & set(concepts(opening))) or opening.partition(" ")[0].endswith("size")


def _first_heading(titles: tuple[str, ...], at: int) -> int:
    while at and len(titles[at - 1].split()) <= _LONGEST_HEADING:
        at -= 1
    return at


def names_other_parts(titles: tuple[str, ...], start: int) -> bool:
    """In a heading, or in a short title, which cannot be told from the headings after it."""
    short = [line for line in titles[max(start - 2, 0) :] if len(line.split()) <= _LONGEST_HEADING]
    is_titled = any("foreign_product" in topics(line) and "coupling" not in concepts(line) for line in short)
    return is_titled or any("foreign_column" in concepts(line) for line in titles[start:])
