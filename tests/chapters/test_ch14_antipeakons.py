import mpmath
import numpy as np
import pytest

import novikov_widgets as nw
from novikov_widgets.chapters import ch14_antipeakons as chapter
from novikov_widgets.scenes.clock import Clock
from novikov_widgets.theory import subset_sums


@pytest.mark.parametrize("lam_2", [1.2, 2.0, 6.0])
def test_the_sizes_are_those_of_the_formula_in_high_precision(lam_2):
    amplitude, height, gap = chapter.collision_close_up.draw(Clock(), lam_2).panels[1].marks[:3]
    for i in (0, 30, -1):
        for t in (-gap.x[i], gap.x[i]):
            with mpmath.workdps(60):
                x, m = subset_sums.peakons([1, lam_2], [1, -1], t, digits=60)
                E = mpmath.exp(x[0] - x[1])
                u = m[0] + E * m[1], m[1] + E * m[0]
                expected = [float(v) for v in (max(map(abs, m)), max(map(abs, u)), x[1] - x[0])]
            assert [amplitude.y[i], height.y[i], gap.y[i]] == pytest.approx(expected, 1e-7, 0)


def test_at_the_collision_the_wave_is_the_tallest_single_peakon():
    scene = chapter.collision_close_up.draw(Clock(0.0), 2.0)
    _, peaks, wave, _ = scene.panels[0].marks
    now = scene.times.tolist().index(0.0)
    assert wave.x.frames[now] == pytest.approx([0, 0], abs=1e-12)
    assert wave.heights.frames[now] == pytest.approx([1.5**0.5] * 2)
    assert np.isfinite(peaks.m.frames).all()
    assert np.sign(peaks.m.frames[[0, -1]]).tolist() == [[1, -1], [-1, 1]]


def test_the_close_up_keeps_to_a_chosen_window():
    times = chapter.collision_close_up.draw(Clock(0.0, (-0.01, 0.02)), 2.0).times
    assert times[[0, -1]].tolist() == [-0.01, 0.02]


@pytest.mark.parametrize("tolerance", [1e-12, 1e-10, 1e-8])
def test_the_solver_is_right_until_the_collision_and_then_follows_one_peakon(tolerance):
    scene = chapter.solver_at_collision.draw(tolerance)
    solver, constant = scene.panels[0].marks[0], scene.panels[1].marks[0]
    before = solver.y < 1
    true = subset_sums.peakons([1, 2], [100, -200], solver.y[before])[0]
    assert solver.x[before] == pytest.approx(true, abs=100 * tolerance)
    assert constant.x[before] == pytest.approx(0.5, abs=1e-5)

    # Z₁ = 100² · 8/3 at the collision, and a peakon of height √H₁ has speed 3/2.
    stuck = np.log(100**2 * 8 / 3) / 2 + 1.5 * (4 - 2 * np.log(2))
    assert scene.caption == "The solver reports success."
    assert solver.x[-1] == pytest.approx([stuck, stuck], abs=1e-3)
    assert constant.x[-1] == 0


@pytest.mark.parametrize("tolerance", [1e-12, 1e-10, 1e-7])
def test_the_solver_succeeds_with_a_correctly_rounded_exponential(tolerance, monkeypatch):
    # NumPy's exp differs in its last bit from one processor to the next.
    exp = np.exp

    def rounded(z):
        return np.where(abs(z) < 1e-9, 1 + z, exp(z)) if np.shape(z) == (2, 2) else exp(z)

    monkeypatch.setattr(np, "exp", rounded)
    assert chapter.solver_at_collision.draw(tolerance).caption == "The solver reports success."


def test_a_solver_that_runs_out_of_steps_is_not_said_to_succeed(monkeypatch):
    monkeypatch.setattr(chapter, "_MAX_STEPS", 5)
    assert "got no farther" in chapter.solver_at_collision.draw(1e-10).caption


@pytest.mark.parametrize(
    ("view", "settings", "name"),
    [
        ("collision_close_up", {"lam_2": 1}, "λ₂"),
        ("collision_close_up", {"t": float("nan")}, "t"),
        ("solver_at_collision", {"tolerance": 0}, "tolerance"),
    ],
)
def test_bad_arguments_are_refused(view, settings, name):
    with pytest.raises(ValueError, match=name):
        getattr(nw.views, view)(**settings)
