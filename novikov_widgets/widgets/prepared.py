"""A view's pictures for a grid of settings, computed ahead for a page that has no Python."""

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from tqdm import tqdm

from ..render import page
from ..render.options import Options
from ..scenes.clock import Clock
from .controls import Range
from .dial import Dial

MOST_SETTINGS = 2000
MOST_BYTES = 20_000_000
# Sliders are thinned to fit these. They count no seconds, so that every run gives the same grid.
_AIM_SETTINGS = 160
_AIM_BYTES = 1_200_000
_AIM_STOPS = 61
_PART_BYTES = 2_000_000


def dials_of(view: Any, options: Options, extra: Mapping[str, Mapping[str, Any]]) -> list[Dial]:
    """A dial for each setting in `options.controls`, or a ValueError if they make too large a grid.

    `extra` has values that they must include, by setting and then by their text in a menu.
    """
    listed = _listed(view, options.controls) | dict.fromkeys(extra)
    weight = _size([page.compressed([page.rounded(options.choose_from(view._scene))])])
    asked = math.prod(len(values) for values in listed.values() if values)
    _check(asked, asked * weight)
    sliders = [
        k for k, v in listed.items() if v is None and isinstance(view._controls.get(k), Range)
    ]
    dials = {k: Dial(view, k, v, extra.get(k, {})) for k, v in listed.items() if k not in sliders}
    room = min(_AIM_SETTINGS, _AIM_BYTES / weight) / _count(dials.values())
    for left, name in zip(range(len(sliders), 0, -1), sliders, strict=True):
        stops = min(max(round(room ** (1 / left)), 3), _AIM_STOPS)
        dials[name] = Dial(view, name, None, extra.get(name, {}), stops)
        room /= min(len(dials[name].values), stops)
    _check(_count(dials.values()), _count(dials.values()) * weight)
    return [dials[name] for name in view._settings if name in dials]


def prepare(view: Any, dials: list[Dial], options: Options) -> dict[str, Any]:
    """Every picture that these dials can choose, in the form that web/recording.js describes."""
    places: dict[str, tuple[int, int]] = {}
    parts: list[list[str]] = []
    waiting: list[dict[str, Any]] = []
    pictures = _pictures(view, dials, options)
    for at, picture in tqdm(pictures, "Pictures", _count(dials), leave=False, delay=3):
        if sum(len(p.get("data", "")) + len(p.get("spec", "")) for p in waiting) > _PART_BYTES:
            parts.append(page.compressed(waiting))
            waiting = []
            _check(_count(dials), _size(parts))
        places[",".join(map(str, at))] = (len(parts), len(waiting))
        waiting.append(picture)
    parts.append(page.compressed(waiting))
    _check(_count(dials), _size(parts))
    return {"dials": [dial.described() for dial in dials], "places": places, "parts": parts}


def _listed(view: Any, controls: Any) -> dict[str, list[Any] | None]:
    """The values that were asked for, by setting. None leaves the choice to the dial."""
    if not isinstance(controls, Mapping):
        return dict.fromkeys(view._controls)
    listed: dict[str, list[Any] | None] = {}
    for name, values in controls.items():
        if name not in view._controls:
            known = ", ".join(view._controls) or "none"
            raise ValueError(f"controls names {name!r}, but this view's controls are: {known}.")
        if values is not True and (isinstance(values, str) or not isinstance(values, Iterable)):
            raise ValueError(f"controls gives {name} = {values!r}. Give a list of values, or True.")
        listed[name] = None if values is True else list(itertools.islice(values, MOST_SETTINGS + 1))
    return listed


def _count(dials: Iterable[Dial]) -> int:
    return math.prod(len(dial.values) for dial in dials if dial.kind != "Stepper")


def _size(parts: list[list[str]]) -> int:
    return sum(len(text) for each in parts for text in each)


def _check(count: int, size: int) -> None:
    if count > MOST_SETTINGS or size > MOST_BYTES:
        raise ValueError(
            f"controls asks for at least {count:,} pictures, of about {size / 1e6:,.1f} MB. "
            f"A page holds {MOST_SETTINGS:,} pictures and {MOST_BYTES / 1e6:.0f} MB. Name fewer "
            "controls or fewer values, as in controls={'a': True, 'b': [1, 2, 3]}."
        )


def _pictures(view: Any, dials: list[Dial], options: Options) -> Iterator[tuple[Any, Any]]:
    """Each place on the grid with its picture. A stepper goes on until its first comes round."""
    counts = [1 if dial.kind == "Stepper" else len(dial.values) for dial in dials]
    stepper = next((i for i, dial in enumerate(dials) if dial.kind == "Stepper"), None)
    for at in itertools.product(*map(range, counts)):
        yield at, (first := _picture(view, dials, at, options))
        if stepper is not None:
            for step in range(1, len(dials[stepper].values)):
                at = (*at[:stepper], step, *at[stepper + 1 :])
                picture = _picture(view, dials, at, options)
                if picture | {"code": ""} == first | {"code": ""}:
                    break
                yield at, picture


def _picture(view: Any, dials: list[Dial], at: Any, options: Options) -> dict[str, Any]:
    """The scene and its code at one place, or the problem that the live view would show there."""
    controls = {dial.name: dial.controls[i] for dial, i in zip(dials, at, strict=True)}
    before = view._settings, view._published, view._controls, view._window
    # The code is written from these. They are not traits, so the live view does not follow them.
    view._settings = view._settings | {name: each.value for name, each in controls.items()}
    view._published, view._controls = view._published | view._settings, view._controls | controls
    view._window = view._window if view._window_is_chosen else None
    try:
        scene, doubt = view._compute(view._settings, Clock(view._t, view._window))
        scene = options.for_page(scene, view._phrases(without=controls))
        return page.rounded(scene) | {"code": view.code(), "problem": doubt}
    except Exception as error:
        return {"problem": f"{view._explain(error)} The picture is still that of earlier values."}
    finally:
        view._settings, view._published, view._controls, view._window = before
