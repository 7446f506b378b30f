"""A view saved as .html, opened from the disk with the network off."""

import mpmath
import numpy as np
import pytest
from canvas import pixels, where
from playwright.sync_api import expect

import novikov_widgets as nw
from novikov_widgets.render import browser as renderer
from novikov_widgets.render.page import page as page_of
from novikov_widgets.scenes.marks import Text
from novikov_widgets.scenes.scene import Axis, Panel, Scene
from novikov_widgets.scenes.style import PALETTE
from novikov_widgets.theory import subset_sums


def test_it_plays_scrubs_and_steps(page, tmp_path):
    explorer = nw.Explorer(t=-3)
    page.context.set_offline(True)
    page.goto(explorer.save(tmp_path / "démo 1.html").as_uri())
    entry, wave = page.get_by_label("value of t"), page.get_by_role("group", name="The wave")

    def leader():
        return where(pixels(wave), PALETTE[2])[1].mean()

    expect(entry).to_have_value("-3")
    at_first = leader()
    page.keyboard.press("ArrowRight")
    expect(entry).to_have_value("-2.875")
    page.keyboard.press(" ")
    page.wait_for_function("Number(document.querySelector('.nw-entry').value) > 0")
    page.keyboard.press(" ")
    assert leader() > at_first + 10
    page.get_by_label("time t").fill("0")
    assert leader() < at_first - 10

    entry.fill("99")
    entry.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("Choose a time from -11 to 14")
    page.get_by_role("button", name="Code").click()
    assert page.locator(".nw-code").inner_text() == explorer.code()
    assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")


def test_text_stays_text(page, tmp_path):
    text = "</title></script><img src=x onerror='document.title=1'> $script"
    scene = Scene([[Panel(text, Axis(0, 1), Axis(0, 1), [Text(0.5, 0.5, text)])]], caption=text)
    (path := tmp_path / "page.html").write_text(page_of(scene, 0, text), encoding="utf-8")
    page.goto(path.as_uri())
    expect(page.locator(".nw-caption")).to_have_text(text)
    assert (page.title(), page.locator("img").count()) == (text, 0)


@pytest.mark.parametrize("delay", [-0.3, -1e-3, -1e-5, 0, 1e-8, 1e-4])
def test_the_browsers_wave_is_right_at_a_collision(page, delay):
    t = 2 * np.log(2) + delay
    peakons = nw.Spectrum([1, 2], [1, -2]).peakons(t)
    places = [-2.0, 0.3, float(peakons.x.mean()), 0.6, 3.0]
    script = renderer.bundle("data.js").replace("export ", "")
    drawn = page.evaluate(
        f"""([x, heights, places]) => {{ {script}
            return places.map((at) => waveAt(x, heights, x.filter((p) => p <= at).length, at));
        }}""",
        [peakons.x.tolist(), peakons.heights.tolist(), places],
    )
    with mpmath.workdps(120):
        x, m = subset_sums.peakons([1, 2], [1, -2], t, digits=120)
        exact = [mpmath.fdot(m, [mpmath.exp(-abs(at - peak)) for peak in x]) for at in places]
    np.testing.assert_allclose(drawn, np.array(exact, dtype=float), atol=1e-6)


def test_numbers_are_read_as_people_type_them(page):
    expected = {
        "1,5": 1.5,
        "−0,125": -0.125,
        " 1 / 4 ": 0.25,
        "1,5/3": 0.5,
        "2,5e-1": 0.25,
        "1234,567": 1234.567,
        "1,000,000": 1e6,
        "1,000.5": 1000.5,
        "1,000": "is ambiguous",
        "-12,345": "Type -12.345 or -12345",
        "1,2,3": "is not a number",
        "0x10": "is not a number",
        "": "is not a number",
        "1/0": "is not a finite number",
    }
    script = renderer.bundle("numbers.js").replace("export ", "")
    read = f"""(text) => {{ {script}
        try {{ return readNumber('a', text) }} catch (error) {{ return error.message }}
    }}"""
    for text, value in expected.items():
        found = page.evaluate(read, text)
        assert value in found if isinstance(value, str) else found == value, text
