"""The explorer: every λ and b on a slider, and the solution that they make."""

import reprlib
from dataclasses import replace
from typing import Any

from ..core import Peakons, Spectrum
from ..core.progress import waiting
from ..scenes import explorer
from ..scenes.clock import Clock
from ..scenes.example import RUNNING_EXAMPLE
from ..scenes.motion import opening_window, visible_spectrum
from ..scenes.scene import Scene
from .console import Live
from .controls import Spectra, Switch
from .view import View


class _SpectraOrPeakons(Spectra):
    """Takes `Peakons` too, and notes in `origins` which spectrum stands for them."""

    def __init__(self, origins: dict[Spectrum, Peakons]) -> None:
        super().__init__()
        self._origins = origins

    def accept(self, value: Any) -> Any:
        if isinstance(value, Peakons):
            peakons, value = value, visible_spectrum(value)
            self._origins[value] = peakons
        elif not isinstance(value, Spectrum):
            raise ValueError(
                "spectrum must be a Spectrum, such as Spectrum(lam=[1, 2]), or Peakons, such as "
                f"Peakons.from_wave(u, (-5, 5)) for a wave u, not {reprlib.repr(value)}."
            )
        return super().accept(value)


class Explorer(View):
    """The wave, its world lines and its spectrum, with sliders for λ, b and t.

    Parameters
    ----------
    spectrum : Spectrum or Peakons
        A spectrum is shown while its peakons interact. Peakons are the wave at t = 0, which is
        shown from then on; the attribute `spectrum` is then their spectrum.
    t : float, optional
        0 unless given, or the nearest time to 0 that is shown.
    comoving : bool
        Whether the frame follows the peakons.
    characteristics : bool
        Whether to add the curves dξ/dt = u².

    Examples
    --------
    >>> explorer = Explorer(Peakons(x=[-4, 0, 2], m=[2, 1, -0.5]))
    >>> explorer.t = 3
    >>> explorer.spectrum.peakons(explorer.t).x.shape
    (3,)
    """

    spectrum = Live(help="The spectrum on screen. Assign another, or Peakons, of any size.")

    def __init__(
        self,
        spectrum: Spectrum | Peakons = RUNNING_EXAMPLE,
        *,
        t: float | None = None,
        comoving: bool = False,
        characteristics: bool = False,
    ) -> None:
        origins: dict[Spectrum, Peakons] = {}
        self._origins = origins

        def draw(spectrum: Spectrum, comoving: bool, characteristics: bool, clock: Clock) -> Scene:
            if spectrum in origins and not clock.window:
                clock = replace(clock, window=opening_window(spectrum, origins[spectrum]))
            return explorer.overview(spectrum, comoving, characteristics, clock)

        with waiting():
            super().__init__(
                Explorer,
                draw,
                t=t,
                spectrum=_SpectraOrPeakons(origins).at(spectrum),
                comoving=Switch("co-moving frame").at(comoving),
                characteristics=Switch("characteristics").at(characteristics),
            )

    def _adopt(self, settings: dict[str, Any], by_reader: bool) -> None:
        if settings["spectrum"] in self._origins.keys() - {self._settings["spectrum"]}:
            self._redraw(settings, 0.0)
            self._window_is_chosen = False
        else:
            super()._adopt(settings, by_reader)

    def _arguments(self) -> dict[str, Any]:
        arguments = super()._arguments()
        return arguments | {"spectrum": self._origins.get(self.spectrum, self.spectrum)}
