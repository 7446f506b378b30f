"""Ways for tests to use a view as a reader would, by the requests that its page sends."""

import itertools


def parts(widget, kind=None):
    """The inputs of this kind as the page is told of them, in page order."""
    found = (p | {"setting": group["setting"]} for group in widget._groups for p in group["parts"])
    return [part for part in found if kind in (None, part["kind"])]


def find(widget, name):
    """The first input with this label, or with this name for a screen reader."""
    inputs = (part for part in parts(widget) if part["kind"] != "note")
    return next(part for part in inputs if name in (part["label"], part.get("name")))


def use(widget, part, entry=None):
    """Press a button, or give an input a step, an index, typed text, True or False."""
    part = find(widget, part) if isinstance(part, str) else part
    widget._on_request("enter", setting=part["setting"], key=part["key"], entry=entry)


def problem(widget):
    return widget._problem


def reset(view):
    view._on_request("reset")


def sweep(view):
    """Take each control to its ends, one at a time, yielding what was done; then put it back."""
    for index in range(len(parts(view))):
        for entry in _extremes(parts(view)[index]):
            part = parts(view)[index]
            use(view, part, entry)
            shown = part["options"][entry] if part["kind"] == "menu" else entry
            yield f"{part['kind']} {part.get('name') or part['label']!r} at {shown!r}"
            reset(view)
    for panel in view._scene.panels:
        for mark in (mark for mark in panel.marks if hasattr(mark, "setting")):
            corners = (panel.x.low, panel.x.high), (panel.y.low, panel.y.high)
            for index, x, y in itertools.product(range(len(mark.x)), *corners):
                view._on_request("move", setting=mark.setting, index=index, x=x, y=y)
                yield f"{mark.noun} {index + 1} dragged to ({x}, {y})"
                reset(view)


def _extremes(part):
    match part["kind"]:
        case "slider":
            return [0, part["steps"]]
        case "menu":
            return range(len(part["options"]))
        case "check" | "toggle":
            return [not part["on"]]
        case "button" if not part.get("disabled"):
            return [None]
    return []
