"""Comparing the values that two routes give: exactly where both are exact, else to a tolerance."""

import math
import numbers
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

import mpmath


def nested(value: Any) -> Any:
    """`value` with every array, matrix, tuple or generator in it made a list."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if getattr(value, "is_Poly", False):
        return value.as_expr()
    if getattr(value, "is_Boolean", False) and not value.free_symbols:
        return bool(value)
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
        try:
            parts = value if isinstance(value, Iterator) else list(value)
        except TypeError:  # Peakons at one time have no parts.
            return value
        return [nested(part) for part in parts]
    return value


def entries(nest: Any) -> list[Any]:
    """The numbers or expressions in nested lists, in reading order."""
    return [entry for part in nest for entry in entries(part)] if isinstance(nest, list) else [nest]


def shape(nest: Any) -> str:
    """Such as "2 × 3", or "(1, 2)" for rows of unequal lengths. A row and a column are alike."""
    parts = [shape(part) for part in nest] if isinstance(nest, list) else ["1"]
    if len(set(parts)) > 1:
        return f"({', '.join(parts)})"
    return " × ".join(size for size in (str(len(parts)), *parts[:1]) if size != "1") or "1"


def shapes_fit(left: Any, right: Any) -> bool:
    """Whether two nests of equally many entries are laid out alike. A flat list fits any shape."""
    shapes = {shape(left), shape(right)}
    return len(shapes) == 1 or any(map(str.isdigit, shapes))


def is_symbolic(entry: Any) -> bool:
    """Whether the entry is a SymPy expression, found out without importing SymPy."""
    return hasattr(entry, "free_symbols") and hasattr(entry, "as_coeff_Mul")


def is_value(entry: Any) -> bool:
    """Whether the entry is something that can be compared: a number or an expression."""
    return isinstance(entry, numbers.Number) or is_symbolic(entry)


def is_exact(entry: Any) -> bool:
    """Whether the entry is free of rounding."""
    if not is_symbolic(entry):
        return isinstance(entry, numbers.Rational)
    import sympy

    return not entry.has(sympy.Float)


def unbounded(entry: Any) -> Any:
    """The entry as an mpmath number, which cannot overflow; NaN if it is not a number."""
    if isinstance(entry, numbers.Rational):
        return mpmath.mpf(int(entry.numerator)) / int(entry.denominator)
    try:
        return mpmath.mpmathify(entry.evalf(mpmath.mp.dps + 5) if is_symbolic(entry) else entry)
    except (TypeError, ValueError, AttributeError):
        try:
            return mpmath.mpc(complex(entry))
        except TypeError:
            return mpmath.nan


def distance(left: Any, right: Any) -> Any:
    """|left − right|, as an mpmath number; infinite unless both are finite numbers."""
    ends = unbounded(left), unbounded(right)
    if not all(map(mpmath.isfinite, ends)):
        return mpmath.inf
    # Exact and high-precision numbers are subtracted before they are rounded.
    precise = is_exact(left) and is_exact(right)
    precise |= hasattr(left, "_mpf_") and hasattr(right, "_mpf_")
    return abs(unbounded(left - right) if precise else ends[0] - ends[1])


def difference(left: Any, right: Any, relative: bool = False) -> float:
    """The distance over the larger of |left|, |right| and, unless `relative`, 1.

    It is 0 for exact entries only if they are equal.
    """
    exact = is_exact(left) and is_exact(right)
    if exact and _are_equal(left, right):
        return 0.0
    if not mpmath.isfinite(gap := distance(left, right)):
        return math.inf
    size = max(abs(unbounded(left)), abs(unbounded(right)), 0 if relative else 1)
    return max(float(gap / size) if size else 0.0, math.ulp(0.0) if exact else 0.0)


def _are_equal(left: Any, right: Any) -> bool:
    if not (is_symbolic(left) or is_symbolic(right)):
        return bool(left == right)
    import sympy

    gap = sympy.sympify(left - right)
    if gap.free_symbols:
        # Far quicker than simplifying, where the gap is a ratio of polynomials.
        with suppress(ValueError, sympy.CoercionFailed):
            return not sympy.QQ.frac_field(*sympy.ordered(gap.free_symbols)).from_sympy(gap)
    gap = sympy.expand(gap)
    if gap.is_number and not (gap.is_finite and abs(gap.evalf(30)) < 1e-20):
        return False
    return bool(gap == 0 or sympy.cancel(gap) == 0 or sympy.simplify(gap) == 0)
