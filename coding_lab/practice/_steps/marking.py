"""The marking that several kinds share. A message says where to look, and not what to write."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...codes.code import LinearCode
from ...reading.errors import Unreadable
from ...typeset.report import counted
from .. import _answers as read
from .._fast import searches, spans
from .._feedback import Mistake

ROWS, WORDS = "One row to a line", "One word to a line"
LOST_MINUS = "You lost a minus sign in solving: x + y = 0 gives y = −x, and over {}, −1 is not 1."
SHAPE = {
    "width": "Gave words or rows of the wrong length.",
    "transposed": "Wrote the matrix transposed, with its words as columns.",
}
BASIS = SHAPE | {
    "product": "Gave a row that is not orthogonal to the given matrix.",
    "dependent": "Gave rows that are not independent.",
    "too-few": "Gave too few rows to span the space.",
    "sign": "Lost the minus sign in solving, as in Pᵀ for −Pᵀ.",
}
DECODING = {
    "not-nearest": "Gave a codeword, but not a nearest one.",
    "leader": "Gave the error in place of the codeword.",
    "message": "Gave the message in place of the codeword.",
    "syndrome": "Stopped at the syndrome.",
    "added": "Added the leader where it should be subtracted.",
    "not-codeword": "Gave a word that is not a codeword.",
}
COUNTS = {
    "zero-word": "Did not count the zero word exactly once.",
    "total": "Gave counts that do not add up to the number of codewords.",
    "count": "Counted some words under the wrong weight.",
}


def rows(answer: Any, n: int, q: int, asked: read.Asked) -> Matrix:
    """Words of length n."""
    M = read.matrix(answer, q, n, asked)
    if M.shape[1] != n:
        size = f"Yours is {counted(len(M), 'row')} of {counted(M.shape[1], 'symbol')}"
        if len(M) == n:
            raise Mistake("transposed", f"{size}, so it is transposed. Here each word is a row.")
        raise Mistake("width", f"{size}, but each needs {n}. Put each row on a line of its own.")
    return M


def product(u: Word, v: Word) -> str:
    """A scalar product, written out.

    >>> product(Word("120", q=3), Word("211", q=3))
    '1·2 + 2·1 = 1'
    """
    factor = u.field.factor
    terms = [f"{factor(x)}·{factor(y)}" for x, y in zip(u, v, strict=True) if x and y]
    return " = ".join([" + ".join(terms)] * bool(terms) + [u.field.names[u @ v]])


def spaced(numbers: Iterable[int]) -> str:
    return " ".join(map(str, numbers))


def negated(M: Matrix, columns: Iterable[int]) -> Matrix:
    """With the signs changed in these columns, counted from 0."""
    array, chosen = M.array.copy(), list(columns)
    array[:, chosen] = M.field.neg[array[:, chosen]]
    return Matrix.wrap(array, M.field)


def mark_independent(yours: Matrix, name: str, needed: int, why: str) -> None:
    """For rows that are known to lie in the right space."""
    if spans.rank(yours) < len(yours):
        i = next(i for i in range(len(yours)) if spans.rank(yours[: i + 1]) <= i)
        fault = "a combination of the rows above it" if yours[i].weight else "zero"
        raise Mistake(
            "dependent",
            f"Each row would do, but row {i + 1} of your {name} is {fault}. "
            "The rows must be independent.",
        )
    if len(yours) < needed:
        raise Mistake(
            "too-few",
            f"Good so far, but your {name} has {counted(len(yours), 'row')}, and it needs {why}.",
        )


def mark_complement(yours: Matrix, name: str, given: Matrix, given_name: str) -> None:
    """Lemma 7.17, either way round: the rows must be a basis of all that is orthogonal."""
    for i, j in np.argwhere(yours.field.matmul(yours.array, given.array.T))[:1].tolist():
        row, other = yours[i], given[j]
        raise Mistake(
            "product",
            f"Row {i + 1} of your {name} has product {row.field.names[row @ other]} with row "
            f"{j + 1} of {given_name}: {product(row, other)}. Every such product must be 0.",
        )
    k, n = given.shape
    mark_independent(yours, name, n - k, f"{n} − {k} = {n - k}")


def lost_minus(yours: Matrix, given: Matrix, solved: Iterable[int]) -> bool:
    """Whether wrong rows would be right with the signs changed at the `solved` columns."""
    return (
        not spans.orthogonal(yours, given)
        and spans.orthogonal(negated(yours, solved), given)
        and spans.rank(yours) == given.shape[1] - len(given)
    )


def mark_reduced(yours: Matrix, code: LinearCode) -> None:
    """G as (I | P), by row operations."""
    k = code.k
    if len(yours) != k:
        raise Mistake("height", f"Row operations keep all {k} rows; yours has {len(yours)}.")
    for i, row in enumerate(yours, 1):
        if row not in code:
            raise Mistake(
                "other-code",
                f"Row {i} of yours, {row}, is no combination of the rows of G. Go over the "
                "operations that made it: each acts on the whole row.",
            )
    for j, unit in enumerate(Matrix.wrap(np.eye(k), code.field), 1):
        if yours.column(j) != unit:
            raise Mistake(
                "unfinished",
                f"Your rows are codewords, but column {j} reads {yours.column(j)} downwards, "
                f"where I has {unit}.",
            )


def mark_syndrome(yours: Word, v: Word, H: Matrix) -> None:
    if yours == (s := v @ H.T):
        return
    if yours == s[::-1]:
        raise Mistake("reversed", f"Look at the order of {yours}: row 1 of H gives symbol 1.")
    i = (yours - s).support[0]
    raise Mistake(
        "symbol",
        f"Look again at symbol {i} of your {yours}. It is v times row {i} of H, over {v.field}.",
        f"That is {product(v, H[i - 1])}.",
    )


def mark_table(pairs: list[tuple[Word, Word]], H: Matrix) -> None:
    """Any lightest word with its row's syndrome is right."""
    words = np.array([e.array for _, e in pairs])
    least = searches.leader_weights(H)[searches.syndrome_numbers(words, H)]
    for (s, e), own, weight in zip(pairs, H.field.matmul(words, H.array.T), least, strict=True):
        if (syndrome := Word.wrap(own, H.field)) != s:
            raise Mistake("other-coset", f"Your {e} has syndrome {syndrome}, not {s}.")
        if weight < e.weight:
            raise Mistake(
                "lighter",
                f"{e} has syndrome {s}, but it is no leader: fewer columns of H give {s}.",
                f"{counted(int(weight), 'column').capitalize()} will do.",
            )


def decoded(answer: Any, code: LinearCode, v: Word, e: Word) -> Word:
    """A word offered as the decoding of v, whose error is e."""
    if (
        (text := str(answer).strip()).isdecimal()
        and len(text) < min(3, code.n)
        and int(max(text)) >= code.q
    ):
        raise Unreadable(f"Give the whole word, all {code.n} symbols, not just one number.")
    yours = read.word(answer, code.field, code.n, read.CODEWORD, {"v": v}, any_length=True)
    if len(yours) == code.n:
        return yours
    if len(yours) == code.k > 1 and yours @ code.G == v - e:
        raise Mistake(
            "message", f"{yours} is the message. Give the whole codeword that carries it."
        )
    if len(yours) > 1 and yours == code.syndrome(v):
        raise Mistake("syndrome", f"{yours} is the syndrome. Now find the error that it points to.")
    raise Unreadable(f"Give the whole word, all {code.n} symbols, not {len(yours)}.")


def mark_decoding(code: LinearCode, v: Word, leaders: list[Word], yours: Word) -> None:
    """Any nearest codeword is right. `leaders` are the lightest words in the coset of v."""
    if v - yours in leaders:
        return
    distance = (v - yours).weight
    if yours in leaders:
        raise Mistake("leader", f"{yours} is the error. Now subtract it from {v}.")
    if yours - v in leaders:
        raise Mistake(
            "added",
            f"You added {yours - v} to {v}. Subtract it: over {v.field} that is not the same.",
        )
    if yours in code:
        raise Mistake(
            "not-nearest",
            f"{yours} is a codeword, but it differs from {v} in {distance} places, and "
            "another codeword is nearer.",
        )
    did = f"Changing {v} by {yours - v}" if distance else f"Leaving {v} as it is"
    raise Mistake("not-codeword", f"{did} gives no codeword: {yours} fails a parity check.")


def mark_counts(yours: list[int], counts: list[int], advice: str) -> None:
    """A weight distribution. `advice` says how to find one count."""
    if yours[0] != 1:
        raise Mistake("zero-word", f"You count {yours[0]} of weight 0. Which words have weight 0?")
    if sum(yours) != sum(counts):
        raise Mistake(
            "total", f"Your counts add up to {sum(yours)}, but there are {sum(counts)} codewords."
        )
    for w, count in enumerate(counts):
        if yours[w] != count:
            raise Mistake(
                "count",
                f"The total is right, but look again at weight {w}. {advice}",
                f"You have too {'few' if yours[w] < count else 'many'} of that weight.",
            )
