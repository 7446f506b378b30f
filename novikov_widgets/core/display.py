"""Peakons and spectra as text and as tables."""

from collections.abc import Mapping

from ..inputs import Numbers

MAX_ROWS = 12


def call_repr(name: str, **arguments: Numbers) -> str:
    """A call that can be pasted back, with every digit."""
    listed = ", ".join(f"{key}={array.tolist()!r}" for key, array in arguments.items())
    return f"{name}({listed})"


def html_table(caption: str, columns: Mapping[str, Numbers]) -> str:
    """One row for each k, to ten digits; a long table keeps its first and last rows."""
    n = len(next(iter(columns.values())))

    def row(tag: str, cells: list[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in cells) + "</tr>"

    def rows(indices: range) -> str:
        return "".join(
            row("td", [str(k + 1), *(_ten_digits(column[k]) for column in columns.values())])
            for k in indices
        )

    if n <= MAX_ROWS:
        body = rows(range(n))
    else:
        dots = row("td", ["⋮"] * (len(columns) + 1))
        body = rows(range(MAX_ROWS // 2)) + dots + rows(range(n - MAX_ROWS // 2, n))
    return (
        f'<table><caption style="white-space: nowrap">{caption}</caption>'
        f"<thead>{row('th', ['<i>k</i>', *columns])}</thead><tbody>{body}</tbody></table>"
    )


def _ten_digits(value: complex) -> str:
    text = f"{value.real:.10g}"
    if value.imag:
        text += f" {'+' if value.imag > 0 else '-'} {abs(value.imag):.10g}i"
    return text.replace("inf", "∞").replace("-", "−")
