"""What chapter 07's views plot, against the forward problem."""

import numpy as np
import pytest

import novikov_widgets as nw
from novikov_widgets.chapters import ch07_inverse_problem as chapter
from novikov_widgets.theory import strings

Y = np.array([-853 / 855, -729 / 1091, 81 / 101])
G = np.array([855 / 28, 1091 / 420, 101 / 30])


@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_black_curve_is_the_weyl_function_of_the_short_string(k):
    string, weyl = chapter.rebuilt_string.draw(k).panels
    beads, graph = string.marks[-k - 1], weyl.marks[-1]
    assert (beads.x, beads.y) == (pytest.approx(Y[-k:]), pytest.approx(G[-k:]))
    expected = strings.dual_weyl(strings.gaps(Y)[-k - 1 :], G[-k:], graph.x)[0]
    seen = abs(graph.y) < 100
    assert seen.mean() > 0.95
    assert graph.y[seen] == pytest.approx(expected[seen], rel=1e-9)


def test_step_0_finds_only_the_last_gap():
    assert (
        "finds the gap ℓ₃, which reaches back to y₃ = 0.802"
        in chapter.rebuilt_string.draw(0).caption
    )


@pytest.mark.parametrize("half", [0.1, 0.25, 0.5, 1.0])
def test_another_half_gives_another_length_and_the_same_data(half):
    beads = chapter.string_length.draw(half).panels[0].marks[-1]
    lam, b, _ = strings.dual_spectral_data(np.diff([1 - 1 / half, *beads.x, 1]), beads.y)
    assert [*lam, *b] == pytest.approx([0.5, 1, 2, 1, 1, 1], rel=1e-9)


def test_with_no_half_the_string_is_endless():
    assert (
        "no left end, and its masses are at y = −1707.000"
        in chapter.string_length.draw(0.0).caption
    )


def test_the_string_has_the_spectrum_that_was_asked_for():
    beads = chapter.string_from_spectrum.draw(nw.Spectrum([0.3, 4], [2, 0.5])).panels[1].marks[-1]
    lam, b, _ = strings.dual_spectral_data(strings.gaps(beads.x), beads.y)
    assert [*lam, *b] == pytest.approx([0.3, 4, 2, 0.5], rel=1e-10)


def test_bad_arguments_are_refused():
    with pytest.raises(ValueError, match="step k = 4 is out of range"):
        nw.views.rebuilt_string(k=4)
    with pytest.raises(ValueError, match="out of range"):
        nw.views.string_length(half=-1)
    with pytest.raises(ValueError, match="needs real λ and b > 0"):
        nw.views.string_from_spectrum(spectrum=nw.Spectrum([1, 2], [1, -2]))
    with pytest.raises(ValueError, match="too extreme to draw"):
        nw.views.string_from_spectrum(spectrum=nw.Spectrum([1, 2], log_b=[0, 900]))
