"""What every control is: plain data that checks a value, and describes itself to the page."""

import copy
from typing import Any, Self

# One input on the page; web/controls.js lists the kinds, and what each holds and sends.
Part = dict[str, Any]


def part(kind: str, label: str, key: str = "", **details: Any) -> Part:
    """An input of this kind. Its `key` tells it from the control's other parts."""
    return {"kind": kind, "label": label, "key": key, **details}


class Control:
    """How the reader sets one argument of a view.

    A control is a template: each view works on a copy of its own, which `at` makes.
    """

    value: Any = None

    def at(self, value: Any) -> Self:
        """A copy that stands at `value`."""
        twin = copy.copy(self)
        twin.show(twin.accept(value))
        return twin

    def first(self) -> Any:
        """Where to start when the function has no default; None if there is no natural place."""
        return self.value

    def accept(self, value: Any) -> Any:
        """The value as the view's function gets it, or a ValueError. It changes nothing."""
        return value

    def show(self, value: Any) -> None:
        """Stand at an accepted value."""
        self.value = value

    def groups(self) -> dict[str, list[Part]]:
        """The inputs on the page, in named groups that each keep to one line if they can."""
        return {}

    def enter(self, key: str, entry: Any) -> None:
        """Follow what the reader did to the part `key`, or raise a ValueError."""
        self.show(self.accept(entry))

    def move(self, index: int, x: float, y: float) -> None:
        """Follow the reader's drag of one of the `Handles` that belong to this control."""
        raise ValueError("These points cannot be dragged: their setting has no control for that.")

    def after_another(self) -> None:
        """Respond to the reader's change of another control of the view."""
