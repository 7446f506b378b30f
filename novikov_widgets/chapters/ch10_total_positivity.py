"""Chapter 10: planar networks with their families of paths, and the signs of minors."""

import itertools
import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache

import numpy as np

from ..scenes import Area, Arrows, Axis, Curve, Mark, Panel, Points, Scene, Text
from ..scenes.style import Color, sub, sup
from ..theory import constants, networks
from ..theory.networks import Edge, Family, Network
from ..widgets.controls import Choice, Range, Stepper, Subset
from ..widgets.decorator import view
from .exercise import Exercise

Indices = tuple[int, ...]
Path = Sequence[Edge]

MATRICES = ("T", "PEP", "TPEP")
LINES = range(1, 5)

_END_SIZE = 22
_MOST_TERMS = 9


@cache
def _network(name: str) -> Network:
    """Four lines, with every m = 1 and E = 1/2 between neighbours."""
    if name not in MATRICES:
        raise ValueError(f"matrix = {name!r} has no network here. Choose one of {MATRICES}.")
    T, PEP = networks.T_network(4), networks.PEP_network([1] * 4, [Fraction(1, 2)] * 3)
    return {"T": T, "PEP": PEP, "TPEP": networks.series(T, PEP)}[name]


def digits(indices: Iterable[int]) -> str:
    """An index set as it is written on a grid: {1, 3} is "13"."""
    return "".join(map(str, indices))


def tiles(centres: Sequence[tuple[float, float]], color: Color, alpha: float = 1.0) -> list[Mark]:
    """A square behind each of these places on a grid of unit spacing."""
    if not centres:
        return []
    x, y = np.transpose(centres)
    across, up = 0.46 * np.array([[-1, 1, 1, -1], [-1, -1, 1, 1]])
    return [Area(np.add.outer(across, x), np.add.outer(up, y), color=color, alpha=alpha)]


def _arrows(edges: Iterable[Edge], color: Color, width: float, alpha: float = 1.0) -> Arrows:
    """Each edge as far as a little beyond its middle, where no vertex hides the arrowhead."""
    tails, heads = np.array([(edge.tail, edge.head) for edge in edges]).transpose(1, 2, 0)
    (x, y), (to_x, to_y) = tails, tails + 0.6 * (heads - tails)
    return Arrows(x, y, to_x, to_y, color=color, width=width, alpha=alpha)


def _edges(edges: Sequence[Edge], color: Color, width: float) -> list[Mark]:
    x, y = np.array([(edge.tail, edge.head) for edge in edges]).T
    return [Curve(x, y, color=color, width=width), _arrows(edges, color, width)]


def _weight_label(edge: Edge, color: Color | None) -> Text:
    (x, y), (to_x, to_y) = edge.tail, edge.head
    middle = (x + to_x) / 2, (y + to_y) / 2
    offset = (0, 13) if y == to_y else (math.copysign(24, to_y - y), 0)
    ink = "muted" if color is None else color
    return Text(*middle, edge.label, offset=offset, size=13, color=ink, bold=color is not None)


def _network_panel(
    title: str,
    network: Network,
    paths: Sequence[Path] = (),
    *,
    chosen: tuple[Indices, Indices] = ((), ()),
    above: Sequence[Mark] = (),
    width: float = 1.0,
    height: int = 270,
) -> Panel:
    """The network without its edges of weight 0. A path has the colour of its source."""
    colors = {edge: int(path[0].tail[1]) - 1 for path in paths for edge in path}
    edges = [edge for edge in network.edges if edge.weight]
    marks = _edges([edge for edge in edges if edge not in colors], "muted", 1)
    for path in paths:
        marks += _edges(path, colors[path[0]], 4)
    ends = (*network.sources, *network.sinks)
    inner_x, inner_y = np.transpose([vertex for vertex in network.vertices if vertex not in ends])
    marks += [Points(inner_x, inner_y, size=7), *above]
    marks += [_weight_label(edge, colors.get(edge)) for edge in edges if edge.label]

    fills: dict[tuple[float, float], Color] = {
        side[k - 1]: "ink"
        for side, indices in zip((network.sources, network.sinks), chosen, strict=True)
        for k in indices
    }
    fills |= {end: colors[path[0]] for path in paths for end in (path[0].tail, path[-1].head)}
    for x, y in ends:
        fill = fills.get((x, y))
        ring = "muted" if fill is None else fill
        marks.append(Points(x, y, size=_END_SIZE, color=ring, hollow=fill is None))
        marks.append(Text(x, y, f"{y:g}", bold=True, color="ink" if fill is None else "paper"))
    span = network.sinks[0][0]
    axes = Axis(-0.05 * span, 1.05 * span), Axis(0.7, len(network.sources) + 0.45)
    return Panel(title, *axes, marks, width=width, height=height, axes=False)


@view(
    matrix=Choice("matrix", MATRICES),
    sources=Subset("sources", LINES),
    sinks=Subset("sinks", LINES),
    family=Stepper("family"),
)
def path_families(
    matrix: str = "PEP", sources: Indices = (1, 4), sinks: Indices = (1, 4), family: int = 1
) -> Scene:
    """Lindström's Lemma on the network for "T", "PEP" or "TPEP", one family of paths at a time."""
    network = _network(matrix)
    ready = len(sources) == len(sinks) > 0
    families = networks.path_families(network, sources, sinks) if ready else []
    index = (family - 1) % max(len(families), 1)
    paths = families[index].paths if families else ()
    title = f"Family {index + 1} of {len(families)}" if families else "No family"
    if not ready:
        title = f"The network for {matrix}"
        caption = (
            f"Sources chosen: {len(sources)}. Sinks chosen: {len(sinks)}. "
            "Choose equally many of each, and at least one."
        )
    elif not families:
        caption = "These sources cannot reach these sinks by paths that keep apart: the minor is 0."
    elif matrix == "T":
        caption = "Every edge has weight 1, so the minor counts the families."
    else:
        caption = "The numbers are for m = 1, with E = 1/2 between neighbours."
    top = [
        _network_panel(title, network, paths, chosen=(sources, sinks), width=2.6),
        _matrix_panel(matrix, sources, sinks, ready),
    ]
    return Scene([top, [_ledger(families, index, ready)]], caption=caption)


def _matrix_panel(name: str, rows: Indices, columns: Indices, ready: bool) -> Panel:
    entries = networks.path_matrix(_network(name))
    marks = tiles([(j, -i) for i in rows for j in columns], "faint")
    for k in LINES:
        marks.append(Text(0.2, -k, str(k), color="muted", size=11))
        marks.append(Text(k, -0.25, str(k), color="muted", size=11))
    for i, j in itertools.product(LINES, LINES):
        inside = i in rows and j in columns
        marks.append(Text(j, -i, str(entries[i - 1, j - 1]), size=13, bold=inside))
    if ready:
        minor = constants.minor(entries, rows, columns)
        marks.append(Text(2.5, -5.05, f"minor = {minor}", size=15, bold=True))
    axes = Axis(-0.1, 4.6), Axis(-5.5, 0.1)
    return Panel(f"The matrix {name}", *axes, marks, height=270, axes=False)


def _ledger(families: Sequence[Family], index: int, ready: bool) -> Panel:
    """The weight of each path on show, and the sum over the families."""
    marks: list[Mark] = []
    paths = families[index].paths if families else ()
    noun = "path " if len(paths) < len(LINES) else ""  # a full row has no room for it
    for place, path in enumerate(paths):
        source, sink = int(path[0].tail[1]), int(path[-1].head[1])
        labels = [f"({e.label})" if "−" in e.label else e.label for e in path if e.label]
        weight = " = ".join(
            filter(None, [" ".join(labels), f"{math.prod(e.weight for e in path)}"])
        )
        text = f"{noun}{source} → {sink}:  {weight}"
        marks.append(Text(place / len(paths), 1.5, text, "left", size=13, color=source - 1))

    first = index - index % _MOST_TERMS
    shown = range(first, min(first + _MOST_TERMS, len(families)))
    terms = [(str(families[k].weight), k == index) for k in shown]
    terms = [("…", False)] * (first > 0) + terms + [("…", False)] * (shown.stop < len(families))
    start, step = 0.105, 0.074
    for place, (text, current) in enumerate(terms):
        x = start + (place + 0.5) * step
        if current:
            marks.append(Curve([x - 0.025, x + 0.025], [0.12, 0.12], width=2.5))
        marks.append(Text(x, 0.55, text, size=13, bold=current))
        sign = "+" if place + 1 < len(terms) else "="
        marks.append(Text(x + step / 2, 0.55, sign, size=13, color="muted"))
    if ready:
        total = sum(each.weight for each in families)
        marks.append(Text(0, 0.55, "all families:", "left", size=13))
        x = start + len(terms) * step + 0.015
        marks.append(Text(x, 0.55, str(total), "left", size=15, bold=True))
    return Panel("Weights", Axis(0, 1), Axis(0, 2), marks, height=85, axes=False)


@view()
def tail_swap() -> Scene:
    """A diagram of the cancellation that proves Lindström's Lemma."""
    network = networks.PEP_network([1] * 3, [Fraction(1, 2)] * 2)
    (low,) = networks.path_families(network, [2], [1])[0].paths
    (high,) = networks.path_families(network, [3], [2])[0].paths
    meeting = low[0].head
    swapped = low[:1] + high[2:], high[:2] + low[1:]
    ring = [Points(*meeting, size=17, hollow=True), Points(*meeting, size=7)]
    panels = [
        _network_panel(title, network, paths, above=ring, height=220)
        for title, paths in [
            ("2 → 1 and 3 → 2: sign +", (low, high)),
            ("2 → 2 and 3 → 1: sign −", swapped),
        ]
    ]
    return Scene([panels], caption="The same edges, so the same weight, but opposite signs.")


@view(matrix=Choice("matrix", MATRICES), power=Range("power", 1, 5, step=1))
def minor_signs(matrix: str = "PEP", power: int = 1) -> Scene:
    """Which minors of a power of "T", "PEP" or "TPEP" are positive, for four peakons."""
    if power < 1:
        raise ValueError(f"power = {power} is not allowed. Choose 1 or more.")
    entries = np.linalg.matrix_power(networks.path_matrix(_network(matrix)), power)
    minors = networks.minors(entries)
    panels = []
    for k in LINES:
        subsets = list(itertools.combinations(LINES, k))
        places = {
            (column, -row): minors[I, J]
            for (row, I), (column, J) in itertools.product(enumerate(subsets), repeat=2)
        }
        positive = [place for place, value in places.items() if value > 0]
        zero = [place for place, value in places.items() if value == 0]
        marks = tiles(positive, 0, 0.35) + tiles(zero, "faint", 0.4)
        marks += [Text(x, y, "+", size=14) for x, y in positive]
        marks += [Text(x, y, "0", color=1, bold=True, size=14) for x, y in zero]
        for place, subset in enumerate(subsets):
            marks.append(Text(place, 0.8, digits(subset), color="muted", size=11))
            marks.append(Text(-0.6, -place, digits(subset), "right", color="muted", size=11))
        axes = Axis(-1.9, len(subsets) - 0.4), Axis(-5.6, 1.2)
        width = len(subsets) + 1.8
        panels.append(Panel(f"{k} × {k}", *axes, marks, width=width, height=290, axes=False))
    zeros = sum(value == 0 for value in minors.values())
    base = matrix if len(matrix) == 1 else f"({matrix})"
    name = base + sup(power) if power > 1 else matrix
    verdict = (
        f"totally nonnegative, with {zeros} of its {len(minors)} minors equal to zero"
        if zeros
        else f"totally positive: all {len(minors)} minors are greater than zero"
    )
    return Scene([panels], caption=f"{name} is {verdict}.")


@view(coupling=Range("coupling E", 0, 0.1, step=0.001))
def avoided_crossings(coupling: float = 0.01) -> Scene:
    """The eigenvalues of TPEP for three peakons with E₁₂ = E₂₃ = `coupling`, and their network."""
    if not 0 <= coupling < 1:
        raise ValueError(f"coupling = {coupling} is not allowed. Choose one from 0 up to 1.")
    m_2 = np.linspace(0.5, 2, 301)
    m = np.column_stack(np.broadcast_arrays(1.0, m_2, 1.5))
    E = coupling ** np.abs(np.subtract.outer(range(3), range(3)))
    TPEP = constants.T(3) @ (m[:, :, None] * E * m[:, None, :])
    eigenvalues = -np.sort(-np.linalg.eigvals(TPEP).real)

    marks: list[Mark] = [Curve(m_2, m**2, color="muted", dash="dotted", width=1)]
    marks += [
        Curve(m_2, eigenvalues[:, k], color=k, width=2.4, label=f"1/λ{sub(k + 1)}")
        for k in range(3)
    ]
    axes = Axis(0.5, 2, "m₂"), Axis(0, 6, "eigenvalue")
    spectrum = Panel("Eigenvalues of TPEP", *axes, marks, width=1.15, height=290)
    network = networks.PEP_network([1.0] * 3, [coupling] * 2)
    caption = (
        f"The curves are never closer than {-np.diff(eigenvalues).max():.2g}."
        if coupling > 1e-6
        else "The curves come closer than this picture can show, but do not meet."
        if coupling
        else "With E = 0 the network falls apart, and the curves meet at m₂ = 1 and m₂ = 1.5."
    )
    diagram = _network_panel("The network for PEP", network, height=290)
    return Scene([[spectrum, diagram]], caption=caption)


# Exercises


def _gap(c: float) -> float:
    return float(np.ptp(np.linalg.eigvals(constants.TPEP([0.0, -np.log(c)], [1.0, 1.0]))))


def _weights(X: Sequence[Sequence[int]]) -> list[object]:
    import sympy

    lower, upper, _ = sympy.Matrix(X).LUdecomposition()
    return [lower[1, 0], upper[0, 0], upper[1, 1], upper[0, 1] / upper[0, 0]]


def _E_inverse(c: Sequence[float]) -> np.ndarray:
    return np.linalg.inv(constants.E(-np.cumsum(np.log([1, *c]))))


EXERCISES = {
    "10.1": Exercise(_gap, [(0.5,), (0.125,), (0.001,)]),
    "10.2": Exercise(_weights, [([[1, 2], [3, 10]],), ([[2, 1], [6, 8]],), ([[5, 3], [4, 7]],)]),
    "10.3": Exercise(_E_inverse, [([0.5],), ([0.5, 0.25],), ([0.3, 0.9, 0.1, 0.6],)]),
}
