"""The weight and speed of a built web site: python benchmarks/site.py DIR

Each chapter is opened from the disk in Chromium at 1366 × 768, with no GPU. Its weight is all that
it has loaded once its first screen is alive. Each view's first slider is then moved to 9 stops, and
timed from the input to the end of the frame that shows it; each view that moves plays for 1.5 s.
"""

import statistics
import sys
import zlib
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from lab import chromium, new_page

MEASURE = """async (figure) => {
  const { recording } = figure;
  const frame = () => new Promise(requestAnimationFrame);
  const painted = () => frame().then(() => new Promise((done) => setTimeout(done)));
  await recording.loadAll();
  const [track, delays] = [figure.querySelector(".nw-track"), []];
  for (let step = 0; track && step < 9; step++) {
    await painted();
    const start = performance.now();
    track.value = Math.round((track.max * step) / 8);
    track.dispatchEvent(new Event("input"));
    await painted();
    delays.push(performance.now() - start);
  }
  recording.reset();
  if (!recording.player.scene.times) return { delays };
  recording.player.step(-1);
  recording.player.play();
  const start = await frame();
  let [count, now] = [0, start];
  for (; now - start < 1500; count++) now = await frame();
  recording.player.pause();
  return { delays, rate: (1000 * count) / (now - start) };
}"""


def measure(browser, path):
    """A chapter's bytes as they are and compressed, its sliders' delays and its frame rates."""
    with new_page(browser, 1366, 768) as page:
        addresses = set()
        page.on("request", lambda request: addresses.add(urlsplit(request.url)))
        page.goto(path.as_uri(), wait_until="networkidle")
        loaded = [Path(url2pathname(a.path)).read_bytes() for a in addresses if a.scheme == "file"]
        views = []
        for figure in page.locator("[data-recording]").all():
            figure.scroll_into_view_if_needed()
            figure.locator(".nw-picture").scroll_into_view_if_needed()
            views.append(figure.evaluate(MEASURE))
    return (
        sum(map(len, loaded)),
        sum(len(zlib.compress(each)) for each in loaded),
        [statistics.median(view["delays"]) for view in views if view["delays"]],
        [view["rate"] for view in views if "rate" in view],
    )


def main(site):
    size = sum(path.stat().st_size for path in site.rglob("*") if path.is_file())
    print(f"The whole site: {size / 1e6:.1f} MB\n")
    print("| chapter | MB | MB, compressed | slowest slider, median ms | least frames/s |")
    print("| --- | --- | --- | --- | --- |")
    with chromium() as browser:
        for path in sorted(site.glob("notebooks/[0-9][0-9]_*.html")):
            plain, compressed, delays, rates = measure(browser, path)
            cells = [path.name[:2], f"{plain / 1e6:.2f}", f"{compressed / 1e6:.2f}"]
            cells += [f"{max(delays):.0f}" if delays else "", f"{min(rates):.0f}" if rates else ""]
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 2 or not Path(sys.argv[1], "index.html").is_file():
        sys.exit("Name a site that `python3 run.py site DIR` has built: benchmarks/site.py DIR")
    main(Path(sys.argv[1]).resolve())
