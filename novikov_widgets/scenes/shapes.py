"""The numbers in a mark: whether they fit together, and how much room they need."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..inputs import Floats
from .marks import Area, Curve, HeatMap, Mark, Moving, Peaks, Rule, Text, Wave

_ACROSS, _UP = ("x", "to_x"), ("y", "to_y", "heights", "m")
# A peakon has fallen to 2% of its height this far from its peak.
_TAIL = 4.0


def extent(mark: Mark, axis: str) -> Iterator[Floats]:
    """The values that an axis, "x" or "y", must take in to show the mark at all times."""
    names: tuple[str, ...] = _ACROSS if axis == "x" else _UP
    if isinstance(mark, Rule):
        names = ("at",) if mark.axis == axis else ()
    arrays = _arrays(mark)
    if isinstance(mark, HeatMap):
        del arrays["heights"]
    elif isinstance(mark, Wave) and axis == "y" and arrays["y"].any():
        level, heights = arrays["y"], arrays["heights"]
        yield from (level, level + heights.min(), level + heights.max())
        return
    for name, values in arrays.items():
        if name in names and not isinstance(mark, Wave | Peaks):
            yield values
        elif name in names:
            yield from (values - _TAIL, values + _TAIL) if axis == "x" else (values, np.zeros(1))


def check(mark: Mark) -> None:
    """Refuse a mark whose coordinates cannot be paired off."""
    shapes = {
        name: values.shape[isinstance(getattr(mark, name), Moving) :]
        for name, values in _arrays(mark).items()
    }
    kind = type(mark).__name__
    most = 2 if isinstance(mark, Curve | Area | HeatMap) else 1
    if isinstance(mark, HeatMap):
        _check_heat_map(mark, shapes)
    for name, shape in shapes.items():
        if isinstance(mark, Text) and np.prod(shape) != 1:
            raise ValueError(
                f"Text stands at one point, but its {name} has shape {shape}. Make a Text for "
                f"each point, or for one that moves write Moving({name})."
            )
        if len(shape) > most:
            raise ValueError(
                f"{kind}: {name} has shape {shape}, which has too many axes. "
                f"If its first axis is time, write Moving({name})."
            )
    try:
        # A column is a line, so a vector goes down the rows of a matrix.
        np.broadcast_shapes(*((*shape, 1, 1)[:2] for shape in shapes.values()))
    except ValueError:
        found = " and ".join(f"{name} has shape {shape}" for name, shape in shapes.items())
        raise ValueError(
            f"{kind}: {found}, and these do not match. Give them the same length; a coordinate "
            "with a row for each time goes in Moving(…)."
        ) from None


def _check_heat_map(mark: HeatMap, shapes: dict[str, tuple[int, ...]]) -> None:
    x, y, heights = (shapes[name] for name in ("x", "y", "heights"))
    moves = any(isinstance(value, Moving) for value in vars(mark).values())
    if moves or len(x) != 2 or x != heights or y != x[:1] or y < (2,):
        raise ValueError(
            f"HeatMap: x has shape {x}, y has shape {y} and heights has shape {heights}. Give two "
            "or more times as y, and a row of x and of heights for each. None can be Moving."
        )
    steps = np.diff(np.asarray(mark.y, dtype=float))
    if not np.ptp(steps) < 1e-3 * steps[0]:
        raise ValueError("HeatMap: the times y must rise in even steps, as from np.linspace.")


def check_frames(mark: Mark, times: Floats | None) -> None:
    """Refuse a `Moving` coordinate that has not one frame for each of the times."""
    for name, value in vars(mark).items():
        if isinstance(value, Moving):
            start = f"{type(mark).__name__}: {name} is Moving"
            if times is None:
                raise ValueError(
                    f"{start}, but the scene has no times. Write @nw.view(t=(start, stop)), "
                    "and give the function an argument t."
                )
            if np.shape(value.frames)[:1] != np.shape(times):
                raise ValueError(
                    f"{start} with shape {np.shape(value.frames)}, but t has shape "
                    f"{np.shape(times)}. Give it one row for each time."
                )


def _arrays(mark: Mark) -> dict[str, Floats]:
    arrays = {}
    for name in (*_ACROSS, *_UP, "at", "value"):
        value: Any = getattr(mark, name, None)
        if value is not None:
            value = value.frames if isinstance(value, Moving) else value
            try:
                if np.iscomplexobj(value):
                    raise TypeError
                arrays[name] = np.asarray(value, dtype=float)
            except (TypeError, ValueError):
                raise ValueError(
                    f"{type(mark).__name__}: {name} must be real numbers, in a list or an array "
                    f"with rows of one length, not {value!r:.80}."
                ) from None
    return arrays
