"""The terms Ψ_I b_I(t) of the sums in Definition 8.2, for data of any sign."""

import math
from functools import cache
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from ..inputs import Floats, Numbers
from .accuracy import EPSILON
from .spectral_data import SpectralData


class Terms(NamedTuple):
    """U_k(t) = Σ phase · exp(log_size + rate · t), with one entry for each subset I of size k."""

    log_size: Floats
    phase: Numbers
    rate: Numbers
    error_at_zero: float  # the relative error of a term is at most this …
    rate_error: float  # … plus |t| times this

    def at(self, times: Floats) -> tuple[Numbers, Floats]:
        """The terms over the largest of them, one row for each time; and ln of that largest."""
        exponents = self.log_size + times[:, None] * self.rate
        log_scale = exponents.real.max(axis=1)
        return self.phase * np.exp(exponents - log_scale[:, None]), log_scale

    def error(self, times: Floats) -> Floats:
        return self.error_at_zero + np.abs(times) * self.rate_error


def float_terms(data: SpectralData) -> list[Terms]:
    """The terms of U_1, …, U_{n−1}."""
    lam, n = data.lam, len(data.lam)
    psi = data.differences() ** 2 / (lam[:, None] + lam) + np.eye(n)
    # Summed over I × I, this matrix gives ln(Ψ_I b_I).
    logs = np.log(psi) / 2 + np.diag(data.log_b)
    terms = []
    for k in range(1, n):
        members = _membership(n, k)
        log_term = ((members @ logs) * members).sum(axis=1)
        angle = log_term.imag
        phase = np.exp(1j * angle) if lam.dtype.kind == "c" else np.sign(np.cos(angle))
        roundings = 1 + k * k / 2 + ((members @ np.abs(logs)) * members).sum(axis=1).max()
        terms.append(
            Terms(
                log_size=log_term.real,
                phase=phase,
                rate=members @ (1 / lam),
                error_at_zero=EPSILON * roundings,
                rate_error=2 * EPSILON * (members @ np.abs(1 / lam)).max(),
            )
        )
    return terms


@cache
def _membership(n: int, k: int) -> Floats:
    """One row for each subset of size k, with 1 in the columns of its members."""
    members = np.zeros((math.comb(n, k), n))
    for row, subset in zip(members, combinations(range(n), k), strict=True):
        row[list(subset)] = 1
    return members


def precise_terms(data: SpectralData, k: int) -> list[tuple[Any, Any, Any]]:
    """The terms of U_k in gmpy2, each as (factor, log_size, rate)."""
    lam, residues = data.precise()
    log_b, sign = np.array(residues).T
    psi = (lam[:, None] - lam) ** 2 / (lam[:, None] + lam)
    (i, j), I = np.triu_indices(k, 1), np.array(list(combinations(range(len(lam)), k)))
    factors = sign[I].prod(axis=1) * psi[I[:, i], I[:, j]].prod(axis=1)
    return list(zip(factors, log_b[I].sum(axis=1), (1 / lam)[I].sum(axis=1), strict=True))
