"""The course's colours, and its way of writing numbers and indices in plain text."""

from typing import Literal

# A whole number picks from the palette: peakon k takes colour k - 1. The named colours follow the
# theme. "spectral" is for eigenvalues, which pass from one peakon to another; "crest" and "trough"
# are for u > 0 and u < 0 in a heat map.
Color = int | Literal["ink", "muted", "faint", "paper", "spectral", "crest", "trough"]

# The first six are Okabe and Ito's colour-blind-safe set. Its yellow and its black vanish on a
# light and on a dark page, so an olive and a grey stand in for them.
PALETTE = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#999933", "#8A8A8A")

_LIGHT_AND_DARK = {
    "ink": ("#1F2328", "#E8EAED"),
    "muted": ("#656D76", "#A0A7B0"),
    "faint": ("#DFE3E8", "#363A40"),
    "paper": ("#FFFFFF", "#111111"),
    "spectral": ("#6A2C91", "#C9A0F0"),
    "crest": ("#0B2F55", "#BFE0FF"),
    "trough": ("#B2182B", "#FF7A70"),
}
THEMES = {
    theme: {name: pair[index] for name, pair in _LIGHT_AND_DARK.items()}
    for index, theme in enumerate(("light", "dark"))
}

# Dash and gap lengths, in line widths.
DASHES = {"solid": (), "dashed": (4.0, 2.5), "dotted": (1.0, 2.0)}

_SUBSCRIPTS = str.maketrans("0123456789+-", "₀₁₂₃₄₅₆₇₈₉₊₋")
_SUPERSCRIPTS = str.maketrans("0123456789+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")


def sub(index: int | str) -> str:
    """Digits as a subscript: "λ" + sub(12) is "λ₁₂"."""
    return str(index).translate(_SUBSCRIPTS)


def sup(power: int | str) -> str:
    """Digits as a superscript: "10" + sup(-3) is "10⁻³"."""
    return str(power).translate(_SUPERSCRIPTS)


def number(value: float, spec: str = ".4g") -> str:
    """A number with a true minus sign, and none on a zero."""
    text = format(value, spec)
    if float(text) == 0:
        text = text.lstrip("+-")
    return text.replace("-", "−")
