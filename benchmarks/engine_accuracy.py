"""The engine's worst errors on hard input, against routes in high precision."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from engine_peers import determinants, peakon_error

from novikov_widgets import Peakons, Spectrum
from novikov_widgets.theory import subset_sums

REFERENCE = json.loads((Path(__file__).parents[1] / "tests/data/reference.json").read_text())
SIGNED = json.loads((Path(__file__).parents[1] / "tests/data/reference-signed.json").read_text())
SAMPLES = 10


def spectrum_error(found: Spectrum, lam: Any, log_b: Any) -> float:
    """The worst error: relative for λ, and relative to max(1, |ln b|) for ln b."""
    errors = [
        np.abs(found.lam / lam - 1),
        np.abs(found.log_b - log_b) / np.maximum(1, np.abs(log_b)),
    ]
    return float(np.max(errors))


def accuracy_rows() -> Iterator[list[str]]:
    random = np.random.default_rng(0)

    def row(name: str, errors: list[float]) -> list[str]:
        return [name, str(len(errors)), f"{np.max(errors):.0e}"]

    def pure(eigenvalues: Callable[[], np.ndarray], spread: float = 3, t: float = 0) -> list[float]:
        errors = []
        for _ in range(SAMPLES):
            lam = eigenvalues()
            spectrum = Spectrum(lam, log_b=random.normal(0, spread, len(lam)))
            found = spectrum.peakons(t)
            exact = determinants(spectrum.lam.tolist(), spectrum.log_b.tolist(), t, 2000)
            errors.append(peakon_error((found.x, found.m), exact))
        return errors

    def decades(count: float, n: int = 20) -> Callable[[], np.ndarray]:
        return lambda: 10 ** random.uniform(-count / 2, count / 2, n)

    def clustered(gap: float) -> Callable[[], np.ndarray]:
        return lambda: np.cumprod(1 + random.choice([gap, 0.2], 20))

    def against_sums(spectrum: Spectrum, t: float) -> float:
        found = spectrum.peakons(t)
        return peakon_error((found.x, found.m), subset_sums.peakons(spectrum.lam, spectrum.b, t))

    def mixture(n: int) -> Spectrum:
        """Two breathers, and real eigenvalues with residues of either sign."""
        pairs = 10 ** random.uniform(-0.5, 0.5, 2) + 1j * random.normal(size=2)
        b = random.normal(size=2) + 1j * random.normal(size=2)
        return Spectrum(
            [*pairs, *pairs.conj(), *decades(1, n - 4)()],
            [*b, *b.conj(), *random.normal(size=n - 4)],
        )

    errors = []
    for case in REFERENCE["inverse"] + REFERENCE["large"]:
        found = Spectrum(case["lam"], log_b=case["log_b"]).peakons(case["t"])
        errors.append(peakon_error((found.x, found.m), (np.array(case["x"]), np.array(case["m"]))))
    yield row("spectrum → peakons, reference cases, n ≤ 1,000", errors)
    errors = [
        spectrum_error(Spectrum.from_peakons(Peakons(c["x"], c["m"])), c["lam"], c["log_b"])
        for c in REFERENCE["forward"]
    ]
    yield row("peakons → spectrum, reference cases, n ≤ 40", errors)

    for count in (2, 6, 20):
        yield row(f"n = 20, λ over {count} decades", pure(decades(count)))
    for gap in (2e-4, 1e-8, 1e-15):
        yield row(f"n = 20, relative gaps of {gap:.0e} in λ", pure(clustered(gap)))
    yield row("n = 20, spread over a distance of about 1,500", pure(decades(2), spread=400))
    errors = [against_sums(Spectrum(decades(2, 8)()), t) for t in [1e6, -1e6] * (SAMPLES // 2)]
    yield row("n = 8, λ in [0.1, 10], t = ±1e6", errors)

    mixtures = [mixture(10) for _ in range(SAMPLES)]
    yield row(
        "n = 10, signed and complex", [against_sums(s, random.normal(0, 5)) for s in mixtures]
    )
    errors = []
    for s in (mixture(5) for _ in range(SAMPLES)):
        collisions = s.collisions(-30, 30)[:1]
        for t in (collisions[:, None] + [0, 1e-8, 1e-5, 1e-2]).ravel():
            exact = subset_sums.heights(s.lam, s.b, t)
            errors.append(np.abs(s.peakons(t).heights - exact).max() / np.abs(exact).max())
    yield row("n = 5, heights at and near collisions", errors)

    errors = []
    for case in SIGNED:
        found = Spectrum(*(np.array(case[key]) @ [1, 1j] for key in ("lam", "b"))).peakons(
            case["t"]
        )
        errors.append(peakon_error((found.x, found.m), (np.array(case["x"]), np.array(case["m"]))))
    yield ["signed and complex reference cases, n ≤ 200", str(len(errors)), f"{max(errors):.1g}"]
    errors = []
    for x in (np.linspace(-3, 3, n) for n in (50, 200)):
        for m in (np.exp(-(x**2)), x * np.exp(-(x**2))):
            peakons = Peakons(x, m * (x[1] - x[0]))
            found, exact = Spectrum.from_peakons(peakons).peakons(1), peakons.integrate(1)
            errors.append(peakon_error((found.x, found.m), (exact.x, exact.m)))
    yield row("even and odd data, n = 50 and 200, against `integrate` at t = 1", errors)
