"""Controls for `view`, where a tuple or a list does not say enough."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

from . import control_widgets as parts
from .slider import BareSlider
from .spectrum_sliders import BareSpectrumSliders


class Control:
    """How the reader sets one argument of a view."""

    def widget(self, value: Any) -> parts.Control:
        raise NotImplementedError


@dataclass(frozen=True)
class Range(Control):
    """A slider from `low` to `high`. With whole `low`, `high` and `step` its values are ints."""

    label: str
    low: float
    high: float
    _: KW_ONLY
    step: float | None = None
    log: bool = False

    def widget(self, value: Any) -> parts.Control:
        return BareSlider(self.label, value, self.low, self.high, step=self.step, log=self.log)


@dataclass(frozen=True)
class Choice(Control):
    """A menu. `options` lists the values, or maps menu text to them."""

    label: str
    options: Mapping[str, Any] | Iterable[Any]

    def widget(self, value: Any) -> parts.Control:
        return parts.Choice(self.label, value, self.options)


@dataclass(frozen=True)
class Sizes(Control):
    """A menu of whole numbers, for a view too slow to follow a slider. Code may give any other."""

    label: str
    options: Iterable[int]
    low: int
    high: int

    def widget(self, value: Any) -> parts.Control:
        from numbers import Integral

        if not (isinstance(value, Integral) and self.low <= int(value) <= self.high):
            raise ValueError(
                f"n = {value!r} cannot be shown. "
                f"Give a whole number from {self.low} to {self.high}."
            )
        return parts.Choice(self.label, value, sorted({*self.options, int(value)}))


@dataclass(frozen=True)
class Switch(Control):
    """A tick box."""

    label: str

    def widget(self, value: Any) -> parts.Control:
        return parts.Switch(self.label, value)


@dataclass(frozen=True)
class Subset(Control):
    """Any of `options`, with a button for each. The value is a tuple, in their order."""

    label: str
    options: Iterable[Any]

    def widget(self, value: Any) -> parts.Control:
        return parts.Subset(self.label, [value] if isinstance(value, str) else value, self.options)


@dataclass(frozen=True)
class Stepper(Control):
    """A whole number with a button to step each way. It returns to 1 when another control moves."""

    label: str

    def widget(self, value: Any) -> parts.Control:
        return parts.Stepper(self.label, value)


@dataclass(frozen=True, kw_only=True)
class Spectra(Control):
    """The λ and b sliders, for between `peakons[0]` and `peakons[1]` peakons."""

    peakons: tuple[int, float] = (1, math.inf)
    antipeakons: bool = True
    presets: bool = True

    def widget(self, value: Any) -> parts.Control:
        return BareSpectrumSliders(value, **vars(self))


@dataclass(frozen=True)
class Dragged(Control):
    """Peakons that the reader moves by their tips: pair it with `Handles` at (x, m)."""

    def widget(self, value: Any) -> parts.Control:
        return parts.DraggedPeakons(value)
