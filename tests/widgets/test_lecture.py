"""What a Lecture takes, and what it refuses."""

import ipywidgets
import pytest
from ipywidgets.widgets.widget import _instances

import novikov_widgets as nw


@pytest.mark.parametrize(
    ("screens", "message"),
    [
        ({}, "screens must map titles"),
        (["text"], "screens must map titles"),
        ({"A": 3}, "The screen 'A' cannot hold 3"),
        ({"A": []}, r"The screen 'A' cannot hold \[\]"),
        ({"A": ["text", nw.views.round_trip]}, r"write \(\) after the name"),
    ],
)
def test_bad_screens_are_named(screens, message):
    with pytest.raises(ValueError, match=message):
        nw.Lecture(screens)


def test_its_still_is_that_of_its_first_view():
    view = nw.views.round_trip()
    lecture = nw.Lecture({"A": "text", "B": ["text", view]})
    data, _ = lecture._repr_mimebundle_()
    assert data["image/png"] == view._repr_mimebundle_()[0]["image/png"]
    assert data["application/vnd.jupyter.widget-view+json"]["model_id"] == lecture.model_id


def test_closing_frees_its_own_widgets_and_no_others():
    given = ipywidgets.IntText()
    before = set(_instances)
    nw.Lecture({"A": ["text", ..., given]}).close()
    assert set(_instances) <= before
    assert given.comm is not None
