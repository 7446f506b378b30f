"""What the engine refuses, so that what it accepts fits in float64, in memory and in time."""

from typing import Any

import numpy as np

from ..inputs import Numbers, first_entry

MAX_PEAKONS = 2000
MAX_SIGNED_PEAKONS = 300  # in a mixture of both signs, which needs more digits than float64 has
MAX_RESULT_SIZE = 50_000_000  # numbers in one array of results: 400 MB
MIN_EIGENVALUE, MAX_EIGENVALUE = 1e-20, 1e40
MIN_AMPLITUDE, MAX_AMPLITUDE = 1e-16, 1e100  # the first is for a spectrum only
MAX_DISTANCE = 1e15  # for x, ln b and t/λ: beyond this, float64 cannot resolve a peak


def one_per_peakon(name: str, array: Numbers, limit: int) -> Numbers:
    """The array as a vector of 1 to `limit` entries; a plain number stands for one peakon."""
    if array.ndim > 1:
        raise ValueError(
            f"{name} has shape {array.shape}; give a flat list with one number for each peakon."
        )
    if array.size == 0:
        raise ValueError(f"{name} is empty; give at least one number.")
    if array.size > limit:
        raise ValueError(
            f"{name} has {array.size:,} entries, past the limit of {limit:,} peakons; use fewer."
        )
    return array.reshape(-1)


def require_at_most(name: str, array: Numbers, limit: float, advice: str) -> None:
    too_large = np.abs(array) > limit
    if too_large.any():
        raise ValueError(
            f"{first_entry(name, array, too_large)} is past the limit of {limit:.3g} in size; "
            f"{advice}."
        )


def require_room(name: str, count: int, numbers_each: int) -> None:
    """Refuse an argument of `count` entries whose result would exhaust the memory."""
    if count * numbers_each > MAX_RESULT_SIZE:
        raise ValueError(
            f"{name} has {count:,} entries, so the result would hold {count * numbers_each:,} "
            f"numbers, past the limit of {MAX_RESULT_SIZE:,}; ask for it in pieces."
        )


def read_only(array: Any) -> Numbers:
    """A view of the array that cannot be written to, nor made writeable."""
    owner = np.array(array, order="C")
    owner.flags.writeable = False
    return owner.view()
