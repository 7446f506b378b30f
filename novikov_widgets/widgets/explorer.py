"""The explorer: every λ and b on a slider, and the solution that they make."""

from ..core import Spectrum
from ..scenes import explorer
from ..scenes.example import RUNNING_EXAMPLE
from .controls import Spectra, Switch
from .view import View


class Explorer(View):
    """The wave, its world lines and its spectrum, with sliders for λ, b and t.

    `t` is 0 unless given, or the nearest time to 0 at which the peakons interact.
    `comoving` follows the peakons; `characteristics` adds the curves dξ/dt = u².

    >>> explorer = Explorer(Spectrum(lam=[0.5, 1, 2]))
    >>> explorer.t = 3
    >>> explorer.spectrum.peakons(explorer.t).x.shape
    (3,)
    """

    def __init__(
        self,
        spectrum: Spectrum = RUNNING_EXAMPLE,
        *,
        t: float | None = None,
        comoving: bool = False,
        characteristics: bool = False,
    ) -> None:
        super().__init__(
            Explorer,
            explorer.overview,
            t=t,
            spectrum=Spectra().at(spectrum),
            comoving=Switch("co-moving frame").at(comoving),
            characteristics=Switch("characteristics").at(characteristics),
        )
