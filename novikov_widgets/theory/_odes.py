"""Integrating the ODEs of a string whose density is a function."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..inputs import number_array, real_array, real_number
from ._arguments import scalar
from ._kinds import Numbers


def ascending_grid(grid: Numbers) -> np.ndarray:
    points = real_array("grid", grid)
    if points.ndim != 1 or len(points) < 2 or (np.diff(points) <= 0).any():
        raise ValueError(f"grid = {grid!r} does not ascend; give two or more points in order.")
    return points


def sample(g: Callable[[float], float], at: float) -> float:
    if not callable(g):
        raise ValueError(f"g = {g!r} is not a function; give one of a real variable.")
    name = f"g({at:g})"
    return real_number(name, scalar(name, g(at)) * 1)  # * 1 makes a number of a bool


@np.errstate(all="ignore")
def flow(velocity: Callable[..., Any], grid: np.ndarray, initial: Any) -> Any:
    """The solution of an ODE, as a function on the span of the grid."""
    from scipy.integrate import solve_ivp

    span = grid[0], grid[-1]
    # A density may be all but zero at the start, which invites one stride over it.
    steps: Any = {"rtol": 1e-13, "atol": 1e-15, "max_step": (span[1] - span[0]) / 50}
    solution = solve_ivp(velocity, span, initial, "DOP853", dense_output=True, **steps)
    if not solution.success:
        raise ValueError(
            f"The integration stopped at {solution.t[-1]:g}; use a smooth density and a smaller λ."
        )
    return solution.sol


def shoot(matrix: Callable[[float], Any], grid: Numbers, initial: Numbers, lam: complex) -> Any:
    """Solve Φ′ = matrix(y) Φ from grid[0]; the result has shape (3, len(grid))."""
    points, start = ascending_grid(grid), number_array("initial", initial) + 0 * lam
    if start.shape != (3,):
        raise ValueError(f"initial has shape {start.shape}; give three numbers.")
    return flow(lambda y, phi: np.array(matrix(y)) @ phi, points, start)(points)
