"""What docs/build_site.py is made of: Sphinx's configuration, and the steps before and after it."""

from pathlib import Path


class SiteError(Exception):
    """Why the site cannot be built, in words for whoever builds it."""


def write(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
