"""A View binds controls to a scene function, and shows the result in the browser."""

import inspect
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import anywidget
import ipywidgets
import numpy as np
import traitlets

from ..core import AccuracyWarning
from ..core.validation import real_array, real_number
from ..render import browser
from ..scenes.clock import Clock
from ..scenes.scene import Scene
from .control_widgets import Control, Skin, with_picture
from .saving import Saving

Window = tuple[float, float]


class Screen(anywidget.AnyWidget):
    """The picture and its time controls. Time runs in the browser, which reports it as `t`."""

    _esm = browser.bundle("widget.js")
    _css = browser.asset("style.css")

    scene = traitlets.Dict().tag(sync=True)
    t = traitlets.Float().tag(sync=True, echo_update=False)
    problem = traitlets.Unicode().tag(sync=True)
    code = traitlets.Unicode().tag(sync=True)
    can_reset = traitlets.Bool().tag(sync=True)


class View(Saving, ipywidgets.VBox):
    """A picture with its controls. The last line of a cell shows it.

    `Explorer` and the functions of `novikov_widgets.views` make views; the constructor is theirs.
    """

    def __init__(
        self,
        maker: Callable[..., Any],
        draw: Callable[..., Scene],
        /,
        t: float | None = None,
        **settings: Any,
    ) -> None:
        """Show `draw(**settings)`, where a setting that is a Control stands for its value.

        `maker` is the public function that takes these same settings; `code()` calls it.
        If `draw` takes a `clock`, the scene moves.
        """
        self._maker, self._draw_scene = maker, draw
        self._moves = "clock" in inspect.signature(draw).parameters
        self._controls = {name: c for name, c in settings.items() if isinstance(c, Control)}
        self._settings = settings | {name: c.value for name, c in self._controls.items()}
        self._window: Window | None = None
        self._window_is_chosen = self._is_updating = self._shows_code = False
        start = 0.0 if t is None else real_number("t", t)
        state = self._adopt(self._settings, start, reach=t is not None)
        self._screen = Screen(**state, can_reset=self._moves or bool(self._controls))
        self._first = (self._settings, self.t)

        shown = [control for control in self._controls.values() if control.children]
        panel = [ipywidgets.HBox([*shown, Skin()]).add_class("nw-controls").add_class("nw-line")]
        super().__init__([self._screen, *(panel if shown else [])])
        self.add_class("nw-view")
        for control in self._controls.values():
            control.observe(self._on_control, "value")
            control.observe(self._on_problem, "problem")
        self._screen.observe(lambda _: self._refresh_code(), "t")
        self._screen.on_msg(lambda _, message, __: self._on_request(**message))

    @property
    def t(self) -> float:
        """The time on screen. Setting one outside `t_range` widens that range."""
        return float(self._screen.t)

    @t.setter
    def t(self, value: float) -> None:
        t = real_number("t", value)
        start, stop = self.t_range
        if start <= t <= stop:
            self._screen.t = t
        else:
            self._redraw(self._settings, t, self._window, reach=True)

    @property
    def t_range(self) -> Window:
        """The times that can be played. Set a pair to choose them, or None to let the view."""
        if self._scene.times is None:
            raise ValueError("Nothing in this view moves with time, so it has no t and no t_range.")
        return float(self._scene.times[0]), float(self._scene.times[-1])

    @t_range.setter
    def t_range(self, value: Window | None) -> None:
        _ = self.t_range  # refuses a view that does not move
        window = None
        if value is not None:
            ends = real_array("t_range", value)
            if ends.shape != (2,) or not ends[0] < ends[1]:
                raise ValueError(f"t_range must be (start, stop) with start < stop, not {value!r}.")
            window = (float(ends[0]), float(ends[1]))
        self._redraw(self._settings, self.t, window)
        self._window_is_chosen = window is not None

    @property
    def settings(self) -> dict[str, Any]:
        """What the picture on screen was made from, by the names of the view's arguments."""
        return dict(self._settings)

    def update(self, **settings: Any) -> None:
        """Change settings from Python, as in `view.update(lam=2)`. After an error nothing has."""
        for name in settings.keys() - self._controls.keys():
            raise ValueError(
                f"This view has no control for {name!r}. "
                f"It has: {', '.join(self._controls) or 'none'}. For the time, set view.t."
            )
        accepted = {name: self._controls[name]._accept(value) for name, value in settings.items()}
        self._redraw(self._settings | accepted, self.t, self._chosen_window(), reach=True)
        self._show_settings()

    def __setattr__(self, name: str, value: Any) -> None:
        # Or `view.comoving = True` would be accepted, and change nothing.
        if name in vars(self).get("_settings", ()) and not hasattr(type(self), name):
            raise AttributeError(f"{name} cannot be assigned. Use view.update({name}={value!r}).")
        super().__setattr__(name, value)

    def __repr__(self) -> str:
        return f"<novikov_widgets {self._maker.__name__}: run this cell for the live view>"

    def _repr_mimebundle_(self, **kwargs: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return with_picture(super()._repr_mimebundle_(**kwargs), self.figure())

    def _chosen_window(self) -> Window | None:
        return self._window if self._window_is_chosen else None

    def _compute(self, settings: dict[str, Any], clock: Clock) -> tuple[Scene, str]:
        """The scene, and any warning about its accuracy."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", AccuracyWarning)
            scene = self._draw_scene(**settings, **({"clock": clock} if self._moves else {}))
        relevant = (AccuracyWarning, RuntimeWarning)
        doubts = (str(each.message) for each in caught if issubclass(each.category, relevant))
        return scene, next(doubts, "")

    def _exact_scene(self) -> Scene:
        """The scene with a frame at the present time, and none left over from an earlier one."""
        if not self._moves or self._clock.t == self.t:
            return self._scene
        return self._compute(self._settings, Clock(self.t, self._window))[0]

    def _adopt(
        self, settings: dict[str, Any], t: float, window: Window | None = None, reach: bool = False
    ) -> dict[str, Any]:
        """Take on these settings, and return the screen's new state. An error changes nothing.

        If t lies outside the scene's times, they `reach` out to it, or else t moves in.
        """
        scene, doubt = self._compute(settings, Clock(t, window))
        if scene.times is not None and not scene.times[0] <= t <= scene.times[-1]:
            start, stop = float(scene.times[0]), float(scene.times[-1])
            if reach:
                window = (min(start, t), max(stop, t))
                scene, doubt = self._compute(settings, Clock(t, window))
            else:
                t = float(np.clip(t, start, stop))
        packed = browser.pack(scene)
        self._settings, self._scene = settings, scene
        self._window, self._clock = window, Clock(t, window)
        return {"scene": packed, "t": t, "problem": doubt}

    def _redraw(
        self, settings: dict[str, Any], t: float, window: Window | None = None, reach: bool = False
    ) -> None:
        state = self._adopt(settings, t, window, reach)
        with self._screen.hold_sync():
            for name, value in state.items():
                setattr(self._screen, name, value)
            self._refresh_code()

    def _show_settings(self) -> None:
        self._is_updating = True
        try:
            for name, control in self._controls.items():
                control.value = self._settings[name]
        finally:
            self._is_updating = False

    def _refresh_code(self) -> None:
        if self._shows_code:
            self._screen.code = self.code()

    @contextmanager
    def _errors_in_place(self) -> Iterator[None]:
        # An error raised from a widget's callback would go to a log that no reader opens.
        try:
            yield
        except ValueError as error:
            self._screen.problem = str(error)
        except Exception as error:
            self._screen.problem = f"That could not be drawn ({error!r}). Try other values."

    def _on_control(self, _: Any) -> None:
        if not self._is_updating:
            values = {name: control.value for name, control in self._controls.items()}
            with self._errors_in_place():
                self._redraw(self._settings | values, self.t, self._chosen_window())

    def _on_problem(self, change: Any) -> None:
        if change.new or self._screen.problem == change.old:
            self._screen.problem = change.new

    def _on_request(self, kind: str, **details: Any) -> None:
        with self._errors_in_place():
            if kind == "move":
                control = self._controls[details["setting"]]
                control.move(details["index"], details["x"], details["y"])
            elif kind == "go to":
                self.t = details["t"]
            elif kind == "reset":
                self._window_is_chosen = False
                self._redraw(*self._first, reach=True)
                self._show_settings()
            elif kind == "show code":
                self._shows_code = True
                self._refresh_code()
        if kind == "move":
            self._screen.send({"kind": "moved"})
