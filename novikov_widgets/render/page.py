"""A web page that needs no Python: one scene, and perhaps others for its controls to choose."""

import base64
import html
import json
import zlib
from string import Template
from typing import Any

import numpy as np

from ..scenes.scene import Scene
from .browser import asset, bundle, pack

# A prepared coordinate is rounded to this share of its axis, a fraction of a pixel on any screen.
_GRAIN = 2.0**-13
_ALONG = {"x": "x", "to_x": "x", "y": "y", "to_y": "y", "heights": "y", "m": "y"}


def page(scene: Scene, t: float, code: str, prepared: dict[str, Any] | None = None) -> str:
    """A web page that plays the scene with no Python and no network."""
    packed = pack(scene)
    data = base64.b64encode(packed["data"]).decode()
    state = packed | {"data": data, "t": t, "code": code} | (prepared or {})
    return Template(asset("page.html")).substitute(
        title=html.escape(scene.panels[0].title),
        style=asset("style.css"),
        # With no "<" left in it, no text can close the element that holds it.
        state=json.dumps(state).replace("<", "\\u003c"),
        script=bundle("page.js"),
    )


def rounded(scene: Scene) -> dict[str, Any]:
    """The packed scene without the bits that no pixel shows. Times and printed values keep all."""
    packed = pack(scene)
    numbers = np.frombuffer(packed["data"], "<f8")
    grains = np.full(numbers.size, np.inf)
    # The times are packed first, and a mark may share them.
    grains[: 0 if scene.times is None else len(scene.times)] = 0
    with np.errstate(all="ignore"):
        for panel in (panel for row in json.loads(packed["spec"])["rows"] for panel in row):
            for mark in panel["marks"]:
                for name, array in mark["at"].items():
                    span = slice(array["start"], array["start"] + int(np.prod(array["shape"])))
                    grain = _grain(panel, mark, name, numbers[span])
                    grains[span] = np.minimum(grains[span], grain)
        grains = np.exp2(np.floor(np.log2(grains)))
        coarse = np.round(numbers / grains) * grains
    return packed | {"data": np.where(np.isfinite(coarse), coarse, numbers).astype("<f8").tobytes()}


def _grain(panel: dict[str, Any], mark: dict[str, Any], name: str, values: Any) -> Any:
    axis = panel.get(mark.get("axis") or _ALONG.get(name, ""))
    # A wave's x also decide the height of the curve between them.
    is_wave = name == "x" and mark["kind"] in {"Wave", "Peaks"}
    if axis is None or mark["kind"] in {"HeatMap", "Text"} or (is_wave and panel["y"]["log"]):
        return 0.0
    if axis["log"]:
        return _GRAIN * np.abs(values) * min(abs(np.log(axis["high"] / axis["low"])), 1)
    return _GRAIN * min(abs(axis["high"] - axis["low"]), 4 if is_wave else np.inf)


def compressed(pictures: list[dict[str, Any]]) -> list[str]:
    """Packed scenes as two deflated texts: all their numbers, and the rest of them."""
    numbers = b"".join(each.get("data", b"") for each in pictures)
    # First bytes, then second bytes and so on: most of these planes are then all zero.
    planes = np.frombuffer(numbers, np.uint8).reshape(-1, 8).T.tobytes()
    rest = json.dumps([each | {"data": len(each.get("data", b""))} for each in pictures]).encode()
    return [base64.b64encode(zlib.compress(each)).decode() for each in (planes, rest)]
