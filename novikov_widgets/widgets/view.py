"""A View binds controls to a scene function, and shows the result in the browser."""

import inspect
import linecache
import traceback
import uuid
import warnings
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any

import numpy as np
import traitlets

from ..core import AccuracyWarning
from ..inputs import real_array, real_number
from ..render import browser
from ..scenes.clock import Clock
from ..scenes.scene import Scene
from .console import Console, Live, with_picture
from .saving import Saving
from .slider import Alone

Window = tuple[float, float]

# The view whose time the page is reporting. One that a link sets to the same time can follow it
# on the page, frame by frame.
_REPORTING: ContextVar["View | None"] = ContextVar("reporting", default=None)


class View(Saving, Console):
    """A picture with its controls, as one widget. The last line of a cell shows it.

    `Explorer` and the functions that `view` decorates make views. The attributes below, and each
    setting under its own name, are traits: assign, `observe` or `link` them. A bad value raises
    a ValueError and changes nothing.

    Attributes
    ----------
    t : float
        The time on screen. Setting one outside `t_range` widens that range.
    t_range : (float, float)
        The times that can be played. Set a pair to choose them, or None to let the view.
    settings : dict
        What the picture was made from, by the names of the view's arguments. It is read-only.
    """

    t = Live().tag(sync=True, echo_update=False)
    t_range = Live()
    settings = Live(read_only=True)

    _packed: Any = traitlets.Dict().tag(sync=True)
    _code = traitlets.Unicode().tag(sync=True)
    _name = traitlets.Unicode().tag(sync=True)
    _leader = traitlets.Unicode().tag(sync=True)

    def __init__(
        self,
        maker: Callable[..., Any],
        draw: Callable[..., Any],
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
        self._window: Window | None = None
        self._window_is_chosen = self._shows_code = False
        self._t, self._has_given_t = (0.0, False) if t is None else (real_number("t", t), True)
        super().__init__(
            {k: v._control if isinstance(v, Alone) else v for k, v in settings.items()}
        )

    def update(self, **settings: Any) -> None:
        """Change several settings at once, as in `view.update(lam=2, b=3)`.

        Parameters
        ----------
        **settings
            New values, by the names of the view's arguments. After an error none has changed.
        """
        for name in settings.keys() - self._settings.keys():
            raise ValueError(
                f"This view has no control for {name!r}. "
                f"It has: {', '.join(self._settings) or 'none'}. For the time, set view.t."
            )
        self._update(settings)

    def __repr__(self) -> str:
        return f"<novikov_widgets {self._maker.__name__}: run this cell for the live view>"

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        alt = " ".join([*map(browser.in_words, self._scene.panels), self._scene.caption]).strip()
        return with_picture(super()._repr_mimebundle_(**kwargs), self.figure(), alt)

    def _start(self) -> None:
        self._name = uuid.uuid4().hex
        self._redraw(self._settings, self._t, reach=self._has_given_t)
        self._first = (self._settings, self._t)

    def _state(self) -> dict[str, Any]:
        times = self._scene.times
        moving = {} if times is None else {"t_range": (float(times[0]), float(times[-1]))}
        return self._settings | moving | {"settings": dict(self._settings), "t": self._t}

    def _read(self, name: str) -> Any:
        if name not in self._published:
            raise ValueError("Nothing in this view moves with time, so it has no t and no t_range.")
        return dict(self._settings) if name == "settings" else self._published[name]

    def _assign(self, name: str, value: Any) -> None:
        if name == "t":
            with self._changing():
                self._go_to(value)
        elif name == "t_range":
            with self._changing():
                self._choose_window(value)
        elif name != "settings":
            super()._assign(name, value)

    def _adopt(self, settings: dict[str, Any], by_reader: bool) -> None:
        window = self._window if self._window_is_chosen else None
        self._redraw(settings, self._t, window, reach=not by_reader)

    def _act(self, kind: str, **details: Any) -> None:
        if kind == "go to":
            self._go_to(details["t"])
        elif kind == "cover":
            self._cover(*details["times"])
        elif kind == "reset":
            self._window_is_chosen = False
            self._redraw(*self._first, reach=True)
            self._realign(*self._controls)
        elif kind == "show code":
            self._shows_code = True
            self._refresh_code()
        elif kind != "time":
            super()._act(kind, **details)

    def _on_request(self, kind: str, id: str = "", **details: Any) -> None:
        if kind == "time":
            token = _REPORTING.set(self)
            with self._errors_in_place():
                self.set_state({"t": float(np.clip(details["t"], *self.t_range))})
            _REPORTING.reset(token)
        super()._on_request(kind, id, **details)

    def _go_to(self, value: Any) -> None:
        t, leader = real_number("t", value), _REPORTING.get()
        self._cover(t)
        self._t = t
        if leader is not self:
            self._leader = leader._name if leader is not None and leader.t == t else ""

    def _cover(self, *times: float) -> None:
        start, stop = self.t_range
        if min(times) < start or max(times) > stop:
            self._redraw(self._settings, self._t, (min(start, *times), max(stop, *times)))
            self._realign()

    def _choose_window(self, value: Any) -> None:
        _ = self.t_range  # refuses a view that does not move
        window = None
        if value is not None:
            ends = real_array("t_range", value)
            if ends.shape != (2,) or not ends[0] < ends[1]:
                raise ValueError(f"t_range must be (start, stop) with start < stop, not {value!r}.")
            window = (float(ends[0]), float(ends[1]))
        self._redraw(self._settings, self._t, window)
        self._window_is_chosen = window is not None
        self._realign()

    def _compute(self, settings: dict[str, Any], clock: Clock) -> tuple[Scene, str]:
        """The scene, and any warning about its accuracy."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", AccuracyWarning)
            drawn = self._draw_scene(**settings, **({"clock": clock} if self._moves else {}))
        relevant = (AccuracyWarning, RuntimeWarning, UserWarning)
        doubts = (str(each.message) for each in caught if issubclass(each.category, relevant))
        scene, asked = Scene.of(drawn), clock.window
        ends = None if scene.times is None else scene.times[[0, -1]]
        if asked and ends is not None and (asked[0] < ends[0] or ends[1] < asked[1]):
            raise ValueError(
                f"This view's times run from {ends[0]:g} to {ends[1]:g}, and cannot be widened to "
                f"({asked[0]:g}, {asked[1]:g}). Keep t and t_range within them."
            )
        return scene, next(doubts, "")

    def _exact_scene(self) -> Scene:
        """The scene with a frame at the present time, and none left over from an earlier one."""
        if not self._moves or self._clock.t == self._t:
            return self._scene
        return self._compute(self._settings, Clock(self._t, self._window))[0]

    def _redraw(
        self, settings: dict[str, Any], t: float, window: Window | None = None, reach: bool = False
    ) -> None:
        """Draw these settings and take them on. An error changes nothing.

        If t lies outside the scene's times, they `reach` out to it, or else t moves in.
        """
        scene, doubt = self._compute(settings, Clock(t, window))
        clock = Clock(t, window)
        if scene.times is not None and not scene.times[0] <= t <= scene.times[-1]:
            start, stop = float(scene.times[0]), float(scene.times[-1])
            if reach:
                clock = Clock(t, (min(start, t), max(stop, t)))
                scene, doubt = self._compute(settings, clock)
            else:
                clock = Clock(float(np.clip(t, start, stop)), window)
        self._packed, self._problem, self._leader = browser.pack(scene), doubt, ""
        self._settings, self._scene, self._clock = settings, scene, clock
        self._t, self._window = clock.t, clock.window

    @traitlets.observe("t", "t_range", "settings")
    def _refresh_code(self, _: Any = None) -> None:
        if self._shows_code:
            self._code = self.code()

    def _explain(self, error: BaseException) -> str:
        """The error in a sentence, with the last line of the user's own code that it passed."""
        home = self._maker.__module__ or ""
        lines = [
            (frame.f_code, number)
            for frame, number in traceback.walk_tb(error.__traceback__)
            if frame.f_globals.get("__name__", "") == home
            and not home.startswith("novikov_widgets")
        ]
        if lines:
            code, number = lines[-1]
            source = linecache.getline(code.co_filename, number).strip()
            place = f"line {number}, in {code.co_name}" + (f": {source:.120}" if source else "")
            return f"{type(error).__name__}: {error!s:.400} ({place})"
        if isinstance(error, ValueError):
            return str(error)
        return f"That could not be drawn ({error!r:.400}). Try other values."
