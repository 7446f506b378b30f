"""The multipeakon solutions of Novikov's equation, to compute and to explore.

The formulas are those of A. N. W. Hone, H. Lundmark and J. Szmigielski, arXiv:0903.3663.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from . import plot, views
    from .core import AccuracyWarning, Peakons, Spectrum
    from .widgets import controls
    from .widgets.decorator import view
    from .widgets.explorer import Explorer
    from .widgets.lecture import Lecture
    from .widgets.slider import Slider, SpectrumSliders
    from .widgets.view import View

__version__ = "0.2.0"

__all__ = [
    "AccuracyWarning",
    "Explorer",
    "Lecture",
    "Peakons",
    "Slider",
    "Spectrum",
    "SpectrumSliders",
    "View",
    "controls",
    "plot",
    "view",
    "views",
]

# Loaded on first use: the command line and the engine should not wait for matplotlib.
_HOMES = {
    "AccuracyWarning": "core",
    "Explorer": "widgets.explorer",
    "Lecture": "widgets.lecture",
    "Peakons": "core",
    "Slider": "widgets.slider",
    "Spectrum": "core",
    "SpectrumSliders": "widgets.slider",
    "View": "widgets.view",
    "view": "widgets.decorator",
}
_MODULES = {"controls": "widgets.controls", "plot": "plot", "views": "views"}


def __getattr__(name: str) -> Any:
    if name in _MODULES:
        return import_module(f".{_MODULES[name]}", __name__)
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    home = import_module(f".{_HOMES[name]}", __name__)
    globals()[name] = value = getattr(home, name)
    return value


def __dir__() -> list[str]:
    return [*__all__]
