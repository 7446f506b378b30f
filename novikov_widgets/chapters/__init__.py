"""One module a chapter, named like its notebook: its views, then its exercises."""

import pkgutil
from importlib import import_module
from types import ModuleType
from typing import Any

NAMES = sorted(each.name for each in pkgutil.iter_modules(__path__) if each.name[2:4].isdigit())


def modules(chapter: int | None = None) -> list[ModuleType]:
    """The modules of one chapter, or of all. A long chapter has two."""
    chosen = (name for name in NAMES if chapter in (None, int(name[2:4])))
    return [import_module(f"{__name__}.{name}") for name in chosen]


def views(chapter: int | None = None) -> dict[str, Any]:
    """The functions that `view` has made in one chapter, or in all, by name."""
    return {
        name: value
        for module in modules(chapter)
        for name, value in vars(module).items()
        if hasattr(value, "draw") and value.__module__ == module.__name__
    }


def exercises(chapter: int) -> dict[str, Any]:
    """The chapter's exercises that have a check, by number."""
    tables = (vars(module).get("EXERCISES", {}) for module in modules(chapter))
    return {number: exercise for table in tables for number, exercise in table.items()}
