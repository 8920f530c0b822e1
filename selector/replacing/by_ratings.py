"""Without a drive, an alternative needs all the original's ratings, and its connection."""

import math
from collections.abc import Iterator, Sequence
from itertools import permutations

from selector.checks.case import ROUNDING
from selector.limits import best_rating_of, limits_of, rating_of
from selector.message import Message, say
from selector.ordering import is_special
from selector.records import Coupling, Design
from selector.replacing.differences import additions_lacking, narrower, remarks_on
from selector.replacing.found import AT_LEAST_EQUAL, Alternative
from selector.replacing.installed import is_outside

# The least share of the original's T_KN that a near match has.
_NEAR_TORQUE = 0.8


class Comparer:
    """Holds rivals against one installed design. A known `speed` is needed in place of its n_max."""

    def __init__(
        self,
        original: Coupling,
        installed: Design | None,
        siblings: Sequence[Coupling],
        shafts: tuple[float, ...],
        speed: float | None,
    ) -> None:
        self._original, self._installed, self._shafts = original, installed, shafts
        self._needed = {name: best_rating_of(original, installed, name, speed).value for name in AT_LEAST_EQUAL}
        self._needed |= {"n_max_rpm": speed} if speed else {}
        self._speed = speed
        # What its catalogue rates for no size is no loss, unless every coupling has it.
        rated = {name for name in AT_LEAST_EQUAL if any(getattr(each, name) is not None for each in siblings)}
        rated |= set() if is_outside(original) else {"t_kmax_nm", "n_max_rpm"}
        self._lost = [name for name in AT_LEAST_EQUAL if name in rated and self._needed[name] is None]

    def alternatives(self, rival: Coupling) -> Iterator[Alternative]:
        """Its designs that connect alike, with whatever they fall short in."""
        if (rival.t_kn_nm or 0) < _NEAR_TORQUE * (self._needed["t_kn_nm"] or 0):
            return
        original, installed = self._original, self._installed
        for design in rival.designs or (None,):
            unknown = self._unknown_in_connection(rival, design)
            if unknown is None:
                continue
            figures = {name: rating_of(rival, design, name, self._speed or math.inf) for name in AT_LEAST_EQUAL}
            unrated = [
                name for name, own in figures.items() if self._needed[name] and (own.value is None or own.unread)
            ]
            doubts = [say("other.no_figure", what=say(f"figure.{name}")) for name in (*unrated, *self._lost, *unknown)]
            doubts += self._conditions(rival, design)
            if any(each and each.quality == "suspect" for each in (original, installed, rival, design)):
                doubts.append(say("why.suspect"))
            shortfalls = narrower((name, 1, own.value, self._needed[name]) for name, own in figures.items())
            shortfalls += additions_lacking(installed, design)
            remarks = remarks_on(original, installed, rival, design, bool(self._shafts))
            special = is_special(rival.series, design, installed.additions if installed else ())
            yield Alternative(original, installed, rival, design, tuple(doubts), remarks, shortfalls, special)

    def _conditions(self, rival: Coupling, design: Design | None) -> Iterator[Message]:
        """What its ratings hang on, and only a drive can settle."""
        if any((limit.value or 0) < (self._needed["t_kn_nm"] or 0) for limit in limits_of(design, "friction_nm")):
            yield say("other.keyless")
        if (rival.n_min_rpm or 0) > (self._speed or self._original.n_min_rpm or 0):
            yield say("other.clutch", speed=rival.n_min_rpm)

    def _unknown_in_connection(self, rival: Coupling, design: Design | None) -> list[str] | None:
        """The figures that are lacking to tell whether the design connects alike; None if it does not."""
        original, installed = self._original, self._installed
        bores: list[float | None] = list(self._shafts)
        if is_outside(original) and installed is None:
            return _unknown_in_bores(bores, rival.hubs(design)) if design else ["bore_max_mm"] if bores else []
        if installed is None or design is None or original.joins(installed) is None or rival.joins(design) is None:
            return ["bore_max_mm"]
        if (installed.joins, installed.sae_flange) != (design.joins, design.sae_flange):
            return None
        if not is_outside(original):
            bores += [largest for _, largest in original.hubs(installed)[len(bores) :]]
        unknown = _unknown_in_bores(bores, rival.hubs(design))
        if unknown is not None and installed.joins == "flange" and not installed.sae_flange:
            return ["sae_flange", *unknown]
        return unknown


def _unknown_in_bores(
    bores: Sequence[float | None], all_hubs: Sequence[tuple[float | None, float | None]]
) -> list[str] | None:
    for hubs in permutations(all_hubs, min(len(bores), len(all_hubs))):
        pairs = list(zip(bores, hubs, strict=False))
        if all(bore is None or (low or 0) <= bore <= (high or bore) * ROUNDING for bore, (low, high) in pairs):
            return ["bore_max_mm"] if any(None in (bore, high) for bore, (_, high) in pairs) else []
    return None
