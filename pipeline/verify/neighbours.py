"""A coupling is much like the next size and the next hardness, and not the very same."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from itertools import pairwise
from statistics import median
from typing import TypeVar

from pipeline.records import Coupling
from pipeline.verify.objection import Objection, trusted

# Each grows about as this power of T_KN.
_GROWTH = {
    "c_tdyn_nm_rad": 1.0,
    "p_kv_w": 0.6,
    "n_max_rpm": -0.25,
    "psi": 0.0,
    "dk_a_mm": 0.1,
    "dk_r_mm": 0.1,
    "dk_w_deg": 0.0,
}
_OWN_FIGURES = ("t_kn_nm", "t_kmax_nm", "t_kw_nm", "c_tdyn_nm_rad")
_OUTLIER = math.log(4)
_NEIGHBOURS = 4
_WINDOW = 16
_DIP = 1.5
_Item = TypeVar("_Item")


def grouped(records: Sequence[_Item], key: Callable[[_Item], Hashable]) -> list[list[int]]:
    """The positions of the records, by key, in printed order."""
    groups: dict[Hashable, list[int]] = {}
    for index, record in enumerate(records):
        groups.setdefault(key(record), []).append(index)
    return list(groups.values())


def _lane(coupling: Coupling) -> Hashable:
    return (coupling.series, coupling.material, coupling.hardness_shore, coupling.grade)


def _lettered_lane(coupling: Coupling) -> Hashable:
    """Sizes with other letters may be another type, such as one with two flexible planes."""
    return (_lane(coupling), *filter(str.isalpha, coupling.size))


def outliers(couplings: list[Coupling]) -> Iterator[Objection]:
    for members in grouped(couplings, lambda coupling: (coupling.series, coupling.material)):
        for quantity, growth in _GROWTH.items():
            logs = {
                index: (math.log(torque), math.log(value))
                for index in members
                if (torque := trusted(couplings[index], "t_kn_nm")) and (value := trusted(couplings[index], quantity))
            }
            by_torque = sorted(logs, key=lambda at: logs[at][0])
            lanes: dict[Hashable, list[int]] = {}
            for at in by_torque:
                lanes.setdefault(_lettered_lane(couplings[at]), []).append(at)
            for index, (torque, value) in logs.items():
                alike = _nearest(couplings, index, lanes[_lettered_lane(couplings[index])], logs)
                nearest = alike if len(alike) > 2 else _nearest(couplings, index, by_torque, logs)
                guesses = [logs[at][1] + growth * (torque - logs[at][0]) for at in nearest]
                if len(guesses) > 2 and abs(value - median(guesses)) > _OUTLIER:
                    expected = float(f"{math.exp(median(guesses)):.2g}")
                    message = (
                        f"{quantity} is {math.exp(value):g} where the neighbouring sizes suggest about {expected:g}"
                    )
                    yield Objection(index, quantity, "outlier", message)


def _nearest(
    couplings: list[Coupling], index: int, by_torque: list[int], logs: dict[int, tuple[float, float]]
) -> list[int]:
    """Those of other sizes whose torque is closest to its own."""
    torque = logs[index][0]
    middle = bisect_left(by_torque, torque, key=lambda at: logs[at][0])
    around = by_torque[max(0, middle - _WINDOW) : middle + _WINDOW]
    others = [at for at in around if couplings[at].size != couplings[index].size]
    return sorted(others, key=lambda at: (abs(logs[at][0] - torque), at))[:_NEIGHBOURS]


def not_rising_with_size(couplings: list[Coupling]) -> Iterator[Objection]:
    for members in grouped(couplings, _lane):
        rated = [(index, torque) for index in members if (torque := trusted(couplings[index], "t_kn_nm"))]
        for (_, before), (index, torque), (_, after) in zip(rated, rated[1:], rated[2:], strict=False):
            if before <= after and not before / _DIP <= torque <= after * _DIP and not _is_backed(couplings[index]):
                message = f"t_kn_nm {torque:g} does not lie between the sizes beside it, {before:g} and {after:g}"
                yield Objection(index, "t_kn_nm", "broken_order", message)


def _is_backed(coupling: Coupling) -> bool:
    """Its other torques have passed the check of ratios, so the order is the maker's."""
    return any(trusted(coupling, name) for name in ("t_kmax_nm", "t_kw_nm"))


def not_rising_with_hardness(couplings: list[Coupling]) -> Iterator[Objection]:
    for members in grouped(
        couplings, lambda coupling: (coupling.series, coupling.material, coupling.size, coupling.grade)
    ):
        by_hardness = sorted(
            (couplings[index].hardness_scale or "A", shore, index)
            for index in members
            if (shore := couplings[index].hardness_shore)
        )
        for quantity in "t_kn_nm", "c_tdyn_nm_rad":
            steps = [
                (index, shore, value)
                for _, shore, index in by_hardness
                if (value := trusted(couplings[index], quantity))
            ]
            for (first, soft, low), (second, hard, high) in pairwise(steps):
                if high < low and soft != hard:
                    message = f"{quantity} falls from {low:g} at {soft} Shore to {high:g} at {hard} Shore"
                    yield from (Objection(index, quantity, "broken_order", message) for index in (first, second))


def copied_rows(couplings: list[Coupling], exports: Collection[int]) -> Iterator[Objection]:
    """Two neighbours with the same torques and stiffness: one was printed over the other.

    Without a stiffness, equal torques count only in a series where they are the exception.
    """
    for members in grouped(couplings, lambda coupling: (coupling.series, coupling.material)):
        twins = {pair: names for pair in pairwise(members) if (names := _same_figures(*(couplings[at] for at in pair)))}
        for pair, names in twins.items():
            if couplings[pair[0]].place.table not in exports:
                continue
            if "c_tdyn_nm_rad" not in names and len(twins) > max(1, len(members) // 10):
                continue
            # Where only one of them lacks its nominal torque, that one is the copy.
            unrated = [index for index in pair if not trusted(couplings[index], "t_kn_nm")]
            for index in unrated or pair:
                twin = couplings[sum(pair) - index]
                name = " ".join(map(str, filter(None, [twin.size, twin.hardness_shore])))
                yield Objection(index, None, "repeated_row", f"its figures repeat those of {name}")


def _same_figures(one: Coupling, other: Coupling) -> list[str]:
    shared = [name for name in _OWN_FIGURES if trusted(one, name) and trusted(other, name)]
    return shared if len(shared) > 1 and all(trusted(one, name) == trusted(other, name) for name in shared) else []


def damping_of_another_grade(couplings: list[Coupling], family: Callable[[Coupling], str]) -> Iterator[Objection]:
    """In a size whose grades have lost a row, a damping that elsewhere marks the next grade says that rows slid."""
    sizes = grouped(couplings, lambda coupling: (coupling.series, coupling.material, family(coupling)))
    whole = [members for members in sizes if all(trusted(couplings[index], "t_kn_nm") for index in members)]
    places: dict[tuple[str, float | None], Counter[int]] = {}
    for members in whole:
        for place, index in enumerate(members):
            places.setdefault((couplings[index].series, trusted(couplings[index], "psi")), Counter())[place] += 1
    for members in (members for members in sizes if members not in whole):
        for place, index in enumerate(members):
            psi = trusted(couplings[index], "psi")
            seen = places.get((couplings[index].series, psi), Counter())
            if (
                psi
                and trusted(couplings[index], "t_kn_nm")
                and seen[place + 1] > max(2, 3 * (seen.total() - seen[place + 1]))
            ):
                message = f"psi {psi:g} marks the next grade in every whole size, so this may be that grade's row"
                yield Objection(index, "psi", "slipped_grade", message)


def unusual_candidate(couplings: list[Coupling]) -> Iterator[Objection]:
    """Of two speeds or two peak torques, the same column is the lower one in every size."""
    lowest = {
        (index, quantity): variant
        for index, coupling in enumerate(couplings)
        for (quantity, variant), value in coupling.figures.items()
        if value.number and value is coupling.ratings.get(quantity)
    }
    counts = Counter((couplings[index].series, quantity, variant) for (index, quantity), variant in lowest.items())
    for (index, quantity), variant in lowest.items():
        coupling = couplings[index]
        for (name, rival), value in coupling.figures.items():
            is_usual = counts[coupling.series, quantity, rival] > 3 * counts[coupling.series, quantity, variant]
            if name == quantity and is_usual and (value.number or 0) > (coupling.ratings[quantity].number or 0):
                message = (
                    f'{quantity} for "{rival}" is the lower one in the other sizes, but here it is {value.number:g}'
                )
                yield Objection(index, quantity, "broken_order", message)
