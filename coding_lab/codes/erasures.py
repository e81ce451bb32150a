"""Erasures: the positions are known, so the lost symbols are unknowns in vHᵀ = 0."""

from collections.abc import Sequence

import numpy as np

from ..algebra.elimination import null_space, row_reduce
from ..algebra.matrix import Matrix
from ..algebra.word import Word
from ..limits import amount
from ..typeset.report import numbered


def equations(H: Matrix, word: Word, erased: Sequence[int]) -> Matrix:
    """The equations vHᵀ = 0 in the erased symbols, as an augmented matrix.

    Each row has the unknowns' coefficients, and then what they must add up to. The positions in
    `erased` count from 1.
    """
    field, columns = H.field, [p - 1 for p in erased]
    known = word.array.copy()
    known[columns] = 0
    totals = field.neg[field.matmul(H.array, known[:, None])]
    return Matrix.wrap(np.hstack([H.array[:, columns], totals]), field, len(columns))


def solve(H: Matrix, word: Word, erased: Sequence[int]) -> tuple[Word | None, Matrix]:
    """One codeword that fits, or None; and a basis of the codewords that are 0 outside `erased`.

    Adding one of those changes only erased symbols, so it gives another codeword that fits.
    """
    field, columns = H.field, [p - 1 for p in erased]
    reduced, pivots = row_reduce(field, equations(H, word, erased).array, range(len(columns)))
    free = null_space(field, reduced[:, :-1], pivots)
    hidden = np.zeros((len(free), len(word)), np.uint8)
    hidden[:, columns] = free
    if reduced[len(pivots) :, -1].any():  # an equation has become 0 = something else
        return None, Matrix.wrap(hidden, field)
    filled = word.array.copy()
    filled[columns] = 0
    filled[[columns[j] for j in pivots]] = reduced[: len(pivots), -1]
    return Word.wrap(filled, field), Matrix.wrap(hidden, field)


def fill(H: Matrix, word: Word, erased: Sequence[int]) -> Word:
    """The one codeword that agrees with the word outside the erased positions."""
    u, hidden = solve(H, word, erased)
    if u is None:
        raise ValueError(
            "No codeword fits: none agrees with the word wherever it is not erased, "
            "so some other symbol is wrong."
        )
    if len(hidden):
        raise ValueError(
            f"{amount(H.q ** len(hidden))} codewords fit, such as {u!s:.80} and "
            f"{u + hidden[0]!s:.80}: H is dependent in {numbered('column', hidden[0].support)}, "
            "which the erasures cover."
        )
    return u
