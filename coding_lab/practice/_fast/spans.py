"""Ranks and spans of hand-sized matrices, worked on plain lists."""

from functools import cache
from typing import Any

import numpy as np

from ...algebra.elimination import null_space
from ...algebra.field import Field
from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...codes.code import LinearCode
from ...codes.systematic import Operation


@cache
def _tables(field: Field) -> tuple[list[list[int]], list[list[int]], list[int], list[int]]:
    return field.sums.tolist(), field.mul.tolist(), field.neg.tolist(), field.inv.tolist()


def _reduce(rows: list[list[int]], field: Field) -> tuple[list[tuple[Any, ...]], list[int]]:
    """In place. Gives the arguments of each Operation, and the pivot columns."""
    sums, mul, neg, inv = _tables(field)
    steps: list[tuple[Any, ...]] = []
    pivots: list[int] = []
    for j in range(len(rows[0]) if rows else 0):
        top = len(pivots)
        found = next((i for i in range(top, len(rows)) if rows[i][j]), None)
        if found is None:
            continue
        if found != top:
            rows[top], rows[found] = rows[found], rows[top]
            steps.append(("swap", top, found))
        if (factor := inv[rows[top][j]]) != 1:
            rows[top] = [mul[factor][x] for x in rows[top]]
            steps.append(("scale", top, 0, factor))
        for i, row in enumerate(rows):
            if i != top and row[j]:
                times = mul[neg[row[j]]]
                rows[i] = [sums[x][times[y]] for x, y in zip(row, rows[top], strict=True)]
                steps.append(("add", i, top, neg[row[j]]))
        pivots.append(j)
    return steps, pivots


def reduction(rows: list[list[int]], field: Field) -> tuple[list[Operation], list[int]]:
    """The row operations that reduce a matrix, and its pivot columns from 0. No column moves."""
    steps, pivots = _reduce(list(rows), field)
    return [Operation(*step) for step in steps], pivots


def row_rank(rows: list[list[int]], field: Field) -> int:
    """The rank, with no record of the steps."""
    sums, mul, neg, inv = _tables(field)
    basis: list[tuple[int, list[int]]] = []
    for row in rows:
        for j, pivot in basis:
            if row[j]:
                times = mul[mul[neg[row[j]]][inv[pivot[j]]]]
                row = [sums[x][times[y]] for x, y in zip(row, pivot, strict=True)]
        if first := next(filter(None, row), 0):
            basis.append((row.index(first), row))
    return len(basis)


def rank(M: Matrix) -> int:
    return row_rank(M.tolist(), M.field)


def operations(M: Matrix) -> int:
    """How many row operations reduce a matrix."""
    return len(reduction(M.tolist(), M.field)[0])


def times(A: Matrix, B: Matrix) -> Matrix:
    return Matrix.wrap(A.field.matmul(A.array, B.array), A.field)


def orthogonal(A: Matrix, B: Matrix) -> bool:
    return not A.field.matmul(A.array, B.array.T).any()


def same_span(A: Matrix, B: Matrix) -> bool:
    return rank(A) == rank(B) == row_rank(A.tolist() + B.tolist(), A.field)


def in_span(v: Word, M: Matrix) -> bool:
    return row_rank([*M.tolist(), list(v)], M.field) == rank(M)


def complement(M: Matrix) -> Matrix:
    """A basis of the words that are orthogonal to every row."""
    pivots = _reduce(rows := M.tolist(), M.field)[1]
    return Matrix.wrap(null_space(M.field, np.array(rows), pivots), M.field)


def code_of(G: Matrix) -> LinearCode:
    """The same code as LinearCode(G)."""
    return LinearCode(G)


def checked_by(H: Matrix) -> LinearCode:
    """The same code as LinearCode.from_parity_check(H)."""
    return LinearCode.from_parity_check(H)


def code_with(G: Matrix, H: Matrix) -> LinearCode:
    """The same code as LinearCode(G, H=H)."""
    return LinearCode(G, H=H)
