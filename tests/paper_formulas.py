"""Formulas that only the tests need, as second routes to what the package computes."""

import mpmath
import numpy as np
import sympy as sp
from scipy.integrate import solve_ivp

from novikov_widgets.theory import lax_pair, subset_sums


def t_matrix(u, u_x, m, z):
    """The matrix of ∂ψ/∂t in (4.2)."""
    return sp.Matrix(
        [
            [-u * u_x, u_x / z - u**2 * m * z, u_x**2],
            [u / z, -1 / z**2, -u_x / z - u**2 * m * z],
            [-(u**2), u / z, u * u_x],
        ]
    )


def weyl(x, m, lam):
    """The Weyl functions ω = −B/A and ζ = −C/(2A) (4.20)."""
    A, B, C = lax_pair.ABC(x, m, lam)
    with np.errstate(divide="ignore"):
        return -B / A, -C / (2 * A)


def smooth_psi(m, z, grid):
    """(ψ₁, ψ₂, ψ₃) of (4.1) for a smooth function m(x), from ψ = (eˣ, 0, eˣ) at grid[0]."""

    def slope(x, psi):
        return [z * m(x) * psi[1] + psi[2], z * m(x) * psi[2], psi[0]]

    start, span = np.array([1.0, 0, 1]) + 0 * z, (grid[0], grid[-1])
    accuracy = {"rtol": 1e-13, "atol": 1e-15, "max_step": np.ptp(span) / 50}
    return np.exp(grid[0]) * solve_ivp(slope, span, start, "DOP853", grid, **accuracy).y


def phi_from_psi(psi, x, z):
    """(φ₁, φ₂, φ₃) at y = tanh x (5.3)."""
    first = (psi[0] - psi[2]) * np.exp(x) / 2 + (psi[0] + psi[2]) * np.exp(-x) / 2
    return first, z * psi[1], z * z * psi[2] / np.cosh(x)


def inverse_liouville(y, g):
    """The peakons (x, m) of the string with masses g at y: the inverse of (5.6)."""
    y, g = np.array(y, float), np.array(g, float)
    return np.arctanh(y), g * np.sqrt((1 - y) * (1 + y)) / 2


def ghostpeakon(lam, b, k, theta, times):
    """The characteristic that has k peakons to its right (Lundmark and Shuaib, arXiv:1807.01910).

    ξ = ½ ln[(Z_{k+1} + θ Z_k)/(W_k + θ W_{k−1})], where the constant θ > 0 picks the curve.
    """

    def position(t):
        poles = [mpmath.mpmathify(pole) for pole in lam]
        now = [residue * mpmath.exp(t / pole) for pole, residue in zip(poles, b, strict=True)]
        top = subset_sums.Z(poles, now, k + 1) + theta * subset_sums.Z(poles, now, k)
        bottom = subset_sums.W(poles, now, k) + theta * subset_sums.W(poles, now, k - 1)
        return float(mpmath.log(top / bottom).real / 2)

    with mpmath.workdps(100):
        return np.array([position(float(t)) for t in times])
