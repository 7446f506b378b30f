"""A control that stops only at values whose pictures are prepared, for a page with no Python."""

import itertools
import math
from collections.abc import Mapping
from typing import Any

from .control import Control, Part, part
from .controls import Choice, Range, Spectra, Stepper, Subset, Switch, is_same
from .presets import PRESETS

_MOST_STEPS = 24
_MOST_TOGGLES = 11  # 2¹¹ subsets are already more than a page holds


class Dial:
    """The setting `name` of a view, at its present value, and the `listed` or else suitable ones.

    It also stops at the `extra` values, whose keys are their texts in a menu. A slider has about
    `stops` values.
    """

    def __init__(
        self,
        view: Any,
        name: str,
        listed: list[Any] | None,
        extra: Mapping[str, Any],
        stops: int = 0,
    ) -> None:
        self.name, self._view = name, view
        self.control = control = view._controls.get(name, Control())
        own = _own_values(control, stops) if listed is None else None
        self._is_menu = own is None and not isinstance(control, Range | Choice)
        # These two do not send the stop that they go to, but a change.
        kinds = (each.__name__ for each in (Subset, Stepper) if own and isinstance(control, each))
        self.kind = next(kinds, "")
        named = [("As at first", view._settings[name]), *extra.items()]
        if isinstance(control, Spectra) and listed is None:
            named += [(text, PRESETS[text]) for text in control._menu]
        self.values: list[Any] = own or []
        self._texts: list[str] = []
        for text, value in [*named, *(("", each) for each in listed or [])]:
            value = control.accept(value)
            if isinstance(control, Range) or not any(is_same(value, v) for v in self.values):
                self.values.append(value)
                self._texts.append(text)
        if isinstance(control, Range):
            self.values = sorted(set(self.values))
        self.controls = [control.at(value) for value in self.values]

    def index(self, value: Any) -> int:
        """Where the dial stands for this one of its values."""
        value = self.control.accept(value)
        return next(i for i, each in enumerate(self.values) if is_same(each, value))

    def described(self) -> dict[str, Any]:
        """The dial as web/recording.js takes it."""
        stops = [self._parts(index) for index in range(len(self.values))]
        return {
            "setting": self.name,
            "kind": self.kind,
            "first": self.index(self._view._settings[self.name]),
            "stops": stops,
            "numbers": self.values if isinstance(self.control, Range) else None,
            "menu": self._is_menu and [text or self._said(i) for i, text in enumerate(self._texts)],
        }

    def _parts(self, index: int) -> list[Part]:
        if self._is_menu:
            label = getattr(self.control, "label", self.name)
            note = f"{self._said(index)}. Any value that is not in the menu needs Jupyter."
            return [part("menu", label, at=index), part("note", note)]
        parts = self.controls[index].groups()[""]
        if isinstance(self.control, Range):
            return [parts[0] | {"at": index, "steps": len(self.values) - 1}]
        if isinstance(self.control, Choice):
            return [parts[0] | {"at": index, "options": [each.text for each in self.controls]}]
        return parts

    def _said(self, index: int) -> str:
        phrases = self._view._phrases_of(self.name, self.values[index], self.controls[index])
        return ", ".join(phrases) or str(self.values[index])


def _own_values(control: Control, stops: int) -> list[Any] | None:
    """Where the control's own inputs can stop, or None if they reach too many values."""
    if isinstance(control, Range):
        stride = math.ceil(control._steps / (stops - 1))
        # A round number of steps leads to round values.
        unit = 50 if stride > 50 else 5 if stride > 5 else 1
        steps = [*range(0, control._steps, unit * math.ceil(stride / unit)), control._steps]
        return [control.accept(control._value_at(step)) for step in steps]
    if isinstance(control, Subset):
        # In the order of binary numbers, whose bits are the buttons.
        options = control._all[:_MOST_TOGGLES]
        bits = itertools.product((False, True), repeat=len(options))
        return [tuple(itertools.compress(options, each[::-1])) for each in bits]
    if isinstance(control, Stepper):
        return list(range(1, _MOST_STEPS + 1))
    if isinstance(control, Switch):
        return [False, True]
    return control.values() if isinstance(control, Choice) else None
