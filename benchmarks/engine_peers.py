"""What a user might write instead of the engine. None of it shares code with the engine."""

from collections.abc import Callable, Sequence
from typing import Any

import mpmath
import numpy as np
from scipy.integrate import solve_ivp

State = tuple[np.ndarray, np.ndarray]  # x and m


def dop853(start: State, times: np.ndarray) -> State:
    """The ODEs (3.4) with a vectorised right-hand side, from time 0."""
    n = len(start[0])

    def rates(_: float, state: np.ndarray) -> np.ndarray:
        x, m = state[:n], state[n:]
        differences = x[:, None] - x
        E = np.exp(-np.abs(differences))
        u = E @ m
        return np.concatenate([u * u, m * u * ((np.sign(differences) * E) @ m)])

    span = (0.0, float(times[-1]))
    run = solve_ivp(rates, span, np.concatenate(start), "DOP853", times, rtol=1e-12, atol=1e-14)
    return run.y[:n].T, run.y[n:].T


def determinants(lam: Sequence[float], log_b: Sequence[float], t: float, digits: int) -> State:
    """Pure peakons from the bimoment determinants, by (8.7) and (9.1), in mpmath."""
    with mpmath.workdps(digits):
        points = [mpmath.mpf(a) for a in lam]
        b = [mpmath.exp(c + t / a) for a, c in zip(points, log_b, strict=True)]
        n = len(b)
        powers = [[a**j for a in points] for j in range(2 * n + 1)]
        moments = [mpmath.fdot(b, row) for row in powers]
        c = [
            w * mpmath.fdot(b, [1 / (a + d) for d in points])
            for a, w in zip(points, b, strict=True)
        ]
        # I_{i+1,j} + I_{i,j+1} = β_i β_j gives each row of bimoments from the one before.
        I = [[mpmath.fdot(c, row) for row in powers]]
        for i in range(n):
            I.append([moments[i] * moments[j] - above for j, above in enumerate(I[i][1:])])
        Z, U_squared, W = (
            _leading_minors([[2 * entry for entry in row[j : j + n]] for row in I[i : i + n]])
            for i, j in ((0, 0), (1, 0), (1, 1))
        )
        order = range(n, 0, -1)
        x = [mpmath.log(Z[k] / W[k - 1]) / 2 for k in order]
        m = [mpmath.sqrt(Z[k] * W[k - 1] / (U_squared[k] * U_squared[k - 1])) for k in order]
    return np.array(x, dtype=float), np.array(m, dtype=float)


def _leading_minors(matrix: list[list[Any]]) -> list[Any]:
    """Of sizes 0 to n, as products of the pivots of one LU factorisation."""
    n = len(matrix)
    lower: list[list[Any]] = [[] for _ in range(n)]  # rows of L
    upper: list[list[Any]] = [[] for _ in range(n)]  # columns of U
    minors = [mpmath.mpf(1)]
    for k in range(n):
        pivot = matrix[k][k] - mpmath.fdot(lower[k], upper[k])
        minors.append(minors[-1] * pivot)
        for i in range(k + 1, n):
            upper[i].append(matrix[k][i] - mpmath.fdot(lower[k], upper[i]))
            lower[i].append((matrix[i][k] - mpmath.fdot(lower[i], upper[k])) / pivot)
    return minors


def pseudo_spectral(
    u0: Callable[[np.ndarray], np.ndarray], t: float, modes: int, period: float = 80.0
) -> State:
    """The grid and u at time t, by Fourier modes in x and DOP853 in t.

    It solves u_t + u² u_x + (1 − ∂²)⁻¹ [(u³ + 3/2 u u_x²)_x + ½ u_x³] = 0, the form of Novikov's
    equation that still makes sense at a corner.
    """
    x = period * (np.arange(modes) / modes - 0.5)
    ik = 2j * np.pi * np.fft.rfftfreq(modes, period / modes)
    kept = np.arange(len(ik)) < modes / 3  # the two-thirds rule against aliasing

    def rate(_: float, u: np.ndarray) -> np.ndarray:
        u_x = np.fft.irfft(ik * np.fft.rfft(u))
        cube, flux, source = np.fft.rfft([u * u * u, u * u_x * u_x, u_x * u_x * u_x])
        smoothed = (ik * (cube + 1.5 * flux) + source / 2) / (1 - ik * ik)
        return -np.fft.irfft(kept * (ik * cube / 3 + smoothed))

    return x, solve_ivp(rate, (0, t), u0(x), "DOP853", [t], rtol=1e-8, atol=1e-10).y[:, 0]


def peakon_error(found: State, exact: State) -> float:
    """The worst error: relative for m, and relative to max(1, |x|) for x."""
    (x, m), (true_x, true_m) = found, exact
    errors = [np.abs(x - true_x) / np.maximum(1, np.abs(true_x)), np.abs(m / true_m - 1)]
    return float(np.max(errors))
