"""Input as people write it."""

import itertools
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy

from novikov_widgets.core import Peakons, Spectrum
from novikov_widgets.inputs import as_array

pytestmark = pytest.mark.filterwarnings("error")

ONE_AND_TWO = {
    "generator": lambda: (k for k in (1, 2)),
    "map": lambda: map(float, "1 2".split()),  # noqa: SIM905
    "range": lambda: range(1, 3),
    "values of a dict": lambda: {"a": 1, "b": 2}.values(),
    "SymPy column": lambda: sympy.Matrix([1, 2]),
    "SymPy row": lambda: sympy.Matrix([[1, 2]]),
    "SymPy array": lambda: sympy.Array([1, 2]),
    "mpmath column": lambda: mpmath.matrix([1, 2]),
    "nothing masked": lambda: np.ma.array([1, 2], mask=False),
}


@pytest.mark.parametrize("make", ONE_AND_TWO.values(), ids=ONE_AND_TWO)
def test_a_sequence_of_any_kind_is_read(make):
    spectrum = Spectrum([1, 2], [1, 2])
    assert Spectrum(make(), make()) == spectrum
    assert Peakons(make(), make()) == Peakons([1, 2], [1, 2])
    assert spectrum.peakons(make()) == spectrum.peakons([1, 2])


@pytest.mark.parametrize("wrap", [lambda a: a, list, lambda a: [a, a]])
def test_masked_entries_are_refused(wrap):
    with pytest.raises(ValueError, match="t has masked entries"):
        Spectrum([1, 2]).peakons(wrap(np.ma.array([1, 2], mask=[False, True])))


def test_an_endless_generator_is_refused():
    with pytest.raises(ValueError, match="lam generates more than"):
        Spectrum(itertools.count(1))


def test_exact_entries_can_stay_exact():
    entries = as_array("x", iter([1, 0.5, Fraction(1, 3)]), object)
    assert [type(entry) for entry in entries] == [int, float, Fraction]


def test_columns_are_times_with_a_warning():
    with pytest.warns(UserWarning, match="one peakon at 2 times") as caught:
        peakons = Peakons([[0], [1]], [[1], [2]])
    assert (peakons.n, caught[0].filename) == (1, __file__)
    assert Spectrum(1).peakons([0, 1]).x.shape == (2, 1)


@pytest.mark.parametrize("indexing", ["xy", "ij"])
def test_u_on_a_meshgrid(indexing):
    spectrum, x, t = Spectrum([1, 2, 3], [1, -2, 1]), np.linspace(-3, 3, 7), [2, 0, 1, 0]
    expected = np.array([spectrum.peakons(time).u(x) for time in t])
    found = spectrum.u(*np.meshgrid(x, t, indexing=indexing))
    np.testing.assert_allclose(found if indexing == "xy" else found.T, expected, atol=1e-10)
    assert spectrum.u(0, []).shape == (0,)


@pytest.mark.parametrize("infinity", [np.inf, sympy.oo, mpmath.inf])
def test_an_interval_may_be_endless(infinity):
    pair = Spectrum([1, 2], [1, -2])
    np.testing.assert_allclose(pair.collisions(-infinity, infinity), [np.log(4)])
    assert pair.collisions(1e6, infinity).size == pair.collisions(-infinity, 1).size == 0
    assert Spectrum([1, 2]).collisions(-infinity, infinity).size == 0
