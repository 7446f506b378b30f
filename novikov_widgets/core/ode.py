"""The peakon ODEs (3.4), integrated by SciPy. Nothing here knows of the spectral maps.

The unknowns are the distance that x_1 has moved, the gaps x_{k+1} − x_k, and the m_k. Before a
collision a gap closes like (t − t_c)⁴: as a difference of positions it would drop below the
solver's tolerance, and the solver could step across and report success. Here it keeps its own
digits, and the constants (4.14) and (4.15) are watched at each step.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ..inputs import Floats
from .limits import MAX_DISTANCE, require_at_most
from .progress import progress

RTOL = 1e-13
MAX_DRIFT = 1e-8  # in ln H_1 and ln H_n
MAX_AMPLITUDE_RATIO = 1e4  # of |m_k| to √H_1, which bounds |u|; the gap is then about 1e-16


def integrate(x: Floats, m: Floats, times: Floats) -> tuple[Floats, Floats]:
    """Positions and amplitudes, one row for each time, from x and m at time 0."""
    n = len(x)
    start = np.concatenate([[0.0], np.diff(x), m])
    top_speed = max(math.exp(_log_constants(start)[0]), 1e-250)
    require_at_most("t", times, MAX_DISTANCE / top_speed, "choose a time nearer to 0")
    states = np.tile(start, (len(times), 1))
    with progress("Integrating", np.ptp(np.append(times, 0))) as advance:
        for sign in (1, -1):
            chosen = sign * times > 0
            if chosen.any():
                stops, back = np.unique(sign * times[chosen], return_inverse=True)
                states[chosen] = _run(start, stops, sign, advance)[back]
    positions = x[0] + np.cumsum(states[:, :n], axis=1)
    positions[times == 0] = x
    return positions, states[:, n:]


def _run(start: Floats, stops: Floats, sign: int, advance: Callable[[float], None]) -> Floats:
    """The states at the times sign · stops, for ascending positive stops."""
    from scipy.integrate import DOP853

    n = len(start) // 2
    initial = _log_constants(start)
    largest_amplitude = MAX_AMPLITUDE_RATIO * math.exp(initial[0] / 2)
    atol: Any = np.append(RTOL, np.full(2 * n - 1, 1e-300))  # no gap or m passes through zero
    states = np.empty((len(stops), 2 * n))
    done = 0
    # A trial step that is too long makes a gap negative and may overflow; it is then rejected.
    with np.errstate(all="ignore"):
        solver = DOP853(_rates, 0.0, start, sign * stops[-1], rtol=RTOL, atol=atol)
        while done < len(stops):
            before = solver.t
            solver.step()
            drift = np.abs(_log_constants(solver.y) - initial).max()
            sound = solver.status != "failed" and drift < MAX_DRIFT
            if not (sound and np.abs(solver.y[n:]).max() < largest_amplitude):
                raise _stopped(solver.y[n:], before, sign * stops[done])
            reached = int(np.searchsorted(stops, sign * solver.t, side="right"))
            if reached > done:
                states[done:reached] = solver.dense_output()(sign * stops[done:reached]).T
            done = reached
            advance(abs(solver.t - before))
    return states


def _stopped(m: Floats, reached: float, wanted: float) -> ValueError:
    cause = (
        "a peakon and an antipeakon collide, or nearly so,"
        if m.min() < 0 < m.max()
        else "the solver loses its accuracy"
    )
    return ValueError(
        f"The ODEs cannot be integrated to t = {wanted:.10g}: {cause} at about t = {reached:.4g}. "
        "Stop short of that, or use Spectrum.from_peakons(peakons).peakons(t), which carries on "
        "through a collision."
    )


def _rates(_: float, state: Floats) -> Floats:
    n = len(state) // 2
    gaps, m = state[1:n], state[n:]
    left, right = _neighbour_sums(gaps, m)
    u = left + m + right
    rise = np.expm1(-gaps) * ((left + m)[:-1] - (right + m)[1:])  # u(x_{k+1}) − u(x_k)
    return np.concatenate([u[:1] ** 2, rise * (u[1:] + u[:-1]), m * u * (left - right)])


def _neighbour_sums(gaps: Floats, m: Floats) -> tuple[Floats, Floats]:
    """Σ m_j exp(−|x_k − x_j|) over j < k, and over j > k."""
    decays, masses = np.exp(-gaps).tolist(), m.tolist()
    left, right = [0.0], [0.0]
    for k in range(len(decays)):
        left.append(decays[k] * (left[-1] + masses[k]))
        right.append(decays[-1 - k] * (right[-1] + masses[-1 - k]))
    return np.array(left), np.array(right[::-1])


def _log_constants(state: Floats) -> Floats:
    """ln H_1 and ln H_n. H_1 is summed as squares, which do not cancel near a collision."""
    n = len(state) // 2
    gaps, m = state[1:n], state[n:]
    if not m.all():  # a peakon of amplitude 0 is only carried along, and its two gaps are one
        if not (present := np.flatnonzero(m)).size:
            return np.zeros(2)
        gaps, m = np.add.reduceat(np.append(gaps, 0), present)[:-1], m[present]
    rest = np.append(-np.expm1(-2 * gaps), 1.0)
    partial = _neighbour_sums(gaps, m)[0] + m
    log_squares = np.log(rest) + 2 * np.log(np.abs(partial) + np.finfo(float).tiny)
    return np.array(
        [np.logaddexp.reduce(log_squares), np.log(rest).sum() + 2 * np.log(abs(m)).sum()]
    )
