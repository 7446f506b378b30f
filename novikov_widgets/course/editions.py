"""Telling a notebook that a learner has edited from one that has only been run."""

import hashlib
import json
from typing import Any

# Release 0.1.0 recorded no fingerprints in its working folders, so its own are kept here.
FIRST_EDITION = frozenset(
    """
    e8286242074741cf a1624d3462469f4b d4d59a3f57689e33 ec0406c969c18429
    b41dceda14216f27 6cee56568fe039dd f45a10d7a77b4879 a602970da96f129e
    86fc85d4e4684510 24c9483e53cc327c 3f93c1719c8e1009 2c9d4c32c6f535f4
    959fb280150762be 19c59ca86a47ceaa a0a76b1c7694876d f8dbb5040333b50f
    """.split()  # noqa: SIM905
)


def fingerprint(content: bytes) -> str:
    """A digest of what a person wrote in a notebook: it ignores all that running one changes.

    A file that is no notebook is known by its bytes.
    """
    try:
        cells = [_written(cell) for cell in json.loads(content)["cells"]]
        # Shift+Enter in the last cell adds an empty one.
        content = json.dumps([cell for cell in cells if cell[0]]).encode()
    except (ValueError, LookupError, TypeError, AttributeError):
        pass
    return hashlib.sha256(content).hexdigest()[:16]


def _written(cell: dict[str, Any]) -> list[Any]:
    metadata = cell.get("metadata", {})
    return [
        "".join(cell["source"]).replace("\r\n", "\n").rstrip(),
        cell["cell_type"],
        sorted(metadata.get("tags", [])),
        metadata.get("slideshow", {}).get("slide_type", ""),
    ]
