"""Weight distributions: by counting, or by the MacWilliams identity when the dual is smaller."""

import numpy as np

from ..algebra.field import Array, Field
from ..limits import Job, amount
from . import enumeration


def steps(field: Field, k: int, n: int) -> int:
    """The work of `weight_distribution` for an [n, k] code."""
    return enumeration.steps(field, min(k, n - k), n)


def weight_distribution(field: Field, G: Array, H: Array) -> list[int]:
    """How many codewords have weight 0, 1, …, n. It lists the code or its dual, the smaller."""
    smaller = min(G, H, key=len)
    remedy = (
        f"The smaller of the code and its dual has {amount(field.q ** len(smaller))} words. "
        "Try a smaller code."
    )
    with Job("Counting the weights", remedy, "C.d need not list them.") as job:
        job.require(steps(field, *G.shape))
        counts = count_weights(field, smaller, job)
    return counts if smaller is G else macwilliams(counts, field.q)


def count_weights(field: Field, G: Array, job: Job) -> list[int]:
    """How many words in the span of G have weight 0, 1, …, n, found by listing them."""
    size = G.shape[1] + 1
    counts = np.zeros(size, np.int64)
    for _, _, weights, scaled in enumeration.sweep(field, G, job):
        counts += _histogram(weights.ravel(), size) * (field.q - 1 if scaled else 1)
    return counts.tolist()


def _histogram(values: Array, size: int) -> Array:
    """How often each of 0, 1, …, size − 1 occurs among the values."""
    if values.itemsize > 1 or len(values) % 2 or len(values) < 512 * size:
        return np.bincount(values, minlength=size)
    # Counting is the slow part, so count two neighbouring bytes as one number.
    pairs = np.bincount(values.view(np.uint16), minlength=256 * size).reshape(size, 256)[:, :size]
    return pairs.sum(axis=0) + pairs.sum(axis=1)


def macwilliams(counts: list[int], q: int) -> list[int]:
    """The dual's distribution, in exact integers, by the Krawtchouk recurrence.

    >>> macwilliams([1, 0, 0, 0, 7, 0, 0, 0], 2)
    [1, 0, 0, 7, 7, 0, 0, 1]
    """
    n = len(counts) - 1
    totals = [0] * (n + 1)
    for x, count in enumerate(counts):
        before, value = 0, count
        for j in range(n + 1 if count else 0):
            totals[j] += value
            ahead = ((n - j) * (q - 1) + j - q * x) * value - (q - 1) * (n - j + 1) * before
            before, value = value, ahead // (j + 1)
    size = sum(counts)
    return [total // size for total in totals]
