"""The wave, the ODE route, the asymptotes and the characteristics."""

import numpy as np
import paper_formulas
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import solve_ivp

from novikov_widgets.core import Peakons, Spectrum
from novikov_widgets.core.wave import wave_from_heights

pytestmark = pytest.mark.filterwarnings("error")

THREE = Spectrum([0.5, 1, 2])
PAIR = Spectrum([1, 2], [1, -2])
BREATHER = Spectrum([1 / (1 + 1j), 1 / (1 - 1j)])


@pytest.mark.parametrize("x", [[-3, 0, 0.5, 2], [-2000, 0, 1e-13, 900]])
@pytest.mark.parametrize("m", [[2, 1, 0.3, 1], [2, -1, 0.3, -4]])
def test_the_wave_is_the_sum_of_its_peakons(x, m):
    peakons = Peakons(x, m)
    grid = np.concatenate([np.linspace(-8, 8, 50), x, np.add(x, 3e-14), [-1e308, 1e308]])
    differences = np.subtract.outer(grid, x)
    terms = m * np.exp(-np.abs(differences))
    assert_allclose(peakons.u(grid), terms.sum(axis=1), atol=1e-14)
    assert_allclose(peakons.u_x(grid), -(np.sign(differences) * terms).sum(axis=1), atol=1e-14)
    assert_allclose(peakons.heights, terms.sum(axis=1)[50:54], atol=1e-14)
    assert_array_equal(wave_from_heights(x, peakons.heights, grid[:50]), peakons.u(grid[:50]))


@pytest.mark.parametrize("spectrum", [Spectrum(2), THREE, PAIR])
@pytest.mark.parametrize("shape", [(), (0,), (1,), (2, 20)])
def test_shapes(spectrum, shape):
    t = np.full(shape, 0.5)
    for peakons in (spectrum.peakons(t), spectrum.peakons(0).integrate(t)):
        for array in (peakons.x, peakons.m, peakons.heights, peakons.constants_of_motion()):
            assert array.shape == (*shape, spectrum.n)
        assert peakons.u(np.zeros((4, 5))).shape == (*shape, 4, 5)
        assert peakons.u_x(0).shape == shape
    assert spectrum.characteristics(t, np.zeros((4, 5))).shape == (*shape, 4, 5)


@pytest.mark.parametrize("spectrum", [THREE, Spectrum(np.linspace(0.5, 5, 12)), PAIR])
def test_the_odes_give_the_same_solution(spectrum):
    times = np.array([[1.3, -30, 0], [-2, 1.3, 0.4]])
    found, exact = spectrum.peakons(0).integrate(times), spectrum.peakons(times)
    assert_allclose(found.x, exact.x, atol=1e-10)
    assert_allclose(found.m, exact.m, rtol=1e-10)


def test_long_steps_do_not_skip_an_overtaking():
    found = THREE.peakons(-5000).integrate(10000)
    assert_allclose(found.x, THREE.peakons(5000).x, rtol=1e-12)


def test_the_odes_come_close_to_a_collision():
    t = 2 * np.log(2) - 1e-3
    assert_allclose(PAIR.peakons(0).integrate(t).m, PAIR.peakons(t).m, rtol=1e-9)


@pytest.mark.parametrize(
    ("spectrum", "t", "collision"),
    [(PAIR, 2 * np.log(2), "1.386"), (PAIR, [1, 50], "1.386"), (BREATHER, -2, "-1.571")],
)
def test_the_odes_stop_at_a_collision(spectrum, t, collision):
    with pytest.raises(ValueError, match=f"collide.*t = {collision}"):
        spectrum.peakons(0).integrate(t)


def test_phase_shifts():
    assert_allclose(Spectrum([1, 2]).phase_shifts(), [np.log(6), -np.log(3)])
    assert abs(Spectrum([1, 3]).phase_shifts()[1]) < 1e-15
    early, late = THREE.peakons([-200, 200]).x
    assert_allclose(THREE.phase_shifts(), late[::-1] - early - 400 / THREE.lam, atol=1e-12)


@pytest.mark.parametrize("spectrum", [THREE, PAIR, BREATHER])
def test_characteristics_move_at_u_squared(spectrum):
    start, times, step = np.linspace(-6, 4, 21), np.linspace(-3, 6, 10), 1e-5
    before, now, after = spectrum.characteristics(np.add.outer([-step, 0, step], times), start)
    u = [spectrum.peakons(t).u(xi) for t, xi in zip(times, now, strict=True)]
    assert_allclose((after - before) / (2 * step), np.square(u), atol=1e-8)


@pytest.mark.parametrize("spectrum", [THREE, PAIR, BREATHER])
def test_characteristics_by_integration(spectrum):
    # Only up to the first collision: curves between the two peakons meet there, so that
    # dξ/dt = u² no longer tells them apart.
    start, times = np.array([-6, -2, -0.7, 0.2, 1.5, 4]), np.linspace(-0.5, 1.2, 8)
    run = solve_ivp(
        lambda t, xi: spectrum.peakons(t).u(xi) ** 2,
        (-0.5, 1.2),
        start,
        "DOP853",
        times,
        rtol=1e-10,
        atol=1e-10,
    )
    assert_allclose(spectrum.characteristics(times, start, t0=-0.5), run.y.T, atol=1e-7)


@pytest.mark.parametrize("spectrum", [THREE, PAIR])
def test_characteristics_are_ghostpeakons(spectrum):
    times = np.array([0, -900, 1, 2 * np.log(2), 40, 900])
    for k in range(spectrum.n + 1):
        ghost = paper_formulas.ghostpeakon(spectrum.lam, spectrum.b, k, 0.3, times)
        assert_allclose(spectrum.characteristics(times, ghost[0]), ghost, rtol=1e-12, atol=1e-12)


def test_a_peakon_is_its_own_characteristic():
    times = np.linspace(-9, 9, 7)
    curves = THREE.characteristics(times, THREE.peakons(2).x, t0=2)
    assert_array_equal(curves, THREE.peakons(times).x)
