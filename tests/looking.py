"""Ways for tests to look at what a view draws."""

import itertools

import numpy as np
from using import parts, problem, reset, sweep  # noqa: F401

from novikov_widgets.render import browser


def picture(view):
    """Everything that the browser is given to draw."""
    return browser.pack(view._exact_scene())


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
