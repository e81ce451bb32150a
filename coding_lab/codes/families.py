"""The named codes of the chapter, with its matrices."""

import numpy as np

from ..algebra.field import GF, whole_number
from ..algebra.matrix import Matrix
from ..limits import MAX_LENGTH, LimitError, amount, check_length
from .code import LinearCode
from .listing import messages

# q, and the coefficients of the generator polynomial from the constant term up.
GOLAY = {23: (2, [1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1]), 11: (3, [2, 0, 1, 2, 1, 1])}


def repetition(n: int, q: int = 2) -> LinearCode:
    """R_n: one symbol, sent n times. G = (1 … 1) and H = (I | −1)."""
    field = GF(q)
    check_length(n := whole_number(n, "n", least=1))
    H = np.eye(n - 1, n, dtype=np.uint8)
    H[:, -1] = field.neg[1]
    return LinearCode._of(Matrix.wrap(np.ones((1, n)), field), Matrix.wrap(H, field))


def parity_check(n: int, q: int = 2) -> LinearCode:
    """P_n: the words whose n symbols sum to zero. G = (I | −1) and H = (1 … 1)."""
    return repetition(n, q).dual()


def hamming(c: int, q: int = 2) -> LinearCode:
    """The Hamming code with c check digits. H's columns start with 1 and run in counting order.

    >>> print(hamming(2, q=3).H)
    [0 1 1 1]
    [1 0 1 2]
    """
    field, c = GF(q), whole_number(c, "c, the number of check digits,", least=1)
    q = field.q
    most = max(c for c in range(1, 12) if (q**c - 1) // (q - 1) <= MAX_LENGTH)
    if c > most:
        n = amount((q**c - 1) // (q - 1)) if c < 1000 else f"over {q}^{amount(c - 1)}"
        raise LimitError(
            f"With {amount(c)} check digits the length is {n}, past the limit of {MAX_LENGTH:,}.",
            f"Try c = {most} or less; H₇ is hamming(3).",
        )
    H = np.vstack([messages(range(q**i, 2 * q**i), c, q) for i in range(c)]).T
    # Reducing from the left puts the check digits under the unit columns: 1, 2, 4, … in binary.
    return LinearCode(Matrix.wrap(H, field)).dual()


def golay(n: int) -> LinearCode:
    """The Golay code of length 23 or 24 (binary), or 11 or 12 (ternary)."""
    if whole_number(n, "n") - 1 in GOLAY:
        return golay(n - 1).extended()
    if n not in GOLAY:
        raise ValueError(
            f"A Golay code has length 23 or 24 (binary), or 11 or 12 (ternary), not {n}."
        )
    q, row = GOLAY[n]
    k = n - len(row) + 1
    return LinearCode([[0] * i + row + [0] * (k - 1 - i) for i in range(k)], q)
