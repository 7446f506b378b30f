"""Chapter 11: the minors of a symmetric matrix in groups, and their terms as matchings."""

import itertools
import math
from collections.abc import Mapping, Sequence

from ..scenes import Axis, Curve, Mark, Panel, Points, Scene, Text
from ..scenes.style import Color, number, sub
from ..theory import canada_day, constants, networks
from ..theory.canada_day import Term
from ..widgets.controls import Choice, Subset, Switch
from ..widgets.decorator import view
from .ch10_total_positivity import LINES, Indices, digits, tiles
from .exercise import Exercise

Edge = tuple[int, int]

# The third is the example in the proof of Lemma A.13.
TERMS = {
    "short, friendly": Term([(1, 2), (3, 4)]),
    "short, hostile": Term([(1, 3), (2, 4)]),
    "long, hostile": Term([(2, 8), (3, 4), (4, 2), (5, 5), (6, 1), (8, 7)]),
    "long, friendly": Term([(1, 4), (2, 2), (4, 8), (5, 3), (6, 5), (8, 7)]),
}
PAIRS = ("first", "second")


def _matrix(symmetric: bool) -> list[list[int]]:
    """Pascal's triangle; or that, with 1 added to each entry above the diagonal."""
    return [[math.comb(i + j, i) + (i < j and not symmetric) for j in range(4)] for i in range(4)]


def _whole(value: int) -> str:
    return number(value, "d")


def _times(weight: int, value: int) -> str:
    return f"{weight}×({_whole(value)})" if value < 0 else f"{weight}×{value}"


def _sum(values: Sequence[int]) -> str:
    return " + ".join(map(_whole, values)).replace("+ −", "− ")


@view(rows=Subset("rows", LINES), columns=Subset("columns", LINES), symmetric=Switch("symmetric"))
def minor_groups(
    rows: Indices = (1, 3), columns: Indices = (2, 4), symmetric: bool = True
) -> Scene:
    """Both sides of (A.14) for a 4 × 4 matrix, with the group of one minor in colour."""
    minors = networks.minors(_matrix(symmetric))
    ready = len(rows) == len(columns) > 0
    k = len(rows) if ready else 2
    subsets = list(itertools.combinations(LINES, k))
    plain = {pair: minors[pair] for pair in itertools.product(subsets, subsets)}
    weights = {(I, J): canada_day.T_minor(J, I) for I, J in plain}
    weighted = {
        pair: _times(weight, plain[pair]) if weight > 1 else _whole(plain[pair])
        for pair, weight in weights.items()
        if weight
    }
    group, leader = [], []
    caption = (
        f"Rows chosen: {len(rows)}. Columns chosen: {len(columns)}. "
        "Choose equally many of each, and at least one."
    )
    if ready:
        pair = canada_day.interlacing_pair(rows, columns)
        group, leader = canada_day.splittings(*pair), [pair]
        values = [plain[each] for each in group]
        left = _sum(values) + f" = {_whole(sum(values))}" * (len(values) > 1)
        right = f"{_times(weights[pair], plain[pair])} = {_whole(weights[pair] * plain[pair])}"
        caption = f"The coloured group gives {left} on the left, and {right} on the right."
    totals = sum(plain.values()), sum(weights[pair] * plain[pair] for pair in plain)
    texts = {pair: _whole(value) for pair, value in plain.items()}
    panels = [
        _table(f"Every {k} × {k} minor once", subsets, texts, group, totals[0]),
        _table("The weighted minors", subsets, weighted, leader, totals[1]),
    ]
    return Scene([panels], caption=caption)


def _table(
    title: str,
    subsets: Sequence[Indices],
    texts: Mapping[tuple[Indices, Indices], str],
    coloured: Sequence[tuple[Indices, Indices]],
    total: int,
) -> Panel:
    places = {
        (I, J): (column, -row)
        for (row, I), (column, J) in itertools.product(enumerate(subsets), repeat=2)
    }
    marks = tiles([places[pair] for pair in places if pair not in texts], "faint", 0.25)
    marks += tiles([places[pair] for pair in texts if pair not in coloured], "faint", 0.9)
    marks += tiles([places[pair] for pair in coloured], 4, 0.5)
    marks += [
        Text(*places[pair], text, size=13, bold=pair in coloured) for pair, text in texts.items()
    ]
    for place, subset in enumerate(subsets):
        marks.append(Text(place, 0.8, digits(subset), color="muted"))
        marks.append(Text(-0.6, -place, digits(subset), "right", color="muted"))
    last = len(subsets) - 1
    marks.append(Text(last / 2, -last - 1, f"total = {_whole(total)}", size=15, bold=True))
    axes = Axis(last / 2 - 3.8, last / 2 + 3.2), Axis(-6.4, 1.2)
    return Panel(title, *axes, marks, height=310, axes=False)


def _factors(term: Term) -> str:
    return ("+ " if term.sign > 0 else "− ") + " ".join(f"X{sub(digits(e))}" for e in term.edges)


def _crossings(term: Term) -> list[tuple[float, float]]:
    """Where the edges cross, with the rows at height 1 and the columns at height 0."""
    return [
        (b + (height := (b - d) / (b - d + c - a)) * (a - b), height)
        for (a, b), (c, d) in itertools.combinations(term.edges, 2)
        if b > d
    ]


def _edge_colors(term: Term) -> dict[Edge, Color]:
    chains = enumerate(link.chain for link in term.links)
    colors = {edge: color for color, chain in chains for edge in itertools.pairwise(chain)}
    return {edge: colors.get(edge, "muted") for edge in term.edges}


@view(term=Choice("term", list(TERMS)), flip=Subset("flip", PAIRS))
def flip_pairs(term: str = "long, hostile", flip: Sequence[str] = ("second",)) -> Scene:
    """A term of (A.18), before and after its "first" or "second" linked pair is flipped.

    The term is "short, friendly", "short, hostile", "long, friendly" or "long, hostile".
    """
    if term not in TERMS or not set(flip) <= set(PAIRS):
        raise ValueError(
            f"term = {term!r} with flip = {flip!r} cannot be drawn. "
            f"Choose a term from {list(TERMS)}, and flip any of {PAIRS}."
        )
    before = after = TERMS[term]
    links = [link for link, name in zip(before.links, PAIRS, strict=True) if name in flip]
    for link in links:
        after = after.flip(link)
    hostile = sum(not link.friendly for link in links)
    caption = (
        f"Friendly pairs flipped: {len(links) - hostile}. Hostile pairs flipped: {hostile}. "
        f"The sign has {'not ' * (after.sign == before.sign)}changed."
        if links
        else "Choose a pair to flip."
    )
    return Scene([[_matching("Before", before), _matching("After", after)]], caption=caption)


def _matching(title: str, term: Term) -> Panel:
    n, colors = max(term.A + term.B), _edge_colors(term)
    marks: list[Mark] = [
        Curve([a, b], [1, 0], color=color, width=2.6) for (a, b), color in colors.items()
    ]
    if crossings := _crossings(term):
        x, y = zip(*crossings, strict=True)
        marks.append(Points(x, y, size=7))
    unshared = sorted(set(term.A) ^ set(term.B))
    for height, name in ((1, "row"), (0, "column")):
        ends = {edge[1 - height]: color for edge, color in colors.items()}
        marks.append(Text(0.5, height, name, "right", color="muted"))
        for k in range(1, n + 1):
            if k in unshared and k in ends:
                marks.append(Points(k, height, size=24, color=ends[k]))
                marks.append(Text(k, height, str(k), color="paper", bold=True))
            elif k in ends:
                marks.append(Points(k, height, 21, "diamond", hollow=True, color=ends[k]))
                marks.append(Text(k, height, str(k)))
            else:
                marks.append(Text(k, height, str(k), color="muted"))
    marks += [
        Text(k, 1, "IJ"[place % 2] + "′", offset=(1, 24), size=13)
        for place, k in enumerate(unshared)
    ]
    low, high = 0.5 - 0.16 * n, 0.5 + 1.04 * n
    middle = (n + 1) / 2
    marks.append(Text(middle, -0.28, _factors(term), size=16, bold=True))
    for color, (name, link) in enumerate(zip(PAIRS, term.links, strict=True)):
        kind = "friendly" if link.friendly else "hostile"
        text = f"{name} pair, {kind}:  {' → '.join(map(str, link.chain))}"
        marks.append(Text(middle, -0.47 - 0.14 * color, text, size=13, color=color))
    title += f": {term.crossings} crossing{'s' * (term.crossings != 1)}"
    return Panel(title, Axis(low, high), Axis(-0.7, 1.25), marks, height=340, axes=False)


@view(symmetric=Switch("symmetric"))
def twelve_terms(symmetric: bool = True) -> Scene:
    """The smallest case of Lemma A.13 in which terms cancel, with each term as a matching."""
    X, rows, totals = _matrix(symmetric), [], []
    for start in (Term([(1, 2), (3, 4)]), Term([(1, 4), (3, 2)]), Term([(1, 3), (2, 4)])):
        one, two = start.links
        terms = [start, start.flip(one), start.flip(two), start.flip(one).flip(two)]
        values = [term.value(X) for term in terms]
        totals.append(sum(values))
        marks: list[Mark] = []
        for place, (term, value) in enumerate(zip(terms, values, strict=True)):
            marks += _small_matching(term, value, left=6 * place)
        marks.append(Text(24.4, 0.5, f"sum = {_whole(totals[-1])}", "left", size=15, bold=True))
        ends = " and ".join(f"({min(link.chain)}, {max(link.chain)})" for link in start.links)
        title = f"Pairs {ends}: {'friendly' if start.friendly else 'hostile'}"
        rows.append([Panel(title, Axis(0, 28.5), Axis(-0.85, 1.25), marks, height=135, axes=False)])
    minor = networks.minors(X)[(1, 3), (2, 4)]
    caption = (
        f"All twelve add up to {_whole(sum(totals))}. Four times the minor with rows 13 and "
        f"columns 24 is {_times(4, minor)} = {_whole(4 * minor)}."
    )
    return Scene(rows, caption=caption)


def _small_matching(term: Term, value: int, left: float) -> list[Mark]:
    colors = _edge_colors(term)
    marks: list[Mark] = [
        Curve([left + a, left + b], [1, 0], color=color, width=2.4)
        for (a, b), color in colors.items()
    ]
    marks += [Points(left + x, y, size=7) for x, y in _crossings(term)]
    for height in (1, 0):
        ends = {edge[1 - height]: color for edge, color in colors.items()}
        x = [left + k for k in ends]
        marks.append(Points(x, height, size=17, color=list(ends.values())))
        marks += [
            Text(left + k, height, str(k), size=11, color="paper" if k in ends else "muted")
            for k in LINES
        ]
    marks.append(Text(left + 2.5, -0.53, f"{_factors(term)} = {_whole(value)}", size=13))
    return marks


# Exercises


Edges = Sequence[tuple[int, int]]


def _total(X: Sequence[Sequence[int]]) -> int:
    return int(sum(networks.minors(X).values()))


def _missing(a: int, c: int) -> int:
    # One of the symmetric matrices that have the two given minors.
    X = [[0, 1, 0, 1], [1, 0, -a, 0], [0, -a, 0, c], [1, 0, c, 0]]
    return int(constants.minor(X, (1, 3), (2, 4)))


def _groups(n: int, k: int) -> int:
    return len(canada_day.interlacing_pairs(n, k))


def _partner(edges: Edges) -> Edges:
    return canada_day.Term(edges).partner().edges


EXERCISES = {
    "11.1": Exercise(
        _total,
        [
            ([[1, 2], [2, 7]],),
            ([[2, -1, 3], [-1, 0, 4], [3, 4, 5]],),
            ([[(i * j + i + j) % 7 - 2 for j in range(5)] for i in range(5)],),
        ],
    ),
    "11.2": Exercise(_missing, [(1, 6), (5, -2), (-3, 0)]),
    "11.3": Exercise(_groups, [(4, 2), (5, 1), (3, 3), (7, 3), (8, 6)]),
    "11.4": Exercise(
        _partner,
        [
            ([(1, 3), (2, 4)],),
            ([(2, 8), (3, 4), (4, 2), (5, 5), (6, 1), (8, 7)],),
            ([(1, 2), (4, 7), (5, 6), (6, 3)],),
            ([(1, 7), (2, 1), (3, 6), (5, 4), (8, 5)],),
        ],
    ),
}
