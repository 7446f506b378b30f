"""`view`: from a function that returns panels to a picture with controls."""

import functools
import inspect
from collections.abc import Callable
from typing import Any

from ..core import Spectrum
from ..scenes.clock import Clock
from ..scenes.scene import Scene
from .controls import Choice, Control, Range, Spectra, Stepper, Switch
from .view import View

Maker = Callable[..., View]


def view(**controls: Any) -> Callable[[Callable[..., Any]], Maker]:
    """Turn a function that returns a panel, rows of panels or a Scene into a maker of Views."""
    span = controls.pop("t", None)

    def decorate(draw: Callable[..., Any]) -> Maker:
        parameters = dict(inspect.signature(draw).parameters)
        moves = "clock" in parameters or span is not None
        offered = [
            each.replace(kind=each.KEYWORD_ONLY)
            for name, each in parameters.items()
            if name not in ("clock", "t")
        ]
        if moves:
            kind = inspect.Parameter.KEYWORD_ONLY
            offered.append(inspect.Parameter("t", kind, default=None, annotation=float | None))
        signature = inspect.Signature(offered, return_annotation=View)

        def still(**settings: Any) -> Scene:
            return Scene.of(draw(**settings))

        def moving(clock: Clock, **settings: Any) -> Scene:
            if span is None:
                return Scene.of(draw(clock=clock, **settings))
            times = clock.times(*span)
            return Scene.of(draw(t=times, **settings), times)

        @functools.wraps(draw)
        def make(**arguments: Any) -> View:
            bound = signature.bind(**arguments)
            bound.apply_defaults()
            t = bound.arguments.pop("t", None)
            settings = {}
            for name, value in bound.arguments.items():
                control = _control(name, controls.get(name, parameters[name].default))
                settings[name] = value if control is None else control.widget(value)
                if isinstance(control, Stepper):
                    for other in list(settings.values())[:-1]:
                        other.observe(lambda _, s=settings[name]: setattr(s, "value", 1), "value")
            return View(make, moving if moves else still, t=t, **settings)

        vars(make).update(__signature__=signature, draw=draw)
        return make

    return decorate


def _control(name: str, given: Any) -> Control | None:
    match given:
        case Control():
            return given
        case bool():
            return Switch(name)
        case (low, high) if isinstance(given, tuple):
            return Range(name, low, high)
        case (low, high, step) if isinstance(given, tuple):
            return Range(name, low, high, step=step)
        case list() | dict():
            return Choice(name, given)
        case Spectrum():
            return Spectra()
    return None
