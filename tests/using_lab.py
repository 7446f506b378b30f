"""Ways for browser tests to use a view, and to wait for what follows."""

import time

from playwright.sync_api import expect

expect.set_options(timeout=30_000)


def eventually(page, assertion):
    deadline = time.monotonic() + 30
    while True:
        try:
            return assertion()
        except AssertionError:
            if time.monotonic() > deadline:
                raise
            page.wait_for_timeout(100)


def enter(page, name, text):
    box = page.get_by_label(f"value of {name}", exact=True).first
    box.fill(text)
    box.press("Enter")
