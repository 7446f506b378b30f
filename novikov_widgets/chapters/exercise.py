"""What a chapter says about one of its coding exercises."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

Numbers = Sequence[float]


@dataclass(frozen=True)
class Exercise:
    """The reader's function must agree with `expected` on each tuple of arguments in `cases`.

    `expected` takes another route than the worked solution, and names its arguments as the
    exercise does. A tolerance of 0 asks for exact arithmetic.
    """

    expected: Callable[..., Any]
    cases: Sequence[tuple[Any, ...]]
    tolerance: float = 1e-8
