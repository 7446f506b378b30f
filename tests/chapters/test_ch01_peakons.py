"""What the pictures of chapter 01 plot, against routes that they do not use."""

import numpy as np
import pytest
from looking import empty_panels, problem
from scipy.integrate import quad

import novikov_widgets as nw
from novikov_widgets.chapters import ch01_peakons as chapter
from novikov_widgets.scenes.clock import Clock
from novikov_widgets.scenes.marks import Curve, Peaks, Points, Wave
from novikov_widgets.theory import weak_form


def marks(panel, kind):
    return [mark for mark in panel.marks if isinstance(mark, kind)]


def motion(panel):
    (peaks,) = marks(panel, Peaks)
    return peaks.x.frames, peaks.m.frames


def assert_is_b_family(panel, times, b):
    x, m = motion(panel)
    overlap = np.exp(-np.diff(x)[:, 0])
    # Two conserved quantities fix the orbit, and the speeds fix the pace along it.
    for conserved in m.sum(axis=1), m.prod(axis=1) * (1 - overlap) ** (b - 1):
        np.testing.assert_allclose(conserved, conserved[0], rtol=1e-6)
    (wave,) = marks(panel, Wave)
    speeds = np.gradient(x, times, axis=0, edge_order=2)
    np.testing.assert_allclose(speeds, wave.heights.frames, atol=2e-3)


@pytest.mark.parametrize("m", [(1.5, 0.5), (0.3, 1.6), (1.6, 1.6)])
def test_three_equations_start_alike_and_follow_their_own_laws(m):
    scene = chapter.three_equations.draw(Clock(), *m)
    novikov, camassa_holm, degasperis_procesi = (row[0] for row in scene.rows)
    for wave, amplitudes in scene.rows:
        x_shown, m_shown = motion(wave)
        np.testing.assert_allclose([x_shown[0], m_shown[0]], [(-5, 0), m], atol=1e-14)
        np.testing.assert_array_equal([c.y for c in marks(amplitudes, Curve)], m_shown.T)
        assert (wave.x.low, wave.x.high) == (-9, 36)
        assert marks(wave, Wave)[0].heights.frames.max() < wave.y.high
    exact = nw.Spectrum.from_peakons(nw.Peakons([-5, 0], m)).peakons(scene.times)
    np.testing.assert_allclose(motion(novikov), [exact.x, exact.m], atol=1e-9)
    assert_is_b_family(camassa_holm, scene.times, 2)
    assert_is_b_family(degasperis_procesi, scene.times, 3)


@pytest.mark.parametrize("b", [0, 1, 1.5, 6])
def test_b_family_peakons_follow_the_b_that_is_asked_for(b):
    scene = chapter.b_family_peakons.draw(Clock(), b)
    assert_is_b_family(scene.panels[0], scene.times, b)


@pytest.mark.parametrize("width", [0.01, 0.4, 1])
def test_the_rounded_peak_is_a_blurred_peakon_with_its_own_derivatives(width):
    scene = chapter.rounded_peak.draw(width)
    wave, slope, spike = (marks(panel, Curve)[-1] for panel in scene.panels)
    for x, u, u_x, m in zip(wave.x[::40], wave.y[::40], slope.y[::40], spike.y[::40], strict=True):

        def blurred(weight, x=x):
            def integrand(s):
                return weight(s) * np.exp(-s * s / 2 - abs(x - width * s)) / np.sqrt(2 * np.pi)

            return quad(integrand, -10, 10, points=[np.clip(x / width, -9, 9)], epsabs=1e-13)[0]

        assert u == pytest.approx(blurred(lambda s: 1), abs=1e-9)
        assert u_x == pytest.approx(blurred(lambda s: -s) / width, abs=1e-7)
        assert m == pytest.approx(u - blurred(lambda s: s * s - 1) / width**2, abs=1e-6)
    assert scene.caption.endswith("area 2.00.")


@pytest.mark.parametrize("speed", [0.75, 2.25, 3.75])
def test_the_residual_is_the_error_in_speed_times_the_slope_of_the_test_function(speed):
    panel = chapter.weak_residual.draw(speed, 0.8).panels[1]
    for mark in *marks(panel, Curve), *marks(panel, Points):
        slope = weak_form.bump(-np.asarray(mark.x), 0, 1.5, derivative=1)
        np.testing.assert_allclose(mark.y, 2 * 1.5 * (speed - 1.5**2) * slope, atol=1e-10)
        assert np.abs(mark.y).max() < panel.y.high


@pytest.mark.parametrize("b", [0, 1, 6])
def test_the_longest_time_range_can_be_drawn(b):
    view = nw.views.b_family_peakons(b=b, t=100)
    view.t_range = (-100, 100)
    assert (problem(view), empty_panels(view.figure())) == ("", [])
    assert np.isfinite(motion(view._scene.panels[0])).all()


@pytest.mark.parametrize(
    ("view", "arguments", "message"),
    [
        ("three_equations", {"m_1": -1}, r"m₁\(0\) = -1 is out of range"),
        ("three_equations", {"t": 1e6}, "between -100 and 100"),
        ("b_family_peakons", {"b": 7}, "from 0 to 6"),
        ("b_family_peakons", {"t": -101}, "between -100 and 100"),
        ("rounded_peak", {"width": 0}, "must be positive"),
        ("weak_residual", {"speed": float("nan")}, "speed"),
    ],
)
def test_bad_arguments_are_refused(view, arguments, message):
    with pytest.raises(ValueError, match=message):
        getattr(nw.views, view)(**arguments)
