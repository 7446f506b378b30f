"""What the pictures of chapter 02 plot, against routes that they do not use."""

import numpy as np
import pytest

import novikov_widgets as nw
from novikov_widgets.chapters import ch02_lax_pair as chapter
from novikov_widgets.scenes.clock import Clock
from novikov_widgets.scenes.marks import Arrows, Curve, Peaks, Points
from novikov_widgets.theory import lax_pair

SPECTRUM = nw.Spectrum([0.5, 1, 2])


def last(panel, kind):
    return [mark for mark in panel.marks if isinstance(mark, kind)][-1]


def test_both_routes_round_the_square_go_right_and_up():
    arrows = [
        m for m in chapter.compatibility_square.draw().panels[0].marks if isinstance(m, Arrows)
    ]
    steps = {(a.color, np.sign(a.to_x - a.x), np.sign(a.to_y - a.y)) for a in arrows}
    assert steps == {(0, 1, 0), (0, 0, 1), (1, 1, 0), (1, 0, 1)}


@pytest.mark.parametrize("lam", [0, 0.8, 1, 2.2])
def test_the_shot_solves_the_equation_in_x(lam):
    third, polynomial, first, second = chapter.eigenvalue_shooting.draw(lam).panels
    x = last(third, Curve).x
    psi_1, psi_2, psi_3 = (last(panel, Curve).y for panel in (first, second, third))
    slope = np.diff(psi_3, axis=0) / np.diff(x, axis=0)
    np.testing.assert_allclose(slope, (psi_1[1:] + psi_1[:-1]) / 2, rtol=1e-3, atol=1e-3)
    np.testing.assert_allclose([psi_1[:, 0], psi_2[:, 0]], [psi_3[:, 0], np.zeros(len(x))])

    # With z = i√λ and ψ₂ drawn without its i, the jumps are real.
    kick = 2 * np.sqrt(lam) * SPECTRUM.peakons(0).m
    psi = np.array([psi_1, psi_2, psi_3])
    left, right = psi[:, -1, :-1], psi[:, 0, 1:]
    jumps = [-kick * (left[1] + right[1]) / 2, kick * left[2], np.zeros(3)]
    np.testing.assert_allclose(right - left, jumps, atol=1e-7)
    assert np.abs(left[2]).max() == pytest.approx(1)
    assert last(polynomial, Points).y == pytest.approx(np.prod(1 - lam / SPECTRUM.lam), abs=1e-12)


@pytest.mark.parametrize(("lam", "crossings"), [(0.5, 0), (1, 1), (2, 2)])
def test_at_an_eigenvalue_the_tail_dies_away(lam, crossings):
    scene = chapter.eigenvalue_shooting.draw(lam)
    psi_3 = last(scene.panels[0], Curve).y.T.ravel()
    assert np.count_nonzero(np.diff(np.sign(psi_3))) == crossings
    assert abs(psi_3[-1]) < 0.03
    assert "dies away" in scene.caption


@pytest.mark.parametrize(("lam", "fate"), [(0.2, "+∞"), (0.8, "−∞"), (1.99, "+∞"), (2.2, "−∞")])
def test_elsewhere_the_caption_follows_the_tail(lam, fate):
    scene = chapter.eigenvalue_shooting.draw(lam)
    assert fate in scene.caption
    assert (last(scene.panels[0], Curve).y[-1, -1] > 0) == (fate == "+∞")


def test_with_no_error_the_peakons_are_exact_and_the_zeros_stand_still():
    scene = chapter.spectral_drift.draw(Clock(window=(-3, 6)), 0)
    peaks, exact = last(scene.panels[0], Peaks), SPECTRUM.peakons(scene.times)
    np.testing.assert_allclose([peaks.x.frames, peaks.m.frames], [exact.x, exact.m], atol=1e-6)
    assert np.abs(last(scene.panels[2], Curve).x - SPECTRUM.lam).max() < 1e-6


@pytest.mark.parametrize("epsilon", [-0.5, 0.5])
def test_with_an_error_the_polynomial_is_that_of_the_peakons_shown_and_drifts(epsilon):
    scene = chapter.spectral_drift.draw(Clock(), epsilon)
    wave, polynomial, history = scene.panels
    peaks, curve, zeros = last(wave, Peaks), last(polynomial, Curve), last(history, Curve).x[-1]
    x, m = peaks.x.frames[-1], peaks.m.frames[-1]
    np.testing.assert_allclose(curve.y.frames[-1], lax_pair.ABC(x, m, curve.x)[0], atol=1e-10)
    np.testing.assert_allclose(zeros, lax_pair.spectral_data(x, m)[0], rtol=1e-10)
    assert (zeros[2] - 2) * np.sign(epsilon) > 0.1
    assert (wave.x.low, wave.x.high) == (-7, 18)


@pytest.mark.parametrize(
    ("view", "arguments", "message"),
    [
        ("eigenvalue_shooting", {"lam": -1}, "from 0 to 2.2"),
        ("spectral_drift", {"epsilon": 2}, "from -0.5 to 0.5"),
        ("spectral_drift", {"t": 1e9}, "between -100 and 100"),
    ],
)
def test_bad_arguments_are_refused(view, arguments, message):
    with pytest.raises(ValueError, match=message):
        getattr(nw.views, view)(**arguments)
