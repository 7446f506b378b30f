"""What all controls share, and the small ones: menus, switches, buttons and draggable peakons."""

import html
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from numbers import Integral
from typing import Any

import anywidget
import ipywidgets
import numpy as np
import traitlets

from ..core import Peakons
from ..render.browser import asset, bundle


class Skin(anywidget.AnyWidget):
    """Invisible: it brings the style sheet, and keeps JupyterLab off the keys of its box."""

    _esm = bundle("controls.js")
    _css = asset("style.css")


class _Value(traitlets.Any):
    allow_none = False  # or None would slip past validation


class Control(ipywidgets.Box, ipywidgets.ValueWidget):
    """A `value` that the reader sets on the page and that code sets by assignment.

    Code that assigns a bad value gets a ValueError. A reader who enters one sees `problem`,
    and `value` stays as it was. A subclass says how to `_accept` a value and how to `_show` it.
    """

    value = _Value()
    problem = traitlets.Unicode()
    description = ""  # `interact` looks for one

    def __init__(self, children: Iterable[ipywidgets.Widget] = ()) -> None:
        super().__init__(children=tuple(children))
        self._showing = False
        self._entering = False

    def _accept(self, value: Any) -> Any:
        """The value as this control keeps it, or a ValueError."""
        raise NotImplementedError

    def _show(self, value: Any) -> None:
        """Make the inner widgets show the value."""

    @traitlets.validate("value")
    def _validate_value(self, proposal: Any) -> Any:
        value = self._accept(proposal.value)
        self._showing = True
        try:
            self._show(value)
        finally:
            self._showing = False
        self.problem = ""
        return value

    @contextmanager
    def _entry(self) -> Iterator[None]:
        """Around what follows from the reader's input: an error is shown, and not raised."""
        self._entering = True
        try:
            yield
        except ValueError as error:
            self.problem = str(error)
        finally:
            self._entering = False

    def _follow(self, widget: ipywidgets.Widget, read: Callable[[], Any]) -> None:
        """When the reader changes `widget`, take `read()` as the value."""

        def changed(_: Any) -> None:
            if not self._showing:
                with self._entry():
                    self.value = read()

        widget.observe(changed, "value")


def with_picture(bundle: dict[str, Any], figure: Any) -> tuple[dict[str, Any], dict[str, Any]]:
    """A widget's MIME bundle, with the picture that a reader sees when there is no kernel."""
    picture, size = figure._repr_png_()
    return bundle | {"image/png": picture}, {"image/png": size}


def close_all(widgets: Iterable[ipywidgets.Widget]) -> None:
    """Close the widgets with all they hold, so that neither kernel nor page keeps them."""
    for widget in widgets:
        parts = [getattr(widget, name, None) for name in ("layout", "style")]
        close_all([*getattr(widget, "children", ()), *filter(None, parts)])
        widget.close()


def name_tag(text: str) -> ipywidgets.HTML:
    """The name that stands before a control."""
    return ipywidgets.HTML(html.escape(text)).add_class("nw-name")


class Choice(Control):
    """One of several values, from a menu. `options` lists them, or maps menu text to them."""

    def __init__(self, label: str, value: Any, options: Mapping[str, Any] | Iterable[Any]) -> None:
        self.label = label
        named = options if isinstance(options, Mapping) else {str(each): each for each in options}
        self.options = list(named.values())
        self._menu = ipywidgets.Dropdown(options=list(named), description=label)
        super().__init__([self._menu])
        self._follow(self._menu, lambda: self.options[self._menu.index])
        self.value = value

    def _accept(self, value: Any) -> Any:
        if isinstance(value, np.ndarray) or value not in self.options:
            allowed = ", ".join(map(repr, self.options))
            raise ValueError(f"“{self.label}” cannot be {value!r}. Choose one of {allowed}.")
        return self.options[self.options.index(value)]

    def _show(self, value: Any) -> None:
        self._menu.index = self.options.index(value)


class Switch(Control):
    """True or False, as a tick box."""

    def __init__(self, label: str, value: bool) -> None:
        self.label = label
        self._box = ipywidgets.Checkbox(description=label, indent=False)
        super().__init__([self._box])
        self._follow(self._box, lambda: self._box.value)
        self.value = value

    def _accept(self, value: Any) -> bool:
        if not isinstance(value, bool | np.bool_):
            raise ValueError(f"{self.label!r} cannot be {value!r}. Give True or False.")
        return bool(value)

    def _show(self, value: bool) -> None:
        self._box.value = value


class Subset(Control):
    """Any of `options`, with a button for each. The value is a tuple, in their order."""

    def __init__(self, label: str, value: Iterable[Any], options: Iterable[Any]) -> None:
        self.label = label
        self.options = list(options)
        self._buttons = [ipywidgets.ToggleButton(description=str(each)) for each in self.options]
        super().__init__([name_tag(label), *self._buttons])
        self.add_class("nw-group")
        for button in self._buttons:
            self._follow(button, self._pressed)
        self.value = value

    def _pressed(self) -> list[Any]:
        return [each for each, b in zip(self.options, self._buttons, strict=True) if b.value]

    def _accept(self, value: Any) -> tuple[Any, ...]:
        chosen = list(value) if isinstance(value, Iterable) else [value]
        kept = tuple(each for each in self.options if each in chosen)
        if len(kept) != len(chosen):
            raise ValueError(
                f"{self.label} cannot be {value!r}. Choose among {self.options}, each at most once."
            )
        return kept

    def _show(self, value: tuple[Any, ...]) -> None:
        for option, button in zip(self.options, self._buttons, strict=True):
            button.value = option in value


class Stepper(Control):
    """A whole number, with a button to step each way."""

    def __init__(self, label: str, value: int) -> None:
        self.label = label
        back, forward = (ipywidgets.Button(description=text) for text in ("Previous", "Next"))
        super().__init__([name_tag(label), back, forward])
        self.add_class("nw-group")
        back.on_click(lambda _: self._step(-1))
        forward.on_click(lambda _: self._step(1))
        self.value = value

    def _step(self, by: int) -> None:
        self.value += by

    def _accept(self, value: Any) -> int:
        if not isinstance(value, Integral) or isinstance(value, bool):
            raise ValueError(f"{self.label} cannot be {value!r}. Give a whole number, such as 1.")
        return int(value)


class DraggedPeakons(Control):
    """Peakons that the reader moves by their tips: pair it with `Handles` at (x, m).

    A peakon stops short of its neighbours, and its amplitude steps over zero.
    """

    GAP = 0.05
    LEAST_AMPLITUDE = 0.05

    def __init__(self, value: Peakons, *, max_peakons: int = 8, antipeakons: bool = False) -> None:
        super().__init__()
        self._max_peakons, self._antipeakons = max_peakons, antipeakons
        self.value = value

    def _accept(self, value: Any) -> Peakons:
        if not isinstance(value, Peakons) or value.x.ndim != 1 or value.n > self._max_peakons:
            raise ValueError(
                f"peakons must be at most {self._max_peakons} Peakons at one time, such as "
                f"Peakons(x=[-3, 0], m=[2, 1]), not {value!r}."
            )
        if not self._antipeakons and (value.m < 0).any():
            raise ValueError(f"This view needs every m > 0, but peakons = {value!r}.")
        return value

    def move(self, index: int, x: float, m: float) -> None:
        """Take peakon `index` as near to (x, m) as it may go."""
        places, amplitudes = self.value.x.copy(), self.value.m.copy()
        walls = np.concatenate([[-np.inf], places, [np.inf]])
        low, high = walls[index] + self.GAP, walls[index + 2] - self.GAP
        if low <= high:
            places[index] = round(min(max(x, low), high), 2)
        sign = -1 if self._antipeakons and m < 0 else 1
        amplitudes[index] = sign * max(round(sign * m, 3), self.LEAST_AMPLITUDE)
        with self._entry():
            self.value = Peakons(x=places, m=amplitudes)
