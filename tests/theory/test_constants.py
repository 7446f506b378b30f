import itertools
from fractions import Fraction as F

import numpy as np
import pytest
import sympy as sp

from novikov_widgets.theory import constants, lax_pair, poisson, subset_sums

LAM, B = [F(1, 2), 1, 2], [1, 1, 1]
X, M = subset_sums.peakons(LAM, B)
SQUARE = np.random.default_rng(1).integers(-3, 4, (5, 5))


def test_the_running_example_is_rational():
    P = sp.diag(*M)
    assert constants.TPEP(X, M) == constants.T(3) @ P @ constants.E(X) @ P
    assert all(entry.is_Rational for entry in constants.PEP(X, M))
    assert constants.H(X, M) == [F(7, 2), F(7, 2), 1]
    assert sorted(1 / value for value in constants.TPEP(X, M).eigenvals()) == LAM


def test_three_routes_to_A_agree_in_symbols():
    x, m = poisson.symbols(3)
    lam = sp.Symbol("lambda")
    A = lax_pair.ABC(x, m, lam)[0]
    assert (sp.eye(3) - lam * constants.TPEP(x, m)).det(method="berkowitz").expand() == A
    assert sp.expand(sum(H * (-lam) ** k for k, H in enumerate([1, *constants.H(x, m)]))) == A


@pytest.mark.parametrize("scale", [1, F(1, 3), 0.5, 0.5 + 1j, sp.Rational(2, 3), sp.sqrt(2)])
def test_minors_agree_with_sympy(scale):
    rows = [[scale * int(entry) for entry in row] for row in SQUARE]
    charpoly = sp.Matrix(-SQUARE).charpoly().all_coeffs()
    expected = pytest.approx([complex(int(c) * scale**k) for k, c in enumerate(charpoly)], 1e-12)
    subsets = (itertools.combinations(range(1, 6), k) for k in range(6))
    assert [complex(sum(constants.minor(rows, I, I) for I in each)) for each in subsets] == expected


def test_canada_day_theorem_needs_symmetry():
    subsets = [list(itertools.combinations(range(1, 6), k)) for k in range(6)]
    for matrix, holds in (SQUARE + SQUARE.T, True), (SQUARE, False):
        sums = [sum(constants.minor(matrix, I, J) for I in each for J in each) for each in subsets]
        assert (sp.Matrix(-constants.T(5) @ matrix).charpoly().all_coeffs() == sums) == holds


def test_constants_over_time():
    x, m = subset_sums.peakons(LAM, B, np.linspace(-5, 5, 7))
    np.testing.assert_allclose(constants.H(x, m), [[3.5, 3.5, 1]] * 7, 1e-12)
    principal = constants.H(x, m, principal=True)
    np.testing.assert_allclose(principal[2], constants.H(x[2], m[2], principal=True), 1e-12)
    assert np.ptp(principal[:, 0]) > 0.1


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (constants.H, (range(9), [1] * 9), "n ≤ 8"),
        (constants.H, poisson.symbols(7), "n ≤ 6"),
        (constants.minor, ([[1, 2]], 1, 1), "not square"),
        (constants.minor, (SQUARE, [0], [1]), "from 1 to 5"),
        (constants.minor, (SQUARE, [1, 2], [1]), "differ in size"),
        (constants.minor, (SQUARE, [1, 1], [1, 2]), "repeats"),
        (constants.T, (2.5,), "whole number"),
    ],
)
def test_bad_input_is_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
