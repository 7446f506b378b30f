"""Peakons whose eigenvalues coincide, or nearly so, against the ODEs."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from novikov_widgets.core import AccuracyWarning, Peakons, Spectrum

pytestmark = pytest.mark.filterwarnings("error")

X = np.linspace(-3, 3, 50)
BELL = np.exp(-(X**2)) * (X[1] - X[0])
DOUBLE = [(2.8 + 3.84**0.5) / 2, -1]


def assert_follows_the_odes(peakons, t):
    spectrum = Spectrum.from_peakons(peakons)
    found, expected = spectrum.peakons([0, t / 2, t]), peakons.integrate([0, t / 2, t])
    assert_allclose(found.x, expected.x, rtol=1e-14, atol=1e-10)
    assert_allclose(found.m, expected.m, rtol=1e-10)
    assert eval(repr(spectrum), {"Spectrum": Spectrum}) == spectrum
    return spectrum


def test_a_bell():
    spectrum = assert_follows_the_odes(Peakons(X, BELL), 1)
    assert_allclose(spectrum.u(1, 1), 0.93470694, rtol=0, atol=5e-9)
    assert_allclose(1 / spectrum.lam[0], 1.4175758, rtol=0, atol=5e-8)
    with pytest.warns(AccuracyWarning, match="depend on the last digits"):
        spectrum.phase_shifts()


@pytest.mark.parametrize("factor", [-1, X, 1.5 - 2 * X**2], ids=["negative", "odd", "even, signed"])
def test_other_symmetries(factor):
    assert_follows_the_odes(Peakons(X, factor * BELL), 0.3)


@pytest.mark.parametrize("distance", [15, 20, 38, 60, 66, 75, 100, 2000, 1e9])
@pytest.mark.parametrize("m", [[1, 1], [1, -1], [-0.3] * 3, [1, -1, 1, 1, -1]], ids=str)
def test_equal_peakons_far_apart(distance, m):
    assert_follows_the_odes(Peakons(distance * np.arange(1, len(m) + 1), m), 50)


@pytest.mark.parametrize("distance", [5, 40, 100])
@pytest.mark.parametrize("m", [[1, 1], [1, -1]], ids=str)
def test_a_long_train_of_equal_peakons(distance, m):
    assert_follows_the_odes(Peakons(distance * np.arange(30), m * 15), 2)


def test_amplitudes_that_the_tilt_would_tie():
    assert_follows_the_odes(Peakons([0, 1000, 2000], [1, 1, 1 - 2e-15]), 2)


@pytest.mark.parametrize("offset", [0, 1e-15, -1e-15, 1e-12, -1e-9, 1e-6])
def test_a_double_eigenvalue(offset):
    spectrum = assert_follows_the_odes(Peakons([0, offset - np.log(0.6)], DOUBLE), 0.1)
    assert_allclose(spectrum.lam, 0.5252551, rtol=3e-3)
    (collision,) = spectrum.collisions(-5, 5)
    with pytest.raises(ValueError, match=f"collide.*t = {collision:.2f}"[:-1]):
        spectrum.peakons(0).integrate(1)


def test_two_equal_breathers_far_apart():
    assert_follows_the_odes(Peakons([0, 1, 256, 257], [1, -1, 1, -1]), 0.5)


@pytest.mark.parametrize(
    "m", [lambda x: np.exp(-(x**2)), lambda x: np.sin(np.pi * x / 4) * np.exp(-abs(x))]
)
def test_far_tails_and_rounded_zeros_are_left_out(m):
    x = np.linspace(-10, 10, 41)
    peakons = Peakons(x, m(x) / 2)
    spectrum = Spectrum.from_peakons(peakons)
    assert spectrum.n == np.count_nonzero(abs(peakons.m) >= 1e-16) < 40
    assert_allclose(spectrum.u(x, 1), peakons.integrate(1).u(x), rtol=0, atol=1e-10)


def test_the_line_that_drops_the_tiny_amplitudes_of_a_low_wave_works():
    import novikov_widgets as nw

    names = {"nw": nw, "peakons": Peakons([0, 1, 2], [1e-9, 1e-17, 2e-9])}
    with pytest.raises(ValueError, match="too small") as refusal:
        Spectrum.from_peakons(names["peakons"])
    exec(str(refusal.value).splitlines()[-1].strip(), names)
    assert Spectrum.from_peakons(names["peakons"]).n == 2


def test_an_amplitude_of_zero_is_carried_along_and_has_no_eigenvalue():
    peakons, without = Peakons([-1, 0, 1], [1, 0, 2]), Peakons([-1, 1], [1, 2])
    spectrum = Spectrum.from_peakons(peakons)
    assert spectrum == Spectrum.from_peakons(without)
    assert_allclose(peakons.integrate(2).x[1], spectrum.characteristics(2, 0), rtol=1e-11)
    assert_allclose(peakons.constants_of_motion(), [*spectrum.constants_of_motion(), 0])
