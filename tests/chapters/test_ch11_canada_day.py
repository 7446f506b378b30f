"""What the scenes of chapter 11 draw, against SymPy's determinants and permutations."""

import itertools
import math
import re

import pytest
import sympy as sp
from looking import label_faults
from sympy.combinatorics import Permutation

import novikov_widgets as nw
from novikov_widgets.chapters import ch11_canada_day as chapter
from novikov_widgets.chapters import ch11_matchings
from novikov_widgets.course import check_exercise
from novikov_widgets.render.figure import Drawing
from novikov_widgets.scenes.marks import Curve, Points, Text
from novikov_widgets.theory.canada_day import Term

T = sp.Matrix(4, 4, lambda i, j: 1 + sp.sign(i - j))
PASCAL = sp.Matrix([[1, 1, 1, 1], [1, 2, 3, 4], [1, 3, 6, 10], [1, 4, 10, 20]])
LOPSIDED = PASCAL + sp.Matrix(4, 4, lambda i, j: 1 if i < j else 0)
FLIPS = [(), ("first",), ("second",), ("first", "second")]


def bold(panel):
    return [mark.text for mark in panel.marks if isinstance(mark, Text) and mark.bold]


def last_number(text):
    return int(text.split("= ")[-1].replace("−", "-"))


@pytest.mark.parametrize("k", [1, 2, 3, 4])
@pytest.mark.parametrize("X", [PASCAL, LOPSIDED], ids=["symmetric", "lopsided"])
def test_the_totals_are_the_two_sides_of_the_theorem(X, k):
    first = tuple(range(1, k + 1))
    scene = chapter.minor_groups.draw(first, first, X.is_symmetric())
    left, right = (last_number(bold(panel)[-1]) for panel in scene.panels)
    sets = [list(each) for each in itertools.combinations(range(4), k)]
    assert left == sum(X.extract(I, J).det() for I in sets for J in sets)
    assert right == (-T * X).charpoly().all_coeffs()[k]
    assert (left == right) == (X.is_symmetric() or k == 4)
    assert label_faults(Drawing(scene).figure) == []


def balances(rows, columns, symmetric):
    caption = chapter.minor_groups.draw(rows, columns, symmetric).caption
    left, right = re.findall(r"(\S+) on the", caption)
    return left == right


def test_every_group_balances_but_only_with_symmetry():
    for k in range(1, 5):
        for rows, columns in itertools.product(itertools.combinations(range(1, 5), k), repeat=2):
            assert balances(rows, columns, True)
    assert not balances((1, 3), (2, 4), False)


@pytest.mark.parametrize(("rows", "columns"), [((), ()), ((1, 2, 3), (1, 2))])
def test_an_unfinished_choice_is_drawn_with_advice(rows, columns):
    assert "Choose equally many" in chapter.minor_groups.draw(rows, columns, True).caption


def test_the_twelve_terms_add_up_row_by_row():
    X = PASCAL
    sums = [last_number(bold(panel)[-1]) for panel in ch11_matchings.twelve_terms.draw(True).panels]
    assert sums == [4 * X[0, 1] * X[2, 3], -4 * X[0, 3] * X[2, 1], 0]
    sums = [
        last_number(bold(panel)[-1]) for panel in ch11_matchings.twelve_terms.draw(False).panels
    ]
    halves = [(list(A), sorted({0, 1, 2, 3} - set(A))) for A in itertools.combinations(range(4), 2)]
    assert sum(sums) == sum(LOPSIDED.extract(A, B).det() for A, B in halves)
    assert sums[-1] != 0


def read_matching(panel):
    """The sign of the drawn permutation, once its dots and its label have been found to agree."""
    edges = sorted(tuple(mark.x) for mark in panel.marks if isinstance(mark, Curve))
    columns = [b for _, b in edges]
    sigma = Permutation([sorted(columns).index(b) for b in columns])
    dots = [
        dot
        for mark in panel.marks
        if isinstance(mark, Points) and mark.size < 10
        for dot in zip(mark.x, mark.y, strict=True)
    ]
    assert len(dots) == sigma.inversions()
    for x, y in dots:
        assert sum(math.isclose(b + y * (a - b), x) for a, b in edges) == 2
    assert bold(panel)[-1][0] == {1: "+", -1: "−"}[sigma.signature()]
    return sigma.signature()


@pytest.mark.parametrize(("term", "flip"), [*itertools.product(ch11_matchings.TERMS, FLIPS)])
def test_only_a_hostile_flip_changes_the_sign(term, flip):
    scene = ch11_matchings.flip_pairs.draw(term, flip)
    before, after = map(read_matching, scene.panels)
    changes = term.endswith("hostile") and len(flip) == 1
    assert after == (-before if changes else before)
    assert ("has changed" in scene.caption) == changes


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: nw.views.minor_groups(rows=(1, 5)), "rows cannot be"),
        (lambda: nw.views.twelve_terms(symmetric="no"), "True or False"),
        (lambda: nw.views.flip_pairs(term="long"), "“term” cannot be 'long'"),
        (lambda: nw.views.flip_pairs(flip="third"), "flip cannot be"),
    ],
)
def test_bad_arguments_are_refused(make, words):
    with pytest.raises(ValueError, match=words):
        make()


def test_swapping_the_ends_without_reversing_the_chain_is_shown_both_lists_of_edges(capsys):
    def ends_swapped(edges):
        chain = next(link.chain for link in Term(edges).links if not link.friendly)
        a, b = chain[0], chain[-1]
        return sorted((b if row == a else row, a if col == b else col) for row, col in edges)

    check_exercise("11.4", ends_swapped)
    said = re.sub(r"[][() ]", "", capsys.readouterr().out)
    assert "yours:2,4,3,5,5,6,6,1" in said and "right:2,4,3,6,5,1,6,5" in said
