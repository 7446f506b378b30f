"""What is amiss with a wrong answer, in words."""

import inspect
import linecache
import numbers
import traceback
from collections.abc import Callable, Sequence
from typing import Any

import mpmath

from .compare import (
    difference,
    entries,
    is_exact,
    is_symbolic,
    is_value,
    nested,
    shape,
    shapes_fit,
    unbounded,
)
from .report import is_long, written

_LONGEST = 4000  # characters of one result; every right answer is far shorter


def whole(value: Any) -> str:
    """An input or a result, written as one would type it."""

    def text(nest: Any) -> str:
        if isinstance(nest, list):
            return f"[{', '.join(map(text, nest))}]"
        if isinstance(nest, float | complex):
            rounded = f"{nest:.10g}".replace("nan", "NaN")
            return f"{rounded}.0" if rounded.lstrip("-").isdigit() else rounded
        if is_value(nest):
            return str(written(nest, relative=True) if is_long(nest) else nest)
        return repr(nest)

    full = text(nested(value))
    return full if len(full) <= _LONGEST else f"{full[:_LONGEST]}…"


def misfit(found: Any, wanted: Any) -> str:
    """Why the result cannot be compared with the right one, if so."""
    ours, theirs = entries(wanted), entries(found)
    needs = f"It should give {len(ours)} number{'s' * (len(ours) != 1)}"
    if found is None:
        return "Your function returned nothing. Is a return statement missing?"
    if odd := [entry for entry in theirs if not is_value(entry)]:
        return f"{needs}, but {whole(odd[0])} is not a number."
    if len(theirs) != len(ours):
        return f"{needs}, not {len(theirs)}."
    if not shapes_fit(found, wanted):
        return f"Its shape should be {shape(wanted)}, not {shape(found)}."
    return ""


def pattern(results: Sequence[tuple[Any, Any]]) -> str:
    """How the first of these (found, wanted) pairs is wrong; the others confirm a factor."""
    found, wanted = results[0]
    ours, theirs = entries(wanted), entries(found)
    if any(is_symbolic(entry) and entry.free_symbols for entry in theirs):
        return "Your result still holds a symbol: put in its value."
    if not all(mpmath.isfinite(unbounded(entry)) for entry in theirs):
        return "NaN or infinity comes from 0/0, an overflow, or a root or logarithm out of range."
    if all(isinstance(entry, bool) for entry in ours):
        return ""
    exact = all(map(is_exact, ours))
    ours, theirs = [*map(unbounded, ours)], [*map(unbounded, theirs)]
    if exact and _agree(theirs, ours, 1e-12):
        return "Only rounding is amiss: keep to integers and Fractions."
    if _agree(theirs, [-entry for entry in ours]):
        return "Only the sign is wrong."
    if all(ours) and _agree(theirs, [1 / entry for entry in ours]):
        return "That is one over the right answer."
    # Rows of whole numbers, such as edges, are things in themselves: their entries may not mix.
    if _agree(_sorted(found, by_rows=exact), _sorted(wanted, by_rows=exact)):
        return "These are the right values, in the wrong order."
    if _agree([*map(abs, theirs)], [*map(abs, ours)]):
        return "The sizes are right: look at the signs."
    if _agree(theirs, ours, 1e-3):
        return "That is close, but not exact: find the exact formula."
    pairs = [
        (unbounded(a), unbounded(b))
        for result, due in results
        if not misfit(result, due)
        for a, b in zip(entries(result), entries(due), strict=True)
    ]
    ratios = [a / b for a, b in pairs if abs(b) > 1e-6]
    if len(ratios) > 1 and ratios[0] and _agree(ratios, [ratios[0]] * len(ratios)):
        factor = whole(complex(ratios[0]) if ratios[0].imag else float(ratios[0].real))
        return f"A constant factor is amiss: yours is always {factor} times the right result."
    return ""


def unused_argument(answer: Callable[..., Any], expected: Callable[..., Any], case: Any) -> str:
    """Name an argument that moves the right result, but not the reader's."""
    for k, name in enumerate(list(inspect.signature(expected).parameters)[: len(case)]):
        try:
            moved = (*case[:k], _nudged(case[k]), *case[k + 1 :])
            yours, yours_moved, right, right_moved = (
                entries(nested(function(*inputs)))
                for function in (answer, expected)
                for inputs in (case, moved)
            )
            if yours == yours_moved and not _agree(right, right_moved, 1e-4):
                return f"The right result depends on {name}, but yours does not."
        except Exception:  # The nudge may have left the exercise's domain.
            continue
    return ""


def missing_argument(answer: Callable[..., Any], names: Sequence[str]) -> str:
    """Say so if the function cannot be called with the exercise's arguments."""
    try:
        signature = inspect.signature(answer, follow_wrapped=False)
    except (TypeError, ValueError):  # Some built-in functions do not tell.
        return ""
    try:
        signature.bind(*names)
    except TypeError:
        fault = "an argument is missing" if len(signature.parameters) < len(names) else "wrong call"
        return f"{fault}. The function should take ({', '.join(names)}), not {signature}."
    return ""


def own_line(error: Exception, answer: Callable[..., Any]) -> str:
    """The last line of the reader's own code that ran before the error."""
    home = getattr(inspect.unwrap(answer), "__globals__", None)
    for frame, number in reversed(list(traceback.walk_tb(error.__traceback__))):
        if frame.f_globals is home or frame.f_globals.get("__name__") == "__main__":
            line = linecache.getline(frame.f_code.co_filename, number).strip()
            return f"line {number}, in {frame.f_code.co_name}{': ' * bool(line)}{line}"
    return ""


def _agree(left: Sequence[Any], right: Sequence[Any], tolerance: float = 1e-6) -> bool:
    noise = 1e-10 * max(abs(entry) for entry in right)
    return all(
        abs(a - b) <= noise or difference(a, b, relative=True) <= tolerance
        for a, b in zip(left, right, strict=True)
    )


def _sorted(nest: Any, by_rows: bool) -> list[Any]:
    parts = nest if by_rows and isinstance(nest, list) else entries(nest)
    rows = [[*map(unbounded, entries(part))] for part in parts]
    return entries(sorted(rows, key=lambda row: [(z.real, z.imag) for z in row]))


def _nudged(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return type(value)(map(_nudged, value))
    return max(int(value) - 1, 1) if isinstance(value, numbers.Integral) else value * 19 / 20
