"""What the scenes of chapter 03 plot, against the ODE solver, the jump matrices and the engine."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import novikov_widgets as nw
from novikov_widgets.chapters import ch03_constants_of_motion as chapter
from novikov_widgets.scenes.clock import Clock
from novikov_widgets.scenes.marks import Area, Curve
from novikov_widgets.theory import lax_pair

RUNNING_EXAMPLE = nw.Spectrum([0.5, 1, 2])
START = RUNNING_EXAMPLE.peakons(0)


def marks(panel, kind):
    return [mark for mark in panel.marks if isinstance(mark, kind)]


@pytest.mark.parametrize("factor", [0.5, 1, 1.5])
def test_constants_are_the_coefficients_of_A_and_amplitudes_solve_the_odes(factor):
    scene = chapter.constants_of_motion.draw(Clock(), factor)
    start = nw.Peakons(START.x, START.m * [factor, 1, 1])
    (amplitudes,) = marks(scene.rows[0][1], Curve)
    assert_allclose(amplitudes.y, start.integrate(scene.times).m, rtol=1e-9)
    assert (
        scene.rows[0][1].y.low < amplitudes.y.min() < amplitudes.y.max() < scene.rows[0][1].y.high
    )
    H = np.abs(lax_pair.polynomials(start.x, start.m)[0][1:])
    for panel, H_k in zip(scene.rows[1], H, strict=True):
        assert_allclose(marks(panel, Curve)[0].y, H_k, rtol=1e-10)
        assert H_k < 0.85 * panel.y.high


def test_principal_minors_fall_short_but_for_the_last():
    scene = chapter.principal_minors.draw(Clock())
    m = START.integrate(scene.times).m
    parts, wholes = np.swapaxes([[c.y for c in marks(p, Curve)] for p in scene.rows[1]], 0, 1)
    assert_allclose(wholes.T / [3.5, 3.5, 1], 1)
    assert_allclose(parts[0], (m**2).sum(axis=1))
    assert np.ptp(parts[1]) > 0.4
    assert_allclose(parts[2], 1)


@pytest.mark.parametrize("m_2", [0.05, 0.8, 1.5])
def test_peakons_keep_out_of_the_shaded_regions(m_2):
    amplitudes, gaps = chapter.a_priori_bounds.draw(m_2).panels
    (gap,), (shaded,) = marks(gaps, Curve), marks(gaps, Area)
    solved = nw.Peakons([-3, 0], [1.5, m_2]).integrate(gap.x)
    assert_allclose(gap.y, np.diff(solved.x)[:, 0], rtol=1e-8)
    assert_allclose(np.transpose([c.y for c in marks(amplitudes, Curve)]), solved.m, rtol=1e-8)
    above, middle, _ = marks(amplitudes, Area)
    assert max(middle.y) < solved.m.min() < solved.m.max() < min(above.y)
    assert gaps.y.low < max(shaded.y) < gap.y.min()


def test_an_antipeakon_breaks_the_bounds_and_collides():
    scene = chapter.a_priori_bounds.draw(-0.8)
    amplitudes = scene.panels[0]
    assert marks(amplitudes, Curve)[0].y.max() > min(marks(amplitudes, Area)[0].y)
    assert "t = 1.88" in scene.caption
    assert np.ptp(nw.Peakons([-3, 0], [1.5, -0.8]).integrate(1.85).x) < 1e-4


@pytest.mark.parametrize("generator", ["H2", "H3"])
def test_commuting_flows_end_where_the_spectrum_says(generator):
    # The flow of F(1/λ_1, …, 1/λ_n) moves ln b_k at the rate 2 μ_k ∂F/∂μ_k, where μ_k = 1/λ_k.
    mu = 1 / RUNNING_EXAMPLE.lam
    rate = 2 * mu + 2 * (mu * (mu.sum() - mu) if generator == "H2" else mu.prod())
    end = nw.Spectrum(RUNNING_EXAMPLE.lam, log_b=0.8 * rate).peakons(0)
    scene = chapter.commuting_flows.draw(generator, 0.8)
    for panel, expected in zip(scene.panels, (end.x, end.m), strict=True):
        for leg in marks(panel, Curve)[1::2]:
            assert_allclose([leg.x[-1], leg.y[-1]], expected[[0, 2]], atol=1e-4)
            assert panel.x.low < leg.x[-1] < panel.x.high and leg.y[-1] < panel.y.high
    assert "by 0.000 " in scene.caption


def test_the_sum_of_squares_does_not_commute():
    _, one, _, other = marks(chapter.commuting_flows.draw("squares", 0.8).panels[0], Curve)
    assert abs(one.y[-1] - other.y[-1]) > 0.5


@pytest.mark.parametrize(
    ("view", "arguments", "words"),
    [
        (nw.views.constants_of_motion, {"factor": 0}, "factor on m₁"),
        (nw.views.a_priori_bounds, {"m_2": 0}, "no second peakon"),
        (nw.views.commuting_flows, {"generator": "H4"}, "'H2', 'H3', 'squares'"),
        (nw.views.commuting_flows, {"duration": float("nan")}, "time on each leg"),
    ],
)
def test_bad_arguments_are_refused(view, arguments, words):
    with pytest.raises(ValueError, match=words):
        view(**arguments)
