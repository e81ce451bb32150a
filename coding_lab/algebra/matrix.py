"""A matrix over GF(q)."""

import os
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np
from sympy.polys.matrices import DomainMatrix

from ..limits import check_entries, check_length
from ..reading.errors import Unreadable
from ..reading.text.files import has_empty_last_column, read_text
from ..typeset.grid import Cell, Grid
from ..typeset.report import Block, Shown
from . import linear
from .convert import field_of, is_flat, is_row, is_sympy, matrix_array
from .field import Array, Field
from .products import OverField
from .symbols import symbol
from .word import Word, as_word, indices

SHOWN_ROWS, SHOWN_COLUMNS = 26, 32


class Matrix(OverField, Shown):
    """An immutable matrix. All its arithmetic is that of GF(q); q is 2 unless given.

    >>> M = Matrix("110 011 101")
    >>> M.rank(), Matrix("110 011 101", q=3).rank()
    (2, 3)
    >>> print(M.rref())
    [1 0 1]
    [0 1 1]
    [0 0 0]
    """

    __slots__ = ("_array", "_divider", "_field")
    _array: Array
    _divider: int | None
    _field: Field

    def __init__(self, rows: Any, q: int | None = None) -> None:
        try:
            field = field_of(rows, q)
            array = matrix_array(rows, field)
        except Unreadable as error:
            raise error.builtin() from None
        check_length(array.shape[1])
        self._fill(array, field, None)

    def _fill(self, array: Array, field: Field, divider: int | None) -> None:
        self._array, self._field = np.array(array, np.uint8, order="C"), field
        self._array.flags.writeable = False
        self._divider = divider if divider and divider < array.shape[1] else None

    @classmethod
    def wrap(cls, array: Array, field: Field, divider: int | None = None) -> "Matrix":
        """A matrix of symbols known to be in the field, with a bar after `divider` columns."""
        matrix = object.__new__(cls)
        matrix._fill(array, field, divider)
        return matrix

    @classmethod
    def load(cls, path: str | os.PathLike[str], q: int = 2) -> "Matrix":
        """Read a text or CSV file. A last column that is wholly empty gets a warning."""
        text = read_text(path)
        matrix = cls(text, q)
        if has_empty_last_column(text):
            warnings.warn(
                f"The file's last column is empty, so the matrix has {matrix.shape[1]} columns. "
                "If that column is all zeros, type them.",
                stacklevel=2,
            )
        return matrix

    def divided(self, right_first: bool = False) -> "Matrix":
        """The same matrix, shown with a bar if it is (I | P) or (P | I).

        One that is both is shown as (I | P), or as (P | I) with `right_first`.
        """
        k, n = self.shape
        if k < n:
            identity = np.eye(k, dtype=np.uint8).tobytes()
            sides = [(self._array[:, :k], k), (self._array[:, n - k :], n - k)]
            for block, divider in reversed(sides) if right_first else sides:
                if block.tobytes() == identity:
                    return Matrix.wrap(self._array, self._field, divider)
        return Matrix.wrap(self._array, self._field)

    @property
    def field(self) -> Field:
        return self._field

    @property
    def array(self) -> Array:
        """The symbols as bytes, read only."""
        return self._array

    @property
    def q(self) -> int:
        return self._field.q

    @property
    def shape(self) -> tuple[int, int]:
        """The number of rows and the number of columns."""
        return self._array.shape[0], self._array.shape[1]

    @property
    def T(self) -> "Matrix":
        """The transpose."""
        return Matrix.wrap(self._array.T, self._field)

    def tolist(self) -> list[list[int]]:
        return self._array.tolist()

    def to_sympy(self) -> DomainMatrix:
        """The same matrix as a sympy DomainMatrix over GF(q)."""
        return linear.to_sympy(self._field, self._array).to_dense()

    def rref(self) -> "Matrix":
        """The reduced row echelon form, with any zero rows at the bottom."""
        return Matrix.wrap(linear.rref(self._field, self._array)[0], self._field).divided()

    def rank(self) -> int:
        """How many rows are independent over GF(q)."""
        return linear.rank(self._field, self._array)

    def column(self, position: int) -> Word:
        """The column at a position, counted from 1, as a word."""
        return self.select([position]).T[0]

    def select(self, positions: Iterable[int]) -> "Matrix":
        """The columns at these positions, counted from 1, in the order given."""
        return Matrix.wrap(self._array[:, indices(positions, self.shape[1])], self._field)

    def __matmul__(self, other: Any) -> Any:
        """The matrix product. A flat list counts as a column, as in NumPy, and gives a Word."""
        if isinstance(other, Word):
            raise TypeError("A Matrix multiplies a Matrix. Words are rows, so write v @ H.T.")
        if is_flat(other) and (len(other) == self.shape[1] or self.shape[1] != 1):
            return self.T.__rmatmul__(other)
        field_of(other, self.q)
        other = other if isinstance(other, Matrix) else Matrix(other, self.q)
        (a, b), (c, d) = self.shape, other.shape
        if b != c:
            raise ValueError(
                f"Cannot multiply {a}×{b} by {c}×{d}: {b} columns meet {c} rows. Is a .T missing?"
            )
        check_entries(a * d)
        return Matrix.wrap(linear.product(self._field, self._array, other._array), self._field)

    def __rmatmul__(self, other: Any) -> Any:
        """The product `other @ self`: a Word if `other` is one row, and else a Matrix."""
        if not (isinstance(other, Word | str) or is_flat(other)):
            rows = matrix_array(other, field_of(other, self.q), len(self))
            if is_sympy(other) or (len(rows) > 1 and (rows.shape[1] > 1 or len(self) == 1)):
                return Matrix.wrap(rows, self._field) @ self
            other = rows
        row = as_word(other, self._field, len(self), "a word that multiplies this matrix")
        return Word.wrap(self._field.matmul(row.array[None], self._array)[0], self._field)

    def __add__(self, other: Any) -> "Matrix":
        other = Matrix(other, self.q)
        if other.shape != self.shape:
            raise ValueError(f"Only equal shapes can be added, not {self.shape} and {other.shape}.")
        return Matrix.wrap(self._field.add(self._array, other._array), self._field)

    def __radd__(self, other: Any) -> "Matrix":
        return self if type(other) is int and other == 0 else self + other  # sum() starts at 0

    def __sub__(self, other: Any) -> "Matrix":
        return self + -Matrix(other, self.q)

    def __rsub__(self, other: Any) -> "Matrix":
        return -self + other

    def __mul__(self, scalar: Any) -> "Matrix":
        if is_sympy(scalar):  # for sympy, * is the product
            return self @ scalar
        if is_row(scalar):
            raise TypeError(
                "* multiplies a matrix by one symbol. For a product use @, as in G @ H.T."
            )
        return Matrix.wrap(self._field.mul[symbol(scalar, self._field)][self._array], self._field)

    def __rmul__(self, scalar: Any) -> "Matrix":
        return self.__rmatmul__(scalar) if is_sympy(scalar) else self * scalar

    def __neg__(self) -> "Matrix":
        return -1 * self

    def __len__(self) -> int:
        return len(self._array)

    def __iter__(self) -> Iterator[Word]:
        return (Word.wrap(row, self._field) for row in self._array)

    def __getitem__(self, index: Any) -> Any:
        """As NumPy indexes, from 0: a symbol, a row or column as a Word, or a block."""
        part = self._array[index]
        if part.ndim == 0:
            return int(part)
        return (Word if part.ndim == 1 else Matrix).wrap(part, self._field)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return self._array.astype(dtype or int)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            return NotImplemented
        return self.q == other.q and np.array_equal(self._array, other._array)

    def __hash__(self) -> int:
        return hash((self.shape, self._array.tobytes()))

    def grid(
        self,
        name: str = "",
        role: Callable[[int, int], str] = lambda i, j: "",
        whole: bool = False,
        **extras: Any,
    ) -> Grid:
        """The matrix for display, cut short with dots if it is large, unless `whole` is true.

        `role(i, j)` names the style of each entry, such as "chosen". `extras` go to the Grid.
        """
        if not self._array.size:
            return Grid(
                [[f"empty {self.shape[0]} by {self.shape[1]} matrix"]],
                name,
                caption=extras.get("caption", ""),
            )
        shown = self._array if whole else self._array[:SHOWN_ROWS, :SHOWN_COLUMNS]
        k, n = shown.shape
        rows: list[list[Cell | str]] = [
            [Cell(self._field.names[x], role(i, j)) for j, x in enumerate(row)]
            for i, row in enumerate(shown.tolist())
        ]
        if n < self.shape[1]:
            rows = [[*row, "…"] for row in rows]
        if k < self.shape[0]:
            rows.append(["⋮"] * len(rows[0]))
        divider = self._divider if self._divider and self._divider < n else None
        return Grid(rows, name, brackets=True, divider=divider, **extras)

    def blocks(self) -> list[Block]:
        k, n = self.shape
        if k > SHOWN_ROWS or n > SHOWN_COLUMNS:
            return [self.grid(), f"Part of a {k}×{n} matrix; print() shows it all."]
        return [self.grid()]

    def __str__(self) -> str:
        return self.grid(whole=True).text()

    def __repr__(self) -> str:
        rows = "; ".join(" ".join(self._field.names[x] for x in row) for row in self.tolist())
        text = f"[{rows}]" if self._array.size else str(self)
        return f"Matrix('{text}')" if self.q == 2 else f"Matrix('{text}', q={self.q})"

    def latex(self) -> str:
        """For LaTeX's math mode."""
        return self.grid(whole=True).latex() if self._array.size else rf"\text{{{self}}}"


def as_matrix(value: Any, field: Field) -> Matrix:
    """Like `Matrix(value, field.q)`, but a refusal is an `Unreadable`, with its advice apart."""
    array = matrix_array(value, field_of(value, field.q))
    check_length(array.shape[1])
    return Matrix.wrap(array, field)
