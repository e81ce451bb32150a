"""Distances, weights and leaders, found by listing every codeword or every syndrome.

A function that takes a matrix always lists, so it is for hand-sized matrices. One that takes a
code gives the same result at any size: past a few thousand words, it calls the helper's search.
"""

from functools import lru_cache
from itertools import combinations_with_replacement, product

import numpy as np

from ...algebra.field import Array
from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...codes.code import LinearCode
from ...codes.listing import messages
from ...search.leaders import LeaderTable
from .spans import complement

MOST_CODEWORDS = 4096
MOST_SUMS = 2**18  # of a syndrome and a multiple of a column of H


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
    """All words of length n, in counting order."""
    return messages(range(q**n), n, q)


@lru_cache(16)
def span(G: Matrix) -> Array:
    """Every codeword, in the counting order of the messages."""
    return G.field.matmul(every_word(len(G), G.q), G.array)


def weights_of(words: Array) -> Array:
    """The weight of each row."""
    return (words != 0).sum(axis=1)


def weights(G: Matrix) -> list[int]:
    """How many codewords have weight 0, 1, …, n."""
    return np.bincount(weights_of(span(G)), minlength=G.shape[1] + 1).tolist()


def distance(G: Matrix) -> int:
    """The minimum distance. The rows of G must be independent."""
    return int(weights_of(span(G))[1:].min())


def checks(H: Matrix, d: int) -> bool:
    """Whether H, of full rank, checks a code of minimum distance d."""
    return distance(complement(H)) == d


def lightest(G: Matrix, v: Word) -> list[Word]:
    """Every word that could lead the coset of v."""
    coset = G.field.add(span(G), v.array)
    sizes = weights_of(coset)
    return [Word.wrap(row, G.field) for row in coset[sizes == sizes.min()]]


def syndrome_numbers(words: Array, H: Matrix) -> Array:
    """Each word's syndrome, as its place in counting order."""
    return H.field.matmul(words, H.array.T) @ H.q ** np.arange(len(H))[::-1]


@lru_cache(16)
def leader_weights(H: Matrix) -> Array:
    """The least weight of a word with each syndrome, in counting order. H has full rank.

    The syndromes of weight w + 1 are the new ones reached by adding a multiple of a column to
    those of weight w.
    """
    field, syndromes = H.field, every_word(len(H), H.q)
    places = H.q ** np.arange(len(H))[::-1]
    multiples = field.mul[1:, H.array.T].reshape(-1, len(H))
    least = np.full(len(syndromes), -1)
    least[0] = 0
    for weight in range(len(H)):
        if least.min() == 0:
            break
        reached = field.add(syndromes[least == weight][:, None], multiples) @ places
        least[reached[least[reached] < 0]] = weight + 1
    return least


def heavy_leaders(H: Matrix) -> int:
    """How many leaders have weight 2 or more. Those are the ones that take a search by hand."""
    return int((leader_weights(H) > 1).sum())


def _few_codewords(code: LinearCode) -> bool:
    return code.q**code.k <= MOST_CODEWORDS


def _few_cosets(code: LinearCode) -> bool:
    return code.q ** len(code.H) * code.n * (code.q - 1) <= MOST_SUMS


def minimum_distance(code: LinearCode) -> int:
    return distance(code.G) if _few_codewords(code) else code.d


def weight_distribution(code: LinearCode) -> list[int]:
    return weights(code.G) if _few_codewords(code) else code.weight_distribution()


def lightest_codeword(code: LinearCode) -> Word:
    """A non-zero codeword of weight d."""
    if not _few_codewords(code):
        return code.dependent_columns().codeword
    words = span(code.G)[1:]
    return Word.wrap(words[weights_of(words).argmin()], code.field)


def leader_weight(code: LinearCode, v: Word) -> int:
    """The least weight in the coset of v."""
    if _few_codewords(code):
        return int(weights_of(code.field.add(span(code.G), v.array)).min())
    if _few_cosets(code):
        return int(leader_weights(code.H)[syndrome_numbers(v.array[None], code.H)[0]])
    return (v - code.decode(v)).weight


def leader_weight_of_each(code: LinearCode, words: Matrix) -> list[int]:
    """The least weight in the coset of each row."""
    if _few_cosets(code):
        return leader_weights(code.H)[syndrome_numbers(words.array, code.H)].tolist()
    return [leader_weight(code, v) for v in words]


def leader_counts(code: LinearCode) -> list[int]:
    """How many cosets have a leader of weight 0, 1, …, up to the heaviest."""
    if _few_cosets(code):
        return np.bincount(leader_weights(code.H)).tolist()
    return LeaderTable(code.field, code.H.array).counts
