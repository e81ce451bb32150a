"""Equivalence of codes, by invariants, colour refinement and backtracking.

A code is described by a table: its rarest weights' codewords, against its distinct columns.
Colours are hashes that an equivalence must respect. Words and columns recolour each other until
nothing changes; if columns still share a colour, one is singled out and each partner is tried.
A hash collision could only merge colours, and every answer is checked, so results are exact.
"""

from collections import defaultdict

import numpy as np

from ..algebra.elimination import row_reduce
from ..algebra.field import Array, Field
from ..limits import Job, amount
from . import enumeration, packing
from .weights import count_weights


def _mix(x: Array) -> Array:
    """Scramble 64-bit numbers (the SplitMix64 finaliser)."""
    x = x.astype(np.uint64) + np.uint64(0x9E3779B97F4A7C15)
    x = (x ^ (x >> 30)) * np.uint64(0xBF58476D1CE4E5B9)
    x = (x ^ (x >> 27)) * np.uint64(0x94D049BB133111EB)
    return x ^ (x >> 31)


class _Structure:
    """One code's table of `words` against points, and the points' first colours."""

    def __init__(self, field: Field, G: Array, words: Array, scaling: bool, job: Job) -> None:
        self.field, self.job = field, job
        # A point is a column of G, or with scaling any multiple of one. Equal points are merged.
        sources = defaultdict(list)
        for factor in range(1, field.q if scaling else 2):
            for j, column in enumerate(field.mul[factor][G.T]):
                sources[column.tobytes()].append((j, factor))
        self.sources = list(sources.values())
        j, factor = np.array([source[0] for source in self.sources]).T
        self.points = field.mul[factor, G[:, j]]
        self.table = _mix(np.arange(field.q))[field.mul[factor, words[:, j]]]
        self.colours = self.refined(_mix(np.array([len(s) for s in self.sources])))

    def refined(self, colours: Array) -> Array:
        """Recolour the points by the words and back, until no more colours split."""
        before, now = 0, len(set(colours.tolist()))
        while before < now < len(colours):
            self.job.spend(3 * self.table.size + 4 * packing.CALL)
            colours = _mix(colours + _mix(self.table @ colours) @ self.table)
            before, now = now, len(set(colours.tolist()))
        return colours

    def singled_out(self, colours: Array, point: int) -> Array:
        """The refined colours, once this point has been given a colour of its own."""
        return self.refined(_mix(colours + (np.arange(len(colours)) == point)))


def _match(a: _Structure, x: Array, b: _Structure, y: Array) -> Array | None:
    """A linear map from a's points to b's that turns the colours x into y, or None.

    Entry i of the result is the index of the point that point i goes to.
    """
    if not np.array_equal(np.sort(x), np.sort(y)):
        return None
    colours, sizes = np.unique(x, return_counts=True)
    if sizes.max() == 1:
        image = np.argsort(y)[np.argsort(np.argsort(x))]
        a.job.spend(len(a.points) * 4 * packing.CALL)
        ours, theirs = (row_reduce(a.field, m)[0] for m in (a.points, b.points[:, image]))
        repeats = all(len(s) == len(b.sources[i]) for s, i in zip(a.sources, image, strict=True))
        return image if repeats and np.array_equal(ours, theirs) else None
    colour = colours[sizes.argmax()]
    x = a.singled_out(x, int(np.argmax(x == colour)))
    failed: list[Array] = []
    for point in np.flatnonzero(y == colour):
        trial = b.singled_out(y, int(point))
        if not np.array_equal(np.sort(x), np.sort(trial)):
            continue
        if any(_match(b, old, b, trial) is not None for old in failed):
            continue  # a symmetry of b turns this try into one that failed
        if (found := _match(a, x, b, trial)) is not None:
            return found
        failed.append(trial)
    return None


def _rare_words(
    field: Field, G: Array, counts: list[int], width: int, job: Job
) -> tuple[list[int], Array]:
    """The rarest weights, as many as it takes for their words to span the code; and the words."""
    waiting = sorted((w for w in range(1, len(counts)) if counts[w]), key=counts.__getitem__)
    wanted: list[int] = []
    total = 0
    while True:
        target = max(4 * len(G), 2 * total)
        while waiting and total < target:
            wanted.append(waiting.pop(0))
            total += counts[wanted[-1]]
        job.reserve(8 * total * width)
        job.require(3 * enumeration.steps(field, *G.shape))
        words = enumeration.words_of_weights(field, G, wanted, job)
        if len(row_reduce(field, words)[1]) == len(G):
            return wanted, words


def find(field: Field, A: Array, B: Array, scaling: bool) -> tuple[list[int], list[int]] | None:
    """An equivalence between the codes with generator matrices A and B, or None.

    It is (source, factor): column j of B's code is factor[j] times column source[j] of A's.
    Without `scaling`, every factor is 1.
    """
    k, n = A.shape
    remedy = f"It lists {amount(field.q**k)} words of each code or its dual. Try smaller codes."
    with Job("Deciding equivalence", remedy) as job:
        job.require(5 * enumeration.steps(field, k, n))
        counts = count_weights(field, A, job)
        if counts != count_weights(field, B, job):
            return None
        wanted, words = _rare_words(field, A, counts, n * (field.q - 1 if scaling else 1), job)
        others = enumeration.words_of_weights(field, B, wanted, job)
    with Job("Matching the columns of two very regular codes") as job:
        a, b = _Structure(field, A, words, scaling, job), _Structure(field, B, others, scaling, job)
        image = _match(a, a.colours, b, b.colours)
    if image is None:
        return None
    source, factors = [-1] * n, [1] * n
    for sources, point in zip(a.sources, image, strict=True):
        free = ((j, factor) for j, factor in b.sources[point] if source[j] < 0)
        for i in (i for i, factor in sources if factor == 1):
            j, factor = next(free)
            source[j], factors[j] = i, int(field.inv[factor])
    return source, factors
