"""Ways for tests to use a view as a reader would, and to look at what it draws."""

import itertools

import ipywidgets
import numpy as np

from novikov_widgets.render import browser
from novikov_widgets.widgets.control_widgets import DraggedPeakons


def parts(widget, kind):
    """All widgets of this kind inside the widget, in page order."""
    found = [widget] if isinstance(widget, kind) else []
    return found + [
        part for child in getattr(widget, "children", ()) for part in parts(child, kind)
    ]


def problem(view):
    return view._screen.problem


def picture(view):
    """Everything that the browser is given to draw."""
    return browser.pack(view._exact_scene())


def sweep(view):
    """Take each control to its ends, one at a time, yielding what was done; then put it back."""
    for index in range(len(parts(view, ipywidgets.IntSlider))):
        for end in ("min", "max"):
            slider = parts(view, ipywidgets.IntSlider)[index]
            slider.value = getattr(slider, end)
            yield f"slider {index} at its {end}"
            reset(view)
    for menu in parts(view, ipywidgets.Dropdown):
        for index, option in enumerate(menu.options):
            menu.index = index
            yield f"menu at {option!r}"
            reset(view)
    for kind in (ipywidgets.Checkbox, ipywidgets.ToggleButton, ipywidgets.Button):
        for index in range(len(parts(view, kind))):
            button = parts(view, kind)[index]
            if kind is not ipywidgets.Button:
                button.value = not button.value
            elif not button.disabled:
                button.click()
            yield f"{kind.__name__} {button.description!r}"
            reset(view)
    yield from _drag_to_corners(view)


def _drag_to_corners(view):
    for name, control in view._controls.items():
        if isinstance(control, DraggedPeakons):
            panel = next(
                p for p in view._scene.panels if any(hasattr(mark, "setting") for mark in p.marks)
            )
            corners = (panel.x.low, panel.x.high), (panel.y.low, panel.y.high)
            for index, x, y in itertools.product(range(control.value.n), *corners):
                view._on_request("move", setting=name, index=index, x=x, y=y)
                yield f"peakon {index + 1} dragged to ({x}, {y})"
                reset(view)


def reset(view):
    view._on_request("reset")


def label_faults(figure):
    """Labels that leave the canvas, or that lie on one another."""
    figure.draw_without_rendering()
    texts = list(figure.texts)
    for ax in figure.axes:
        texts += [ax.title, *ax.texts, *(ax.get_legend().get_texts() if ax.get_legend() else ())]
        for axis in (ax.xaxis, ax.yaxis) if ax.axison else ():
            ticks = [tick.label1 for tick in axis._update_ticks()]
            texts += [axis.label, axis.get_offset_text(), *ticks]
    # A text's box has room above and below the letters.
    boxes = [
        (text.get_text(), box.padded(-1.5 * text.get_fontsize() / 9 * figure.dpi / 96))
        for text in texts
        if text.get_visible()
        and text.get_text().strip()
        and (box := text.get_tightbbox()).width > 1
    ]
    faults = [
        f"{words!r} leaves the canvas"
        for words, box in boxes
        if not all(figure.bbox.contains(*corner) for corner in box.corners())
    ]
    pairs = itertools.combinations(boxes, 2)
    return faults + [f"{a!r} lies on {b!r}" for (a, one), (b, two) in pairs if one.overlaps(two)]


def empty_panels(figure):
    """The titles of panels in which next to nothing is drawn."""
    figure.canvas.draw()
    pixels = np.asarray(figure.canvas.buffer_rgba())[::-1, :, :3]
    empty = []
    for ax in figure.axes:
        left, bottom, right, top = ax.bbox.padded(-2).extents.astype(int)
        if (pixels[bottom:top, left:right] < 200).any(axis=2).sum() < 30:
            empty.append(ax.get_label())
    return empty
