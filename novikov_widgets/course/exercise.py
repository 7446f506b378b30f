"""Checking a reader's answer to a coding exercise, kindly."""

import copy
import inspect
import math
import re
from collections.abc import Callable, Mapping
from typing import Any

from .. import chapters
from ..chapters.exercise import Exercise
from .compare import difference, entries, is_value
from .report import BAD, GOOD, NEUTRAL, Report, written

_MOST_SHOWN = 8


def check_exercise(number: str, answer: Callable[..., Any]) -> None:
    """Try the function `answer` on some inputs, and say how it did on exercise `number`.

    The verdict is "not tried yet", "returned nothing", "wrong for this input" or "right".
    A wrong answer raises no error, so the rest of the chapter still runs.
    """
    exercise = _find(str(number))
    if not callable(answer):
        raise ValueError(
            f"answer = {answer!r} is not a function. Pass its name alone, with no brackets."
        )
    mark, color, sentence = _judge(exercise, answer)
    Report(f"{mark} Exercise {number}", sentence, color).show()


def _find(number: str) -> Exercise:
    known: Mapping[str, Exercise] = {}
    if match := re.fullmatch(r"(\d\d?)\.\d+", number, re.ASCII):
        known = chapters.exercises(int(match[1]))
    if number not in known:
        choices = f"That chapter has {', '.join(known)}." if known else "Give one such as '8.1'."
        raise ValueError(f"number = {number!r} is not an exercise with a check. {choices}")
    return known[number]


def _judge(exercise: Exercise, answer: Callable[..., Any]) -> tuple[str, str, str]:
    names = inspect.signature(exercise.expected).parameters
    for case in exercise.cases:
        given = ", ".join(f"{name} = {_brief(v)}" for name, v in zip(names, case, strict=False))
        wrong = f"wrong for this input: {given}." if given else "wrong."
        try:
            result = answer(*copy.deepcopy(case))
            found = entries(result)
        except NotImplementedError:
            result = ...
        except Exception as error:
            return "✗", BAD, f"{wrong} Your function raised {type(error).__name__}: {error}"
        if result is ...:
            return "○", NEUTRAL, "not tried yet. Write the function above, and run the cell again."
        if result is None:
            return "○", BAD, "your function returned nothing. Is its return statement missing?"
        wanted = entries(exercise.expected(*case))
        if len(found) != len(wanted) or not all(map(is_value, found)):
            needs = f"{len(wanted)} number{'s' * (len(wanted) != 1)}"
            return "✗", BAD, f"{wrong} It should give {needs}, but gave {_brief(result)}."
        gaps = [difference(a, b) for a, b in zip(found, wanted, strict=True)]
        if (largest := max(gaps, default=0)) > exercise.tolerance:
            place = gaps.index(largest)
            which = f"value {place + 1} of {len(gaps)}" if gaps[1:] else "it"
            got, due = (written(each[place]) for each in (found, wanted))
            rounded = exercise.tolerance == 0 and largest < math.sqrt(math.ulp(1.0))
            advice = " Only rounding is amiss: keep to Fractions." if rounded else ""
            return "✗", BAD, f"{wrong} You got {got}, where {which} should be {due}.{advice}"
    count = len(exercise.cases)
    return "✓", GOOD, f"right, on all {count} inputs." if count > 1 else "right."


def _brief(value: Any) -> str:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple):
        more = ", …" if len(value) > _MOST_SHOWN else ""
        return f"[{', '.join(map(_brief, value[:_MOST_SHOWN]))}{more}]"
    text = str(value) if is_value(value) else repr(value)
    return text if len(text) <= 200 else f"{text[:200]}…"
