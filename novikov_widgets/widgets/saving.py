"""What a View can be turned into: a figure, a file, or the code that makes it again."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from ..render import export
from ..render.figure import Drawing
from ..scenes.scene import Scene
from .recipe import recipe


class Saving:
    """The part of a View that leaves the screen."""

    t: Any
    _maker: Callable[..., Any]
    _settings: dict[str, Any]
    _window: tuple[float, float] | None
    _moves: bool

    def _exact_scene(self) -> Scene:
        raise NotImplementedError

    def figure(self) -> Figure:
        """What is on screen, as a matplotlib Figure."""
        return Drawing(self._exact_scene(), self.t).figure

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Write a figure (.pdf, .svg, .png), a page that plays (.html) or a film (.gif, .mp4).

        The file carries `code()` in its metadata.
        """
        return export.save(path, self._exact_scene(), self.t, self.code())

    def code(self) -> str:
        """The lines of Python that recreate this view as it now is."""
        timed = {"t": self.t} if self._moves else {}
        return recipe(self._maker, self._settings | timed, self._window)
