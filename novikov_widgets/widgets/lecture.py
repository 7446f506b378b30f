"""Views as the screens of a lecture."""

from collections.abc import Mapping
from typing import Any

import anywidget
import ipywidgets
import traitlets

from ..render.browser import bundle
from .console import with_picture
from .view import View


class _Header(anywidget.AnyWidget):
    """The title and the buttons; it also shows one of the views beside it and hides the rest."""

    _esm = bundle("lecture.js")
    titles = traitlets.List(traitlets.Unicode()).tag(sync=True)


class Lecture(ipywidgets.VBox):
    """Views one to a screen, in large type. `screens` maps each title to its view.

    Page Down and Page Up, or ↓ and ↑, change the screen.
    """

    def __init__(self, screens: Mapping[str, View]) -> None:
        views = list(screens.values()) if isinstance(screens, Mapping) else []
        if not views or not all(isinstance(view, View) for view in views):
            raise ValueError(
                "screens must map titles to views, such as {'Overtaking': nw.Explorer()}, "
                f"not {screens!r}."
            )
        super().__init__([_Header(titles=[str(title) for title in screens]), *views])
        self.add_class("nw-lecture")

    def __repr__(self) -> str:
        return f"<novikov_widgets Lecture of {len(self.children) - 1}: run this cell to give it>"

    def _repr_mimebundle_(self, **kwargs: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return with_picture(super()._repr_mimebundle_(**kwargs), self.children[1].figure())
