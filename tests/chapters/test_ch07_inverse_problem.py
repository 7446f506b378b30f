"""What chapter 07's views plot, against the forward problem, and the steps of its proofs."""

from itertools import combinations, product

import numpy as np
import pytest
import sympy as sp

import novikov_widgets as nw
from novikov_widgets.chapters import ch07_inverse_problem as chapter
from novikov_widgets.theory import bimoments, strings, subset_sums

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


# The steps of the chapter's proofs, exactly, for one spectrum with no pattern.

LAM, B = [sp.Rational(top, 3) for top in (1, 4, 6, 11)], [2, 1, 5, 3]
V = sp.Symbol("v")


def subsets(k):
    """The eigenvalues in each subset I with k elements, and its Δ_I² b_I and Γ_I."""
    for I in combinations(range(len(LAM)), k) if k >= 0 else ():
        chosen = [LAM[i] for i in I]
        pairs = list(combinations(chosen, 2))
        top = sp.prod([(a - b) ** 2 for a, b in pairs]) * sp.prod([B[i] for i in I])
        yield chosen, sp.S(top), sp.prod([a + b for a, b in pairs])


@pytest.mark.parametrize("k", [1, 2, 3, 4])
def test_the_short_string_meets_the_three_conditions(k):
    y, g = bimoments.string(LAM, B)
    l = strings.gaps(y)
    W, Z = strings.dual_weyl(l, g, V)
    P_hat, P, Q = strings.dual_endpoint(l[-k - 1 :], g[-k:], V)
    R_W, R_Z = Q * W + P, Q * Z + P_hat
    for remainder, most in ((R_W, 0), (R_Z, -1), (R_Z + R_W * W.subs(V, -V), -k - 1)):
        top, bottom = sp.fraction(sp.cancel(remainder))
        assert sp.degree(top, V) - sp.degree(bottom, V) <= most


@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_first_remainder_knows_the_mass_at_the_cut(k):
    y, g = bimoments.string(LAM, B)
    l = strings.gaps(y)
    _, P, Q = strings.dual_endpoint(l[4 - k :], g[4 - k :], V)
    R_W = sp.cancel(Q * strings.dual_weyl(l, g, V)[0] + P)
    assert sp.limit(R_W, V, sp.oo) == (-1) ** (k + 1) * 2 / g[3 - k]


@pytest.mark.parametrize("k", [0, 1, 2, 3])
def test_a_top_row_of_moments_gives_the_primed_determinant(k):
    top = [sum(a**j * b for a, b in zip(LAM, B, strict=True)) for j in range(k + 1)]
    rows = [[bimoments.bimoment(LAM, B, i + 1, j) for j in range(k + 1)] for i in range(k)]
    D_prime = subset_sums.U(LAM, B, k + 1) * subset_sums.U(LAM, B, k) / 2**k  # by Lemma 8.3
    assert sp.Matrix([top, *rows]).det() == (-1) ** k * D_prime


@pytest.mark.parametrize("k", [0, 1, 2, 3, 4])
def test_the_sum_over_subsets_is_cramers_polynomial(k):
    def f(k):
        return sum(top / bottom * sp.prod([V - a for a in I]) for I, top, bottom in subsets(k))

    h = subset_sums.U(LAM, B, k) * f(k) + subset_sums.U(LAM, B, k + 1) * f(k - 1)
    rows = [[bimoments.bimoment(LAM, B, i + 1, j) for j in range(k + 1)] for i in range(k)]
    assert sp.expand(h - 2**k * sp.Matrix([*rows, [V**j for j in range(k + 1)]]).det()) == 0


@pytest.mark.parametrize(("i", "j", "k"), [(0, 0, 3), (1, 2, 2), (2, 2, 2), (1, 1, 4), (0, 0, 5)])
def test_every_determinant_of_the_table_is_a_sum_of_positive_terms(i, j, k):
    assert bimoments.D(LAM, B, i, j, k) == sum(
        first * second * sp.prod(I) ** i * sp.prod(J) ** j / sp.prod([r + s for r in I for s in J])
        for (I, first, _), (J, second, _) in product(subsets(k), repeat=2)
    )
