from fractions import Fraction as F

import mpmath
import numpy as np
import pytest
import sympy as sp
from paper_formulas import smooth_psi, t_matrix, weyl

from novikov_widgets.theory import lax_pair, poisson, subset_sums

LAM, B = [F(1, 2), 1, 2], [1, 1, 1]
X, M = subset_sums.peakons(LAM, B)
lam = sp.Symbol("lambda")


def test_zero_curvature_is_novikovs_equation():
    x, t, z = sp.symbols("x t z")
    u = sp.Function("u")(x, t)
    u1, u2, u3 = (u.diff(x, order) for order in (1, 2, 3))
    equation = (u - u2).diff(t) + 4 * u**2 * u1 - 3 * u * u1 * u2 - u**2 * u3
    expected = z * equation * sp.Matrix([[0, 1, 0], [0, 0, 1], [0, 0, 0]])
    L, Y = lax_pair.x_matrix(u - u2, z), t_matrix(u, u1, u - u2, z)
    assert (L.diff(t) - Y.diff(x) + L * Y - Y * L).expand() == expected.expand()


def test_the_running_example_is_exact():
    A, B_, C = lax_pair.ABC(X, M, lam)
    assert sp.expand((1 - 2 * lam) * (1 - lam) * (1 - lam / 2)) == A
    S1, S2, S3 = (lax_pair.jump_matrix(x, m, lam) for x, m in zip(X, M, strict=True))
    assert list((S3 * S2 * S1[:, 0]).expand()) == [A, B_, C]
    assert lax_pair.polynomials(X, M) == tuple(f.as_poly().all_coeffs()[::-1] for f in (A, B_, C))
    c = lax_pair.second_residues(LAM, B)
    assert lax_pair.spectral_data(X, M) == (LAM, B, c)
    omega = sum(F(1) / (5 - pole) for pole in LAM)
    assert weyl(X, M, 5) == (omega, sum(c[k] / (5 - LAM[k]) for k in range(3)))


def test_large_rationals_come_back_rational():
    data = [F(3, 70001), F(100003, 99991), F(7), F(65537, 11)], [F(1000003), F(-2), F(5, 3), F(9)]
    assert lax_pair.spectral_data(*subset_sums.peakons(*data))[:2] == data


def test_time_evolution_of_A_B_and_C():
    x, m = poisson.symbols(2)
    x_dot, m_dot = poisson.velocities(x, m)
    A, B_, C = lax_pair.ABC(x, m, lam)
    M_plus = m[0] * sp.exp(x[0]) + m[1] * sp.exp(x[1])
    B_dot = (B_ - A * M_plus) / lam
    for f, expected in (A, 0), (B_, B_dot), (C, 2 * M_plus * B_dot):
        rate = sum(f.diff(w) * w_dot for w, w_dot in zip(x + m, x_dot + m_dot, strict=True))
        assert sp.expand(rate - expected) == 0


@pytest.mark.parametrize(
    ("values", "b", "t"),
    [(LAM, B, 1.0), (LAM, B, -100.0), ([1, 2], [1, -2], 0.0), ([1 - 1j, 1 + 1j], [1j, -1j], 1.0)],
)
def test_spectral_data_undo_the_inverse_map(values, b, t):
    found, residues, _ = lax_pair.spectral_data(*subset_sums.peakons(values, b, t))
    values = np.array(values, dtype=complex)
    np.testing.assert_allclose(found, values, 1e-12)
    np.testing.assert_allclose(residues, b * np.exp(t / values), 1e-11)


@pytest.mark.parametrize("default", ["only descending", False, True, None])
def test_eigenvalues_do_not_depend_on_mpmaths_order_of_coefficients(default, monkeypatch):
    def descending(coeffs, maxsteps, extraprec):
        a, b, c = coeffs
        return [(sign * mpmath.sqrt(b * b - 4 * a * c) - b) / (2 * a) for sign in (1, -1)]

    def either(coeffs, maxsteps, extraprec, asc=default):
        assert asc is not None, "mpmath 1.4 warns when the order is left to it"
        return descending(coeffs[::-1] if asc else coeffs, maxsteps, extraprec)

    monkeypatch.setattr(mpmath, "polyroots", descending if default == "only descending" else either)
    found, b, _ = lax_pair.spectral_data(*subset_sums.peakons([2.0, 5.0], [1, 3]))
    np.testing.assert_allclose([found, b], [[2, 5], [1, 3]], 1e-13)  # reversed: 1/5 and 1/2


def test_residues_beyond_float64():
    x, m = subset_sums.peakons(LAM, B, 1000)
    _, b, _ = lax_pair.spectral_data(x, m, digits=17)
    assert [float(mpmath.log(value)) for value in b] == pytest.approx([2000, 1000, 500], rel=1e-12)
    for side in x, x - 3000:
        with pytest.raises(ValueError, match="digits=17"):
            lax_pair.spectral_data(side, m)


def test_floats_with_a_symbol_give_float_coefficients():
    A = lax_pair.ABC([-1.0, 0, 2], [2, 1, 0.5], lam)[0]
    assert not A.has(sp.exp)


def test_mpmath_input_keeps_its_digits():
    with mpmath.workdps(50):
        x, m = subset_sums.peakons(LAM, B, mpmath.mpf(1))
        assert abs(lax_pair.ABC(x, m, F(1, 2))[0]) < 1e-45
        assert abs(lax_pair.spectral_data(x, m)[1][1] - mpmath.e) < 1e-45


def test_arrays_of_lambda_agree_with_exact_values():
    exact = [weyl(X, M, value) for value in (-1, 0, 3)]
    np.testing.assert_allclose(weyl(X, M, [-1, 0, 3]), np.array(exact, float).T, 1e-12)


def test_psi_satisfies_the_integral_equations_at_an_eigenvalue():
    x, m = np.array(X, float), np.array(M, float)
    _, psi2, psi3 = lax_pair.psi(X, M, 1j, x)
    np.testing.assert_allclose(psi2, 1j * (2 * np.cumsum(psi3 * m) - psi3 * m), 1e-12)
    np.testing.assert_allclose(psi3, -1j * np.exp(-abs(x[:, None] - x)) @ (psi2 * m), 1e-12)


def test_a_narrow_smooth_mass_acts_as_the_jump_matrix():
    def error(width):
        def density(x):
            return 2 * 0.7 * np.exp(-((x / width) ** 2)) / (width * np.pi**0.5)

        grid = [-7 * width, 7 * width]
        return abs(smooth_psi(density, 2j, grid) - lax_pair.psi(0, 0.7, 2j, grid)).max()

    assert error(1e-5) < 1e-3
    assert error(1e-6) == pytest.approx(error(1e-5) / 10, rel=1e-2)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (lax_pair.ABC, ([1, 0], [1, 1], 1), "not increasing"),
        (lax_pair.ABC, ([0, 400], [1, 1], 2), "overflows"),
        (lax_pair.spectral_data, ([0, 1], [1, 0]), "m contains 0"),
        (lax_pair.spectral_data, poisson.symbols(2), "symbols"),
        (lax_pair.spectral_data, (range(21), [1] * 21), "n ≤ 20"),
    ],
)
def test_bad_input_is_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
