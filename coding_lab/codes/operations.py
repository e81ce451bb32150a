"""Row and column operations, and Gauss–Jordan elimination one operation at a time.

The steps of a systematic form, the row-reduction explorer and the exercises' workings all come
from `eliminate`. It must stand beside sympy's and NumPy's eliminations, which give only a result.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from ..algebra.field import Field
from ..algebra.matrix import Matrix


@dataclass(frozen=True)
class Operation:
    """One elementary operation. Call it on a matrix to get the result. i and j count from 0.

    "swap" exchanges rows i and j, and "columns" exchanges columns i and j. "scale" multiplies
    row i by the factor, and "add" adds the factor times row j to row i.
    """

    kind: Literal["swap", "scale", "add", "columns"]
    i: int
    j: int = 0
    factor: int = 1

    def __call__(self, M: Matrix) -> Matrix:
        field, a, i, j = M.field, M.array.copy(), self.i, self.j
        if self.kind == "swap":
            a[[i, j]] = a[[j, i]]
        elif self.kind == "columns":
            a[:, [i, j]] = a[:, [j, i]]
        elif self.kind == "scale":
            a[i] = field.mul[self.factor][a[i]]
        else:
            a[i] = field.add(a[i], field.mul[self.factor][a[j]])
        return Matrix.wrap(a, field, len(a))

    def describe(self, M: Matrix) -> str:
        """The operation in words, with the symbols of M's field."""
        i, j, factor = self.i + 1, self.j + 1, M.field.names[self.factor]
        times = "" if self.factor == 1 else f"{M.field.factor(self.factor)} × "
        return {
            "swap": f"Swap rows {i} and {j}",
            "columns": f"Swap columns {i} and {j}",
            "scale": f"Multiply row {i} by {factor}",
            "add": f"Add {times}row {j} to row {i}",
        }[self.kind]

    def role(self, row: int, column: int) -> str:
        """The role of an entry in a grid: "chosen" if the operation changes its row or column."""
        moved = (self.i, self.j) if self.kind in ("swap", "columns") else (self.i,)
        return "chosen" if (column if self.kind == "columns" else row) in moved else ""


def eliminate(
    rows: list[list[int]], field: Field, identity_at: Sequence[int] | None = None
) -> Iterator[Operation]:
    """Reduce the list of rows in place, and yield each operation once it is done.

    By default no column moves, and the result is the reduced row echelon form. `identity_at`
    lists every column, starting with those where I is to stand. If one of those has no pivot, it
    is swapped with the next in the list that has.

    >>> M = Matrix("021 110", q=3)
    >>> rows = M.tolist()
    >>> [operation.describe(M) for operation in eliminate(rows, M.field)]
    ['Swap rows 1 and 2', 'Multiply row 2 by 2', 'Add 2 × row 2 to row 1']
    >>> rows
    [[1, 0, 1], [0, 1, 2]]
    """
    if not rows:
        return
    sums, mul, neg, inv = field.lists
    top = 0  # the row that gets the next pivot
    for j in identity_at or range(len(rows[0])):
        found = next((i for i in range(top, len(rows)) if rows[i][j]), None)
        if found is None:
            continue
        if identity_at and j != identity_at[top]:
            source, j = j, identity_at[top]
            rows[:] = [_swapped(row, source, j) for row in rows]
            yield Operation("columns", min(source, j), max(source, j))
        if found != top:
            rows[top], rows[found] = rows[found], rows[top]
            yield Operation("swap", top, found)
        if (factor := inv[rows[top][j]]) != 1:
            rows[top] = [mul[factor][x] for x in rows[top]]
            yield Operation("scale", top, factor=factor)
        for i, row in enumerate(rows):
            if i != top and row[j]:
                factor = neg[row[j]]
                times = mul[factor]
                rows[i] = [sums[x][times[y]] for x, y in zip(row, rows[top], strict=True)]
                yield Operation("add", i, top, factor)
        top += 1
        if top == len(rows):
            return


def _swapped(row: list[int], i: int, j: int) -> list[int]:
    """A copy of the row with two entries exchanged."""
    row = list(row)
    row[i], row[j] = row[j], row[i]
    return row
