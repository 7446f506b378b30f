"""A slider with a box to type in."""

import html
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import ipywidgets
import mpmath
import traitlets

from ..core.validation import real_number
from ..render.figure import Drawing
from ..scenes.sliders import still_sliders
from ..scenes.style import PALETTE
from .control_widgets import Control, Skin, name_tag, with_picture

_STEPS_PER_DECADE = 100
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,9})?"
_ENTRY = re.compile(rf"\s*({_NUMBER})\s*(?:/\s*({_NUMBER})\s*)?", re.ASCII)


class _Handle(ipywidgets.IntSlider):
    # Each message costs the page some milliseconds, and the picture would queue behind an echo.
    value = traitlets.CInt().tag(sync=True, echo_update=False)


class BareSlider(Control):
    """A slider for use inside a view. With whole `low`, `high` and `step` its values are ints.

    A value beyond the ends is refused, or with `widen` moves the ends. A typed or assigned value
    is kept exactly, even between two steps.
    """

    def __init__(
        self,
        label: str,
        value: Any,
        low: float,
        high: float,
        *,
        step: float | None = None,
        log: bool = False,
        widen: bool = False,
    ) -> None:
        if not (0 if log else -math.inf) < real_number("low", low) < real_number("high", high):
            raise ValueError(
                f"low = {low!r} and high = {high!r} make no slider. "
                f"Give {'0 < ' if log else ''}low < high."
            )
        if step is not None and (log or not real_number("step", step) > 0):
            raise ValueError(f"step = {step!r} must be positive, and left out if log is True.")
        self.label, self.low, self.high = label, low, high
        self._log, self._widen = log, widen
        self._whole = all(isinstance(each, int) for each in (low, high, step))
        self._start, stop = self._position(low), self._position(high)
        default_step = 1 / _STEPS_PER_DECADE if log else _round_step(high / 200 - low / 200)
        self._step = float(step or default_step)
        self._name = name_tag(label)
        # The handle counts steps along a track that never changes. Given floats or new ends, the
        # page would round or clip the value, and report that as if the reader had moved it.
        steps = math.ceil(stop / self._step - self._start / self._step - 1e-6)
        self._handle = _Handle(max=steps, readout=False)
        self._box = ipywidgets.Text(continuous_update=False)
        super().__init__([self._name, self._handle, self._box])
        self.add_class("nw-slider")
        self._follow(self._handle, self._read_handle)
        self._follow(self._box, self._read_box)
        self.value = value

    def rename(self, label: str, color: int | None = None) -> None:
        """Change the name, and put a dot of a palette colour before it."""
        self.label = label
        dot = '<span class="nw-swatch" style="background: {}"></span>'
        swatch = "" if color is None else dot.format(PALETTE[color % len(PALETTE)])
        self._name.value = swatch + html.escape(label)

    def outline(self) -> tuple[str, float, str]:
        """The name, how far along the handle is, and the value as text."""
        return self.label, self._handle.value / self._handle.max, _text(self.value)

    @contextmanager
    def _entry(self) -> Iterator[None]:
        # The picture goes to the page first, and the number after it.
        with self._box.hold_sync(), super()._entry():
            yield

    def _position(self, value: Any) -> float:
        return float(mpmath.log10(value)) if self._log else float(value)

    def _take_in(self, position: float) -> None:
        """Lengthen the steps, if need be, until the track reaches this position too."""
        steps = self._handle.max
        start, stop = self._start, self._start + steps * self._step
        if start - self._step / 2 < position < stop + self._step / 2:
            return
        start, stop = min(start, position), max(stop, position)
        self._step = _round_step(2.5 * (stop / (steps - 2) - start / (steps - 2)))
        middle = round((start / 2 + stop / 2) / self._step)
        self._start = (middle - steps // 2) * self._step

    def _accept(self, value: Any) -> Any:
        number: Any = value if isinstance(value, mpmath.mpf) else real_number(self.label, value)
        if self._log and not number > 0:
            raise ValueError(f"{self.label} = {_text(number)} is not allowed: it must be positive.")
        # Only b, whose logarithm is what counts, may lie beyond the range of float64.
        if not self._log or 1e-300 < number < 1e300:
            number = real_number(self.label, float(number))
        if self._whole and number != round(number):
            raise ValueError(f"{self.label} = {_text(number)} is not allowed: give a whole number.")
        if not self._widen and not self.low <= number <= self.high:
            raise ValueError(
                f"{self.label} = {_text(number)} is out of range. "
                f"Choose a value from {_text(self.low)} to {_text(self.high)}."
            )
        return round(number) if self._whole else number

    def _show(self, value: Any) -> None:
        position = self._position(value)
        self._take_in(position)
        # Under the reader's hand, the handle is already where it should be.
        if not (self._entering and value == self._read_handle()):
            self._handle.value = round(position / self._step - self._start / self._step)
        self._box.value = _text(value)

    def _read_handle(self) -> Any:
        position = self._start + self._handle.value * self._step
        if self._log:
            value = mpmath.mpf(mpmath.nstr(mpmath.mpf(10) ** position, 3))
        else:
            value = round(position, 3 - math.floor(math.log10(self._step)))
        return value if self._widen else min(max(value, self.low), self.high)

    def _read_box(self) -> Any:
        text = self._box.value
        match = _ENTRY.fullmatch(text.replace("−", "-")) if len(text) <= 100 else None
        if not match or not mpmath.mpf(match[2] or 1):
            raise ValueError(
                f"{self.label} = “{text[:40]}” is not a number. Type one such as 2.5, 1e-3 or 1/3."
            )
        return mpmath.mpf(match[1]) / mpmath.mpf(match[2] or 1)


class Alone(Control):
    """Sliders shown outside a view, which therefore bring their own style, messages and picture."""

    def _stand_alone(self) -> None:
        message = ipywidgets.HTML().add_class("nw-problem")
        traitlets.dlink((self, "problem"), (message, "value"), html.escape)
        self.children: tuple[Any, ...] = (*self.children, message, Skin())
        self.add_class("nw-controls")

    def _repr_mimebundle_(self, **kwargs: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        scene = still_sliders([slider.outline() for slider in _sliders_in(self)])
        return with_picture(super()._repr_mimebundle_(**kwargs), Drawing(scene).figure)


def _sliders_in(widget: ipywidgets.Widget) -> list[BareSlider]:
    if isinstance(widget, BareSlider):
        return [widget]
    return [slider for child in getattr(widget, "children", ()) for slider in _sliders_in(child)]


class Slider(Alone, BareSlider):
    """A slider with typed entry, to wire to a plot of your own through its `value`.

    It runs from `low` to `high`, evenly or on a `log` scale, and grows to take in any value
    that is typed or assigned. It works with `observe`, `interact` and `interactive_output`.

    >>> Slider("t", 25, -10, 10).value
    25.0
    """

    def __init__(
        self, label: str, value: float, low: float, high: float, *, log: bool = False
    ) -> None:
        super().__init__(str(label), value, low, high, log=log, widen=True)
        self._stand_alone()

    def _accept(self, value: Any) -> float:
        return real_number(self.label, float(super()._accept(value)))

    def __repr__(self) -> str:
        scale = ", log=True" if self._log else ""
        return f"Slider({self.label!r}, {self.value!r}, {self.low!r}, {self.high!r}{scale})"


def _round_step(size: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that is no more than `size`."""
    power = 10.0 ** math.floor(math.log10(size) + 1e-9)
    return max(factor * power for factor in (1, 2, 5) if factor * power <= size * (1 + 1e-6))


def _text(value: Any) -> str:
    if isinstance(value, mpmath.mpf) and not 1e-300 < abs(value) < 1e300 and value:
        return str(mpmath.nstr(value, 4))
    # Show all of a number that someone has typed, and the start of any other.
    in_full = f"{float(value):.15g}"
    return in_full if len(in_full) <= 14 else f"{float(value):.6g}"
