"""Marks, axes and scenes as the writer of a view gives them, with the usual mistakes."""

import numpy as np
import pytest
from matplotlib.colors import to_hex

import novikov_widgets as nw
from novikov_widgets.scenes import (
    Axis,
    Curve,
    HeatMap,
    Moving,
    Panel,
    Points,
    Rule,
    Scene,
    Text,
    Wave,
)

X = [0, 1, 2]


def panel(*marks, **options):
    return Panel("", "x", "y", marks, **options)


def axes_of(*marks, **options):
    return nw.view(lambda t: panel(*marks), t=(0, 1, 1))().figure(**options).axes[0]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Curve(X, X, color="redd"), "color = 'redd' is not a colour"),
        (lambda: Curve(X, X, color=[0, "none"]), "'none'.*opaque"),
        (lambda: Points(X, X, color=np.linspace(0, 1, 9)), "not a colour"),
        (lambda: Curve(X, X, dash="--"), "Curve: dash must be one of .*'dashed'"),
        (lambda: Points(X, X, shape="o"), "'circle'"),
        (lambda: Rule(0, "x"), "axis must be one of 'x', 'y'"),
        (lambda: Text(0, 0, "a", align="centre"), "'center'"),
        (lambda: Curve(X, X, alpha=50), "alpha must be one number from 0 to 1"),
        (lambda: Points(X, X, size=[1, 2, 3]), "size must be one number"),
        (lambda: panel(Curve(X, None)), "y must be real numbers, not None"),
        (lambda: panel(Curve(Moving(X), Moving(X))), "Points.*leave out Moving"),
        (lambda: panel(Curve(X, Moving(np.ones((3, 5))))), r"\(5,\) in each frame"),
        (lambda: panel(Wave(X, X, X)), "the wave's level"),
        (lambda: panel(height=3), "pixels"),
        (lambda: Axis("x", 0, 1), "starts with two numbers"),
        (lambda: Axis(0, 1, log=True), "must start above 0"),
        (lambda: Axis(1, 1), "low < high"),
        (lambda: Scene(Curve(X, X)), "return Panel"),
        (lambda: Scene(panel(), times=[2, 1]), "ascending"),
    ],
)
def test_a_mistake_is_named_where_it_is_made(make, words):
    with pytest.raises(ValueError, match=words):
        make()


@pytest.mark.parametrize("red", ["red", "r", "#F00", (1.0, 0, 0), np.array([[1.0, 0, 0, 1]])])
def test_matplotlibs_colours_serve(red):
    assert to_hex(axes_of(Curve(X, X, color=red)).lines[0].get_color()) == "#ff0000"


def test_in_black_and_white_named_colours_become_dashes_and_shapes():
    marks = [kind(X, X, color=color) for kind in (Curve, Points) for color in ("red", "blue")]
    ax = axes_of(*marks, black_and_white=True)
    assert len({line.get_linestyle() for line in ax.lines}) == 2
    assert len({dots.get_paths()[0].vertices.tobytes() for dots in ax.collections}) == 2


def test_any_label_is_printed():
    ax = axes_of(Curve(X, X, label=2), Curve(X, X, label="_u"), Text(1, 1, 0.5))
    assert [text.get_text().strip("\u200b") for text in ax.get_legend().texts] == ["2", "_u"]
    assert ax.texts[0].get_text() == "0.5"
    assert Axis(-1, 1, ticks=[-1, 0.5]).ticks == {-1: "−1", 0.5: "0.5"}


def test_what_is_masked_leaves_a_gap():
    ax = axes_of(Curve(X, np.ma.masked_greater([1, 900, 2], 5)))
    np.testing.assert_array_equal(ax.lines[0].get_ydata(), [1, np.nan, 2])
    assert ax.get_ylim()[1] < 3


@pytest.mark.parametrize("x", [[1, -1], Moving([[1, -1], [2, -1]])])
def test_a_waves_peaks_may_come_in_any_order(x):
    at, u = axes_of(Wave(x, [2 + np.exp(-2), 1 + 2 * np.exp(-2)])).lines[0].get_data()
    np.testing.assert_allclose(u, 2 * np.exp(-abs(at - 1)) + np.exp(-abs(at + 1)))


def test_a_heat_map_of_nothing_is_white():
    (image,) = axes_of(HeatMap(np.zeros((3, 1)), X, np.zeros((3, 1)))).images
    assert to_hex(image.to_rgba(0.0)) == "#ffffff"


def test_a_panel_may_stand_twice_and_times_may_be_a_list():
    twice = Scene([panel(Points(Moving(X), 0))] * 2, times=X)
    axes = nw.view(lambda clock: twice)(t=1).figure().axes
    assert [ax.collections[0].get_offsets().tolist() for ax in axes] == [[[1, 0]]] * 2
