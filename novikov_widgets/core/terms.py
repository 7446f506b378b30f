"""The terms Ψ_I b_I(t) of the sums in Definition 8.2, for data of any sign."""

import math
from functools import cache
from itertools import combinations
from typing import Any, NamedTuple

import gmpy2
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
    """The terms of U_0, …, U_n."""
    lam, n = data.lam, len(data.lam)
    psi = data.differences() ** 2 / (lam[:, None] + lam) + np.eye(n)
    # Summed over I × I, this matrix gives ln(Ψ_I b_I).
    logs = np.log(psi) / 2 + np.diag(data.log_b)
    terms = []
    for k in range(n + 1):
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


def precise_terms(data: SpectralData) -> list[list[tuple[Any, Any, Any]]]:
    """The same in gmpy2: for each k, the terms as (factor, log_size, rate)."""
    lam, residues = data.precise()
    subsets = [(gmpy2.mpfr(1), gmpy2.mpfr(0), gmpy2.mpfr(0))]  # each at the index of its bits
    for i, (a, (log_b, sign)) in enumerate(zip(lam, residues, strict=True)):
        joining = [sign]
        for c in lam[:i]:
            psi = (a - c) ** 2 / (a + c)
            joining += [product * psi for product in joining]
        subsets += [
            (factor * extra, log_size + log_b, rate + 1 / a)
            for (factor, log_size, rate), extra in zip(subsets, joining, strict=True)
        ]
    return [
        [term for I, term in enumerate(subsets) if I.bit_count() == k] for k in range(len(lam) + 1)
    ]
