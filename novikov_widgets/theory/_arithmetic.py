"""One set of operations for Fractions, floats, mpmath numbers and SymPy expressions."""

import cmath
import itertools
import math
from collections.abc import Iterable, Sequence
from fractions import Fraction

import numpy as np

from ._kinds import Matrix, Number, Rows, Vector, has_symbols, is_inexact, is_mpmath, is_sympy
from ._lazy import mpmath, sympy


def to_float(value: Number) -> float | complex:
    try:
        number = complex(value)
    except OverflowError:
        number = complex(math.inf)
    if not cmath.isfinite(number):
        raise ValueError("A number is too large for float64; give the input as mpmath numbers.")
    return number if number.imag else number.real


def to_mpmath(value: Number) -> Number:
    if isinstance(value, Fraction):
        return mpmath.mpf(value.numerator) / value.denominator
    if is_sympy(value):
        real, imaginary = map(mpmath.mpf, value.evalf(mpmath.mp.dps + 5).as_real_imag())
        return mpmath.mpc(real, imaginary) if imaginary else real
    return mpmath.mpmathify(value)


def _to_sympy_float(value: Number) -> Number:
    exact = not (is_inexact(value) or has_symbols([value]))
    return sympy.sympify(value).evalf() if exact else sympy.sympify(value)


def unify(*groups: Sequence[Number]) -> Rows:
    """Convert all entries to one arithmetic: the most exact that can hold every one of them."""
    entries = list(itertools.chain(*groups))
    if not any(map(is_inexact, entries)):
        convert = sympy.sympify if any(map(is_sympy, entries)) else Fraction
    elif has_symbols(entries):
        convert = _to_sympy_float
    else:
        convert = to_mpmath if any(map(is_mpmath, entries)) else to_float
    return [[convert(value) for value in group] for group in groups]


def finite(value: Number) -> Number:
    """The value, unless float64 overflowed on the way to it."""
    if isinstance(value, float | complex | np.ndarray) and not np.isfinite(value).all():
        raise ValueError(
            "The result overflows float64; use smaller numbers, or exact or mpmath input."
        )
    return value


def divide(numerator: Number, denominator: Number, problem: str) -> Number:
    """The quotient. An array, being meant for a picture, holds ±inf at a pole."""
    if isinstance(denominator, np.ndarray):
        with np.errstate(all="ignore"):
            return numerator / denominator
    if denominator == 0:
        raise ValueError(problem)
    return finite(numerator / denominator)


def exp(value: Number) -> Number:
    if is_sympy(value):
        return sympy.exp(sympy.expand(value, log=False))
    library = mpmath if is_mpmath(value) else cmath if isinstance(value, complex) else math
    try:
        return library.exp(value)
    except OverflowError:
        raise ValueError(f"exp({value}) overflows float64; give mpmath numbers.") from None


def tidy(value: Number) -> Number:
    """Multiply out a SymPy expression, so that what cancels is gone. Other numbers pass."""
    if not is_sympy(value) or value.is_Atom:
        return finite(value)
    value = sympy.expand(value, log=False)
    if value.is_number and (value**2).is_positive and (value**2).is_Rational:
        # SymPy does not find large square factors, so √a √b can hide a rational.
        return sympy.sign(value) * sympy.sqrt(value**2)
    return value


def vector(values: Iterable[Number]) -> Vector:
    entries = [finite(value) for value in values]
    floating = any(isinstance(value, float | complex) for value in entries)
    return np.array(entries) if floating else entries


def matrix(rows: Rows) -> Matrix:
    entries = vector(itertools.chain(*rows))
    if any(map(is_sympy, entries)):
        return sympy.Matrix(rows)
    return np.array(rows, dtype=object if isinstance(entries, list) else None)
