"""The constants of motion H_1, …, H_n: the coefficients of A(−s) = Σ H_k s^k in (4.7).

They span thousands of decades when n is large, and cancel when m has both signs. Where float64
fails for either reason, the same recurrences run on Decimal.
"""

import decimal
import math
from decimal import Decimal

import numpy as np

from ..inputs import Floats, Numbers
from .accuracy import EPSILON, warn_inaccurate
from .progress import progress

TOLERANCE = 1e-11


def constants_from_eigenvalues(lam: Numbers) -> Floats:
    """The coefficients of ∏(1 + s/λ_k). Conjugates go in together, so no term is negative."""
    with _decimals(25):
        H = np.array([Decimal(1), *[Decimal(0)] * len(lam)], dtype=object)
        for count, value in enumerate(lam[lam.imag >= 0].tolist(), start=1):
            real, imag = Decimal(value.real), Decimal(value.imag)
            if imag:
                speed_squared, old = 1 / (real**2 + imag**2), H.copy()
                H[1:] += 2 * real * speed_squared * old[:-1]
                H[2:] += speed_squared * old[:-2]
            else:
                degree = min(2 * count, len(lam))
                H[1 : degree + 1] += H[:degree] * (1 / real)
    return _checked(_rounded(H[1:]), len(lam))


def constants_from_peakons(x: Floats, m: Floats) -> Floats:
    """H_k along the last axis, from the jump matrices (4.4)."""
    shape, n = x.shape, x.shape[-1]
    x, m = x.reshape(-1, n), m.reshape(-1, n)
    gaps = np.diff(x, append=np.inf)
    E, rest = np.exp(-gaps), -np.expm1(-2 * gaps)
    with np.errstate(all="ignore"):
        H, smallest = _coefficients(m, E, rest)
        sizes = H if (m > 0).all() else _coefficients(np.abs(m), E, rest)[0]
        # A coefficient that underflowed on the way may have grown back without its digits.
        good = (EPSILON * n * sizes < TOLERANCE * H).all(axis=1) & (smallest > 1e-290)
    with progress("Constants of motion", (~good).sum()) as advance:
        for i in np.flatnonzero(~good):
            present = m[i] != 0
            H[i] = 0
            if present.any():
                found = precise_constants(x[i, present], m[i, present], 16)
                H[i, : len(found)] = _rounded(found)
            advance(1)
    return _checked(H, np.count_nonzero(m, axis=1)[:, None]).reshape(shape)


def precise_constants(x: Floats, m: Floats, digits: int) -> Numbers:
    """H_k as Decimals with that many correct digits, for one state with distinct positions."""
    lost_in_gaps = math.ceil(-math.log10(np.diff(x).min(initial=1.0)))
    spare = 8
    while True:
        with _decimals(digits + lost_in_gaps + spare):
            positions, masses = (np.array([[*map(Decimal, row.tolist())]]) for row in (x, m))
            E = np.append(np.exp(-np.diff(positions)), [[Decimal(0)]], axis=1)
            H = _coefficients(masses, E, 1 - E * E)[0][0]
            sizes = H if (m > 0).all() else _coefficients(abs(masses), E, 1 - E * E)[0][0]
            if (sizes * len(x) < H * 10**spare).all():
                return H
        spare *= 4


def _coefficients(m: Numbers, E: Numbers, rest: Numbers) -> tuple[Numbers, Numbers]:
    """H for each row of m, and the least leading coefficient met. `rest` is 1 − E².

    A, B and φ are the state of forward.py, as polynomials in s = −λ. No step subtracts.
    """
    count, n = m.shape
    A, B, phi = np.zeros((3, count, n + 1), dtype=m.dtype)
    A[:, 0] = phi[:, 0] = 1
    smallest = A[:, 0].copy()
    for k in range(n):
        mass, decay, used = m[:, k, None], E[:, k, None], np.s_[:, : k + 2]
        jumped = B[used] + mass * phi[used]
        A[:, 1 : k + 2] += (mass * (B[used] + jumped))[:, :-1]
        B[used] = decay * jumped
        phi[used] = decay * decay * phi[used] + rest[:, k, None] * A[used]
        smallest = np.minimum(smallest, phi[:, k + 1])
    return A[:, 1:], smallest


def _decimals(digits: int) -> "decimal._ContextManager":
    return decimal.localcontext(
        decimal.Context(prec=digits, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)
    )


def _rounded(H: Numbers) -> Floats:
    with np.errstate(over="ignore", under="ignore"):  # _checked says it better than NumPy
        return H.astype(float)


def _checked(H: Floats, degree: Numbers | int) -> Floats:
    """Past the degree, which is the number of amplitudes that are not zero, H_k is truly 0."""
    outside = (np.isinf(H) | (np.finfo(float).tiny > H)) & (np.arange(H.shape[-1]) < degree)
    if outside.any():
        k = np.argwhere(outside)[:, -1] + 1
        warn_inaccurate(
            f"H_k overflows or underflows float64, first at k = {k.min()}, and is then given as "
            "inf or (nearly) 0; the others are right. The eigenvalues hold the same information."
        )
    return H
