"""Two or three inertias joined by equal elements with hysteretic damping: a complex stiffness C (1 + i eta)."""

import math
from collections.abc import Callable
from typing import NamedTuple

Gains = Callable[[float], tuple[float, float]]


def resonance_factor(psi: float) -> float:
    """V_R = sqrt(1 + eta²) / eta, with eta = psi / 2 pi.

    >>> round(resonance_factor(0.9), 3)
    7.053
    """
    eta = psi / math.tau
    return math.sqrt(1 + eta**2) / eta


def frequency_factor(frequency: float) -> float:
    """S_f = sqrt(f / 10 Hz) above 10 Hz."""
    return math.sqrt(frequency / 10) if frequency > 10 else 1.0


class Chain(NamedTuple):
    """Inertias in kg m². With `j_m` there are two elements, one on either side of it."""

    j_a: float
    j_l: float
    j_m: float | None = None

    @property
    def elements(self) -> int:
        return 1 if self.j_m is None else 2

    @property
    def m_a(self) -> float:
        """The share of a slow torque on the driver that the nearest element carries: J_L / (J_A + J_L)."""
        return (self.j_l + (self.j_m or 0)) / (self.j_a + (self.j_m or 0) + self.j_l)

    @property
    def m_l(self) -> float:
        return (self.j_a + (self.j_m or 0)) / (self.j_a + (self.j_m or 0) + self.j_l)

    def natural_frequencies(self, stiffness: float) -> tuple[float, ...]:
        """In Hz, rising, for elements of `stiffness` Nm/rad each.

        >>> [round(f, 3) for f in Chain(1.8, 2.6, 0.15).natural_frequencies(37600)]
        [21.147, 114.661]
        """
        return tuple(math.sqrt(stiffness * root) / math.tau for root in self._roots())

    def gains(self, stiffness: float, psi: float, element: int = 0) -> Gains:
        """For a frequency in Hz: the element's torque amplitude per Nm on the driver, and per Nm on the load.

        For two masses this is M sqrt((1 + eta²) / ((1 - f²/f_e²)² + eta²)), with M_A and M_L for M.
        """
        per_hz2 = math.tau**2 / (stiffness * complex(1, psi / math.tau))
        a, c = 1 / self.j_a, 1 / self.j_l
        if self.j_m is None:

            def of_two_masses(frequency: float) -> tuple[float, float]:
                distance = abs(a + c - per_hz2 * frequency * frequency)
                return a / distance, c / distance

            return of_two_masses

        b = 1 / self.j_m
        first, second = self._roots()

        def of_three_masses(frequency: float) -> tuple[float, float]:
            w = per_hz2 * frequency * frequency
            determinant = abs((first - w) * (second - w))
            if element == 0:
                return a * abs(b + c - w) / determinant, b * c / determinant
            return a * b / determinant, c * abs(a + b - w) / determinant

        return of_three_masses

    def _roots(self) -> tuple[float, ...]:
        """The values of omega² / C at which the chain swings freely."""
        a, c = 1 / self.j_a, 1 / self.j_l
        if self.j_m is None:
            return (a + c,)
        b = 1 / self.j_m
        upper = (a + c) / 2 + b + math.hypot((a - c) / 2, b)
        # From the product of the roots: their difference would cancel when the middle mass is small.
        return (a * b + b * c + a * c) / upper, upper
