"""SymPy and mpmath, imported on first use, so that work in floats does not wait for them."""

import importlib
from typing import Any


class _Lazy:
    def __init__(self, name: str):
        self.__name__ = name

    def __getattr__(self, attribute: str) -> Any:
        if attribute.startswith("_"):  # tools that inspect a module probe for these
            raise AttributeError(attribute)
        return getattr(importlib.import_module(self.__name__), attribute)


sympy, mpmath = _Lazy("sympy"), _Lazy("mpmath")
