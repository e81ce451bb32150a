"""What NumPy's functions of matrices and polynomials mean in GF(q).

products.py calls these with arrays of symbols. As in NumPy, a polynomial is an array of its
coefficients, highest power first.
"""

from collections.abc import Callable
from functools import reduce
from itertools import product
from typing import Any

import numpy as np

from .elimination import determinant, row_reduce
from .field import Array, Field


def multilinear(
    field: Field, function: Callable[..., Any], args: list[Any], places: range
) -> Array:
    """Work out a function such as np.dot or np.kron, which is linear in each factor, in GF(q).

    The factors are the `args` at these `places`. Each is split into its coefficients of 1, α, α²,
    …, which are integers mod p, so that NumPy's own function can multiply them.
    """
    total = None
    for powers in product(range(field.m), repeat=len(places)):
        parts = list(args)
        for i, power in zip(places, powers, strict=True):
            parts[i] = args[i].astype(np.int64) // field.p**power % field.p
        coefficients = (np.asarray(function(*parts)) % field.p).astype(np.uint8)
        term = field.mul[field.powers[sum(powers) % (field.q - 1)]][coefficients]
        total = term if total is None else field.sums[total, term]
    return np.asarray(total)


def _square(matrix: Array) -> Array:
    """The matrix itself, once it is checked to be square."""
    if matrix.ndim != 2 or len(matrix) != matrix.shape[1]:
        raise np.linalg.LinAlgError(f"This needs a square matrix, not one of shape {matrix.shape}.")
    return matrix


def _solve(field: Field, A: Array, b: Array) -> Array:
    """The x with Ax = b, for an invertible A."""
    n = len(_square(A))
    if b.ndim not in (1, 2) or len(b) != n:
        raise ValueError(f"The right-hand side must have {n} rows, but its shape is {b.shape}.")
    reduced, pivots = row_reduce(field, np.column_stack([A, b]), range(n))
    if len(pivots) < n:
        raise np.linalg.LinAlgError(
            f"The matrix is singular over {field}: its rank is {len(pivots)}."
        )
    return reduced[:, n:].reshape(b.shape)


def _inverse(field: Field, A: Array) -> Array:
    return _solve(field, A, np.eye(len(_square(A)), dtype=np.uint8))


def _power(field: Field, A: Array, n: int) -> Array:
    """A to the power n, by repeated squaring. n may be negative."""
    result, A = np.eye(len(_square(A)), dtype=np.uint8), _inverse(field, A) if n < 0 else A
    for bit in f"{abs(n):b}":
        result = field.matmul(result, result)
        if bit == "1":
            result = field.matmul(result, A)
    return result


def _dot(field: Field, *factors: Array) -> Array:
    return reduce(lambda a, b: multilinear(field, np.dot, [a, b], range(2)), factors)


def _polynomial_product(field: Field, *factors: Array) -> Array:
    trimmed = [np.trim_zeros(x, "f") if x.any() else x[:1] for x in np.atleast_1d(*factors)]
    return multilinear(field, np.convolve, trimmed, range(2))


def _polynomial_sum(field: Field, a: Array, b: Array) -> Array:
    a, b = np.atleast_1d(a, b)
    return field.add(*(np.pad(x, (max(len(a), len(b)) - len(x), 0)) for x in (a, b)))


def _polynomial_value(field: Field, coefficients: Array, x: Array) -> Array:
    """The polynomial's value at each x, by Horner's rule."""
    return reduce(lambda total, c: field.sums[field.mul[total, x], c], coefficients, x * 0)


def _polynomial_division(field: Field, a: Array, b: Array) -> tuple[Array, Array]:
    """The quotient and the remainder of a divided by b."""
    rest, b = np.array(a, ndmin=1), np.trim_zeros(np.atleast_1d(b), "f")
    if not len(b):
        raise ValueError("Cannot divide by the zero polynomial.")
    quotient = np.zeros(max(len(rest) - len(b) + 1, 1), np.uint8)
    for i in range(len(rest) - len(b) + 1):
        quotient[i] = field.mul[rest[i], field.inv[b[0]]]
        rest[i : i + len(b)] = field.subtract(rest[i : i + len(b)], field.mul[quotient[i]][b])
    return quotient, np.trim_zeros(rest, "f") if rest.any() else rest[:1]


# By the name of NumPy's function.
RULES: dict[str, Callable[..., Any]] = {
    "matrix_rank": lambda field, A: len(row_reduce(field, np.atleast_2d(A))[1]),
    "det": lambda field, A: determinant(field, _square(A)),
    "inv": _inverse,
    "solve": _solve,
    "matrix_power": _power,
    "multi_dot": _dot,
    "polymul": _polynomial_product,
    "polyadd": _polynomial_sum,
    "polysub": lambda field, a, b: _polynomial_sum(field, a, field.neg[b]),
    "polyval": _polynomial_value,
    "polydiv": _polynomial_division,
}
