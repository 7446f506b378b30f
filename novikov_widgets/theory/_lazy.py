"""SymPy and mpmath, imported on first use, so that work in floats does not wait for them."""

import importlib
from collections.abc import Callable
from functools import cache
from types import ModuleType
from typing import Any


class _Lazy:
    def __init__(self, name: str):
        self.__name__ = name

    def __getattr__(self, attribute: str) -> Any:
        if attribute.startswith("_"):  # tools that inspect a module probe for these
            raise AttributeError(attribute)
        return getattr(_imported(self.__name__), attribute)


@cache
def _imported(name: str) -> ModuleType:
    if name == "sympy":
        # With gmpy2 installed, SymPy 1.14 hands these two results to math.log, which overflows
        # in the root of any rational beyond 1e308. Without gmpy2 they are ints, so make them so.
        factoring = vars(importlib.import_module("sympy.ntheory.factor_"))
        for function in factoring.keys() & {"iroot", "remove"}:
            factoring[function] = _giving_an_int(factoring[function])
    return importlib.import_module(name)


def _giving_an_int(function: Callable[..., Any]) -> Callable[..., Any]:
    def wrapped(*arguments: Any) -> tuple[int, Any]:
        number, rest = function(*arguments)
        return int(number), rest

    return wrapped


sympy, mpmath = _Lazy("sympy"), _Lazy("mpmath")
