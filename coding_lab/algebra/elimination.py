"""Gauss–Jordan elimination on NumPy arrays of symbols, for large matrices and for the searches.

It stands beside sympy's, in linear.py, because that takes seconds at a length of a few hundred,
and a search reduces many matrices. It clears a whole column at once, so it has no steps to show:
those come from codes/operations.py.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..limits import Job
from .field import Array, Field


class _Pivot(NamedTuple):
    column: int
    value: int  # before its row was scaled
    swapped: bool  # whether its row was swapped with another


def _eliminate(field: Field, matrix: Array, columns: Iterable[int]) -> tuple[Array, list[_Pivot]]:
    """The reduced form, and the pivots that were found in these columns."""
    rows = np.array(matrix, np.uint8, order="C")
    pivots: list[_Pivot] = []
    with Job("Row reduction") as job:
        for column in columns:
            top = len(pivots)
            if top == len(rows):
                break
            found = top + int(rows[top:, column].argmax())
            value = rows[found, column]
            if not value:
                continue
            pivot_row = field.mul[field.inv[value]].take(rows[found])
            rows[found] = rows[top]
            # In a large matrix it pays to pass over the rows that need no change.
            others = rows[:, column].nonzero()[0] if rows.size > 4096 else slice(None)
            factors = field.neg.take(rows[others, column])
            rows[others] = field.add(rows[others], field.outer(factors, pivot_row))
            rows[top] = pivot_row
            pivots.append(_Pivot(column, value, found != top))
            job.report(top / min(rows.shape))
    return rows, pivots


def row_reduce(
    field: Field, matrix: Array, order: Iterable[int] | None = None
) -> tuple[Array, list[int]]:
    """The reduced form and its pivot columns, counted from 0.

    `order` lists the columns in which to seek pivots. By default it is all of them, from the left.
    """
    rows, pivots = _eliminate(field, matrix, range(matrix.shape[1]) if order is None else order)
    return rows, [pivot.column for pivot in pivots]


def null_space(field: Field, reduced: Array, pivots: list[int]) -> Array:
    """A basis of the words orthogonal to a reduced matrix: (I | P) gives (−Pᵀ | I)."""
    n = reduced.shape[1]
    free = sorted(set(range(n)) - set(pivots))
    basis = np.zeros((len(free), n), np.uint8)
    basis[range(len(free)), free] = 1
    basis[:, pivots] = field.neg[reduced[: len(pivots), free].T]
    return basis


def determinant(field: Field, matrix: Array) -> int:
    """The determinant of a square matrix: the product of the pivots, negated for each swap."""
    pivots = _eliminate(field, matrix, range(len(matrix)))[1]
    if len(pivots) < len(matrix):
        return 0
    result = 1
    for pivot in pivots:
        result = field.mul[result, pivot.value]
        if pivot.swapped:
            result = field.neg[result]
    return int(result)
