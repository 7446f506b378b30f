"""What a View can be turned into: a figure, a file, or the code that makes it again."""

import inspect
import os
from collections.abc import Callable, Container, Mapping, Sequence
from numbers import Integral, Real
from pathlib import Path, PurePath
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ..core import Peakons, Spectrum
from ..render import export
from ..render.figure import Drawing
from ..render.options import Options
from ..scenes.scene import Scene
from ..scenes.style import number
from .prepared import dials_of, prepare
from .recipe import Recipe

Panels = int | str | Sequence[int | str] | None
_MOST_LISTED = 8
_LONGEST_TEXT = 80


class Saving:
    """The part of a View that leaves the screen."""

    t: Any
    _maker: Callable[..., Any]
    _settings: dict[str, Any]
    _controls: dict[str, Any]
    _window: tuple[float, float] | None
    _moves: bool

    def _exact_scene(self) -> Scene:
        raise NotImplementedError

    def figure(
        self,
        *,
        panel: Panels = None,
        size: float | tuple[float, float] | None = None,
        x_range: tuple[float, float] | None = None,
        black_and_white: bool = False,
        caption: bool = True,
        dpi: float | None = None,
    ) -> Figure:
        """What is on screen, as a matplotlib Figure whose `axes` are the panels in reading order.

        Parameters
        ----------
        panel : int or str, or a list of them, optional
            The panel to keep: its index from 0, or its title or a part of that.
        size : float or (float, float), optional
            The width, or the width and height, in inches.
        x_range : (float, float), optional
            For the first panel, and all others that have the same quantity along x.
        black_and_white : bool
            Whether dashes, marker shapes and greys stand in for colours.
        caption : bool
            Whether to write the caption, the settings and the time below the panels.
        dpi : float, optional
            Pixels to an inch.
        """
        options = Options(panel, size, x_range, black_and_white, caption, dpi)
        return Drawing(self._exact_scene(), self.t, options, self._phrases()).figure

    def save(self, path: str | os.PathLike[str], **options: Any) -> Path:
        """Write a file, with the code that remakes it in its metadata, and return its path.

        Parameters
        ----------
        path : str or Path
            Its ending chooses a figure (.pdf, .svg, .png), a page that plays (.html),
            a film (.gif, .mp4), or the plotted numbers (.csv, which has no metadata).
        panel, size, x_range, black_and_white, caption, dpi : optional
            As for `figure`. A film or a .png has `size` times `dpi` pixels.
        duration : float
            The seconds in which a film runs through `t_range`; 8 by default.
        fps : float
            A film's frames a second; by default 20 for .gif and 30 for .mp4.
        controls : bool or dict
            True gives a page working controls, by drawing a grid of their values ahead. A dict
            names some, each with True or its values: `{"a": True, "b": [1, 2, 3]}`. A page holds
            at most 2,000 pictures and 20 MB.
        """
        scene, checked = self._exact_scene(), Options.of(options)
        path = export.checked_path(path, scene, checked)
        dials = dials_of(self, checked, {}) if checked.controls else []
        code = self.code(path if checked.given() else None, **checked.given())
        phrases = self._phrases(without=[dial.name for dial in dials])
        others = (lambda: prepare(self, dials, checked)) if dials else dict
        return export.save(path, scene, self.t, code, checked, phrases, others)

    def code(self, path: str | os.PathLike[str] | None = None, **options: Any) -> str:
        """The lines of Python that recreate this view as it now is.

        Parameters
        ----------
        path : str or Path, optional
            The code then saves a file of this name, in the folder where it is run.
        **options
            Those of `save`. With no `path`, the code passes them to `figure`, or makes a film.
        """
        recipe, checked = Recipe(), Options.of(options)
        timed = {"t": self.t} if self._moves else {}
        recipe.call(f"view = {recipe.maker(self._maker)}", named=self._arguments() | timed)
        if self._window:
            recipe.lines.append(f"view.t_range = {recipe.literal(self._window)}")
        given = checked.given()
        if path is None and given.keys() & {"duration", "fps"}:
            path = "film.gif"
        if path is None and "controls" in given:
            path = "page.html"
        if given:
            checked.choose_from(self._exact_scene())
        if path is not None:
            name = export.checked_path(path, self._exact_scene(), checked).name
            recipe.call("view.save", name, named=given)
        if path is None and given:
            recipe.call("view.figure", named=given)
        else:
            recipe.lines.append("view")
        return str(recipe)

    def _arguments(self) -> dict[str, Any]:
        """The settings. One with no literal, such as a lambda, goes by its menu text or default."""
        parameters, arguments = inspect.signature(self._maker).parameters, {}
        for name, value in self._settings.items():
            try:
                Recipe().literal(value)
                is_writable = not isinstance(value, PurePath)  # It would name the user's folders.
            except TypeError:
                is_writable = False
            if is_writable or value is not getattr(parameters.get(name), "default", None):
                arguments[name] = value if is_writable else self._menu_text(name) or value
        return arguments

    def _menu_text(self, name: str) -> str | None:
        return getattr(self._controls.get(name), "text", None)

    def _phrases(self, without: Container[str] = ()) -> list[str]:
        """Each setting as a reader knows it, such as "α = 0.5", so that a still says what it is."""
        settings = {k: v for k, v in self._settings.items() if k not in without}
        found = (self._phrases_of(k, v, self._controls.get(k)) for k, v in settings.items())
        return [phrase for phrases in found for phrase in phrases]

    def _phrases_of(self, name: str, value: Any, control: Any) -> list[str]:
        label, text = getattr(control, "label", "") or name, getattr(control, "text", None)
        if isinstance(value, str) or (text and text != str(value)):
            return [f"{label}: {_text(text or value)}"]
        if isinstance(value, Spectrum):
            in_range = np.abs(value.log_b.real).max() < 700
            residues = f"b = {_text(value.b)}" if in_range else f"ln b = {_text(value.log_b)}"
            return [f"λ = {_text(value.lam)}", residues]
        if isinstance(value, Peakons):
            return [f"x = {_text(value.x)}", f"m = {_text(value.m)}"]
        if isinstance(value, bool | np.bool_):
            is_news = value or inspect.signature(self._maker).parameters[name].default
            return [label if value else f"{label}: no"] if is_news else []
        return [] if value is None else [f"{label} = {_text(value)}"]


def _text(value: Any) -> str:
    """A value in a few characters."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        value = [f"{key}: {_text(each)}" for key, each in value.items()]
    if isinstance(value, list | tuple | range):
        is_long = len(value) > _MOST_LISTED
        items = ", ".join(map(_text, [*value[:3], "…", value[-1]] if is_long else value))
        text = f"({items}), {len(value)} in all" if is_long else f"({items})"
        return text if len(text) < 3 * _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…"
    if isinstance(value, complex):
        return _text(value.real) + (f"{number(value.imag, '+.6g')}i" if value.imag else "")
    if isinstance(value, Real) and not isinstance(value, Integral):
        return number(float(value), ".8g" if float(f"{float(value):.8g}") == value else ".6g")
    # Neither a folder of the user's nor an address in memory belongs in a figure.
    text = value.name if isinstance(value, PurePath) else getattr(value, "__name__", str(value))
    return type(value).__name__ if " at 0x" in text else " ".join(text.split())[:_LONGEST_TEXT]
