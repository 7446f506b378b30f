"""The theory takes the kinds of input that the engine takes, and documents its parameters."""

import importlib
import inspect
import pkgutil
import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

import novikov_widgets as nw
from novikov_widgets import theory
from novikov_widgets.theory import b_family, constants, lax_pair, networks, strings, subset_sums

# Each takes a sequence of two numbers, in another role.
READERS = {
    "lam": lambda values: subset_sums.U(values, [1, 1], 1),
    "exact t": lambda values: subset_sums.peakons([1, 2], [1, 1], values),
    "float t": lambda values: b_family.camassa_holm([1, 2], [1, 1], values),
    "x": lambda values: constants.H(values, [1, 1]),
    "m": lambda values: b_family.integrate([0, 1], values, 2, 0.1),
    "many lam": lambda values: lax_pair.ABC([0, 1], [1, 1], values),
    "grid": lambda values: strings.smooth_dual_phi(np.cos, 1, values),
    "row": lambda values: constants.minor([values, [3, 5]], [1, 2], [1, 2]),
    "indices": lambda values: constants.minor([[1, 2], [3, 5]], values, [1, 2]),
    "E": lambda values: networks.path_matrix(networks.PEP_network([1, 1, 1], values)),
}


@pytest.mark.parametrize("read", READERS.values(), ids=READERS)
@pytest.mark.parametrize("kind", [tuple, iter, np.array, np.ma.array, sp.Matrix])
def test_every_kind_of_sequence_gives_the_result_of_a_list(read, kind):
    found, expected = (np.array(read(values), float) for values in (kind([1, 2]), [1, 2]))
    np.testing.assert_allclose(found, expected, 1e-14)


@pytest.mark.parametrize("read", READERS.values(), ids=READERS)
def test_masked_entries_are_refused(read):
    with pytest.raises(ValueError, match="has masked entries"):
        read(np.ma.array([1, 2], mask=[False, True]))


def test_decimals_are_exact():
    assert subset_sums.U([1, 2], [Decimal("0.1"), 1], 1) == Fraction(11, 10)


@pytest.mark.parametrize("b", [[1], [], np.ma.array([1, 2], mask=[0, 1])])
def test_errors_are_worded_as_the_engines(b):
    with pytest.raises(ValueError) as engine:
        nw.Spectrum([1, 2], b)
    with pytest.raises(ValueError, match=re.escape(str(engine.value))):
        subset_sums.peakons([1, 2], b)


@pytest.mark.parametrize(
    "name", [each.name for each in pkgutil.iter_modules(theory.__path__) if each.name[0] != "_"]
)
def test_public_functions_give_their_parameters(name):
    module = importlib.import_module(f"{theory.__name__}.{name}")
    for function in (getattr(module, each) for each in module.__all__):
        entries = inspect.getdoc(function).partition("Parameters\n----------\n")[2]
        listed = re.findall(r"\w+", " ".join(re.findall(r"^(.*?) : ", entries, re.MULTILINE)))
        assert listed == list(inspect.signature(function).parameters), function
