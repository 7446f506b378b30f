"""Sliders for a whole spectrum: a row for each eigenvalue, or for each conjugate pair."""

import cmath
import math
from typing import Any

import ipywidgets
import mpmath
import traitlets

from ..core import Spectrum
from ..scenes.example import RUNNING_EXAMPLE
from ..scenes.style import sub
from .control_widgets import Control, close_all
from .presets import PRESETS
from .slider import Alone, BareSlider

MAX_ROWS = 8
_MENU_TITLE = "Presets…"

# An eigenvalue, the size of its residue (an mpf where float64 cannot hold it), and the phase.
Entry = tuple[complex, Any, complex]


class _Row(ipywidgets.HBox):
    """One real eigenvalue with its residue."""

    def __init__(self, signed: bool) -> None:
        self.lam = BareSlider("λ", 1, 0.1, 10, log=True, widen=True)
        self.size = BareSlider("b", 1, 1e-4, 1e4, log=True, widen=True)
        self.negative = ipywidgets.ToggleButton(description="b < 0", tooltip="An antipeakon")
        self.remove = ipywidgets.Button(description="×", tooltip="Remove this peakon")
        self.inputs: list[Any] = [self.lam, self.size, *([self.negative] if signed else [])]
        self.buttons = ipywidgets.HBox([*self.inputs[2:], self.remove])
        super().__init__([self.lam, self.size, self.buttons])
        self.add_class("nw-line")

    def entries(self) -> list[Entry]:
        return [(self.lam.value, self.size.value, -1 if self.negative.value else 1)]

    def show(self, lam: complex, size: Any, phase: complex) -> None:
        self.lam.value, self.size.value, self.negative.value = lam.real, size, phase.real < 0

    def number(self, k: int) -> None:
        self.lam.rename(f"λ{sub(k)}", color=k - 1)
        self.size.rename(f"|b{sub(k)}|" if self.negative.value else f"b{sub(k)}")


class _PairRow(_Row):
    """An eigenvalue above the real axis, which brings its conjugate with it."""

    def __init__(self) -> None:
        super().__init__(signed=False)
        self.imaginary = BareSlider("Im λ", 1, 0.1, 10, log=True, widen=True)
        self.angle = BareSlider("arg b", 0, -3.14, 3.14, step=0.02, widen=True)
        self.inputs += [self.imaginary, self.angle]
        self.remove.tooltip = "Remove this conjugate pair"
        self.children = (self.lam, self.imaginary, self.size, self.angle, self.buttons)

    def entries(self) -> list[Entry]:
        lam = complex(self.lam.value, self.imaginary.value)
        phase = cmath.rect(1, self.angle.value)
        size = self.size.value
        return [(lam, size, phase), (lam.conjugate(), size, phase.conjugate())]

    def show(self, lam: complex, size: Any, phase: complex) -> None:
        self.lam.value, self.imaginary.value = lam.real, lam.imag
        self.size.value, self.angle.value = size, cmath.phase(phase)

    def number(self, k: int) -> None:
        self.lam.rename(f"Re λ{sub(k)}", color=k - 1)
        self.imaginary.rename(f"Im λ{sub(k)}")
        self.size.rename(f"|b{sub(k)}|")
        self.angle.rename(f"arg b{sub(k)}")


class BareSpectrumSliders(Control):
    """The sliders of a spectrum, for use inside a view.

    `peakons` is the least and the most that the view can show, if it has limits; with
    `antipeakons=False` it takes pure spectra alone. `presets=False` leaves out the menu.
    """

    def __init__(
        self,
        spectrum: Spectrum,
        *,
        peakons: tuple[int, float] = (1, math.inf),
        antipeakons: bool = True,
        presets: bool = True,
    ) -> None:
        self._least, self._most = peakons
        self._antipeakons = antipeakons
        self._rows: list[_Row] = []
        self._list = ipywidgets.VBox().add_class("nw-wide")
        self._note = ipywidgets.HTML()
        self._add = ipywidgets.Button(description="Add a peakon")
        self._add.on_click(lambda _: self._add_peakon())
        fitting = [name for name, preset in PRESETS.items() if not self._objection(preset)]
        self._menu = ipywidgets.Dropdown(options=[_MENU_TITLE, *fitting], tooltip="Presets")
        self._menu.observe(self._choose_preset, "value")
        tools = [self._menu] * presets + [self._add] * (self._least < self._most) + [self._note]
        super().__init__([self._list, ipywidgets.HBox(tools).add_class("nw-group")])
        self.add_class("nw-stack")
        self.value = spectrum

    def _objection(self, spectrum: Any) -> str:
        if not isinstance(spectrum, Spectrum):
            return f"spectrum must be a Spectrum, such as Spectrum(lam=[1, 2]), not {spectrum!r}."
        if not self._least <= spectrum.n <= self._most:
            counts = self._least if self._least == self._most else f"{self._least} to {self._most}"
            return f"This view shows {counts} peakons, but spectrum has {spectrum.n}."
        if not (self._antipeakons or spectrum.is_pure):
            return f"This view needs real λ and b > 0, but spectrum = {spectrum!r}."
        return ""

    def _accept(self, value: Any) -> Any:
        if objection := self._objection(value):
            raise ValueError(objection)
        return value

    def _show(self, spectrum: Spectrum) -> None:
        # Rows stay put under the reader's hand when two eigenvalues cross; only their names change.
        if not self._entering:
            self._fill_rows(_entries_of(spectrum) if spectrum.n <= MAX_ROWS else [])
        for row in self._rows:
            row.number(1 + spectrum.lam.tolist().index(row.entries()[0][0]))
            row.remove.disabled = spectrum.n - len(row.entries()) < self._least
            row.remove.layout.display = "none" if self._least == self._most else None
        self._add.disabled = spectrum.n >= min(self._most, MAX_ROWS)
        too_many = f"{spectrum.n} peakons, set from code. Sliders appear for up to {MAX_ROWS}."
        self._note.value = "" if self._rows else too_many
        if self._menu.index and PRESETS[self._menu.value] != spectrum:
            self._menu.index = 0

    def _fill_rows(self, entries: list[Entry]) -> None:
        entries = [entry for entry in entries if entry[0].imag >= 0]
        spare, self._rows = self._rows, []
        for entry in entries:
            kind = _PairRow if entry[0].imag else _Row
            row = next((row for row in spare if type(row) is kind), None)
            if row is None:
                row = self._new_row(kind)
            else:
                spare.remove(row)
            row.show(*entry)
            self._rows.append(row)
        self._list.children = self._rows
        close_all(spare)

    def _new_row(self, kind: type[_Row]) -> _Row:
        row = _PairRow() if kind is _PairRow else _Row(self._antipeakons)
        for widget in row.inputs:
            self._follow(widget, lambda: _spectrum_of(self._entries()))
            if isinstance(widget, Control):
                traitlets.dlink((widget, "problem"), (self, "problem"))
        row.remove.on_click(lambda _: self._replace(self._entries(without=row)))
        return row

    def _entries(self, without: _Row | None = None) -> list[Entry]:
        return [entry for row in self._rows if row is not without for entry in row.entries()]

    def _replace(self, entries: list[Entry]) -> None:
        try:
            self.value = _spectrum_of(entries)
        except ValueError as error:
            self.problem = str(error)

    def _add_peakon(self) -> None:
        # Of a few round speeds, take the one farthest from all that are there: it meets them soon.
        entries = self._entries()
        speeds = [complex(1 / lam).real for lam, _, _ in entries]
        candidates = (0.2, 0.25, 0.3, 0.4, 0.5, 0.7, 1.0, 1.4, 2.0, 4.0)
        lam = max(candidates, key=lambda c: min(abs(c**-0.5 - speed**0.5) for speed in speeds))
        self._replace([*entries, (lam, 1.0, 1)])

    def _choose_preset(self, _: Any) -> None:
        if self._menu.index:
            self.value = PRESETS[self._menu.value]


class SpectrumSliders(Alone, BareSpectrumSliders):
    """The explorer's sliders for λ and b on their own. Their `value` is a Spectrum.

    They work with `observe`, `interact` and `interactive_output`. While the sliders make no
    spectrum, as when two λ are equal, they say why and `value` stays the last good one.

    >>> SpectrumSliders(Spectrum(lam=[2, 1])).value.lam
    array([1., 2.])
    """

    def __init__(self, spectrum: Spectrum = RUNNING_EXAMPLE) -> None:
        super().__init__(spectrum)
        self._stand_alone()

    def __repr__(self) -> str:
        return f"SpectrumSliders({self.value!r})"


def _entries_of(spectrum: Spectrum) -> list[Entry]:
    if abs(spectrum.log_b.real).max() < 690:
        sizes, phases = abs(spectrum.b).tolist(), (spectrum.b / abs(spectrum.b)).tolist()
    else:
        sizes = [mpmath.exp(log_b) for log_b in spectrum.log_b.real.tolist()]
        phases = [cmath.rect(1, angle) for angle in spectrum.log_b.imag]
    return list(zip(spectrum.lam.tolist(), sizes, phases, strict=True))


def _spectrum_of(entries: list[Entry]) -> Spectrum:
    lam = [entry[0] for entry in entries]
    if repeated := next((each for each in lam if lam.count(each) > 1), None):
        raise ValueError(
            f"Two eigenvalues are both {repeated:g}, and that is not allowed: peakons of equal "
            "speed would have to be infinitely far apart. Move either slider on."
        )
    if any(isinstance(size, mpmath.mpf) for _, size, _ in entries):
        return Spectrum(lam, log_b=[complex(mpmath.log(s * phase)) for _, s, phase in entries])
    return Spectrum(lam, [size * phase for _, size, phase in entries])
