from fractions import Fraction as F

import numpy as np
import pytest
import sympy as sp

from novikov_widgets.theory import bimoments, strings, subset_sums

LAM, B = [F(1, 2), 1, 2], [1, 1, 1]
SIGNED = [F(1, 2), 1, F(7, 3), 5], [2, F(-1, 3), 1, 4]


@pytest.mark.parametrize("k", range(-1, 6))
def test_lemma_8_3(k):
    U = subset_sums.U(*SIGNED, k)
    scale = F(2) ** k
    assert bimoments.D(*SIGNED, 0, 0, k) * scale == subset_sums.Z(*SIGNED, k)
    assert bimoments.D(*SIGNED, 1, 1, k) * scale == subset_sums.W(*SIGNED, k)
    assert bimoments.D(*SIGNED, 1, 0, k) * scale == U**2


def test_lemma_8_3_in_symbols():
    lam, b = sp.symbols("l1 l2"), sp.symbols("b1 b2")
    assert sp.cancel(4 * bimoments.D(lam, b, 0, 0, 2) - subset_sums.Z(lam, b, 2)) == 0


def test_moments_factor_the_shifted_bimoments():
    first, second = (sum(b * lam**a for lam, b in zip(*SIGNED, strict=True)) for a in (1, 2))
    assert bimoments.bimoment(*SIGNED, 2, 2) + bimoments.bimoment(*SIGNED, 1, 3) == first * second


@pytest.mark.parametrize("half", [F(1, 2), F(3)])
def test_the_string_has_the_spectrum_it_was_built_from(half):
    y, g = bimoments.string(*SIGNED, half)
    l = strings.gaps(y)
    l[0] += 1 / half - 2  # the string has length 1/half
    assert strings.dual_spectral_data(l, g)[:2] == SIGNED


@pytest.mark.parametrize("k", range(4))
def test_the_approximation_problem(k):
    lam = sp.Symbol("lambda")
    a = bimoments.partial_product(*strings.gaps_and_masses(*subset_sums.peakons(LAM, B)), k, lam)
    found = bimoments.approximants(LAM, B, k)
    assert found == tuple(sp.Poly(entry, lam).all_coeffs()[::-1] for entry in a[:, 0])
    assert bimoments.approximants(LAM, B, k, half=1) != found


def test_floats_keep_their_digits():
    lam, b = np.linspace(0.5, 5, 8), np.ones(8)
    expected = strings.liouville(*subset_sums.peakons(lam, b))
    np.testing.assert_allclose(bimoments.string(lam, b), expected, 1e-12)


def test_bad_input_is_refused():
    with pytest.raises(ValueError, match="infinite"):
        bimoments.string([1], [1], half=F(-1, 2))
    with pytest.raises(ValueError, match="infinite"):
        bimoments.approximants(LAM, B, 3, half=0)
    with pytest.raises(ValueError, match="from 0 to 3"):
        bimoments.approximants(LAM, B, 4)
    with pytest.raises(ValueError, match="n ≤ 10"):
        bimoments.string(range(1, 12), [1] * 11)
