"""What a mark's colours, dashes and sizes become: on screen, in black and white, or in a plot."""

import re
import unicodedata
from itertools import cycle
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import is_color_like, to_rgba

from ..scenes import marks
from ..scenes.scene import Scene
from ..scenes.style import DASHES, PALETTE, THEMES, Color
from .layout import SIZES, colors

DPI = 96
POINTS_PER_PIXEL = 72 / DPI
THEME = THEMES["light"]
_GREYS = {"ink": "0", "muted": "0.5", "faint": "0.88", "paper": "1"}
_FILLS = ("0.4", "0.8", "0.1", "0.6", "0.25", "0.9", "0.5", "0.7")
_UNSHADED = {*_GREYS, "crest", "trough"}
_MARKERS = {"circle": "o", "square": "s", "diamond": "D"}
_AS_MATH = str.maketrans({"λ": r"$\lambda$", "×": r"$\times$", "−": "$-$", "<": "$<$", "|": "$|$"})
_PATTERNS = (*DASHES.values(), (6, 1.5, 1, 1.5), (10, 2), (4, 1.2, 1, 1.2, 1, 1.2), (2, 1), (1, 4))


class Pen:
    """The course's own style."""

    font_scale = POINTS_PER_PIXEL

    def color(self, color: Color) -> Any:
        """The colour of a line, a marker or a text."""
        return THEME.get(color, color) if isinstance(color, str) else PALETTE[color % len(PALETTE)]

    def fill(self, color: Color) -> Any:
        """The colour of an area."""
        return self.color(color)

    def hatch(self, color: Color) -> str | None:
        """The pattern over an area."""
        return None

    def line(self, mark: marks.Stroke, color: Color) -> dict[str, Any]:
        """The properties of one of the mark's lines."""
        return {
            "color": to_rgba(self.color(color), mark.alpha),
            "linewidth": mark.width * POINTS_PER_PIXEL,
            "linestyle": _line_style(DASHES[mark.dash]),
        }

    def marker(self, mark: marks.Points, color: Color) -> str:
        """The shape of one of the mark's points."""
        return _MARKERS[mark.shape]

    def text(self, text: str) -> str:
        """What matplotlib must be given to print this text as it stands."""
        return text.replace("$", r"\$")


class BlackPen(Pen):
    """Black and white: colours become dashes, shapes and greys, alike in all panels."""

    def __init__(self, scene: Scene) -> None:
        panels = [{s for mark in panel.marks for s in _strokes(mark)} for panel in scene.panels]
        # A stroke keeps its own dashes unless one that shares a panel with it has them already.
        self._dashes: dict[tuple[str, str], tuple[float, ...]] = {}
        strokes = set().union(*panels)
        for stroke in sorted(strokes, key=lambda s: (s[0] != "ink", s[1] == "solid", s)):
            taken = [self._dashes.get(other) for each in panels if stroke in each for other in each]
            self._dashes[stroke] = min((DASHES[stroke[1]], *_PATTERNS), key=taken.count)
        every = [mark for panel in scene.panels for mark in panel.marks]
        areas = [mark for mark in every if isinstance(mark, marks.Area | marks.Peaks)]
        fills = {_name(color) for mark in areas for color in colors(mark)} - _UNSHADED
        named = {str(c) for mark in every for c in colors(mark)}
        self._numbers = {c: k for k, c in enumerate(sorted(c for c in named if c[0] == "#"), 1)}
        self._fills = dict(zip(sorted(fills), cycle(_FILLS)))

    def color(self, color: Color) -> Any:
        return "0.6" if color == "trough" else _GREYS.get(str(color), "0")

    def fill(self, color: Color) -> Any:
        return self._fills.get(_name(color)) or self.color(color)

    def hatch(self, color: Color) -> str | None:
        return "////" if color == "trough" else None

    def line(self, mark: marks.Stroke, color: Color) -> dict[str, Any]:
        stroke = _name(color), mark.dash
        dashes = self._dashes[stroke] if stroke in _strokes(mark) else DASHES[mark.dash]
        return super().line(mark, color) | {"linestyle": _line_style(dashes)}

    def marker(self, mark: marks.Points, color: Color) -> str:
        color = self._numbers.get(str(color), color)
        # A large point is a node of a diagram, with text to fit inside it.
        if isinstance(color, str) or mark.shape != "circle" or mark.size > 14:
            return super().marker(mark, color)
        return "o^sDvPX*"[color % len(PALETTE)]


class UserPen(Pen):
    """The user's rcParams. Each new colour is the next entry in the property cycle of `ax`."""

    def __init__(self, ax: Axes, color: Any = None, marker: Any = None) -> None:
        is_one = is_color_like(color) or not np.iterable(color) or isinstance(color, str)
        self._ax, self._chosen, self._marker = ax, cycle([color] if is_one else color), marker
        self._entries: dict[Color, Any] = {}
        self.font_scale = matplotlib.rcParams["font.size"] / SIZES["label"]

    def _entry(self, color: Color) -> Any:
        if color not in self._entries:
            (self._entries[color],) = self._ax.plot([], [], color=next(self._chosen))
            self._entries[color].remove()
        return self._entries[color]

    def color(self, color: Color) -> Any:
        own = {"ink": matplotlib.rcParams["text.color"], "paper": self._ax.get_facecolor()}
        neutral = (_GREYS | own).get(str(color))
        return neutral or self._entry(color).get_color()

    def line(self, mark: marks.Stroke, color: Color) -> dict[str, Any]:
        line = super().line(mark, color)
        width = matplotlib.rcParams["lines.linewidth"]
        if color in self._entries and mark.dash == "solid":
            entry = self._entries[color]
            line["linestyle"], width = entry.get_linestyle(), entry.get_linewidth()
        return line | {"linewidth": width * min(mark.width / marks.Stroke.width, 1)}

    def marker(self, mark: marks.Points, color: Color) -> str:
        return self._marker or super().marker(mark, color)

    def text(self, text: str) -> str:
        def plain(digits: str) -> str:
            return unicodedata.normalize("NFKC", digits).replace("−", "-")

        # Neither LaTeX nor most journals' fonts have these characters.
        text = re.sub("[₀-₉]+", lambda m: f"$_{{{plain(m[0])}}}$", text)
        text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda m: f"$^{{{plain(m[0])}}}$", text)
        return text.translate(_AS_MATH).replace("$$", "")


def _name(color: Color) -> str:
    return color if isinstance(color, str) else str(color % len(PALETTE))


def _strokes(mark: marks.Mark) -> set[tuple[str, str]]:
    """The colours and dashes of those of the mark's lines that only dashes can tell apart."""
    if not isinstance(mark, marks.Stroke) or (isinstance(mark, marks.Rule) and not mark.label):
        return set()
    distinct = {"muted", "faint", "paper"} | ({"ink"} if isinstance(mark, marks.Arrows) else set())
    return {(_name(color), mark.dash) for color in colors(mark) if color not in distinct}


def _line_style(dashes: tuple[float, ...]) -> Any:
    return (0, dashes) if dashes else "solid"
