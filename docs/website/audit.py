"""What is wrong with a finished site, found from its files alone."""

import re
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

_VERBATIM = {"pre", "code", "script", "style", "mjx-container", "title"}
_TEX = re.compile(r"\$|\\[a-zA-Z]{2,}|\\[(\[]")


class _Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.ids, self.links, self.loads, self.unset = {"", "top"}, set(), set(), []
        self._depth = 0
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._depth += tag in _VERBATIM
        for name, value in attrs:
            if name == "id":
                self.ids.add(value)
            elif name in {"href", "src"} and value:
                (self.links if tag == "a" else self.loads).add(value)

    def handle_endtag(self, tag: str) -> None:
        self._depth -= tag in _VERBATIM

    def handle_data(self, data: str) -> None:
        if not self._depth and (found := _TEX.search(data)):
            self.unset.append(data[max(found.start() - 30, 0) : found.end() + 50])


def faults(site: Path) -> list[str]:
    """Broken links, TeX that is left in the text, and anything that a page loads from elsewhere."""
    pages = {path.resolve(): _Page(path) for path in sorted(site.rglob("*.html"))}
    found = []
    for path, page in pages.items():
        name = path.relative_to(site.resolve())
        found += [f"{name}: unset formula in {text!r}" for text in page.unset]
        for link in sorted(page.links | page.loads):
            address = urlsplit(link)
            if address.scheme or address.netloc:
                if link in page.loads and address.scheme != "data":
                    found.append(f"{name}: loads {link} from elsewhere")
                continue
            target = (path.parent / unquote(address.path)).resolve() if address.path else path
            is_there = target.is_file() and target.is_relative_to(site.resolve())
            if not is_there or (
                target in pages and unquote(address.fragment) not in pages[target].ids
            ):
                found.append(f"{name}: broken link {link}")
    return found
