"""Products and determinants of matrices held as lists of rows, in any arithmetic."""

import itertools
import operator
from collections.abc import Sequence

from ._arithmetic import finite, tidy
from ._kinds import Number, Rows, is_sympy
from ._lazy import sympy


def product(first: Rows, second: Rows) -> Rows:
    columns = list(zip(*second, strict=True))
    return [[tidy(sum(map(operator.mul, row, column))) for column in columns] for row in first]


def det(rows: Rows) -> Number:
    """The determinant by Bareiss's elimination: exact on exact entries, pivoted on the others.

    NumPy has none for Fractions, and SymPy's would be imported for work in floats.
    """
    if not rows:
        return 1
    entries = list(itertools.chain(*rows))
    if any(map(is_sympy, entries)):
        # Matrix.det simplifies at every step; arithmetic in a ring or field is far quicker.
        table = sympy.polys.matrices.DomainMatrix.from_Matrix(sympy.Matrix(rows))
        if table.domain.is_EX:
            return sympy.expand(sympy.Matrix(rows).det(method="berkowitz"))
        return table.domain.to_sympy(table.det())
    integral = all(isinstance(value, int) for value in entries)
    work, sign, previous = list(rows), 1, 1
    while len(work) > 1:
        index = max(range(len(work)), key=lambda i: abs(work[i][0]))
        pivot, *top = work.pop(index)
        if pivot == 0:
            return pivot
        sign *= (-1) ** index
        work = [[pivot * a - row[0] * c for a, c in zip(row[1:], top, strict=True)] for row in work]
        work = [[a // previous if integral else a / previous for a in row] for row in work]
        previous = pivot
    return finite(sign * work[0][0])


def submatrix(rows: Rows, I: Sequence[int], J: Sequence[int]) -> Rows:
    """The rows I and the columns J, counted from 1."""
    return [[rows[i - 1][j - 1] for j in J] for i in I]
