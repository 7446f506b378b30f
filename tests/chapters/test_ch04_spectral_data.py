"""What the scenes of chapter 04 plot, against the jump matrices and the ODE solver."""

import numpy as np
import paper_formulas
import pytest
from numpy.testing import assert_allclose

import novikov_widgets as nw
from novikov_widgets.chapters import ch04_spectral_data as chapter
from novikov_widgets.scenes.clock import Clock
from novikov_widgets.scenes.marks import Curve, Handles, Points, Rule
from novikov_widgets.theory import lax_pair

START = nw.Spectrum([0.5, 1, 2]).peakons(0)
STATES = [
    START,
    nw.Peakons(0, 2),
    nw.Peakons([-6, -5.95, 6], [2.5, 0.05, 2.5]),
    nw.Peakons(np.linspace(-5, 5, 8), np.linspace(2, 0.3, 8)),
]


def marks(panel, kind):
    return [mark for mark in panel.marks if type(mark) is kind]


@pytest.mark.parametrize("peakons", STATES)
def test_poles_residues_and_curve_are_those_of_the_jump_matrices(peakons):
    top, weyl, residues = chapter.poles_and_residues.draw(peakons).panels
    lam, b, _ = lax_pair.spectral_data(peakons.x, peakons.m)
    (handles,), (tips,), (curve,) = marks(top, Handles), marks(residues, Points), marks(weyl, Curve)
    assert_allclose([handles.x, handles.y], [peakons.x, peakons.m])
    assert_allclose([tips.x, tips.y, marks(weyl, Rule)[1].at], [lam, b, lam], rtol=1e-9)
    assert residues.x.low < lam[0] <= lam[-1] < residues.x.high
    assert residues.y.low < b.min() <= b.max() < residues.y.high
    shown = (abs(curve.y) < weyl.y.high) & (abs(curve.x[..., None] / lam - 1).min(axis=-1) > 1e-6)
    omega = paper_formulas.weyl(peakons.x, peakons.m, curve.x[shown])[0]
    assert_allclose(curve.y[shown], omega / (peakons.m @ np.exp(peakons.x)), rtol=1e-6, atol=1e-9)


def test_each_branch_runs_off_the_panel_at_its_poles():
    weyl = chapter.poles_and_residues.draw(START).panels[1]
    (curve,) = marks(weyl, Curve)
    assert (curve.y[0, 1:] > weyl.y.high).all() and (curve.y[-1, :-1] < weyl.y.low).all()


def test_a_dragged_peakon_brings_its_own_pole():
    view = nw.views.poles_and_residues()
    view._on_request("move", setting="peakons", index=2, x=5, y=2)
    (tips,) = marks(view._scene.panels[2], Points)
    assert_allclose([tips.x[0], tips.y[0]], [1 / 4, np.exp(5) / 2], rtol=0.01)


@pytest.mark.parametrize("factor", [0.8, 1, 2])
def test_each_row_has_its_zeros_on_the_curve_and_between_those_of_the_row_above(factor):
    above = np.empty(0)
    for j, panel in enumerate(chapter.interlacing_zeros.draw(factor).panels, start=1):
        (curve,), (zeros,) = marks(panel, Curve), marks(panel, Points)
        lam = nw.Spectrum.from_peakons(nw.Peakons(START.x[:j], (START.m * [1, 1, factor])[:j])).lam
        assert_allclose(zeros.x, lam, rtol=1e-10)
        assert_allclose(curve.y, np.prod(1 - curve.x[:, None] / lam, axis=1), atol=1e-10)
        assert_allclose([at for rule in marks(panel, Rule)[1:] for at in np.ravel(rule.at)], above)
        assert (lam[:-1] < above).all() and (above < lam[1:]).all() and lam[-1] < panel.x.high
        above = lam


def test_measured_residues_lie_on_the_lines():
    scene = chapter.linear_flow.draw(Clock())
    (lines,), (rings, _) = (marks(scene.panels[2], kind) for kind in (Curve, Points))
    assert_allclose(lines.y, np.outer(scene.times, [2, 1, 0.5]), atol=1e-12)
    assert_allclose(rings.y, np.outer(np.arange(-6, 7), [2, 1, 0.5]).ravel(), atol=1e-9)


@pytest.mark.parametrize("m_2", [-1.5, -1, -0.5, 0.02, 1.5])
def test_points_in_the_plane_are_reciprocal_zeros_of_A(m_2):
    plane = chapter.negative_amplitude.draw(m_2).panels[1]
    (points,), (trail,) = marks(plane, Points), marks(plane, Curve)
    speeds = points.x + 1j * points.y
    lam = lax_pair.spectral_data(START.x, [START.m[0], m_2, START.m[2]])[0]
    assert_allclose(1 / speeds, lam, rtol=1e-9)
    assert points.x.max() < plane.x.high and points.y.max() < plane.y.high
    for speed in speeds[speeds.imag != 0]:
        assert abs(trail.x + 1j * trail.y - speed).min() < 0.02


@pytest.mark.parametrize(
    ("view", "arguments", "words"),
    [
        (nw.views.poles_and_residues, {"peakons": [1, 2]}, "Peakons at one time"),
        (nw.views.poles_and_residues, {"peakons": nw.Peakons([0, 1], [1, -1])}, "every m > 0"),
        (nw.views.poles_and_residues, {"peakons": nw.Peakons([0, 1], [1, 0])}, "every m > 0"),
        (nw.views.poles_and_residues, {"peakons": nw.Peakons(9, 1)}, "Keep x between"),
        (nw.views.poles_and_residues, {"peakons": nw.Peakons(0, 3)}, "m at most 2.5"),
        (nw.views.linear_flow, {"t": 1e4}, "t = −100 to 100"),
        (nw.views.negative_amplitude, {"m_2": 0}, "no middle peakon"),
    ],
)
def test_bad_arguments_are_refused(view, arguments, words):
    with pytest.raises(ValueError, match=words):
        view(**arguments)
