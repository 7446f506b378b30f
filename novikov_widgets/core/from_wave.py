"""A wave u₀ as the multipeakon that passes through it at well-chosen nodes.

That multipeakon is the projection of u₀ in H¹. Between nodes a distance g apart it misses u₀ by
about g² |u₀ − u₀″|/8, so nodes that share out ∫ |u₀ − u₀″|^½ make the error even, and of order
1/n². A corner of u₀ is a peakon already, and gets a node of its own.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..inputs import Floats, real_array
from .accuracy import warn_inaccurate
from .wave import wave_from_heights
from .wave_input import Wave, as_function, require_continuous, require_died_away, require_no_step

GRID_SIZE = 2**14  # even, which keeps x = 0, where formulas like sin(x)/x fail, off the grid
CORNER_RATIO = 10  # a corner's amplitude, over that of the grid points beside it
REBALANCINGS = 6
OFF_CENTRE = 0.07  # of a gap: nodes that mirrored each other would tie the eigenvalues
# As shares of the height of the wave:
NOISE = 1e-14
EXACT = 1e-9
POOR = 0.05


def peakons_through(u: Any, start: float, stop: float, n: int) -> tuple[Floats, Floats]:
    """Positions and amplitudes of at most n peakons that follow u on [start, stop]."""
    if isinstance(u, str):
        raise ValueError(
            f"u = {u!r:.80} is text; give a function, such as lambda x: np.exp(-x**2), or "
            "sympy.sympify(u)."
        )
    wave = as_function(u) or _through_samples(real_array("u", u), start, stop)
    grid = np.linspace(start, stop, GRID_SIZE)
    values = wave(grid)
    require_died_away(grid, values)
    height = np.abs(values).max()
    # A second look, at only the part of the range that the wave fills.
    filled = np.flatnonzero(np.abs(values) > NOISE * height)
    start, stop = grid[np.clip(filled[[0, -1]] + [-3, 3], 0, GRID_SIZE - 1)]
    grid = np.linspace(start, stop, GRID_SIZE)
    values = wave(grid)
    require_continuous(wave, grid, values)

    def misfit(nodes: Floats) -> Floats:
        return np.abs(wave_from_heights(nodes, wave(nodes), grid) - values) / height

    corners, sizes, _ = _corners(grid, values)
    if 0 < len(corners) <= n and misfit(corners).max() < EXACT:
        nodes = corners
    else:
        # A corner far slighter than the amplitude of a node, as rounded samples have, needs none.
        marked = int(np.count_nonzero(np.abs(sizes) > height / (10 * n)))
        corners, _, smooth = _corners(grid, values, min(marked, n // 2 + 1 if n > 2 else 0))
        # Averaged over a part of a gap, so that noise in u does not count as bending.
        smooth = np.convolve(smooth, np.bartlett(2 * (GRID_SIZE // (16 * max(n, 50))) + 3), "same")
        density = np.sqrt(np.abs(smooth[1:]) + np.abs(smooth[:-1]))
        nodes = _balanced_nodes(grid, density + 1e-9 * density.max() + 1e-99, corners, n, misfit)
        if (error := misfit(nodes).max()) > POOR:
            warn_inaccurate(
                f"With n = {n} the peakons miss u by {error:.0%} of its height; raise n, or "
                "smooth the wave."
            )
    m = amplitudes(nodes, wave(nodes))
    needed = np.abs(m) > 1e-11 * np.abs(m).max()
    if not needed.any():
        raise ValueError(f"With n = {n} every node falls on a zero of u; raise n.")
    return nodes[needed], m[needed]


def amplitudes(x: Floats, heights: Floats) -> Floats:
    """The m for which u(x_k) = heights[k]: half the drop in slope at each x_k."""
    gaps = np.diff(x, prepend=-np.inf, append=np.inf)
    slopes = np.diff(heights, prepend=0, append=0) / np.sinh(np.minimum(gaps, 700))
    bends = np.tanh(gaps / 2)
    return (heights * (bends[:-1] + bends[1:]) - np.diff(slopes)) / 2


def _corners(
    grid: Floats, values: Floats, most: int | None = None
) -> tuple[Floats, Floats, Floats]:
    """x and m of the `most` sharpest corners, and the amplitudes on the grid without them."""
    step, height = grid[1] - grid[0], np.abs(values).max()
    m = np.pad(amplitudes(grid, values), 2)
    m[np.abs(m) < NOISE * height / step] = 0
    size = np.abs(m)
    peak = (size[2:-2] > size[1:-3]) & (size[2:-2] >= size[3:-1])
    sharp = size[2:-2] > CORNER_RATIO * (size[:-4] + size[4:]) + 1e-8 * height
    found = np.flatnonzero(peak & sharp) + 2
    found = np.sort(found[np.argsort(-size[found])][:most])
    # Seen from outside, the excess at three neighbouring points is that of one peakon among them.
    near = found[:, None] + np.arange(-1, 2)
    background = (m[found - 2] + m[found + 2])[:, None] / 2
    excess = np.where((near > 1) & (near < len(m) - 2), m[near] - background, 0)
    m[near] = background
    rising, falling = (
        np.abs(excess @ np.exp(sign * min(step, 300) * np.array([-1, 0, 1]))) for sign in (1, -1)
    )
    x = grid[found - 2] + np.clip(np.log(rising / falling) / 2, -0.9 * step, 0.9 * step)
    sizes = np.sqrt(rising * falling)
    return np.clip(x, grid[0], grid[-1]), np.sign(excess[:, 1]) * sizes, m[2:-2]


def _balanced_nodes(
    grid: Floats, density: Floats, corners: Floats, n: int, misfit: Callable[[Floats], Floats]
) -> Floats:
    """The corners, and nodes between them that share out the density.

    Where the misfit is still well above the rest, as at a cusp, the density is raised.
    """
    attempts = []
    for _ in range(REBALANCINGS):
        share = np.append(0, np.cumsum(density)) / density.sum()
        edges = np.concatenate([[0], np.interp(corners, grid, share), [1]])
        counts = np.diff(np.round(edges * (n - len(corners)))).astype(int)
        levels = [
            low + (high - low) * (np.arange(1, k + 1) + OFF_CENTRE) / (k + 1)
            for low, high, k in zip(edges, edges[1:], counts, strict=False)
        ]
        nodes = np.union1d(corners, np.interp(np.concatenate(levels), share, grid))
        gap = np.searchsorted(nodes, (grid[1:] + grid[:-1]) / 2)
        worst = np.zeros(len(nodes) + 1)
        np.maximum.at(worst, gap, misfit(nodes)[1:])
        attempts.append((worst.max(), nodes))
        excess = worst / (1.5 * np.median(worst) + NOISE)
        if excess.max() <= 1:
            break
        density = density * np.sqrt(np.clip(excess, 1, 16))[gap]
    return min(attempts, key=lambda attempt: attempt[0])[1]


def _through_samples(values: Floats, start: float, stop: float) -> Wave:
    """A cubic spline through evenly spaced samples, with their corners kept sharp."""
    from scipy.interpolate import CubicSpline

    if values.ndim != 1 or len(values) < 5:
        raise ValueError(
            f"u has shape {values.shape}; give a function, a SymPy expression, or a flat list of "
            "at least 5 samples, evenly spaced from one end of x_range to the other."
        )
    grid = np.linspace(start, stop, len(values))
    require_died_away(grid, values)
    require_no_step(grid, values)
    x, m, _ = _corners(grid, values, most=200)

    def peaks(points: Floats) -> Floats:
        return sum((a * np.exp(-np.abs(points - c)) for c, a in zip(x, m, strict=True)), 0 * points)

    spline = CubicSpline(grid, values - peaks(grid))
    return lambda points: spline(points) + peaks(points)
