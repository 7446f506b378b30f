"""The numbers in a mark: whether they fit together, and how much room they need."""

import reprlib
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ..inputs import Floats
from .marks import Area, Curve, HeatMap, Mark, Moving, Peaks, Rule, Text, Wave

_ACROSS, _UP = ("x", "to_x"), ("y", "to_y", "heights", "m")
_COORDINATES = {*_ACROSS, *_UP, "at", "value"}
# A peakon has fallen to 2% of its height this far from its peak.
_TAIL = 4.0


def coordinates(mark: Mark) -> dict[str, Any]:
    """The mark's fields that hold numbers to draw."""
    return {k: v for k, v in vars(mark).items() if k in _COORDINATES and v is not None}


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


def checked(mark: Mark) -> Mark:
    """The mark with NaN for what is masked and a wave's peaks in order, if its shapes fit."""
    arrays = _arrays(mark)
    moving = {name for name in arrays if isinstance(getattr(mark, name), Moving)}
    _check_shapes(mark, {name: each.shape[name in moving :] for name, each in arrays.items()})
    for name, coordinate in coordinates(mark).items():
        if np.ma.is_masked(_numbers(coordinate)):
            gapped: Any = Moving(arrays[name]) if name in moving else arrays[name]
            mark = replace(mark, **{name: gapped})
    return _in_order(mark, arrays, moving) if isinstance(mark, Wave | HeatMap) else mark


def _in_order(mark: Wave | HeatMap, arrays: dict[str, Floats], moving: set[str]) -> Mark:
    """The mark with ascending peaks and a height for each, which the formula for u needs."""
    timed = {"x", "heights"} if isinstance(mark, HeatMap) else moving & {"x", "heights"}
    x, heights = (
        arrays[k].reshape(len(arrays[k]) if k in timed else 1, -1) for k in ("x", "heights")
    )
    if x.shape[1] == heights.shape[1] and not (x[:, 1:] < x[:, :-1]).any():
        return mark
    x, heights = np.broadcast_arrays(x, heights)
    rows: Any = [np.take_along_axis(each, np.argsort(x, kind="stable"), 1) for each in (x, heights)]
    if isinstance(mark, Wave):
        rows = [Moving(each) if timed else each[0] for each in rows]
    return replace(mark, x=rows[0], heights=rows[1])


def _check_shapes(mark: Mark, shapes: dict[str, tuple[int, ...]]) -> None:
    kind = type(mark).__name__
    most = 2 if isinstance(mark, Curve | Area | HeatMap) else 1
    for name in vars(mark).keys() & _COORDINATES - {"value", *shapes}:
        raise ValueError(f"{kind}: {name} must be real numbers, not None.")
    if isinstance(mark, HeatMap):
        _check_heat_map(mark, shapes)
    if isinstance(mark, Curve) and not any(shapes.values()):
        raise ValueError(
            "Curve: x and y are one point at a time, which makes no line. For a dot write "
            "Points(x, y); for its whole path, leave out Moving."
        )
    if isinstance(mark, Wave) and np.prod(shapes["y"]) != 1:
        raise ValueError(f"Wave: y has shape {shapes['y']}. Give one number, the wave's level.")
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
        found = " and ".join(
            f"{name} has shape {shape}" + " in each frame" * isinstance(getattr(mark, name), Moving)
            for name, shape in shapes.items()
        )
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


def _numbers(coordinate: Any) -> Any:
    return coordinate.frames if isinstance(coordinate, Moving) else coordinate


def _arrays(mark: Mark) -> dict[str, Floats]:
    arrays = {}
    for name, coordinate in coordinates(mark).items():
        value = _numbers(coordinate)
        try:
            if np.iscomplexobj(value):
                raise TypeError
            is_masked = np.ma.is_masked(value)
            arrays[name] = np.asarray(
                value.astype(float).filled(np.nan) if is_masked else value, float
            )
        except (TypeError, ValueError):
            raise ValueError(
                f"{type(mark).__name__}: {name} must be real numbers, in a list or an array "
                f"with rows of one length, not {reprlib.repr(value)}."
            ) from None
    return arrays
