"""Where float64 is stretched, the answer is right or the engine says why it may not be."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from novikov_widgets.core import AccuracyWarning, Peakons, Spectrum
from novikov_widgets.theory import lax_pair, subset_sums

pytestmark = pytest.mark.filterwarnings("error")


def assert_matches_the_sums(spectrum, t, tolerance=1e-11):
    x, m = subset_sums.peakons(spectrum.lam, spectrum.b, t)
    for peakons in (spectrum.peakons(t), spectrum.peakons(np.full(30, t))[29]):
        assert_allclose(peakons.x, x, rtol=tolerance, atol=tolerance)
        assert_allclose(peakons.m, m, rtol=tolerance)


@pytest.mark.parametrize("gap", [1e-3, 1.1e-4, 1e-8, 1e-12, 2.3e-16])
@pytest.mark.parametrize("b", [[1, 1, 1, 1, 1], [1, 1e-30, 1e20, 3, 1], [1, 1, -2, 1, 1]])
@pytest.mark.parametrize("t", [0, -300])
def test_eigenvalues_that_nearly_coincide(gap, b, t):
    assert_matches_the_sums(Spectrum([0.5, 1, 1 + gap, 1 + 2 * gap, 3], b), t)


@pytest.mark.parametrize("decades", [6, 12, 40])
@pytest.mark.parametrize("signs", [[1, 1, 1, 1, 1, 1], [1, -1, 1, 1, -1, 1]])
def test_eigenvalues_over_many_decades(decades, signs):
    lam = np.logspace(-decades / 2, decades / 2, 6)
    assert_matches_the_sums(Spectrum(lam, signs), 3 * lam[0])


@pytest.mark.parametrize("t", [1e6, -1e6])
@pytest.mark.parametrize("b", [[1, 2, 3, 4], [1, -2, 3, -4]])
def test_long_times_reach_the_asymptotes(t, b):
    spectrum = Spectrum([0.1, 0.11, 1, 7], b)
    order = slice(None, None, -1 if t > 0 else 1)
    peakons = spectrum.peakons(t)
    assert_allclose(peakons.x[order] - t / spectrum.lam, spectrum.asymptotes()[t > 0], atol=1e-8)
    assert_allclose(peakons.m[order], np.sign(b) / np.sqrt(spectrum.lam), rtol=1e-12)


@pytest.mark.parametrize("b", [[1, 2, 3], [1, -2, 3]])
def test_no_floating_point_errors_escape(b):
    spectrum = Spectrum([0.1, 1, 7], b)
    with np.errstate(all="raise"):
        peakons = spectrum.peakons(np.linspace(-1e6, 1e6, 21))
        results = [
            peakons.u([0, 1e6]),
            peakons.u_x([0, 1e6]),
            peakons.constants_of_motion(),
            spectrum.characteristics([-1e6, 1e6], [-9, 0, 9]),
            spectrum.collisions(-1e6, 1e6),
            Spectrum.from_peakons(peakons[0]).log_b,
        ]
    assert all(np.isfinite(result).all() for result in results)


def test_a_breather_after_a_long_time():
    assert_matches_the_sums(Spectrum([1 + 1j, 1 - 1j]), 1e7)


@pytest.mark.parametrize("distance", range(560, 780, 20))
@pytest.mark.parametrize("far", [[0, 1, 1, 0], [1, 0, 0, 1], [0, 0, 1, 0], [1, 1, 0, 0]])
def test_distances_at_the_edge_of_underflow(distance, far):
    log_b = distance * (np.array(far) - 0.5)
    assert_matches_the_sums(Spectrum([0.5, 0.8, 1.3, 2], np.exp(log_b)), 0)


def test_each_time_is_independent_of_the_others():
    spectrum = Spectrum([0.2, 0.5, 1, 2])
    times = np.linspace(-500, 500, 4501)  # several blocks, and both kinds of step
    together = spectrum.peakons(times)
    for i in range(0, len(times), 150):
        assert_allclose(together.x[i], spectrum.peakons(times[i]).x, rtol=1e-13, atol=1e-13)


def test_interaction_too_far_out_for_float64():
    spectrum = Spectrum([1, 2], log_b=[-1e12, -0.5e12])
    with pytest.warns(AccuracyWarning, match="interact so far out") as caught:
        spectrum.peakons(1e12)
    assert caught[0].filename == __file__
    assert_allclose(spectrum.peakons(0).m, [1, 0.5**0.5], rtol=1e-14)


@pytest.mark.parametrize("distance", [10, 20, 30, 35])
def test_equal_peakons_apart(distance):
    spectrum = Spectrum.from_peakons(Peakons([0, distance], [1, 1]))
    lam, b, _ = lax_pair.spectral_data([0.0, float(distance)], [1.0, 1.0])
    assert_allclose(spectrum.lam, lam, rtol=1e-14)
    assert_allclose(spectrum.b, b, rtol=1e-7)


@pytest.mark.parametrize("m", [[2, 1, 3], [2, -1, 3], [-2, -1, -3]])
def test_unequal_peakons_very_far_apart(m):
    back = Spectrum.from_peakons(Peakons([-1e6, 0, 1e5], m)).peakons(0)
    assert_allclose(back.x, [-1e6, 0, 1e5], atol=1e-9)
    assert_allclose(back.m, m, rtol=1e-13)


def test_b_that_overflows():
    spectrum = Spectrum([1, 2, 3], log_b=[1000, -1000, 1])
    with pytest.warns(AccuracyWarning, match="use log_b"):
        assert spectrum.b.tolist() == [np.inf, 0, np.exp(1)]
    assert eval(repr(spectrum)) == spectrum
    assert "ln <i>b" in spectrum._repr_html_()


@pytest.mark.parametrize("scale", [1e-12, 1e12])
def test_constants_that_overflow(scale):
    spectrum = Spectrum(scale * np.arange(1, 41))
    for source in (spectrum, spectrum.peakons(0)):
        with pytest.warns(AccuracyWarning, match="overflows or underflows float64"):
            H = source.constants_of_motion()
        assert_allclose(H[:20], np.poly(-1 / np.arange(1, 41))[1:21] / scale ** np.arange(1, 21))


def test_constants_that_underflow_only_on_the_way():
    m = np.concatenate([np.full(20, 1e-9), np.full(20, 1e7)])
    H = Peakons(100 * np.arange(40), m).constants_of_motion()
    assert_allclose(H[-1], 1e-80, rtol=1e-12)


def test_constants_that_cancel():
    H = Peakons([0, 1e-7], [1e4, -1e4]).constants_of_motion()
    assert_allclose(H, [-2e8 * np.expm1(-1e-7), -1e16 * np.expm1(-2e-7)], rtol=1e-13)


def test_heights_that_cancel():
    with pytest.warns(AccuracyWarning, match="cancel"):
        Peakons([0, 1e-12], [1e12, -1e12]).u(0)


def test_gaps_that_x_has_rounded_away():
    spectrum = Spectrum([1, 2], [1, -2])
    near = spectrum.peakons(2 * np.log(2) - 3e-3)
    for use in (Spectrum.from_peakons, Peakons.constants_of_motion, lambda p: p.integrate(-1)):
        with pytest.warns(AccuracyWarning) as caught:
            use(near)
        assert "few digits of the gap" in str(caught[0].message)
        with pytest.raises(ValueError, match="in a collision"):
            use(spectrum.peakons(2 * np.log(2)))
