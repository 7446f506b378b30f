from fractions import Fraction as F

import numpy as np
import pytest
import sympy as sp
from paper_formulas import inverse_liouville, phi_from_psi, smooth_psi, weyl

from novikov_widgets.theory import lax_pair, strings, subset_sums

LAM, B = [F(1, 2), 1, 2], [1, 1, 1]
X, M = subset_sums.peakons(LAM, B)
lam = sp.Symbol("lambda")


def density(y):
    return 2 + np.sin(3 * y)


def test_the_liouville_map_is_exact_and_invertible():
    y, g = strings.liouville(X, M)
    assert all(value.is_Rational for value in y + g)
    assert strings.gaps_and_masses(X, M) == (strings.gaps(y), g)
    x, m = np.array(X, float), np.array(M, float)
    np.testing.assert_allclose(strings.liouville(x, m), [np.tanh(x), 2 * m * np.cosh(x)], 1e-13)
    np.testing.assert_allclose(inverse_liouville(y, g), [x, m], 1e-13)


def test_the_string_ends_where_the_line_does():
    l, g = strings.gaps_and_masses(X, M)
    A, B_, C = lax_pair.ABC(X, M, lam)
    expected = tuple(map(sp.expand, (A - lam * C, -2 * lam * B_, -2 * lam * A)))
    assert strings.dual_endpoint(l, g, lam) == expected
    omega, zeta = weyl(X, M, 3)
    assert strings.dual_weyl(l, g, 3) == (omega, F(1, 6) + zeta)
    assert strings.dual_spectral_data(l, g) == (LAM, B, lax_pair.second_residues(LAM, B))


@pytest.mark.parametrize("t", [-40, 40])
def test_gaps_stay_accurate_far_from_the_origin(t):
    found, b, _ = strings.dual_spectral_data(
        *strings.gaps_and_masses(*subset_sums.peakons(LAM, B, t))
    )
    np.testing.assert_allclose([found, np.log(b) / t], [[0.5, 1, 2], [2, 1, 0.5]], 1e-12)


def test_neumann_string_with_a_negative_mass():
    l, g = [F(1, 2), 2], [1, -3, F(1, 3)]
    G, L = strings.G, strings.L
    product = G(g[2], 5) @ L(l[1]) @ G(g[1], 5) @ L(l[0]) @ G(g[0], 5)
    assert strings.dual_endpoint(g, l, 5) == tuple(product[:, 0])
    (W, Z), (W_minus, Z_minus) = strings.dual_weyl(g, l, 5), strings.dual_weyl(g, l, -5)
    assert Z + Z_minus + W * W_minus == 0


def test_an_array_of_lambda_may_contain_zero():
    W, Z = strings.dual_weyl(*strings.gaps_and_masses(X, M), [0, 3])
    np.testing.assert_allclose(W, [-3.5, 1.9], 1e-12)
    assert np.isinf(Z[0])


def test_phi_is_the_transform_of_psi():
    grid = np.linspace(-4, 4, 30)
    expected = phi_from_psi(lax_pair.psi(X, M, 0.8j, grid), grid, 0.8j)
    phi = strings.dual_phi(*strings.liouville(X, M), 0.64, np.tanh(grid))
    np.testing.assert_allclose(phi, expected, 0, 1e-11)


def test_theorem_5_1_for_a_smooth_density():
    grid = np.linspace(-2, 2, 9)
    psi = smooth_psi(lambda x: density(np.tanh(x)) / np.cosh(x) ** 3, 1j, grid)
    expected = np.array(phi_from_psi(psi, grid, 1j))
    phi = strings.smooth_dual_phi(density, 1, np.tanh(grid), expected[:, 0])
    np.testing.assert_allclose(phi, expected, 0, 1e-10)


def test_duality_for_a_smooth_density():
    grid = np.linspace(-1, 1, 9)
    image, dual = strings.dual_density(density, grid)
    np.testing.assert_allclose(image, 1 + 2 * grid + (np.cos(3) - np.cos(3 * grid)) / 3, 0, 1e-11)
    phi = strings.smooth_cubic_phi(density, 1.5, grid)
    np.testing.assert_allclose(strings.smooth_dual_phi(dual, 1.5, image), phi, 0, 1e-10)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (strings.dual_endpoint, ([1], [1], 1), "one gap more"),
        (strings.dual_weyl, ([1, 1], [1], 0), "pole"),
        (strings.dual_density, (np.sin, [-1, 1]), "g > 0"),
        (strings.smooth_dual_phi, (density, 1, [1, 0]), "ascend"),
        (strings.smooth_dual_phi, (3, 1, [0, 1]), "not a function"),
        (strings.dual_spectral_data, ([1, 0], [1]), "contains 0"),
    ],
)
def test_bad_input_is_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
