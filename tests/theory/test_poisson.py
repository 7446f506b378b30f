import itertools

import numpy as np
import pytest
import sympy as sp

from novikov_widgets.theory import constants, poisson, subset_sums

X, M = poisson.symbols(3)
STRUCTURE = poisson.structure_matrix(X, M)


def bracket(f, g, structure=STRUCTURE):
    df, dg = (sp.Matrix([each.diff(w) for w in X + M]) for each in (f, g))
    return df.dot((structure * dg).expand()).expand()


def jacobi(f, g, h, structure=STRUCTURE):
    turns = (f, g, h), (g, h, f), (h, f, g)
    return sum(bracket(a, bracket(b, c, structure), structure) for a, b, c in turns)


def test_the_hamiltonian_generates_the_odes():
    h = sum(constants.PEP(X, M)) / 2
    x_dot, m_dot = poisson.velocities(X, M)
    assert [bracket(w, h) for w in X + M] == x_dot + m_dot


def test_velocities_are_those_of_the_explicit_solution():
    t = sp.Symbol("t")
    x, m = subset_sums.peakons([1, 2], [1, 3], t)
    x_dot, m_dot = poisson.velocities(*subset_sums.peakons([1, 2], [1, 3]))
    assert [w.diff(t).subs(t, 0) for w in x + m] == x_dot + m_dot


def test_numbers_may_come_in_any_order():
    forward = poisson.velocities([0, 1, 3], [1, -2, 3])
    np.testing.assert_allclose(np.flip(poisson.velocities([3, 1, 0], [3, -2, 1]), 1), forward)


def test_jacobi_identity_holds_and_can_fail():
    assert {jacobi(*triple) for triple in itertools.combinations(X + M, 3)} == {0}
    wrong = poisson.structure_matrix(X, M)
    assert -wrong == wrong.T
    wrong[3:, 3:] *= 2
    assert jacobi(X[0], M[0], M[1], wrong) != 0


def test_constants_commute_but_principal_sums_do_not():
    H = constants.H(X, M)
    assert {bracket(f, g) for f, g in itertools.combinations(H, 2)} == {0}
    assert bracket(constants.H(X, M, principal=True)[0], H[0]) != 0


def test_bad_input_is_refused():
    with pytest.raises(ValueError, match="1 or more"):
        poisson.symbols(0)
    with pytest.raises(ValueError, match="same length"):
        poisson.velocities([0, 1], [1])
