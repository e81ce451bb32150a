"""Systematic form, and the row operations that reach it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..algebra import linear
from ..algebra.elimination import null_space
from ..algebra.matrix import Matrix
from ..limits import MAX_BYTES, LimitError, amount
from ..typeset.grid import Grid
from ..typeset.report import Block, Shown
from .operations import Operation, eliminate


def _column_order(M: Matrix, identity: str) -> list[int]:
    """The columns, from 0, where I is to stand, and then the others, nearest to those first."""
    k, n = M.shape
    return list(range(n)) if identity == "left" else [*range(n - k, n), *reversed(range(n - k))]


def _operations(M: Matrix, identity: str) -> Iterator[Operation]:
    """The operations that put a generator matrix in systematic form."""
    return eliminate(M.tolist(), M.field, _column_order(M, identity))


def next_operation(M: Matrix, identity: str = "left") -> Operation | None:
    """What Gauss–Jordan elimination does next to a generator matrix; None once I is in place."""
    return next(_operations(M, identity), None)


@dataclass(frozen=True, repr=False)
class Step(Shown):
    """One operation in words, and the matrix after it."""

    description: str
    matrix: Matrix
    _operation: Operation

    def blocks(self) -> list[Block]:
        return [self.description + ":", self.matrix.grid(role=self._operation.role)]


class SystematicForm(Shown):
    """G = (I | P) and H = (−Pᵀ | I); or, with I on the right, G = (P | I) and H = (I | −Pᵀ).

    Column j of these is column permutation[j − 1] of the code.
    """

    def __init__(self, original: Matrix, identity: str = "left") -> None:
        if not isinstance(identity, str) or identity not in ("left", "right"):
            raise ValueError(f'identity must be "left" or "right", not {identity!r:.40}.')
        field, (k, n) = original.field, original.shape
        columns = _column_order(original, identity)
        # Reduce with the columns in that order, and then put them back.
        reduced, pivots = linear.rref(field, original.array[:, columns])
        reduced = reduced[:, np.argsort(columns)]
        order = list(range(n))
        for i, pivot in enumerate(pivots):  # swap each pivot column into its place in I
            place, source = columns[i], columns[pivot]
            order[place], order[source] = order[source], order[place]
        self._original, self._identity, self._units = original, identity, columns[:k]
        self._divider = k if identity == "left" else n - k
        self._G = Matrix.wrap(reduced[:, order], field, self._divider)
        self._permutation = tuple(j + 1 for j in order)

    @property
    def G(self) -> Matrix:
        return self._G

    @property
    def H(self) -> Matrix:
        field = self.G.field
        return Matrix.wrap(null_space(field, self.G.array, self._units), field, self._divider)

    @property
    def permutation(self) -> tuple[int, ...]:
        """For each column, the position that it had in the code, counted from 1."""
        return self._permutation

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """Each operation on the way from the code's own G, with the matrix after it."""
        M, steps = self._original, list[Step]()
        for operation in _operations(M, self._identity):
            if len(steps) >= min(2500, MAX_BYTES // M.array.size):
                raise LimitError(
                    f"Listing more than {amount(len(steps))} operations on this matrix is past "
                    "the limit.",
                    "The results are in .G, .H and .permutation.",
                )
            M = operation(M)
            steps.append(Step(operation.describe(M), M, operation))
        return tuple(steps)

    def blocks(self) -> list[Block]:
        blocks: list[Block] = []
        if len(self.G) <= 6 and self.G.shape[1] <= 16 and self.steps:
            grids = (_captioned(number, step) for number, step in enumerate(self.steps, 1))
            blocks.append((self._original.grid(caption="Start"), *grids))
        elif self._original != self.G:
            blocks.append("The row operations are in .steps.")
        if self.permutation == tuple(sorted(self.permutation)):
            blocks.append("No column moved, so these are matrices of the same code.")
        else:
            order = ", ".join(map(str, self.permutation))
            blocks.append(f"The columns now stand in the order {order}: an equivalent code.")
        return [*blocks, (self.G.grid("G"), self.H.grid("H"))]


def _captioned(number: int, step: Step) -> Grid:
    return step.matrix.grid(role=step._operation.role, caption=f"{number}. {step.description}")
