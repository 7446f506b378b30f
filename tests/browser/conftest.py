from pathlib import Path

import pytest
from lab import NO_BROWSER, assert_untroubled, chromium, find_browser, jupyter_lab, new_page

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"


# Not for the whole session: while Playwright runs, nbval cannot use its own event loop.
@pytest.fixture(scope="module")
def browser():
    if not find_browser():
        pytest.skip(NO_BROWSER)
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def lab(browser):
    with jupyter_lab(NOTEBOOKS.glob("*.ipynb")) as server:
        yield server


@pytest.fixture
def page(browser):
    with new_page(browser) as opened:
        yield opened
        assert_untroubled(opened)


@pytest.fixture
def start(lab, page):
    """A function that runs these cells, or else an explorer, in a new notebook."""

    def start(*cells):
        cells = cells or ["view = nw.Explorer(t=-3)\nview"]
        lab.open(page, lab.write("import novikov_widgets as nw", *cells))
        lab.run_all(page)

    yield start
    lab.close(page)
