"""A view whose function ignores the clock never shows one time as if it were another."""

import numpy as np
import pytest

import novikov_widgets as nw
from novikov_widgets.scenes import Moving, Panel, Points, Scene


@nw.view
def fixed(clock):
    times = np.linspace(0, 1, 5)
    return Scene(Panel("A dot", "x", "y", [Points(Moving(times), 0)]), times=times)


@pytest.mark.parametrize(("name", "value"), [("t", 3), ("t", -1), ("t_range", (0, 2))])
def test_a_time_beyond_its_own_is_refused(name, value):
    view = fixed(t=0.5)
    with pytest.raises(ValueError, match="run from 0 to 1, and cannot be widened"):
        setattr(view, name, value)
    assert (view.t, view.t_range) == (0.5, (0, 1))


def test_so_is_a_first_time_beyond_them():
    with pytest.raises(ValueError, match="cannot be widened"):
        fixed(t=3)
