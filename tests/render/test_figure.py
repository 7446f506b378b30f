"""What the matplotlib renderer draws."""

import io
import sys

import matplotlib
import numpy as np
import pypdf
import pytest
from looking import empty_panels, label_faults

import novikov_widgets as nw
from novikov_widgets.render.figure import Drawing
from novikov_widgets.render.layout import ticks
from novikov_widgets.scenes.marks import Curve, Moving, Points, Text
from novikov_widgets.scenes.scene import Axis, Panel, Scene
from novikov_widgets.theory import subset_sums


def scene_of(*marks, **options):
    return Scene([[Panel("Title", Axis(0, 1, "x"), Axis(0, 1, "y"), marks)]], **options)


def test_the_figure_holds_the_exact_wave_at_the_present_time():
    explorer = nw.Explorer()
    explorer.t = 0.123
    ax = explorer.figure().axes[0]
    (line,) = [each for each in ax.lines if each.get_label() == "their sum u"]
    grid, u = line.get_data()
    x, m = subset_sums.peakons([0.5, 1, 2], [1, 1, 1], 0.123)
    np.testing.assert_allclose(u, np.exp(-np.abs(grid[:, None] - x)) @ m, rtol=1e-10)
    assert np.abs(grid[:, None] - x).min(axis=0).max() < 1e-12


def test_limits_hold_still_while_time_moves():
    explorer = nw.Explorer()
    limits = []
    for explorer.t in (-7.3, 0.01, 9):
        limits.append([ax.axis() for ax in explorer.figure().axes])
    assert limits[0] == limits[1] == limits[2]


def test_a_moving_mark_goes_between_its_frames():
    drawing = Drawing(scene_of(Points(Moving([0, 1, 0]), 0.5), times=np.array([0.0, 1, 5])))
    for t, x in ((0.25, 0.25), (4, 0.25), (5, 0), (99, 0)):
        drawing.seek(t)
        assert drawing.figure.axes[0].collections[0].get_offsets().tolist() == [[x, 0.5]]


def pdf_of(figure):
    file = io.BytesIO()
    figure.savefig(file, format="pdf")
    return pypdf.PdfReader(file).pages[0]


def test_a_scenes_text_is_never_taken_for_mathematics():
    texts = [rf"$\nonsense{k}{{$" for k in range(6)]
    axes = Axis(0, 1, texts[0]), Axis(0, 1, ticks={0.5: texts[1]})
    marks = [Text(0.5, 0.5, texts[2]), Curve([0, 1], [0, 1], label=texts[3])]
    figure = Drawing(Scene([[Panel(texts[4], *axes, marks)]], caption=texts[5])).figure
    printed = pdf_of(figure).extract_text()
    assert [text for text in texts if text not in printed] == []


def test_global_settings_are_neither_used_nor_changed():
    plain = nw.Explorer().figure()._repr_png_()
    with matplotlib.rc_context({"text.usetex": True, "font.size": 30, "axes.grid": True}):
        before = dict(matplotlib.rcParams.copy().find_all("^(?!backend)"))
        assert nw.Explorer().figure()._repr_png_() == plain
        assert dict(matplotlib.rcParams.find_all("^(?!backend)")) == before
    pyplot = sys.modules.get("matplotlib.pyplot")
    assert not (pyplot and pyplot.get_fignums())


@pytest.mark.parametrize(
    "spectrum",
    [
        nw.Spectrum([1e-6, 1e6]),
        nw.Spectrum([1, 1.000001]),
        nw.Spectrum([1, 2], log_b=[1e6, 0]),
        nw.Spectrum(1e-5),
        nw.Spectrum(np.linspace(0.5, 5, 30)),
    ],
)
def test_extreme_spectra_still_make_a_readable_figure(spectrum):
    figure = nw.Explorer(spectrum).figure()
    assert (label_faults(figure), empty_panels(figure)) == ([], [])


def test_bad_labels_and_empty_panels_are_noticed():
    marks = Text(0.5, 0.5, "one"), Text(0.5, 0.5, "two"), Text(1, 0, "far too long", "left")
    faults = label_faults(Drawing(scene_of(*marks)).figure)
    assert faults == ["'far too long' leaves the canvas", "'one' lies on 'two'"]
    assert empty_panels(Drawing(scene_of(Curve([2, 3], [0, 1]))).figure) == ["Title"]


@pytest.mark.parametrize(
    ("axis", "texts"),
    [
        (Axis(-0.25, 0.25), ["−0.2", "0", "0.2"]),
        (Axis(1e6, 1e6 + 2), ["1000000.0", "1000000.5", "1000001.0", "1000001.5", "1000002.0"]),
        (Axis(0, 4e-9), ["0", "1×10⁻⁹", "2×10⁻⁹", "3×10⁻⁹", "4×10⁻⁹"]),
        (Axis(0.4, 6, log=True), ["0.5", "1", "2", "5"]),
        (Axis(1e-16, 1, log=True), ["10⁻¹⁶", "10⁻¹²", "10⁻⁸", "10⁻⁴", "10⁰"]),
    ],
)
def test_ticks(axis, texts):
    assert [text for _, text in ticks(axis, 4)] == texts


def test_a_curve_that_stands_still_is_drawn_straight():
    jitter = 1e-13 * (-1.0) ** np.arange(50)
    empty = Drawing(scene_of()).figure
    empty.canvas.draw()
    bounds = empty.axes[0].bbox
    edge = (np.ceil(bounds.x0) + 300.5 - bounds.x0) / bounds.width
    canvas = Drawing(scene_of(Curve(edge + jitter, np.linspace(0, 1, 50)))).figure.canvas
    canvas.draw()
    band = np.asarray(canvas.buffer_rgba())[60:200, 200:600].astype(int)
    assert band.min() < 100
    assert np.abs(band - band[0]).max() < 10
