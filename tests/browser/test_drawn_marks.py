"""What the browser makes of marks, read from its pixels."""

import numpy as np
from canvas import pixels, where

import novikov_widgets as nw
from novikov_widgets.scenes import Axis, Curve, HeatMap, Panel, Points
from novikov_widgets.scenes.style import PALETTE
from novikov_widgets.theory import subset_sums


def drawn(page, path, panel):
    page.goto(nw.view(lambda: panel)().save(path / "page.html").as_uri())
    shown = page.get_by_role("group", name=panel.title)
    page.wait_for_function("document.querySelector('.nw-still')?.width > 300")
    return pixels(shown, "still")


def test_a_heat_maps_shades_are_u(page, tmp_path):
    lam, b, times = [1, 2], [1, -2], np.linspace(-6, 6, 241)
    peakons = nw.Spectrum(lam, b).peakons(times)
    marks = [HeatMap(peakons.x, times, peakons.heights), Points([-8, 8], [-5.5, 5.5], color=[1, 2])]
    image = drawn(page, tmp_path, Panel("Heat", Axis(-9, 9), Axis(-6, 6), marks, height=400))
    # The two dots give the scales.
    (bottom, left), (top, right) = (np.mean(where(image, PALETTE[k]), axis=1) for k in (1, 2))
    columns = np.arange(int(left), int(right))
    at = -8 + 16 * (columns - left) / (right - left)
    for row in np.linspace(top + 20, bottom - 20, 3).astype(int):
        t = 5.5 - 11 * (row - top) / (bottom - top)
        x, m = np.array(subset_sums.peakons(lam, b, t), dtype=float)
        u = np.exp(-np.abs(at[:, None] - x)) @ m
        red, _, blue, opacity = image[row, columns].T
        shades = opacity / 255 * np.where(red > blue, -1, 1)
        np.testing.assert_allclose(shades, u / np.abs(peakons.heights).max(), atol=0.04)


def test_any_colour_is_drawn_and_infinity_leaves_a_gap(page, tmp_path):
    x = [0, 1, 2, 3, 4]
    marks = [Curve(x, [1, 1, np.inf, 1, 1], color="red", width=4), Curve(x, 2, color=-1, width=4)]
    image = drawn(page, tmp_path, Panel("Lines", "x", Axis(0, 3), marks))
    red, grey = (np.unique(where(image, color)[1]).size for color in ("red", PALETTE[-1]))
    assert abs(red / grey - 0.5) < 0.02
