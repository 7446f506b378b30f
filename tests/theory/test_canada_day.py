import itertools

import numpy as np
import pytest

from novikov_widgets.theory import canada_day, constants

SQUARE = np.random.default_rng(2).integers(-9, 10, (7, 7))
SYMMETRIC = SQUARE + SQUARE.T


@pytest.mark.parametrize("k", range(6))
def test_lemma_a_12_and_the_partition_of_all_pairs(k):
    pairs = list(itertools.product(itertools.combinations(range(1, 6), k), repeat=2))
    for I, J in pairs:
        assert canada_day.T_minor(J, I) == constants.minor(constants.T(5), J, I)
    interlacing = canada_day.interlacing_pairs(5, k)
    assert interlacing == [pair for pair in pairs if constants.minor(constants.T(5), *pair[::-1])]
    groups = {pair: canada_day.splittings(*pair) for pair in interlacing}
    assert sorted(itertools.chain(*groups.values())) == pairs
    assert all(pair in groups[canada_day.interlacing_pair(*pair)] for pair in pairs)


@pytest.mark.parametrize(("I", "J"), [((1, 3), (2, 4)), ((1, 3, 4, 6), (2, 4, 5, 7)), ((2,), (2,))])
def test_the_proof_of_lemma_a_13(I, J):
    terms = canada_day.terms(I, J)
    expected = 2 ** len(set(I) - set(J)) * constants.minor(SYMMETRIC, I, J)
    assert sum(term.value(SYMMETRIC) for term in terms if term.friendly) == expected
    minors = [constants.minor(SQUARE, A, B) for A, B in canada_day.splittings(I, J)]
    assert sum(term.value(SQUARE) for term in terms) == sum(minors)
    for term in terms:
        for link in term.links:
            assert term.flip(link).sign == (term.sign if link.friendly else -term.sign)
        if not term.friendly:
            assert term.partner().partner() == term
            assert term.partner().value(SYMMETRIC) == -term.value(SYMMETRIC)


def test_the_papers_example():
    term = canada_day.Term([(2, 8), (3, 4), (4, 2), (5, 5), (6, 1), (8, 7)])
    assert canada_day.interlacing_pair(term.A, term.B) == ((1, 2, 4, 5, 6, 8), (2, 3, 4, 5, 7, 8))
    assert (term.crossings, term.flip(7).crossings) == (9, 8)
    assert term.flip(7).edges == ((2, 4), (4, 3), (5, 5), (6, 1), (7, 8), (8, 2))


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (canada_day.terms, ([2], [1]), "does not interlace"),
        (canada_day.terms, (range(1, 10), range(1, 10)), "too large"),
        (canada_day.interlacing_pairs, (11, 2), "n ≤ 10"),
        (canada_day.Term, ([(1, 2), (1, 3)],), "repeats"),
        (canada_day.Term([(1, 2)]).flip, (3,), "not a linked pair"),
        (canada_day.Term([(1, 2)]).partner, (), "no hostile pair"),
        (canada_day.Term([(1, 2)]).value, ([[1]],), "needs 2"),
    ],
)
def test_bad_input_is_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
