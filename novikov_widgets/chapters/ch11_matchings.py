"""Chapter 11: the terms of a determinant as matchings, and what a flip does to their signs."""

import itertools
from collections.abc import Sequence

from ..scenes import Axis, Curve, Mark, Panel, Points, Scene, Text
from ..scenes.style import Color, sub
from ..theory import constants
from ..theory.canada_day import Term
from ..widgets.controls import Choice, Subset, Switch
from ..widgets.decorator import view
from .ch11_canada_day import pascal, times, whole

# The third is the example in the proof of Lemma A.13.
TERMS = {
    "short, friendly": Term([(1, 2), (3, 4)]),
    "short, hostile": Term([(1, 3), (2, 4)]),
    "long, hostile": Term([(2, 8), (3, 4), (4, 2), (5, 5), (6, 1), (8, 7)]),
    "long, friendly": Term([(1, 4), (2, 2), (4, 8), (5, 3), (6, 5), (8, 7)]),
}
PAIRS = ("first", "second")


def _factors(term: Term) -> str:
    factors = " ".join(f"X{sub(a)}{sub(b)}" for a, b in term.edges)
    return ("+ " if term.sign > 0 else "− ") + factors


def _crossings(term: Term) -> list[tuple[float, float]]:
    """Where the edges cross, with the rows at height 1 and the columns at height 0."""
    return [
        (b + (height := (b - d) / (b - d + c - a)) * (a - b), height)
        for (a, b), (c, d) in itertools.combinations(term.edges, 2)
        if b > d
    ]


def _edge_colors(term: Term) -> dict[tuple[int, int], Color]:
    chains = enumerate(link.chain for link in term.links)
    colors = {edge: color for color, chain in chains for edge in itertools.pairwise(chain)}
    return {edge: colors.get(edge, "muted") for edge in term.edges}


@view(term=Choice("term", list(TERMS)), flip=Subset("flip", PAIRS))
def flip_pairs(term: str = "long, hostile", flip: Sequence[str] = ("second",)) -> Scene:
    """A term of (A.18), before and after its "first" or "second" linked pair is flipped.

    The term is "short, friendly", "short, hostile", "long, friendly" or "long, hostile".
    """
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
    X, rows, totals = pascal(symmetric), [], []
    for start in (Term([(1, 2), (3, 4)]), Term([(1, 4), (3, 2)]), Term([(1, 3), (2, 4)])):
        one, two = start.links
        terms = [start, start.flip(one), start.flip(two), start.flip(one).flip(two)]
        values = [term.value(X) for term in terms]
        totals.append(sum(values))
        marks: list[Mark] = []
        for place, (term, value) in enumerate(zip(terms, values, strict=True)):
            marks += _small_matching(term, value, left=6 * place)
        marks.append(Text(24.4, 0.5, f"sum = {whole(totals[-1])}", "left", size=15, bold=True))
        ends = " and ".join(f"({min(link.chain)}, {max(link.chain)})" for link in start.links)
        title = f"Pairs {ends}: {'friendly' if start.friendly else 'hostile'}"
        rows.append([Panel(title, Axis(0, 28.5), Axis(-0.85, 1.25), marks, height=135, axes=False)])
    minor = int(constants.minor(X, (1, 3), (2, 4)))
    caption = (
        f"All twelve add up to {whole(sum(totals))}. Four times the minor with rows 13 and "
        f"columns 24 is {times(4, minor)} = {whole(4 * minor)}."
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
            for k in range(1, 5)
        ]
    marks.append(Text(left + 2.5, -0.53, f"{_factors(term)} = {whole(value)}", size=13))
    return marks
