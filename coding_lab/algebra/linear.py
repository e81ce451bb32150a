"""Linear algebra over GF(q): reduced form, rank, orthogonal basis, inverse and product.

A matrix of the size that people do by hand is worked by sympy, as a DomainMatrix over the field.
A larger one goes to the NumPy tables of elimination.py. `is_hand_sized` alone decides which, and
the answers are the same either way. Each function takes a field and arrays of its symbols.
"""

import numpy as np
from sympy.polys.matrices import DomainMatrix

from .elimination import null_space, row_reduce
from .field import Array, Field

HAND_ENTRIES = 150


def is_hand_sized(rows: int, columns: int) -> bool:
    """Whether sympy works on a matrix of this shape. On a larger one it is too slow for a click.

    >>> is_hand_sized(4, 7), is_hand_sized(12, 24)
    (True, False)
    """
    return 0 < rows * columns <= HAND_ENTRIES


def to_sympy(field: Field, M: Array) -> DomainMatrix:
    """M as a DomainMatrix over the field. It is sparse, which is the form that sympy reduces."""
    rows = {
        i: {j: field.elements[x] for j, x in enumerate(row) if x}
        for i, row in enumerate(M.tolist())
        if any(row)
    }
    return DomainMatrix(rows, M.shape, field.domain)


def from_sympy(field: Field, M: DomainMatrix) -> Array:
    """The symbols of a DomainMatrix over the field."""
    symbols = np.zeros(M.shape, np.uint8)
    for place, element in M.iter_items():
        symbols[place] = field.symbol(element)
    return symbols


def rref(field: Field, M: Array) -> tuple[Array, list[int]]:
    """The reduced row echelon form of M, and its pivot columns, counted from 0."""
    if not is_hand_sized(*M.shape):
        return row_reduce(field, M)
    reduced, pivots = to_sympy(field, M).rref(method="GJ")  # GJ is Gauss–Jordan
    return from_sympy(field, reduced), list(pivots)


def rank(field: Field, M: Array) -> int:
    """How many rows of M are independent."""
    return len(rref(field, M)[1])


def orthogonal_basis(field: Field, M: Array) -> Array:
    """A basis of the words that are orthogonal to every row of M: (I | P) gives (−Pᵀ | I)."""
    if not is_hand_sized(*M.shape):
        return null_space(field, *row_reduce(field, M))
    reduced, pivots = to_sympy(field, M).rref(method="GJ")
    return from_sympy(field, reduced.nullspace_from_rref(pivots))


def right_inverse(field: Field, G: Array) -> Array:
    """A matrix R with GR = I, for a G with independent rows. If u = aG, then uR = a.

    Reducing (G | I) turns I into the inverse of G's pivot columns. R is that, with a row of zeros
    for each other column.
    """
    k, n = G.shape
    both = np.hstack([G, np.eye(k, dtype=np.uint8)])
    if is_hand_sized(k, n):
        in_sympy, pivots = to_sympy(field, both).rref(method="GJ")
        reduced = from_sympy(field, in_sympy)
    else:
        reduced, pivots = row_reduce(field, both)
    R = np.zeros((n, k), np.uint8)
    R[list(pivots)] = reduced[:, n:]
    return R


def product(field: Field, A: Array, B: Array) -> Array:
    """The matrix product AB. sympy works it if A, B and the result are all hand-sized."""
    shapes = A.shape, B.shape, (len(A), B.shape[1])
    if not all(is_hand_sized(*shape) for shape in shapes):
        return field.matmul(A, B)
    return from_sympy(field, to_sympy(field, A).matmul(to_sympy(field, B)))
