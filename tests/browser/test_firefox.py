"""The first chapter in Firefox: it comes alive, draws, plays and answers."""

import pytest
from canvas import pixels
from lab import PATIENCE_MS, find_firefox, firefox, jupyter_lab
from playwright.sync_api import expect


def test_the_explorer_works():
    if not find_firefox():
        pytest.skip("No Firefox on PATH. Install one, e.g. with 'apt-get install firefox-esr'.")
    with jupyter_lab() as lab, firefox() as browser:
        # Firefox cannot be told to feign these.
        media = dict.fromkeys(["color_scheme", "contrast", "forced_colors", "reduced_motion"], "null")
        page = browser.new_page(**media)
        page.set_default_timeout(PATIENCE_MS)
        page.goto(lab.url(""))
        page.wait_for_selector(".nw-stage")
        lab.wait_until_run(page)
        assert pixels(page.locator(".nw-panel").first, "still")[40:, :, 3].any()

        time = page.get_by_label("value of t", exact=True).first
        before = time.input_value()
        page.get_by_role("button", name="Play").first.click()
        expect(time).not_to_have_value(before, timeout=PATIENCE_MS)

        box = page.get_by_label("value of λ₁", exact=True).first
        box.fill("0.25")
        box.press("Enter")
        page.get_by_role("button", name="Code").first.click()
        page.get_by_text("lam=[0.25,").first.wait_for()
