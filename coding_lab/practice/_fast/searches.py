"""Searches of hand-sized codes, made by listing every codeword or every syndrome."""

from functools import lru_cache
from itertools import combinations_with_replacement, product

import numpy as np

from ...algebra.field import Array
from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...codes.code import LinearCode
from ...codes.listing import messages
from .spans import complement


def missing_sum(words: list[Word]) -> tuple[Word, Word] | None:
    """The first two of these words whose sum is not among them."""
    inside = set(words)
    pairs = combinations_with_replacement(words, 2)
    return next(((u, v) for u, v in pairs if u + v not in inside), None)


def missing_multiple(words: list[Word]) -> tuple[int, Word] | None:
    """The first symbol and word whose product is not among these words."""
    inside = set(words)
    return next(((c, u) for c, u in product(range(words[0].q), words) if c * u not in inside), None)


@lru_cache(32)
def every_word(n: int, q: int) -> Array:
    return messages(range(q**n), n, q)


@lru_cache(16)
def span(G: Matrix) -> Array:
    """Every codeword, in the counting order of the messages."""
    return G.field.matmul(every_word(len(G), G.q), G.array)


def weights_of(words: Array) -> Array:
    return (words != 0).sum(axis=1)


def weights(G: Matrix) -> list[int]:
    return np.bincount(weights_of(span(G)), minlength=G.shape[1] + 1).tolist()


def distance(G: Matrix) -> int:
    """d, for independent rows."""
    return int(weights_of(span(G))[1:].min())


def checks(H: Matrix, d: int) -> bool:
    """Whether H, of full rank, checks a code of minimum distance d."""
    return distance(complement(H)) == d


def lightest_codeword(code: LinearCode) -> Word:
    words = span(code.G)[1:]
    return Word.wrap(words[weights_of(words).argmin()], code.field)


def lightest(code: LinearCode, v: Word) -> list[Word]:
    """Every word that could lead the coset of v."""
    coset = code.field.add(span(code.G), v.array)
    sizes = weights_of(coset)
    return [Word.wrap(row, code.field) for row in coset[sizes == sizes.min()]]


def syndrome_numbers(words: Array, H: Matrix) -> Array:
    """Each word's syndrome, as its place in counting order."""
    return H.field.matmul(words, H.array.T) @ H.q ** np.arange(len(H))[::-1]


def leader_weights(H: Matrix) -> Array:
    """The least weight of a word with each syndrome, in counting order. H has full rank."""
    field, syndromes = H.field, every_word(len(H), H.q)
    places = H.q ** np.arange(len(H))[::-1]
    steps = field.mul[1:, H.array.T].reshape(-1, len(H))
    least = np.full(len(syndromes), -1)
    least[0] = 0
    for weight in range(len(H)):
        if least.min() == 0:
            break
        reached = field.add(syndromes[least == weight][:, None], steps) @ places
        least[reached[least[reached] < 0]] = weight + 1
    return least


def heavy_leaders(H: Matrix) -> int:
    """How many leaders must be searched for, as those of weight 1 need not."""
    return int((leader_weights(H) > 1).sum())
