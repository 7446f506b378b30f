"""What chapter 05's views plot, against the other side of Theorem 5.1."""

import numpy as np
import paper_formulas
import pytest

import novikov_widgets as nw
from novikov_widgets.chapters import ch05_dual_cubic_string as chapter
from novikov_widgets.scenes.clock import Clock
from novikov_widgets.scenes.marks import Curve
from novikov_widgets.theory import bimoments, lax_pair

LAM = np.array([0.5, 1, 2])


def curves(panel):
    return [mark for mark in panel.marks if isinstance(mark, Curve)]


@pytest.mark.parametrize("lam", [0, 0.5, 1, 2.5, 4, 5])
def test_the_ordinary_string_follows_the_table(lam):
    scene = chapter.ordinary_string.draw(lam)
    shot = curves(scene.panels[0])[-1]
    assert shot.y == pytest.approx([0, 1, (3 - lam) / 2, (lam - 1) * (lam - 4) / 2])
    assert ("lands on" in scene.caption) == (lam in (1, 4))


@pytest.mark.parametrize("t", [-2.0, 0.0, 1.3])
def test_the_beads_are_the_string_of_the_bimoments(t):
    scene = chapter.squeezed_line.draw(Clock(t))
    beads, now = scene.panels[2].marks[-1], scene.times.tolist().index(t)
    y, g = bimoments.string(LAM, np.exp(t / LAM))
    assert beads.x.frames[now] == pytest.approx(y, rel=1e-10)
    assert beads.y.frames[now] == pytest.approx(g, rel=1e-10)


@pytest.mark.parametrize("lam", [0.3, 1.0, 2.5])
def test_each_side_is_the_transform_of_the_other(lam):
    peakons, z = nw.Spectrum(LAM).peakons(0), 1j * lam**0.5
    line, interval = map(curves, chapter.line_and_interval.draw(lam).panels)
    psi = lax_pair.psi(peakons.x, peakons.m, z, line[0].x) / np.reshape([1, z, 1], (3, 1, 1))
    x = np.arctanh(interval[0].x)
    phi = paper_formulas.phi_from_psi(lax_pair.psi(peakons.x, peakons.m, z, x), x, z)
    for drawn, values in ((line, psi), (interval, phi)):
        for zero, curve, value in zip((2, 1, 0), drawn, np.real(values), strict=True):
            assert curve.y - zero == pytest.approx(0.44 * value / abs(value).max(), abs=1e-7)


@pytest.mark.parametrize("lam", [0, 0.49, 0.5, 0.8, 1, 2, 2.01])
def test_the_caption_knows_the_eigenvalues(lam):
    assert ("not an" not in chapter.line_and_interval.draw(lam).caption) == (lam in (0, 0.5, 1, 2))


def test_the_string_has_one_more_zero():
    A, end = curves(chapter.extra_eigenvalue.draw().panels[0])
    product = (1 - np.outer(A.x, 1 / LAM)).prod(axis=1)
    assert A.y == pytest.approx(product, abs=1e-10)
    assert end.y == pytest.approx(-2 * end.x * product, abs=1e-10)


def test_bad_arguments_are_refused():
    with pytest.raises(ValueError, match=r"t = 1000 .* between"):
        nw.views.squeezed_line(t=1000)
    with pytest.raises(ValueError, match="λ = -1 is out of range"):
        nw.views.line_and_interval(lam=-1)
