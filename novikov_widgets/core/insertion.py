"""Add one eigenvalue to a solution, in O(n). docs/numerics.md derives the recurrences.

Peakons are counted from the right, from k = 0. With E_k = exp(x_k − x_{k−1}) and E_0 = 0, a
solution is held as

    R_k = 1/(m_k² (1 − E_k²)),    c_k = E_k m_k/m_{k−1},    c_0 = m_0 exp(x_0).

Far from its neighbours a peakon has R = λ and c = 0. Inserting an eigenvalue a, below all the
others and with residue β, takes one sweep from the left (the pivots d) and one from the right.

Both classes take plain numbers for one time, or arrays for many: the code is the same. A residue
is given as β = sign · exp(log_beta), where the sign is 1 for pure peakons and may be complex.
"""

import math
from collections.abc import Callable
from typing import Any

import gmpy2
import numpy as np

from ..inputs import Floats, Numbers

Row = Any  # a float, a gmpy2 number, or an array with one entry for each time


def _arithmetic(row: Row) -> tuple[Any, ...]:
    """1, exp, log, min and max of the kind of the row: NumPy is slow to mix arrays and floats."""
    if isinstance(row, float):
        return 1.0, math.exp, math.log, min, max
    if isinstance(row, gmpy2.mpfr):
        return gmpy2.mpfr(1), gmpy2.exp, gmpy2.log, min, max
    return np.ones(len(row)), np.exp, np.log, np.minimum, np.maximum


class QuickString:
    """The recurrences as they stand, with one subtraction in each pivot.

    The error is about 1e-16 over the least relative gap between eigenvalues. Distances beyond
    about 600 overflow, which leaves a NaN, an infinity or a zero in the result.
    """

    HEADROOM = 2.0**100  # makes `inverse_G` overflow before G can lose digits to underflow

    def __init__(self, a: Any, log_beta: Row, sign: Any = 1.0) -> None:
        self.one, self.exp, self.log, _, _ = _arithmetic(log_beta)
        self.headroom = self.HEADROOM * self.one
        self.R = [a * self.one]
        self.c: list[Row] = []  # from c_1 on
        self.log_c0 = log_beta - self.log(abs(a))  # c_0 may be of any size
        self.sign = sign * abs(a) / a

    def insert(self, eigenvalue: Any, log_beta: Row, sign: Any = 1.0) -> None:
        # Augmented assignments spare NumPy an allocation each, which saves a fifth of the time.
        one, headroom = self.one, self.headroom
        a = eigenvalue * one
        two_a = a + a

        pivots = []  # from the left
        J, K = two_a, a
        for R, c in zip(reversed(self.R), reversed(self.c), strict=False):
            d = R - K
            q = c * R
            q /= d
            cK = c * K
            pivots.append((R, c, d, q, J, cK))
            K = J + cK  # K ← a + q (J + c K)
            K *= q
            K += a
            J = q * J  # J ← 2a + q J
            J += two_a

        # From the right. G is carried as headroom/G, and a site's new R and c need the next s.
        R_old, c_old = self.R[0], one * one  # c_0 is its own unit
        d = R_old - K
        inverse_G = headroom * R_old / d * self.exp(self.log_c0 - log_beta) * (self.sign / sign)
        e = (J + headroom / inverse_G) / d
        f = one + e
        e /= f
        s_old = z_old = a
        self.R, self.c = new_R, new_c = [], []
        for R, c, d, q, J, cK in reversed(pivots):
            inverse_G *= f  # G ← G/(f q)
            inverse_G *= q
            N = headroom / inverse_G  # N = J + G
            N += J
            q *= e
            s = cK  # s = a + q e (N + c K e)
            s *= e
            s += N
            s *= q
            s += a
            z = s * f
            R_old *= s_old  # R ← R s/s₊ and c ← c z/z₋, for the site before this one
            R_old /= s
            c_old *= z
            c_old /= z_old
            new_R.append(R_old)
            new_c.append(c_old)
            R_old, c_old, s_old, z_old = R, c, s, z
            e = N  # η = N/d + q e,  f = 1 + η,  e = η/f
            e /= d
            e += q
            f = one + e
            e /= f

        P = headroom / (inverse_G * f)
        s = a + e * P
        z = s * f
        new_R += [R_old * s_old / s, s]
        new_c += [c_old * z / z_old, P / z]
        factor = new_c.pop(0)
        self.log_c0 += self.log(abs(factor))
        if not isinstance(sign, float):
            self.sign *= factor / abs(factor)

    def make_real(self) -> None:
        """Drop the imaginary parts, which are mere rounding once each conjugate is in."""
        self.R, self.c = [R.real for R in self.R], [c.real for c in self.c]
        self.sign = self.sign.real

    def result(self) -> tuple[Floats, Floats]:
        """R and ln c, one row for each peakon."""
        log_c = np.log([self.one, *self.c])
        log_c[0] = self.log_c0
        return np.array(self.R), log_c


class CarefulString:
    """The same step for any data, at twice the cost.

    c and G are kept as logarithms, so no distance overflows. Each pivot is the known pivot at the
    previous eigenvalue plus a positive increment, so nothing cancels however close the two are.
    """

    LOG_CAP = 300.0  # a G this large swamps all it is added to, and the rest of it is a factor

    def __init__(self, a: Row, log_beta: Row, sign: Row = 1.0) -> None:
        self.arithmetic = one, _, log, _, _ = _arithmetic(log_beta)
        # R, ln |c|, the sign of c, and d and q at the eigenvalue inserted last.
        self.sites = [(a * one, log_beta - log(abs(a)), sign * one * abs(a) / a, 0 * one, 0 * one)]

    def insert(self, eigenvalue: Row, shift: Row, log_beta: Row, sign: Row = 1.0) -> None:
        """`shift` is the eigenvalue inserted last less this one, with all its digits.

        With None the pivots are found by subtraction, which is the steadier way for signed data
        unless the two eigenvalues nearly coincide.
        """
        one, exp, log, minimum, maximum = self.arithmetic
        a, zero, cap = eigenvalue * one, 0 * one, self.LOG_CAP * one
        subtracts, shift = shift is None, zero if shift is None else shift * one

        pivots = []
        J, K, delta_J, delta_K = a + a, a, shift + shift, shift
        for k in reversed(range(len(self.sites))):
            R, log_c, sign_c, d_before, q_before = self.sites[k]
            c = sign_c * exp(log_c) if k else zero
            over_d = one / (R - K if subtracts else d_before + delta_K)
            D = R * over_d
            q, cK = c * D, c * K
            pivots.append((R, log_c, sign_c, over_d, D, q, J, cK))
            if not subtracts:
                gain = shift + q_before * (delta_J + J * delta_K * over_d)
                delta_J, delta_K = shift + gain, gain + q_before * q * delta_K
            gain = a + q * J
            J, K = a + gain, gain + q * cK

        steps = []
        log_P, sign_P, P, e = log_beta, sign, zero, zero
        for R, log_c, sign_c, over_d, D, q, J, cK in reversed(pivots):
            s = a + e * (P + q * (J + cK * e))
            wanted = log_P - log_c
            capped = minimum(wanted, cap)
            ratio, size = sign_P / (sign_c * D), exp(capped)
            eta = (J + size * ratio) * over_d + q * e
            f = one + eta
            ratio /= f
            e, P = eta / f, size * ratio
            # What the cap takes from f goes into ln c, without passing through a large sum.
            steps.append((R, maximum(log_c, log_P - cap), sign_c, wanted - capped, s, f, e))
            size = abs(ratio)
            log_P, sign_P = capped + log(size), ratio / size

        self.sites = []
        s_last = a + e * P
        z_old, excess_old, eta_old, e_old = a, zero, one, zero
        following = [step[4] for step in steps[1:]] + [s_last]
        for (R, log_c, sign_c, excess, s, f, e), s_next in zip(steps, following, strict=True):
            z = s_next * f
            if self.sites:
                d, q = R * sign_c * exp(log_c) * f * e_old / e, e / eta_old
            else:
                d, q = zero, zero
            ratio = z / z_old
            size = abs(ratio)
            log_c = log_c - excess_old + log(size)
            self.sites.append((R * s / s_next, log_c, sign_c * ratio / size, d, q))
            z_old, excess_old, eta_old, e_old = z, excess, e * f, e
        size = abs(z_old)
        log_c = log_P - excess_old - log(size)
        self.sites.append((s_last, log_c, sign_P * size / z_old, e * P, one / eta_old))

    def result(self) -> tuple[Numbers, Floats, Numbers]:
        """R, ln |c| and the sign of c, one row for each peakon."""
        R, log_c, sign, _, _ = zip(*self.sites, strict=True)
        return np.array(R), np.array(log_c), np.array(sign)


def read_off(
    R: Numbers, log_c: Numbers, exp: Any = np.exp, log: Any = np.log
) -> tuple[Numbers, Numbers, Callable[[], Numbers]]:
    """x, |m|, and on request ln(Z_k/Z_{k−1}), one row for each peakon from the right.

    m_k² = 1/R_k + c_k² m_{k−1}², and m_k exp(x_k) = c_0 c_1 … c_k.
    """
    m_squared = 1 / R
    for k, c_squared in enumerate(exp(2 * log_c[1:]), start=1):
        m_squared[k] += c_squared * m_squared[k - 1]
    m, log_g = m_squared**0.5, np.cumsum(log_c, axis=0)
    return log_g - log(m), m, lambda: 2 * (log_g + np.cumsum(log(R), axis=0)) - log(R)
