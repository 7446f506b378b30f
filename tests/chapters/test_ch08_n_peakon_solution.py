"""The views of chapter 08 show what they say."""

import numpy as np
import pytest

from novikov_widgets.chapters import ch08_n_peakon_solution as chapter
from novikov_widgets.scenes import Clock, Curve


def curves(panel):
    return [mark for mark in panel.marks if isinstance(mark, Curve)]


def test_the_solvers_error_follows_its_tolerance():
    for tolerance in (1e-5, 1e-11):
        panel = chapter.formula_and_solver.draw(Clock(), tolerance=tolerance).panels[2]
        assert tolerance / 10 < curves(panel)[0].x.max() < 300 * tolerance


@pytest.mark.parametrize("b_2", [-2, 2])
def test_the_short_form_has_the_sign_of_the_second_residue(b_2):
    long, short = curves(chapter.short_form.draw(b_2).panels[0])
    np.testing.assert_allclose(short.y, np.sign(b_2) * long.y, rtol=1e-9)


def test_the_waterfall_is_lowest_during_the_encounter():
    scene = chapter.three_peakons.draw(Clock())
    heights = scene.panels[0].marks[-1].heights.frames
    heights = heights * np.sqrt(2) / heights.max()
    assert abs(scene.times[heights.max(axis=1).argmin()]) < 0.3
    np.testing.assert_allclose(heights[scene.times == 0][0], [1.13, 1.20, 1.16], atol=0.005)
