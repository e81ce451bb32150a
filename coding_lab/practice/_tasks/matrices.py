"""Tasks for sections 7.1 and 7.2: G, H and moving columns."""

from collections.abc import Iterator
from itertools import product
from random import Random
from typing import Any

import numpy as np

from ...algebra.matrix import Matrix, as_matrix
from ...algebra.word import Word
from ...codes.code import LinearCode
from ...codes.witnesses import combination
from ...reading.errors import Unreadable
from .._fast.searches import missing_multiple, missing_sum
from .._feedback import Mistake
from .._steps.marking import negated, put_back
from .judging import FROM_ZERO
from .spec import Arguments, Spec, any_matrix, any_word, read_word, shapes

LOST_MINUS = "The minus is lost. Over GF(2) and GF(4), −1 is 1, but here it is not."


def _encode_inputs(rng: Random, q: int) -> Iterator[Arguments]:
    for k, n in shapes(q):
        yield any_word(rng, k, q), any_matrix(rng, k, n, q)
    for a in Word.all(2, q)[:: q - 1]:
        yield a, any_matrix(rng, 2, 3, q)


def _mark_product(yours: Word, a: Word, M: Matrix, noun: str) -> None:
    """The result must be the sum of each symbol of a times its row of M."""
    if yours == (right := a @ M):
        return
    why = f"It should be {combination(a, noun)} = {right}."
    shifted = (Word(np.roll(np.array(a), by), a.q) @ M for by in (1, -1))
    if len(a) > 1 and yours.weight and yours in shifted and a.q == 2:
        raise Mistake("positions-from-0", f"{why} Did each symbol meet its own {noun}? {FROM_ZERO}")
    raise Mistake("wrong", why)


def _mark_encode(result: Any, a: Word, G: Matrix) -> None:
    if type(result) is int and result == 0:
        raise Mistake("zero-word", "A sum of no rows is the number 0. Return the zero word.")
    _mark_product(read_word(result, G.shape[1], G.q), a, G, "row")


def _syndrome_inputs(rng: Random, q: int) -> Iterator[Arguments]:
    for r, n in shapes(q):
        yield any_word(rng, n, q), any_matrix(rng, r, n, q)


def _mark_syndrome(result: Any, v: Word, H: Matrix) -> None:
    _mark_product(read_word(result, len(H), H.q), v, H.T, "column")


def _word_sets(rng: Random, q: int) -> Iterator[Arguments]:
    """Lists of words: linear codes, and sets that just fail to be one."""
    sizes = [(1, 2), (1, 3), (2, 3)]
    if q == 2:
        sizes += [(2, 4), (3, 4)]
    for k, n in sizes:
        words = list(LinearCode(any_matrix(rng, k, n, q)).codewords())
        outside = rng.choice([v for v in Word.all(n, q) if v not in words])
        for changed in (words, [*words[:-1], outside], words[1:], [v + outside for v in words]):
            yield (rng.sample(changed, len(changed)),)
    # Over GF(4), these hold every sum and lack a multiple. Elsewhere they lack a sum.
    yield ([Word([x, y, 0], q) for x, y in product((0, 1), repeat=2)],)
    # The two axes hold every multiple, and lack a sum.
    axes = [Word([0, 0], q)]
    for x in range(1, q):
        axes += [Word([x, 0], q), Word([0, x], q)]
    yield (axes,)


def _lacking(words: list[Word]) -> str:
    """A sum or a multiple that the set lacks, or ""."""
    if pair := missing_sum(words):
        u, v = pair
        return f"the sum {u} + {v} = {u + v}"
    if multiple := missing_multiple(words):
        x, u = multiple
        return f"the multiple {u.field.factor(x)} × ({u}) = {x * u}"
    return ""


def _mark_is_linear(result: Any, words: list[Word]) -> None:
    if not isinstance(result, bool | np.bool_):
        raise Unreadable("True or False is asked for.")
    lacking = _lacking(words)
    if result and lacking:
        raise Mistake("multiples" if "multiple" in lacking else "wrong", f"It lacks {lacking}.")
    if not (result or lacking):
        raise Mistake("wrong", "This set holds every sum and every multiple, so it is linear.")


def _systematic(rng: Random, q: int) -> Iterator[Arguments]:
    for k, n in shapes(q):
        P = [any_word(rng, n - k, q) for _ in range(k)]
        P[0] = Word([rng.randrange(1, q), *P[0][1:]], q)
        yield (Matrix(np.hstack([np.eye(k, dtype=int), np.array(Matrix(P))]), q),)


def _mark_check_matrix(result: Any, G: Matrix) -> None:
    (k, n), H = G.shape, as_matrix(result, G.field)
    if H.shape != (n - k, n):
        raise Mistake("shape", f"It is {len(H)}×{H.shape[1]}, but H must be {n - k}×{n}.")
    for (i, row), (j, check) in product(enumerate(G, 1), enumerate(H, 1)):
        if row @ check:
            why = f"GHᵀ must be 0, but row {i} of G and your row {j} are not orthogonal."
            if not (G @ negated(H, range(k)).T).rank():
                raise Mistake("lost-minus", f"{why} {LOST_MINUS}")
            raise Mistake("wrong", why)
    if H.rank() < n - k:
        raise Mistake("rank", f"GHᵀ = 0, but the rank is {H.rank()}, and must be {n - k}.")


def _moves(rng: Random, q: int) -> Iterator[Arguments]:
    for n in (2, 3, 3, 4, 5):
        order = [*range(2, n + 1), 1] if n < 4 else rng.sample(range(1, n + 1), n)
        yield any_matrix(rng, min(n, 3), n, q), tuple(order)


def _mark_unmove(result: Any, M: Matrix, order: tuple[int, ...]) -> None:
    if (yours := as_matrix(result, M.field)).shape != M.shape:
        raise Mistake("shape", "Moving columns keeps the shape of the matrix.")
    if yours.select(order) == M:
        return
    why = f"Putting your columns in the order {order} does not give M."
    if yours == M.select(order):
        raise Mistake("again", f"{why} You made the move again, which undoes only a swap.")
    if any(yours == Matrix(np.roll(np.array(put_back(M, order)), by, 1), M.q) for by in (1, -1)):
        raise Mistake("positions-from-0", f"{why} Every column is one place out. {FROM_ZERO}")
    raise Mistake("wrong", why)


def _generators(rng: Random, q: int) -> Iterator[Arguments]:
    return ((any_matrix(rng, k, n, q),) for k, n in shapes(q))


def _mark_extend(result: Any, G: Matrix) -> None:
    (k, n), yours, right = G.shape, as_matrix(result, G.field), LinearCode(G).extended().G
    if yours.shape != right.shape:
        raise Mistake("shape", f"It is {len(yours)}×{yours.shape[1]}, and must be {k}×{n + 1}.")
    if yours.rref() == right.rref():
        return
    if yours[:, :n] != G:
        raise Mistake("wrong", "Keep the columns of G, and put the new one last.")
    why = "Each row must add up to 0, and one of yours does not."
    if yours.column(n + 1) == -right.column(n + 1):
        raise Mistake("lost-minus", f"{why} {LOST_MINUS}")
    raise Mistake("wrong", why)


SPECS = [
    Spec(
        name="encode",
        parameters=("a", "G"),
        section="7.1",
        title="Encode a message",
        asks="Return the codeword aG. Build it from the rows of G, as the encoder does.",
        example=lambda: (Word("12", 3), Matrix("1012 0111", 3)),
        draw=_encode_inputs,
        right=lambda a, G: a @ G,
        mark=_mark_encode,
        shortcuts=("encode", "__rmatmul__"),
        hints=(
            "Each symbol of a multiplies one row of G, and the results are added.",
            "zip(a, G) gives each symbol with its row. A row is a Word, so symbol * row and + "
            "work in the right field, with no % needed.",
            "Start from the zero word, 0 * G[0], and add symbol * row in a loop.",
        ),
        solution="""\
def encode(a, G):
    u = 0 * G[0]
    for symbol, row in zip(a, G):
        u = u + symbol * row
    return u""",
    ),
    Spec(
        name="syndrome",
        parameters=("v", "H"),
        section="7.1",
        title="Find a syndrome",
        asks="Return the syndrome of v: one symbol for each row of H.",
        example=lambda: (Word("1200", 3), Matrix("0111 1012", 3)),
        draw=_syndrome_inputs,
        right=lambda v, H: v @ H.T,
        mark=_mark_syndrome,
        shortcuts=("syndrome", "__rmatmul__"),
        hints=(
            "Each row of H is one equation. Its left side is v₁h₁ + v₂h₂ + …, for that row h.",
            "For two words, v @ row is that sum, worked out in the field.",
            "Collect v @ row for each row in a list, and make it a word with Word(…, q=H.q).",
        ),
        solution="""\
from coding_lab import Word

def syndrome(v, H):
    return Word([v @ row for row in H], q=H.q)""",
    ),
    Spec(
        name="is_linear",
        parameters=("words",),
        section="7.1",
        title="Test a set for linearity",
        asks="Return True if this list of words is a linear code, and False if it is not.",
        example=lambda: ([Word(text) for text in ("000", "110", "011")],),
        draw=_word_sets,
        right=lambda words: not _lacking(words),
        mark=_mark_is_linear,
        shortcuts=("from_codewords",),
        hints=(
            "A subspace holds the sum of any two of its words, and every multiple of each.",
            "The symbols are range(words[0].q), and x * v is a multiple of v.",
            "One test does both jobs: is u + x * v in words, for all u, v and x?",
        ),
        solution="""\
def is_linear(words):
    symbols = range(words[0].q)
    return all(u + x * v in words for u in words for v in words for x in symbols)""",
    ),
    Spec(
        name="check_matrix",
        parameters=("G",),
        section="7.2",
        title="Read H off G",
        asks="G is (I | P). Return a parity-check matrix of its code.",
        example=lambda: (Matrix("1012 0111", 3),),
        draw=_systematic,
        right=lambda G: LinearCode(G).H,
        mark=_mark_check_matrix,
        shortcuts=("H", "dual", "systematic_form"),
        hints=(
            "With k, n = G.shape, the block P is G[:, k:]. Row i of H starts with column i of P, "
            "negated, and ends with row i of an identity matrix.",
            "-P.T negates and transposes in the field. Its rows are words, and list(row) gives "
            "their symbols.",
            "Row i of the identity is [int(i == j) for j in range(n - k)]. Join the two lists "
            "with +, and return Matrix(rows, q=G.q).",
        ),
        solution="""\
from coding_lab import Matrix

def check_matrix(G):
    k, n = G.shape
    P = G[:, k:]
    rows = []
    for i, row in enumerate(-P.T):
        rows.append(list(row) + [int(i == j) for j in range(n - k)])
    return Matrix(rows, q=G.q)""",
    ),
    Spec(
        name="unmove",
        parameters=("M", "order"),
        section="7.2",
        title="Undo a column move",
        asks="M was made by X.select(order). Return X.",
        example=lambda: (Matrix("230 112", 5), (2, 3, 1)),
        draw=_moves,
        right=put_back,
        mark=_mark_unmove,
        hints=(
            "Column 1 of X now stands wherever the number 1 stands in order.",
            "order.index(p) finds p, but counts from 0, and select counts from 1.",
            "List the present place of p = 1, 2, …, n, and select those columns of M.",
        ),
        solution="""\
def unmove(M, order):
    places = [order.index(p) + 1 for p in range(1, len(order) + 1)]
    return M.select(places)""",
    ),
    Spec(
        name="extend",
        parameters=("G",),
        section="7.2",
        title="Extend a code",
        asks="Return G with one more column, last, that makes every row add up to 0.",
        example=lambda: (Matrix("1012 0110", 3),),
        draw=_generators,
        right=lambda G: LinearCode(G).extended().G,
        mark=_mark_extend,
        shortcuts=("extended",),
        hints=(
            "The new column is minus the sum of all the old columns.",
            "The columns are the rows of G.T. They are words, so sum(G.T) adds them in the field.",
            "Make a Matrix whose rows are the old columns and the new one, and transpose it.",
        ),
        solution="""\
from coding_lab import Matrix

def extend(G):
    columns = list(G.T)
    return Matrix(columns + [-sum(columns)]).T""",
    ),
]
