"""Every codeword, as a difference of words from the spans of two halves of G."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from ..algebra.field import Array, Field
from ..limits import Job
from . import packing


def span(field: Field, rows: Array) -> Array:
    """All combinations of the rows, in the counting order of their coefficients.

    >>> from coding_lab import Matrix
    >>> G = Matrix("110 011")
    >>> span(G.field, G.array).tolist()
    [[0, 0, 0], [0, 1, 1], [1, 1, 0], [1, 0, 1]]
    """
    words = np.zeros((1, rows.shape[1]), np.uint8)
    for row in rows[::-1]:
        words = field.add(field.mul[:, row][:, None], words).reshape(-1, len(row))
    return words


def halves(field: Field, G: Array) -> tuple[Array, Array]:
    """Split G's rows in two, with as many in the second part as span at most 8,192 words."""
    inner = 0
    while inner < len(G) and field.q ** (inner + 1) <= 2**13:
        inner += 1
    return G[: len(G) - inner], G[len(G) - inner :]


def span_in_pieces(field: Field, rows: Array) -> Iterator[Array]:
    """The words of `span`, in the same order, a few thousand at a time."""
    first, last = halves(field, rows)
    piece = span(field, last)
    for factors in product(range(field.q), repeat=len(first)):
        yield field.add(piece, field.matmul(np.array([factors], np.uint8), first))


def steps(field: Field, k: int, n: int) -> int:
    """The work of one `sweep` through a code."""
    return field.q**k // (field.q - 1) * (packing.cost(field, n) + 1)


def sweep(field: Field, G: Array, job: Job) -> Iterator[tuple[Array, Array, Array, bool]]:
    """Yield (a, b, weights, scaled), where weights[i, j] is that of the codeword a[i] − b[j].

    When `scaled` is true, each such word also stands for its non-zero multiples.
    """
    first, last = halves(field, G)
    inner = span(field, last)
    packed = packing.pack(field, inner)
    cost = packing.cost(field, G.shape[1]) + 1
    yield inner[:1], inner, packing.distances(packed[:, :, :1], packed), False
    for lead, row in enumerate(first):
        for piece in span_in_pieces(field, first[lead + 1 :]):
            outer = field.add(piece, row)
            for i, _, weights in packing.blocks(packing.pack(field, outer), packed):
                job.spend(weights.size * cost)
                yield outer[i:], inner, weights, True


def words_of_weights(field: Field, G: Array, wanted: list[int], job: Job) -> Array:
    """Every codeword whose weight is in `wanted`, as the rows of an array."""
    is_wanted = np.isin(np.arange(G.shape[1] + 1), wanted)
    found = []
    for a, b, weights, scaled in sweep(field, G, job):
        i, j = np.divmod(np.flatnonzero(is_wanted.take(weights)), weights.shape[1])
        words = field.subtract(a[i], b[j])
        found += list(field.mul[1:, words]) if scaled else [words]
    return np.concatenate(found)
