from fractions import Fraction as F

import numpy as np
import pytest
import sympy as sp

from novikov_widgets.theory import constants, networks, poisson, subset_sums

X, M = subset_sums.peakons([F(1, 2), 1, 2], [1, 1, 1])
PEP = networks.PEP_network([1, 2, F(1, 3), 5], [F(1, 2), F(2, 3), F(1, 5)])


@pytest.mark.parametrize("n", [1, 2, 4])
def test_path_matrices(n):
    x, m = poisson.symbols(n)
    T, network = networks.T_network(n), networks.PEP_network(m, constants.E(x))
    assert (networks.path_matrix(T) == constants.T(n)).all()
    assert networks.path_matrix(network) == constants.PEP(x, m)
    assert networks.path_matrix(networks.series(T, network)) == constants.TPEP(x, m)


def test_the_running_example_has_a_rational_path_matrix():
    assert networks.path_matrix(networks.PEP_network(M, constants.E(X))) == constants.PEP(X, M)


@pytest.mark.parametrize("network", [PEP, networks.series(networks.T_network(4), PEP)])
def test_lindstroms_lemma(network):
    matrix = networks.path_matrix(network)
    for (I, J), minor in networks.minors(matrix).items():
        total = sum(family.weight for family in networks.path_families(network, I, J))
        assert total == minor == constants.minor(matrix, I, J)


def test_lindstroms_lemma_needs_planarity():
    crossed = networks.Network([((0, 1), (1, 2)), ((0, 2), (1, 1))])
    assert constants.minor(networks.path_matrix(crossed), [1, 2], [1, 2]) == -1
    assert networks.path_families(crossed, [1, 2], [1, 2]) == []


def test_example_a_9():
    m, E = sp.symbols("m1:7"), sp.symbols("E12 E23 E34 E45 E56")
    (family,) = networks.path_families(networks.PEP_network(m, E), {1, 2, 3}, {1, 2, 4})
    expected = (1 - E[0] ** 2) * (1 - E[1] ** 2) * E[2] * (m[0] * m[1]) ** 2 * m[2] * m[3]
    assert family.weight == expected
    assert [edge.label for edge in family.paths[2]] == ["m₃", "1−E₂₃²", "E₃₄", "m₄"]


@pytest.mark.parametrize("kind", [object, float])
@pytest.mark.parametrize(
    ("matrix", "expected"),
    [
        (networks.path_matrix(PEP), True),
        (constants.T(4) @ networks.path_matrix(PEP), True),
        (constants.T(4), True),
        ([[1, 1], [1, 1]], True),
        ([[1, 2], [2, 1]], False),
        ([[1, 1, 1], [1, 2, 4], [1, 3, 9]], True),
    ],
)
def test_total_nonnegativity(matrix, expected, kind):
    assert networks.is_totally_nonnegative(np.array(matrix, kind)) == expected


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (networks.series, (PEP, networks.T_network(2)), "equal order"),
        (networks.PEP_network, ([1, 1], [1, 1]), "neighbouring pairs"),
        (networks.Network, ([((0, 0), (1, 0)), ((1, 0), (0, 0))],), "cycle"),
        (networks.Network, ([1, 2],), "no list"),
        (networks.is_totally_nonnegative, (np.eye(9),), "n ≤ 8"),
        (networks.is_totally_nonnegative, ([[sp.Symbol("a")]],), "sign is unknown"),
    ],
)
def test_bad_input_is_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
