"""Reading a wave that is given as a function or a formula, and saying what is wrong with it."""

import reprlib
from collections.abc import Callable
from typing import Any

import numpy as np

from ..inputs import Floats, Numbers, as_array, is_infinite, real_array, unpacked

Wave = Callable[[Floats], Floats]

# As shares of the height of the wave:
NEGLIGIBLE = 1e-3
TAIL = 0.02  # may be left at an end if it decays like exp(−|x|), as the peakons will


def as_function(u: Any) -> Wave | None:
    """u as a function from arrays to finite real arrays; None if it is not a function at all."""
    if hasattr(u, "free_symbols") and not hasattr(u, "shape"):
        u = _from_sympy(u)
    if not callable(u):
        return None

    def at_one_point(x: float) -> Any:
        try:
            return complex(u(x))
        except (ArithmeticError, ValueError, TypeError, NameError) as error:
            raise ValueError(
                f"u fails at x = {x!r} ({type(error).__name__}: {error}); it must take one "
                "number, and give one, at every point of x_range. Mend u, or narrow x_range."
            ) from error

    def wave(points: Floats) -> Floats:
        values: Numbers
        with np.errstate(all="ignore"):
            try:
                values = np.ma.filled(np.ma.asarray(u(points.copy()), dtype=complex), np.nan)
            except Exception:  # written for one float at a time, or wrong: the loop will tell
                values = np.empty(0)
            if values.shape != points.shape:
                values = np.array([at_one_point(x) for x in points.tolist()])
        bad = ~np.isfinite(values)
        if not bad.any():
            bad = np.abs(values.imag) > 1e-14 * np.abs(values).max()
        if bad.any():
            value = values[bad][0].item()
            raise ValueError(
                f"u must be finite and real, but u({points[bad][0]:.10g}) = "
                f"{value if value.imag else value.real}; define it there, with no NaN, or narrow "
                "x_range."
            )
        return values.real

    return wave


def _from_sympy(expression: Any) -> Any:
    import sympy

    if isinstance(expression, sympy.Lambda):
        expression = expression.expr
    elif isinstance(expression, sympy.FunctionClass):  # such as sympy.sech
        expression = expression(sympy.Dummy())
    symbols = sorted(expression.free_symbols, key=str)
    if len(symbols) > 1:
        raise ValueError(
            f"u = {expression} has the symbols {', '.join(map(str, symbols))}; give all but the "
            "position a value, with u.subs(...)."
        )
    return sympy.lambdify(symbols or [sympy.Dummy()], expression.doit(), ["scipy", "numpy"])


def read_range(x_range: object) -> tuple[float, float]:
    """The two ends of x_range, which may also be the evenly spaced points of the samples."""
    x_range = unpacked("x_range", x_range)
    if any(map(is_infinite, as_array("x_range", x_range).flat[:2])):
        raise ValueError(
            f"x_range must be finite, not {reprlib.repr(x_range)}; give ends at which u has died "
            "away, such as (-5, 5) for exp(−x²). The peakons still cover the whole line."
        )
    ends = real_array("x_range", x_range)
    steps = np.diff(ends) if ends.ndim == 1 else np.empty(0)
    if not (steps.size and 0 < steps.min() >= (1 - 1e-4) * steps.max()):
        raise ValueError(
            f"x_range = {reprlib.repr(x_range)} must be a pair (left, right) with left < right, "
            "such as (-5, 5). For samples at uneven points, give a function that interpolates them."
        )
    return float(ends[0]), float(ends[-1])


def require_died_away(grid: Floats, values: Floats) -> None:
    """Refuse a wave that is zero, or that x_range cuts short."""
    height, step = np.abs(values).max(), grid[1] - grid[0]
    if not height:
        raise ValueError(
            f"u is zero at all {len(grid):,} points tried from x = {grid[0]:g} to {grid[-1]:g}, "
            "so there is no wave; choose an x_range that fits closely around it."
        )
    for end, inner in ((0, 1), (-1, -2)):
        size = abs(values[end]) / height
        unlike_a_tail = abs(values[end] - values[inner] * np.exp(-step)) / step / height
        if size > NEGLIGIBLE and (size > TAIL or unlike_a_tail > NEGLIGIBLE):
            raise ValueError(
                f"u has not died away at the end of x_range: u({grid[end]:g}) = {values[end]:.3g}, "
                f"which is {size:.1%} of its height. Widen x_range until that is below "
                f"{NEGLIGIBLE:.1%}; a wave on a background, or a periodic one, has no peakons."
            )


def require_no_step(grid: Floats, samples: Floats) -> None:
    """Refuse a jump between two samples, around which a spline would ring."""
    steps = np.abs(np.diff(samples, prepend=0, append=0))
    beside = np.maximum(steps[:-2], steps[2:])
    jumps = steps[1:-1] > 20 * beside + 0.1 * np.abs(samples).max()
    if jumps.any():
        i = jumps.argmax()
        raise ValueError(
            f"u jumps by {steps[i + 1]:.3g} between the samples at x = {grid[i]:.6g} and "
            f"{grid[i + 1]:.6g}, and a jump has no finite energy ∫ (u² + u_x²) dx; spread it over "
            "several samples, or join them by straight lines: lambda x: np.interp(x, points, u)."
        )


def require_continuous(wave: Wave, grid: Floats, values: Floats) -> None:
    """Refuse a jump, which shows as a step that does not shrink when it is looked at closely."""
    height = np.abs(values).max()
    for _ in range(6):
        i = np.abs(np.diff(values)).argmax()
        grid = np.linspace(grid[i], grid[i + 1], 33)
        values = wave(grid)
    if np.ptp(values) > NEGLIGIBLE * height:
        raise ValueError(
            f"u jumps by {np.ptp(values):.3g} at x = {round(grid[0], 9) + 0:.6g}, and so has no "
            "finite energy ∫ (u² + u_x²) dx; make it continuous, with a steep ramp if need be."
        )
