import math
import random

import numpy as np
import opentorsion
import pytest

from selector.dynamics.chain import Chain
from selector.dynamics.response import POWER_LOSS, VIBRATORY_TORQUE, Order, Sweep, System, resonance_gains
from tests.selector.drives import spread


def random_chain(rng, masses):
    return Chain(spread(rng, 0.05, 50), spread(rng, 0.05, 50), spread(rng, 0.01, 5) if masses == 3 else None)


def inertias(chain):
    return [each for each in (chain.j_a, chain.j_m, chain.j_l) if each]


def test_two_masses_of_the_worked_example():
    chain = Chain(1.8, 2.6)
    assert chain.natural_frequencies(18800) == pytest.approx([21.15936], abs=1e-5)
    torques = [900 * chain.gains(18800, 0.9)(hz)[0] for hz in (5, 21, 50, 75)]
    assert torques == pytest.approx([562.582, 3730.273, 117.147, 46.456], abs=1e-3)


def test_three_masses_of_the_worked_example():
    chain = Chain(1.8, 2.6, 0.15)
    assert chain.natural_frequencies(37600) == pytest.approx([21.14702, 114.66107], abs=1e-5)
    torques = [900 * chain.gains(37600, 0.9, element)(75)[0] for element in (0, 1)]
    assert torques == pytest.approx([17.424, 76.848], abs=1e-3)


@pytest.mark.parametrize("masses", [2, 3])
def test_agrees_with_opentorsion(masses):
    rng = random.Random(masses)
    for _ in range(150):
        chain, stiffness, psi = random_chain(rng, masses), spread(rng, 200, 1e6), rng.uniform(0.1, 1.5)
        shafts = [opentorsion.Shaft(node, node + 1, k=stiffness, I=0) for node in range(masses - 1)]
        disks = [opentorsion.Disk(node, I=inertia) for node, inertia in enumerate(inertias(chain))]
        peer = opentorsion.Assembly(shafts, disk_elements=disks)
        modes = np.sqrt(np.sort(np.abs(peer.undamped_modal_analysis()[0]))[1:]) / math.tau
        assert chain.natural_frequencies(stiffness) == pytest.approx(modes, rel=1e-3)
        eta = psi / math.tau
        frequencies = np.array([*modes, *(modes[0] * spread(rng, 0.1, 10) for _ in range(3))])
        for side, node in enumerate((0, masses - 1)):
            forces = np.zeros((masses, len(frequencies)), complex)
            forces[node] = 1
            angles, _ = peer.ss_response(forces, frequencies * math.tau, C_func=lambda w, k=peer.K * eta: k / w)
            for element in range(masses - 1):
                expected = np.abs(angles[element] - angles[element + 1]) * stiffness * math.hypot(1, eta)
                gains = chain.gains(stiffness, psi, element)
                assert [gains(hz)[side] for hz in frequencies] == pytest.approx(expected, rel=1e-3)


def on_a_grid(system, speeds, stiffnesses):
    """Both sums, worst of the elements, from the equations of motion by modal superposition."""
    masses = np.array(inertias(system.chain))
    twist = np.diff(np.eye(len(masses)), axis=0)
    roots, shapes = np.linalg.eigh(twist.T @ twist / np.sqrt(np.outer(masses, masses)))
    shapes /= np.sqrt(masses)[:, None]
    eta = system.psi / math.tau
    n, c = np.meshgrid(speeds, stiffnesses)
    torque = loss = 0
    for order, on_driver, on_load in system.orders:
        hz = order * n / 60
        modal = 1 / (roots[1:] - ((math.tau * hz) ** 2 / (c * (1 + 1j * eta)))[..., None])
        sides = [np.abs((modal * shapes[node, 1:]) @ (twist @ shapes[:, 1:]).T) for node in (0, -1)]
        amplitude = on_driver * sides[0] + on_load * sides[1]
        torque += amplitude * np.sqrt(np.maximum(hz / 10, 1))[..., None]
        loss += math.pi * eta / math.hypot(1, eta) * amplitude**2 * (hz / c)[..., None]
    return torque.max(axis=2), loss.max(axis=2)


def random_system(rng):
    chain, stiffness = random_chain(rng, rng.choice([2, 3])), spread(rng, 1000, 3e5)
    orders = rng.sample([0.5, 1, 1.5, 2, 2.5, 3, 3.1, 4.5, 6, 9, 12], rng.randint(1, 6))
    excited = tuple(Order(order, spread(rng, 10, 1000), rng.choice([0, 100])) for order in orders)
    band = stiffness * rng.choice([1, 0.85, 0.4]), stiffness * rng.choice([1, 1.15])
    low = 60 * chain.natural_frequencies(stiffness)[0] / rng.choice(orders) * spread(rng, 0.3, 1.6)
    return System(chain, *band, spread(rng, 0.02, 1.5), excited), low, low * rng.choice([1, 1.05, 1.5, 4, 10])


@pytest.mark.parametrize("seed", range(4))
def test_no_resonance_peak_is_missed(seed):
    rng = random.Random(seed)
    for _ in range(50):
        system, low, high = random_system(rng)
        stiffnesses = np.geomspace(system.softest, system.stiffest, 7 if high > low else 500)
        speeds = np.geomspace(low, high, 1500 if high > low else 1)
        for index, grid in enumerate(on_a_grid(system, speeds, stiffnesses)):
            sweep = Sweep(system, (VIBRATORY_TORQUE, POWER_LOSS)[index], low, high)
            worst = sweep.worst()
            assert worst.value >= grid.max() * (1 - 1e-5)
            # Nor is a worse case made up: it lies in the range and the band, and has that value there.
            assert low * (1 - 1e-9) <= worst.speed <= high * (1 + 1e-9)
            assert system.softest * (1 - 1e-9) <= worst.stiffness <= system.stiffest * (1 + 1e-9)
            assert worst.value == pytest.approx(on_a_grid(system, [worst.speed], [worst.stiffness])[index].max())
            limit = worst.value * rng.uniform(0.2, 0.99)
            barred = sweep.speeds_above(limit)
            for speed in speeds[grid.max(axis=0) > limit * (1 + 1e-4)]:
                assert any(start * (1 - 1e-9) <= speed <= end * (1 + 1e-9) for start, end in barred)


def test_a_resonance_passage_is_at_least_the_response_at_the_mode():
    chain = Chain(1.8, 2.6, 0.15)
    for mode, hz in enumerate(chain.natural_frequencies(1.0)):
        for element in (0, 1):
            at_mode, peak = chain.gains(1.0, 0.9, element)(hz)[0], resonance_gains(chain, 0.9, mode, element)[0]
            assert at_mode <= peak <= 1.05 * at_mode
