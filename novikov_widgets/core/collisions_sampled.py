"""Collision times for many peakons, where the U_k have too many terms to bound.

U_k/√Z_k is smooth and bounded, and the inverse map gives it in O(n²). It is sampled until straight
lines follow it, and each change of sign is then closed in on. A zero without one is missed.
"""

import numpy as np

from ..inputs import Floats
from .accuracy import EPSILON
from .inverse_signed import solve_signed
from .spectral_data import SpectralData

ROUGH = 1e-3  # the relative error allowed in a sample; it leaves the sign certain
MAX_BEND = 0.1  # of a position, or of U_k/√Z_k as a share of its size, between samples
MAX_SAMPLES = 200_000
MAX_STEPS = 100


def sign_changes(
    data: SpectralData, start: float, stop: float, resolution: float, tolerance: float
) -> list[float]:
    """The times at which some U_k changes sign; two within the resolution may cancel."""

    def sample(times: Floats) -> Floats:
        """For each time: x, the sign of U_k, and ln(|U_k|/√Z_k), from the right."""
        solution = solve_signed(data, times, ROUGH)
        assert solution.log_u is not None
        sign = np.cumprod(np.sign(solution.m[:, ::-1]), axis=1)
        return np.stack([solution.x, sign, solution.log_u[:, ::-1]], axis=1)

    # A breather may repeat between samples unseen, so they start at eight to its period.
    frequency = np.abs((1 / data.lam).imag).max()
    count = 64 + int((stop - start) * frequency * 4 / np.pi)
    _require_few(count, start, stop)
    times = np.linspace(start, stop, count)
    values = sample(times)
    low, high, left, right = times[:-1], times[1:], values[:-1], values[1:]
    brackets = []
    while low.size:
        count += low.size
        _require_few(count, start, stop)
        middle = (low + high) / 2
        centre = sample(middle)
        x, sign, log_u = np.moveaxis(np.array([left, centre, right]), 2, 0)
        u = sign * np.exp(log_u - log_u.max(axis=0))
        crossing = np.ptp(sign, axis=0) > 0
        size = np.where(crossing, 1, 4 * np.abs(u).min(axis=0).clip(max=0.25))
        bent = np.abs([x[0] + x[2] - 2 * x[1], (u[0] + u[2] - 2 * u[1]) / (size + 1e-99)]) / 2
        wide = high - low > np.maximum(resolution, 64 * EPSILON * np.abs(middle))
        again = np.tile((bent.max(axis=(0, 2)) > MAX_BEND) & wide, 2)
        low, high = np.append(low, middle), np.append(middle, high)
        left, right = np.vstack([left, centre]), np.vstack([centre, right])
        i, k = np.nonzero((left[:, 1] != right[:, 1]) & ~again[:, None])
        brackets.append([low[i], high[i], k, left[i, 1, k], left[i, 2, k], right[i, 2, k]])
        low, high, left, right = low[again], high[again], left[again], right[again]

    # The Illinois form of regula falsi, on all brackets at once. b is the latest estimate.
    b, a, k, sign, log_b, log_a = np.hstack(brackets)
    k, moving = k.astype(int), np.arange(len(a))
    for _ in range(MAX_STEPS):
        step = (a - b) / (1 + np.exp(np.minimum(log_a - log_b, 700)))
        moving = moving[np.abs(step[moving]) > np.maximum(tolerance, EPSILON * np.abs(b[moving]))]
        if not moving.size:
            break
        t = (b + step)[moving]
        new_sign, new_log = sample(t)[np.arange(len(t)), 1:, k[moving]].T
        crossed = new_sign != sign[moving]
        a[moving] = np.where(crossed, b[moving], a[moving])
        log_a[moving] = np.where(crossed, log_b[moving], log_a[moving] - np.log(2))
        b[moving], log_b[moving], sign[moving] = t, new_log, new_sign
    return list(b + step)


def _require_few(count: int, start: float, stop: float) -> None:
    if count > MAX_SAMPLES:
        raise ValueError(
            f"These peakons collide too often to list between t = {start:.3g} and {stop:.3g}; "
            "search a shorter interval."
        )
