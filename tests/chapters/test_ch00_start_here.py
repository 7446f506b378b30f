"""The first hour's algebra, and the numbers in its text."""

import numpy as np
import pytest
import sympy as sp

import novikov_widgets as nw


def test_the_rates_and_constants_of_two_peakons():
    m_1, m_2, E = sp.symbols("m_1 m_2 E")
    u_1, u_2, d = m_1 + m_2 * E, m_2 + m_1 * E, m_2**2 - m_1**2
    rules = {m_1: -m_1 * m_2 * E * u_1, m_2: m_1 * m_2 * E * u_2, E: E * (u_1**2 - u_2**2)}
    claims = {
        E: -d * (1 - E**2) * E,
        m_1 * m_2: -d * E**2 * m_1 * m_2,
        m_1**2 + m_2**2: 2 * d * m_1 * m_2 * E,
        m_1**2 + m_2**2 + 2 * m_1 * m_2 * E: 0,
        (m_1 * m_2) ** 2 * (1 - E**2): 0,
    }
    for f, rate in claims.items():
        assert sp.expand(sum(f.diff(each) * rules[each] for each in rules) - rate) == 0


def test_the_twins_eigenvalues():
    twins = nw.Peakons([np.log(2 / 7), 0], [1, 1])
    assert nw.Spectrum.from_peakons(twins).lam == pytest.approx([7 / 15, 7 / 3])


@pytest.mark.parametrize(("ratio", "least"), [(1.2, 5.48), (4, 1.52), (5, 1.25)])
def test_the_least_gap(ratio, least):
    gaps = np.diff(nw.Spectrum([1, ratio]).peakons(np.linspace(-20, 20, 4001)).x)
    assert gaps.min() == pytest.approx(least, abs=0.005)
