import numpy as np
import pytest
import sympy as sp

from novikov_widgets.theory import poisson, weak_form

X, M = np.array([-1, 0.25, 0.26]), np.array([1.5, -0.5, 1])
CENTRES = np.array([-1.01, 0.25, 0.9, 30])
X_ERROR, M_ERROR = np.array([0.3, -0.2, 0]), np.array([0, 0.4, -1])


def b_family_velocities(b):
    """The right-hand sides of (2.4)."""
    gaps = np.subtract.outer(X, X)
    decay = np.exp(-abs(gaps))
    return decay @ M, (b - 1) * ((np.sign(gaps) * decay) @ M) * M


@pytest.mark.parametrize("order", range(4))
def test_bump_has_the_derivatives_that_sympy_finds(order):
    x = sp.Symbol("x")
    expected = sp.exp(1 - 1 / (1 - ((x - 1) / 2) ** 2)).diff(x, order).subs(x, 2.3)
    assert weak_form.bump([2.3, 3, -7], 1, 2, order) == pytest.approx([float(expected), 0, 0])


@pytest.mark.parametrize("radius", [0.02, 0.3, 2, 500])
@pytest.mark.parametrize("b", [None, 0, 2, 3])
@pytest.mark.parametrize("size", [0, 1])
def test_residual_is_the_error_in_the_odes_weighted_by_the_test_function(b, radius, size):
    x_dot, m_dot = poisson.velocities(X, M) if b is None else b_family_velocities(b)
    proposed = X, M, x_dot + size * X_ERROR, m_dot + size * M_ERROR
    if b is None:
        residual = weak_form.novikov_residual(*proposed, CENTRES, radius)
    else:
        residual = weak_form.b_family_residual(*proposed, b, CENTRES, radius)
    expected = [
        weak_form.bump(X, c, radius) @ M_ERROR + weak_form.bump(X, c, radius, 1) @ (M * X_ERROR)
        for c in CENTRES
    ]
    np.testing.assert_allclose(residual, 2 * size * np.array(expected), 0, 1e-10)


def test_bad_input_is_refused():
    with pytest.raises(ValueError, match="radius"):
        weak_form.novikov_residual(0, 1, 1, 0, radius=0)
    with pytest.raises(ValueError, match="same length"):
        weak_form.novikov_residual([0, 1], [1, 1], [1], [0, 0])
