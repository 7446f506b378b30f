import numpy as np
import pytest

from novikov_widgets.theory import b_family, subset_sums

LAM, B = [2, 0.5, 1, 3.5], [1, 2, 0.5, 3]
SOLUTIONS = {
    "CH": b_family.camassa_holm,
    "DP": b_family.degasperis_procesi,
    "Novikov": subset_sums.peakons,
}


@pytest.mark.parametrize(("equation", "b"), [("CH", 2), ("DP", 3)])
@pytest.mark.parametrize("n", [1, 2, 4])
def test_explicit_solutions_agree_with_integration(equation, b, n):
    times = np.array([[5, -20, 1], [0, 30, -3]])
    x, m = SOLUTIONS[equation](LAM[:n], B[:n], 1)
    expected = SOLUTIONS[equation](LAM[:n], B[:n], times)
    assert expected[0].shape == (2, 3, n)
    np.testing.assert_allclose(b_family.integrate(x, m, b, times, t0=1), expected, 0, 1e-10)


@pytest.mark.parametrize("b", [-1, 0, 1, 2.5])
def test_integration_follows_the_velocities_for_any_b(b):
    h = 1e-3
    x, m = b_family.integrate([-1, 0, 2], [2, 1, 0.5], b, 1 + h * np.arange(-2, 3))
    derivative = np.array([1, -8, 0, 8, -1]) / (12 * h)
    gaps = np.subtract.outer(x[2], x[2])
    u, u_x = np.exp(-abs(gaps)) @ m[2], -(np.sign(gaps) * np.exp(-abs(gaps))) @ m[2]
    expected = u, (1 - b) * m[2] * u_x  # (2.4)
    np.testing.assert_allclose([derivative @ x, derivative @ m], expected, 0, 1e-9)


def test_an_antipeakon_is_followed_up_to_its_collision():
    lam, b = [1, -1], [1, 1]  # D(1, 1) = 2 sinh t vanishes at t = 0
    x, m = b_family.camassa_holm(lam, b, -2)
    expected = b_family.camassa_holm(lam, b, -0.1)
    np.testing.assert_allclose(b_family.integrate(x, m, 2, -0.1, t0=-2), expected, 1e-10, 1e-10)
    with pytest.raises(ValueError, match="blow up"):
        b_family.integrate(x, m, 2, 1, t0=-2)
    with pytest.raises(ValueError, match="collision"):
        b_family.camassa_holm(lam, b, 0)


@pytest.mark.parametrize("equation", SOLUTIONS)
def test_shifts_are_the_differences_of_the_limits(equation):
    lam, t = np.array(LAM), 2000
    rank = lam.argsort().argsort()
    (early, late), _ = SOLUTIONS[equation](lam, B, [-t, t])
    before, after = early[rank] + t / lam, late[::-1][rank] - t / lam
    np.testing.assert_allclose(b_family.phase_shifts(lam, equation), after - before, 0, 1e-10)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (b_family.phase_shifts, ([1, 2], "KdV"), "unknown"),
        (b_family.phase_shifts, ([1, -2], "CH"), "positive"),
        (b_family.camassa_holm, ([1, 1], [1, 1]), "repeat"),
        (b_family.camassa_holm, (range(1, 14), [1] * 13), "n ≤ 12"),
        (b_family.degasperis_procesi, ([1j], [1]), "must be real"),
        (b_family.integrate, ([1, 0], [1, 1], 2, 1), "not increasing"),
    ],
)
def test_bad_input_is_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
