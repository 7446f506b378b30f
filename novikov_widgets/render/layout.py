"""Sizes, ticks and margins, decided once so that both renderers draw the same picture."""

import math
from dataclasses import dataclass

import numpy as np
from matplotlib.ticker import MaxNLocator

from ..scenes.marks import Mark, Moving
from ..scenes.scene import Axis, Panel, Scene
from ..scenes.style import Color, number, sup

# In CSS pixels. The browser receives these with every scene.
SIZES = {
    "page": 860,
    "title": 13,
    "label": 12,
    "tick": 11,
    "line": 19,
    "swatch": 20,
    "right": 14,
    "bottom": 40,
    "bare": 6,
    "head": 8,
}
_LOCATORS = {count: MaxNLocator(count, steps=[1, 2, 5]) for count in range(2, 10)}

Ticks = list[tuple[float, str]]


@dataclass(frozen=True)
class Placed:
    """A panel with its width on a page of the standard size, its left margin and its ticks."""

    panel: Panel
    width: float
    left: float
    x_ticks: Ticks
    y_ticks: Ticks


def place(scene: Scene) -> list[list[Placed]]:
    """Lay out the scene. Panels in a column share a margin, so that their x axes line up."""
    y_ticks = {
        panel: ticks(panel.y, (panel.height - 70) / 30) if panel.axes else []
        for panel in scene.panels
    }
    margins: dict[int, float] = {}
    for row in scene.rows:
        for column, panel in enumerate(row):
            longest = max((len(text) for _, text in y_ticks[panel]), default=0)
            margins[column] = max(margins.get(column, 0), 32 + 7 * longest)

    def placed(panel: Panel, column: int, shares: float) -> Placed:
        width = SIZES["page"] * panel.width / shares
        if not panel.axes:
            return Placed(panel, width, SIZES["bare"], [], [])
        room = width - margins[column] - SIZES["right"]
        x_ticks = ticks(panel.x, room / 52)
        longest = max((len(text) for _, text in x_ticks), default=0)
        if longest > 5:
            x_ticks = ticks(panel.x, room / (7 * longest + 22))
        if panel.x.ticks is None:
            x_ticks = _uncrowded(x_ticks, panel.x, room)
        return Placed(panel, width, margins[column], x_ticks, y_ticks[panel])

    return [
        [placed(panel, column, sum(p.width for p in row)) for column, panel in enumerate(row)]
        for row in scene.rows
    ]


def ticks(axis: Axis, most: float) -> Ticks:
    """Round values along the axis, with their text: at most about `most` intervals."""
    count = int(min(max(most, 2), 9))
    if axis.ticks is not None:
        chosen = [(float(value), text) for value, text in axis.ticks.items()]
    elif axis.log and axis.high > 6 * axis.low:
        chosen = _log_ticks(axis, count)
    else:
        values = np.asarray(_LOCATORS[count].tick_values(axis.low, axis.high))
        step = values[1] - values[0]
        values = np.round(values / step) * step
        chosen = [(float(value), _tick_text(value, step)) for value in values]
    return [(value, text) for value, text in chosen if axis.low <= value <= axis.high]


def _uncrowded(candidates: Ticks, axis: Axis, room: float) -> Ticks:
    """Those ticks whose text neither touches the one before nor leaves the panel."""
    warp = math.log if axis.log else float
    kept, edge = [], -math.inf
    for value, text in candidates:
        middle = room * (warp(value) - warp(axis.low)) / (warp(axis.high) - warp(axis.low))
        half = 3.4 * len(text)
        if edge < middle - half and middle + half < room + SIZES["right"] + 4:
            kept.append((value, text))
            edge = middle + half
    return kept


def _tick_text(value: float, step: float) -> str:
    last = math.floor(math.log10(step) + 1e-6)
    if value == 0 or -4 <= last <= 4:
        return number(value, f".{max(-last, 0) if value else 0}f")
    first = math.floor(math.log10(abs(value)) + 1e-12)
    return f"{number(value / 10.0**first, f'.{first - last + 1}g')}×10{sup(first)}"


def _log_ticks(axis: Axis, count: int) -> Ticks:
    low, high = math.log10(axis.low), math.log10(axis.high)
    stride = math.ceil((high - low) / count)
    is_short = high - low < max(count / 3, 2)
    powers = range(math.floor(low / stride) * stride, min(math.ceil(high), 307) + 1, stride)
    values = [f * 10.0**power for power in powers for f in ((1, 2, 5) if is_short else (1,))]
    return [(value, log_text(value, axis.low, axis.high)) for value in values]


def log_text(value: float, low: float, high: float) -> str:
    """The text of a tick on a logarithmic axis from `low` to `high`."""
    if low > 1e-4 and high < 1e4:
        return number(value, ".10g")
    factor, power = f"{value:.9e}".split("e")
    return ("" if float(factor) == 1 else f"{float(factor):.10g}×") + f"10{sup(int(power))}"


def is_moving(mark: Mark) -> bool:
    """Whether the mark must be drawn again when the time changes."""
    return any(isinstance(value, Moving) for value in vars(mark).values())


def colors(mark: Mark) -> list[Color]:
    """The mark's colours as a list, to be cycled over its lines or points."""
    return [mark.color] if isinstance(mark.color, str | int) else list(mark.color) or ["ink"]
