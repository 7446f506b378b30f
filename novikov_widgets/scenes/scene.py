"""A Scene is rows of panels; a panel is two axes and a list of marks."""

import copy
import reprlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import shapes
from .marks import Mark
from .style import number

_LOWEST, _TALLEST = 30, 2000


@dataclass(frozen=True)
class Axis:
    """An axis with limits of your choice.

    Parameters
    ----------
    low, high : float
        The limits, with low < high.
    label : str
        Plain text.
    log : bool
        Whether the scale is logarithmic.
    ticks : dict or list, optional
        Maps places to their text, or lists the places. Without it, ticks are chosen for you.
    """

    low: float
    high: float
    label: str = ""
    _: KW_ONLY
    log: bool = False
    ticks: Mapping[float, str] | None = None

    def __post_init__(self) -> None:
        if not all(isinstance(np.asarray(end)[()], Real) for end in (self.low, self.high)):
            raise ValueError(
                f"Axis(low, high, label) starts with two numbers, not {self.low!r:.40} and "
                f"{self.high!r:.40}. For limits that hold the marks, give the panel just a label."
            )
        if not (0.0 if self.log else -np.inf) < self.low < self.high < np.inf:
            advice = "Give low < high." if self.low >= self.high else "Try less extreme values."
            if self.log and self.low <= 0:
                advice += " A logarithmic axis must start above 0."
            raise ValueError(
                f"The axis {self.label!r} would run from {self.low} to {self.high}, "
                f"which cannot be drawn. {advice}"
            )
        ticks: Any = self.ticks
        if isinstance(ticks, Mapping):
            ticks = {place: str(text) for place, text in ticks.items()}
        elif ticks is not None:
            ticks = {place: number(place, "g") for place in ticks}
        vars(self).update(label=str(self.label), ticks=ticks)

    @classmethod
    def around(cls, label: str, *values: ArrayLike, pad: float = 0.06, log: bool = False) -> "Axis":
        """The axis that holds all the finite `values`, with `pad` of its length to spare."""
        flat = np.concatenate([np.ravel(np.asarray(each, dtype=float)) for each in values])
        flat = np.log(flat[flat > 0]) if log else flat
        flat = flat[np.isfinite(flat)]
        low, high = (flat.min(), flat.max()) if flat.size else (0.0, 0.0)
        size = max(abs(low), abs(high))
        is_flat = high - low <= 1e-12 * size
        spare = (0.5 * size or 1.0) if is_flat else pad * (high - low)
        # Round limits do not tremble when the values are sampled a little differently.
        unit = 10 ** np.floor(np.log10((high - low + spare) / 30)) if pad else 0.0
        limits = np.array([low - spare, high + spare])
        if unit:
            limits = unit * np.array([np.floor(limits[0] / unit), np.ceil(limits[1] / unit)])
        low, high = np.exp(limits) if log else limits
        return cls(float(low), float(high), label, log=log)


@dataclass(frozen=True, eq=False, init=False)
class Panel:
    """One plot.

    Parameters
    ----------
    title : str
        Plain text, shown above the plot.
    x, y : Axis or str
        An axis given as a label finds limits that hold the marks at all times.
    marks : list of marks
        They are drawn in order. Put those that move last: the rest is then drawn only once.
    width : float
        The panel's share of its row.
    height : int
        In pixels, title and labels included.
    axes : bool
        False makes a diagram, which on a narrow page shrinks as a whole.
    """

    title: str
    x: Axis
    y: Axis
    marks: Sequence[Mark]
    width: float
    height: int
    axes: bool

    def __init__(
        self,
        title: str,
        x: Axis | str,
        y: Axis | str,
        marks: Sequence[Mark],
        *,
        width: float = 1.0,
        height: int = 280,
        axes: bool = True,
    ) -> None:
        marks = list(marks) if isinstance(marks, Iterable) else [marks]
        for mark in marks:
            if not isinstance(mark, Mark):
                raise ValueError(
                    f"The marks of the panel {title!r} must be such as Curve(x, y) or "
                    f"Points(x, y), not {reprlib.repr(mark)}."
                )
        marks = [shapes.checked(mark) for mark in marks]
        if not (0 < width < np.inf and _LOWEST <= height <= _TALLEST):
            raise ValueError(
                f"The panel {title!r} cannot have width = {width!r} and height = {height!r}. "
                f"Give a positive share of the row, and {_LOWEST} to {_TALLEST} pixels."
            )
        vars(self).update(title=str(title), x=_axis("x", x, marks), y=_axis("y", y, marks))
        vars(self).update(marks=marks, width=width, height=height, axes=axes)


def _axis(name: str, given: Axis | str, marks: Sequence[Mark]) -> Axis:
    if isinstance(given, Axis):
        return given
    if not isinstance(given, str):
        raise ValueError(f"{name} must be a label, or Axis(low, high, label), not {given!r:.80}.")
    return Axis.around(given, [], *(each for mark in marks for each in shapes.extent(mark, name)))


@dataclass(frozen=True, eq=False)
class Scene:
    """Rows of panels.

    Parameters
    ----------
    rows : list of lists of Panel
        A single panel, or a single row, will do.
    caption : str
        A line or two of plain text below the panels.
    times : array, optional
        The ascending times of the `Moving` frames. `view(t=(start, stop))` fills them in.
    """

    rows: Sequence[Sequence[Panel]]
    _: KW_ONLY
    caption: str = ""
    times: NDArray[np.float64] | None = None

    def __post_init__(self) -> None:
        rows: Any = self.rows if isinstance(self.rows, list | tuple) else [self.rows]
        if all(isinstance(each, Panel) for each in rows):
            rows = [rows]
        rows = [list(row) if isinstance(row, list | tuple) else [row] for row in rows]
        if not all(row and all(isinstance(each, Panel) for each in row) for row in rows):
            raise ValueError(
                "A view's function must return a Panel, rows of panels or a Scene, not "
                f"{reprlib.repr(self.rows)}. End it like this: "
                "return Panel('Title', 'x', 'y', [Curve(x, y)])."
            )
        panels = [panel for row in rows for panel in row]
        if len(set(panels)) < len(panels):  # The renderers tell panels apart by identity.
            rows = [[copy.copy(panel) for panel in row] for row in rows]
        times = None if self.times is None else np.asarray(self.times, dtype=float)
        if times is not None and not (
            times.ndim == 1 and times.size > 1 and (np.diff(times) >= 0).all()
        ):
            raise ValueError(
                f"times must be two or more ascending numbers, not {reprlib.repr(self.times)}."
            )
        vars(self).update(rows=rows, caption=str(self.caption), times=times)

    @classmethod
    def of(cls, drawn: Any, times: NDArray[np.float64] | None = None) -> "Scene":
        """What a view's function returned, as a checked Scene at its own times or at these."""
        scene = drawn if isinstance(drawn, Scene) else cls(drawn)
        if scene.times is None and times is not None:
            scene = replace(scene, times=times)
        for panel in scene.panels:
            for mark in panel.marks:
                shapes.check_frames(mark, scene.times)
        return scene

    @property
    def panels(self) -> list[Panel]:
        """All panels, in reading order."""
        return [panel for row in self.rows for panel in row]
