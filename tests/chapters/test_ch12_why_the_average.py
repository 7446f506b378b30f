"""What the scenes of chapter 12 plot, against the jump matrices, the engine and the Lax pair."""

import numpy as np
import paper_formulas
import pytest
from numpy.testing import assert_allclose

import novikov_widgets as nw
from novikov_widgets.chapters import ch12_why_the_average as chapter
from novikov_widgets.scenes.clock import Clock
from novikov_widgets.scenes.marks import Area, Curve, Rule
from novikov_widgets.theory import distributional

START = nw.Spectrum([0.5, 1, 2]).peakons(0)


def marks(panel, kind):
    return [mark for mark in panel.marks if isinstance(mark, kind)]


@pytest.mark.parametrize("alpha", [0, 0.3, 0.5, 1])
def test_the_polynomial_is_that_of_the_weighted_jump_matrices(alpha):
    scene = chapter.jump_weight.draw(Clock(), alpha)
    _, now = marks(scene.rows[1][0], Curve)
    for frame in (0, scene.times.size // 2, -1):
        state = START.integrate(scene.times[frame])
        expected = distributional.ABC(state.x, state.m, now.x, alpha)[0]
        assert_allclose(now.y.frames[frame], expected, atol=1e-9)
    # At α = 0 the curve starts out flat at A = 1, which must lie inside the panel.
    assert now.y.frames.max() < scene.rows[1][0].y.high


@pytest.mark.parametrize("alpha", [0, 0.49, 0.5, 1])
def test_coefficients_drift_unless_the_weight_is_a_half(alpha):
    scene = chapter.jump_weight.draw(Clock(), alpha)
    panel = scene.rows[1][1]
    first, second, third = (curve.y for curve in marks(panel, Curve))
    squares = (START.integrate(scene.times).m ** 2).sum(axis=1)
    assert_allclose(first, (2 * alpha - 1) * (squares - squares[0]), atol=1e-9)
    # At α = 0 the second coefficient is itself 0, being a multiple of E₁₂E₂₃ − E₁₃.
    assert (abs(second).max() < 1e-10) == (alpha in (0, 0.5))
    assert_allclose(third, 0, atol=1e-10)
    assert panel.y.low < np.min([first, second]) <= np.max([first, second]) < panel.y.high


@pytest.mark.parametrize("h", [0.1, 1])
def test_the_quotient_is_that_of_a_moving_peakon(h):
    scene = chapter.moving_jump.draw(h)
    (curve,), (spike,) = (marks(scene.panels[1], kind) for kind in (Curve, Area))
    smooth = (curve.x != 0) & (curve.x != h)
    before, after = nw.Peakons(0, 1).integrate([0, h]).u_x(curve.x[smooth])
    assert_allclose(curve.y[smooth], (after - before) / h, atol=1e-9)
    area = np.diff(spike.x) @ (np.add(spike.y[1:], spike.y[:-1]) / 2)
    assert f"{area:.3f}" in scene.caption


@pytest.mark.parametrize(("width", "skew"), [(0.8, 0), (1, 1), (0.01, 0), (0.01, 1), (0.01, -1)])
def test_the_bump_has_area_2_and_feels_the_mean_of_psi_2(width, skew):
    density, climb = chapter.smoothed_peak.draw(width, skew).panels
    (bump,), (_, psi_2), (felt,) = marks(density, Curve), marks(climb, Curve), marks(climb, Rule)
    x, m = bump.x[1:-1], bump.y[1:-1]
    assert m.sum() * (x[1] - x[0]) == pytest.approx(2, rel=1e-5)
    expected = paper_formulas.smooth_psi(lambda at: np.interp(at, x, m), 0.5, x)[1].real
    assert_allclose(psi_2.y[1:-1], expected, atol=1e-3)
    assert felt.at == pytest.approx(expected @ m / m.sum(), abs=1e-3)
    assert abs(felt.at / expected[-1] - 0.5) < 0.15 * width


@pytest.mark.parametrize(
    ("view", "arguments", "words"),
    [
        (nw.views.jump_weight, {"alpha": 2}, "α = 2"),
        (nw.views.moving_jump, {"h": 0}, "h = 0"),
        (nw.views.smoothed_peak, {"width": -1}, "must be positive"),
        (nw.views.smoothed_peak, {"skew": "left"}, "skew"),
    ],
)
def test_bad_arguments_are_refused(view, arguments, words):
    with pytest.raises(ValueError, match=words):
        view(**arguments)
