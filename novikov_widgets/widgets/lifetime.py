"""Closing the widgets of a cell when it runs again. Jupyter itself would keep them all."""

from typing import Any

import anywidget
import ipywidgets
import traitlets
from IPython.core.getipython import get_ipython

# Each open widget, with the ids of the cells that made or show it. None is a place unknown.
_PLACES: dict["Transient", set[str | None]] = {}


class Transient(anywidget.AnyWidget):
    """A widget that leaves the page once every cell that made or showed it has run again.

    The Python object works on, and returns to the page if it is shown again. One that another
    widget refers to, as a box does, stays until it is closed.
    """

    _own_layout: ipywidgets.Layout | None = None
    _is_away = _is_asking_itself = False

    @traitlets.default("layout")
    def _default_layout(self) -> ipywidgets.Layout:
        self._own_layout = ipywidgets.Layout()
        return self._own_layout

    @property
    def model_id(self) -> str:
        """The widget's name on the page."""
        if not (self._is_asking_itself or _is_reload()):
            self._note_place(None)
        return str(super().model_id)

    def open(self) -> None:
        """Put the widget on the page."""
        if self._is_away:
            self._model_id, self._is_away = None, False
            if self._own_layout is not None:
                self._own_layout._model_id = None
                self._own_layout.open()
        self._as_itself(super().open)
        if shell := get_ipython():
            _PLACES.setdefault(self, {_message("metadata").get("cellId")})
            if _before_cell not in shell.events.callbacks["pre_run_cell"]:
                shell.events.register("pre_run_cell", _before_cell)

    def close(self) -> None:
        """Take the widget off the page for good, and free what Jupyter holds of it."""
        _PLACES.pop(self, None)
        self._is_away = False
        self._as_itself(super().close)
        if self._own_layout is not None:
            self._own_layout.close()

    def __del__(self) -> None:
        """Jupyter holds on to an open widget, so one that is being freed needs no closing."""

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        self._note_place(_message("metadata").get("cellId"))
        return self._as_itself(super()._repr_mimebundle_)

    def _go_away(self) -> None:
        self.close()
        self._is_away = True
        del self._repr_mimebundle_  # which closing has hidden

    def _note_place(self, cell: str | None) -> None:
        if self._is_away:
            self.open()
        _PLACES.get(self, set()).add(cell)

    def _as_itself(self, method: Any) -> Any:
        self._is_asking_itself = True
        try:
            return method()
        finally:
            self._is_asking_itself = False


def _message(part: str) -> dict[str, Any]:
    """A part of the message from the page that the kernel is dealing with."""
    return dict(getattr(get_ipython(), "parent_header", {}).get(part) or {})


def _is_reload() -> bool:
    """A reloaded page asks for every widget, which gives none of them a new place."""
    return bool(_message("content").get("data", {}).get("method") == "request_states")


def _before_cell(_: Any = None) -> None:
    metadata = _message("metadata")
    cleared = {metadata.get("cellId"), *metadata.get("deletedCells", ())} - {None}
    for widget, places in list(_PLACES.items()):
        places -= cleared
        if not places:
            widget._go_away()
