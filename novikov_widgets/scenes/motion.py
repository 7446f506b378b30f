"""A solution sampled over the times, and framed over the places, where its peakons interact."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..core import Peakons, Spectrum
from ..core.limits import MIN_AMPLITUDE
from ..core.progress import waiting
from .clock import MAX_FRAMES, Clock, Floats, sample
from .scene import Axis

MAX_PEAKONS = 300
# With more peakons than this, labels and single peakons would only hide the picture.
FEW = 8
# With more than this, collisions are too slow to find, and too many to mark.
_MAX_RINGED = 12
# Lower than this share of the mean height, weighted by energy, a peakon is only a ripple.
_CARRIES = 0.4
# Lower than this share of the tallest, it cannot be seen at all.
_SHOWS = 0.005
# Peakons this far apart overlap by less than one per cent.
_APART = 6.0
_TAIL = 4.0
# Beyond this width a peakon is a needle, so the frame lets the fastest ones run out of it.
_WIDEST = 120.0
_MAX_NUMBERS = 200_000
_MAX_BEATS = 40


@dataclass(frozen=True)
class Motion:
    """Positions, amplitudes and heights at `times`, seen from a frame that moves at `drift`."""

    spectrum: Spectrum
    times: Floats
    x: Floats
    m: Floats
    heights: Floats
    collisions: Floats
    drift: float
    x_axis: Axis

    @property
    def t_axis(self) -> Axis:
        return Axis(self.times[0], self.times[-1], "t")


@waiting()
def follow(spectrum: Spectrum, clock: Clock, drift: float = 0.0) -> Motion:
    """The solution over the clock's window, or else over the whole of its interaction.

    It is seen from a frame that moves at the speed `drift`.
    """
    n = spectrum.n
    _require_drawable("spectrum", n)
    is_costly = n > _MAX_RINGED and not spectrum.is_pure
    count = 161 if is_costly else 321
    times = clock.times(*(clock.window or interaction_window(spectrum)), count)
    if np.ptp(times) > _MAX_BEATS * _beat(spectrum.lam):
        raise ValueError(
            f"From t = {times[0]:g} to {times[-1]:g} this breather collides more than {_MAX_BEATS} "
            "times, too often to draw. Set a shorter t_range around the time that you want."
        )
    collisions = spectrum.collisions(times[0], times[-1]) if n <= _MAX_RINGED else np.empty(0)
    tallest = np.sqrt(np.abs(1 / spectrum.lam).sum())

    def evaluate(t: Floats) -> tuple[Floats, ...]:
        peakons = spectrum.peakons(t, tolerance=tolerance(spectrum))
        # At a collision m runs through infinity. As a point on a circle it moves smoothly, so no
        # frames are spent on what lies far off the panel.
        angle = 2 * np.arctan(peakons.m / tallest)
        return peakons.x - drift * t[:, None], peakons.heights, np.sin(angle), np.cos(angle)

    budget = (max(240, 40_000 // n), 1) if is_costly else (min(MAX_FRAMES, _MAX_NUMBERS // n),)
    times, (x, heights, sine, cosine) = sample(evaluate, times, *budget)
    m = tallest * np.clip(np.tan(np.arctan2(sine, cosine) / 2), -4, 4)
    label = {0.0: "x", 1.0: "x − t"}.get(drift, f"x − {drift:.3g} t")
    # From t = 0 on, the picture is of what becomes of one wave, so all of it stays in the frame.
    x_axis = _frame(x, heights, label, np.inf if times[0] == 0 else _WIDEST)
    return Motion(spectrum, times, x, m, heights, collisions, drift, x_axis)


def tolerance(spectrum: Spectrum) -> float:
    """What a picture asks of the engine. For many antipeakons, ten digits would take minutes."""
    return 1e-7 if spectrum.n <= FEW else 1e-3


def visible_spectrum(peakons: Peakons) -> Spectrum:
    """The spectrum of the peakons, less any that are too small to have one."""
    keep = np.abs(peakons.m) >= MIN_AMPLITUDE
    if peakons.x.ndim == 1 and keep.any():
        _require_drawable("peakons", int(keep.sum()))
        peakons = peakons if keep.all() else Peakons(peakons.x[keep], peakons.m[keep])
    return Spectrum.from_peakons(peakons)


def carriers(spectrum: Spectrum) -> NDArray[np.bool_]:
    """Which eigenvalues carry the wave. The others are ripples, which take ages to part."""
    heights = np.abs(spectrum.lam) ** -0.5
    return heights >= _CARRIES * np.average(heights, weights=heights**2)


def speeds(spectrum: Spectrum) -> Floats:
    """The mean speed that goes with each eigenvalue, long before and long after."""
    return np.real(1 / spectrum.lam)


def opening_window(spectrum: Spectrum, peakons: Peakons) -> tuple[float, float]:
    """From t = 0, when the wave is `peakons`, until those that carry it have come out of it."""
    heights = np.abs(peakons.heights)
    width = np.ptp(peakons.x[heights >= _SHOWS * heights.max()])
    leading = spectrum.lam[carriers(spectrum)]
    speed = np.real(1 / leading).max()
    # In distance run by the fastest: far enough to stand clear, but not so far that it is a needle.
    farthest = width + (100 if spectrum.n <= FEW else 35)
    run = np.clip(speed * _meetings(spectrum)[1].max(initial=0), 25, farthest)
    return _round_outward(0, min(run / speed, _MAX_BEATS / 4 * _beat(spectrum.lam)))


def interaction_window(spectrum: Spectrum) -> tuple[float, float]:
    """From just before the first meeting of the peakons that carry the wave to after the last."""
    starts, stops = _meetings(spectrum)
    leading = spectrum.lam[carriers(spectrum)]
    beat, crossing = _beat(leading), 2 * _APART / np.real(1 / leading).max()
    if starts.size:
        spare = min(beat, 5 * crossing) if beat < np.inf else 0.0
        start, stop = starts.min() - spare, stops.max() + spare
    else:
        stop = min(2 * beat, 5 * crossing) if beat < np.inf else crossing
        start = -stop
    # A breather is shown for a limited number of beats, as near to t = 0 as they can be.
    length = _MAX_BEATS / 2 * _beat(spectrum.lam)
    if stop - start > length:
        start = np.clip(-length / 2, start, stop - length)
        stop = start + length
    return _round_outward(start, stop)


def _meetings(spectrum: Spectrum) -> tuple[Floats, Floats]:
    """When each carrier comes near the next in speed, and when it has left that one behind."""
    order = np.argsort(-speeds(spectrum), kind="stable")
    lam, log_b = spectrum.lam[order], spectrum.log_b.real[order]
    # The tallest of the ripples stands for them all.
    chosen = carriers(spectrum)[order]
    chosen[np.where(chosen, np.inf, np.abs(lam)).argmin()] = True

    # The lines (9.9), up to a constant. With absolute values they serve for antipeakons too.
    gaps = np.abs(np.subtract.outer(lam, lam)) + np.eye(lam.size) + 1e-17 * np.abs(lam)
    terms = 2 * np.log(gaps) - np.log(np.abs(np.add.outer(lam, lam))) - np.log(np.abs(lam))
    free = log_b - np.log(np.abs(lam)) / 2
    before, after = free + np.triu(terms, 1).sum(axis=1), free + np.tril(terms, -1).sum(axis=1)

    speed, before, after = np.real(1 / lam[chosen]), before[chosen], after[chosen]
    closing = -np.diff(speed)
    meet = closing > 1e-11 * speed[:-1]
    arrive, leave = np.diff(before)[meet] - _APART, np.diff(after)[meet] + _APART
    # Peakons of nearly equal speed never come close, but still take their time to trade places.
    middle = (arrive + leave) / 2
    starts, stops = np.minimum(arrive, middle - _APART), np.maximum(leave, middle + _APART)
    return starts / closing[meet], stops / closing[meet]


def _require_drawable(name: str, n: int) -> None:
    if n > MAX_PEAKONS:
        raise ValueError(
            f"{name} has {n} peakons, and a view draws at most {MAX_PEAKONS}. "
            "Use fewer, or plot spectrum.peakons(t) yourself."
        )


def _beat(lam: Floats) -> float:
    """The time between two collisions of the quickest breather; infinite if there is none."""
    frequency = np.abs(np.imag(1 / lam)).max()
    return float(np.pi / frequency) if frequency else np.inf


def _round_outward(start: float, stop: float) -> tuple[float, float]:
    if not 0 < stop - start < np.inf:
        raise ValueError(
            f"These peakons meet near t = {start:.3g}, where float64 cannot follow them. "
            "Bring the values of λ, and of b, closer together."
        )
    decimals = 1 - int(np.floor(np.log10(stop - start)))
    unit = 10.0**-decimals
    ends = np.floor(start / unit) * unit, np.ceil(stop / unit) * unit
    return round(float(ends[0]), decimals), round(float(ends[1]), decimals)


def _frame(x: Floats, heights: Floats, label: str, widest: float) -> Axis:
    seen = np.abs(heights) >= _SHOWS * np.abs(heights).max()
    low, high = x[seen].min(), x[seen].max()
    if high - low > widest and x.shape[1] > 2:
        # Keep neighbours while they are near their closest, and the closest pair at every time.
        gaps = np.diff(x, axis=1)
        near = (gaps < gaps.min(axis=0) + _APART) | (gaps == gaps.min(axis=1, keepdims=True))
        first, last = x[:, :-1][near].min(), x[:, 1:][near].max()
        first, last = np.clip([first, last], low, high)
        spare = max(_WIDEST - (last - first), 0.2 * (last - first)) / 2
        low, high = max(low, first - spare), min(high, last + spare)
    tail = max(_TAIL, 0.02 * (high - low))
    return Axis(float(low - tail), float(high + tail), label)
