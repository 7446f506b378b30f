"""The things that a panel can hold. Positions are in data units, sizes in CSS pixels.

Any coordinate may be `Moving`, and the mark then follows the scene's clock with no help from
Python. A NaN leaves a gap. Text is plain Unicode, never markup.
"""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .style import DASHES, Color, read_color

_CHOICES = {
    "dash": tuple(DASHES),
    "axis": ("x", "y"),
    "shape": ("circle", "square", "diamond"),
    "align": ("left", "center", "right"),
}
_NUMBER = int | float | np.integer | np.floating
_LARGEST = {"alpha": 1, "width": 200, "size": 200, "gap": 200, "decimals": 20}


@dataclass(frozen=True, eq=False)
class Moving:
    """A coordinate that changes: `frames[i]` is its value at `scene.times[i]`."""

    frames: ArrayLike


Coordinate = ArrayLike | Moving | Sequence[Any]
Dash = Literal["solid", "dashed", "dotted"]


@dataclass(frozen=True, eq=False)
class Mark:
    """`color` is one colour, or one for each line or point; `label` makes a legend entry.

    A colour is a whole number, for the palette; "ink", "muted", "faint", "paper" or "spectral",
    which follow the theme; or one of matplotlib's, such as "red" or "#0072b2".
    """

    _: KW_ONLY
    color: Color | Sequence[Color] = "ink"
    alpha: float = 1.0
    label: str = ""

    def __post_init__(self) -> None:
        own, kind = vars(self), type(self).__name__
        own["color"] = read_color(self.color)
        for name, value in own.items():
            if name in ("label", "text"):
                own[name] = "" if value is None else str(value)
            elif name in _CHOICES and not (isinstance(value, str) and value in _CHOICES[name]):
                choices = ", ".join(map(repr, _CHOICES[name]))
                raise ValueError(f"{kind}: {name} must be one of {choices}, not {value!r:.80}.")
            elif name in _LARGEST and not (
                isinstance(value, _NUMBER) and 0 <= value <= _LARGEST[name]
            ):
                raise ValueError(
                    f"{kind}: {name} must be one number from 0 to {_LARGEST[name]}, "
                    f"not {value!r:.80}."
                )


@dataclass(frozen=True, eq=False)
class Stroke(Mark):
    """A mark drawn with a pen."""

    _: KW_ONLY
    width: float = 1.8
    dash: Dash = "solid"


@dataclass(frozen=True, eq=False)
class Curve(Stroke):
    """A line through points. Where `x` or `y` is a matrix, each column is a line."""

    x: Coordinate
    y: Coordinate


@dataclass(frozen=True, eq=False)
class Rule(Stroke):
    """Lines across the whole panel, where the coordinate `axis` has the values `at`."""

    axis: Literal["x", "y"]
    at: Coordinate


@dataclass(frozen=True, eq=False)
class Arrows(Stroke):
    """Arrows from (x, y) to (to_x, to_y), each stopping `gap` pixels short of both ends."""

    x: Coordinate
    y: Coordinate
    to_x: Coordinate
    to_y: Coordinate
    gap: float = 0.0


@dataclass(frozen=True, eq=False)
class Wave(Stroke):
    """The multipeakon u(x) with peaks at `x`, where it has the values `heights`.

    Heights stay finite when antipeakons collide, although amplitudes do not.
    The wave is drawn over the level `y`.
    """

    x: Coordinate
    heights: Coordinate
    y: Coordinate = 0.0


@dataclass(frozen=True, eq=False)
class HeatMap(Mark):
    """A multipeakon u(x, t) as shades: "crest" at the largest |u|, and "trough" at minus that.

    `y` holds evenly spaced times, and `x` and `heights` have a row for each, as for a `Wave`.
    None of them can be `Moving`.
    """

    x: ArrayLike
    y: ArrayLike
    heights: ArrayLike


@dataclass(frozen=True, eq=False)
class Peaks(Mark):
    """The single peakons m exp(-|x - x_k|), each shaded down to the axis."""

    x: Coordinate
    m: Coordinate


@dataclass(frozen=True, eq=False)
class Area(Mark):
    """A filled polygon. Where `x` or `y` is a matrix, each column is a polygon."""

    x: Coordinate
    y: Coordinate


@dataclass(frozen=True, eq=False)
class Points(Mark):
    """Markers `size` pixels across. A hollow one hides what lies behind it."""

    x: Coordinate
    y: Coordinate
    size: float = 8.0
    shape: Literal["circle", "square", "diamond"] = "circle"
    hollow: bool = False


@dataclass(frozen=True, eq=False)
class Handles(Points):
    """Points that the reader moves, by pointer or arrow keys. They cannot be `Moving`.

    Each move goes to the view's control for the setting `setting`. `noun` names a handle to a
    screen reader. Keep the panel's limits fixed, or the picture slides under the pointer.
    """

    size: float = 13.0
    setting: str = "peakons"
    noun: str = "peakon"


@dataclass(frozen=True, eq=False)
class Text(Mark):
    """One line of text at one point, nudged by `offset` pixels (right, up).

    With `value`, the "{}" in the text shows that number to `decimals` places.
    `backed` text hides what lies behind it.
    """

    x: Coordinate
    y: Coordinate
    text: str
    align: Literal["left", "center", "right"] = "center"
    offset: tuple[float, float] = (0.0, 0.0)
    size: float = 12.0
    bold: bool = False
    backed: bool = False
    value: Coordinate | None = None
    decimals: int = 3
