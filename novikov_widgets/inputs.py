"""Readers that turn what people type into arrays, or say what is wrong with it.

There is no mathematics here, so the engine and the theory can share it and stay independent.
"""

import numbers
import reprlib
from collections.abc import Iterator, KeysView, ValuesView
from decimal import Decimal
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Numbers = NDArray[Any]  # float64 or complex128

MAX_GENERATED = 2_000_000  # entries taken from a generator, which may be endless


def as_array(name: str, value: object, dtype: type | None = None) -> NDArray[Any]:
    """The entries of a number, list, array, generator or SymPy matrix, as yet unchecked.

    Parameters
    ----------
    name
        What the user calls the argument, for error messages.
    value
        A SymPy matrix of one row or one column is read as a flat list, as SymPy has no other
        vectors. Masked entries and ragged rows are refused.
    dtype
        `object` keeps each entry as it is: an integer, a fraction or a symbol stays exact.
    """
    value = unpacked(name, value)
    try:
        array = np.asarray(value)
    except ValueError:
        raise ValueError(
            f"{name} = {reprlib.repr(value)} has rows of different lengths; "
            "give a number or a list of numbers."
        ) from None
    return array if dtype is None else np.asarray(value, dtype=dtype)


def unpacked(name: str, value: Any) -> Any:
    """The value with its generators and SymPy or mpmath matrices as lists, and with no mask."""
    if isinstance(value, np.ma.MaskedArray):
        if np.ma.is_masked(value):
            raise ValueError(
                f"{name} has masked entries, which have no value; leave them out with "
                ".compressed(), or give them one with .filled(value)."
            )
        return np.ma.getdata(value)
    if isinstance(value, Iterator | KeysView | ValuesView):
        value = list(islice(value, MAX_GENERATED + 1))
        if len(value) > MAX_GENERATED:
            raise ValueError(
                f"{name} generates more than {MAX_GENERATED:,} entries, and may be endless; "
                "give a list or an array."
            )
    elif hasattr(value, "rows") and hasattr(value, "cols") and hasattr(value, "tolist"):
        rows = value.tolist()
        return [entry for row in rows for entry in row] if 1 in (value.rows, value.cols) else rows
    if isinstance(value, list | tuple) and not set(map(type, value)) <= {int, float}:
        return [unpacked(name, entry) for entry in value]
    return value


def number_array(name: str, value: object) -> Numbers:
    """A new array of finite numbers, of any shape: complex if some entry is, else float64."""
    raw = as_array(name, value)
    if raw.dtype.kind == "O":
        entries = [_as_complex(name, entry) for entry in raw.flat]
        raw = np.array(entries, dtype=complex).reshape(raw.shape)
    if raw.dtype.kind not in "iufc":
        raise _not_numeric(name, value)
    is_complex = raw.dtype.kind == "c" and raw.imag.any()
    with np.errstate(over="ignore"):  # a long double that is too large is refused below
        array = raw.astype(complex) if is_complex else raw.real.astype(float)
    finite = np.isfinite(array)
    if not finite.all():
        raise ValueError(
            f"{name} must be finite, but {first_entry(name, array, ~finite)}; "
            "remove NaN and infinity."
        )
    array += 0.0  # −0.0 becomes 0.0, so that equal values have equal bytes
    return array


def real_array(name: str, value: object) -> Floats:
    """A new float64 array of finite real numbers, of any shape."""
    array = number_array(name, value)
    if array.dtype.kind == "c":
        raise ValueError(
            f"{name} must be real, but {first_entry(name, array, array.imag != 0)}; "
            "drop the imaginary part."
        )
    return array


def real_number(name: str, value: object) -> float:
    """One finite real number."""
    if value is None or isinstance(value, str) or (array := real_array(name, value)).ndim:
        raise ValueError(f"{name} must be a single number, not {reprlib.repr(value)}.")
    return float(array)


def is_infinite(value: object) -> bool:
    """Whether this is ±infinity, be it that of Python, NumPy, mpmath or SymPy."""
    return str(value).lstrip("+-") in ("inf", "oo")


def require_same_length(name: str, array: Numbers, other_name: str, other: Numbers) -> None:
    if len(array) != len(other):
        raise ValueError(
            f"{name} and {other_name} must have the same length, but have {len(array)} and "
            f"{len(other)} entries; give one of each for every peakon."
        )


def first_entry(name: str, array: Numbers, where: NDArray[np.bool_]) -> str:
    """The first flagged entry in words, such as 'lam[2] = -1.0'."""
    index = tuple(int(i) for i in np.argwhere(where)[0])
    subscript = f"[{', '.join(map(str, index))}]" if index else ""
    return f"{name}{subscript} = {array[index].item()!r}"


def _as_complex(name: str, entry: Any) -> complex:
    convertible = isinstance(entry, numbers.Number | Decimal) or hasattr(entry, "__complex__")
    if isinstance(entry, bool) or not convertible:
        raise _not_numeric(name, entry)
    try:
        return complex(entry)
    except OverflowError:
        raise ValueError(
            f"{name} holds a number too large for float64; keep it below 1e308."
        ) from None
    except (TypeError, ValueError):
        raise _not_numeric(name, entry) from None


def _not_numeric(name: str, value: object) -> ValueError:
    return ValueError(
        f"{name} must be a number or a list of numbers, such as 2 or [0.5, 1], "
        f"but got {reprlib.repr(value)}."
    )
